"""A table with a row for each sample of a matrix, which gives its group and maybe more."""

from collections.abc import Sequence

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read.expression.characteristics import groups_needed, likely_groups, table
from signcore.read.expression.measures import without_measure
from signcore.read.expression.samples import Samples
from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table, cell, key

_GROUP_HEADINGS = ("group", "condition", "treatment", "class", "factor", "genotype")


class Samplesheet:
    def __init__(self, sheet: Source, samples: Samples) -> None:
        self._table, self._samples = Table(sheet), samples
        self._columns: dict[str, set[int]] = {}
        for column, own in samples.items():
            paths = [label for label in own[2:] if own[0] in label]  # featureCounts' headings, in full.
            for label in filter(None, (*own[:2], without_measure(own[0]), own[0].rpartition("/")[2], *paths)):
                self._columns.setdefault(label, set()).add(column)
        self._line, cells = next((row for row in self._table.sample if len(row[1]) > 1), self._table.sample[0])
        if self._columns.keys().isdisjoint(cells):
            self._header = self._table.aligned(Header(self._line, cells))
        else:
            self._header = Header(self._line - 1, [""] * len(cells))
        self._table.require_fit(self._header)
        self._rows = list(self._table.rows(self._header.line))
        places = range(len(self._header.names))
        self._name = max(places, key=lambda c: sum(cell(cells, c) in self._columns for _, cells in self._rows))
        self.names = [cell(cells, self._name) for _, cells in self._rows]

    def heading(self, wanted: str) -> str:
        """A column may be asked for by its number."""
        return self._heading(self._table.column(self._header, wanted)) if wanted.isdecimal() else wanted

    def has_only(self, heading: str | None) -> bool:
        """Beside the names. A sheet of pairs leaves the groups to be named."""
        return heading is not None and list(map(key, self.characteristics())) == [key(self.heading(heading))]

    def _heading(self, place: int) -> str:
        name = self._header.names[place]
        return name if key(name) and self._header.names.index(name) == place else str(place + 1)

    def characteristics(self) -> dict[str, dict[int, str]]:
        """Each column but that of the names. A sample whose rows disagree has no value."""
        found: dict[str, dict[int, str]] = {}
        for place in range(len(self._header.names)):
            if place == self._name:
                continue
            values = found[self._heading(place)] = {}
            for _, cells in self._rows:
                for column in self._columns.get(cell(cells, self._name), ()):
                    if values.setdefault(column, cell(cells, place)) != cell(cells, place):
                        values[column] = ""
        return found

    def groups(self, group_column: str | None, control: Sequence[str], treatment: Sequence[str]) -> list[list[int]]:
        source, header = self._table.source, self._header
        group = self._table.column(header, group_column) if group_column else header.find(*_GROUP_HEADINGS)
        if group is None and len(header.names) != 2:
            error = source.error("no column is headed `group`.", "Name it with --group-column.", self._line)
            raise self._with_example(error, None, control, treatment)
        group = 1 - self._name if group is None else group
        found = []
        for labels in (control, treatment):
            members = [row for row in self._rows if cell(row[1], group).casefold() in map(str.casefold, labels)]
            if not members:
                known = sample(dict.fromkeys(cell(cells, group) for _, cells in self._rows), 12)
                remedy = f"Choose --control and --treatment from {known}."
                error = source.error(f"no sample is in the group {labels[0]!r}.", remedy)
                raise self._with_example(error, self._heading(group), control, treatment)
            for number, cells in members:
                if cell(cells, self._name) not in self._columns:
                    cause = f"the matrix has no sample {cell(cells, self._name)!r}."
                    raise source.error(cause, f"Use its names or titles.{table(self._samples, {})}", number)
            found.append(sorted({column for _, cells in members for column in self._columns[cells[self._name]]}))
        return found

    def _with_example(
        self, error: InputError, heading: str | None, control: Sequence[str], treatment: Sequence[str]
    ) -> InputError:
        """Groups that were asked for are kept, and so is the column that has them."""
        known = self.characteristics()
        asked = [{label.casefold() for label in labels} for labels in (control, treatment)]
        options = [
            (name, list({value.casefold(): value for value in members}.values()))
            for name, members in likely_groups(known)
            if heading in (None, name)
        ]
        flags = []
        if options := [(name, values) for name, values in options if len(values) > 1]:
            name, values = max(options, key=lambda one: len(set.union(*asked).intersection(map(str.casefold, one[1]))))
            kept = [next((value for value in values if value.casefold() in own), None) for own in asked]
            free = (value for value in values if value not in kept)
            flags = [f"--control={kept[0] or next(free)}", f"--treatment={kept[1] or next(free)}"]
            if heading is None:
                flags.insert(0, f"--group-column={name}")
        return groups_needed(error, self._samples, known, flags)
