"""The definitions of the model, read as literally as possible, and small random cases to try them on."""

import random
from itertools import combinations, product

from hypothesis import strategies as st

from signcore import Network, Profile

GUESSES = ["no-other-regulator", "no-regulator", "none"]


def constrained(network, profile, guess):
    """The nodes that are not inputs."""

    def guessed(node):
        sources = set(network.regulators[node])
        return {"no-other-regulator": sources <= {node}, "no-regulator": not sources, "none": False}[guess]

    return [n for n in network.nodes if n not in network.inputs | profile.inputs and not guessed(n)]


def labellings(network, signs):
    free = [node for node in network.nodes if node not in signs]
    known = {node: sign for node, sign in signs.items() if node in network.regulators}
    for values in product((1, -1), repeat=len(free)):
        yield known | dict(zip(free, values, strict=True))


def explained(node, network, signs):
    return any(
        signs[source] * effect == signs[node]
        for source, sign in network.regulators[node].items()
        for effect in ((1, -1) if sign is None else (sign,))
    )


def all_mics(network, profile, guess="no-other-regulator"):
    nodes = constrained(network, profile, guess)
    explainable = {
        frozenset(node for node in nodes if explained(node, network, signs))
        for signs in labellings(network, profile.signs)
    }
    mics = []
    for size in range(1, len(nodes) + 1):
        for members in combinations(nodes, size):
            chosen = set(members)
            if not any(chosen <= fine for fine in explainable) and not any(chosen >= set(m) for m in mics):
                mics.append(members)
    return mics


def random_case(rng, nodes, most_regulators=3, observed=0.4, unknown=0.04, declared=0.08):
    """Few regulators and many observations, since those make conflicts common."""
    names = [f"n{number}" for number in range(nodes)]
    edges = [
        (rng.choice(names), target, None if rng.random() < unknown else rng.choice((1, -1)))
        for target in names
        for _ in range(rng.choice((0, 1, 1, *range(1, most_regulators + 1))))
    ]
    network = Network.from_edges(edges, nodes=names, inputs=[n for n in names if rng.random() < declared / 2])
    signs = {name: rng.choice((1, -1)) for name in names if rng.random() < observed}
    return network, Profile("case", signs, frozenset(n for n in names if rng.random() < declared / 2))


@st.composite
def cases(draw, most_nodes=9):
    """A network, a profile and a way to guess inputs."""
    rng = draw(st.randoms(use_true_random=True))
    nodes, observed = draw(st.integers(1, most_nodes)), draw(st.sampled_from([0.5, 0.3, 0.7, 0]))
    return *random_case(rng, nodes, observed=observed), draw(st.sampled_from(GUESSES))


def hard_case(nodes=60):
    """Many targets of two unobserved regulators each: far too many MICs to list."""
    rng = random.Random(1)
    hidden = [f"h{number}" for number in range(nodes)]
    edges = [(source, f"t{n}", rng.choice((1, -1))) for n in range(6 * nodes) for source in rng.sample(hidden, 2)]
    return Network.from_edges(edges), Profile("hard", {target: 1 for _, target, _ in edges})
