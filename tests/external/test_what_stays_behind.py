"""A marker is planted in every kind of thing that must stay behind, and every byte of the copy is searched for it."""

import io
import re

import openpyxl
import pytest
from documents import every_byte, json_of, text_of
from PIL import Image, PngImagePlugin

from qualplan.audit.verify import verify

MARKER = re.compile(rb"zqxj[a-z]+|987654|31\.4159|27\.1828", re.IGNORECASE)

RULES = """
# zqxjRuleComment
attributes:
  process.family: {type: text, values: [CMOS, zqxjOtherProcess]}
  process.fab: {type: text, confidential: true}
  process.recipe: text
  die.area: {type: area, confidential: true}
  zqxjAttributeName: text
  margin: text
groupings:
  design: {same: [process.family, process.fab], at_least: [die.area]}
  zqxjGrouping: {same: [zqxjAttributeName], title: zqxjGroupingTitle}
mechanisms:
  wear: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7 eV}]}
  zqxjMechanism: {acts: powered, acceleration: [{model: arrhenius, ea: 0.6 eV}]}
applications:
  desk: {tables: [{file: zqxjMissionFile.csv}]}
  zqxjVehiclesMission:
    phases: [{name: zqxjPhase, duration: 20000 h, junction_temperature: 87 °C, powered: true}]
  zqxjUnusedMission:
    phases: [{name: zqxjOtherPhase, duration: 100 h, junction_temperature: 50 °C, powered: true}]
tests:
  HTOL:
    groupings: [design]
    mechanisms: [wear]
    applies_to: {id: {not: [zqxjExcluded]}}
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
    readouts: [1000 h, 3000 h]
    reference_temperature: 55 °C
    sample: {lots: 3, per_lot: 77}
    cost: {setup: 987654}
    chamber: zqxjChamber
  ESD: {groupings: [design], conditions: [{name: HBM}], sample: {lots: 1, per_lot: 3}}
  zqxjTest:
    groupings: [zqxjGrouping]
    mechanisms: [zqxjMechanism]
    applies_to: {process.family: [zqxjOtherProcess]}
    conditions: [{name: zqxjCondition, junction_temperature: 150 °C, powered: true, standard: 100 h}]
    sample: {lots: 1, per_lot: 3}
change_matrix: {zqxjKind: {tests: [ESD]}}
"""
PROJECT = """
# zqxjProjectComment
title: Controllers
document:
  {date: 2026-12-01, start: 2027-01-04, logo: zqxjLogo.png, templates: {shared/document.css: zqxjStyle.css}}
rules: [FOLDER/zqxjRules.yaml]
policy: {currency: zqxjCurrency}
schedule: {takes: 1 day, chambers: {zqxjChamber: {count: 1}}}
tables: [{file: zqxjParts.xlsx, sheet: Parts}]
test_chips: {zqxjChip: {process.family: CMOS, process.fab: zqxjFabTwo, die.area: 1 mm2}}
changes: [{id: zqxjChange, kind: zqxjKind, description: zqxjChangeText, products: [zqxjStranger]}]
decisions:
  - {forbid: zqxjSibling, reason: zqxjReason}
  - {forbid: OURS, reason: "No samples from zqxjFabOne before zqxjSibling; see C:\\\\zqxjFolder\\\\notes.txt"}
results:
  - {id: R-1, test: ESD, vehicle: BIG, lots: 1, per_lot: 3, failures: 0, date: 2026-05-01}
  - {id: zqxjResult, test: ESD, vehicle: zqxjStranger, lots: [{code: zqxjLot}],
     per_lot: 3, failures: 1, analysis: zqxjAnalysis}
"""
LIFE_RESULTS = """
  - {id: R-2, test: HTOL, vehicle: BIG, condition: 125C, duration: 3000 h, lots: 3, per_lot: 77, failures: 0}
  - {id: zqxjOnTheProcess, test: HTOL, vehicle: zqxjSibling, condition: 125C, duration: 500 h,
     lots: 1, per_lot: 77, failures: 0}
"""
MISSION = "name;duration [h];junction_temperature [°C];powered;zqxjRemark\nwork;43800;55,5;yes;zqxjText\n"
PARTS = [
    ["id", "process.family", "process.fab", "process.recipe", "die.area [mm2]", "applications", "margin",
     "unit_cost", "customer_part_number", "zqxjAttributeName", "zqxjColumn"],
    ["OURS", "CMOS", "zqxjFabOne", "zqxjRecipe", 27.1828, "desk", "zqxjMargin", 987654,
     "THEIRS-1", "zqxjValue", "zqxjCell"],
    ["BIG", "CMOS", "zqxjFabOne", "zqxjRecipe", 31.4159, "zqxjVehiclesMission", "zqxjMargin", 9,
     "zqxjNumber", "zqxjValue", "x"],
    ["zqxjSibling", "CMOS", "zqxjFabOne", "zqxjRecipe", 2, "desk", "x", 9, "x", "zqxjValue", "x"],
    ["zqxjStranger", "zqxjOtherProcess", "zqxjFabTwo", "x", 5, "desk", "x", 9, "x", "zqxjValue", "x"],
    ["zqxjExcluded", "CMOS", "zqxjFabTwo", "x", 5, "desk", "x", 9, "x", "zqxjValue", "x"],
]  # fmt: skip


