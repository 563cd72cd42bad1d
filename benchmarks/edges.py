"""How many hidden edges come back among the best hundred, from `extend` and from simpler methods."""

import random
from collections import Counter
from collections.abc import Sequence
from statistics import mean

import numpy as np

import signcore
from experiments import Data, operons, signed_edges
from measure import Rows
from signcore import Edge, Network, Profile

_LISTED = 100
_TRIALS = 10
_TREES = 50


def without_a_tenth(network: Network, rng: random.Random) -> tuple[Network, set[Edge]]:
    """A regulator's edges to one operon are hidden together."""
    operon_of = {gene: number for number, genes in enumerate(operons(network)) for gene in genes}
    units = sorted({(edge.source, operon_of[edge.target]) for edge in signed_edges(network)})
    chosen = set(rng.sample(units, len(units) // 10))
    hidden = {edge for edge in signed_edges(network) if (edge.source, operon_of[edge.target]) in chosen}
    return Network.from_edges((edge for edge in network.edges if edge not in hidden), nodes=network.nodes), hidden


class Baselines:
    """Each gives a signed score by regulator and gene."""

    def __init__(self, network: Network, profiles: Sequence[Profile]) -> None:
        import pandas as pd

        table = pd.DataFrame([dict(one.values or one.signs) for one in profiles]).fillna(0.0).T
        self._table = table[table.std(axis=1) > 0].astype(np.float32)
        self._genes, self._sources = list(self._table.index), sorted({edge.source for edge in network.edges})

    def _correlations(self, of_sources: np.ndarray) -> np.ndarray:
        rows = (own - own.mean(axis=1, keepdims=True) for own in (of_sources, self._table.to_numpy()))
        sources, genes = (own / (np.linalg.norm(own, axis=1, keepdims=True) + 1e-9) for own in rows)
        return sources @ genes.T

    def by_mrna(self) -> np.ndarray:
        return self._correlations(self._table.reindex(self._sources).fillna(0.0).to_numpy())

    def by_targets(self, known: Network) -> np.ndarray:
        sums = np.zeros((len(self._sources), self._table.shape[1]))
        rows, columns = ({name: n for n, name in enumerate(names)} for names in (self._sources, self._genes))
        values = self._table.to_numpy()
        for source, target, sign in signed_edges(known):
            if target in columns:
                sums[rows[source]] += sign * values[columns[target]]
        return self._correlations(sums)

    def without_data(self, known: Network) -> np.ndarray:
        """The source's targets times the target's regulators, with the source's usual sign."""
        edges = [edge for edge in known.edges if edge.source != edge.target]
        targets, regulators = Counter(edge.source for edge in edges), Counter(edge.target for edge in edges)
        signs = Counter((edge.source, edge.sign) for edge in edges)
        of_sources = [targets[name] * (1 if signs[name, 1] >= signs[name, -1] else -1) for name in self._sources]
        return np.outer(of_sources, [regulators[gene] for gene in self._genes])

    def by_forest(self) -> np.ndarray:
        """As in GENIE3: a forest for each gene, on the regulators' mRNA. The sign is that of their correlation."""
        from joblib import Parallel, delayed

        mrna = self._table.reindex(self._sources).fillna(0.0).to_numpy().T
        tasks = (
            delayed(_importances)(np.where(np.array(self._sources) == gene, 0, mrna), row / row.std())
            for gene, row in zip(self._genes, self._table.to_numpy(), strict=True)
        )
        return np.array(Parallel(n_jobs=2)(tasks)).T * np.sign(self.by_mrna())

    def best(self, scores: np.ndarray, known: Network) -> set[tuple[str, str, int]]:
        found = set()
        order = np.argsort(-np.abs(scores), axis=None)
        for row, column in (divmod(int(cell), len(self._genes)) for cell in order):
            source, target = self._sources[row], self._genes[column]
            if source != target and source not in known.regulators.get(target, ()):
                found.add((source, target, int(np.sign(scores[row, column]))))
            if len(found) == _LISTED:
                break
        return found


def _importances(regulators: np.ndarray, gene: np.ndarray) -> np.ndarray:
    from sklearn.ensemble import RandomForestRegressor

    return RandomForestRegressor(_TREES, max_features="sqrt", random_state=0).fit(regulators, gene).feature_importances_


def hidden_edges(data: Data, rng: random.Random) -> Rows:
    precise = data.precise
    genes = list(precise.profiles[0].values)
    noise = [
        Profile(one.name, values=dict(zip(rng.sample(genes, len(genes)), one.values.values(), strict=False)))
        for one in precise.profiles
    ]
    cases = [
        (precise.title, precise.network, precise.profiles, _TRIALS),
        ("their signs alone", precise.network, [Profile(one.name, one.signs) for one in precise.profiles], _TRIALS),
        ("their genes shuffled", precise.network, noise, _TRIALS),
        (data.human.title, data.human.network, data.human.profiles, 3),
    ]
    for title, network, profiles, trials in cases:
        baselines = Baselines(network, profiles)
        fixed = [baselines.by_mrna(), *([baselines.by_forest()] if profiles is precise.profiles else [])]
        counts = []
        for known, hidden in (without_a_tenth(network, rng) for _ in range(trials)):
            proposed = {edge[:3] for edge in signcore.propose_edges(known, profiles, top=_LISTED)}
            by_method = baselines.without_data(known), baselines.by_targets(known), *fixed
            others = (baselines.best(scores, known) for scores in by_method)
            counts.append([len(hidden & listed) for listed in (proposed, *others)])
        cells = [f"{mean(own):.1f} ({min(own)} to {max(own)})" for own in zip(*counts, strict=True)]
        test = signcore.propose_edges(network, profiles).test
        verdict = "passed" if test.passed else "failed"
        yield title, *cells, *[""] * (5 - len(cells)), f"{test.found:.1f} against {test.by_chance:.1f}: {verdict}"
