"""Which columns of a result table are fold changes, and which p-values, directions and genes go with each."""

import re
import shlex
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np

from signcore.notes import sample
from signcore.read.expression.changes import direction_columns
from signcore.read.expression.checks import are_probabilities
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.dialects import HEADERLESS, dialect_of
from signcore.read.expression.gene_columns import (
    could_name_genes,
    gene_column,
    measurement_columns,
    refuse_genes_in_columns,
)
from signcore.read.expression.groups import names_a_group
from signcore.read.expression.header_rows import no_numbers
from signcore.read.expression.headings import Heading, classify, names_a_statistic, names_genes
from signcore.read.expression.p_values import PValues
from signcore.read.text.table import cell, key

TEST_STATISTICS = """stat statistic statistics teststat teststatistic testval t tstat tstatistic tvalue tval tscore
    tratio moderatedt modt z zstat zstatistic zvalue zval zscore wald waldstat waldstatistic score scores
    studentsttestteststatistic welchsttestteststatistic nstudentsttestteststatistic""".split()
_MERGED = re.compile(r"[._][xy]$")
_DATABASE = re.compile(r"(?i)ensembl|entrez|refseq|uniprot|accession")


class Block:
    """The columns that share their genes: a table, or one of several side by side. They are looked through once."""

    def __init__(self, columns: range, changes: list[int], headings: Mapping[int, Heading]) -> None:
        self.columns, self.changes, self._headings = columns, changes, headings
        self.labels = {column: key(headings[column].label) for column in columns if column in headings}
        self.changes_by_label = self._by_label(column for column in changes if column in headings)
        self._adjusted = self._by_label(c for c in self.labels if headings[c].kind in ("padj", "probability"))
        self._raw = self._by_label(c for c in self.labels if headings[c].kind == "p")
        self._spare_adjusted, self._spare_raw = (
            [c for label, own in by_label.items() if label not in self.changes_by_label for c in own]
            for by_label in (self._adjusted, self._raw)
        )

    def p_candidates(self, change: int) -> tuple[list[int], int | None]:
        """Those with the same label, else those of no other comparison. Adjusted ones win, and bring their raw p."""
        label = self.labels.get(change)
        twins, adjusted, raw = (
            [] if label is None else by_label.get(label, [])
            for by_label in (self.changes_by_label, self._adjusted, self._raw)
        )
        if label and raw and not adjusted and self._spare_adjusted and len(self.changes_by_label) > 1:
            return [*raw, *self._spare_adjusted], None  # A test of all groups says nothing of this pair.

        def own(found: list[int]) -> list[int]:
            found = [column for column in found if self._headings[column].scale == "linear"] or found
            # Repeated headings pair up in their order.
            return [found[twins.index(change)]] if twins and len(twins) == len(found) else found

        raw = own(raw if adjusted else raw or self._spare_raw)
        if adjusted := own(adjusted or self._spare_adjusted):
            return adjusted, raw[0] if len(raw) == 1 else None
        return raw, None

    def _by_label(self, columns: Iterable[int]) -> dict[str, list[int]]:
        found: defaultdict[str, list[int]] = defaultdict(list)
        for column in columns:
            found[self.labels[column]].append(column)
        return dict(found)


class Comparison(NamedTuple):
    """The columns of one comparison."""

    label: str
    genes: int
    change: int
    p: int | None
    direction: int | None
    block: Block
    statistic: int | None = None
    """One that the user named. With no fold change, it stands in for that too."""


