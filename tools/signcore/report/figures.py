"""Pictures that stand alone, each with its legend."""

from collections.abc import Iterator

from signcore.analysis.analysis import Analysis
from signcore.notes import counted
from signcore.report.drawing import dot
from signcore.report.graphviz import render
from signcore.report.scenes import Scenes


def figures(analysis: Analysis, scenes: Scenes, completeness: str) -> Iterator[tuple[str, bytes]]:
    """Yield file names and contents: an overview, then each region. By default as PNG, and the regions as SVG too."""
    formats = dict.fromkeys(analysis.settings.figure_format)
    regions, name = analysis.regions, analysis.profile.name
    titles = [f"Region {number}: {counted(region.count, 'MIC')}" for number, region in enumerate(regions, 1)]
    shown = scenes.overview()
    if analysis.too_little:
        caption = [f"{name} has no MIC to draw, but there was too little to tell: {analysis.too_little}."]
    elif analysis.verdict.consistent:
        caption = [f"{name} is consistent with the network, so there is no MIC to draw."]
    else:
        caption = [f"{name}: {counted(analysis.mic_count, 'MIC')} in {counted(len(regions), 'region')}. {completeness}"]
    if len(shown) < len(regions):
        caption.append(f"Left out: the last {counted(len(regions) - len(shown), 'region')}.")
    caption += [f"Region {number}: {scene.caption}" for number, scene in enumerate(shown, 1) if scene.left_out]
    for format in formats or ["png"]:
        yield f"overview.{format}", render(dot(shown, titles, caption), format)
    for index, title in enumerate(titles):
        scene = scenes.of_region(index)
        source = dot([scene], caption=[f"{name}. {title}. {completeness}", scene.caption])
        for format in formats or ["png", "svg"]:
            yield f"region_{index + 1}.{format}", render(source, format)
