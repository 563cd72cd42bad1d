"""Write the report on one profile, with its pictures."""

import re
from dataclasses import replace

from signcore.analysis.analysis import Analysis
from signcore.read.text.source import StrPath
from signcore.report import graphviz
from signcore.report.figures import figures
from signcore.report.gallery import NEEDS, plots_of
from signcore.report.page import Extras, completeness, page
from signcore.report.scenes import Scenes
from signcore.write import shortfalls
from signcore.write.output import Outputs


def write_report(
    analysis: Analysis, extras: Extras, outputs: Outputs, path: StrPath | None, pictures: StrPath | None
) -> list[str]:
    """Returns the warnings of the earlier steps, with those that the report adds."""
    warnings, scenes = list(dict.fromkeys([*extras.warnings, *shortfalls.of_verdict(analysis)])), Scenes(analysis)
    if failure := graphviz.failure():
        warnings.append(f"Graphviz does not load ({failure}), so no network is drawn. Reinstall pygraphviz.")
    plots = plots_of(analysis, extras.data)
    html = page(analysis, scenes, plots, replace(extras, warnings=warnings))
    if pictures:
        if not failure and not graphviz.has_font():
            warnings.append("no font was found, so the PNG pictures show boxes for letters. Install DejaVu Sans.")
        folder = outputs.folder(pictures)
        for earlier in folder.iterdir():
            if re.fullmatch(rf"(region_\d+|overview|{'|'.join(NEEDS)})\.(png|svg|pdf)", earlier.name):
                outputs.discard(earlier)
        for name, content in () if failure else figures(analysis, scenes, completeness(analysis.search)):
            outputs.write_bytes(folder / name, content)
        for name, plot in plots.items():
            for format in analysis.settings.figure_format or ["png"]:
                outputs.write_bytes(folder / f"{name}.{format}", plot.file(format))
    outputs.write_text(path, html)
    return warnings