def planted(folder, kind):
    folder = folder / "zqxjFolder"
    folder.mkdir()
    book = openpyxl.Workbook()
    book.active.title = "Parts"
    for row in PARTS:
        book.active.append(row)
    book.create_sheet("zqxjSheet").append(["zqxjOtherSheet"])
    book.save(folder / "zqxjParts.xlsx")
    about, logo = PngImagePlugin.PngInfo(), io.BytesIO()
    about.add_text("Comment", "zqxjInTheLogo")
    Image.new("RGB", (9, 9)).save(logo, "png", pnginfo=about)
    (folder / "zqxjLogo.png").write_bytes(logo.getvalue())
    files = {
        "zqxjRules.yaml": RULES,
        "zqxjStyle.css": '{# zqxjNote #}{% include "built-in/shared/document.css" %} /* zqxjStyleComment */',
        "zqxjMissionFile.csv": MISSION,
        "project.yaml": PROJECT.replace("FOLDER", folder.as_posix()) + (LIFE_RESULTS[1:] if kind == "report" else ""),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder / "project.yaml"


@pytest.mark.parametrize("kind", ["plan", "report"])
def test_no_marker_is_in_any_byte_of_a_copy_which_verifies_alone(cli, tmp_path, kind):
    project, copy, internal = planted(tmp_path, kind), tmp_path / "copy", tmp_path / "internal"
    assert cli(kind, project, "--product", "OURS", "--external", "-o", copy).status == 0
    assert sorted(path.suffix for path in copy.iterdir()) == [".html", ".json", ".pdf", ".xlsx"]
    assert set(MARKER.findall(every_byte(copy))) == set()
    assert tmp_path.name.encode() not in every_byte(copy)
    assert [verify(copy / f"{kind}.{form}").discrepancies for form in ("json", "pdf")] == [[], []]

    printed = text_of(copy / f"{kind}.pdf")
    for words in ("Customer's copy", "Fab 1", "holds", "BIG", "Taken on trust", "confidential die area"):
        assert words in printed
    assert "carries all its inputs" not in printed

    # The search does find them where they are.
    assert cli(kind, project, "--product", "OURS", "-o", internal, "--format", "pdf").status == 0
    found = {marker.decode() for marker in MARKER.findall(every_byte(internal))}
    assert found >= {"zqxjRuleComment", "zqxjOtherSheet", "zqxjInTheLogo", "zqxjCell", "987654"}
    assert "carries all its inputs" in text_of(internal / f"{kind}.pdf")


def test_a_run_keeps_the_length_that_another_products_mission_sets(cli, tmp_path):
    cli("plan", planted(tmp_path, "plan"), "--product", "OURS", "--external", "-o", tmp_path, "--format", "json")
    (run,) = json_of(tmp_path / "plan.json")["runs"]
    # The vehicle's own mission needs 20,000 h / 8.61 = 2324 h. Ours needs 43,800 h / 74.8 = 586 h.
    assert (run["vehicle"], run["duration"]["value"]) == ("BIG", 3000)
    assert run["required"]["value"] == pytest.approx(586, abs=1)
    assert "taken on trust: That HTOL-1 will be run as printed" in cli("verify", tmp_path / "plan.json").out


def test_the_failure_rate_is_that_of_the_whole_process(cli, tmp_path):
    project = planted(tmp_path, "report")
    rates = [
        {
            rate["use"]: rate
            for rate in cli("report", project, *flags, "-o", tmp_path, "--format", "json", "--json").json[
                "failure_rates"
            ]
        }
        for flags in ([], ["--product", "OURS", "--external"])
    ]
    whole, copy = (own["a junction at 55 °C"] for own in rates)
    # (231 × 3000 h + 77 × 500 h) × 77.66, and χ² = 1.833.
    assert copy["fit_60"] == pytest.approx(1.833e9 / (2 * 731_500 * 77.66), rel=1e-3)
    assert (copy["fit_60"], copy["other_use_hours"]) == (whole["fit_60"], pytest.approx(38_500 * 77.66, rel=1e-3))
