"""Warnings, reservations and objections reach the products that they concern."""

import pytest
from histories import BASE, MISSION, POOLING, WEAR, lots, results
from support import write

import qualplan
from qualplan import services

CHIPS = "test_chips: {HUGE: {process.fab: A, die.area: 99 mm2}, TINY: {process.fab: A, die.area: 1 mm2}}"
MOLDED = "tests: {HTOL: {applies_to: {package.compound: [M1]}}}\nproducts: {P: {package.compound: M1}}"
HOT = {"condition": {"junction_temperature": "175 °C", "powered": True}}
CYCLING = "tests: {HTOL: {conditions: [{name: C, low: 0 °C, high: 100 °C, frequency: 48 /day, standard: 500 cycles}]}}"
FASTER = {"condition": {"low": "0 °C", "high": "100 °C", "frequency": "96 /day"}, "duration": "500 cycles"}
HARSH = "applications: {use: {phases: [{duration: 5 years, junction_temperature: 120 °C, powered: true}]}}"
PACK = """
pack:
  name: house
  cautions: {green: {applies_to: {package.compound: [M1]}, message: Ask the supplier., unless_listed: other}}
attributes: {process.fab: text, die.area: area, package.compound: text}
groupings: {family: {same: [process.fab], at_least: [die.area]}}
tests:
  PC: {groupings: [family], conditions: [{name: soak}], sample: {lots: 1, per_lot: 3}}
  PULL:
    groupings: [family]
    preconditioning: [PC]
    level: {name: Cpk, target: 1.67}
    conditions: [{name: pull}]
    sample: {lots: 1, per_lot: 5, bonds: 30, generic_lots: 3}
"""


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("family-failure", [CHIPS, results({"vehicle": "TINY", "failures": 1})]),
        ("future-date", ["document: {date: 2026-12-01}", results({"date": "2026-12-02"})]),
        ("control-lot", [results({"lots": lots(["A", "Control"])})]),
        ("above-rating", ["products: {P: {max_junction_temperature: 150 °C}}", results(HOT)]),
        ("rating-unknown", [results(HOT)]),
        ("frequency-differs", [CYCLING, results(FASTER)]),
        ("lot-codes", [POOLING, results({"lots": 2})]),
        ("not-assessed", [WEAR, results({})]),
        ("mission-not-shown", [WEAR, MISSION, HARSH, "policy: {duration: standard}", results({})]),
        ("mission-not-shown", [WEAR, MISSION, HARSH, "policy: {duration: standard}"]),
        ("open-failure", ["decisions: [{waive: P, tests: HTOL, reason: Agreed}]", results({"failures": 1})]),
        ("unknown-value", ["products: {P: {die.area: null}}"]),
        (
            "idle-decision",
            [
                CHIPS,
                "tests: {HTOL: {groupings: [own]}}",
                "decisions: [{similar: P, vehicle: TINY, tests: HTOL, reason: Agreed}]",
            ],
        ),
        ("idle-change", ["change_matrix: {ink: {tests: []}}\nchanges: [{id: PCN, kind: ink, products: P}]"]),
    ],
)
def test_a_warning_names_its_product(judged, code, changes):
    assert [warning.products for warning in judged(*changes).plan.warnings if warning.code == code] == [["P"]]


@pytest.mark.parametrize(
    "changes",
    [
        [CYCLING, results(FASTER | {"condition": "C"})],
        [POOLING, results({"lots": lots("AB")})],
        ["decisions: [{waive: P, tests: HTOL, reason: Agreed}, {forbid: P, reason: No samples}]"],
    ],
)
def test_nothing_is_warned_of_where_nothing_is_amiss(judged, changes):
    assert judged(*changes).plan.warnings == []


def test_a_project_without_products_says_so(judged):
    assert [warning.code for warning in judged("products: {P: null}").plan.warnings] == ["no-products"]


