"""`signcore TOOL`, and what every tool does around its own work."""

import argparse
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from types import SimpleNamespace
from typing import Any, NoReturn

from signcore import __version__
from signcore.cli.memory import is_out_of_memory, reserve_for_numpy
from signcore.errors import GroupsNeeded, InputError, SolverError

TOOLS = {
    "get": "fetch a network, a gene list or GEO's data by name",
    "profile": "turn expression data into a profile of + and - signs",
    "network": "turn any network file into clean SIF",
    "reduce": "shrink a network and a profile without changing their MICs",
    "check": "say whether a network and profiles are consistent",
    "mics": "list the minimal inconsistent cores (MICs)",
    "merge": "join overlapping MICs into regions, and rank suspects",
    "agreement": "test whether the data follow the network better than chance",
    "regulators": "rank the regulators whose activity changed",
    "audit": "find the edges whose sign many data sets contradict",
    "extend": "propose missing edges, from many data sets",
    "repair": "find the fewest changes that remove every conflict",
    "predict": "find the signs that unmeasured genes must have, or likely have",
    "fit": "find the least change to a network that best fits many experiments",
    "report": "show the conflicts as one page, in text and pictures",
    "compare": "put the reports of several data sets side by side",
    "run": "do all of the above, into one folder",
    "example": "write a built-in example",
}
_OUT_OF_MEMORY = 137
"""What a shell reports for a process that the kernel killed, so that schedulers retry with more memory."""
_SOLVER_FAILED = 70
_WITH_NUMPY = ("agreement", "audit", "compare", "extend", "profile", "regulators", "report", "run")


class _Parser(argparse.ArgumentParser):
    def __init__(self, **keywords: Any) -> None:
        # Each argument makes a formatter, and asking for the terminal's width would import shutil.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=80), **keywords)

    def format_help(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\n  See `{self.prog} --help`.\n")


def build_parser(tool: str) -> argparse.ArgumentParser:
    from signcore.cli.job import OutputPath

    module = import_module(f"signcore.cli.{tool}")
    parser = _Parser(prog=f"signcore {tool}", description=module.__doc__, allow_abbrev=False)
    module.add_arguments(parser)
    group = parser.add_argument_group("every tool")
    group.add_argument("--summary", type=OutputPath, metavar="FILE", help="write settings and counts as YAML")
    group.add_argument("-q", "--quiet", action="store_true", help="print only warnings and errors")
    group.add_argument("--version", action="version", version=f"signcore {__version__}")
    return parser


def run_tool(tool: str, arguments: Sequence[str] | None = None) -> int:
    """Run one tool, and return its exit status."""
    # The analyses build millions of small objects and no cycles, so the collector would only slow them.
    # It would slow the imports too, so those come after.
    gc.disable()
    from signcore.cli.job import Job

    # Nothing here gains from threads in numpy, and each would reserve memory of its own.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    arguments = sys.argv[1:] if arguments is None else arguments
    previous = signal.signal(signal.SIGTERM, _terminate)
    try:
        if tool in _WITH_NUMPY:
            reserve_for_numpy()
        module, parser = import_module(f"signcore.cli.{tool}"), build_parser(tool)
        expanded = module.expand_arguments(arguments) if hasattr(module, "expand_arguments") else arguments
        with Job(tool, parser.parse_intermixed_args(expanded)) as job:
            module.run(job)
        return job.status
    except InputError as error:
        print(f"signcore {tool}: {error}", file=sys.stderr)
        if isinstance(error, GroupsNeeded) and error.flags:
            command = _command(tool, arguments, error.flags)
            print(f"  For example, if these are the groups that you mean:\n    {command}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # Python flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if is_out_of_memory(error):
            print(f"signcore {tool}: out of memory.\n  Give it more, or lower --jobs.", file=sys.stderr)
            return _OUT_OF_MEMORY
        if not isinstance(error, SolverError):
            raise
        print(f"signcore {tool}: {error}, so there is no result.\n  Run it again, with more memory.", file=sys.stderr)
        return _SOLVER_FAILED
    finally:
        signal.signal(signal.SIGTERM, previous)
        gc.freeze()
        gc.enable()


executables = SimpleNamespace(**{tool: partial(run_tool, tool) for tool in TOOLS})
"""The entry points of `signcore-TOOL`."""


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] in TOOLS:
        return run_tool(arguments[0], arguments[1:])
    parser = _Parser(
        prog="signcore",
        description="Find where a signed regulatory network and expression data disagree.",
        epilog="To start: signcore example ume6 demo",
    )
    parser.add_argument("--version", action="version", version=f"signcore {__version__}")
    tools = parser.add_subparsers(title="tools", metavar="TOOL")
    for tool, purpose in TOOLS.items():
        tools.add_parser(tool, help=purpose)
    parser.parse_args(arguments)
    parser.print_help(sys.stderr)
    return 2


def _command(tool: str, arguments: Sequence[str], flags: Sequence[str]) -> str:
    """The same call for a shell, with these `--flag=value` in place of any that it had."""
    import shlex

    replaced = {flag.partition("=")[0] for flag in flags}
    end = arguments.index("--") if "--" in arguments else len(arguments)
    words, given = ["signcore", tool], iter(arguments[:end])
    for word in given:
        if word in replaced:
            next(given, None)
        elif word.partition("=")[0] not in replaced:
            words.append(word)
    for flag in flags:
        name, _, value = flag.partition("=")
        words += [flag] if value.startswith("-") else [name, value]
    return shlex.join([*words, *arguments[end:]])


def _terminate(number: int, _: object) -> NoReturn:
    """Unwind, so that half-written files are removed."""
    raise SystemExit(128 + number)
