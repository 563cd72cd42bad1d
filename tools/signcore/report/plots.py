"""Plots of the statistics."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from signcore.evidence import SIGNIFICANT
from signcore.evidence.agreement import Agreement
from signcore.evidence.arrays import Values, graph_of
from signcore.evidence.regulators import Regulator
from signcore.model import Network, Profile
from signcore.read.stored import AuditRow
from signcore.report.plot import GREY, INK, PALE_TEXT, Plot
from signcore.report.style import AGAINST, ARROWS, DOWN, SYMBOLS, UP, chance, label, paler, shortened

_FAINT, _WITH = "#f1f1f1", "#3d7f6a"
_PLACES, _SHADES = 220, 5


def shuffles(agreement: Agreement) -> Plot:
    def draw(ax: Axes) -> None:
        assert agreement.score is not None and agreement.expected is not None
        # Scores that differ only by rounding would leave a range too narrow for bins.
        counts, edges = np.histogram(np.round(agreement.shuffled, 6), 30)
        ax.stairs(counts, edges, fill=True, color=GREY)
        ax.axvline(agreement.score, color=AGAINST, linewidth=2)
        side = "right" if agreement.score > np.mean(ax.get_xlim()) else "left"
        ax.text(agreement.score, 1.1 * counts.max(), f"  these data, p = {agreement.p:.2g}  ", ha=side, color=AGAINST)
        ax.set(xlabel="agreement score", ylabel="shuffles", ylim=(0, 1.2 * counts.max()))
        ax.locator_params(nbins=4)

    return Plot("Agreement against shuffled directions", 3.6, 2.2, draw)


def name_rows(ax: Axes, names: Sequence[str], remarks: Sequence[str], are_firm: Sequence[bool]) -> None:
    """To the left and to the right of rows 0, 1 and so on. Ticks would take three times as long to draw."""
    ax.set_yticks([])
    ax.spines["left"].set_visible(False)
    for row, (name, remark, is_firm) in enumerate(zip(names, remarks, are_firm, strict=True)):
        for x, words, side in ((-0.02, name, "right"), (1.02, remark, "left")):
            colour = INK if is_firm else PALE_TEXT
            ax.text(x, row, words, ha=side, va="center", color=colour, transform=ax.get_yaxis_transform())


def name_regulators(ax: Axes, regulators: Sequence[Regulator]) -> None:
    names = [f"{SYMBOLS[one.sign]} {label(one.name, 20)}" for one in regulators]
    name_rows(ax, names, [f"q = {one.q:.2g}" for one in regulators], [one.q <= SIGNIFICANT for one in regulators])


def barcodes(regulators: Sequence[Regulator], network: Network, profile: Profile) -> Plot:
    """The genes that the ranking used, in the order of their values, and each regulator's targets among them."""
    graph = graph_of(network)
    values = graph.values(profile)
    counts = ~np.isnan(values) & (graph.regulator_counts > 0)
    rising = np.sort(values[counts])
    # Equal values share the middle of their ranks. Or else the order of their names would look like a finding.
    ranks = (np.searchsorted(rising, values, "left") + np.searchsorted(rising, values, "right")) / 2
    places = (_PLACES * ranks / len(rising)).astype(int)
    fullness = np.zeros((2, len(regulators), _PLACES))
    for row, one in enumerate(regulators):
        edges = graph.signed.where((graph.signed.source == graph.index[one.name]) & counts[graph.signed.target])
        np.add.at(fullness[:, row], (np.where(edges.sign > 0, 0, 1), places[edges.target]), 1)
    # Darker where more targets fall on one place, or else a hub's row would be solid.
    shades = np.ceil(_SHADES * fullness / fullness.max(axis=(0, 2), keepdims=True))

    def draw(ax: Axes) -> None:
        _sorted_values(ax, rising)
        for row in range(len(regulators)):
            ax.axhspan(row - 0.42, row + 0.42, color=_FAINT, linewidth=0)
        for own, reach, colour in zip(shades, (-0.42, 0.42), (INK, AGAINST), strict=True):
            for shade in np.unique(own[own > 0]):
                rows, columns = np.nonzero(own == shade)
                ends = np.add.outer(rows, [0, reach, np.nan]).ravel()
                fill = paler(colour, 0.15 + 0.85 * shade / _SHADES)
                ax.plot(np.repeat(columns + 0.5, 3), ends, color=fill, linewidth=1.4, solid_capstyle="butt")
        name_regulators(ax, regulators)
        key = "upper ticks: activated targets; lower, red ones: repressed targets"
        ax.set(xlim=(0, _PLACES), ylim=(len(regulators) - 0.5, -2.7), xticks=[])
        ax.set_xlabel(f"← down      {len(rising):,} regulated genes, by value      up →")
        ax.annotate(key, (0.5, 0), (0, -26), "axes fraction", "offset points", ha="center", color=PALE_TEXT)
        ax.spines["bottom"].set_visible(False)

    title = "Top regulators' targets (grey name: could be chance)"
    return Plot(title, 4.2, 0.27 * (len(regulators) + 2.2), draw)


