"""The pages in headless Chromium. `make test-browser` runs this; it fails without a browser."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from conftest import DATA

OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    assert path, "install Chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture
def visit(browser, tmp_path):
    """Open a page. Whatever the test then does with it must cause no error and no request."""
    events = []

    def open_page(path, **options):
        page = browser.new_page(**options)
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", events.append)
        page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.is_navigation_request() or events.append(request.url))
        page.goto((tmp_path / path).as_uri())
        return page

    yield open_page
    assert events == []


@pytest.fixture
def toy(cli):
    assert (
        "warning"
        not in cli("run", DATA / "network.sif", DATA / "treated.tsv", DATA / "calm.tsv", "--outdir", "out").err
    )


def test_search_the_yeast_report_and_open_a_mic(cli, shared, visit):
    cli("run", shared / "yeast/yeast_guelzim.net", shared / "yeast/yeast_snf2.obs", "--outdir", "out")
    page = visit("out/yeast_snf2/report.html")
    assert "19 MICs in 7 regions" in page.inner_text("#verdict")
    page.fill("#search", "yol004w")
    assert page.locator(".region:visible").count() == page.locator(".family:visible").count() == 1
    family = page.locator(".family:visible")
    assert not family.locator("svg").is_visible()
    family.locator("summary").click()
    assert family.locator("svg").is_visible()
    assert "YOL004W, must have gone down" in family.inner_text()
    page.fill("#search", "no such gene")
    assert page.inner_text("#found") == "not on this page"
    page.fill("#search", "")
    assert page.locator(".region:visible").count() == 7


def test_tables_sort(toy, visit):
    table = visit("out/treated/report.html").locator("#suspects table").first
    table.get_by_role("button", name="Gene").click()
    names = [text[2:] for text in table.locator("td:first-child").all_inner_texts()]
    assert names == sorted(names)
    table.get_by_role("button", name="MICs").click()
    assert table.locator("td:nth-child(3)").all_inner_texts()[:2] == ["3", "2"]


def test_a_long_table_unfolds_and_prints_whole(cli, shared, visit):
    cli("run", shared / "yeast/yeast_guelzim.net", shared / "yeast/yeast_snf2.obs", "--outdir", "out")
    page = visit("out/yeast_snf2/report.html", java_script_enabled=False)
    rows, shown = page.locator("#suspects tbody tr"), page.locator("#suspects tbody tr:visible")
    assert shown.count() == 12 < rows.count()
    page.emulate_media(media="print")
    assert shown.count() == rows.count()
    page.emulate_media(media="screen")
    page.locator("#suspects .rest summary").click()
    assert shown.count() == rows.count()


def test_the_pages_read_with_scripts_off(toy, visit):
    page = visit("out/index.html", java_script_enabled=False)
    page.get_by_role("link", name="treated").click()
    assert not page.is_visible("#search")
    assert "G5 went down" not in page.inner_text("#regions")
    page.locator("#region-2 > summary").click()
    page.locator("#region-2 .family summary").first.click()
    assert "G5 went down" in page.inner_text("#regions")


def test_names_do_not_run(cli, file, visit):
    name = "</script><img src=x onerror=alert(1)>"
    cli("run", file(f"TF\t1\t{name}\n", "n"), file(f"node\tsign\nTF\t+\n{name}\t-\n", "p"), "--outdir", "out")
    page = visit("out/p/report.html")
    page.fill("#search", name)
    assert name in page.inner_text(".family")


def test_a_folded_section_opens_by_hand_and_for_the_search(cli, shared, visit):
    cli("run", shared / "human/collectri.csv", shared / "human/airway_lfc1.tsv", "--outdir", "out")
    plain = visit("out/airway_lfc1/report.html", java_script_enabled=False)
    assert (plain.locator(".failed-test").count(), plain.locator(".failed-test table:visible").count()) == (2, 0)
    plain.locator(".failed-test summary").first.click()
    gene = plain.locator(".failed-test td").first.inner_text()
    page = visit("out/airway_lfc1/report.html")
    page.fill("#search", gene)
    assert gene in page.locator(".failed-test table").first.inner_text()
    page.fill("#search", "")
    assert page.locator(".failed-test table:visible").count() == 0
