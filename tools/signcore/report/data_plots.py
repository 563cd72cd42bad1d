"""Plots of the data behind a profile: its genes, and its samples."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from signcore.evidence.regulators import Regulator
from signcore.found import GroupTest, Samples, TableReading, Thresholds
from signcore.model import Network, Profile
from signcore.notes import Notes
from signcore.read.expression.headings import classify
from signcore.report.plot import GREY, INK, PALE_TEXT, Plot
from signcore.report.plots import name_regulators
from signcore.report.style import AGAINST, DOWN, UP, label

_MOST_NAMES, _MOST_SAMPLE_NAMES, _MOST_BOX_NAMES = 15, 12, 30
_OF_GROUPS = (("#3d7f6a", "o"), ("#6a3fb5", "^"))
_ROOM_FOR_NAMES = 0.3


def volcano(profile: Profile, network: Network, members: Sequence[str], data: Notes) -> Plot | None:
    """`members` are those of conflicts, the most suspect first."""
    genes = sorted(profile.measured.union(profile.signs).intersection(profile.volcano))
    if not genes:
        return None
    x, y = np.array([profile.volcano[gene] for gene in genes]).T
    signs = np.array([profile.signs.get(gene, 0) for gene in genes])
    is_node, is_member = np.isin(genes, list(network.regulators)), np.isin(genes, list(members)) & (signs != 0)
    thresholds, (change, p) = data.of(Thresholds), _axes_of(data)

    def draw(ax: Axes) -> None:
        for chosen, colour, size, words in (
            (~is_node, "#dcdcdc", 2, "not in the network"),
            (is_node & (signs == 0), "#8a8a8a", 2, "in it"),
            (is_node & (signs > 0), UP, 3, "in it, up"),
            (is_node & (signs < 0), DOWN, 3, "in it, down"),
        ):
            # Tens of thousands of points as shapes would stall a page, and a journal's software.
            style = {"markersize": size, "markeredgewidth": 0, "rasterized": chosen.sum() > 500}
            ax.plot(x[chosen], y[chosen], "o", color=colour, label=f"{words} ({chosen.sum():,})", **style)
        if is_member.any():
            words = f"in a conflict ({is_member.sum():,})"
            ax.plot(x[is_member], y[is_member], "o", markersize=4, mfc="none", mec=INK, mew=0.6, label=words)
        line: dict[str, Any] = {"color": PALE_TEXT, "linewidth": 0.7, "linestyle": "--"}
        if thresholds and thresholds.min_lfc:
            ax.axvline(-thresholds.min_lfc, **line)
            ax.axvline(thresholds.min_lfc, **line)
        if thresholds and thresholds.max_padj:
            # It ends where the names begin.
            ax.plot(ax.get_xlim(), [-np.log10(thresholds.max_padj)] * 2, scalex=False, **line)
        ax.set_xlabel(change)
        ax.set_ylabel(f"-log10 {p}")
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), markerscale=1.8, handletextpad=0, fontsize=8)
        named = (gene for gene in members if gene in profile.volcano and gene in profile.signs)
        _name_points(ax, [(gene, profile.volcano[gene], INK) for gene in named])

    return Plot("Genes (dashed: thresholds)" if thresholds else "Genes", 4.5, 3.0, draw)


def _axes_of(data: Notes) -> tuple[str, str]:
    """A stored profile does not say what its points are; its summary does."""
    if table := data.of(TableReading):
        heading = classify(str(table.padj_column))
        is_raw = heading is not None and heading.kind == "p"
        return "log2 fold change" if table.lfc_column else "test statistic", "p" if is_raw else "adjusted p"
    return ("log2 fold change", "adjusted p") if data.of(GroupTest) else ("change", "p, as it was thresholded")


def _name_points(ax: Axes, points: Sequence[tuple[str, Sequence[float], str]]) -> None:
    """The names stand clear of all points, at the sides, each with a line to its own."""
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    room, step = _ROOM_FOR_NAMES * (right - left), (top - bottom) / (_MOST_NAMES + 2)
    for way, edge in ((-1, left), (1, right)):
        own = [point for point in points if (point[1][0] > 0) == (way > 0)][:_MOST_NAMES]
        level = -np.inf
        for number, (name, (x, y), colour) in enumerate(sorted(own, key=lambda point: point[1][1])):
            level = min(max(y, level + step), top - step * (len(own) - number))
            ax.plot([x, edge], [y, level], color=GREY, linewidth=0.4, scalex=False, scaley=False)
            ax.text(
                edge, level, f" {label(name, 12)} ", ha="left" if way > 0 else "right", va="center", size=7, c=colour
            )
        if own:
            ax.set_xlim(edge - room if way < 0 else None, edge + room if way > 0 else None)


def _by_group(samples: Samples) -> list[tuple[str, list[int], str, str]]:
    """Each group's name, samples, colour and marker."""
    groups = samples.sample_groups
    return [
        (label(group, 24), [number for number, own in enumerate(groups) if own == group], *look)
        for group, look in zip(dict.fromkeys(groups), _OF_GROUPS, strict=False)
    ]


