"""How an input was read, as `--explain-input`, the summary and the report show it."""

import math
from collections.abc import Iterable, Sequence
from itertools import islice

from signcore.found import Shown

_FIRST_ROWS = 5
_MOST_COLUMNS = 60


def _shown(value: object) -> str:
    if isinstance(value, float):
        return "NA" if math.isnan(value) else f"{value:.3g}"
    return "" if value is None else str(value)


def shown(
    dialect: str, columns: Iterable[tuple[str, str | None]], scale: str | None, rows: Iterable[Sequence[object]]
) -> Shown:
    """`columns` are the file's headings with their roles, and `rows` what was made of it, below a header."""
    roles = [f"{heading}: {role or 'not used'}" for heading, role in islice(columns, _MOST_COLUMNS)]
    return Shown(dialect, roles, scale, [" | ".join(map(_shown, row)) for row in islice(rows, 1 + _FIRST_ROWS)])
