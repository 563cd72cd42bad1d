"""The scale of GEO's values, values below the background, and normalisation."""

import math

import numpy as np
import pytest

from conftest import DATA
from signcore import InputError, Matrix, Notes, compare_groups, read_matrix
from signcore.signs.normalising import quantile_normalised

GROUPS = {"control": ["ctl"], "treatment": ["drug"]}


def series(rows, processing="", channels=1):
    fields = {
        "title": ["ctl 1", "ctl 2", "ctl 3", "drug 1", "drug 2", "drug 3"],
        "geo_accession": [f"GSM{n}" for n in range(6)],
        "channel_count": [channels] * 6,
        "data_processing": [processing] * 6,
    }
    lines = [f"!Sample_{field}" + "".join(f'\t"{text}"' for text in texts) for field, texts in fields.items()]
    lines += ["!series_matrix_table_begin", "\t".join(["ID_REF", *fields["geo_accession"]])]
    lines += ["\t".join([f"p{n}", *(f"{value:.3f}" for value in row)]) for n, row in enumerate(rows)]
    return "\n".join([*lines, "!series_matrix_table_end"])


def between(lowest, highest, rows=40):
    return np.linspace(lowest, highest, rows)[:, None] + np.random.default_rng(1).normal(0, 0.02, (rows, 6))


@pytest.mark.parametrize(
    ("text", "span", "channels", "scale"),
    [
        ("Tumour and LN samples were normalised together", (4, 13), 1, "log2"),
        ("Data were normalised, and genes ranked by -log10(p)", (3, 6.5), 1, "log2"),
        ("Expression was tested, with log10 adjusted p-values as scores", (3, 6.5), 1, "log2"),
        ("Values were log10-transformed for the heat map", (4, 13), 1, "log2"),
        ("Viral load is given as log10 copies. Data were normalised", (3, 6.5), 1, "log2"),
        ("Intensities were log10-transformed", (1.5, 4.5), 1, "log10"),
        ("Intensities were log-transformed (base 10)", (1.5, 4.5), 1, "log10"),
        ("The common logarithm of the signal", (1.5, 4.5), 1, "log10"),
        ("Data were log transformed (natural base)", (3, 10), 1, "ln"),
        ("Data with a log10 Bayes factor above 2 were kept", (3, 6.5), 1, "log2"),
        ("The natural log of the signal was taken", (3, 10), 1, "ln"),
        ("Signals were log2-transformed, and log10 intensities filtered", (4, 13), 1, "log2"),
        ("Signals were log2-transformed for the test", (20, 9000), 1, "linear"),
        ("Intensities were log10-transformed", (4, 13), 1, None),
        ("RMA was used, and values are ln transformed", (4, 13), 1, None),
        ("Feature Extraction LogRatio", (-2, 2), 2, None),
        ("Lowess-normalised log ratios", (-0.8, 0.8), 2, None),
        ("Lowess-normalised log ratios", (-3, 3), 2, "log2"),
        ("Agilent's software gave the log10 ratio (Cy5/Cy3)", (-1, 1), 2, "log10"),
        ("Ratios are Log (base 2), by Agilent's GeneSpring", (-1, 1), 2, "log2"),
        ("Ratio of the channels", (0.3, 1.9), 2, "linear"),
    ],
)
def test_text_counts_only_where_it_speaks_of_the_values_and_they_fit(file, text, span, channels, scale):
    path, notes = file(series(between(*span), text, channels)), Notes()
    if scale is None:
        with pytest.raises(InputError, match="--scale"):
            read_matrix(path, **GROUPS)
    else:
        read_matrix(path, **GROUPS, notes=notes)
        assert notes.facts["reading"]["scale"] == scale


@pytest.mark.parametrize("off", [(-3, -8, -1), (0, 0, 0), (-3, 2, -1), (-3, 0.01, 6)])
def test_a_gene_that_is_off_in_one_group_is_not_lost(cli, file, off):
    rows = [(*off, 900, 1000, 950), (700, 800, 750, *off), (min(off), 0, 0, 0, 1, 2), *2 ** between(4, 13)]
    call = cli("profile", file(series(rows)), "--control", "ctl", "--treatment", "drug")
    assert call.out == "node\tsign\np0\t+\np1\t-\n"
    assert "in 2 rows, one group is off" in call.err
    assert "4 of its values (2%) are 0 or less, and count as missing. That leaves 1 of its 43 rows" in call.err


@pytest.mark.parametrize("odd", [b"\x81", b"\xb5", b"\0"])
def test_an_odd_byte_in_a_protocol_is_no_fault(file, odd):
    text = series(between(4, 13), "5 µg, at 4 ?C").encode().replace(b"?", odd)
    assert len(read_matrix(file(text), **GROUPS).genes) == 40


def test_a_protocol_for_thousands_of_samples_is_no_fault(file):
    assert len(read_matrix(file(series(between(4, 13), "word " * 150_000)), **GROUPS).genes) == 40


def test_quantiles_are_those_of_limma():
    """With ties and gaps. test-data/limma/figures.R made them."""
    given, expected = np.split(np.genfromtxt(DATA / "limma/quantiles.tsv", missing_values="NA"), 2, axis=1)
    found = quantile_normalised(Matrix("uneven", [()] * len(given), given[:, :3], given[:, 3:]))
    np.testing.assert_allclose(np.hstack([found.control, found.treatment]), expected, rtol=1e-10)
    assert math.isnan(found.control[1, 0])


def test_normalising_is_advised_and_removes_the_false_changes(cli, file):
    values = between(5, 13, rows=400) + np.array([0, 0, 0, 1.5, 1.5, 6.5])
    values[100, 3:] += 3
    call = "profile", file(series(2**values)), "--control", "ctl", "--treatment"
    assert "--normalise quantile" in cli(*call, "drug", status=2).err
    assert "the groups' medians differ 2.8-fold" in cli(*call, "drug 1,drug 2").err
    normalised = cli(*call, "drug", "--normalise", "quantile")
    assert (normalised.out, "medians" in normalised.err) == ("node\tsign\np100\t+\n", False)


def test_a_misspelt_normalisation_is_refused():
    with pytest.raises(InputError, match="none, quantile"):
        compare_groups(read_matrix(DATA / "matrix.tsv", control=["ctrl"], treatment=["drug"]), normalise="loess")
