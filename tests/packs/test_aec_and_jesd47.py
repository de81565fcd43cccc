import pytest
import yaml
from support import EXAMPLES, errors, planned, write

import qualplan
from qualplan.reading.packs import load_rules

FAMILY = (EXAMPLES / "automotive" / "family.yaml").read_text(encoding="utf-8")
PART = yaml.safe_load(FAMILY)["products"]["BC400"]


def plan_with(folder, *changes, **products):
    written = {"products": {"BC400": None} | {name: PART | values for name, values in products.items()}}
    return planned(write(folder, "policy: {duration: standard}", yaml.safe_dump(written), *changes, base=FAMILY))


def settings(plan, test):
    return [
        (
            run.vehicle,
            *(
                run.condition.stresses[key].value
                for key in ("temperature", "low", "high")
                if key in run.condition.stresses
            ),
            run.duration.value,
        )
        for run in plan.runs
        if run.test == test
    ]


@pytest.mark.parametrize(
    ("grade", "htol", "cycling", "storage"),
    [
        (0, (150, 1000), (-55, 150, 2000), (175, 1000)),
        (1, (125, 1000), (-55, 150, 1000), (150, 1000)),
        (2, (105, 1000), (-55, 125, 1000), (125, 1000)),
        (3, (85, 1000), (-55, 125, 500), (125, 1000)),
        ("unknown", (150, 1000), (-55, 150, 2000), (175, 1000)),
    ],
)
def test_conditions_by_grade_are_those_of_table_2(tmp_path, grade, htol, cycling, storage):
    plan = plan_with(tmp_path, P={"grade": grade, "max_junction_temperature": "175 °C"})
    assert [settings(plan, test) for test in ("HTOL", "TC", "HTSL")] == [
        [("P", *one)] for one in (htol, cycling, storage)
    ]


def test_a_run_is_never_milder_than_any_of_its_products_would_have_had_alone(tmp_path):
    assert settings(plan_with(tmp_path, A={"grade": 3}, B={"grade": 1}), "HTOL") == [("B", 125, 1000)]
    small_and_harsh = plan_with(tmp_path, A={"grade": 3}, B={"grade": 1, "die": "A2"})
    assert settings(small_and_harsh, "HTOL") == [("A", 85, 1000), ("B", 125, 1000)]
    assert settings(plan_with(tmp_path, A={}, B={"power": "0.4 W"}), "HTOL") == [("B", 125, 1000)]


def test_esd_latch_up_and_distributions_allow_no_similarity(tmp_path):
    tests = [run.test for run in plan_with(tmp_path, A={}, B={}).runs]
    assert [tests.count(test) for test in ("HBM", "CDM", "LU", "ED", "HTOL")] == [2, 2, 2, 2, 1]


@pytest.mark.parametrize(
    ("change", "test"),
    [
        ("products: {P: {power: 1 W, thermal_resistance: 5 K/W}}", "PTC"),
        ("products: {P: {power: 0.5 W, thermal_resistance: 80 K/W, max_junction_temperature: 175 °C}}", "PTC"),
        ("products: {P: {inductive_load: true}}", "PTC"),
        ("dies: {A4: {ram: 128 KB}}", "SER"),
        ("packages: {LQFP100: {cavity: true}}", "MS"),
        ("rules: [aec-q100/rev-j]\npackages: {LQFP100: {copper_wire: true}}", "TC-2X"),
    ],
)
def test_conditional_tests(tmp_path, change, test):
    assert test not in {run.test for run in plan_with(tmp_path, P={}).runs}
    assert test in {run.test for run in plan_with(tmp_path, change, P={}).runs}


def test_rev_j_shortens_grade_0_cycling_and_is_marked(tmp_path):
    plan = plan_with(tmp_path, "rules: [aec-q100/rev-j]", P={"grade": 0, "max_junction_temperature": "175 °C"})
    assert settings(plan, "TC") == [("P", -55, 150, 1500)]
    assert any(entry.status == "secondary" and "condition grade-0 of TC" in entry.subjects for entry in plan.unverified)


def test_products_answer_to_different_packs_which_never_blend(tmp_path):
    rules = "rules: [aec-q100, jesd47, jeita-edr-4704a]"
    plan = plan_with(tmp_path, rules, CAR={"standards": ["aec-q100"]}, DESK={"standards": ["jesd47"]}, ALL={})
    assert plan.unmet == []
    covered = {run.test: sorted(*run.covers.values()) for run in plan.runs if run.test.endswith("/HTOL")}
    assert covered == {"aec-q100/HTOL": ["ALL", "CAR"], "jesd47/HTOL": ["ALL", "DESK"], "jeita-edr-4704a/HTOL": ["ALL"]}
    assert {run.test: run.sample.per_lot for run in plan.runs if run.test.endswith("/TC")} == {
        "aec-q100/TC": 77,
        "jesd47/TC": 25,
        "jeita-edr-4704a/TC": 25,
    }
    ambiguous = write(tmp_path, rules, "tests: {HTOL: {sample: {lots: 1}}}", base=FAMILY)
    assert "write aec-q100/HTOL or jesd47/HTOL or" in errors(ambiguous)


def test_removing_a_test_that_its_pack_refers_to_is_no_error(tmp_path):
    path = write(tmp_path, base="rules: [aec-q100]\ntests: {PC: null, HTOL: null}")
    assert qualplan.load(path).tests["TC"].preconditioning == ()


@pytest.mark.parametrize("pack", ["aec-q100/rev-j", "jesd47"])
def test_every_value_is_marked_and_nothing_in_jesd47_claims_to_be_confirmed(pack):
    rules = load_rules([pack])
    marks = {one.status for section in (rules.tests, rules.groupings, rules.mechanisms) for one in section.values()}
    assert None not in marks
    assert ("confirmed" in marks) == (pack != "jesd47")


def test_a_compound_change_on_copper_wire_repeats_the_long_legs(tmp_path):
    change = "changes: [{id: C, kind: molding-compound, products: P}]\npolicy: {scope: changes}"
    plan = plan_with(tmp_path, "rules: [aec-q100/rev-j]\npackages: {LQFP100: {copper_wire: true}}", change, P={})
    assert {"TC", "TC-2X", "THB-2X", "HTSL-2X"} <= {run.test for run in plan.runs}


@pytest.mark.parametrize("pack", ["jesd47", "jeita-edr-4704a"])
def test_operating_life_is_run_at_the_highest_maximum_supply(tmp_path, pack):
    part = {"applications": []}
    plan = plan_with(tmp_path, f"rules: [{pack}]", A=part, B=part | {"supply": {"nominal": "3.3 V", "max": "5.5 V"}})
    assert [run.condition.stresses["voltage"].value for run in plan.runs if run.test == "HTOL"] == [5.5]
