"""Tell a network's format by its first lines."""

import re
from itertools import islice

from signcore.errors import InputError
from signcore.read.networks.arrow_lists import arrow_format
from signcore.read.networks.listing import Listing
from signcore.read.observations import is_obs
from signcore.read.text.source import Source

_OWN_SIF_LINE = re.compile(r"[^\t]+\t((1|-1|\?)\t[^\t]+)?")
# Possessive, so that nothing is tried twice.
_PROLOGUE = r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?:[^>\[]|\[.*?\])*+>)*+"
_XML_ROOT = re.compile(rf"{_PROLOGUE}<(?:[\w.-]++:)?(\w++)[\s/>]", re.DOTALL)
_XML_ROOTS = {"pathway": "kgml", "graphml": "graphml", "graph": "xgmml", "sbml": "sbml-qual"}
_OTHER_XML = {
    "RDF": "BioPAX",
    "Pathway": "GPML",
    "sbgn": "SBGN-ML",
    "gexf": "GEXF",
    "entrySet": "PSI-MI XML",
    "gxl": "GINML",
    "html": "a web page",
}
_OTHER_TEXTS = {
    "Graphviz DOT": r"(strict\s+)?(di)?graph\b[^\n{]*+\s*\{",
    "GML": r"(Creator[^\n]*\n(Version[^\n]*\n)?)?graph\s*\[",
    "Pajek": r"(?i)\*(vertices|network)\b",
    "BEL": r"SET DOCUMENT|DEFINE NAMESPACE|[pra]\([A-Z]+:",
    "PSI-MITAB": r"(uniprotkb|entrez gene/locuslink|intact):\S+\t\S+:",
    "GMT, which has gene sets but no signs": r"[^\t\n]+\t(https?://\S+|na)\t",
    "BooleanNet or MaBoSS rules": r"(\d+:\s*)?\w+\s*\*\s*=|(?i:node)\s+\w+\s*\{",
}


def detect(listing: Listing) -> str:
    source = listing.source
    lines = [source.lines[number - 1] for number, _ in islice(source.content(), 200)]
    if source.is_frame or all(map(_OWN_SIF_LINE.fullmatch, lines)):  # Whatever its names look like.
        return "table"
    if found := document_format(source):
        return found
    start, first = "\n".join(line.strip()[:5000] for line in lines), lines[0].strip()
    if other := next((name for name, pattern in _OTHER_TEXTS.items() if re.match(pattern, start)), None):
        raise _not_read(source, other)
    if re.match(r"(?i)targets\s*,\s*(factors|functions)", start):
        return "boolnet"
    if ("\t" not in first and is_obs(source)) or re.fullmatch(r"node\ssign(\sinput)?", first):
        raise source.error("this is a profile, not a network.", "Give the network first, then the profile.")
    if all(re.fullmatch(r"[\w.]+, ?[\w.!&|() ]+", line.strip()) for line in lines) and re.search("[!&|]", start):
        return "boolnet"
    return arrow_format(source, listing.relations) or "table"


def document_format(source: Source) -> str | None:
    """The format of XML or JSON. None for other text."""
    number, first = next(source.content(), (1, ""))
    if source.is_frame or not first.startswith(("<", "{", "[")):
        return None
    text = "\n".join(source.lines[number - 1 :])
    if re.match(r'\s*(\{\s*"|\[\s*[{\[])', text):
        return "json"
    if not (root := _XML_ROOT.match(text)):
        return None
    if root[1] in _XML_ROOTS:
        return _XML_ROOTS[root[1]]
    if root[1] in _OTHER_XML or first.startswith(("<?", "<!")):
        raise _not_read(source, _OTHER_XML.get(root[1], f"XML of the kind <{root[1]}>"))
    return None


def _not_read(source: Source, kind: str) -> InputError:
    return source.error(f"this is {kind}, which is not read.", "Export the network as SIF, with signs.")
