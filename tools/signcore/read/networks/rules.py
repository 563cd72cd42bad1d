"""Logical models: BoolNet's rules and SBML-qual. Each literal of a rule is a signed edge; the logic itself is lost."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element

from signcore.model import Sign
from signcore.read.networks.documents import bracket_depth, xml_root
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.relations import Meaning, NoSign, joined
from signcore.read.text.table import cell

_INPUT_SIGNS: dict[str, Meaning] = {"positive": 1, "negative": -1, "dual": NoSign.EITHER}
_COMPARISONS = {"gt": 1, "geq": 1, "lt": -1, "leq": -1, "eq": 1, "neq": -1}


def read_boolnet(listing: Listing) -> Layout:
    import boolean

    algebra = boolean.BooleanAlgebra()
    for number, line in listing.source.content():
        cells = [part.strip() for part in line.partition("#")[0].split(",")]
        target, rule = cell(cells, 0), cell(cells, 1)
        if (target.lower(), rule.lower()) in (("targets", "factors"), ("targets", "functions")):
            continue
        listing.source.require_shallow(bracket_depth(rule), number)
        try:
            literals = list(_literals(algebra.parse(rule)))
        except (boolean.ParseError, TypeError, IndexError, AssertionError, RecursionError):
            remedy = "Write `target, rule`, with only names, !, &, | and brackets."
            raise listing.source.error(f"{line[:60]!r} is no plain Boolean rule.", remedy, number) from None
        listing.nodes.append(target)
        for name, sign in literals:
            listing.add(name, target, sign, number)
    return Layout("boolnet", "BoolNet rules")


def _literals(rule: Any) -> Iterator[tuple[str, Sign]]:
    pending = [(rule, 1)]
    for expression, sign in pending:
        if not expression.args:
            yield from ((str(name), sign) for name in expression.objects)
        pending += [(part, -sign if expression.operator == "~" else sign) for part in expression.args]


def read_sbml_qual(listing: Listing) -> Layout:
    root = xml_root(listing.source)
    species = list(root.iter("qualitativeSpecies"))
    if not species:
        cause = "this is SBML with reactions, which is not read; only SBML-qual is."
        raise listing.source.error(cause, "Convert it to SBML-qual, or export its influences as SIF.")
    names = {one.get("id", ""): one.get("name") or one.get("id", "") for one in species}
    if len(set(names.values())) < len(names):
        names = {id: id for id in names}
    listing.nodes += names.values()
    highest = {one.get("id", ""): one.get("maxLevel", "1") for one in species}
    for transition in root.iter("transition"):
        inputs = [(one.get("qualitativeSpecies", ""), one.get("sign", "")) for one in transition.iter("input")]
        outputs = [one.get("qualitativeSpecies", "") for one in transition.iter("output")]
        if missing := [id for id in (*dict(inputs), *outputs) if id not in names]:
            raise listing.source.error(f"a transition names the missing species {missing[0]!r}.", "Export it again.")
        found, targets = _signs_in_terms(transition, highest), [names[id] for id in outputs]
        for source, stated in inputs:  # A species may be listed once for each threshold, with differing signs.
            meaning = _INPUT_SIGNS.get(stated) or joined(found[source] or [NoSign.EITHER])
            listing.add_pairs([names[source]], targets, meaning)
    return Layout("sbml-qual", "SBML-qual")


def _signs_in_terms(transition: Element, highest: Mapping[str, str]) -> defaultdict[str, set[Meaning]]:
    """For inputs that state no sign. A term raises its target if its level is above the default."""
    default = next((term.get("resultLevel", "0") for term in transition.iter("defaultTerm")), "0")
    found: defaultdict[str, set[Meaning]] = defaultdict(set)
    for term in transition.iter("functionTerm"):
        pending = [(math, 1 if term.get("resultLevel", "1") > default else -1) for math in term]
        for element, sign in pending:
            operator = element[0].tag if element.tag == "apply" and len(element) else ""
            if operator in _COMPARISONS and len(element) == 3:
                name, meaning = _comparison(element, sign, highest)
                found[name].add(meaning)
            elif operator in ("", "and", "or", "not"):
                pending += [(part, -sign if operator == "not" else sign) for part in element]
            else:
                for variable in element.iter("ci"):
                    found[(variable.text or "").strip()].add(NoSign.EITHER)
    return found


def _comparison(element: Element, sign: Sign, highest: Mapping[str, str]) -> tuple[str, Meaning]:
    operator, left, right = element
    name, level = ((part.text or "").strip() for part in ((left, right) if left.tag == "ci" else (right, left)))
    if operator.tag in ("eq", "neq"):
        if level not in ("0", highest.get(name)):  # A middle level is reached from below and from above.
            return name, NoSign.EITHER
        is_reversed = level == "0"
    else:
        is_reversed = left.tag != "ci"
    effect = sign * _COMPARISONS[operator.tag]
    return name, -effect if is_reversed else effect
