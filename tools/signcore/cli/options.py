"""The arguments that several tools share."""

import math
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import TypeVar, get_args

from signcore.cli.job import InputPath, OutputPath
from signcore.formats.networks import NetworkFormat
from signcore.model import DEFAULT_GUESS, GuessInputs
from signcore.notes import one_line
from signcore.solve.deadline import DEFAULT_TIME_LIMIT

DEFAULT_MAX_ROWS = 2_000_000

Number = TypeVar("Number", int, float)


def number(kind: type[Number], least: Number, most: float = math.inf) -> Callable[[str], Number]:
    def convert(text: str) -> Number:
        try:
            if least <= (value := kind(text)) <= most and value < math.inf:
                return value
        except ValueError:
            pass
        bounds = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise ArgumentTypeError(f"{text!r} is not a {'whole ' * (kind is int)}number {bounds}")

    return convert


def name(text: str) -> str:
    if cleaned := one_line(text.encode(errors="replace").decode()).strip():
        return cleaned
    raise ArgumentTypeError("a name cannot be empty")


def _relation(text: str) -> str:
    if "=" not in text:
        raise ArgumentTypeError(f"write {text!r} as WORD=SIGN, with +, -, ? or drop as the sign")
    return text


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=OutputPath, metavar="FILE", help="default: standard output")


def add_network(parser: ArgumentParser) -> None:
    parser.add_argument("network", type=InputPath, metavar="NETWORK", help="SIF, or any other network format")
    add_network_options(parser)


def add_network_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the network")
    group.add_argument(
        "--guess-inputs",
        choices=get_args(GuessInputs),
        default=DEFAULT_GUESS,
        help="which nodes need no explanation, besides the declared inputs (default: %(default)s)",
    )
    group.add_argument("--inputs", type=InputPath, metavar="FILE", help="more inputs, one node a line")
    group.add_argument(
        "--network-format", choices=get_args(NetworkFormat), default="auto", help="default: told by content"
    )
    group.add_argument("--network-columns", metavar="SOURCE,SIGN,TARGET", help="by heading or by number")
    group.add_argument(
        "--relation",
        type=_relation,
        action="append",
        metavar="WORD=SIGN",
        help="what a relation word means: +, -, ? or drop; may be repeated",
    )


def add_profiles(parser: ArgumentParser, how_many: str | int) -> None:
    parser.add_argument(
        "profiles",
        type=InputPath,
        nargs=how_many,
        metavar="PROFILE",
        help="observed signs" + ("; with none, the network is checked against itself" if how_many == "*" else ""),
    )
    add_name(parser)
    add_ignore_case(parser)


def add_name(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--name", type=name, action="append", help="a profile's name, once for each file (default: its stem)"
    )


def add_ignore_case(parser: ArgumentParser) -> None:
    parser.add_argument("--ignore-case", action="store_true", help="match genes to nodes in any letter case")


def add_time_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=number(float, 0.0),
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="for each profile; 0 for none (default: %(default)g)",
    )


def add_max_rows(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--max-rows",
        type=number(int, 0),
        default=DEFAULT_MAX_ROWS,
        metavar="N",
        help="stop before a profile's table passes N rows; 0 for no cap (default: %(default)s)",
    )


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=number(int, 1), default=1, metavar="N", help="processes to use (default: %(default)s)"
    )
