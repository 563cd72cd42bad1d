"""The lines that the tools print. None is for a result that has a warning instead."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from signcore.analysis.analysis import Analysis
from signcore.evidence import SIGNIFICANT
from signcore.found import Found
from signcore.model import Network, Profile, edge_count
from signcore.notes import counted, sample

if TYPE_CHECKING:
    from signcore.evidence.proposals import Extension
    from signcore.exact.repair import RepairResult


def network(network: Network, found: Found) -> str:
    message = f"network: {counted(len(network.regulators), 'node')}, {counted(edge_count(network), 'edge')}"
    if found.edges_of_unknown_sign:
        message += f" ({found.edges_of_unknown_sign:,} of unknown sign)"
    if found.columns:
        message += f", from the columns {', '.join(map(str, found.columns))}"
    if found.undirected_edges_dropped:
        message += f"; left out {counted(found.undirected_edges_dropped, 'undirected edge')}"
    return message


def renaming(found: Found) -> str | None:
    if found.names_renamed is None:
        return None
    ambiguous = counted(found.names_ambiguous or 0, "ambiguous name")
    return f"{found.file}: renamed {counted(found.names_renamed, 'name')}, and left {ambiguous} alone"


def how_read(found: Found) -> str | None:
    return "\n".join(filter(None, [_what_was_used(found), renaming(found)])) or None


def _what_was_used(found: Found) -> str | None:
    """Say which columns or samples were used."""
    scale = found.reading["scale"] if found.reading else None
    if found.lfc_column is not None:
        changes = sample(found.lfc_column.split(", "), 6)
        p = sample(found.padj_column.split(", "), 6) if found.padj_column else "no column"
        used = f"{scale} fold change from {changes}, p from {p}"
    elif found.treatment is not None:
        logged = "took log2 of the intensities" if found.log2_taken else f"values taken as {scale} already"
        logged += f", and normalised them by {found.normalised}" if found.normalised else ""
        treatment, control = sample(found.treatment, 12), sample(found.control or ["0"], 12)
        used = f"{logged}; {treatment} against {control}; test: {found.test}"
        if found.paired_by and found.blocks:
            used += f", by {found.paired_by} ({counted(found.blocks, 'block')} with both groups)"
    elif found.format == "midas":
        return f"{found.file}: MIDAS, on a scale that is {scale}"
    else:
        return None
    place = f"{found.file}, sheet {found.sheet}" if found.sheet else found.file
    return f"{place}: ids from {found.id_column}, {used}"


def direction(name: str, found: Found) -> str | None:
    """Say which way the comparison goes, since users often have it the wrong way round."""
    if found.direction:
        return f"{name}: the changes are {found.direction}" + (", after --reverse" if found.reversed else "")
    return f"{name}: up and down are swapped, by --reverse" if found.reversed else None


def reading(found: Found, comparisons: Sequence[str] = ()) -> str:
    """What `--explain-input` prints."""
    read = found.reading
    assert read is not None
    lines = [f"file: {found.file}", f"dialect: {read['dialect']}"]
    if found.sheet:
        lines.insert(1, f"sheet: {found.sheet}")
    if found.direction:
        lines.append(f"direction: {found.direction}" + (f", in {comparisons[0]}" if len(comparisons) > 1 else ""))
    if found.reversed:
        lines.append("reversed: yes, but the rows below are as in the file")
    if read["scale"]:
        lines.append(f"scale: {read['scale']}")
    if len(comparisons) > 1:
        lines.append(f"comparisons: {', '.join(comparisons)}")
    for title, part in (("columns", read["columns"]), ("first rows, as read", read["first_rows"])):
        if part:
            lines += [f"{title}:", *(f"  {line}" for line in part)]
    return "\n".join(lines) + "\n"


def thresholded(profile: Profile, found: Found) -> str:
    up = sum(sign > 0 for sign in profile.signs.values())
    counts = [f"{profile.name}: {up:,} up, {len(profile.signs) - up:,} down"]
    dropped = (
        (found.passing_rows_without_gene, "passing row", "with no gene"),
        (found.passing_rows_of_several_genes, "passing row", "of several genes"),
        (found.genes_with_disagreeing_rows, "gene", "whose rows disagree"),
    )
    counts += [f"{counted(count, noun)} {kind}" for count, noun, kind in dropped if count]
    if profile.weak:
        counts.append(f"{len(profile.weak):,} unchanged or weak")
    if found.table:
        counts.append(f"the table is {found.table}")
    if found.in_network is not None:
        counts.append(f"{found.in_network:,} in the network")
    return "; ".join(counts)


def unused_words(profiles: Sequence[Profile], states: int) -> str | None:
    count = sum(len(profile.at_min.union(profile.at_max, profile.weak)) for profile in profiles)
    if states == 3 or not count:
        return None
    return f"left out {counted(count, 'observation')} such as 0, notPlus or MIN; --states 3 uses them"


def label(analysis: Analysis) -> str:
    """Begin a line about a profile with how much of it the result covers."""
    found = analysis.data_notes.found
    if found.file is None:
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
    return f"{label}: the data follow the network {better} than chance (p = {p:.2g}), by {analysis.agreement.used}"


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
    return f"{label}: {count} above chance, by {ranking.used}; {advice} {top.name}, {way} (q = {top.q:.2g})"


def likely_signs(label: str, analysis: Analysis) -> str | None:
    if analysis.likely_signs.reason:
        return None
    sure = f"{analysis.likely_count(0.9):,} with a confidence of 90% or more"
    return f"{label}: likely signs for {counted(analysis.likely_count(0), 'unobserved node')}, {sure}"


def extension(result: "Extension") -> str | None:
    if result.test is None or result.reason:
        return None
    test, proposed = result.test, counted(len(result.edges), "edge")
    return (
        f"proposed {proposed}. With a tenth of the known edges hidden, {test.found:.1f} of the best {test.listed:.0f} "
        f"were hidden ones, against {test.by_chance:.1f} by chance. The head of the list is its best part."
    )