def components(samples: Samples) -> Plot:
    def draw(ax: Axes) -> None:
        places = np.array(samples.sample_components)
        for group, own, colour, marker in _by_group(samples):
            ax.scatter(places[own, 0], places[own, 1], 28, colour, marker=marker, alpha=0.8, linewidths=0, label=group)
        first, second = samples.component_shares
        ax.set(xlabel=f"PC1 ({first:.0%} of the variance)", ylabel=f"PC2 ({second:.0%})")
        reach = 0.25 * np.ptp(ax.get_xlim())  # A faint second component must not look like a split.
        ax.set_ylim(min(ax.get_ylim()[0], -reach), max(ax.get_ylim()[1], reach))
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=2, handletextpad=0)
        named = [
            (name, place, AGAINST if doubt else PALE_TEXT)
            for name, place, doubt in zip(samples.sample_names, places, samples.sample_doubts, strict=True)
            if doubt or len(places) <= _MOST_SAMPLE_NAMES
        ]
        _name_points(ax, sorted(named, key=lambda one: one[2] != AGAINST))

    return Plot("Samples, by their most variable genes", 4.0, 2.8, draw)


def distributions(samples: Samples) -> Plot:
    names = samples.sample_names

    def draw(ax: Axes) -> None:
        percentiles = np.array(samples.sample_percentiles)
        for _, own, colour, _ in _by_group(samples):
            lowest, lower, middle, upper, highest = percentiles[own].T
            ax.vlines(own, lowest, highest, colour, linewidth=0.8)
            ax.bar(own, upper - lower, 0.7, lower, color=colour)
            ax.hlines(middle, np.array(own) - 0.35, np.array(own) + 0.35, "white")
        ax.set(ylabel="log2 value, as tested", xticks=[])
        ax.use_sticky_edges = False
        if len(names) <= _MOST_BOX_NAMES:
            ax.set_xticks(range(len(names)), [label(name, 18) for name in names], rotation=90, size=7)
        else:
            ax.set_xlabel(", then ".join(f"{len(own):,} of {group}" for group, own, *_ in _by_group(samples)))

    return Plot("Samples' values (5th to 95th percentile)", 3.6, 2.2, draw)


def activities(regulators: Sequence[Regulator], network: Network, profile: Profile, samples: Samples) -> Plot:
    """A regulator's activity in a sample is the mean of its targets' z-scores, each times the sign of its edge."""
    rows = np.full((len(regulators), len(samples.sample_names)), np.nan)
    for row, one in enumerate(regulators):
        signs = {gene: sign for gene, own in network.regulators.items() if (sign := own.get(one.name))}
        if targets := sorted(gene for gene in signs if gene in profile.by_sample and gene != one.name):
            values = np.ma.masked_invalid([profile.by_sample[gene] for gene in targets])
            scores = (values - values.mean(axis=1, keepdims=True)) / (values.std(axis=1, keepdims=True) + 1e-9)
            rows[row] = (scores.T * [signs[gene] for gene in targets]).mean(axis=1).filled(np.nan)

    def draw(ax: Axes) -> None:
        ax.axvline(0, color=GREY, linewidth=0.8)
        for shift, (group, own, colour, marker) in zip((-0.14, 0.14), _by_group(samples), strict=False):
            levels = np.repeat(np.arange(len(rows)) + shift, len(own))
            ax.scatter(rows[:, own].ravel(), levels, 16, colour, marker=marker, alpha=0.7, linewidths=0, label=group)
        name_regulators(ax, regulators)
        ax.set(ylim=(len(rows) - 0.4, -0.6), xlabel="mean z-score of the targets, by the signs of their edges")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.5 / (0.27 * (len(rows) + 0.2))), ncols=2, handletextpad=0)

    return Plot("Top regulators' activity in each sample", 3.6, 0.27 * (len(rows) + 0.2), draw)
