"""The edge tables of known databases and tools, and the headings of all others."""

from collections.abc import Mapping
from typing import NamedTuple

from signcore.read.networks.relations import Meaning, NoSign
from signcore.read.text.table import Header

DIRECTIONS = "isdirected directed isdirectional directional direction directionality orientation".split()
DIRECTIONS += ["edgedirection", "interactiondirection"]
REVERSALS = ("reversed", "isreversed")
FLAGS = {
    **dict.fromkeys(("1", "1.0", "true", "t", "yes", "y"), True),
    **dict.fromkeys(("0", "0.0", "false", "f", "no", "n"), False),
}
WAYS = {
    **{word: "forward" if flag else "none" for word, flag in FLAGS.items()},
    **dict.fromkeys(("", "forward", "directed", "->", "-->", ">", "→", "a->b", "ab"), "forward"),
    **dict.fromkeys(("reverse", "reversed", "backward", "<-", "<--", "<", "←", "b->a", "ba"), "backward"),
    **dict.fromkeys(("both", "bidirectional", "<->", "<-->", "↔"), "both"),
    **dict.fromkeys(("none", "undirected", "-", "--"), "none"),
}
_BLANK, _BARE_LINE = {"": NoSign.UNSTATED}, {"-": NoSign.UNDIRECTED}
_PC_NODES = "PARTICIPANT\tPARTICIPANT_TYPE"
_IPA_CODES = dict.fromkeys(("expression", "transcription", "protein-dna interactions"), NoSign.UNSTATED)


class Dialect(NamedTuple):
    """Headings are matched without case and punctuation."""

    name: str
    marks: str
    """The headings that tell it from others, besides those of `sign` and `ends`."""
    sign: str = ""
    ends: str = ""
    """The headings of source and target, if they are not among the usual ones."""
    codes: Mapping[str, Meaning] = {}
    forward: str = ""
    """A flag that is false in the rows which only repeat an edge from its other end."""
    annotation: str = ""
    """Words that say whether an arrow's head is meant as a sign."""
    last_line: str = ""
    """How the line begins that ends the edges."""
    is_exact: bool = False
    """The marks are the whole header, as it is spelt."""

    def fits(self, header: Header) -> bool:
        if self.is_exact:
            return header.names == self.marks.split()
        return None not in map(header.find, f"{self.marks} {self.sign} {self.ends}".split())


GENERAL = Dialect("edge table", "")
DIALECTS = (
    Dialect("RACIPE", "Source Target Type", "type", codes={"1": 1, "2": -1}, is_exact=True),
    Dialect("Reactome FI", "gene1 gene2 annotation", "direction", codes=_BARE_LINE, annotation="annotation"),
    Dialect("STRING actions", "itemida itemidb aisacting", "action", codes=_BLANK, forward="aisacting"),
    Dialect("SIGNOR", "", "effect", "entitya entityb", _BLANK),
    Dialect("OmniPath", "isstimulation isinhibition"),
    Dialect("pySCENIC", "tf target importance", "regulation"),
    Dialect("Pathway Commons", "participanta participantb", "interactiontype", last_line=_PC_NODES),
    Dialect("RegulonDB", "2regulatorname", "6function", codes=_BLANK),
    Dialect("CellOracle", "source target coefabs", "coefmean"),
    Dialect("INDRA", "", "stmttype", "aganame agbname"),
    Dialect("IPA", "", "relationshiptype", "frommolecules tomolecules", _IPA_CODES),
    Dialect("DoRothEA", "tf target", "mor"),
    Dialect("ARACNe", "regulator target likelihood", "moa"),
    Dialect("ARACNe3", "", "sccvalues", "regulatorvalues targetvalues"),
    Dialect("TRRUST", "tf target reference", "regulation"),
)
HEADERLESS = {(0, 1, 2): "SIF", (0, 2, 1): "TRRUST or RegulonDB", (1, 4, 3): "RegulonDB 10", (0, 8, 4): "SIGNOR's API"}
"""The columns of source, sign and target."""

# In order of preference: gene symbols win over other ids, and `source` may be a database beside a `tf`.
_OWN_SOURCES, _OWN_TARGETS = zip(*(one.ends.split() for one in DIALECTS if one.ends), strict=True)
SOURCES = f"""sourcegenesymbol 3regulatorgenename regulatorgenename {" ".join(_OWN_SOURCES)} sourcesymbol tfalias tf
    2regulatorname regulatorname regulator regulatedby isregulatedby officialsymbolinteractora regulatorygene
    regulatorgene transcriptionfactor tfname tfsymbol factor upstream sourcenode sourcegene sourcename from src node1
    gene1 genea participanta itemida protein1 tfid regulatorid source""".split()
TARGETS = f"""targetgenesymbol 5regulatedname 5regulatedgenename regulatedname regulatedgenename
    {" ".join(_OWN_TARGETS)} targetsymbol targetalias target targets targetgene targetnode targetname regulatedgene
    regulated downstream tg to node2 gene2 officialsymbolinteractorb geneb participantb itemidb protein2 dest targetid
    gene genename""".split()
MODES = ("mor", "moa", "tfmode", "modeofaction", "modeofregulation")
"""Numbers under these are signed, even if none is negative."""
SIGNS = """mor sign effect 6function regulation modeofregulation moa tfmode modeofaction action relation interaction
    function interactiontype relationship relationshiptype mode direction edge edgetype type regulates weight""".split()
NUMERIC_SIGNS = (*MODES, "weight", "regulation", "sign", "effect", "mode")
SIGNED_NUMBERS = (
    frozenset("r rho cor corr correlation pearson spearman pcc pcor coef coefficient beta".split()),
    frozenset("scc mode moa mor sign signed weight".split()),
)
"""Words in the heading of numbers whose sign is the edge's, the surer first."""
IDS_OF_SYMBOLS = {"sourcegenesymbol": "source", "targetgenesymbol": "target"}
IDS_OF_SYMBOLS |= {"tfalias": "tfid", "targetalias": "targetid"}


def dialect_of(header: Header) -> Dialect:
    return next((one for one in DIALECTS if one.fits(header)), GENERAL)
