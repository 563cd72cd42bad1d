"""The words that networks use for an edge's sign."""

import re
from collections.abc import Iterable, Mapping
from enum import Enum
from typing import NamedTuple, TypeAlias

from signcore.errors import InputError
from signcore.model import Sign
from signcore.notes import counted, sample
from signcore.read.text.names import plain_minus
from signcore.read.text.source import Source
from signcore.read.text.table import key


class NoSign(Enum):
    """What a relation means, if not that it activates or inhibits."""

    EITHER = "it acts both ways"
    UNSTATED = "it regulates, and another row may give the sign"
    UNDIRECTED = "neither partner is known to act on the other"
    NO_REGULATION = "it is no edge"


class Arrows(NamedTuple):
    """A relation that points backwards, or both ways."""

    forward: Sign | NoSign
    backward: Sign | NoSign


Meaning: TypeAlias = Sign | NoSign | Arrows

_SYMBOLS: dict[str, Meaning] = {
    **dict.fromkeys(("1", "+1", "1.0", "1,0", "+", "->", "-->", "→"), 1),
    **dict.fromkeys(("-1", "-1.0", "-1,0", "-", "-|", "--|", "⊣"), -1),
    **dict.fromkeys(("+-", "-+", "+/-", "-/+", "±", "+?", "-?"), NoSign.EITHER),
    **dict.fromkeys(("--", "---"), NoSign.UNDIRECTED),
    "?": NoSign.UNSTATED,
}
_ZEROS = ("0", "0.0")
_ARROWS = re.compile(r"([<|])-+([>|]?)")
_HEADS: dict[str, Sign | NoSign] = {"<": 1, ">": 1, "|": -1, "": NoSign.NO_REGULATION}
KEGG_SUBTYPES: dict[str, Meaning] = {
    **dict.fromkeys(("activation", "expression"), 1),
    **dict.fromkeys(("inhibition", "repression"), -1),
    **dict.fromkeys(("compound", "hidden compound", "indirect", "indirect effect", "state change"), NoSign.UNSTATED),
    **dict.fromkeys(("missing", "phosphorylation", "dephosphorylation", "glycosylation"), NoSign.UNSTATED),
    **dict.fromkeys(("ubiquitination", "ubiquination", "methylation"), NoSign.UNSTATED),
    **dict.fromkeys(("binding/association", "dissociation"), NoSign.UNDIRECTED),
    "missing interaction": NoSign.NO_REGULATION,
}
_ACTIVATING = """activate activates activated activation activator activating induces induced induction inducer
    stimulates stimulated stimulation promotes positive positively up increases increase upregulate upregulates
    upregulated upregulation plus activatory stimulatory excitatory"""
_INHIBITING = """inhibit inhibits inhibited inhibition inhibitor inhibiting repress represses repressed repression
    repressor repressing suppresses suppressed suppression negative negatively down decreases decrease downregulate
    downregulates downregulated downregulation minus inhibitory repressive"""
_UNSTATED = """unknown unsigned pd pr rc cr pm mp regulates regulation formcomplex controlsexpressionof
    controlsstatechangeof controlsphosphorylationof controlstransportof controlsproductionof controlstransportofchemical
    chemicalaffects usedtoproduce phosphorylates dephosphorylates phosphorylation dephosphorylation ubiquitination"""
_UNDIRECTED = """pp ppi gl binds binding bindsto interacts interactswith incomplexwith neighborof reactswith association
    physicalassociation directinteraction coexpression coexpressed complex undirected proteinproteininteraction
    proteinproteininteractions"""
_SIGNED: dict[str, Sign] = {**dict.fromkeys(_ACTIVATING.split(), 1), **dict.fromkeys(_INHIBITING.split(), -1)}
_WORDS: dict[str, Meaning] = {
    **_SIGNED,
    **dict.fromkeys(("dual", "both", "ambiguous"), NoSign.EITHER),
    **dict.fromkeys(_UNSTATED.split(), NoSign.UNSTATED),
    **dict.fromkeys(_UNDIRECTED.split(), NoSign.UNDIRECTED),
    **dict.fromkeys(("ecrel", "catalysisprecedes"), NoSign.NO_REGULATION),  # The enzymes of successive reactions.
    "consumptioncontrolledby": Arrows(NoSign.NO_REGULATION, NoSign.UNSTATED),
}
# Words that leave the sign of a phrase alone. Any other, such as `not` or `anti`, makes it unknown to us.
_FILLERS = """regulates regulated regulation regulator autoregulation transcription transcriptional transcriptionally
    translation translational expression activity quantity amount gene of direct directly indirect indirectly by
    auto""".split()
_SHORT_FLAGS: dict[str, Sign] = {"stim": 1, "activ": 1, "act": 1, "inhib": -1, "inh": -1, "repr": -1}
_FLAG_FILLERS = "is has consensus flag edge effect interaction regulation".split()


