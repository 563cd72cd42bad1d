"""Find the signs that hold in every consistent labelling or, for inconsistent data, under every minimum repair."""

from argparse import ArgumentParser, Namespace
from functools import partial

from signcore.analyses.predict import Prediction, predict
from signcore.cli import options
from signcore.cli.job import Job
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.cli.repair import add_by
from signcore.formats import results
from signcore.model import Network, Profile
from signcore.notes import counted
from signcore.solve.deadline import stopping_on_sigterm
from signcore.solve.workers import map_in_order


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, "+")
    options.add_output(parser)
    add_by(parser)
    options.add_time_limit(parser)
    options.add_jobs(parser)


def run(job: Job) -> None:
    args = job.args
    with stopping_on_sigterm():
        network = load_network(job)
        profiles = load_profiles(job, network)
        rows: list[results.Row] = []
        predictions = map_in_order(partial(search, args, network), profiles, args.jobs)
        for profile, prediction in zip(profiles, predictions, strict=True):
            describe(job, profile, coverage(job, profile), prediction)
            rows += results.prediction_rows(prediction.signs, profile)
        job.write_table(args.output, results.PREDICTION_COLUMNS, rows)


def search(args: Namespace, network: Network, profile: Profile) -> Prediction:
    return predict(network, profile, by=args.by, guess_inputs=args.guess_inputs, time_limit=args.time_limit)


def describe(job: Job, profile: Profile, label: str, prediction: Prediction) -> None:
    by, size = job.args.by, prediction.repair_size
    new = len(prediction.signs.keys() - profile.signs.keys())
    overturned = sum(profile.signs.get(node) == -sign for node, sign in prediction.signs.items())
    job.about(profile.name).update(
        predicted_by=by,
        predicted=None if size is None else new,
        overturned=overturned,
        predictions_complete=prediction.complete,
        assumed_repair_size=size,
    )
    if not prediction.complete:
        job.warn(f"{label}: the search was stopped before the predictions were proved, so none is written.")
    elif size is None:
        job.warn(f"{label}: no repair by {by} exists, so nothing is predicted. Try --by inputs.")
    else:
        flipped = f", {counted(overturned, 'measurement')} overturned" if overturned else ""
        assumed = f", under every repair by {by} of {counted(size, 'change')}" if size else ""
        job.say(f"{label}: {counted(new, 'unobserved node')} predicted{flipped}{assumed}")


def main() -> int:
    return run_tool("predict")
