"""What a heading says of its column: a fold change or a p-value, on which scale, and of which comparison."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from signcore.model import Scale
from signcore.read.text.table import key

Kind: TypeAlias = Literal["change", "size", "padj", "p", "probability"]
"""A fold change, one without its sign, an adjusted p, a raw p, and one minus an adjusted p."""
Unit: TypeAlias = Literal["ddCt", "% change", "% of control"]


class Heading(NamedTuple):
    kind: Kind
    scale: Scale = "linear"
    """`auto` where it does not say. A p-value may be a logarithm too, of either sign."""
    label: str = ""
    """The rest of the heading, which names the comparison."""
    is_sure: bool = True
    """False for a bare `p` or `q` beside other words, and for a `log` that names no base."""
    unit: Unit | None = None
    """What the values are, if they must be converted to get to `scale`."""


# A word ends at punctuation or a digit, or where the letter case changes.
_CASE = r"(?-i:(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]))"
_BASES: dict[str, Scale] = {"2": "log2", "10": "log10", "e": "ln", "n": "ln", "natural": "ln"}
_LOG = (
    r"(?P<log>(?P<natural>natural)~log|(?:log|(?P<lg>lg))~(?:base~)?(?P<base>2|10|e(?![a-z]))?"
    r"|l(?P<n>n)|l(?P<two>2)?(?=~fc)(?![\W_]))"
)
_P = r"p(?:~val(?:ue)?s?)?"
_CORRECTION = (
    r"(?:adj(?:ust(?:ed|ment)?)?|corr(?:ected)?|fdr|bh|by|benj(?:amini)?(?:~hochberg)?"
    r"|bonf(?:erroni)?|holm|hochberg|hommel|sidak|tukey|dunnett|step~up|fwer)"
)
_DDCT = r"(?:(?:d|δ|∆|delta)~){2}c~[tтqp]"  # qPCR software may write a Cyrillic t.
_PERCENT = r"(?<!\d)(?<!\d )(?:%|percent(?:age)?|pct|perc)"
_PATTERNS = {
    "padj": rf"(?:{_CORRECTION}~)+{_P}(?:~{_CORRECTION})*|{_P}(?:~{_CORRECTION})+"
    r"|fdr(?:~q(?:~val(?:ue)?)?|~step~up)?|[qs]~val(?:ue)?s?|lfsr|false~discovery~rate"
    r"|benjamini(?:~hochberg)?|bonferroni|fwer|^(?:q|bh(?:~adj(?:usted)?)?)$",
    "p": r"p~val(?:ue)?s?|^p$",
    "bare": r"[pq](?!\d)",
    "log p": rf"(?:(?:^x|neg(?:ative)?|minus|m|n)~)?{_LOG}",
    "change": rf"(?:(?:avg|ave|mean)~)?(?:{_LOG}~(?:of~)?(?:fold~changes?|fc|ratios?|fold)|fold~changes?|fc|ratios?)",
    "log": _LOG,
    "2^-ddCt": rf"2~{_DDCT}\)?",
    "-ddCt": rf"(?:(?<![^\s(])[-\u2212\u2013]|^x\.|neg(?:ative)?|minus)~{_DDCT}",
    "ddCt": _DDCT,
    "% change": rf"{_PERCENT}~(?:change|diff(?:erence)?)|(?:change|diff(?:erence)?)~{_PERCENT}\)?",
    "% of control": rf"{_PERCENT}~(?:of~)?(?:control|ctrl|wt|vehicle|untreated|baseline)",
    "size": r"abs(?:olute)?",
    # Errors, bounds and counts have names like the real thing.
    "derived": r"(?:se|sd|sem|std~(?:err(?:or)?|dev)?|standard~(?:error|deviation)|error|variability|ci|conf|unshrunk"
    r"|odds|hazard|likelihood|z~scored?|rank|count|description|weight|cut~off|threshold)(?!~vs|~\d)|(?:lower|upper|min|max)~$",
}
_OTHER_MEASURES = {
    "2^-ddCt": Heading("change", "linear"),
    "-ddCt": Heading("change", "log2"),
    "ddCt": Heading("change", "log2", unit="ddCt"),
    "% change": Heading("change", "linear", unit="% change"),
    "% of control": Heading("change", "linear", unit="% of control"),
}
STATISTIC = re.compile(
    r"(?i)^(t|b|f|z|d|lr|df|se|sd|auc|pi|w|n)$|stat|score|mean|avg|ave|expr|cpm|[rf]pkm|tpm|se$|^se[\W_]|std|err|pct|percent"
    r"|var|ci[\W_]|rank|count|disp|effect|coef|beta|estimate|rho|corr?$|sigma|length|gc|t.?value"
)
# A condition may be named TGF-beta, STAT3 or 5% oxygen, so most words count only as the whole heading.
_NO_RATIO = re.compile(
    r"(?i)score|effect.?size|cohen|hedges|statistic|correlation|pearson|spearman|coefficient|odds|hazard"
    r"|(?<![a-z])(smd|ssmd|nes|z|slope|l(n|og2?)\W?[oh]r)$"
    rf"|^z[\W_]|[\W_]t?stat$|(d|δ|∆|delta).?(c[tтq]|psi)(?![a-z])|{_PERCENT}(?![a-z])"
)
_MORE_STATISTICS = "basemean aveexpr logcpm lfcse tvalue tstat waldstat counts es diff difference delta".split()
_PER_UNIT = re.compile(r"(?i)([mdμµu]l|[km]g|kb|million|cell|total|sum)(?![a-z])|\d+$")
_PUNCTUATION = " _.,:;/-"
_FLAG = re.compile(r"[<>≤≥]")
_GLUED = re.compile(r"(?i)(lo?g(?:2|10)?)(?=p|q|fdr|adj)|(fc|change)(?=se$|sd$)")
_UP = r"(sig\w*)?(up(regulat(ed|ion))?|increased?|induced|over(expressed)?|higher|pos(itive)?)"
_DOWN = r"(sig\w*)?(down(regulat(ed|ion))?|dn|decreased?|repressed|under(expressed)?|lower|neg(ative)?)"
_NEITHER = r"|ns|no|nc|na|none|not|normal|stable|unchanged|nochange|(not|non|no|in)(sig|diff|de|reg|chang)\w*"
_FLAGS = {"yes", "no", "true", "false", "ok", "notest", "fail", "lowdata", "hidata", "sig", "significant", "t", "f"}
ANNOTATIONS = """entrezid entrezgeneid entrez geneid gi start end length width chr chrom chromosome seqname seqnames
    strand locus region biotype genebiotype genetype type description""".split()
NO_IDS = {*ANNOTATIONS[4:], "rank", "no", "number", "significant", "status", "direction", "regulation"}
GENE_WORD = re.compile(
    r"(?i)gene|symbol|probe|protein|transcript|feature|ensembl|entrez|accession|(?<![a-z])(id|name)s?(?![a-z])"
)


@lru_cache(4096)
def direction_of(text: str) -> int | None:
    """1, -1, 0 for a word such as `ns`, and None for any other text."""
    word = key(text)
    return next((way for way, pattern in ((1, _UP), (-1, _DOWN), (0, _NEITHER)) if re.fullmatch(pattern, word)), None)


def are_flags(texts: Iterable[str]) -> bool:
    """Words such as yes, OK, up and ns."""
    return all(key(text) in _FLAGS or direction_of(text) is not None for text in set(texts))


def names_genes(heading: str) -> bool:
    return bool(GENE_WORD.search(heading)) and key(heading) not in NO_IDS


def _find(name: str, text: str) -> re.Match[str] | None:
    """In a pattern, `~` is any punctuation."""
    pattern = _PATTERNS[name].replace("~", r"[\W_]*")
    return re.search(rf"(?:(?<![a-z])|{_CASE})(?:{pattern})(?:(?![a-z])|(?<![a-z])|{_CASE})", text, re.IGNORECASE)


@lru_cache(4096)
def classify(heading: str) -> Heading | None:
    if len(heading) > 200 or _FLAG.search(heading):
        return None
    text = _GLUED.sub(r"\g<0> ", unicodedata.normalize("NFKC", heading))
    change = _find("change", text)
    if p_value := _p_value(text, change):
        return p_value
    return _change(text, change) if change else _other_measure(text) or _log_of_quotient(text)


def quotient(text: str) -> tuple[str, str] | None:
    """The two sides of `KO/WT`, but not those of `ng/ml`."""
    top, _, bottom = (side.strip("()[] _.") for side in text.partition("/"))
    return (top, bottom) if top and bottom and "/" not in bottom and not _PER_UNIT.match(bottom) else None


def names_a_statistic(heading: str) -> bool:
    """Rather than a condition."""
    if (found := classify(heading)) and found.is_sure:
        return True
    return bool(STATISTIC.fullmatch(key(heading)) or _NO_RATIO.search(heading)) or key(heading) in _MORE_STATISTICS


def _log_of_quotient(text: str) -> Heading | None:
    log = _find("log", text)
    if log is None or log.start() or not (sides := quotient(text[log.end() :])) or _find("derived", text):
        return None
    return _logarithm("change", log, "/".join(sides))


def _other_measure(text: str) -> Heading | None:
    for name, heading in _OTHER_MEASURES.items():
        if (found := _find(name, text)) and not _find("derived", rest := _without(text, found)):
            log = _find("log", rest)
            scale = (_base(log) or "log2") if log else heading.scale
            return heading._replace(scale=scale, label=_label(_without(rest, log)))
    return None


def _p_value(text: str, change: re.Match[str] | None) -> Heading | None:
    """`Ratio P-Value` is the p-value of a ratio."""
    log = None if change else _find("log p", text)
    rest = _label(_without(text, change or log))
    for pattern in ("padj", "p") if change else ("padj", "p", "bare"):
        if (found := _find(pattern, rest)) and not (change and len(found[0]) == 1):
            is_adjusted = pattern == "padj" or found[0].lower() == "q"
            scale = (_base(log) or "log10") if log else "linear"
            return Heading("padj" if is_adjusted else "p", scale, _label(_without(rest, found)), pattern != "bare")
    return None


def _change(text: str, change: re.Match[str]) -> Heading | None:
    rest = _without(text, change)
    if _find("derived", rest):
        return None
    log = change if change["log"] else _find("log", rest)
    rest = rest if log is change else _without(rest, log)
    size = _find("size", rest)
    kind: Kind = "size" if size or text.count("|") == 2 else "change"
    label = _label(_without(rest, size))
    if log is None:
        return Heading(kind, "linear" if _find("2^-ddCt", rest) else "auto", label)
    return _logarithm(kind, log, label)


def _logarithm(kind: Kind, log: re.Match[str], label: str) -> Heading:
    base = _base(log)
    usual: Scale = "auto" if log["lg"] else "log2"  # `lg` is log10 to some, and log2 to others.
    return Heading(kind, base or usual, label, is_sure=base is not None)


def names_a_change(headings: Sequence[str]) -> bool:
    return any(found and found.kind in ("change", "size") for found in map(classify, headings))


def _base(log: re.Match[str]) -> Scale | None:
    named = next(filter(None, (log[group] for group in ("natural", "base", "n", "two"))), "")
    return _BASES.get(named.lower())


def _without(text: str, found: re.Match[str] | None) -> str:
    if found is None:
        return text
    return f"{text[: found.start()].rstrip(_PUNCTUATION)} {text[found.end() :].lstrip(_PUNCTUATION)}".strip()


def _label(rest: str) -> str:
    label = " ".join(re.sub(r"\(\s*\)|\|", " ", rest).split()).strip(" :")
    is_wrapped = label[:1] == "(" and label.find(")") == len(label) - 1
    return label.strip("() ") if is_wrapped or label.count("(") != label.count(")") else label