def joined(meanings: Iterable[Meaning]) -> Sign | NoSign:
    """What several words on one edge say together: phosphorylation with inhibition is inhibition."""
    found = set(meanings)
    if NoSign.NO_REGULATION in found:
        return NoSign.NO_REGULATION
    if NoSign.EITHER in found or {1, -1} <= found:
        return NoSign.EITHER
    if found == {NoSign.UNDIRECTED}:
        return NoSign.UNDIRECTED
    return next((sign for sign in (1, -1) if sign in found), NoSign.UNSTATED)


def words_of(text: str) -> list[str]:
    return re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def flagged_sign(heading: str) -> Sign | None:
    """The sign that a heading such as `is_inhibitory` asks about."""
    words = [word for word in words_of(heading) if word not in _FLAG_FILLERS]
    word = "".join(words).removeprefix("is")
    return _SIGNED.get(word) or _SHORT_FLAGS.get(word)


def _phrase(text: str) -> Meaning:
    """`transcriptional activation`, `negative autoregulation`, `inhibited by`. Raises KeyError for others."""
    words = words_of(text)
    if words and words[0] == "is" and words[-1] == "by":
        del words[0]
    signed = [word for word in words if word not in _FILLERS]
    if len(signed) != 1:
        raise KeyError(text)
    return Arrows(NoSign.NO_REGULATION, _SIGNED[signed[0]]) if words[-1] == "by" else _SIGNED[signed[0]]


class Relations:
    """Looks words up, and remembers those that it does not know so that one error can list them all."""

    def __init__(self, extra: Mapping[str, str]) -> None:
        self._extra: dict[str, Meaning] = {}
        for word, sign in extra.items():
            if sign != "drop" and plain_minus(sign) not in _SYMBOLS:
                raise InputError(f"the relation {word!r} cannot mean {sign!r}.", "Give +, -, ? or drop.")
            self._extra[word.casefold()] = (
                NoSign.EITHER if sign == "?" else _SYMBOLS.get(plain_minus(sign), NoSign.NO_REGULATION)
            )
        self.own: Mapping[str, Meaning] = {}
        """The codes of the file's dialect."""
        self._seen: dict[str, Meaning] = {}
        self._unknown: dict[str, int | None] = {}

    def __contains__(self, word: str) -> bool:
        try:
            self._look_up(word)
        except KeyError:
            return False
        return True

    def overrides(self, word: str) -> bool:
        return word.casefold() in self._extra

    def sign(self, word: str) -> Sign | None:
        """The sign that a word gives, whichever way it points."""
        meaning = self._look_up(word) if word in self else None
        if isinstance(meaning, Arrows):
            meaning = meaning.backward
        return meaning if isinstance(meaning, int) else None

    def settle_dash(self, column: Iterable[str]) -> None:
        """Among arrows, a bare `-` is a line without a head, not a minus."""
        words = {plain_minus(word) for word in column if not self.overrides(word)}
        if "-" in words and "+" not in words and any(re.fullmatch(r"[<|]-+[>|]?|-+[>|]", word) for word in words):
            self.own = {"-": NoSign.UNDIRECTED, **self.own}

    def meaning(self, word: str, line: int | None) -> Meaning:
        if word not in self._seen:
            try:
                self._seen[word] = self._look_up(word)
            except KeyError:
                self._seen[word] = self._extra.get("*", NoSign.UNSTATED)
                if "*" not in self._extra:
                    self._unknown[word] = line
        return self._seen[word]

    def require_all_known(self, source: Source, columns_given: bool) -> None:
        if -1 in self._seen.values():  # Without a -1, 0 may be the code for inhibition.
            self._unknown = {word: line for word, line in self._unknown.items() if word not in _ZEROS}
        if self._unknown:
            first, line = next(iter(self._unknown.items()))
            words = sample((repr(word[:40]) for word in self._unknown), 12)
            advised = f"{first[:200]}=SIGN"
            hint = "" if columns_given else " If these are no relations, choose the columns with --network-columns."
            raise source.error(
                f"{counted(len(self._unknown), 'relation')} not recognised: {words}.",
                f"Say what each means, as in --relation {advised!r}, where SIGN is +, -, ? or drop.{hint}",
                line,
            )

    def _look_up(self, word: str) -> Meaning:
        if self.overrides(word):
            return self._extra[word.casefold()]
        if (symbol := plain_minus(word).lstrip("'").lower()) in self.own:
            return self.own[symbol]
        if symbol in _SYMBOLS:
            return _SYMBOLS[symbol]
        if arrows := _ARROWS.fullmatch(symbol):
            return Arrows(_HEADS[arrows[2]], _HEADS[arrows[1]])
        if key(word).startswith(("upregulates", "downregulates")):  # SIGNOR adds "quantity by expression".
            return 1 if key(word).startswith("up") else -1
        if word.lower().startswith("process("):  # As graphite writes KEGG's subtypes.
            parts = (part.strip().removeprefix("process(").removesuffix(")") for part in word.lower().split(";"))
            return joined(KEGG_SUBTYPES[part] for part in parts)
        if word.startswith(("!", "-")):
            raise KeyError(word)
        return _WORDS[key(word)] if key(word) in _WORDS else _phrase(word)
