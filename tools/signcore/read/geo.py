"""GEO's files: a table between markers, and the lines that describe its samples."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, TypeAlias

from signcore.errors import InputError
from signcore.read.text.names import unquoted
from signcore.read.text.source import Source
from signcore.read.text.table import cell

Fields: TypeAlias = defaultdict[str, list[str]]
"""What is said of one sample, by the field's name without `!Sample_`. That of a column begins with `#`."""

_ENTITY = re.compile(r"(?i)\^(database|series|dataset|platform|sample)\s*(=|$)")
_MARKER = re.compile(r"(?i)!(\w+)_table_(begin|end)[\s,;]*")
_LABELS = ("source_name_ch1", "characteristics_ch1", "source_name_ch2", "characteristics_ch2", "subset")


class Sample(NamedTuple):
    """What a file says of a sample."""

    title: str = ""
    labels: Sequence[str] = ()
    """Its characteristics, with and without their types."""
    characteristics: dict[str, str] = {}  # noqa: RUF012
    platform: str = ""
    has_two_colours: bool | None = None
    on_values: str = ""
    """What its values are said to be."""
    on_processing: str = ""
    on_scanning: str = ""
    is_sequenced: bool = False


class Marked(NamedTuple):
    """A table between markers. `lines` are the places of its header and rows."""

    kind: str
    lines: range


def is_geo(source: Source) -> bool:
    return any(_MARKER.fullmatch(line) or _ENTITY.match(line) for line in source.lines if line[:1] in "!^")


def is_sample_heading(heading: str | None) -> bool:
    """As GEO heads a sample's values, also in a table that was cut out of its file."""
    return re.fullmatch(r"VALUE|GSM\d+", heading or "") is not None


def is_lone_sample(source: Source) -> bool:
    """The table of one sample's intensities, as copied from its page at GEO."""
    header, *rows = (
        re.split(r"[\t,;]", line.replace('"', ""), maxsplit=2) for _, line in islice(source.content(), 200)
    )
    large = [row for row in rows if re.match(r"[4-9]|[1-9]\d", cell(row, 1))]
    return header[:2] == ["ID_REF", "VALUE"] and 2 * len(large) > len(rows)


def marked_tables(source: Source) -> list[Marked]:
    tables, begin = [], None
    for index, line in enumerate(source.lines):
        if line[:1] == "!" and (marker := _MARKER.fullmatch(line)):
            if marker[2].lower() == "end" and begin is not None:
                tables.append(Marked(marker[1].lower(), range(begin + 1, index)))
                begin = None
            elif begin is not None:
                break
            elif marker[2].lower() == "begin":
                begin = index
    if begin is not None:
        raise source.error("the table has no end marker, so the file is cut short.", "Fetch it again.", begin + 1)
    # Until 2004, a DataSet's table had no markers.
    unmarked = (index for index, line in enumerate(source.lines) if line.startswith("ID_REF\tIDENTIFIER"))
    return tables or [Marked("dataset", range(index, len(source.lines))) for index in islice(unmarked, 1)]


def table_part(source: Source) -> Source:
    """The same file with everything blanked but its first table, so that lines keep their numbers."""
    if not is_geo(source):
        return source
    lines = next((table.lines for table in marked_tables(source)), range(0))
    part = source.lines[lines.start : lines.stop]
    if len(list(islice(filter(str.strip, part), 2))) < 2:
        raise no_values(source, described(source).values())
    return replace(source, lines=[""] * lines.start + part)


def no_values(source: Source, samples: Iterable[Sample]) -> InputError:
    if any(sample.is_sequenced for sample in samples):
        remedy = "Pass get:GSE… for NCBI's counts, or download them and pass this file as their --samplesheet."
        return source.error("this GEO file holds no values, as is usual for RNA-seq.", remedy)
    remedy = "Fetch it again, in full. If it is still empty, the values are in the series' supplementary files."
    return source.error("this GEO file holds no values.", remedy)


