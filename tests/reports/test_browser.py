"""The HTML, in Chromium."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from support import write

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1400,700"
)
HELPERS = """
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const visible = (selector, within) => all(selector, within).filter((one) => one.getClientRects().length);
const type = (input, text) => { input.value = text; input.dispatchEvent(new Event("input")); };
const words = (one) => one.innerText.replace(/\\s+/g, " ").trim();
"""
HOSTILE = "</script><img src=x>"
PASSED = """
results: [{id: R1, test: HTOL, vehicle: BIG, condition: 125C, duration: 1500 h, lots: 3, per_lot: 77, failures: 0}]
"""


def in_browser(path, script):
    """What the script returns, run at the end of the page."""
    page = path.with_name("page.html")
    added = f"<script>{HELPERS} document.title = JSON.stringify((() => {{ {script} }})());</script>"
    page.write_text(path.read_text(encoding="utf-8") + added, encoding="utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    offline = ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={path.parent / 'profile'}"]
    command = ["chromium", *FLAGS.split(), *as_root, *offline, "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    return json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))


def many(count):
    described = {
        f"P{n}": {"process.family": f"F{n}", "die.area": "1 mm2", "applications": "desk"} for n in range(count)
    }
    return json.dumps({"products": described | {HOSTILE: described["P0"]}})


def test_a_search_gives_the_products_own_summary_whose_links_work(cli, tmp_path):
    cli("plan", write(tmp_path, many(3)), "-o", tmp_path, "--format", "html")
    script = """
    type(box, "<img");
    const hostile = [words(panel.querySelector("h2")).length, all("img").length];
    type(box, "smal");
    const summary = [words(panel), visible("table").length];
    const link = panel.querySelector("a[href^='#C']");
    link.click();
    const broken = all("a").filter((one) => !document.getElementById(one.hash.slice(1)));
    return [hostile, ...summary, visible(link.hash).length, broken.length];
    """
    hostile, summary, tables, calculations, broken = in_browser(tmp_path / "plan.html", script)
    assert (hostile, tables, calculations, broken) == ([len(HOSTILE), 0], 2, 1, 0)
    assert re.match(r"SMALL Covered. By similarity to BIG.*9 mm² 25 mm² \(larger\).*HTOL BIG HTOL-\d 1395 h", summary)


def test_a_search_of_a_report_gives_the_verdict(cli, tmp_path):
    cli("report", write(tmp_path, many(3), PASSED), "-o", tmp_path, "--format", "html")
    script = 'return ["SMALL", "p1", "nothing"].map((name) => { type(box, name); return words(panel); });'
    small, other, nothing = in_browser(tmp_path / "report.html", script)
    assert re.match("SMALL Qualified to.*3 / 231 / 0 Pass", small)
    assert (other.startswith("P1 Not yet qualified"), nothing) == (True, "")


def test_tables_sort_and_filter_and_the_contents_stay_in_view(cli, tmp_path):
    cli("plan", write(tmp_path, many(600)), "-o", tmp_path, "--format", "html")
    script = """
    const table = document.querySelector(".findable").parentNode;
    const firsts = () => visible("tbody", table).map((body) => body.rows[0].cells[0].textContent);
    const shown = [firsts().length];
    table.nextSibling.click();
    shown.push(firsts().length);
    const sort = table.querySelector("th button");
    sort.click();
    sort.click();
    const descending = firsts().slice(0, 3);
    type(table.previousSibling, "p59");
    window.scrollTo(0, 5000);
    const bar = document.querySelector(".bar-of-contents");
    return [shown, descending, firsts().length, window.scrollY > 1000, bar.getBoundingClientRect().top];
    """
    # 603 products have a row each; P59 and P590 to P599 are eleven.
    assert in_browser(tmp_path / "plan.html", script) == [[500, 603], ["SMALL", "P599", "P598"], 11, True, 0]


def test_a_search_of_the_monitoring_plan_outlasts_a_click_on_a_title(cli, tmp_path):
    monitored = "monitoring: {tests: HTOL, family: process.family, every: 3 months}"
    cli("monitor", write(tmp_path, many(3), monitored), "-o", tmp_path, "--format", "html")
    script = """
    type(box, "small");
    const table = document.querySelector(".findable").closest("table");
    for (const title of all("th, th *", table)) title.click();
    return visible(".findable .names", table).map(words);
    """
    assert in_browser(tmp_path / "monitor.html", script) == ["BIG, SMALL"]
