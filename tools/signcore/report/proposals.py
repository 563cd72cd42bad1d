"""Pictures of the proposed edges: regulators among their targets, and targets against their regulators."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from signcore.evidence.proposals import Course, Extension, ProposedEdge, in_groups
from signcore.model import Sign
from signcore.report.plot import GREY, INK, PALE_TEXT, Plot
from signcore.report.style import ARROWS, label

_NEW, _KNOWN = "#6a3fb5", "#666666"
_REGULATORS, _SCATTERS, _TARGETS = 6, 12, 8
_SHEET_WIDTH, _ROW = 12.0, 0.21


class Group(NamedTuple):
    """Edges that are one proposal, best first, and the rank of the best."""

    rank: int
    edges: Sequence[ProposedEdge]


class Proposals(NamedTuple):
    """What the page shows of an extension. Each picture comes with the genes by which a search finds it."""

    groups: Sequence[Group]
    regulons: Sequence[tuple[Plot, Sequence[str]]]
    scatters: Sequence[tuple[Plot, Sequence[str]]]

    @property
    def sheet(self) -> Plot:
        """All pictures as one."""
        placed, top = [], 0.8
        for pictures, across in ((self.regulons, 3), (self.scatters, 4)):
            for start in range(0, len(pictures), across):
                row, room = [plot for plot, _ in pictures[start : start + across]], _SHEET_WIDTH / across
                placed += [(plot, room * (place + 1) - plot.width - 0.1, top) for place, plot in enumerate(row)]
                top += max(plot.height for plot in row) + 1.15

        def draw(ax: Axes) -> None:
            ax.set(xlim=(0, _SHEET_WIDTH), ylim=(top, 0))
            ax.set_axis_off()
            key = "Solid: known. Dashed: proposed. An arrow activates, a bar inhibits. +2: two more genes of one group."
            ax.text(0, 0.2, f"{key} In the plots, each point is a data set.", color=PALE_TEXT)
            for plot, left, own_top in placed:
                bounds = left / _SHEET_WIDTH, 1 - (own_top + plot.height) / top
                plot.on(ax.inset_axes((*bounds, plot.width / _SHEET_WIDTH, plot.height / top)))

        return Plot("Proposed edges: leads to look up, with no probability claimed", _SHEET_WIDTH, top, draw)


def proposals_of(extension: Extension) -> Proposals:
    groups = [Group(own[0] + 1, [extension.edges[index] for index in own]) for own in in_groups(extension.edges)]
    by_source: dict[str, list[Group]] = {}
    for group in groups:
        by_source.setdefault(group.edges[0].source, []).append(group)
    regulons = [
        (_regulon(source, extension.known[source], own), [source, *(e.target for one in own for e in one.edges)])
        for source, own in list(by_source.items())[:_REGULATORS]
    ]
    courses = {(course.source, course.target): course for course in extension.courses}
    plotted = [(group, course) for group in groups if (course := courses.get(group.edges[0][:2]))][:_SCATTERS]
    scatters = [
        (_scatter(group, course, extension.data_sets), [course.source, *(edge.target for edge in group.edges)])
        for group, course in plotted
    ]
    return Proposals(groups, regulons, scatters)


def _regulon(source: str, known: Mapping[str, Sign | None], groups: Sequence[Group]) -> Plot:
    """The regulator in the middle, its known targets to the left, and the proposed ones to the right."""
    shown, rest = groups[:_TARGETS], groups[_TARGETS:]
    alike = Counter(gene for group in shown for gene in group.edges[0].like)
    old = sorted(known) if len(known) <= _TARGETS else [gene for gene, _ in alike.most_common(_TARGETS)]
    reach = max(len(old), len(shown)) / 2 + 1.2

    def draw(ax: Axes) -> None:
        ax.set(xlim=(-1, 1), ylim=(reach, -reach))
        ax.set_axis_off()
        ax.text(-0.48, 0.7 - reach, f"{len(known):,} known", ha="right", va="center", color=_KNOWN)
        ax.text(0.48, 0.7 - reach, f"{sum(len(group.edges) for group in groups):,} proposed", va="center", color=_NEW)
        new = [(label(group.edges[0].target, 10) + _mates(group), group.edges[0].sign) for group in shown]
        _fan(ax, [(label(gene, 13), known[gene]) for gene in old], len(known) - len(old), is_proposed=False)
        _fan(ax, new, sum(len(group.edges) for group in rest), is_proposed=True)
        ax.text(0, 0, label(source, 9), ha="center", va="center", color="white", bbox={"color": INK})

    return Plot(label(source, 30), 3.7, 2 * reach * _ROW, draw)


def _mates(group: Group) -> str:
    others = len({edge.target for edge in group.edges}) - 1
    return f" +{others}" if others else ""


def _fan(ax: Axes, targets: Sequence[tuple[str, Sign | None]], left_out: int, *, is_proposed: bool) -> None:
    """Edges from the middle of the picture to a column of targets on one side."""
    way, colour, side, line = (1, _NEW, "left", "--") if is_proposed else (-1, _KNOWN, "right", "-")
    last = (len(targets) - 1) / 2
    if targets:
        ax.plot(way * np.array([0, 0.28, 0.28, 0.28]), [0, 0, -last, last], color=colour, linewidth=0.8)
    for row, (name, sign) in enumerate(targets):
        ax.plot([way * 0.28, way * 0.43], [row - last] * 2, line, color=colour, linewidth=0.8)
        if sign:
            ax.plot(way * 0.43, row - last, "|" if sign < 0 else ">" if is_proposed else "<", color=colour, ms=5)
        ax.text(way * 0.48, row - last, name, ha=side, va="center", color=colour)
    if left_out:
        ax.text(way * 0.48, last + 1, f"and {left_out:,} more", ha=side, va="center", color=PALE_TEXT)


def _scatter(group: Group, course: Course, data_sets: Sequence[str]) -> Plot:
    source, target = label(course.source, 10), label(course.target, 10)
    are_signs = set(course.values) <= {-1, 0, 1}
    if are_signs:
        # They are spread a little up and down, or else the points would lie on three lines.
        heights = [sign + 0.05 * (index % 9 - 4) for index, sign in enumerate(course.values)]
        remark = f"changed in {len(heights) - course.values.count(0):,} of {len(heights):,} data sets"
    else:
        heights = list(course.values)
        furthest = max(range(len(heights)), key=lambda index: abs(heights[index]))
        remark = f"moves most in {label(data_sets[furthest], 22)}"

    def draw(ax: Axes) -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        ax.axvline(0, color=GREY, linewidth=0.8)
        ax.plot(course.activities, heights, "o", color=_NEW, alpha=0.5, markersize=3.5, markeredgewidth=0)
        ax.set(xlabel=f"activity of {source}", ylabel=target)
        ax.locator_params(nbins=4)
        ax.locator_params("y", integer=are_signs)
        ax.text(0.5, -0.42, remark, color=PALE_TEXT, size=8, ha="center", transform=ax.transAxes)

    return Plot(f"{group.rank}. {source} {ARROWS[group.edges[0].sign]} {target}{_mates(group)}", 2.1, 1.5, draw)