class Roles:
    def __init__(self, data: DataTable, choices: Choices) -> None:
        is_galaxy = not any(data.header.names) and _is_of_galaxy(data)
        if is_galaxy:
            data = replace(data, header=data.header._replace(names=list(HEADERLESS[data.width])))
        self.data, self._choices = data, choices
        self.dialect = dialect_of(data.header.names)
        self.name = "Galaxy's DESeq2" if is_galaxy else self.dialect.name
        self._passed_over: set[int] = set()
        self.headings: dict[int, Heading] = {}
        for column in range(data.width):
            if heading := self._heading(column):
                self.headings[column] = heading
        if self.dialect.refusal and not choices.lfc_column:
            raise data.error(*self.dialect.refusal)
        self._p_values = PValues(data, dict(self.headings), choices)
        for column in self._p_values.of_no_test():
            del self.headings[column]
        self.p_if_up = (
            data.header.find(self.dialect.p_if_up) if self.dialect.p_if_up and not choices.padj_column else None
        )
        self._is_unnamed = self.is_guess = False
        """No heading says fold change, so the numbers are taken for log ratios."""

    def comparisons(self) -> list[Comparison]:
        data, choices = self.data, self._choices
        named = self._changes()
        chosen = [data.column(wanted) for wanted in choices.lfc_column if wanted != "none"]
        statistics = list(map(data.column, choices.stat_column))
        if statistics and (not (named or chosen) or "none" in choices.lfc_column):
            named, chosen = [], statistics
        elif statistics and len(statistics) != len(chosen or named):
            cause = f"there are {len(chosen or named)} columns of fold changes, and statistics for {len(statistics)}."
            raise data.error(cause, "Give --stat-column once for each, in their order, or pick one with --lfc-column.")
        if not (named or chosen):
            named = self._unnamed()
        changes = sorted({*named, *chosen})
        blocks = [
            Block(own, changes[bisect_left(changes, own.start) : bisect_left(changes, own.stop)], self.headings)
            for own in self._blocks(changes)
        ]
        block_of = {change: block for block in blocks for change in block.changes}
        unread = {
            block: self._p_values.unread(
                sorted(set(block.columns).difference(block.labels, block.changes, self._passed_over))
            )
            for block in blocks
        }
        genes: dict[Block, int] = {}
        directions: dict[int, int] = {}
        found = []
        for change, statistic in zip_longest(chosen or named, statistics):
            block, own = block_of[change], self.headings.get(change)
            label = data.heading(change) if own is None else own.label or cell(data.labels, change)
            p = self._p_column(change, block, unread[block])
            if block not in genes:
                genes[block] = self._genes(block.columns, {*block.changes, p})
                directions |= direction_columns(data, block.changes, block.columns, choices)
            found.append(Comparison(label, genes[block], change, p, directions.get(change), block, statistic))
        return found

    def _heading(self, column: int) -> Heading | None:
        data, name = self.data, self.data.header.names[column]
        found = classify(name)
        if found and found.kind in ("change", "size") and (scale := self.dialect.scale) != "auto":
            is_open = found.scale == "auto" or (not found.is_sure and scale != "linear")
            found = found._replace(scale=scale) if is_open else found
        for pattern, stated in self.dialect.columns.items():
            if match := re.fullmatch(pattern, key(name)):
                if stated is None:
                    found = None
                    self._passed_over.add(column)
                else:
                    found = stated._replace(label=_spelled(name, match) if any(match.groups()) else "")
        if found is None or (column == 0 and column not in data.numeric and data.filled(column)):
            return None
        if found.kind in ("p", "padj") and not found.is_sure and not are_probabilities(data.seen(column)):
            return None
        return found._replace(label=" ".join(filter(None, [cell(data.labels, column), found.label])))

    def _of_kind(self, *kinds: str) -> list[int]:
        return [c for c, one in self.headings.items() if one.kind in kinds]

    def _label(self, column: int) -> str:
        return key(self.headings[column].label)

    def _changes(self) -> list[int]:
        """A logarithm wins over the same comparison's ratio. A plain `logFC` wins over its variants."""
        changes = [c for c in self._of_kind("change") if c in self.data.numeric] or self._of_kind("change")
        changes = [c for c in changes if not self.headings[c].unit] or changes or self._of_kind("size")
        logs = [column for column in changes if self.headings[column].scale not in ("auto", "linear")]
        plain = [column for column in logs if not self._label(column)]
        tested = set(map(self._label, self._of_kind("p", "padj"))) - {""}
        has_more = any(label in tested or label.isdecimal() for label in map(self._label, logs))
        if len(plain) == 1 and len(self._of_kind("padj")) <= 1 and not has_more:
            if len(logs) > 1 and not self._choices.lfc_column:
                unused = sample(self.data.heading(column) for column in logs if column not in plain)
                self.data.source.warn(f"only {self.data.heading(plain[0])} is read. --lfc-column chooses {unused}.")
            return plain
        taken: dict[str, str] = {self._label(column): "" for column in logs}
        for column in changes:  # Partek writes both a ratio and a fold change for each comparison.
            taken.setdefault(self._label(column), self.data.keys[column])
        others = [c for c in changes if taken[self._label(c)] == self.data.keys[c]]
        return sorted({*logs, *(column for column in others if self._label(column) or not logs)})

    def _blocks(self, changes: Sequence[int]) -> list[range]:
        """Tables side by side each have their own genes: in the columns before their numbers, or after."""
        data, names = self.data, self.data.header.names
        able = [c for c in range(data.width) if c not in self.headings and could_name_genes(data, c, self._choices)]
        texts = [column for column in able if column not in data.numeric]

        def is_like_the_first(column: int) -> bool:
            stems = {key(names[c]).rstrip("0123456789") for c in (texts[0], column)}
            own, following = data.filled(column), changes[min(bisect_left(changes, column), len(changes) - 1)]
            stands_alike = following - column == changes[0] - texts[0] == 1 and len(set(own)) == len(own) > 2
            return len(stems) == 1 or stands_alike or not set(data.filled(texts[0])).isdisjoint(own)

        def is_merged_in(column: int) -> bool:
            """A merge keeps rows together. It adds `.y` to a heading, or ids of a kind that the first table lacks."""
            is_new_kind = _DATABASE.search(names[column]) and not any(map(_DATABASE.search, names[: changes[0]]))
            return bool(_MERGED.search(names[column]) or (is_new_kind and able[0] < changes[0]))

        genes = [c for c in able if names_genes(names[c]) or (c in texts and (not names[c] or is_like_the_first(c)))]
        genes = [c for c in genes if c < changes[0] or not is_merged_in(c)]
        cuts, genes_lead = [0], 0 not in data.numeric or any(column < changes[0] for column in genes)
        for before, after in pairwise(changes):
            if between := genes[bisect_right(genes, before) : bisect_left(genes, after)]:
                cuts.append(between[0] if genes_lead else between[-1] + 1)
        return [range(start, end) for start, end in pairwise([*cuts, data.width])]

    def _genes(self, block: range, taken: set[int | None]) -> int:
        data, choices = self.data, self._choices
        if len(block) < data.width:  # A heading that a user names may stand in every block.
            for setting in ("id_column", "symbol_column"):
                own = [c for c in block if data.header.names[c] == getattr(choices, setting)]
                choices = replace(choices, **{setting: str(own[0] + 1)}) if own else choices  # type: ignore[arg-type]
        groups = self.dialect.groups.split()
        free = (c for c in block if c not in taken and data.keys[c] not in groups)
        return gene_column(
            data, (c for c in free if not names_a_group(data.header.names[c])), choices, self.dialect.genes
        )

    def _p_column(self, change: int, block: Block, unread: Sequence[int]) -> int | None:
        data, wanted = self.data, self._choices.padj_column
        if wanted == "none":
            return None
        if wanted is None and self._is_unnamed:
            return None if self.is_guess else 2
        if wanted is not None:
            own = [column for column in block.columns if data.header.names[column] == wanted]
            return own[0] if len(own) == 1 else data.column(wanted)
        return self._p_values.choose(change, *block.p_candidates(change), unread)

    def _unnamed(self) -> list[int]:
        """No heading says fold change: this may be a table of log ratios."""
        data, names, everything = self.data, self.data.header.names, range(self.data.width)
        if not len(data):
            raise no_numbers(data.source)
        has_ends = data.header.find("source", "tf", "regulator") is not None and data.header.find("target") is not None
        if has_ends or (
            data.width == 3 and data.numeric == {1} and set(data.seen(1).tolist()) == {1, -1} and not any(names)
        ):
            raise data.error("this is a network, not expression data.", "Give the network first, then the data.")
        genes = self._genes(everything, set())
        numeric = measurement_columns(data, genes)
        wanted = self._choices.padj_column
        p = None if wanted is None or wanted == "none" else data.column(wanted)
        if not any(names):
            if numeric == [1, 2] and wanted is None and are_probabilities(data.seen(2)):
                p = 2
            numeric = [1] if numeric in ([1], [1, p]) else []
        elif self.headings or any(names_a_statistic(names[c]) for c in numeric):
            numeric = []
        if not numeric:
            seen = f"there are {sample(filter(None, names), 12)}" if any(names) else "the table has no header"
            flags = "--lfc-column and --padj-column" if wanted is None else "--lfc-column"
            remedy = f"Name it with {flags}, by heading or by number. For samples, pass --control and --treatment."
            signed = (names[c] for c in everything if data.keys[c] in TEST_STATISTICS and (data.seen(c) < 0).any())
            if statistic := next(signed, None):
                remedy = f"To go by the test statistic alone, pass --stat-column {shlex.quote(statistic)}"
            raise data.source.error(
                f"no column of log2 fold changes was found ({seen}).", remedy, data.header.line or 1
            )
        self._is_unnamed, self.is_guess = True, p is None
        refuse_genes_in_columns(data, genes, numeric, self._choices)
        return [column for column in numeric if column != p]


def _spelled(heading: str, match: re.Match[str]) -> str:
    """The last group of a match on the heading's key, as the heading spells it."""
    start = match.start(match.lastindex or 0)
    return heading[next(n for n in range(len(heading)) if len(key(heading[: n + 1])) > start) :]


def _is_of_galaxy(data: DataTable) -> bool:
    """Do the values of a headerless table fit the headings of DESeq2?"""
    seen = {
        name: data.seen(column) for column, name in enumerate(HEADERLESS.get(data.width, ())) if column in data.numeric
    }
    if not {"baseMean", "log2FoldChange", "lfcSE", "pvalue"} <= seen.keys():
        return False
    is_negative = (seen["baseMean"] < 0).any() or (seen["lfcSE"] < 0).any()
    return not is_negative and are_probabilities(np.append(seen["pvalue"], seen.get("padj", [])))
