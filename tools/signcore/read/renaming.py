"""Give each gene the name that the network has for it, or else its current symbol."""

from collections.abc import Iterable, Mapping, Sequence, Set

from signcore.found import Naming
from signcore.notes import counted, sample
from signcore.read.gene_tables import SEVERAL, GeneTable, Rank
from signcore.read.text.source import Source

_FEW_KNOWN = 0.2
_MOST_UNLISTED = 0.25
_MOST_UNLISTED_IN_A_RUN = 0.05
PROBES_REMEDY = "Add the platform's annotation as a second --id-map. If they are Entrez ids, pass"


class Renaming:
    def __init__(self, table: GeneTable, nodes: Set[str] = frozenset(), ignore_case: bool = False) -> None:
        self._table, self._nodes, self._ignore_case = table, nodes, ignore_case
        self._folded_nodes = set(map(str.casefold, nodes)) if ignore_case else set()
        # Per gene, its nodes. Those spelt as in the table come first, and among them the surest kind of name.
        self._nodes_of: dict[int, list[tuple[tuple[bool, Rank], str]]] = {}
        for node in nodes:
            if meaning := table.meaning(node, ignore_case):
                is_respelled = table.meaning(node) != meaning
                self._nodes_of.setdefault(meaning.gene, []).append(((is_respelled, meaning.rank), node))
        self._new_names: dict[str, str | None] = {}

    def gene(self, name: str) -> int | None:
        """The number of the one gene that a name means."""
        meaning = self._table.meaning(name, self._ignore_case)
        return meaning.gene if meaning and meaning.gene != SEVERAL else None

    def is_node(self, name: str) -> bool:
        return name in self._nodes or name.casefold() in self._folded_nodes

    def name(self, name: str) -> str:
        return self._new_name(name) or name

    def names(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(self.name, names)))

    def require_entrez_ids(self, names: Iterable[str], source: Source, how_to_insist: str) -> None:
        if doubt := self.doubt_of_entrez_ids(names):
            raise source.error(doubt, f"{PROBES_REMEDY} {how_to_insist}.")

    def doubt_of_entrez_ids(self, names: Iterable[str]) -> str | None:
        """By chance, many numbers of probes are Entrez ids too. Of true ones, nearly all are listed."""
        others = {name for name in names if not self.is_node(name)}
        numbers = list(filter(str.isdecimal, others))
        unlisted = sum(self.gene(number) is None for number in numbers)
        most = _MOST_UNLISTED_IN_A_RUN if _count_up(numbers) else _MOST_UNLISTED
        if 2 * len(numbers) > len(others) and unlisted > most * len(numbers):
            lack = f"{self._table.name} lacks {unlisted:,} of its {len(numbers):,} numbers"
            return f"{lack}, so they may be of probes, or of another species."
        return None

    def fits(self, name: str) -> bool:
        """Does it lead to a node or, with no network, to a gene?"""
        return self.is_node(self.name(name)) if self._nodes else self.gene(name) is not None

    def surer(self, id: str, symbol: str) -> str:
        """Of a row's two names. A symbol that is a node gives way only to the id of another gene."""
        if self.gene(id) is None:
            return symbol if symbol and not self.is_node(id) else id
        return symbol if self.is_node(symbol) and self.gene(symbol) in (None, self.gene(id)) else id

    def keep_apart(self, nodes: Set[str]) -> None:
        """Leave alone an alias that stands beside a surer name of its gene: it may be a complex or a family."""
        meanings = {node: meaning for node in nodes if (meaning := self._table.meaning(node))}
        named = {meaning.gene for meaning in meanings.values() if meaning.rank < Rank.ID}
        for node, meaning in meanings.items():
            if meaning.rank is Rank.ALIAS and meaning.gene in named:
                self._new_names[node] = None

    def is_settled(self, name: str) -> bool:
        return self.gene(name) is not None and self._new_name(name) is not None

    def note(self, names: Iterable[str], source: Source) -> Naming:
        """Count what becomes of these names."""
        new = {name: self._new_name(name) for name in dict.fromkeys(names)}
        table = self._table
        source.warnings.extend(table.warnings)
        if joined := self._joined_symbols(new):
            source.warn(
                f"symbols that are of one gene by {table.name} are joined, for {counted(len(joined), 'gene')} "
                f"({sample(joined)})."
            )
        unknown = [name for name in new if not table.meaning(name, self._ignore_case)]
        if len(new) - len(unknown) < _FEW_KNOWN * len(new):
            source.warn(
                f"{table.name} lacks {len(unknown):,} of its {counted(len(new), 'name')} ({sample(unknown)}). "
                "Check the species and the letter case. Probes need their platform's annotation as a second --id-map."
            )
        renamed = sum(own not in (None, name) for name, own in new.items())
        return Naming(renamed, list(new.values()).count(None), fetched=table.fetched)

    def _joined_symbols(self, new: Mapping[str, str | None]) -> list[str]:
        """Whoever wrote two symbols may have meant two genes. Ids are often several to a gene."""
        symbols: dict[str, list[str]] = {}
        for name, own in new.items():
            meaning = self._table.meaning(name, self._ignore_case)
            if own and meaning and meaning.rank is not Rank.ID:
                symbols.setdefault(own, []).append(name)
        return [" = ".join(names) for names in symbols.values() if len(names) > 1]

    def _new_name(self, name: str) -> str | None:
        """None if it is ambiguous."""
        if name not in self._new_names:
            self._new_names[name] = self._choose(name)
        return self._new_names[name]

    def _choose(self, name: str) -> str | None:
        meaning = self._table.meaning(name, self._ignore_case)
        if meaning and meaning.gene == SEVERAL:
            return None
        if not meaning or self.is_node(name):
            return name
        if nodes := self._nodes_of.get(meaning.gene):
            best = [node for order, node in nodes if order == min(nodes)[0]]
            return best[0] if len(best) == 1 else None
        symbol = self._table.symbols[meaning.gene]
        return symbol if self.gene(symbol) == meaning.gene else None  # Two genes may share one.


def _count_up(numbers: Sequence[str]) -> bool:
    """Many numbers with hardly a gap, as a platform gives its probes. Most low numbers are Entrez ids too."""
    values = list(map(float, numbers))
    return len(values) >= 100 and len(values) > 0.9 * (max(values) - min(values))
