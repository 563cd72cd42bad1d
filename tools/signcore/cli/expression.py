"""The arguments that turn expression data into profiles, shared by `profile` and `run`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import get_args

from signcore.analyses.threshold import DEFAULT_MAX_PADJ, DEFAULT_MIN_LFC, Disagree, MultiGene, threshold
from signcore.cli import options
from signcore.cli.job import InputPath
from signcore.formats.id_maps import read_id_map
from signcore.formats.matrices import Scale, parse_matrix
from signcore.formats.measurements import GeneColumns
from signcore.formats.profiles import is_profile, parse_profile
from signcore.formats.result_tables import parse_contrasts
from signcore.formats.source import Source, read_source
from signcore.model import Contrast, Profile
from signcore.notes import Notes, counted

_DROPPED = {
    "passing_rows_without_gene": "with no gene",
    "passing_rows_of_several_genes": "of several genes",
}


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("thresholds")
    group.add_argument(
        "--min-lfc",
        type=options.number(float, 0.0),
        default=DEFAULT_MIN_LFC,
        metavar="X",
        help="least |log2 fold change| (default: %(default)g)",
    )
    group.add_argument(
        "--max-padj",
        type=options.number(float, 0.0, 1),
        default=DEFAULT_MAX_PADJ,
        metavar="P",
        help="largest adjusted p (default: %(default)g)",
    )

    group = parser.add_argument_group("columns, by heading or by number (default: found by their headings)")
    group.add_argument("--id-column", metavar="COLUMN", help="ids; this turns off the search for symbols")
    group.add_argument("--symbol-column", metavar="COLUMN", help="gene symbols")
    group.add_argument("--lfc-column", metavar="COLUMN", action="append", help="fold changes; may be repeated")
    group.add_argument("--padj-column", metavar="COLUMN", help="adjusted p, or `none`")
    group.add_argument("--sheet", help="the sheet of an .xlsx workbook")
    group.add_argument(
        "--scale", choices=get_args(Scale), default="auto", help="whether the values are logarithms already"
    )

    group = parser.add_argument_group("microarray matrices")
    for flag in ("--control", "--treatment"):
        group.add_argument(
            flag,
            metavar="SAMPLES",
            action="append",
            help="name, title, subset, pattern or group; may be repeated",
        )
    group.add_argument("--samplesheet", type=InputPath, metavar="FILE", help="a table of sample and group")
    group.add_argument("--group-column", metavar="COLUMN", help="the samplesheet's column of groups")

    group = parser.add_argument_group("probes to genes")
    group.add_argument("--id-map", type=InputPath, metavar="FILE", help="a table of id and symbol, or a GPL file")
    group.add_argument(
        "--multi-gene",
        choices=get_args(MultiGene),
        default="drop",
        help="for a probe of several genes (default: %(default)s)",
    )
    group.add_argument(
        "--disagree",
        choices=get_args(Disagree),
        default="drop",
        help="for a gene whose passing probes disagree (default: %(default)s)",
    )


def read_data(args: Namespace, path: str, name: str, notes: Notes) -> Profile | list[Contrast]:
    """Read fold changes, or a profile if the file holds signs already."""
    source = read_source(path, notes, args.sheet)
    notes.facts["file"] = source.name
    genes = GeneColumns(args.id_column, args.symbol_column, args.id_map)
    if not args.lfc_column and is_profile(source):
        return _renamed(parse_profile(source, name), args, source)
    if not (args.control or args.treatment or args.samplesheet):
        return parse_contrasts(source, name, genes, args.lfc_column or (), args.padj_column, args.scale)
    from signcore.analyses.differential import compare_groups

    groups = args.control or (), args.treatment or (), args.samplesheet, args.group_column
    matrix = parse_matrix(source, name, genes, *groups, args.scale)
    source.lines.clear()
    return [compare_groups(matrix, notes=notes)]


def profiles_of(args: Namespace, data: Profile | list[Contrast], read: Notes) -> Iterator[tuple[Profile, Notes]]:
    if isinstance(data, Profile):
        if (args.min_lfc, args.max_padj) != (DEFAULT_MIN_LFC, DEFAULT_MAX_PADJ):
            read.warnings.append(f"{data.name}: this is a profile already, so the thresholds do not apply.")
        yield data, read
        return
    for contrast in data:
        notes = Notes(dict(read.facts), list(read.warnings))
        notes.facts.update(min_lfc=args.min_lfc, max_padj=None if contrast.padj is None else args.max_padj)
        profile = with_thresholds(args, contrast, args.min_lfc, args.max_padj, notes)
        if not profile.signs:
            notes.warnings.append(f"{profile.name}: no gene passed. `signcore profile --sweep` tries other thresholds.")
        yield profile, notes


def with_thresholds(args: Namespace, contrast: Contrast, lfc: float, padj: float, notes: Notes) -> Profile:
    rules = {"multi_gene": args.multi_gene, "disagree": args.disagree}
    return threshold(contrast, min_lfc=lfc, max_padj=padj, notes=notes, **rules)


def how_read(notes: Notes) -> str | None:
    """Say which columns or samples were used."""
    facts = notes.facts
    if "lfc_column" in facts:
        used = f"log2 fold change from {facts['lfc_column']}, p from {facts['padj_column'] or 'no column'}"
    elif isinstance(control := facts.get("control"), list) and isinstance(treated := facts["treatment"], list):
        logged = "took log2 of the intensities" if facts["log2_taken"] else "values taken as log2 already"
        used = f"{logged}; {', '.join(treated)} against {', '.join(control)}; test: {facts['test']}"
    else:
        return None
    return f"{facts['file']}: ids from {facts['id_column']}, {used}"


def outcome(profile: Profile, notes: Notes) -> str:
    up = sum(sign > 0 for sign in profile.signs.values())
    counts = [f"{up:,} up, {len(profile.signs) - up:,} down"]
    for fact, kind in _DROPPED.items():
        if isinstance(count := notes.facts.get(fact), int) and count:
            counts.append(f"{counted(count, 'passing row')} {kind}")
    if isinstance(count := notes.facts.get("genes_with_disagreeing_rows"), int) and count:
        counts.append(f"{counted(count, 'gene')} whose rows disagree")
    return "; ".join(counts)


def _renamed(profile: Profile, args: Namespace, source: Source) -> Profile:
    if args.id_map is None or not profile.signs:
        return profile
    id_map = read_id_map(args.id_map)
    genes = [id_map.genes(name) for name in profile.signs]
    if not any(genes):
        source.warn("none of its names is in the id map, so they are kept.")
        return profile
    mapped = with_thresholds(args, Contrast(profile.name, genes, list(profile.signs.values())), 0, 1, source.notes)
    inputs = frozenset(gene for name in profile.inputs for gene in id_map.genes(name) or (name,))
    return Profile(profile.name, mapped.signs, inputs)
