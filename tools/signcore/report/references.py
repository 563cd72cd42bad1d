"""An edge's references, short enough for a page."""

import re
from typing import NamedTuple

from signcore.read.networks.references import BY_DEFAULT

_MOST_OF_A_KIND = 3
# A short number may be a year or a footnote, unless its prefix vouches for it. OmniPath's prefixes are its resources.
_VOUCHED = r"#?(?:pmid|pubmed|collectri|trrust|signor)(?:: ?| )?([1-9][0-9]{0,7})"
_OTHER_IDS = r"doi|pmc|nbk|isbn|issn|arxiv|biorxiv|omim|go:|eco:|chebi|entrez|gene|taxid|score|javascript|data:"
_LONG = rf"(?:(?!{_OTHER_IDS})[a-z][\w.-]*:)?([1-9][0-9]{{4,7}})"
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
