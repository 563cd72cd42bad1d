"""The public experiments whose cause is known."""

import csv
from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import signcore
from signcore import Network, Profile


@dataclass
class Collection:
    title: str
    files: list[Path]
    network: Network
    profiles: list[Profile]
    causes: dict[str, list[tuple[str, int]]]
    """Any of an experiment's regulators is right."""
    studies: dict[str, str] = field(default_factory=dict)
    """What is resampled: the study, or else the perturbed gene."""
    least_targets: int = 3

    def part(self, title: str, names: Container[str]) -> "Collection":
        kept = [(path, one) for path, one in zip(self.files, self.profiles, strict=True) if one.name in names]
        return replace(self, title=title, files=[path for path, _ in kept], profiles=[one for _, one in kept])


def load(title: str, network: Path, folder: Path, truth: Path | None = None) -> Collection:
    files = sorted(folder.iterdir())
    analyses = list(signcore.analyse_all(network, files).values())
    found = Collection(title, files, analyses[0].network, [one.profile for one in analyses], {})
    for row in _rows(truth) if truth else ():
        found.causes.setdefault(row["experiment"], []).append((row["regulator"], 1 if row["sign"] == "+" else -1))
        found.studies[row["experiment"]] = row.get("study", row["regulator"])
    return found


def _rows(table: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t"))


@dataclass
class Data:
    """Each collection is read when it is first used."""

    folder: Path

    @property
    def collectri(self) -> Path:
        return self.folder / "human/collectri.csv"

    @property
    def regulondb(self) -> Path:
        return self.folder / "ecoli/Ecoli_2013.cif"

    def _known(self, title: str, name: str, network: Path | None = None) -> Collection:
        known = self.folder / "perturbations"
        return load(title, network or known / f"{name}_network.tsv", known / name, known / f"{name}_truth.tsv")

    @cached_property
    def human(self) -> Collection:
        return self._known("314 human", "human", self.collectri)

    @cached_property
    def knock_outs(self) -> Collection:
        return self._known("25 E. coli knock-outs", "ecoli", self.regulondb)

    @cached_property
    def whole_tables(self) -> list[Collection]:
        return [
            self._known("62 human knock-outs", "morphic", self.collectri),
            self._known("43 yeast deletions", "yeast_ko"),
            self._known("43 yeast inductions", "yeast_zev"),
            self.knock_outs,
        ]

    @cached_property
    def classic(self) -> list[Collection]:
        """All, the stimuli and the knock-downs. Five targets are ULM's default."""
        whole = replace(self._known("47 classic", "classic", self.collectri), least_targets=5)
        rows = _rows(self.folder / "perturbations/classic_truth.tsv")
        knocked = {row["experiment"] for row in rows if row["label"].startswith("authors")}
        stimuli = whole.causes.keys() - knocked
        return [
            whole,
            whole.part(f"of those, {len(stimuli)} stimuli", stimuli),
            whole.part(f"and {len(knocked)} knock-downs", knocked),
        ]

    @cached_property
    def untreated(self) -> Collection:
        own = load("42 with no treatment", self.collectri, self.folder / "perturbations/no_treatment")
        return replace(own, least_targets=5)

    @cached_property
    def conditions(self) -> Collection:
        return load("105 E. coli conditions", self.regulondb, self.folder / "ecoli/profiles")

    @cached_property
    def precise(self) -> Collection:
        table = self.folder / "ecoli/precise_lfc.tsv.gz"
        analyses = list(signcore.analyse_all(self.regulondb, table, scale="log2").values())
        return Collection(
            "146 E. coli comparisons", [table], analyses[0].network, [one.profile for one in analyses], {}
        )


def signed_edges(network: Network) -> list[signcore.Edge]:
    return [edge for edge in network.edges if edge.sign and edge.source != edge.target]


def with_signs(network: Network, signs: dict[tuple[str, str], int | None]) -> Network:
    return Network.from_edges(((a, b, signs.get((a, b), sign)) for a, b, sign in network.edges), nodes=network.nodes)


def operons(network: Network) -> list[list[str]]:
    """The genes with the same regulators, signs and first three letters."""
    found: dict[object, list[str]] = {}
    for gene in network.nodes:
        found.setdefault((frozenset(network.regulators[gene].items()), gene[:3]), []).append(gene)
    return list(found.values())
