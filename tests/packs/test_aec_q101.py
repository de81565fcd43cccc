"""AEC-Q101 Rev D1."""

import pytest
import yaml
from support import EXAMPLES, planned, write

FAMILY = yaml.safe_load((EXAMPLES / "mosfet-family" / "project.yaml").read_text(encoding="utf-8"))
ONE = yaml.safe_dump(
    FAMILY | {"products": {"P": FAMILY["products"]["T6N040S"] | {"max_junction_temperature": "150 °C"}}}
)
BIASED = {"HTRB", "ACBV", "HTFB", "SSOP", "HTGB", "UHAST", "HTHHB", "IOL", "HBM", "UIS", "DI"}


@pytest.fixture
def runs(tmp_path):
    return lambda *changes: {run.test: run for run in planned(write(tmp_path, *changes, base=ONE)).runs}


def only(test, condition):
    """The pack's test at just one of its own conditions."""
    pack = yaml.safe_load((EXAMPLES.parent / "rules" / "aec-q101" / "tests" / "stress.yaml").read_bytes())
    conditions = [one for one in pack["tests"][test]["conditions"] if one["name"] == condition]
    return yaml.safe_dump({"tests": {test: {"conditions": conditions}}})


@pytest.mark.parametrize(
    ("test", "condition", "printed"),
    [
        ("HTRB", "rated", 928),
        ("HTGB", "rated", 928),
        ("TC", "rated", 744),
        ("IOL", "100K", 12283),
        ("HAST", "H3TRB", 980),
        ("HAST", "HAST-110", 146),
        ("HAST", "HAST-130", 38),
    ],
)
def test_the_example_mission_gives_the_lengths_of_table_a7_1(runs, test, condition, printed):
    # The table takes 273 for 273.15, and prints whole numbers.
    assert runs(only(test, condition))[test].required.value == pytest.approx(printed, rel=0.003, abs=0.5)


@pytest.mark.parametrize(
    ("kind", "owed"),
    [
        ("mosfet", "HTRB HTGB UHAST IOL HBM UIS DI"),
        ("small-signal-mosfet", "HTRB HTGB UHAST IOL HBM"),
        ("schottky", "HTRB UHAST IOL HBM"),
        ("zener", "SSOP UHAST IOL HBM"),
        ("tvs", "HTRB UHAST"),
        ("thyristor", "HTRB ACBV UHAST IOL HBM"),
        ("led", "HTFB HTHHB IOL HBM"),
    ],
)
def test_each_kind_owes_its_rows_of_table_2(runs, kind, owed):
    assert runs(f"products: {{P: {{discrete.kind: {kind}}}}}").keys() & BIASED == set(owed.split())


def test_stresses_follow_the_ratings(runs):
    planned_runs = runs("products: {P: {max_junction_temperature: 175 °C, rated.voltage: 600 V}}")
    stresses = {
        test: {name: one.value for name, one in run.condition.stresses.items()} for test, run in planned_runs.items()
    }
    assert stresses["HTRB"] == {"junction_temperature": 175, "voltage": 600}
    assert stresses["HTGB"] == {"junction_temperature": 175, "voltage": 20}
    assert (stresses["TC"]["low"], stresses["TC"]["high"], stresses["HAST"]["voltage"]) == (-55, 150, 42)


def test_a_rating_that_is_unknown_is_named(tmp_path):
    plan = planned(write(tmp_path, "products: {P: {rated.voltage: null}}", base=ONE))
    assert {gap.test for gap in plan.unmet} == {"HTRB", "HAST"}
    assert all("rated.voltage, which is unknown" in gap.reason for gap in plan.unmet)


def test_a_family_is_tested_at_its_corners_with_three_lots_in_all():
    plan = planned(EXAMPLES / "mosfet-family" / "project.yaml")
    assert {run.vehicle: run.sample.lots for run in plan.runs if run.test == "HTRB"} == {"T6N040S": 2, "T6N100X": 1}
    assert [sum(run.test == test for run in plan.runs) for test in ("PV", "HBM", "CDM")] == [5, 5, 5]


def test_the_hermetic_sequence_is_on_the_same_units(runs):
    planned_runs = runs("packages: {DPAK: {hermetic: true}}")
    assert [planned_runs[test].new_units for test in ("CA", "VVF", "MS", "HER")] == [30, 0, 0, 0]


def test_a_qualifier_of_table_3_acts(runs):
    change = "policy: {scope: changes}\nchanges: [{id: PCN, kind: die-attach, products: P}]"
    assert runs(change).keys() == {"PV", "TC", "UHAST", "HAST", "IOL", "RSH", "TR", "DS"}


@pytest.mark.parametrize(("vehicle", "credited"), [("P", True), ("TWIN", False)])
def test_only_generic_data_grows_old(runs, vehicle, credited):
    twin = yaml.safe_dump({"test_chips": {"TWIN": yaml.safe_load(ONE)["products"]["P"]}})
    old = (
        f"results: [{{id: R, test: HTRB, vehicle: {vehicle}, condition: rated, duration: 1000 h, lots: 3, per_lot: 77, "
        "failures: 0, date: 2020-01-01}]"
    )
    assert ("HTRB" not in runs(twin, old)) == credited


def test_a_change_to_copper_wire_takes_the_whole_flow_on_the_same_units(runs):
    change = """
    rules: [aec-q101/aec-q006]
    policy: {scope: changes}
    packages: {DPAK: {wire: Cu 50 um, copper_wire: true}}
    changes: [{id: PCN, kind: wire-bonding, products: P}]
    """
    second_legs = {test: run for test, run in runs(change).items() if test.endswith("2X")}
    assert {test: (run.duration.value, run.sample.per_lot, run.new_units) for test, run in second_legs.items()} == {
        "TC-2X": (2000, 70, 0),
        "HAST-2X": (192, 70, 0),
        "IOL-2X": (30000, 77, 0),
        "HTRB-2X": (2000, 76, 0),
        "HTGB-2X": (2000, 76, 0),
    }


@pytest.mark.parametrize("rating", ["-20 V", "±20 V"])
def test_ratings_are_compared_by_magnitude(tmp_path, rating):
    weaker = yaml.safe_load(ONE)["products"]["P"] | {"rated.gate_voltage": "-8 V"}
    parts = yaml.safe_dump({"products": {"A": weaker, "P": {"rated.gate_voltage": rating}}})
    assert [run.vehicle for run in planned(write(tmp_path, parts, base=ONE)).runs if run.test == "HTGB"] == ["P"]
