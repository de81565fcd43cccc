"""Every document discloses the same, and a product has a reservation where a pack's test is removed or weakened."""

import openpyxl
import pytest
from histories import BASE, MISSION, WEAR, results
from support import write

PACK = """
pack: {name: house}
groupings: {family: {within: {die.area: 10 %}}}
tests:
  PC: {groupings: [own], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}, status: unverified}
  HTOL: {preconditioning: [PC], status: assumed}
products: {Q: {process.fab: B, die.area: 1 mm2, standards: []}}
monitoring: {tests: [HTOL], family: [process.fab], every: 3 months}
"""


@pytest.fixture
def overriding(tmp_path):
    write(tmp_path, WEAR, MISSION, PACK, results({"preconditioned": True}), base=BASE, name="pack.yaml")

    def project(text):
        (tmp_path / "project.yaml").write_text(f"rules: [pack.yaml]\n{text}", encoding="utf-8")
        return tmp_path / "project.yaml"

    return project


def condition(celsius, hours):
    listed = f"name: 125C, junction_temperature: {celsius} °C, powered: true, standard: {hours} h"
    return f"tests: {{HTOL: {{conditions: [{{{listed}}}]}}}}"


@pytest.mark.parametrize(
    ("override", "aspect"),
    [
        ("tests: {HTOL: {sample: {lots: 2}}}", "sample"),
        ("tests: {HTOL: {sample: {per_lot: 76}}}", "sample"),
        ("tests: {HTOL: {sample: {accept: 1}}}", "sample"),
        ("tests: {HTOL: {preconditioning: []}}", "preconditioning"),
        ("tests: {HTOL: {credit_from: [PC]}}", "credit for results"),
        ("groupings: {family: {at_least: []}}", "groupings"),
        ("groupings: {family: {within: {die.area: 11 %}}}", "groupings"),
        (condition(125, 999), "length"),
        (condition(110, 1000), "length"),
        ("tests: {HTOL: {sample: {per_lot: 80}, cost: {setup: 100}, title: Life}}", None),
        ("groupings: {family: {same: [process.fab, package.compound], within: {die.area: 5 %}}}", None),
        ("tests: {HTOL: {groupings: [own]}}", None),
        (condition(150, 500), None),
    ],
)
def test_an_override_that_may_ask_less_is_a_reservation(cli, tmp_path, overriding, override, aspect):
    report = cli("report", overriding(override), "-o", tmp_path, "--format", "json", "--json").json
    reserved = [(entry["message"], entry["products"]) for entry in report["reservations"] if "rule" in entry["code"]]
    assert reserved == ([(f"overridden, and may ask less than house ({aspect})", ["P"])] if aspect else [])


@pytest.mark.parametrize("removal", ["null", "{applies_to: {process.fab: [B]}}"])
@pytest.mark.parametrize("command", ["plan", "report", "monitor"])
def test_every_document_carries_the_same_block(cli, tmp_path, overriding, command, removal):
    project = overriding(
        f"tests: {{PC: {removal}, HTOL: {{preconditioning: []}}}}\ndecisions: [{{forbid: Q, reason: No boards yet}}]"
    )
    record = cli(command, project, "-o", tmp_path, "--format", "json,html,xlsx", "--json").json
    assert [override["key"].split(".")[1] for override in record["overrides"]] == ["PC", "HTOL"]
    assert [decision["reason"] for decision in record["decisions"]] == ["No boards yet"]
    assert ("rule-removed", "PC", ["P"]) in [(r["code"], r["test"], r["products"]) for r in record["reservations"]]
    assert "test HTOL" in [subject for mark in record["unverified"] for subject in mark["subjects"]]
    page = (tmp_path / f"{command}.html").read_text(encoding="utf-8")
    sheet = str(list(openpyxl.load_workbook(tmp_path / f"{command}.xlsx")["Disclosure"].values))
    for words in ("tests.PC", "No boards yet", "emoved from house by an override", "test HTOL"):
        assert words in page
        assert words in sheet


def test_explain_shows_the_reservations(cli, overriding):
    shown = cli("explain", overriding("tests: {HTOL: {sample: {lots: 2}}}"), "P").out
    assert "reservation: HTOL: overridden, and may ask less than house (sample)" in shown
