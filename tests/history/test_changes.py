import json

import pytest
from support import EXAMPLES, messages, planned, write

import qualplan
from qualplan.audit.verify import verify

QUALIFIED = EXAMPLES / "automotive" / "qualified.yaml"
COMPOUND = EXAMPLES / "mold-compound-change" / "project.yaml"
# Table 3's row for a mold compound, less what this part does not owe (PTC, LI, SER) and the omitted ELFR; and the
# three tests whose family rule names the compound.
RETESTS = {"THB", "AC", "TC", "HTSL", "HTOL", "SD", "PD", "LF"} | {"PC", "WBP", "WBS"}
CHANGE = (
    "change_matrix: {shrink: {tests: [HTOL]}}\nchanges: [{id: C1, kind: shrink, date: 2026-01-01, products: [SMALL]%s}]"
)
RESULT = (
    "results: [{id: R1, test: HTOL, vehicle: %s, condition: 125C, duration: 2000 h, lots: 3, per_lot: 77, "
    "failures: 0, date: %s}]"
)


def test_a_grade_1_mission_needs_more_than_the_standard_1000_hours():
    runs = {run.test: run for run in planned(EXAMPLES / "automotive" / "project.yaml").runs}
    # 12,000 h / exp(0.7/k × (1/360.15 − 1/400.15)), and 54,750 × (76/205)⁴
    assert (runs["HTOL"].required.value, runs["HTOL"].duration.value) == (pytest.approx(1258.92, abs=0.01), 1500)
    assert (runs["TC"].required.value, runs["TC"].duration.value) == (pytest.approx(1034.24, abs=0.01), 1500)
    assert "11.9 of 15 years" in runs["HTOL"].standard_covers


def test_a_new_family_member_needs_only_its_own_tests():
    plan = planned(EXAMPLES / "new-family-member" / "project.yaml")
    assert {(run.test, run.vehicle, run.sample.lots) for run in plan.runs} == {
        (test, "BC200", 3 if test == "ED" else 1) for test in ("HBM", "CDM", "LU", "ED", "HTOL-OWN")
    }


def test_a_new_mold_compound_repeats_the_package_tests_and_no_wafer_level_test(cli):
    plan = planned(COMPOUND)
    assert {run.test for run in plan.covering} == RETESTS
    assert {"EM", "TDDB", "HCI", "NBTI", "SM"} <= {credit.test for credit in plan.credited}
    found = cli("diff", QUALIFIED, COMPOUND, "--json").json
    assert (
        {run["test"] for run in found["retests"] + found["evidence"]}
        == {entry["test"] for entry in found["void"]}
        == RETESTS
    )
    assert "package.compound: EMC-7 -> EMC-9" in found["products"][0]["details"]


def test_a_change_is_tested_on_a_vehicle_that_has_it(plan_of):
    assert [run.vehicle for run in plan_of(CHANGE % "").runs] == ["BIG", "SMALL"]
    assert [run.vehicle for run in plan_of(CHANGE % "", RESULT % ("BIG", "2026-06-01")).runs] == ["SMALL"]
    assert [run.vehicle for run in plan_of(CHANGE % "", RESULT % ("SMALL", "2026-06-01")).runs] == ["BIG"]
    assert [run.covers for run in plan_of(CHANGE % "", "policy: {scope: changes}").runs] == [{"design": ["SMALL"]}]


def test_an_omission_needs_a_reason_and_excuses_only_a_repeat(plan_of, errors_of):
    omitting = CHANGE % ", omit: {HTOL: Optical shrink only}"
    assert plan_of(omitting, RESULT % ("BIG", "2025-01-01")).runs == []
    never_passed = plan_of(omitting)
    assert (len(never_passed.runs), never_passed.waived) == (1, [])
    assert "stays owed" in messages(never_passed.warnings)
    assert "Optical shrink" in plan_of(omitting, "policy: {scope: changes}").waived[0].reason
    assert "needs a written reason" in errors_of(CHANGE % ", omit: {HTOL: ''}")


def test_diff_takes_the_old_plans_runs_as_passed(cli, tmp_path):
    old = write(tmp_path, name="old.yaml")
    qualplan.render(planned(old), tmp_path, ["json"])

    def retests(change):
        return [
            run["vehicle"]
            for run in cli("diff", tmp_path / "plan.json", write(tmp_path, change), "--json").json["retests"]
        ]

    assert retests("products: {TINY: {process.family: F, die.area: 1 mm2, applications: desk}}") == []
    assert retests("products: {SMALL: {process.family: G}}") == ["SMALL"]
    assert retests("products: {BIG: {die.area: 26 mm2}}") == ["BIG"]
    assert retests("tests: {HTOL: {sample: {per_lot: 80}}}") == ["BIG"]
    assert "sample.per_lot: 77 -> 80" in cli("diff", old, tmp_path / "project.yaml").out


def test_a_revision_keeps_vehicles_and_ids_unless_that_costs_a_run(tmp_path):
    earlier = planned(write(tmp_path))

    def revised(change):
        plan = qualplan.plan(qualplan.load(write(tmp_path, change)), previous=earlier)
        qualplan.render(plan, tmp_path, ["json"])
        assert verify(tmp_path / "plan.json").discrepancies == []
        return {run.id: run.vehicle for run in plan.runs}

    equal_and_other = {
        name: {"process.family": family, "die.area": "25 mm2"} for name, family in (("A", "F"), ("AA", "G"))
    }
    assert revised(f"products: {json.dumps(equal_and_other)}") == {"HTOL-1": "BIG", "HTOL-2": "AA"}
    assert revised("products: {HUGE: {process.family: F, die.area: 99 mm2}}") == {"HTOL-2": "HUGE"}
