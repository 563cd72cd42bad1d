"""Join overlapping MICs into regions, and rank the suspects."""

from argparse import ArgumentParser

from signcore.cli import options, stored_mics
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.exact.merge import subnetwork
from signcore.notes import counted
from signcore.read.text.source import display_name
from signcore.report.positions import positions
from signcore.write import cytoscape, shortfalls, tables
from signcore.write.files import write_network


def add_arguments(parser: ArgumentParser) -> None:
    stored_mics.add_arguments(parser)
    options.add_output(parser)
    options.add_file(parser, "--suspects", "rank observations, edges and nodes by the MICs that involve them")
    options.add_file(parser, "--explanations", "write each MIC as plain sentences")
    options.add_file(parser, "--sif", "write the regions' part of the network")
    options.add_file(parser, "--node-table", "write the attributes of that part's nodes, for Cytoscape")
    options.add_file(parser, "--cytoscape-json", "write both as one Cytoscape JSON file")


def run(job: Job) -> None:
    args, outputs, analysis = job.args, job.outputs, stored_mics.load_analysis(job)
    extra = {
        tables.explanations: args.explanations,
        tables.suspects: args.suspects,
        tables.region_nodes: args.node_table,
    }
    for table, path in extra.items():
        if path:
            outputs.write_table(path, table, [analysis])
    part = subnetwork(analysis.regions, analysis.network)
    if args.sif:
        outputs.write(args.sif, write_network, part)
    if args.cytoscape_json:
        outputs.write_text(args.cytoscape_json, cytoscape.as_json(analysis, part, positions(part)))
    outputs.write_table(args.output, tables.regions, [analysis])
    mics, regions = analysis.mic_count, len(analysis.regions)
    job.about(analysis.profile.name).update(mics=mics, regions=regions, complete=analysis.has_every_mic)
    job.say(f"{label(analysis)}: {counted(mics, 'MIC')} in {counted(regions, 'region')}")
    job.warn(shortfalls.of_verdict(analysis))
    if analysis.families and not analysis.has_every_mic:
        lack = f"{display_name(args.mics)} is not known to list every MIC of {analysis.profile.name}"
        job.warn([f"{lack}, so the regions and suspects may be incomplete."])
