"""Print the tables of docs/evidence.md: the statistics on experiments whose cause is known, and on noise."""

import argparse
import random
import warnings
from pathlib import Path

import edges
import evidence_times
import nulls
import ranks
import signs
from experiments import Data
from measure import print_table

# The times come first, because a child's peak memory starts from its parent's.
SECTIONS = {
    "decoupler": (evidence_times.beside_decoupler, "genes | comparisons | `regulators` | memory | decoupler | memory"),
    "times": (evidence_times.times, "call | airway_lfc1 | memory | 314 human | memory"),
    "extend": (evidence_times.of_extend, "genes | comparisons | `extend` | memory"),
    "ranks": (
        ranks.ranks,
        "experiments | signcore | ULM | ratio | `--use signs` | first: signcore; ULM | in the top ten",
    ),
    "airway": (ranks.airway, "table | by | agreement p | top three regulators"),
    "real": (nulls.on_real_data, "experiments | by | agreement p <= 0.05 | any q <= 0.05 | singled out; rightly"),
    "caution": (
        nulls.with_caution,
        "experiments | hardly differ | unmarked, with agreement | unmarked, with a regulator | ULM: any padj <= 0.05 "
        "| regulators called, median: signcore; ULM",
    ),
    "nulls": (
        nulls.under_nulls,
        "null | by | agreement p <= 0.05 | conflicts outside the range | any q <= 0.05 | singled out "
        "| ULM: any padj <= 0.05",
    ),
    "signs": (signs.hidden_signs, "profiles | right, surest 30% | commoner sign, there | stated / right by quarter, %"),
    "audit": (signs.audits, "profiles | planted, in the top 40 | by the regulator's mRNA"),
    "apply": (
        signs.applied,
        "profiles | flipped in the real network | a fifth wrong: flipped | and listed at 0.5 to 0.9 "
        "| a tenth hidden: filled in",
    ),
    "edges": (
        edges.hidden_edges,
        "data | `extend` | no data | mean of the targets | mRNA | forest | the run's own test",
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--data", type=Path, default=Path(__file__).resolve().parents[2] / "shared/data")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    data = Data(args.data)
    for name, (rows, header) in SECTIONS.items():
        if name in (args.sections or SECTIONS):
            print_table(name, header.split(" | "), rows(data, random.Random(args.seed)))


if __name__ == "__main__":
    main()
