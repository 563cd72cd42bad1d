"""How often the statistics speak: on real data, and under nulls that keep what moves together."""

import random
from collections.abc import Iterable, Sequence
from itertools import cycle, islice
from math import log2
from statistics import median

from scipy.stats import binomtest

import signcore
from experiments import Data, operons, with_signs
from measure import Rows
from ranks import decoupler_ulm, ulm_results
from signcore import Network, Profile, Settings

_TRIALS = 500
_HARD_TRIALS = 200


def share(hits: Iterable[bool]) -> str:
    """With its exact 95% interval."""
    hits = list(hits)
    low, high = binomtest(sum(hits), len(hits)).proportion_ci()
    return f"{sum(hits) / len(hits):.1%} ({100 * low:.0f} to {100 * high:.0f})"


def on_real_data(data: Data, _: random.Random) -> Rows:
    for own in (data.untreated, data.classic[0], *data.whole_tables, data.human, data.conditions):
        for use in ("values", "signs") if own.profiles[0].values else ("signs",):
            rankings = {one.name: signcore.rank_regulators(own.network, one, use=use) for one in own.profiles}
            tests = [signcore.measure_agreement(own.network, one, use=use).p for one in own.profiles]
            leads = {name: one.singled_out for name, one in rankings.items() if one.singled_out}
            right = sum((lead.name, lead.sign) in own.causes.get(name, ()) for name, lead in leads.items())
            yield (
                own.title,
                use,
                f"{sum(p <= 0.05 for p in tests if p)} of {sum(map(bool, tests))}",
                sum(bool(one.supported) for one in rankings.values()),
                f"{len(leads)}; {right}" if own.causes else len(leads),
            )


def with_caution(data: Data, _: random.Random) -> Rows:
    """What is left to mislead once the tables whose groups hardly differ are marked."""
    for own in (data.untreated, data.classic[0]):
        analyses = [signcore.Analysis(own.network, one, Settings()) for one in own.profiles]
        unmarked = [one for one in analyses if not one.profile.groups_hardly_differ]
        ours = [len(one.regulators.supported) for one in analyses]
        ulm = [int((padj.iloc[0] <= 0.05).sum()) for _, padj in ulm_results(own)]
        yield (
            own.title,
            len(analyses) - len(unmarked),
            sum(one.agreement.p <= 0.05 for one in unmarked),
            sum(bool(one.regulators.supported) for one in unmarked),
            sum(map(bool, ulm)),
            f"{median(ours):g}; {median(ulm):g}",
        )


def under_nulls(data: Data, rng: random.Random) -> Rows:
    real, network = data.knock_outs.profiles, data.knock_outs.network
    groups = operons(network)
    changed = [(network, _a_tenth_changed(groups, rng)) for _ in range(_TRIALS)]
    by_size = [[genes for genes in groups if len(genes) == size] for size in sorted(set(map(len, groups)))]
    swapped = [(network, _swapped(profile, by_size, rng)) for profile in islice(cycle(real), _TRIALS)]
    for title, cases in (("a tenth of the operons change", changed), ("real operons, swapped", swapped)):
        for use in ("values", "signs"):
            yield title, use, *_rates(cases, use)
    human = data.whole_tables[0]
    classes: dict[int, list[list[str]]] = {}
    for gene, sources in human.network.regulators.items():
        classes.setdefault(int(2 * log2(max(len(sources), 1))), []).append([gene])
    cases = [
        (human.network, _swapped(one, classes.values(), rng)) for one in islice(cycle(human.profiles), _HARD_TRIALS)
    ]
    for use in ("values", "signs"):
        yield "human genes with about as many regulators, swapped", use, *_rates(cases, use)
    for own in (data.knock_outs, human):
        groups = operons(own.network) if own is data.knock_outs else [[gene] for gene in own.network.nodes]
        networks = [_random_signs(own.network, groups, rng) for _ in range(8)]
        cases = list(islice(((one, profile) for one in networks for profile in own.profiles), _HARD_TRIALS))
        for use in ("values", "signs"):
            yield f"{own.title}, random edge signs", use, *_rates(cases, use)


def _rates(cases: Sequence[tuple[Network, Profile]], use: str) -> tuple[str, ...]:
    analyses = [signcore.Analysis(network, profile, Settings(use=use, shuffles=199)) for network, profile in cases]
    counts = [one.plain_conflicts for one in analyses if use == "signs" and one.agreement.p]
    return (
        share(one.agreement.p <= 0.05 for one in analyses if one.agreement.p),
        share(not one.low <= one.real <= one.high for one in counts) if counts else "",
        share(bool(one.regulators.supported) for one in analyses),
        share(bool(one.regulators.singled_out) for one in analyses),
        share(_ulm_finds_any(cases)) if use == "values" else "",
    )


def _ulm_finds_any(cases: Sequence[tuple[Network, Profile]]) -> Iterable[bool]:
    import pandas as pd

    for network in {id(network): network for network, _ in cases}.values():
        matrix = pd.DataFrame([dict(profile.values) for own, profile in cases if own is network]).fillna(0.0)
        padj = decoupler_ulm(matrix.set_axis(map(str, matrix.index)), network)[1]
        yield from (padj.min(axis=1) <= 0.05).tolist()


def _a_tenth_changed(groups: Sequence[Sequence[str]], rng: random.Random) -> Profile:
    signs, values = {}, {}
    for genes in groups:
        way = rng.choice((1, -1)) if rng.random() < 0.1 else 0
        level = way * rng.uniform(1.5, 4) + rng.gauss(0, 0.3)
        values |= {gene: level + rng.gauss(0, 0.2) for gene in genes}
        signs |= dict.fromkeys(genes if way else (), way)
    return Profile("null", signs, measured=frozenset(values), values=values)


def _swapped(profile: Profile, classes: Iterable[Sequence[Sequence[str]]], rng: random.Random) -> Profile:
    """Each group of genes takes the results of another of its class."""
    swaps = {}
    for alike in classes:
        for old, new in zip(alike, rng.sample(alike, len(alike)), strict=True):
            swaps |= dict(zip(old, new, strict=True))
    signs = {swaps[gene]: sign for gene, sign in profile.signs.items() if gene in swaps}
    values = {swaps[gene]: value for gene, value in profile.values.items() if gene in swaps}
    return Profile("null", signs, measured=frozenset(values), values=values)


def _random_signs(network: Network, groups: Sequence[Sequence[str]], rng: random.Random) -> Network:
    """One coin for each regulator and operon."""
    signs = {}
    for genes in groups:
        for source, sign in sorted(network.regulators[genes[0]].items()):
            drawn = rng.choice((1, -1)) if sign else None
            signs |= {(source, gene): drawn for gene in genes}
    return with_signs(network, signs)
