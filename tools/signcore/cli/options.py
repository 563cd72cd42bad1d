"""The arguments that several tools share. Settings says what values a flag may have; this says what it is for."""

from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import Any, Protocol

from signcore.analysis.rules import FILES, SWITCH, Rule
from signcore.analysis.settings import DEFAULTS, RULES
from signcore.cli.job import InputPath, OutputPath
from signcore.notes import one_line

# A setting's placeholder, and its help.
_HELP: dict[str, tuple[str | None, str]] = {
    "guess_inputs": (None, "which nodes need no explanation, besides the declared inputs"),
    "inputs": ("FILE", "more inputs, one node a line"),
    "network_format": (None, "auto goes by content"),
    "network_columns": ("SOURCE,SIGN,TARGET", "by heading or by number"),
    "network_sheet": ("NAME", "the network's sheet, if the data are a workbook too"),
    "relation": ("WORD=SIGN", "what a relation word means: +, -, ? or drop; the word * stands for all others"),
    "undirected": (None, "for edges such as binding: keep only their nodes, or read them from left to right"),
    "complexes": (None, "expand gives each part of a complex its edges"),
    "default_signs": (None, "unknown takes the sign off CollecTRI's edges of default activation"),
    "ignore_case": (None, "match genes to nodes in any letter case"),
    "states": (None, "3 also counts genes that did not change, and weak observations"),
    "founded": (None, "a change must trace back to an input, so that no loop explains itself"),
    "unchanged": ("X", "write 0 for a gene that did not pass and has |log2 fold change| <= X"),
    "weak": (None, "write notPlus or notMinus for the other genes that did not pass"),
    "overlap": (None, "join MICs that share a member or a regulator, or only a member"),
    "by": (
        None,
        "repair by flipping measured signs, flipping edges' signs, making nodes inputs, "
        "or giving nodes one more regulator",
    ),
    "limit": ("N", "how many of the best solutions to list; 0 for all"),
    "time_limit": ("SECONDS", "for each profile; 0 for none"),
    "jobs": ("N", "processes to use"),
    "min_lfc": ("X", "least |log2 fold change|"),
    "max_padj": ("P", "largest adjusted p"),
    "id_column": ("COLUMN", "ids; this turns off the search for symbols"),
    "symbol_column": ("COLUMN", "gene symbols"),
    "lfc_column": ("COLUMN", "fold changes, or `none`"),
    "stat_column": ("COLUMN", "a test statistic, such as t. With no fold change or p, it is taken for a z"),
    "padj_column": ("COLUMN", "adjusted p, or `none`"),
    "direction_column": ("COLUMN", "up or down, for fold changes that have no sign; or `none`"),
    "contrast_column": ("COLUMN", "the comparison that a row belongs to, or `none`"),
    "contrast": ("NAME", "of a table's several comparisons, read only this one"),
    "sheet": ("NAME", "of an .xlsx workbook: the data's, else the network's. * reads each sheet of expression data"),
    "cell_line": ("NAME", "of a MIDAS file's several cell lines, read only this one"),
    "reverse": (None, "turn each comparison round, so that up becomes down"),
    "scale": (None, "how the values are written; auto goes by their heading, or by what the file declares"),
    "control": ("SAMPLES", "name, title, subset, pattern or group"),
    "treatment": ("SAMPLES", "name, title, subset, pattern or group"),
    "samplesheet": ("FILE", "a table of sample and group"),
    "group_column": ("COLUMN", "the samplesheet's column of groups"),
    "pair_by": ("NAME", "test within pairs or batches: a samplesheet's column, a GEO characteristic, or `title`"),
    "counts": (None, "whether the values are read counts, to be tested as limma-voom does; auto goes by their look"),
    "normalise": (None, "quantile gives the chosen arrays one distribution, if they were deposited as they came"),
    "id_map": ("FILE", "a table of ids and symbols, a GPL file or GTF; or gene_info or HGNC's table; or one of each"),
    "multi_gene": (None, "for a probe of several genes"),
    "disagree": (None, "for a gene whose passing probes disagree"),
    "use": (None, "what regulators and agreement go by; auto takes values if the unchanged genes have them too"),
    "wrong_share": ("SHARE", "of the network's signs, taken by the audit to be wrong unless the data show more"),
    "shuffles": ("N", "for the test of agreement"),
    "seed": ("N", "of the shuffles and the hidden genes"),
    "figure_format": (None, "of the pictures' files (default: png, and svg too for regions)"),
    "mode": (None, "every MIC, a smallest one, or disjoint ones that cover all conflicts"),
    "max_size": ("K", "only MICs of up to K nodes"),
    "max_rows": ("N", "stop before a profile's table passes N rows; 0 for no cap"),
    "max_work": (
        "STEPS",
        "search for families as deep as this many steps allow; 0 for no bound "
        "(default: 3,000,000 in run, unless there is a --max-size)",
    ),
    "containing": ("GENE", "only the MICs with this member"),
    "families_only": (None, "write families as the main result, and spell out no MIC"),
    "engine": (None, "asp runs the programs in encodings/, which are slow"),
    "connectivity": (None, "the refinement that --engine asp uses"),
}


