"""The result tables of known tools. A dialect states only what its headings do not say themselves."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from signcore.model import Scale
from signcore.read.expression.headings import Heading
from signcore.read.text.table import key

_LOG2, _LN, _LINEAR = (Heading("change", scale) for scale in ("log2", "ln", "linear"))
_ADJUSTED = Heading("padj")
_T_TEST = "n?(?:students|welchs)?ttest"


class Dialect(NamedTuple):
    name: str
    marks: str
    """Patterns that some heading must match, each. Headings are matched without case and punctuation."""
    columns: Mapping[str, Heading | None] = {}
    """What the headings that match are; None for one to pass over. A pattern's group names the comparison."""
    groups: str = ""
    """The columns that name the comparison of a row."""
    genes: str = ""
    scale: Scale = "auto"
    """That of the fold changes whose headings name none."""
    p_if_up: str = ""
    """Where each side has its own test, the adjusted p of the genes that went up."""
    doubt: str = ""
    """Why the scale may be another."""
    over: tuple[str, ...] = ()
    """Of the columns that name the comparison, the numerator's and the denominator's."""
    minus: tuple[str, ...] = ()
    """What else stands between the two in the name of a comparison."""
    first_is_on_top: bool = False
    marks_untested: bool = False
    """What one condition lacks gets an infinite change, and an adjusted p of 0."""
    not_tested: tuple[str, ...] = ()
    """The words in the column `status` for a row whose p of 1 is only a filler."""
    least_probability: float | None = None
    """The tool's own threshold, where its probability of a change is not 1 - p."""
    refusal: tuple[str, str] | None = None
    """Why the table holds no fold changes, and what to do."""


GENERAL = Dialect("result table", "")
DIALECTS = (
    Dialect(
        "Cuffdiff",
        "testid sample1 sample2 log2foldchange",
        groups="sample1 sample2",
        genes="gene",
        over=("sample2", "sample1"),
        not_tested=("NOTEST", "LOWDATA", "HIDATA", "FAIL"),
    ),
    Dialect("sleuth", "targetid b seb", {"b": _LN}, genes="extgene"),
    Dialect("Seurat 3", ".*avglogfc .*pct1", groups="cluster", genes="gene", scale="ln"),
    Dialect("Seurat", ".*avglog2fc .*pct1", groups="cluster", genes="gene"),
    Dialect(
        "presto",
        "feature group logfc auc pctin",
        groups="group",
        genes="feature",
        scale="ln",
        doubt="presto keeps the base of its input, taken here for Seurat's ln. For logcounts, pass --scale log2.",
    ),
    Dialect(
        "scran", "summarylogfc (log)?fdr", {"summarylogfc": _LOG2, "logfc.+": None, "logfdr": Heading("padj", "ln")}
    ),
    Dialect(
        "MAGeCK",
        "neglfc negfdr poslfc posfdr",
        {"neglfc": _LOG2, "negfdr": _ADJUSTED, "pos(?:lfc|fdr|pvalue)|negpvalue": None},
        p_if_up="posfdr",
    ),
    Dialect("Partek", "fdrstepup.* (ratio|foldchange).*", scale="linear"),
    Dialect("Proteome Discoverer", "accession abundanceratio.*", scale="linear"),
    Dialect("DEP", "name id .+vs.+ratio .+vs.+padj .+centered", genes="name", scale="log2"),
    Dialect("Scanpy", "names logfoldchanges", groups="group"),
    Dialect(
        "muscat",
        "clusterid padjloc padjglb",
        {"padjloc": _ADJUSTED, "padjglb": None},
        groups="clusterid",
        minus=("-",),
    ),
    Dialect("Monocle 3", "term normalizedeffect", {"normalizedeffect": _LOG2}, groups="term"),
    Dialect("MSstats", "protein label log(2|10)fc", groups="label", genes="protein", minus=("-",), marks_untested=True),
    Dialect("Spectronaut", "comparisongroup1group2 avglog2ratio", groups="comparisongroup1group2", genes="genes"),
    Dialect(
        "Perseus",
        f"{_T_TEST}difference.*",
        {
            f"{_T_TEST}difference(.*)": _LOG2,
            f"{_T_TEST}qvalue(.*)": _ADJUSTED,
            f"{_T_TEST}pvalue(.*)": Heading("p"),
            f"n?log{_T_TEST}pvalue(.*)": Heading("p", "log10"),
        },
        minus=("_",),
    ),
    Dialect("Perseus's volcano plot", "n?logp(value)? n?difference", {"n?difference": _LOG2}),
    Dialect(
        "scVI",
        "probade probanotde lfcmean",
        {"lfcmean": _LOG2, "probanotde": _ADJUSTED, "lfc(?:median|std|min|max)|isdefdr.*": None},
    ),
    Dialect("Ballgown", "feature id fc pval qval", {"fc": _LINEAR}),
    Dialect("EBSeq", "ppee ppde postfc", {"ppee": _ADJUSTED, "postfc": _LINEAR, "realfc": None}, first_is_on_top=True),
    Dialect("NOISeqBIO", "theta prob log2fc", {"prob": Heading("probability")}, first_is_on_top=True),
    Dialect(
        "NOISeq", "m d prob", {"m": _LOG2, "prob": Heading("probability")}, first_is_on_top=True, least_probability=0.8
    ),
    Dialect(
        "IPA",
        ".*regulators? pvalueofoverlap|overlappvalue",
        refusal=(
            "this is IPA's prediction of regulators, and its p-value of overlap tests no fold change.",
            "Pass the table that IPA was given. To take its predictions for observations, pass "
            "--lfc-column 'Activation z-score' --min-lfc 2.",
        ),
    ),
    Dialect("Agilent Feature Extraction", "logratio logratioerror", {"logratio": Heading("change", "log10")}),
    Dialect("DESeq2", "basemean log2foldchange"),
    Dialect("edgeR", "logfc.* logcpm"),
    Dialect("limma", "logfc adjpval"),
)

# Galaxy's tables have no header. For each width, the headings that DESeq2 itself would have written.
_STATISTICS = ("baseMean", "log2FoldChange", "lfcSE", "stat", "pvalue", "padj")
_SHRUNK = tuple(name for name in _STATISTICS if name != "stat")
_ANNOTATION = ("chromosome", "start", "end", "strand", "feature", "gene name")
HEADERLESS = {
    len(headings): headings
    for headings in (("id", *own, *more) for own in (_STATISTICS, _SHRUNK) for more in ((), _ANNOTATION))
}


def dialect_of(headings: Sequence[str]) -> Dialect:
    keys = set(map(key, headings))

    def fits(dialect: Dialect) -> bool:
        return all(any(re.fullmatch(mark, own) for own in keys) for mark in dialect.marks.split())

    return next(filter(fits, DIALECTS), GENERAL)
