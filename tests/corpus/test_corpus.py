"""Files as people saved them give the results that were worked out for them, by a model with code of its own."""

import pytest

from cases import assert_right, cases_in
from conftest import SHARED

CORPUS = SHARED / "corpus"
CASES = cases_in(CORPUS / "cases.tsv") if CORPUS.is_dir() else [{"command": "none"}]
MISREAD = """grnmap_yeast deseq2_hcc_three_sheets.xlsx edger_entrez_last_column emt_up_down_list hand_sam_up_and_down
    phosphosites_hash_header reactomegsa_cbx2 scanpy_blank_fold_changes""".split()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["command"])
def test_file(shared, case, tmp_path, monkeypatch, capsys, request):
    if "FAILS" in case["why"] and any(name in case["command"] for name in MISREAD):
        request.applymarker(pytest.mark.xfail(strict=True))
    monkeypatch.chdir(CORPUS)
    assert_right(case, tmp_path, capsys)
