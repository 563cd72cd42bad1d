"""Files that are easy to misread give the right result, or stop and name the cause."""

import pytest

from cases import assert_right, cases_in
from conftest import DATA

CASES = [(table.parent, case) for table in sorted(DATA.glob("cases/**/cases.tsv")) for case in cases_in(table)]


@pytest.mark.parametrize(("folder", "case"), CASES, ids=[case["command"] for _, case in CASES])
def test_case(folder, case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    refusal = assert_right(case, tmp_path, capsys)
    assert not [flag for flag in case["command"].split() if flag.startswith("--") and flag in refusal]
