"""Which column holds the p-values of a fold change. Headings propose, and the numbers decide."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read.expression import checks
from signcore.read.expression.changes import as_p_values
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.headings import STATISTIC, Heading
from signcore.read.text.table import key

# These match a heading without its case and punctuation.
_OF_A_SEARCH = re.compile(r".*(peptides|psms|coverage|precursor|majorityprotein|proteingroup|molweight|msms).*|n?pep")
_Q_OR_S = re.compile(r"[qs]val|lfsr|storey|^q$|fdrq")
_BARE_Q = re.compile(r"n?q(val(ue)?)?")
_IDENTIFIED = r"[pegf]g|global|lib|exp|protein|peptide|psm|precursor|percolator|identification|locali[sz]ation"
_Q_OF_A_SEARCH = re.compile(rf"({_IDENTIFIED})+(group|level)?(qvalue|fdr).*")
_TRUST_IN_A_SEARCH = re.compile(rf".*({_IDENTIFIED})(prob(ability)?|fdrconfidence.*)|([pe]g|n)?pep")
_P, _PASSED = "(fdr|padj|[pq]val(ue)?)", "(pass(e[sd])?|flag|sig|signif|significant)"
_VERDICT = re.compile(
    rf"(is)?(sig|signif|significant|significance|de|deg)|is(de|sig).*|.*{_P}(0\d+|{_PASSED})|{_PASSED}{_P}"
)
_P_LIKE = re.compile(r"(?i)prob|signif|conf|adj|fdr|post|pp[de]e")


class PValues:
    def __init__(self, data: DataTable, headings: Mapping[int, Heading], choices: Choices) -> None:
        self._data, self._headings, self._choices = data, headings, choices
        self._keys = data.keys

    def of_no_test(self) -> set[int]:
        """The columns that are only headed like p-values: flags, and those of a protein's identification."""
        found = set()
        for column in self._of_kind("p", "padj"):
            if self._is_flag(column):
                found.add(column)
            elif self._may_be_of_a_search(column) and not self._is_borne_out(column):
                found.add(column)
                self._warn(f"{self._data.heading(column)} is taken for that of the identification, and is not used.")
        return found

    def unread(self, columns: Iterable[int]) -> list[int]:
        """Of columns without a role, those that may say which genes are significant."""
        data, found = self._data, []
        for column in columns:
            name, own = data.header.names[column], self._keys[column]
            if not name or _TRUST_IN_A_SEARCH.fullmatch(own) or _Q_OF_A_SEARCH.fullmatch(own):
                continue
            if self._is_verdict(column):
                found.append(column)
            elif column in data.numeric and not STATISTIC.search(name) and not _BARE_Q.fullmatch(own):
                values = data.seen(column)
                if checks.are_probabilities(values) and (values % 1).any():
                    found.append(column)
        return found

    def choose(self, change: int, proposed: Sequence[int], raw: int | None, unread: Sequence[int]) -> int | None:
        """`raw` is the p that the proposed ones should be adjustments of."""
        data, left = self._data, proposed
        if raw is not None:
            left = [column for column in proposed if self._adjusts(column, raw)]
            left = left or [self._likelier(change, [*proposed, raw])]
        if len(left) > 1:
            raise self._unclear(change, left, "")
        p = left[0] if left else None
        if p is not None and raw is None and checks.rises_as_change_grows(self._p(p), self._lfc(change)):
            cause = f"{data.heading(p)} rises as {data.heading(change)} grows, so it holds no p-values."
            raise data.error(cause, f"Choose with --padj-column: another column, none, or {p + 1} after all.")
        if p is None or self._headings[p].kind == "p":
            self._require_none_left_over(p, unread)
        return p

    def _adjusts(self, column: int, raw: int) -> bool:
        may_lie_below = bool(_Q_OR_S.search(self._keys[column]))
        return checks.may_be_one_test(self._p(raw), self._p(column), may_lie_below)

    def _likelier(self, change: int, rivals: Sequence[int]) -> int:
        left = [column for column in rivals if checks.falls_as_change_grows(self._p(column), self._lfc(change))]
        if len(left) != 1:
            raise self._unclear(change, rivals, " They are not the raw and the adjusted p of one test.")
        others = sample(self._data.heading(column) for column in rivals if column not in left)
        self._warn(f"{others} is not used: it fits neither {self._data.heading(left[0])} nor the fold change.")
        return left[0]

    def _unclear(self, change: int, rivals: Sequence[int], why: str) -> InputError:
        data = self._data
        cause = f"it is unclear which p-values belong to {data.heading(change)}: {sample(map(data.heading, rivals), 6)}"
        also = "--lfc-column and " if len(self._of_kind("change")) > 1 and not self._choices.lfc_column else ""
        return data.error(f"{cause}.{why}", f"Choose with {also}--padj-column.")

    def _require_none_left_over(self, raw: int | None, unread: Sequence[int]) -> None:
        data = self._data
        for column in self._like_adjusted_p(raw, [column for column in unread if not self._is_verdict(column)]):
            cause = f"the column {data.heading(column)} may hold adjusted p-values."
            other = "none" if raw is None else raw + 1
            raise data.error(cause, f"If so, pass --padj-column {column + 1}; if not, --padj-column {other}.")
        if raw is None and (verdicts := list(filter(self._is_verdict, unread))):
            cause = f"there are no p-values, but {data.heading(verdicts[0])} seems to say which genes are significant."
            raise data.error(cause, "Keep only their rows, or pass --padj-column none to go by the fold change alone.")

    def _like_adjusted_p(self, raw: int | None, columns: Sequence[int]) -> Iterator[int]:
        for column in columns:
            values = self._p(column)
            if raw is None:
                fits = bool((values < 0.01).any()) and not self._choices.lfc_column
            else:
                fits = checks.is_raw_p_of(self._p(raw), values)
            if fits or _P_LIKE.search(self._data.header.names[column]):
                yield column

    def _may_be_of_a_search(self, column: int) -> bool:
        """A bare q-value must also fit no raw p, or stand in a search's table and be cut off as its q-values are."""
        name = self._keys[column]
        if not (_Q_OF_A_SEARCH.fullmatch(name) or _BARE_Q.fullmatch(name)):
            return False
        q, raw = self._p(column), self._of_kind("p")
        if not checks.are_nearly_all_small(q):
            return False
        if _Q_OF_A_SEARCH.fullmatch(name) or (raw and not any(self._adjusts(column, own) for own in raw)):
            return True
        return any(map(_OF_A_SEARCH.fullmatch, self._keys)) and not ((q > 0.05) & (q < 1)).any()

    def _is_borne_out(self, column: int) -> bool:
        """By a raw p, or by a fold change."""
        p = self._p(column)
        return any(checks.is_raw_p_of(self._p(raw), p) for raw in self._of_kind("p")) or any(
            checks.falls_as_change_grows(p, self._lfc(change)) for change in self._of_kind("change")
        )

    def _is_flag(self, column: int) -> bool:
        data = self._data
        if not len(values := data.seen(column)):
            return 0 < len(set(data.filled(column))) <= 5
        if not np.isin(values, (0, 1)).all():
            return False
        is_named_so = bool(_VERDICT.fullmatch(self._keys[column]))
        return is_named_so or (checks.is_flag(self._p(column)) and not self._is_borne_out(column))

    def _is_verdict(self, column: int) -> bool:
        """A flag of significance that tells some rows from others."""
        if not (_VERDICT.fullmatch(self._keys[column]) or column in self._headings):
            return False
        words = set(self._data.texts(column)) if self._is_flag(column) else set()
        return len(words) > 1 and not set(map(key, words)) <= {"up", "down"}

    def _of_kind(self, *kinds: str) -> list[int]:
        return [column for column, heading in self._headings.items() if heading.kind in kinds]

    def _p(self, column: int) -> checks.Numbers:
        return as_p_values(self._data, column, self._headings.get(column))

    def _lfc(self, change: int) -> checks.Numbers:
        """Good for the order of their sizes."""
        values, heading = self._data.values(change), self._headings.get(change)
        scale = heading.scale if heading and self._choices.scale == "auto" else self._choices.scale
        if scale not in ("auto", "linear") or (values < 0).any():
            return values
        with np.errstate(divide="ignore"):
            return np.asarray(np.log2(values / 100 if heading and heading.unit else values))

    def _warn(self, message: str) -> None:
        if self._choices.padj_column is None:
            self._data.source.warn(message)