def _sorted_values(ax: Axes, rising: Values) -> None:
    """In the room of two rows, above the first."""
    shown = rising[((np.arange(_PLACES) + 0.5) * len(rising) / _PLACES).astype(int)]
    low, high = min(shown[0], 0), max(shown[-1], 0)
    scale = 1.8 / (high - low or 1)
    zero = scale * low - 0.7
    for part, colour in ((np.minimum(shown, 0), DOWN), (np.maximum(shown, 0), UP)):
        ax.stairs(zero - scale * part, baseline=zero, fill=True, color=colour)
    ax.text(-4, -0.9, f"≤ {low:.2g}", ha="right", va="center")
    ax.text(_PLACES + 4, -2.3, f"≥ {high:.2g}", va="center")


class _Balance(NamedTuple):
    name: str
    agree: int
    disagree: int
    remark: str
    is_firm: bool = True


def top_regulators(regulators: Sequence[Regulator]) -> Plot:
    rows = [
        _Balance(
            f"{SYMBOLS[one.sign]} {one.name}",
            len(one.agree),
            len(one.disagree),
            f"q = {one.q:.2g}",
            one.q <= SIGNIFICANT,
        )
        for one in regulators
    ]
    return _balances("Top regulators (pale: could be chance)", rows, "changed targets")


def doubtful_edges(edges: Sequence[AuditRow]) -> Plot:
    rows, title = [], "The edges that the data contradict most"
    for edge in edges:
        name = f"{shortened(edge.source, 14)} {ARROWS[edge.sign]} {edge.target}"
        if edge.confidence is None:
            rows.append(_Balance(name, edge.agree, edge.disagree, f"score {edge.score:.2f}"))
        else:
            remark = f"score {edge.score:.2f}; chance that it is wrong: {chance(edge.confidence)}"
            rows.append(_Balance(name, edge.agree, edge.disagree, remark, edge.is_likely_wrong))
    if not all(row.is_firm for row in rows):
        title += " (pale: probably right as listed)"
    return _balances(title, rows, "data sets")


def _balances(title: str, rows: Sequence[_Balance], unit: str) -> Plot:
    """For each name, bars of what agrees and what does not, and a remark."""
    names, agree, disagree, remarks, are_firm = zip(*rows, strict=True)

    def draw(ax: Axes) -> None:
        for widths, colour in ((np.array(agree), _WITH), (-np.array(disagree), AGAINST)):
            ax.barh(range(len(rows)), widths, 0.7, color=[paler(colour, 1 if firm else 0.35) for firm in are_firm])
        ax.axvline(0, color=INK, linewidth=0.8)
        name_rows(ax, [label(name, 30) for name in names], remarks, are_firm)
        left, right = max(*disagree, 0.2 * max(agree), 1), max(*agree, 0.2 * max(disagree), 1)
        ax.set(xlim=(-1.05 * left, 1.05 * right), ylim=(len(rows) - 0.4, -0.6))
        ax.set_xlabel(f"← disagree    {unit}    agree →")
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        ax.xaxis.set_major_formatter(FuncFormatter(lambda count, _: f"{abs(count):.0f}"))

    return Plot(title, 3.1, 0.21 * (len(rows) + 0.2), draw)
