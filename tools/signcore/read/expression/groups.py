"""Which column says what comparison a row belongs to."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import groupby

from signcore.notes import sample
from signcore.read.expression.choices import Choices
from signcore.read.expression.headings import ANNOTATIONS, direction_of, names_genes
from signcore.read.expression.layout import DataTable, Rows
from signcore.read.text.numbers import is_number
from signcore.read.text.table import key

# The first kind of heading means a comparison wherever it stands. The second may also sort the genes of one.
_COMPARISON = re.compile(r"(contrast|comparison|coefficient)s?(name|id|label)?|comp|profile")
_GROUP = re.compile(
    r"(cluster|group|celltype|cellline|condition|treatment|tissue|time(point)?|day|dose|experiment|dataset|study|strain"
    r"|genotype|sample|perturbation|drug|ident|coef|term)s?(name|id|label)?|seuratclusters"
)
_FLAGS = {"yes", "no", "true", "false", "ok", "notest", "fail", "lowdata", "hidata", "sig", "significant", "t", "f"}
_MANY_REPEATS = 0.1


def names_a_group(heading: str) -> bool:
    return bool(_COMPARISON.fullmatch(key(heading)) or _GROUP.fullmatch(key(heading)))


def group_columns(
    data: DataTable, rows: Rows, genes: int, free: Sequence[int], declared: str, choices: Choices
) -> dict[int, list[str]]:
    """Those of the `free` columns that tell the comparisons apart, with their cells. `declared` is the dialect's."""
    if choices.contrast_column:
        if "none" in choices.contrast_column:
            return {}
        return data.texts(rows, list(map(data.column, choices.contrast_column)))
    keys, names = {c: key(data.header.names[c]) for c in free}, rows.texts[genes]
    sure = [c for c in free if keys[c] in declared.split() or _COMPARISON.fullmatch(keys[c])]
    likely = [c for c in free if c not in sure and _GROUP.fullmatch(keys[c])]
    rest = sorted(set(free).difference(sure, likely)) if _repeats(names) else []
    others = [column for column in rest if _could_be_labels(data, column)]
    # Probes of one gene repeat its symbol anyway, so look at their own ids too.
    has_question = sure or likely or others or _times_listed(names) > 1
    probes = [c for c in rest if has_question and (c == 0 or names_genes(data.header.names[c])) and c not in others]
    texts = data.texts(rows, [*sure, *likely, *others, *probes])
    found, ids = {column: texts[column] for column in sure}, [names, *(texts[column] for column in probes)]
    for column in (*likely, *others):
        labels = texts[column]
        if len(set(labels)) < 2 or _are_flags(labels) or _adds_nothing(labels, found):
            continue
        in_blocks = sum(1 for _ in groupby(labels)) == len(set(labels)) < len(labels)
        explained = max(_explained(own, labels, found) for own in ids)
        if column in likely:
            if not (explained or in_blocks) and 2 * len(set(labels)) > len(labels) > 20:
                continue
            is_sure = bool(explained) or in_blocks
        elif not explained or len(set(labels)) == len(labels) or _is_id(labels, names):
            continue
        else:
            is_sure = explained >= _MANY_REPEATS * len(labels) or in_blocks
        if not is_sure:
            cause = f"the column {data.heading(column)} ({sample(dict.fromkeys(labels))}) may name several comparisons."
            raise data.error(cause, f"If so, pass --contrast-column {column + 1}; if not, --contrast-column none.")
        found[column] = labels
    times = min(_times_listed(list(zip(own, *found.values(), strict=True))) for own in ids)
    if times > 1 and not rows.titles:
        cause = f"every gene is listed {times} times, as in joined tables, and no column tells them apart."
        raise data.error(
            cause, "Add a column `contrast` or, for repeats of one comparison, pass --contrast-column none."
        )
    return dict(sorted(found.items()))


def _could_be_labels(data: DataTable, column: int) -> bool:
    """Labels recur."""
    filled = data.filled(column)
    is_annotation = key(data.header.names[column]) in ANNOTATIONS
    return not is_annotation and len(set(filled)) <= 1 + len(filled) // 2


def _are_flags(labels: Sequence[str]) -> bool:
    return all(key(text) in _FLAGS or direction_of(text) is not None for text in set(labels))


def _is_id(labels: Sequence[str], names: Sequence[str]) -> bool:
    """Probes and measurements also tell a gene's rows apart, but few of them serve two genes."""
    genes_per_label = len(set(zip(labels, names, strict=True))) / len(set(labels))
    return genes_per_label < (2 if all(map(is_number, set(labels))) else 1.5)


def _adds_nothing(labels: Sequence[str], found: dict[int, list[str]]) -> bool:
    if not found:
        return False
    groups = set(zip(*found.values(), strict=True))
    return len(set(zip(labels, *found.values(), strict=True))) == len(groups)


def _repeats(names: Sequence[Hashable]) -> int:
    return len(names) - len(set(names))


def _explained(names: Sequence[str], labels: Sequence[str], found: dict[int, list[str]]) -> int:
    """How many repeated names the labels tell apart. 0 unless that is all, or labels and names are crossed."""
    rows = [row for row in zip(names, labels, *found.values(), strict=True) if row[0] not in ("", "NA", "-")]
    before, after = _repeats([(row[0], *row[2:]) for row in rows]), _repeats(rows)
    is_crossed = len(set(rows)) >= 0.9 * len(set(labels)) * (len(rows) - before)
    return before - after if not after or is_crossed else 0


def _times_listed(rows: Sequence[Hashable]) -> int:
    """How often each is listed, if that is the same for all, and there are at least three."""
    counts = set(Counter(rows).values())
    return min(counts) if len(counts) == 1 and len(rows) >= 3 * min(counts) else 1
