"""How well the perturbed regulator is ranked, beside decoupler's ULM."""

import random
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

import signcore
from experiments import Collection, Data, signed_edges
from measure import Rows
from signcore import Network

if TYPE_CHECKING:
    import pandas as pd

Scores = dict[str, tuple[float, int]]
"""By regulator: its score, and its way."""
_RESAMPLES = 2000


def by_signcore(data: Collection, use: str) -> Iterator[Scores]:
    for profile in data.profiles:
        ranking = signcore.rank_regulators(data.network, profile, use=use)
        yield {one.name: (one.score, one.sign) for one in ranking if one.targets >= data.least_targets}


def decoupler_ulm(
    matrix: "pd.DataFrame", network: Network, tmin: int = 3, **options: bool
) -> tuple["pd.DataFrame", "pd.DataFrame"]:
    """The scores and the adjusted p, by row of the matrix and regulator."""
    import decoupler
    import pandas as pd

    edges = pd.DataFrame(signed_edges(network), columns=["source", "target", "weight"])
    return decoupler.mt.ulm(matrix, edges, tmin=tmin, **options)


def by_ulm(data: Collection) -> Iterator[Scores]:
    for scores, _ in ulm_results(data):
        for _, row in scores.iterrows():
            yield {name: (abs(value), np.sign(value)) for name, value in row.items()}


def ulm_results(data: Collection) -> Iterator[tuple["pd.DataFrame", "pd.DataFrame"]]:
    """On the whole table, with its statistic or else its fold change. Where there are only signs, on those."""
    import pandas as pd

    if data.profiles[0].values:
        tables = (pd.read_csv(path, sep="\t", index_col=0) for path in data.files)
        columns = (table.get("stat", table["log2FoldChange"]).dropna() for table in tables)
        matrices = [column.groupby(level=0).mean().to_frame().T for column in columns]
    else:
        signs = pd.DataFrame([dict(one.signs) for one in data.profiles], index=[one.name for one in data.profiles])
        matrices = [signs.reindex(columns=data.network.nodes).fillna(0.0)]
    # At decoupler's defaults, but for the small networks, and for genes with no sign, which are its background.
    options = {} if data.least_targets == 5 else {"tmin": data.least_targets, "empty": False}
    return (decoupler_ulm(matrix, data.network, **{"tmin": 5} | options) for matrix in matrices)


def reciprocal_ranks(data: Collection, found: Iterator[Scores]) -> np.ndarray:
    """A wrong direction or no answer is a miss, and a tie counts against the method."""
    ranks = []
    for profile, scores in zip(data.profiles, found, strict=True):
        found_right = [
            scores[cause][0] for cause, way in data.causes[profile.name] if scores.get(cause, (0, 0))[1] == way
        ]
        ranks.append(1 / sum(score >= max(found_right) for score, _ in scores.values()) if found_right else 0)
    return np.array(ranks)


def ranks(data: Data, rng: random.Random) -> Rows:
    """Experiments of one study, or on one gene, are no independent trials, so the intervals resample those."""
    for own in (*data.classic, *data.whole_tables, data.human):
        ours, ulm = reciprocal_ranks(own, by_signcore(own, "auto")), reciprocal_ranks(own, by_ulm(own))
        genes = np.unique([own.studies[one.name] for one in own.profiles], return_inverse=True)[1]
        count = genes.max() + 1
        draws = np.random.default_rng(rng.getrandbits(32)).multinomial(count, [1 / count] * count, _RESAMPLES)[:, genes]
        means = [draws @ one / draws.sum(axis=1) for one in (ours, ulm)]
        of_signs = reciprocal_ranks(own, by_signcore(own, "signs")).mean()
        yield (
            own.title if own.profiles[0].values else f"{own.title}, signs only",
            _with_interval(ours.mean(), means[0], ".3f"),
            _with_interval(ulm.mean(), means[1], ".3f"),
            _with_interval(ours.mean() / ulm.mean(), means[0] / means[1], ".2f"),
            f"{of_signs:.3f}",
            f"{(ours == 1).sum()}; {(ulm == 1).sum()}",
            f"{(ours >= 0.1).sum()}; {(ulm >= 0.1).sum()}",
        )


def _with_interval(value: float, resampled: np.ndarray, format: str) -> str:
    low, high = np.percentile(resampled, [2.5, 97.5])
    return f"{value:{format}} ({low:{format}} to {high:{format}})"


def airway(data: Data, _: random.Random) -> Rows:
    folder = data.folder / "human"
    table = folder / "deseq2_writecsv_airway.csv"
    whole = signcore.analyse(data.collectri, table, id_map=folder / "ensembl_to_symbol.csv")
    signs = signcore.analyse(whole.network, folder / "airway_lfc1.tsv")
    for title, analysis, use in (("whole", whole, "values"), ("whole", whole, "signs"), ("signs only", signs, "signs")):
        top = signcore.rank_regulators(analysis.network, analysis.profile, use=use).regulators[:3]
        p = signcore.measure_agreement(analysis.network, analysis.profile, use=use).p
        named = (f"{one.name} {'up' if one.sign == 1 else 'down'}, q = {one.q:.1g}" for one in top)
        yield title, use, f"{p:.3f}", "; ".join(named)
    own = Collection("airway", [table], whole.network, [whole.profile], {})
    yield "whole", "ULM on `stat`", "", _top_of_ulm(own)


def _top_of_ulm(data: Collection) -> str:
    import pandas as pd

    scores, padj = decoupler_ulm(pd.DataFrame([dict(data.profiles[0].values)], index=["airway"]), data.network)
    top = scores.iloc[0].abs().nlargest(3).index
    return "; ".join(f"{n} {'up' if scores.iloc[0][n] > 0 else 'down'}, padj = {padj.iloc[0][n]:.1g}" for n in top)
