"""Fetch a network, a gene list or GEO's data by name, and print its path. Every tool also takes get:NAME for a file."""

import sys
from argparse import ArgumentParser
from pathlib import Path

from signcore.cli import options
from signcore.cli.job import Job, OutputPath
from signcore.errors import InputError
from signcore.found import GET
from signcore.get.named import catalogue, get, platform_of
from signcore.notes import Notes, worded_version
from signcore.write.table import WORD, Table

_LIST: Table[tuple[str, ...]] = Table(
    dict.fromkeys(("name", "kind", "source", "version", "licence", "citation"), WORD), lambda row: [((), [row])]
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="such as collectri or GSE20986")
    parser.add_argument("--list", action="store_true", help="list the names, with source, version and licence")
    parser.add_argument("-o", "--output", type=OutputPath, metavar="FILE", help="copy it here")
    options.add_file(
        parser, "--annotation", "copy a series' platform, or for RNA-seq its table of genes, here, for --id-map"
    )
    parser.add_argument("--refresh", action="store_true", help="fetch it again, even if it is in the cache")


def run(job: Job) -> None:
    args, notes = job.args, Notes()
    if args.list == bool(args.name):
        raise InputError("give either a NAME or --list.", "`signcore get --list` shows the names.")
    if args.list:
        job.outputs.write_table(args.output, _LIST, catalogue())
        return
    if args.output == args.annotation == "-":
        raise InputError("only one file can go to standard output.", "Give the other a name.")
    path = get(args.name, refresh=args.refresh, notes=notes)
    if args.annotation:
        if not (platform := platform_of(args.name)):
            raise InputError("only a series (GSE) has an annotation.", "Leave out --annotation.")
        _copy(job, get(platform, refresh=args.refresh, notes=notes), args.annotation)
        from signcore.read.id_maps import platform_advice

        if platform.startswith("GPL") and (advice := platform_advice(GET + platform, path)):
            job.say(advice)
    elif notes.origin.fetched[0]["name"].startswith("GSE"):
        job.say("--annotation FILE also fetches the table that names its probes or genes, for --id-map.")
    if args.output:
        _copy(job, path, args.output)
    job.summary["fetched"] = versions = notes.origin.fetched
    for version in versions:
        job.say(f"{version['name']}: {worded_version(version)}")
    if "-" not in (args.output, args.annotation):
        job.outputs.write_text(None, f"{args.output or path}\n")


def _copy(job: Job, path: Path, destination: str) -> None:
    if destination == "-":
        sys.stdout.buffer.write(path.read_bytes())
    else:
        job.outputs.write_bytes(destination, path.read_bytes())
