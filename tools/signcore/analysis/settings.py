"""Every choice that an analysis depends on, as one frozen value."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar, get_args

from signcore.analysis.rules import (
    COLUMNS,
    FILE,
    FILES,
    RELATIONS,
    SWITCH,
    TEXT,
    TEXTS,
    Rule,
    choice,
    converted,
    number,
)
from signcore.errors import InputError
from signcore.evidence import DEFAULT_SHUFFLES, DEFAULT_WRONG_SHARE, MOST_WRONG_SHARE
from signcore.exact import DEFAULT_LIMIT, DEFAULT_REPAIR, Overlap, RepairBy
from signcore.exact.check import Engine
from signcore.exact.mics import Connectivity, Mode
from signcore.model import DEFAULT_GUESS, Counts, GuessInputs, Normalise, Scale, States, Use
from signcore.read.networks.listing import Complexes, DefaultSigns, Undirected
from signcore.read.networks.reader import NetworkFormat
from signcore.read.text.opening import Readable
from signcore.read.text.source import StrPath, display_name
from signcore.signs.threshold import DEFAULT_MAX_PADJ, DEFAULT_MIN_LFC, Disagree, MultiGene
from signcore.solve.deadline import DEFAULT_TIME_LIMIT

Value = TypeVar("Value")
FIGURE_FORMATS = ("png", "pdf", "svg")


def _setting(default: Value, rule: Rule) -> Value:
    return field(default=default, metadata={"rule": rule})


def _one_of(default: Value, literal: object) -> Value:
    return _setting(default, choice(*get_args(literal)))


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The flags of `signcore run`, with `_` for `-`. For a limit, 0 means none."""

    guess_inputs: GuessInputs = _one_of(DEFAULT_GUESS, GuessInputs)
    inputs: StrPath | Iterable[str] | None = _setting(None, FILE)
    network_format: NetworkFormat = _one_of("auto", NetworkFormat)
    network_columns: str | Sequence[str] | None = _setting(None, COLUMNS)
    network_sheet: str | None = _setting(None, TEXT)
    relation: Sequence[str] | Mapping[str, str] = _setting((), RELATIONS)
    undirected: Undirected = _one_of("drop", Undirected)
    complexes: Complexes = _one_of("keep", Complexes)
    default_signs: DefaultSigns = _one_of("keep", DefaultSigns)
    ignore_case: bool = _setting(False, SWITCH)

    states: States = _one_of(2, States)
    founded: bool = _setting(False, SWITCH)
    overlap: Overlap = _one_of("context", Overlap)
    by: RepairBy = _one_of(DEFAULT_REPAIR, RepairBy)
    limit: int = _setting(DEFAULT_LIMIT, number(int, 0))
    time_limit: float = _setting(DEFAULT_TIME_LIMIT, number(float, 0.0))
    jobs: int = _setting(1, number(int, 1))

    min_lfc: float = _setting(DEFAULT_MIN_LFC, number(float, 0.0))
    max_padj: float = _setting(DEFAULT_MAX_PADJ, number(float, 0.0, 1))
    unchanged: float | None = _setting(None, number(float, 0.0))
    weak: bool = _setting(False, SWITCH)
    id_column: str | None = _setting(None, TEXT)
    symbol_column: str | None = _setting(None, TEXT)
    lfc_column: Sequence[str] = _setting((), TEXTS)
    stat_column: Sequence[str] = _setting((), TEXTS)
    padj_column: str | None = _setting(None, TEXT)
    direction_column: str | None = _setting(None, TEXT)
    contrast_column: Sequence[str] = _setting((), TEXTS)
    contrast: Sequence[str] = _setting((), TEXTS)
    sheet: str | None = _setting(None, TEXT)
    cell_line: str | None = _setting(None, TEXT)
    reverse: bool = _setting(False, SWITCH)
    scale: Scale = _one_of("auto", Scale)
    control: Sequence[str] = _setting((), TEXTS)
    treatment: Sequence[str] = _setting((), TEXTS)
    samplesheet: "Readable | None" = _setting(None, FILE)
    group_column: str | None = _setting(None, TEXT)
    pair_by: str | None = _setting(None, TEXT)
    counts: Counts = _one_of("auto", Counts)
    normalise: Normalise = _one_of("none", Normalise)
    id_map: "Readable | Sequence[Readable] | None" = _setting(None, FILES)
    multi_gene: MultiGene = _one_of("drop", MultiGene)
    disagree: Disagree = _one_of("drop", Disagree)

    use: Use = _one_of("auto", Use)
    wrong_share: float = _setting(DEFAULT_WRONG_SHARE, number(float, 0.0001, MOST_WRONG_SHARE))
    shuffles: int = _setting(DEFAULT_SHUFFLES, number(int, 1))
    seed: int = _setting(0, number(int, 0))
    figure_format: Sequence[str] = _setting((), choice(*FIGURE_FORMATS)._replace(repeats=True))

    mode: Mode = _one_of("all", Mode)
    max_size: int | None = _setting(None, number(int, 1))
    max_rows: int = _setting(2_000_000, number(int, 0))
    max_work: int | None = _setting(None, number(int, 0))
    containing: Sequence[str] = _setting((), TEXTS)
    families_only: bool = _setting(False, SWITCH)
    stop_at_row_cap: bool = _setting(False, SWITCH)
    """Only the table of MICs is wanted, so the search need go no further than fits into that."""
    engine: Engine = _one_of("auto", Engine)
    connectivity: Connectivity = _one_of("dynamic", Connectivity)

    def __post_init__(self) -> None:
        """Check each value, and give it its one form, so that equal settings are equal however they came."""
        for name, rule in RULES.items():
            given = getattr(self, name)
            if given is None:
                given = 0 if name in _LIMITS else DEFAULTS[name]
            try:
                object.__setattr__(self, name, None if given is None else converted(given, rule))
            except ValueError as error:
                raise InputError(f"{name}: {error}.", "See `signcore run --help`.") from None

    @classmethod
    def from_yaml(cls, path: StrPath) -> "Settings":
        """Read a file as for `signcore run --config`. What says where results go is left out."""
        from signcore.analysis.config import read_config

        return cls(**{name: value for name, value in read_config(path, RULES).items() if name in RULES})

    def updated(self, **keywords: Any) -> "Settings":
        """The same settings but for these."""
        from signcore.analysis.config import unknown_setting

        if unknown := [name for name in keywords if name not in RULES]:
            raise InputError(*unknown_setting(unknown[0], RULES))
        return replace(self, **keywords)


RULES: dict[str, Rule] = {one.name: one.metadata["rule"] for one in fields(Settings)}
DEFAULTS: dict[str, object] = {one.name: one.default for one in fields(Settings)}
_LIMITS = ("limit", "time_limit", "max_rows")
ONLY_FOR_MICS = ("families_only", "containing", "stop_at_row_cap")
"""The settings that `run` does not have."""


def recorded(settings: Settings) -> dict[str, object]:
    """The settings as a summary has them. The number of jobs does not change a result."""
    return {
        name: _shown(value, RULES[name])
        for name, value in vars(settings).items()
        if value is not None and name not in ("jobs", "stop_at_row_cap") and (RULES[name].is_file or value != ())
    }


def _shown(value: object, rule: Rule) -> object:
    if rule is FILES and isinstance(value, tuple):
        return list(map(display_name, value))
    return display_name(value) if rule.is_file else value
