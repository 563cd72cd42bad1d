"""Advice is written for the command line. On a page that Galaxy makes, it names the tools and fields of its forms."""

import os
import re
from functools import cache
from xml.etree import ElementTree

from markupsafe import Markup

_PHRASES = {
    r"--id-map get:genes-(\w+)": r"“Gene names from this server's list” (\1; or fetch them with `signcore get`)",
    r"(?<=\s)get:(\w[\w-]*)": r"\1 from `signcore get`",
    r"a second --id-map": "--id-map",
    r"`(signcore \w+) --network`": r"`\1` with a network",
    r"`(signcore \w+) ([^`]+)`": r"`\1` with \2",
    r"`(signcore \w+)`": r"the tool “\1”",
    r"(?:Rei|I)nstall (?=pygraphviz|DejaVu)": "Ask an administrator to install ",
}


def advice(text: str) -> str:
    if not (form := os.environ.get("SIGNCORE_GALAXY_FORM")):
        return text
    for phrase, in_galaxy in _PHRASES.items():
        text = re.sub(phrase, in_galaxy, text)
    fields = _fields(form)
    longest_first = "|".join(map(re.escape, sorted(fields, key=len, reverse=True)))
    text = re.sub(rf"(?<![\w-])(?:{longest_first})(?![\w-])", lambda found: fields[found[0]], text)
    return re.sub(r"(?<=\. )the tool", "The tool", text)


def command(text: str) -> str:
    """For a command with which a template's own sentence goes on."""
    worded = advice(f"`{text}`")
    return Markup("<code>{}</code>").format(text) if worded == f"`{text}`" else worded


@cache
def _fields(form: str) -> dict[str, str]:
    """The wrappers' own labels, for each flag and for each flag with one of its choices."""
    fields = {}
    for field in ElementTree.parse(form).iterfind(".//*[@argument]"):
        flag, label = field.attrib["argument"], field.get("label")
        fields[flag] = f"“{label}”"
        fields |= {f"{flag} {option.get('value')}": f"“{label}: {option.text}”" for option in field.iter("option")}
    return fields
