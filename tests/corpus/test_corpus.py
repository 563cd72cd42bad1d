"""Files as people saved them give the results that were worked out for them, by a model with code of its own."""

import pytest

from cases import assert_right, cases_in
from conftest import SHARED

CORPUS = SHARED / "corpus"
CASES = cases_in(CORPUS / "cases.tsv") if CORPUS.is_dir() else [{"command": "none"}]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["command"])
def test_file(shared, case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(CORPUS)
    assert_right(case, tmp_path, capsys)