class _Arguments(Protocol):
    def add_argument(self, *flags: str, **details: Any) -> object: ...


class _OneOrMore(Action):
    """One value stands by itself, and more make a list."""

    def __call__(self, parser: ArgumentParser, args: Namespace, value: Any, flag: str | None = None) -> None:
        if (earlier := getattr(args, self.dest)) is not None:
            value = [*earlier, value] if isinstance(earlier, list) else [earlier, value]
        setattr(args, self.dest, value)


def flag(setting: str) -> str:
    return "--" + setting.replace("_", "-")


def add(parser: _Arguments, *settings: str) -> None:
    """Offer these settings as flags."""
    for setting in settings:
        rule, default, (placeholder, help) = RULES[setting], DEFAULTS[setting], _HELP[setting]
        details: dict[str, Any] = {"type": typed(rule), "metavar": placeholder, "choices": rule.choices}
        if rule is SWITCH:
            details = {"action": "store_true"}
        elif rule is FILES:
            details["action"], help = _OneOrMore, f"{help}, by repeating it"
        elif rule.repeats:
            details["action"], help = "append", f"{help}; may be repeated"
        elif default is not None:
            details["default"], help = default, f"{help} (default: {str(default).removesuffix('.0')})"
        parser.add_argument(flag(setting), help=help, **details)


def typed(rule: Rule) -> Callable[[str], object]:
    def convert(text: str) -> object:
        try:
            return rule.convert(text)
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None

    return InputPath if rule.is_file else convert


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=OutputPath, metavar="FILE", help="default: standard output")


def add_file(parser: ArgumentParser, flag: str, help: str, required: bool = False) -> None:
    """One more file to write."""
    parser.add_argument(flag, type=OutputPath, metavar="FILE", help=help, required=required)


def add_input(parser: ArgumentParser, flag: str, help: str, repeats: bool = False) -> None:
    """One more file to read."""
    parser.add_argument(flag, type=InputPath, action="append" if repeats else "store", metavar="FILE", help=help)


def add_number(parser: ArgumentParser, flag: str, placeholder: str, rule: Rule, default: float, help: str) -> None:
    """A number that is no setting, since only one tool has it."""
    help = f"{help} (default: %(default)s)"
    parser.add_argument(flag, type=typed(rule), default=default, metavar=placeholder, help=help)


def add_network(parser: ArgumentParser) -> None:
    parser.add_argument("network", type=InputPath, metavar="NETWORK", help="SIF, or any other network format")
    add_network_options(parser)


def add_network_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the network")
    add(group, "guess_inputs", "inputs", "network_format", "network_columns", "relation")
    add(parser, "sheet")
    add(group, "network_sheet", "undirected", "complexes", "default_signs")


def add_references(parser: ArgumentParser) -> None:
    add_input(parser, "--references", "from `network --out-references`")


def add_model(parser: ArgumentParser) -> None:
    add(parser.add_argument_group("the model"), "states", "founded")


def add_profiles(parser: ArgumentParser, how_many: str | int) -> None:
    """NETWORK PROFILE..., and how to read them."""
    add_network(parser)
    parser.add_argument(
        "profiles",
        type=InputPath,
        nargs=how_many,
        metavar="PROFILE",
        help="observed signs" + ("; with none, the network is checked against itself" if how_many == "*" else ""),
    )
    add_name(parser)
    add(parser, "ignore_case")
    add_model(parser)


def add_data(parser: ArgumentParser) -> None:
    """NETWORK DATA..., and how to read them."""
    add_network(parser)
    parser.add_argument("data", type=InputPath, nargs="+", metavar="DATA", help="expression data or ready profiles")
    add_name(parser)
    add(parser, "ignore_case")
    add_expression(parser)


def add_name(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--name", type=_name, action="append", help="a profile's name, once for each file (default: its stem)"
    )


def add_expression(parser: ArgumentParser) -> None:
    """What turns expression data into profiles."""
    add(parser.add_argument_group("thresholds"), "min_lfc", "max_padj", "unchanged", "weak")
    columns = parser.add_argument_group("columns, by heading or by number (default: found by their headings)")
    add(columns, "id_column", "symbol_column", "lfc_column", "stat_column", "padj_column", "direction_column")
    add(columns, "contrast_column", "contrast", "scale")
    add(parser, "cell_line", "reverse")
    matrices = parser.add_argument_group("matrices of samples")
    add(matrices, "control", "treatment", "samplesheet", "group_column", "pair_by", "counts", "normalise")
    add(parser.add_argument_group("probes to genes"), "id_map", "multi_gene", "disagree")


def add_explain(parser: ArgumentParser) -> None:
    purpose = "print how the file is read: its dialect, columns, scale and first rows. A result then needs -o"
    parser.add_argument("--explain-input", action="store_true", help=purpose)


def add_search(parser: ArgumentParser) -> None:
    add(
        parser.add_argument_group("the search for MICs"),
        "mode",
        "max_size",
        "max_rows",
        "max_work",
        "engine",
        "connectivity",
    )


def _name(text: str) -> str:
    if cleaned := one_line(text.encode(errors="replace").decode()).strip():
        return cleaned
    raise ArgumentTypeError("a name cannot be empty")
