"""The proposals as JSON, with all that the page needs: `extend` writes it, and `compare` reads it back."""

import json
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from signcore.evidence.proposals import Course, Extension, ProposedEdge
from signcore.evidence.self_test import SelfTest
from signcore.read.text.opening import read_source
from signcore.read.text.source import Source, StrPath

_FORMAT, _VERSION = "signcore proposals", 1
_REMEDY = "Pass the file that `signcore extend --details` wrote."
_LARGEST = 1e100
_ONE_LINE = re.compile("[^\t\r\n\ud800-\udfff]+")


def details_json(extension: Extension) -> str:
    content = {
        "format": _FORMAT,
        "format_version": _VERSION,
        "reason": extension.reason,
        "self_test": extension.test_figures,
        "data_sets": extension.data_sets,
        "edges": [edge._asdict() for edge in extension.edges],
        "courses": [course._asdict() for course in extension.courses],
        "known": {source: dict(sorted(targets.items())) for source, targets in extension.known.items()},
    }
    return json.dumps(content, indent=1) + "\n"


class _Rule(NamedTuple):
    wanted: str
    holds: Callable[[Any], bool]


def _or_null(rule: _Rule) -> _Rule:
    return _Rule(f"{rule.wanted} or null", lambda value: value is None or rule.holds(value))


def _list_of(wanted: str, rule: _Rule) -> _Rule:
    return _Rule(f"a list of {wanted}", lambda value: isinstance(value, list) and all(map(rule.holds, value)))


def _by_name(wanted: str, rule: _Rule) -> _Rule:
    def holds(value: Any) -> bool:
        return isinstance(value, dict) and all(_TEXT.holds(name) and rule.holds(own) for name, own in value.items())

    return _Rule(f"{wanted} by name", holds)


_TEXT = _Rule("a line of text", lambda value: isinstance(value, str) and bool(_ONE_LINE.fullmatch(value)))
_NUMBER = _Rule("a number", lambda value: type(value) in (int, float) and abs(value) < _LARGEST)
_AMOUNT = _Rule("a number from 0 up", lambda value: _NUMBER.holds(value) and value >= 0)
_COUNT = _Rule("a count", lambda value: type(value) is int and _AMOUNT.holds(value))
_SIGN = _Rule("1 or -1", lambda value: type(value) is int and value in (1, -1))
_FLAG = _Rule("true or false", lambda value: isinstance(value, bool))
_OBJECT = _Rule("an object", lambda value: isinstance(value, dict))
_NAMES, _NUMBERS, _OBJECTS = _list_of("names", _TEXT), _list_of("numbers", _NUMBER), _list_of("objects", _OBJECT)

_WHOLE = {
    "reason": _or_null(_TEXT),
    "self_test": _or_null(_OBJECT),
    "data_sets": _NAMES,
    "edges": _OBJECTS,
    "courses": _OBJECTS,
    "known": _by_name("signed targets", _by_name("signs", _or_null(_SIGN))),
}
_TEST = {"hidden": _AMOUNT, "listed": _AMOUNT, "found": _AMOUNT, "by_chance": _AMOUNT, "passed": _FLAG}
_ENDS = {"source": _TEXT, "target": _TEXT}
_EDGE = {**_ENDS, "sign": _SIGN, "score": _AMOUNT, "like": _NAMES, "conflicts": _COUNT, "group": _or_null(_TEXT)}
_COURSE = {**_ENDS, "activities": _NUMBERS, "values": _NUMBERS}


def read_details(path: StrPath) -> Extension:
    """The file may have been edited, so nothing in it is taken on trust."""
    source = read_source(path)

    def fields(record: Mapping[str, Any], rules: Mapping[str, _Rule], whose: str) -> dict[str, Any]:
        for key, rule in rules.items():
            if key not in record or not rule.holds(record[key]):
                raise source.error(f"`{key}` of {whose} must be {rule.wanted}.", _REMEDY)
        return {key: tuple(record[key]) if isinstance(record[key], list) else record[key] for key in rules}

    whole = fields(_content(source), _WHOLE, "the file")
    test, without_data = None, None
    if (figures := whole["self_test"]) is not None:
        test = SelfTest(**fields(figures, _TEST, "the self-test"))
        if "without_data" in figures:  # Files of 0.3 lack it.
            without_data = fields(figures, {"without_data": _AMOUNT}, "the self-test")["without_data"]
    edges = tuple(ProposedEdge(**fields(one, _EDGE, f"edge {n}")) for n, one in enumerate(whole["edges"], 1))
    courses = tuple(Course(**fields(one, _COURSE, f"course {n}")) for n, one in enumerate(whole["courses"], 1))
    extension = Extension(edges, test, whole["reason"], whole["data_sets"], courses, whole["known"], without_data)
    if cause := _contradiction(extension):
        raise source.error(cause, _REMEDY)
    return extension


def _content(source: Source) -> dict[str, Any]:
    try:
        content = json.loads("\n".join(source.lines))
    except (ValueError, RecursionError) as error:
        raise source.error("this is not valid JSON.", _REMEDY, getattr(error, "lineno", None)) from None
    if not isinstance(content, dict) or content.get("format") != _FORMAT:
        raise source.error("it holds no proposals.", _REMEDY)
    if content.get("format_version") != _VERSION:
        raise source.error(f"its format_version is not {_VERSION}.", "Read it with the signcore that wrote it.")
    return content


def _contradiction(extension: Extension) -> str | None:
    if extension.reason:
        return "it has proposals, and a reason why there are none." if extension.edges or extension.courses else None
    if not (extension.test and extension.test.passed):
        return "it has neither a self-test that passed, nor a reason why nothing is proposed."
    for source, target, _, _, like, *_ in extension:
        if source not in extension.known or not extension.known[source].keys() >= set(like):
            return f"`known` lacks targets of {source} that {target} is like."
    for source, target, activities, values in extension.courses:
        if not 0 < len(extension.data_sets) == len(activities) == len(values):
            return f"the course of {source} and {target} does not have one point for each data set."
    return None
