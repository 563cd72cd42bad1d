"""Read the files that the shared arguments name, and say what was found in them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from signcore.analyses.matching import match_profile
from signcore.cli.job import Job
from signcore.errors import InputError
from signcore.formats.networks import read_network, read_node_list
from signcore.formats.profiles import read_profile
from signcore.formats.source import display_name, stem
from signcore.model import NO_PROFILE, Network, Profile, edge_count
from signcore.notes import Notes, counted, sample


def load_network(job: Job, id_map: str | None = None, merge_case: bool = False) -> Network:
    args, notes = job.args, Notes()
    network = read_network(
        args.network,
        format=args.network_format,
        columns=args.network_columns and [column.strip() for column in args.network_columns.split(",")],
        relations=dict(text.rsplit("=", 1) for text in args.relation or ()),
        id_map=id_map,
        merge_case=merge_case,
        notes=notes,
    )
    if args.inputs:
        network = _with_listed_inputs(network, args.inputs, getattr(args, "ignore_case", False), notes)
    facts = job.summary["network"] = {"file": display_name(args.network)}
    size = f"{counted(len(network.regulators), 'node')}, {counted(edge_count(network), 'edge')}"
    unknown = notes.facts["edges_of_unknown_sign"]
    columns = notes.facts.get("columns")
    used = f", from the columns {', '.join(map(str, columns))}" if isinstance(columns, list) else ""
    job.say(f"network: {size}" + (f" ({unknown:,} of unknown sign)" if unknown else "") + used)
    job.record(notes, facts)
    return network


def load_profiles(job: Job, network: Network) -> list[Profile]:
    paths = job.args.profiles
    if not paths:
        profile = replace(NO_PROFILE, name=job.args.name[0]) if job.args.name else NO_PROFILE
        job.about(profile.name).update(observed=0, in_network=0)
        return [profile]
    profiles = []
    for path, name in zip(paths, profile_names(paths, job.args.name), strict=True):
        notes = Notes({"file": display_name(path)})
        profiles.append(matched(read_profile(path, name=name, notes=notes), network, job.args.ignore_case, notes))
        job.record(notes, job.about(name))
    return profiles


def matched(profile: Profile, network: Network, ignore_case: bool, notes: Notes) -> Profile:
    with about_file(str(notes.facts["file"])):
        return match_profile(profile, network, ignore_case=ignore_case, notes=notes)


@contextmanager
def about_file(path: str) -> Iterator[None]:
    """Name the file in errors from an analysis, which knows of no files."""
    try:
        yield
    except InputError as error:
        error.file = error.file or display_name(path)
        raise


def coverage(job: Job, profile: Profile) -> str:
    """Begin a line about a profile with how much of it the result covers."""
    entry = job.about(profile.name)
    if "file" not in entry:
        return "the network alone"
    return f"{profile.name} ({entry['observed']:,} observed, {entry['in_network']:,} in the network)"


def profile_names(paths: Sequence[str], given: Sequence[str] | None) -> list[str]:
    if given and len(given) != len(paths):
        cause = f"there are {counted(len(given), 'name')} for {counted(len(paths), 'file')}."
        raise InputError(cause, "Give --name once for each file, in their order.")
    names = list(given or (stem(path) or "profile" for path in paths))
    seen = set()
    for path, name in zip(paths, names, strict=True):
        if name in seen:
            raise InputError(f"another profile is also named {name}.", "Give each a --name.", file=path)
        seen.add(name)
    return names


def _with_listed_inputs(network: Network, path: str, ignore_case: bool, notes: Notes) -> Network:
    listed = read_node_list(path)
    if ignore_case:
        listed = match_profile(Profile(inputs=listed), network, ignore_case=True).inputs
    absent = sorted(listed - network.regulators.keys())
    if len(absent) == len(listed):
        cause = f"none of these inputs is in the network ({sample(absent)})."
        raise InputError(cause, "List one node a line, spelt as in the network.", file=display_name(path))
    if absent:
        notes.warnings.append(f"{display_name(path)}: not in the network: {sample(absent, 10)}.")
    network = network.with_inputs(listed)
    notes.facts.update(declared_inputs=len(network.inputs), listed_inputs_not_in_network=len(absent))
    return network