def described(source: Source) -> dict[str, Sample]:
    """The samples of a series matrix, a DataSet or a family file, by their accessions."""
    fields: defaultdict[str, Fields] = defaultdict(lambda: defaultdict(list))
    for accession, field, text in _statements(source):
        fields[accession][field].append(text)
    of_all = dict(fields.pop("", ()))
    return {accession: _sample(defaultdict(list, {**of_all, **own})) for accession, own in fields.items()}


def _statements(source: Source) -> Iterator[tuple[str, str, str]]:
    """Sample, field and text. With no sample, it holds for all."""
    lines = [line for line in source.lines if line[:1] in ("!", "^", "#") or line.startswith('"!')]
    rows = [_cells(line) for line in lines if re.match(r'(?i)"?!sample_\w+"?[\t,;]', line)]
    accessions = next((row[1:] for row in rows if row[0].lower() == "!sample_geo_accession"), [])
    for name, *texts in rows:
        for accession, text in zip(accessions, texts, strict=False):
            if accession:
                yield accession, name.lower().removeprefix("!sample_"), text
    sample, subset = "", dict[str, str]()
    for line in lines:
        name, is_assigned, text = (part.strip() for part in line.partition("="))
        field = name.lower()
        if field.startswith("^"):
            sample, subset = text if field == "^sample" else "", {}
        elif not is_assigned or "\t" in name:
            continue
        elif field.startswith("#gsm"):
            yield name[1:], "title", text.partition(": ")[2].partition("; src:")[0]
        elif field.startswith("!subset_"):
            subset[field.removeprefix("!subset_")] = text
            if subset.keys() >= {"sample_id", "type", "description"}:
                label = f"{subset['type']}: {subset['description']}"
                yield from ((member.strip(), "subset", label) for member in subset.pop("sample_id").split(","))
        elif sample or field.startswith(("!dataset_", "!sample_", "#value")):
            yield sample, re.sub("^!(sample|dataset)_", "", field), text
    if not accessions:  # Cut out of its series by hand.
        yield from (("", name.lower().removeprefix("!sample_"), " ".join(texts)) for name, *texts in rows)


def _sample(fields: Fields) -> Sample:
    texts = [(field, text) for field in _LABELS for text in fields[field]]
    channels = set(re.findall(r"\d", " ".join(fields["channel_count"]))) or ({"2"} if fields["label_ch2"] else None)
    return Sample(
        title=next(iter(fields["title"]), ""),
        labels=[label for _, text in texts for label in (text.partition(": ")[2] or text, text)],
        characteristics=typed(label for field, text in texts for label in _with_types(field, text)),
        platform=next(iter(fields["platform_id"]), ""),
        has_two_colours=channels == {"2"} if channels else None,
        on_values=" ".join([*fields["value_type"], *fields["#value"]]),
        on_processing=". ".join(fields["data_processing"]),
        on_scanning=". ".join([*fields["scan_protocol"], *fields["hyb_protocol"]]),
        is_sequenced="SRA" in fields["type"] or any(fields["library_strategy"]),
    )


def _with_types(field: str, text: str) -> list[str]:
    """A line's text as `type: value`. Old series give no type, or several characteristics on one line."""
    channel = "ch2 " if field.endswith("ch2") else ""
    if field == "subset":
        return [text]
    if "source_name" in field:
        return [f"{channel}source: {text}"]
    if ":" not in text:
        return [f"{channel}characteristics: {text}"] if text else []
    return [channel + part.strip() for part in re.split(r"[;,](?=[^;,:]+:)", text)]


def typed(labels: Iterable[str]) -> dict[str, str]:
    """The value of each `type: value`. A type that comes again is numbered."""
    found, seen = {}, Counter[str]()
    for label in labels:
        name, _, value = (part.strip() for part in label.partition(":"))
        seen[name] += 1
        found[name if seen[name] == 1 else f"{name} {seen[name]}"] = value
    return found


def _cells(line: str) -> list[str]:
    """A series matrix that went through Excel may have commas or semicolons."""
    if saved := re.match(r'"?!\w+"?([,;])', line):
        return [cell.strip() for cell in next(csv.reader([line], delimiter=saved[1]))]
    return [unquoted(cell.strip()) for cell in line.split("\t")]
