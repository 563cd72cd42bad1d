"""What a tool test cannot do: fill the data tables from a mirror, choose from them, and chain jobs."""

import gzip
import sys
from pathlib import Path

from history import History, expect

sys.path.append(str(Path(__file__).resolve().parents[1]))
import hosts

DATA = Path(__file__).resolve().parents[2] / "test-data"
GENES = "ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO/Mammalia/Homo_sapiens.gene_info.gz"


def write_mirror(folder):
    files = {
        hosts.COLLECTRI: hosts.REGULONS,
        GENES: gzip.compress((DATA / "gene_info.tsv").read_bytes()),
        hosts.SERIES: hosts.series(),
        hosts.ANNOT: gzip.compress(hosts.platform()),
    }
    for address, content in files.items():
        (folder / address).parent.mkdir(parents=True, exist_ok=True)
        (folder / address).write_bytes(content)
    return folder


def fill_tables(server):
    """Return the values of the network and of the table of genes."""
    history = History(server)
    for job in [history.run("signcore_fetch", get_name=name) for name in ("collectri", "genes-human")]:
        history.text(job["entry"])
    (network,), (genes,) = (server.call(f"tool_data/signcore_{table}")["fields"] for table in ("networks", "genes"))
    expect("\t".join(network), "Human: CollecTRI regulons (fetched", "Zenodo record", "own licence", "Müller-Dott")
    return network[0], genes[0]


def test_lists(server, report_workflow):
    network, genes = fill_tables(server)
    history = History(server)
    # OLD2 is the network's G2 only by the table of genes, and then it conflicts with G1.
    table = history.upload("gene\tlog2FoldChange\tpadj\nG1\t2\t0.001\nOLD2\t-2\t0.001\n", "table")
    chosen = {"Expression table": table, "Network from the list": network, "Gene names from the list": genes}
    invocation = history.invoke(report_workflow, chosen)
    series = history.run("signcore_get", accession="GSE12345")
    both = history.run("signcore_network", listed_network=network, network=table)
    groups = {"more|control": "calm", "more|treatment": "hot"}
    lists = {"listed_network": network, "listed_genes": genes}
    run = history.run("signcore_run", data=series["fetched"], id_map=series["annotation"], **lists, **groups)

    expect(history.error(both["clean"]), "Two networks were chosen")
    expect(history.text(series["fetched"]), "!series_matrix_table_begin")
    expect(history.text(series["summary"]), "name: GPL7", "origin: from a mirror")
    for page in (run["page"], history.output(invocation, "Report page")):
        expect(history.text(page), "Inconsistent: 1 MIC", "Zenodo record 8192729", "Müller-Dott", GENES)
    _test_counts(history, network)


def _test_counts(history, network):
    """Two collections and a network from the list. Both identifiers of a group come out as the same file name."""
    groups = {}
    for field, stem in (("control_counts", "calm"), ("treated_counts", "hot")):
        texts = [path.read_text() for path in sorted(DATA.glob(f"per_sample/{stem}_*"))]
        groups[f"per_sample|{field}"] = history.collection(
            dict(zip(("it's $(a)/`ü`", "it's $(a)_`ü`"), texts, strict=True))
        )
    run = history.run("signcore_run", listed_network=network, **groups)
    expect(history.text(run["page"]), "s $(a)_`ü`_2", "s $(a)_`ü`_4", "Zenodo record 8192729")


def test_own_entry(server, folder):
    """An administrator lists a file that `get` does not have."""
    path = folder / "our lab's network.sif"
    path.write_text("a\t-1\tb\n")
    with open(folder / "tool_data_path/signcore_networks.loc", "a") as table:
        table.write(f"lab_1\tOur lab's $network\t-\t1\t-\t-\t{path}\n")
    server.call("tool_data/signcore_networks/reload")
    history = History(server)
    expect(history.text(history.run("signcore_network", listed_network="lab_1")["clean"]), "a\t-1\tb\n")


def test_proposals(server):
    """The workflow would take seventy jobs to get ten data sets this far."""
    history = History(server)
    names = "conditions.tsv", "cells.sif", "expected/report.yaml", "expected/suspects.tsv"
    types = "tabular", "sif", "yaml", "tabular"
    data, network, summary, suspects = (
        history.upload((DATA / name).read_text(), name, kind) for name, kind in zip(names, types, strict=True)
    )
    details = history.run("signcore_extend", data=data, network=network)["details"]
    page = history.run("signcore_compare", summaries=summary, suspects=suspects, proposals=details)["page"]
    expect(history.text(page), "new5")
