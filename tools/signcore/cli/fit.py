"""Find the least change to a network that best fits many experiments."""

from argparse import ArgumentParser
from pathlib import Path
from typing import get_args

from signcore.analysis.analysis import Analysis
from signcore.analysis.rules import number
from signcore.cli import options
from signcore.cli.inputs import load_analyses
from signcore.cli.job import Job
from signcore.errors import InputError
from signcore.exact.fit import FitBy, FitResult, apply_fit, fit_network
from signcore.model import NO_PROFILE, all_inputs
from signcore.notes import counted, sample
from signcore.write import summary, tables
from signcore.write.files import write_network, write_node_list


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, "+")
    options.add_output(parser)
    parser.add_argument(
        "--by",
        dest="fit_by",
        choices=get_args(FitBy),
        default="remove",
        help="remove edges, reverse them, or both add and remove them (default: %(default)s)",
    )
    options.add_file(parser, "--apply", "write the fitted network as SIF")
    options.add_number(parser, "--apply-fit", "K", number(int, 1), 1, "which of the listed fits to apply")
    options.add_file(parser, "--out-inputs", "write the inputs of the network as given, for --inputs")
    options.add(parser, "limit", "time_limit")


def run(job: Job) -> None:
    args, settings = job.args, job.settings
    with job.stoppable():
        analyses = load_analyses(job)
        job.console.flush()
        network, profiles = analyses[0].network, [analysis.profile for analysis in analyses]
        keywords = {
            name: getattr(settings, name) for name in ("guess_inputs", "limit", "time_limit", "states", "founded")
        }
        result = fit_network(network, profiles, by=args.fit_by, **keywords)
        _describe(job, result)
        if args.out_inputs:
            job.outputs.write(args.out_inputs, write_node_list, all_inputs(network, NO_PROFILE, settings.guess_inputs))
        if args.apply:
            _apply(job, analyses[0], result)
        job.outputs.write_table(args.output, tables.fits, [result])


def _describe(job: Job, result: FitResult) -> None:
    shared = result.in_every_fit
    job.summary.update(summary.of_fits(result))
    if not result.fits:
        is_impossible = "no such change makes the network consistent."
        job.warn([is_impossible if result.complete else "the search was stopped before any fit."])
        return
    before = "" if result.misfit_before is None else f" from {result.misfit_before:,}"
    job.say(f"the misfit goes{before} to {result.misfit:,}, at a cost of {result.cost:,}")
    if not result.optimal:
        cause = (
            "there are too many possible new edges to try" if result.stopped_by == "size" else "the search was stopped"
        )
        unproved = "its cost is" if result.misfit == 0 else "it is"
        job.warn([f"{cause}. This is the best fit found, but {unproved} not proved to be the least."])
    elif shared is None:
        job.warn(["time cut the list of optimal fits short."])
    else:
        listed = (
            f"{counted(len(result.fits), 'optimal fit')} listed, {'which is all' if result.complete else 'not all'}"
        )
        job.say(f"{listed}; {counted(len(shared), 'change')} in every one")


def _apply(job: Job, analysis: Analysis, result: FitResult) -> None:
    chosen, guess = job.args.apply_fit, job.settings.guess_inputs
    if not result.fits:
        job.outputs.discard(Path(job.args.apply))
        return
    if chosen > len(result.fits):
        raise InputError(f"there are only {counted(len(result.fits), 'fit')}.", "Apply one of those, or list more.")
    fitted = apply_fit(result.fits[chosen - 1], analysis.network)
    if moved := sorted(all_inputs(fitted, NO_PROFILE, guess) ^ all_inputs(analysis.network, NO_PROFILE, guess)):
        remedy = "To keep the inputs of the fit, give the other tools --guess-inputs none, and those of --out-inputs."
        job.warn([f"in the fitted network, other inputs would be guessed ({sample(moved)}). {remedy}"])
    job.outputs.write(job.args.apply, write_network, fitted)
