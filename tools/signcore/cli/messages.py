"""The lines that the tools print. None is for a result that has a warning instead."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from signcore.analysis.analysis import Analysis
from signcore.evidence import SIGNIFICANT
from signcore.found import (
    Direction,
    GroupTest,
    Match,
    MatrixReading,
    MidasReading,
    Naming,
    NetworkReading,
    PassingRows,
    TableReading,
    Wholeness,
)
from signcore.model import Network, Profile, edge_count
from signcore.notes import Notes, counted, sample
from signcore.signs.threshold import counts_of

if TYPE_CHECKING:
    from signcore.exact.repair import RepairResult


def network(network: Network, notes: Notes) -> str:
    message = f"network: {counted(len(network.regulators), 'node')}, {counted(edge_count(network), 'edge')}"
    found = notes.of(NetworkReading)
    if found and found.edges_of_unknown_sign:
        message += f" ({found.edges_of_unknown_sign:,} of unknown sign)"
    if found and found.columns:
        message += f", from the columns {', '.join(map(str, found.columns))}"
    if found and found.undirected_edges_dropped:
        message += f"; left out {counted(found.undirected_edges_dropped, 'undirected edge')}"
    return message


def renaming(notes: Notes) -> str | None:
    found = notes.of(Naming)
    if found is None or found.names_renamed is None:
        return None
    ambiguous = counted(found.names_ambiguous or 0, "ambiguous name")
    return f"{notes.file}: renamed {counted(found.names_renamed, 'name')}, and left {ambiguous} alone"


def how_read(notes: Notes) -> str | None:
    return "\n".join(filter(None, [_what_was_used(notes), renaming(notes)])) or None


def _what_was_used(notes: Notes) -> str | None:
    """Say which columns or samples were used."""
    place = f"{notes.file}, sheet {notes.origin.sheet}" if notes.origin.sheet else notes.file
    if table := notes.of(TableReading):
        changes = sample(str(table.lfc_column or table.stat_column).split(", "), 6)
        kind = f"{table.reading.scale} fold change" if table.lfc_column else "test statistic"
        otherwise = "no column" if table.lfc_column else "the statistic as a z, adjusted"
        p = sample(table.padj_column.split(", "), 6) if table.padj_column else otherwise
        return f"{place}: ids from {table.id_column}, {kind} from {changes}, p from {p}"
    if (matrix := notes.of(MatrixReading)) and (test := notes.of(GroupTest)):
        used = (
            "took log2 of the intensities" if matrix.log2_taken else f"values taken as {matrix.reading.scale} already"
        )
        if test.genes_filtered is not None:
            used = f"read counts of {test.genes_tested:,} genes, without {test.genes_filtered:,} faint ones"
        if test.normalised:
            used += f", normalised by {test.normalised}"
        used += f"; {sample(matrix.treatment, 12)} against {sample(matrix.control or ['0'], 12)}; test: {test.test}"
        if test.blocks:
            used += f", by {test.paired_by} ({counted(test.blocks, 'block')} with both groups)"
        return f"{place}: ids from {matrix.id_column}, {used}"
    if (midas := notes.of(MidasReading)) and midas.format == "midas":
        return f"{notes.file}: MIDAS, on a scale that is {midas.reading.scale}"
    return None


def direction(name: str, notes: Notes) -> str | None:
    """Say which way the comparison goes, since users often have it the wrong way round."""
    found = notes.of(Direction) or Direction()
    if found.direction:
        return f"{name}: the changes are {found.direction}" + (", after --reverse" if found.reversed else "")
    return f"{name}: up and down are swapped, by --reverse" if found.reversed else None


def reading(notes: Notes, comparisons: Sequence[str] = ()) -> str:
    """What `--explain-input` prints."""
    read, way = notes.shown, notes.of(Direction) or Direction()
    assert read is not None
    lines = [f"file: {notes.file}", f"dialect: {read.dialect}"]
    if notes.origin.sheet:
        lines.insert(1, f"sheet: {notes.origin.sheet}")
    if way.direction:
        lines.append(f"direction: {way.direction}" + (f", in {comparisons[0]}" if len(comparisons) > 1 else ""))
    if way.reversed:
        lines.append("reversed: yes, but the rows below are as in the file")
    if read.scale:
        lines.append(f"scale: {read.scale}")
    if len(comparisons) > 1:
        lines.append(f"comparisons: {', '.join(comparisons)}")
    for title, part in (("columns", read.columns), ("first rows, as read", read.first_rows)):
        if part:
            lines += [f"{title}:", *(f"  {line}" for line in part)]
    return "\n".join(lines) + "\n"


def thresholded(profile: Profile, notes: Notes) -> str:
    up, down, _ = counts_of(profile.signs)
    counts = [f"{profile.name}: {up:,} up, {down:,} down"]
    if rows := notes.of(PassingRows):
        dropped = (
            (rows.passing_rows_without_gene, "passing row", "with no gene"),
            (rows.passing_rows_of_several_genes, "passing row", "of several genes"),
            (rows.genes_with_disagreeing_rows, "gene", "whose rows disagree"),
        )
        counts += [f"{counted(count, noun)} {kind}" for count, noun, kind in dropped if count]
    if profile.weak:
        counts.append(f"{len(profile.weak):,} unchanged or weak")
    if wholeness := notes.of(Wholeness):
        counts.append(f"the table is {wholeness.table}")
    if match := notes.of(Match):
        counts.append(f"{match.in_network:,} in the network")
    return "; ".join(counts)


def unused_words(profiles: Sequence[Profile], states: int) -> str | None:
    count = sum(len(profile.at_min.union(profile.at_max, profile.weak)) for profile in profiles)
    if states == 3 or not count:
        return None
    return f"left out {counted(count, 'observation')} such as 0, notPlus or MIN; --states 3 uses them"


def label(analysis: Analysis) -> str:
    """Begin a line about a profile with how much of it the result covers."""
    found = analysis.data_notes.of(Match)
    if found is None or analysis.data_notes.file is None:
        return "the network alone"
    return f"{analysis.profile.name} ({found.observed:,} observed, {found.in_network:,} in the network)"


def mics(label: str, analysis: Analysis) -> str:
    result = analysis.mics
    found = counted(result.count, "MIC")
    if len(result.families) < result.count:
        found += f" in {counted(len(result.families), 'family')}"
    if analysis.members_wanted:
        found += f" with {' or '.join(analysis.members_wanted)}"
        if analysis.in_no_mic:
            proved = f"it is proved that no MIC holds {' or '.join(analysis.in_no_mic)}"
            return f"{label}: {found}; the list is complete, and {proved}" if result.families else f"{label}: {proved}"
    if result.complete:
        return f"{label}: {found}; the list is complete" if result.families else f"{label}: consistent, so no MIC"
    if result.stopped_by in ("max-size", "max-work"):
        return f"{label}: {found} up to size {result.complete_up_to_size}; there may be larger ones"
    return f"{label}: {found}; there may be more"


def families(label: str, analysis: Analysis) -> str | None:
    """Only where they go further than the table of MICs."""
    if analysis.mic_count == analysis.mics.count:
        return None
    reach = "all" if analysis.search.complete else f"all up to size {analysis.search.complete_up_to_size}"
    found = f"{counted(len(analysis.families), 'family')} hold {counted(analysis.mic_count, 'MIC')}"
    return f"{label}: {found}, which is {reach}; regions, suspects and the report go by them"


def repairs(label: str, result: "RepairResult", by: str) -> str | None:
    if not (result.minimum and result.repairs):
        return None
    if not result.size:
        return f"{label}: consistent, so no repair is needed"
    listed = f"{counted(len(result.repairs), 'repair')} listed, {'which is all' if result.complete else 'not all'}"
    if result.in_every_repair is not None:
        listed += f"; {counted(len(result.in_every_repair), 'change')} in every one"
    return f"{label}: a minimum repair by {by} has size {result.size:,}; {listed}"


def predictions(label: str, analysis: Analysis) -> str | None:
    prediction = analysis.prediction
    if not prediction.complete or prediction.repair_size is None:
        return None
    message = f"{label}: {counted(analysis.newly_predicted(prediction), 'unobserved node')} predicted"
    if overturned := analysis.overturned(prediction):
        message += f", {counted(overturned, 'measurement')} overturned"
    if prediction.repair_size:
        message += f", under every repair by {analysis.settings.by} of size {prediction.repair_size:,}"
    return message


def agreement(label: str, analysis: Analysis) -> str | None:
    if (p := analysis.agreement.p) is None:
        return None
    better = "better" if p <= SIGNIFICANT else "not clearly better"
    said = f"{label}: the data follow the network {better} than chance (p = {p:.2g}), by {analysis.agreement.used}"
    return said + ("; so do many replicates" if p <= SIGNIFICANT and analysis.profile.groups_hardly_differ else "")


def regulators(label: str, analysis: Analysis) -> str | None:
    ranking = analysis.regulators
    if ranking.reason:
        return None
    if not (supported := ranking.supported):
        return f"{label}: no regulator stands out from chance, by {ranking.used}"
    top = supported[0]
    way = {1: "up", -1: "down", None: "either way"}[top.sign]
    advice = "look first at" if ranking.singled_out else "the best fit is"
    count = counted(len(supported), "regulator")
    echoes = f" ({len(ranking.echo_of):,} echoing a better one)" if ranking.echo_of else ""
    return f"{label}: {count} above chance{echoes}, by {ranking.used}; {advice} {top.name}, {way} (q = {top.q:.2g})"


def likely_signs(label: str, analysis: Analysis) -> str | None:
    if analysis.likely_signs.reason:
        return None
    sure = f"{analysis.likely_count(0.9):,} with a confidence of 90% or more"
    return f"{label}: likely signs for {counted(analysis.likely_count(0), 'unobserved node')}, {sure}"
