"""Checks of a network's reading against its values: the signs are signs, and none is left in another column."""

import re
from collections.abc import Sequence

from signcore.notes import sample
from signcore.read.networks.dialects import FLAGS, MODES, SIGNS
from signcore.read.networks.listing import Listing
from signcore.read.networks.relations import flagged_sign
from signcore.read.networks.sign_columns import NO_WEIGHT, Column, Words
from signcore.read.text.table import key

CHOOSE = "Choose with --network-columns SOURCE,SIGN,TARGET."
_PROVENANCE = re.compile(r"confidence|source|database|^db|pmid|pubmed|reference|curat|method|tissue|organism")
_SAY = "where SIGN is +, -, ? or drop"


def require_flags_for_inhibition(listing: Listing, flags: Sequence[Column]) -> None:
    """What does not activate may inhibit, or have no known sign."""
    if {flagged_sign(flag.name) for flag in flags} == {1}:
        words = " ".join(f"--relation '{word}=SIGN'" for word in sorted(flags[0].values))
        cause = f"{flags[0].name} marks the edges that activate, but nothing says whether the others inhibit."
        raise listing.source.error(cause, f"Say what each value means, with {words}, {_SAY}.")


def require_numbers_are_signs(listing: Listing, column: Column, words: Words) -> None:
    """Numbers are weights only if some are negative; else they are codes or scores."""
    source, heading = listing.source, column.title
    values = {value for value, _ in words.numbers.values()}
    if not values or min(values) < 0 or key(heading) in MODES or (values == {1} and key(heading) != "weight"):
        return
    odd = [word for word, (value, _) in words.numbers.items() if value != 1]
    has_words = len(words.meanings) > len(values)
    if not odd or (values <= {0, 1} and (key(heading) in ("weight", "regulation") or has_words)):
        source.warn(f"no {heading} is negative, so every edge activates. Are these scores, not signs?")
    elif len(values) <= 6 and all(value.is_integer() for value in values):
        remedy = f"Say what each means, as in --relation '{odd[0]}=SIGN', {_SAY}."
        raise source.error(f"{heading} holds codes, not signs: {sample(odd, 6)}.", remedy, words.numbers[odd[0]][1])
    else:
        cause = f"this network carries no signs: {heading} is never negative, so it is a score."
        remedy = "Add a column of signs or, if every edge does activate, pass --relation '*=+'."
        raise source.error(cause, remedy, words.numbers[odd[0]][1])


def require_no_inhibition_left_over(listing: Listing, used: Column, unused: Sequence[Column], edges: int) -> None:
    """A network with no inhibition, beside an unused column that splits its edges in two, has been misread.

    Where the signs are stated beyond doubt, and nothing in that column looks like one, a warning is enough.
    """
    if any(sign == -1 for _, _, sign in listing.edges):
        return
    are_bare_ones = bool(used.numbers) and key(used.name) not in (*MODES, "sign")
    for column in unused:
        has_signs = _has_inhibition(listing, column)
        if not (has_signs or _splits_in_two(listing, column, edges)):
            continue
        split = f"{column.title} ({sample((text[:30] for text in sorted(column.values)), 4)})"
        cause = f"by {used.title} no edge inhibits, but the unused {split} may hold the signs."
        is_evidence = "evidence" in key(column.name)  # Free text, which seldom is a code.
        if has_signs or (are_bare_ones and not is_evidence) or key(column.name) in SIGNS:
            raise listing.source.error(cause, CHOOSE)
        listing.source.warn(f"{cause} {CHOOSE}")


def _splits_in_two(listing: Listing, column: Column, edges: int) -> bool:
    """By values that may be codes for signs. Two edges differ in nearly any column, so there only a flag counts."""
    if len(column.values) != 2 or _PROVENANCE.search(key(column.name)):
        return False
    words = {word.lower() for word in column.values}
    if words <= FLAGS.keys():
        return True
    are_scores = any(not value.is_integer() for value in column.numbers)
    are_mechanisms = words == {"direct", "indirect"} or all(
        word in listing.relations and not listing.relations.sign(word) for word in words
    )
    return edges > 2 and not (are_scores or are_mechanisms)


def _has_inhibition(listing: Listing, column: Column) -> bool:
    if column.flagged:
        return column.has_tick if column.flagged == -1 else len(column.values) > 1
    if NO_WEIGHT.search(key(column.name)):
        return False
    if numbers := column.numbers:
        return min(numbers) < 0 <= max(numbers)
    is_dash_a_minus = "+" in column.values
    return any(listing.relations.sign(word) == -1 for word in column.values if word != "-" or is_dash_a_minus)
