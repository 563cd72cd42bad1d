"""The test statistic and the raw p of each comparison. Headings propose them, and the values must bear them out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from signcore.model import Scale
from signcore.read.expression.changes import as_p_values
from signcore.read.expression.checks import Numbers, has_sign_of, is_raw_p_of, rises_with
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.roles import TEST_STATISTICS, Comparison, Roles
from signcore.read.text.table import cell, key

_STATISTIC, _ERROR, _RAW_P = "test statistic", "standard error", "raw p"
_HEADINGS = {
    _STATISTIC: TEST_STATISTICS,
    _ERROR: """se stderr stderror standarderror lfcse logfcse log2fcse log2foldchangese selfc selogfc selog2fc seb
        logratioerror""".split(),
}
_ENOUGH_TO_JUDGE = 50
_NARROW = 0.77
"""Two thirds of the upper quartile of |z|."""


class Significance:
    """None of these columns is needed, so none can be the cause of an error."""

    def __init__(self, roles: Roles, comparisons: Sequence[Comparison], is_piece: bool) -> None:
        """A piece of a table may hold only the genes that went up."""
        self._data, self._roles, self._is_piece = roles.data, roles, is_piece
        self._named: defaultdict[tuple[range, str, str], list[int]] = defaultdict(list)
        for block in {one.block for one in comparisons}:
            for column in block.columns:
                for role, label in self._meanings(column):
                    self._named[block.columns, role, label].append(column)
        self.used: dict[int, str] = {}
        """The role of each column that was borne out."""

    def of(
        self, data: DataTable, one: Comparison, lfc: Numbers, padj: Numbers | None, scale: Scale
    ) -> tuple[Numbers | None, Numbers | None]:
        """The statistic and the raw p of these rows."""
        tested = ~np.isnan(lfc) if padj is None else ~np.isnan(lfc) & ~np.isnan(padj)
        raw = None
        if padj is not None and (column := self._column(one, _RAW_P)) is not None:
            if column == one.p:
                raw = padj
            elif is_raw_p_of((found := as_p_values(data, column, self._roles.headings[column]))[tested], padj[tested]):
                raw, self.used[column] = found, _RAW_P
        p = padj if raw is None else raw
        if one.statistic is not None:
            found = data.numbers(one.statistic, is_ragged=True)
            if not has_sign_of(np.nan_to_num(found[tested]), lfc[tested]) and tested.any():
                cause = f"{data.heading(one.statistic)} does not go the way of {data.heading(one.change)}."
                raise data.error(cause, "Name a signed statistic of the same comparison, such as t or z.")
            self.used[one.statistic] = _STATISTIC
            return found, raw
        for role in (_STATISTIC,) if scale == "linear" else (_STATISTIC, _ERROR):
            if (column := self._column(one, role)) is None:
                continue
            found = data.values(column)
            if role == _ERROR:  # It is on the scale of the column as written.
                with np.errstate(all="ignore"):
                    found = np.sign(lfc) * np.abs(data.values(one.change)) / np.where(found > 0, found, np.nan)
            if not (self._is_piece or (found[tested] < 0).any()) or not has_sign_of(found[tested], lfc[tested]):
                continue
            # With no p, a score may be anything.
            if "score" not in data.keys[column] if p is None else rises_with(-np.abs(found[tested]), p[tested]):
                self.used[column] = role
                return found, raw
        return None, raw

    def _meanings(self, column: int) -> Iterator[tuple[str, str]]:
        """Each role that the heading may state, with the label that is left."""
        if heading := self._roles.headings.get(column):
            if heading.kind == "p":
                yield _RAW_P, key(heading.label)
        elif column in self._data.numeric and not self._roles.is_guess:
            name, above = self._data.keys[column], key(cell(self._data.labels, column))
            for role, words in _HEADINGS.items():
                rests = {rest for word in words for rest in (name.removeprefix(word), name.removesuffix(word))}
                yield from ((role, above + rest) for rest in rests - {name})

    def _column(self, one: Comparison, role: str) -> int | None:
        """The one with the comparison's label. Repeated headings pair up in their order."""
        block, headings = one.block, self._roles.headings
        if role == _RAW_P and one.p in headings and headings[one.p].kind == "p":
            return one.p
        if role == _ERROR and one.change not in headings:
            return None
        label = block.labels.get(one.change)
        if label is not None and (found := self._named.get((block.columns, role, label))):
            rivals = block.changes_by_label[label]
        else:
            found, rivals = self._named.get((block.columns, role, ""), []), block.changes
        column = found[rivals.index(one.change)] if len(found) == len(rivals) else None
        return None if column in (one.change, one.p) else column


def check_statistic(data: DataTable, column: int, has_p: bool) -> None:
    """One that stands in for the fold change needs both signs and, to give its own p, the spread of a z."""
    seen, title = data.seen(column), data.heading(column)
    sizes = np.abs(seen[seen != 0])
    if len(sizes) > 1 and not (seen < 0).any():
        cause = f"{title} is never negative, so it may be a statistic with no direction, such as F or LR."
        if len(sizes) >= _ENOUGH_TO_JUDGE:
            raise data.source.error(cause, "Give one with the sign of the change, or the fold changes too.")
        data.source.warn(f"{cause} Every gene that passes goes up.")
    if not has_p and len(sizes) >= _ENOUGH_TO_JUDGE and np.quantile(sizes, 0.75, method="lower") < _NARROW:
        data.source.warn(
            f"{title} spreads less than a z does by chance. If it holds log2 fold changes, leave out --stat-column."
        )


def p_of_z(z: Numbers) -> Numbers:
    from scipy.special import ndtr

    return np.asarray(2 * ndtr(-np.abs(z)))


def benjamini_hochberg(p: Numbers) -> Numbers:
    """Missing values stay missing and are not counted. SciPy's version would cost half a second to import."""
    tested = np.flatnonzero(~np.isnan(p))
    descending = tested[np.argsort(-p[tested])]
    adjusted = np.full_like(p, np.nan)
    adjusted[descending] = np.minimum.accumulate(p[descending] * len(tested) / np.arange(len(tested), 0, -1))
    return adjusted
