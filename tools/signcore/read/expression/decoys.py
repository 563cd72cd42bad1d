"""Rows of a proteomics table that measure no gene of the sample: contaminants and decoys."""

import re
from collections.abc import Iterable

import numpy as np

from signcore.notes import counted, sample
from signcore.read.expression.data_table import DataTable

# Perseus puts `C: ` before a heading, and Spectronaut `EG.` or `PG.`.
_FLAG = re.compile(r"(c|[ep]g)?(is)?(reverse|decoy|(potential)?contaminant|onlyidentifiedbysite)")
_SET = ("+", "true", "wahr", "yes", "1")
_IDS = re.compile(r"(?i)protein|accession|uniprot|^ids?$|^$")
_MARK = re.compile(r"(?:(?:sp|tr)\|)?(?:REV__|CON_|Cont_|(?i:contam_|decoy_|rev_(?:sp\||tr\||contam_)))")


def without_decoys(data: DataTable, columns: Iterable[int], genes: int) -> DataTable:
    """Leave out the rows that one of these columns flags, or whose id is marked, as in `CON__P02769`."""
    is_marked = np.zeros(len(data), dtype=bool)
    for column in columns:
        if _FLAG.fullmatch(data.keys[column]):
            is_marked |= np.array([text.lower() in _SET for text in data.texts(column)], dtype=bool)
        elif column not in data.numeric and (column == genes or _IDS.search(data.header.names[column])):
            is_marked |= np.array(["_" in text and bool(_MARK.match(text)) for text in data.texts(column)], dtype=bool)
    if not is_marked.any():
        return data
    if is_marked.all():
        raise data.error("every row is marked as a contaminant or a decoy.", "Check the step that filtered the table.")
    rows = np.flatnonzero(is_marked).tolist()
    lines = sample(str(data.line(row)) for row in rows)
    data.source.warn(f"skipped as contaminants or decoys: {counted(len(rows), 'row')} (line {lines}).")
    return data.take(~is_marked)
