"""Seeded inputs for the benchmarks."""

import random
from pathlib import Path

from signcore import Network, Profile, write_network, write_profile


def random_instance(nodes: int, observed: float, seed: int, degree: float = 2.5) -> tuple[Network, Profile]:
    """The paper's generator: an Erdos-Renyi graph with fair signs. `degree` counts both ends of an edge."""
    rng = random.Random(seed)
    names = [f"v{number}" for number in range(nodes)]
    edges: dict[tuple[str, str], int] = {}
    while len(edges) < nodes * degree / 2:
        source, target = rng.sample(names, 2)
        edges[source, target] = rng.choice((1, -1))
    signs = {name: rng.choice((1, -1)) for name in rng.sample(names, int(observed * nodes))}
    network = Network.from_edges(((*pair, sign) for pair, sign in edges.items()), nodes=names)
    return network, Profile("random", signs)


def write_instance(network: Network, profile: Profile, folder: Path) -> tuple[Path, Path]:
    with open(folder / "random.sif", "w") as sif, open(folder / "random.tsv", "w") as tsv:
        write_network(network, sif)
        write_profile(profile, tsv)
    return folder / "random.sif", folder / "random.tsv"


def write_matrix(probes: int, path: Path) -> Path:
    """Unlogged intensities of six control and six treated arrays; every twentieth probe responds."""
    rng = random.Random(probes)
    with open(path, "w") as stream:
        print("probe", "symbol", *(f"{g}{n}" for g in ("control", "treated") for n in range(6)), sep="\t", file=stream)
        for probe in range(probes):
            level, change = rng.uniform(5, 12), 0 if probe % 20 else rng.choice((-2, 2))
            values = (2 ** rng.gauss(level + change * (sample > 5), 0.3) for sample in range(12))
            print(f"{probe}_at", f"GENE{probe // 2}", *(f"{value:.4f}" for value in values), sep="\t", file=stream)
    return path


def write_series(probes: int, samples: int, path: Path) -> Path:
    """GEO's series matrix, with log2 values of two groups; every twentieth probe responds."""
    import numpy as np

    rng, accessions = np.random.default_rng(samples), [f'"GSM{n}"' for n in range(1, samples + 1)]
    is_treated = np.arange(samples) % 2
    with open(path, "w") as stream:
        print(
            "!Sample_title", *(f'"{("control", "treated")[n % 2]} {n}"' for n in range(samples)), sep="\t", file=stream
        )
        print("!Sample_geo_accession", *accessions, sep="\t", file=stream)
        print("!series_matrix_table_begin", "\t".join(['"ID_REF"', *accessions]), sep="\n", file=stream)
        for probe in range(probes):
            values = rng.normal(rng.uniform(4, 12) + is_treated * (probe % 20 == 0), 0.3)
            stream.write(f'"{probe}_at"' + ("\t%.5f" * samples) % tuple(values.tolist()) + "\n")
        print("!series_matrix_table_end", file=stream)
    return path


def write_counts(genes: int, samples: int, path: Path) -> Path:
    """Negative binomial read counts of two groups; every twentieth gene responds."""
    import numpy as np

    rng, is_treated = np.random.default_rng(samples), np.arange(samples) % 2
    depths = rng.uniform(0.6, 1.6, samples)
    with open(path, "w") as stream:
        print("gene", *(f"{('control', 'treated')[n % 2]}_{n}" for n in range(samples)), sep="\t", file=stream)
        for gene in range(genes):
            means = depths * 2 ** (rng.uniform(-3, 11) + 2 * is_treated * (gene % 20 == 0))
            print(f"G{gene}", *rng.negative_binomial(20, 20 / (20 + means)).tolist(), sep="\t", file=stream)
    return path


def write_chain(nodes: int, folder: Path, last: str = "-") -> tuple[Path, Path]:
    """Each node activates the next. The first went up, so it is inconsistent if the last went down."""
    network, profile = folder / "chain.sif", folder / "chain.tsv"
    network.write_text("".join(f"n{index}\t1\tn{index + 1}\n" for index in range(nodes - 1)))
    profile.write_text(f"node\tsign\nn0\t+\nn{nodes - 1}\t{last}\n")
    return network, profile