@pytest.mark.parametrize(
    ("rules", "vehicle", "words"),
    [
        ([], "HUGE", None),
        ([MOLDED, "test_chips: {HUGE: {package.compound: M1}}"], "HUGE", None),
        (["decisions: [{similar: P, vehicle: TINY, groupings: [family], reason: Agreed}]"], "TINY", None),
        (["tests: {HTOL: {groupings: [own]}}"], "P", None),
        ([MOLDED, "products: {P: {package.compound: null}}"], "P", None),
        (["test_chips: {HUGE: {vehicle: false}}"], "HUGE", "it has vehicle: false"),
        (["decisions: [{forbid: HUGE, reason: No samples}]"], "HUGE", "a decision forbids it"),
        ([MOLDED], "HUGE", "takes only vehicles where package.compound is M1"),
        ([MOLDED, "test_chips: {HUGE: {package.compound: M2}}"], "HUGE", "takes only vehicles where"),
        (["tests: {HTOL: {groupings: [own]}}"], "HUGE", "allows no similarity"),
        ([WEAR, MISSION, "products: {P: {max_junction_temperature: 50 °C}}"], "HUGE", "rating"),
        (["test_chips: {HUGE: {max_junction_temperature: 124 °C}}"], "HUGE", "no condition serves"),
    ],
)
def test_explain_gives_what_speaks_against_a_vehicle(cli, tmp_path, rules, vehicle, words):
    path = write(tmp_path, CHIPS, *rules, base=BASE)
    (entry,) = cli("explain", path, "P", "--vehicle", vehicle, "--json").json["obligations"]
    assert (entry["status"], (words or "") in entry["reason"]) == ("cannot stand" if words else "can stand", True)


def under_the_pack(tmp_path, project, rules="[house.yaml]"):
    (tmp_path / "house.yaml").write_text(PACK, encoding="utf-8")
    (tmp_path / "other.yaml").write_text("pack: {name: other}", encoding="utf-8")
    (tmp_path / "project.yaml").write_text(f"rules: {rules}\n{project}", encoding="utf-8")
    return qualplan.plan(qualplan.load(tmp_path / "project.yaml"))


def test_a_caution_reaches_the_products_of_its_pack_that_it_may_concern(tmp_path):
    products = """products:
      IS: {package.compound: M1}
      NOT: {package.compound: M2}
      MAY: {}
      ELSE: {package.compound: M1, standards: []}
    """
    warnings = [warning for warning in under_the_pack(tmp_path, products).warnings if warning.code == "green"]
    assert {tuple(one.products): one.message.startswith("This may apply, as package.compound") for one in warnings} == {
        ("IS",): False,
        ("MAY",): True,
    }
    assert "green" not in {one.code for one in under_the_pack(tmp_path, products, "[house.yaml, other.yaml]").warnings}


@pytest.mark.parametrize(
    ("override", "aspect"),
    [
        ("{sample: {bonds: 20}}", "sample"),
        ("{sample: {bonds: null}}", "sample"),
        ("{sample: {generic_lots: 2}}", "sample"),
        ("{sample: {generic_lots: null, lots: 3, mixes: [1 + 3]}}", "sample"),
        ("{level: {target: 1.33}}", "level"),
        ("{level: null}", "level"),
        ("{preconditioning: []}", "preconditioning"),
        ("{sample: {per_lot: 6}}", None),
    ],
)
def test_an_override_that_asks_less_is_a_reservation(tmp_path, override, aspect):
    plan = under_the_pack(tmp_path, f"products: {{P: {{}}}}\ntests: {{PULL: {override}}}")
    weakened = [one.message for one in plan.reservations if one.code == "rule-weakened"]
    assert weakened == ([f"overridden, and may ask less than house ({aspect})"] if aspect else [])


def test_a_report_for_one_product_gives_the_refusals_that_concern_it(tmp_path):
    path = write(
        tmp_path, "products: {Q: {process.fab: A, die.area: 1 mm2}}", results({"duration": "500 h"}), base=BASE
    )
    refused = services.report(qualplan.load(path), ["Q"]).refused
    assert [(one.code, one.products, one.count) for one in refused] == [("too-short", ["Q"], 1)]


def test_a_customers_copy_has_the_levels_that_the_lab_runs_for_other_products(tmp_path):
    rules = """
    attributes: {package.msl: text, esd: voltage}
    tests:
      PC:
        groupings: [family]
        level: {name: MSL, from: package.msl, classes: [MSL3, MSL1]}
        conditions: [{name: soak}]
        sample: {lots: 3, per_lot: 77}
      HTOL: {preconditioning: [PC], level: {from: esd}}
    products:
      P: {package.msl: "3", esd: 2 kV}
      Q: {process.fab: A, die.area: 99 mm2, package.msl: "1", esd: 4 kV}
    """
    copy = qualplan.plan(qualplan.load(write(tmp_path, rules, base=BASE)), products=["P"], external=True)
    (run,) = (run for run in copy.runs if run.test == "HTOL")
    assert (run.level.value, run.preconditioning, run.preconditioning_levels["PC"].value) == ("4000 V", ["PC"], "MSL1")
