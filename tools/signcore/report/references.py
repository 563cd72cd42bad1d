"""An edge's references, short enough for a page."""

import re
from typing import NamedTuple

from signcore.read.networks.references import BY_DEFAULT

_MOST_OF_A_KIND = 3
# A short number may be a year or a footnote, unless its prefix vouches for it.
_VOUCHED = r"#?(?:pmid|pubmed|collectri|trrust|signor)(?:: ?| )?([1-9][0-9]{0,7})"
# OmniPath puts these before PubMed ids. After any other prefix, a number may be that database's own.
_RESOURCES = """ACSN Adhesome AlzPathway ARN Baccin BEL BioGRID CA1 CancerCellMap CellChatDB Cellinker CellTalkDB
    CollecTRI connectomeDB CytReg dbPTM DEPOD DIP DOMINO DoRothEA ELM ExTRI GEREDB GOA Guide2Pharma HPMR HPRD HTRI
    ICELLNET InnateDB IntAct iPTMnet KEA Lit-BM LRdb Macrophage MPPI NetPath NTNU ORegAnno Pavlidis PAZAR phosphoELM
    PhosphoSite ProtMapper scConnect SignaLink SIGNOR SPIKE TFactS TRIP TRRUST""".split()
_LONG = rf"(?:(?:{'|'.join(_RESOURCES)})[\w.-]*:)?([1-9][0-9]{{4,7}})"
_PUBMED_ID = re.compile(f"{_VOUCHED}|{_LONG}", re.ASCII | re.IGNORECASE)


class Shortened(NamedTuple):
    is_default: bool
    pubmed_ids: list[str]
    texts: list[str]
    left_out: int


def shortened(references: str) -> Shortened:
    """A paper that several resources cite counts once."""
    matches = {one: _PUBMED_ID.fullmatch(one) for one in references.split(";") if one}
    ids = list(dict.fromkeys(match[1] or match[2] for match in matches.values() if match))
    texts = [one for one, match in matches.items() if not match and one != BY_DEFAULT]
    left_out = len(ids[_MOST_OF_A_KIND:]) + len(texts[_MOST_OF_A_KIND:])
    return Shortened(BY_DEFAULT in matches, ids[:_MOST_OF_A_KIND], texts[:_MOST_OF_A_KIND], left_out)
