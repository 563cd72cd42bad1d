"""Write the files of a built-in example into a folder."""

from argparse import ArgumentParser

from signcore.cli.job import Job
from signcore.examples import EXAMPLES, write_example


def add_arguments(parser: ArgumentParser) -> None:
    described = "; ".join(f"{name}: {description}" for name, description in EXAMPLES.items())
    parser.add_argument("example", choices=EXAMPLES, metavar="NAME", help=described)
    parser.add_argument("folder", metavar="DIR", help="made if it does not exist")


def run(job: Job) -> None:
    job.summary["files"] = names = [path.name for path in write_example(job.args.example, job.args.folder)]
    job.say(f"wrote {', '.join(names)} to {job.args.folder}")
