"""Join overlapping MICs into regions, and rank the suspects."""

from argparse import ArgumentParser

from signcore.analyses.diagnosis import Diagnosis
from signcore.analyses.explain import explain_mic
from signcore.analyses.merge import subnetwork
from signcore.cli import options, stored_mics
from signcore.cli.job import Job, OutputPath
from signcore.cli.loading import coverage
from signcore.cli.main import run_tool
from signcore.formats import cytoscape, results
from signcore.formats.names import to_cell
from signcore.formats.writers import write_network
from signcore.notes import counted


def add_arguments(parser: ArgumentParser) -> None:
    stored_mics.add_arguments(parser)
    options.add_output(parser)
    for flag, purpose in (
        ("--suspects", "rank observations, edges and nodes by the MICs that involve them"),
        ("--explanations", "write each MIC as plain sentences"),
        ("--sif", "write the regions' part of the network"),
        ("--node-table", "write the attributes of that part's nodes, for Cytoscape"),
        ("--cytoscape-json", "write both as one Cytoscape JSON file"),
    ):
        parser.add_argument(flag, type=OutputPath, metavar="FILE", help=purpose)


def run(job: Job) -> None:
    args = job.args
    diagnosis = stored_mics.load_diagnosis(job)
    network, profile = diagnosis.network, diagnosis.profile
    if args.explanations:
        rows = [
            (
                to_cell(profile.name),
                number,
                len(mic),
                to_cell(", ".join(mic)),
                to_cell(explain_mic(mic, network, profile)),
            )
            for number, mic in enumerate(diagnosis.mics, 1)
        ]
        job.write_table(args.explanations, results.EXPLANATION_COLUMNS, rows)
    write_regions(job, diagnosis, args.output, args.suspects, args.sif, args.node_table, args.cytoscape_json)
    mics, regions = len(diagnosis.mics), len(diagnosis.regions)
    job.about(profile.name).update(mics=mics, regions=regions)
    job.say(f"{coverage(job, profile)}: {counted(mics, 'MIC')} in {counted(regions, 'region')}")


def write_regions(
    job: Job,
    diagnosis: Diagnosis,
    regions: str | None,
    suspects: str | None,
    sif: str | None,
    node_table: str | None,
    json: str | None,
) -> None:
    profile, part = diagnosis.profile, subnetwork(diagnosis.regions, diagnosis.network)
    if suspects:
        job.write_table(suspects, results.SUSPECT_COLUMNS, results.suspect_rows(diagnosis.suspects, profile))
    if sif:
        with job.open(sif) as stream:
            write_network(part, stream)
    if node_table:
        with job.open(node_table) as stream:
            cytoscape.write_node_table(diagnosis, stream)
    if json:
        with job.open(json) as stream:
            cytoscape.write_json(diagnosis, part, stream)
    job.write_table(regions, results.REGION_COLUMNS, results.region_rows(diagnosis.regions, profile))


def main() -> int:
    return run_tool("merge")
