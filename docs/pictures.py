"""Draw the README's pictures, and those in the Galaxy tools' help. `make pictures` runs this."""

import base64
import re
import shutil
import sys
import tempfile
import textwrap
from pathlib import Path

from playwright.sync_api import sync_playwright

from signcore import analyse, read_network, read_profile, write_example
from signcore.report.drawing import dot
from signcore.report.graphviz import render
from signcore.report.scenes import Scenes

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared/data"
WIDTH = 1240  # The two plots then stand side by side.
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
STEPS = """digraph { rankdir=LR nodesep=0.12 ranksep=0.3
    node [fontname=Helvetica fontsize=11 height=0.3 width=0 shape=box style="rounded,filled" fillcolor="#eeeeee"]
    data [label="expression data" shape=note fillcolor=white] net [label="network" shape=note fillcolor=white]
    data -> profile -> check -> mics -> merge -> report -> compare  profile -> agreement -> regulators -> report
    net -> check -> repair -> report  check -> predict -> report }"""


def token(name: str, source: str, description: str) -> str:
    """Galaxy serves help pictures only for Tool Shed installs, so these travel inside the help."""
    svg = re.sub(rb"<!--.*?-->|<!DOCTYPE.*?>|<title>.*?</title>|\n", b"", render(source, "svg"), flags=re.S)
    lines = "\n   ".join(textwrap.wrap(base64.b64encode(svg).decode(), 4000))
    image = f".. image:: data:image/svg+xml;base64,{lines}\n   :alt: {description}"
    return f'    <token name="@PICTURE_{name}@"><![CDATA[\n{image}\n]]></token>\n'


def draw_report() -> None:
    """The head of the report on the airway counts, as a browser shows it."""
    analysis = analyse(
        SHARED / "human/collectri.csv",
        SHARED / "counts/airway_counts.tsv.gz",
        samplesheet=SHARED / "counts/airway_samples.tsv",
        treatment="treated",
        pair_by="block",
        id_map=SHARED / "geo/Homo_sapiens.gene_info.gz",
        name="airway",
    )
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        page = browser.new_page(viewport={"width": WIDTH, "height": 2400})
        page.goto(analysis.write(folder).as_uri())
        end_of_head = page.locator("nav").bounding_box()["y"]
        page.screenshot(path=ROOT / "docs/report.png", clip={"x": 0, "y": 0, "width": WIDTH, "height": end_of_head})


def draw_examples() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_example("ume6", folder)
        network, profile = read_network(f"{folder}/network.sif"), read_profile(f"{folder}/profile.tsv")
    analysis = analyse(network, profile)
    scenes = Scenes(analysis)
    region = dot([scenes.of_region(0)], caption=["The ume6 region of yeast: six MICs."])
    family = max(analysis.families, key=lambda family: family.count)
    mic = dot([scenes.of_family(family)], caption=["top1 needs reb1 to go up, but hsc82 and rap1 need it to go down."])
    (ROOT / "docs/ume6.png").write_bytes(render(region, "png"))
    tokens = token("STEPS", STEPS, "The order of the tools") + token("REGION", region, "A region")
    tokens += token("MIC", mic, "A family of two MICs")
    (ROOT / "galaxy/pictures.xml").write_text(f"<!-- Written by docs/pictures.py. -->\n<macros>\n{tokens}</macros>\n")


if __name__ == "__main__":
    draw_examples()
    if not SHARED.is_dir():
        sys.exit(f"docs/report.png was not drawn again: it needs the public data in {SHARED}")
    draw_report()
