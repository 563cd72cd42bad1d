"""`--config FILE`: flags written as YAML. Those on the command line win."""

import os
from argparse import ArgumentError, ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import takewhile

from signcore.cli.job import InputPath, OutputPath
from signcore.formats.stored import read_mapping


def with_config(parser: ArgumentParser, arguments: Sequence[str]) -> list[str]:
    """Put the file's settings before the arguments. Its paths count from its own folder."""
    finder = ArgumentParser(add_help=False, allow_abbrev=False)
    finder.add_argument("--config", nargs="?")
    if not (path := finder.parse_known_args(arguments)[0].config):
        return list(arguments)
    source, settings = read_mapping(path, as_text=True)
    actions = {flag: action for action in parser._actions for flag in action.option_strings if flag.startswith("--")}
    given = {argument.partition("=")[0] for argument in takewhile("--".__ne__, arguments)}
    added = []
    for name, setting in settings.items():
        line = next((number for number, text in source.content() if text.strip("\"'{").startswith(name)), None)
        flag = "--" + name.replace("_", "-")
        if flag not in actions or flag in ("--config", "--help", "--version"):
            close = get_close_matches(flag, actions, 1)
            remedy = f"Did you mean {close[0][2:]}?" if close else f"Use the flags of `{parser.prog} --help`."
            raise source.error(f"there is no setting {name!r}.", remedy, line)
        action = actions[flag]
        if isinstance(setting, dict) and flag == "--relation":
            setting = [f"{word}={sign}" for word, sign in setting.items()]
        values = setting if isinstance(setting, list) and type(action).__name__ == "_AppendAction" else [setting]
        for value in values if flag not in given else ():
            if not isinstance(value, str):
                raise source.error(f"{name} takes one plain value.", f"Write it as `{name}: value`.", line)
            if action.nargs == 0:
                if value.lower() not in ("true", "yes", "false", "no"):
                    raise source.error(f"{name} cannot be {value!r}.", "Write true or false.", line)
                added += [flag] * (value.lower() in ("true", "yes"))
            elif value not in ("", "null", "~"):
                try:
                    parser._check_value(action, parser._get_value(action, value))
                except (ArgumentError, ArgumentTypeError) as error:
                    raise source.error(f"{error}.", f"See `{parser.prog} --help`.", line) from None
                is_path = action.type in (InputPath, OutputPath) or flag == "--outdir"
                added.append(f"{flag}={os.path.join(os.path.dirname(path), value) if is_path else value}")
    return [*added, *arguments]
