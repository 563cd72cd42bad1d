"""The NETWORK PROFILE MICS arguments of `merge` and `report`."""

from argparse import ArgumentParser
from typing import get_args

from signcore.analyses.check import check
from signcore.analyses.diagnosis import Diagnosis
from signcore.analyses.merge import Overlap
from signcore.cli import options
from signcore.cli.job import InputPath, Job
from signcore.cli.loading import about_file, load_network, load_profiles
from signcore.formats.mic_tables import read_mic_table
from signcore.model import Mic, Network, Profile
from signcore.notes import sample


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, 1)
    parser.add_argument("mics", type=InputPath, metavar="MICS", help="the table that `signcore mics` wrote")
    add_overlap(parser)


def add_overlap(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--overlap",
        choices=get_args(Overlap),
        default="context",
        help="join MICs that share a member or a regulator, or only a member (default: %(default)s)",
    )


def load_diagnosis(job: Job) -> Diagnosis:
    network = load_network(job)
    (profile,) = load_profiles(job, network)
    diagnosis = Diagnosis.of(
        _own_mics(job, network, profile), network, profile, job.args.guess_inputs, job.args.overlap
    )
    with about_file(job.args.mics):
        diagnosis.require_conflicts()
    return diagnosis


def _own_mics(job: Job, network: Network, profile: Profile) -> list[Mic]:
    table = read_mic_table(job.args.mics)
    name, source = profile.name, table.source
    if name in table.mics:
        return table.mics_for(name, network, profile)
    if check(network, profile, guess_inputs=job.args.guess_inputs).consistent:
        return []
    if not table.mics:
        job.warn(f"{source.name} lists no MIC, but {name} is inconsistent. Raise --max-size or --time-limit.")
        return []
    if len(table.mics) > 1:
        cause = f"it lists no MIC for the inconsistent profile {name}, only for {sample(table.mics, 6)}."
        raise source.error(cause, "Pass the --name that the profile has in this table.")
    (other,) = table.mics
    mics = table.mics_for(other, network, profile)
    job.warn(f"{source.name} lists MICs for {other}. They fit the signs of {name}, and are used for it.")
    return mics
