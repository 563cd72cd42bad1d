"""What the page shows of each region."""

from itertools import islice
from typing import NamedTuple

from markupsafe import Markup

from signcore.analysis.analysis import Analysis
from signcore.evidence.centres import Centre, centre_of
from signcore.exact.families import expand
from signcore.exact.merge import CompactRegion
from signcore.model import Edge, Family
from signcore.report import graphviz
from signcore.report.drawing import inline_svg
from signcore.report.scenes import Scene, Scenes

# A page must stay small enough to mail and quick to open. The tables hold what it leaves out.
_MOST_FAMILIES = 800
_MOST_PICTURE_BYTES = 1_600_000
_MOST_EXPLANATIONS = 1500
_MOST_NUMBERED = 20_000
_MOST_EDGES = 1000


class _Picture(NamedTuple):
    svg: Markup
    caption: str


class _FamilyView(NamedTuple):
    family: Family
    genes: list[str]
    picture: _Picture | None
    explained: list[tuple[str, list[str]]]


class RegionView(NamedTuple):
    region: CompactRegion
    picture: _Picture | None
    families: list[_FamilyView]
    families_left_out: int
    top: list[str]
    centre: Centre | None
    edges: list[Edge]
    """Those to list with their references, the most suspect first."""
    edge_count: int


def region_views(analysis: Analysis, scenes: Scenes) -> list[RegionView]:
    network = analysis.network
    listed = analysis.families[:_MOST_FAMILIES]
    # Few MICs go by their numbers in their table. Many go by those of their families.
    few = expand(analysis.families) if analysis.mic_count <= _MOST_NUMBERED else ()
    numbers = {mic: number for number, mic in enumerate(few, 1)}
    if analysis.mic_count <= _MOST_EXPLANATIONS // 3:
        examples = _MOST_EXPLANATIONS
    else:
        examples = max(1, _MOST_EXPLANATIONS // (2 * len(listed)))
    room = 0 if graphviz.failure() else _MOST_PICTURE_BYTES

    def draw(scene: Scene, description: str) -> _Picture:
        nonlocal room
        svg = inline_svg(scene, description)
        room -= len(svg)
        return _Picture(Markup(svg), scene.caption)

    region_pictures = [
        draw(scenes.of_region(index), f"Region {index + 1}")
        if len(region.families) > 1 and room > _MOST_PICTURE_BYTES / 2
        else None
        for index, region in enumerate(analysis.regions)
    ]
    views = {}
    for number, family in enumerate(listed, 1):
        members = [node for slot in family.slots for node in slot]
        mics = list(islice(expand([family]) if numbers else family, examples))
        titles = [f"MIC {numbers[mic]}" if numbers else f"A MIC of family {number}" for mic in mics]
        views[family] = _FamilyView(
            family,
            sorted({*members, *(edge.source for edge in network.edges_into(members))}),
            draw(scenes.of_family(family), titles[0]) if room > 0 else None,
            list(zip(titles, map(analysis.explanation, mics), strict=True)),
        )
    regions, rows_left = [], _MOST_EDGES if network.references else 0
    scores = {one.node: one.score for one in analysis.suspects if one.kind == "node"}
    for region, picture in zip(analysis.regions, region_pictures, strict=True):
        own = region.families
        shown = [views[family] for family in own if family in views]
        centre = centre_of(region, analysis.regulators, network)
        edges = sorted(network.edges_into(region.members), key=lambda edge: (-scores[edge.target], edge.target, edge))
        cited = edges[: min(rows_left, _MOST_EDGES // 4)]
        rows_left -= len(cited)
        top = scenes.top_suspects(region)
        regions.append(RegionView(region, picture, shown, len(own) - len(shown), top, centre, cited, len(edges)))
    return regions
