"""Doubt voids a pass, and never a failure."""

import pytest
from histories import BASE, MISSION, WEAR, lots, results
from support import write

import qualplan

EARLY, MIDDLE, LATE = "2025-01-01", "2025-06-01", "2026-01-01"
FAILED = {"lots": lots("ABC"), "failures": 9, "date": MIDDLE}
RETEST = {"lots": lots("DEF"), "date": LATE}
CHANGE = "change_matrix: {oxide: {tests: [HTOL]}, label: {tests: []}}\nchanges: [{id: PCN, kind: %s, products: [%s]}]"
RELATIVES = """
products: {SMALL: {process.fab: A, die.area: 15 mm2}}
test_chips:
  TINY: {process.fab: A, die.area: 10 mm2}
  HUGE: {process.fab: A, die.area: 40 mm2}
  OTHER: {process.fab: B, die.area: 40 mm2}
  VAGUE: {die.area: 40 mm2}
"""


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        (RETEST, "qualified"),
        (RETEST | {"date": MIDDLE}, "failed"),
        (RETEST | {"date": None}, "failed"),
        (RETEST | {"duration": "999 h"}, "failed"),
        (RETEST | {"lots": lots("ABC"), "duration": "2000 h"}, "failed"),
        (RETEST | {"lots": lots("CDE"), "duration": "2000 h"}, "failed"),
        (RETEST | {"lots": lots("CDEF"), "duration": "2000 h"}, "qualified"),
        (RETEST | {"date": "2052-01-01"}, "failed"),
        (RETEST | {"vehicle": "HUGE"}, "qualified"),
        (RETEST | {"vehicle": "TINY"}, "failed"),
    ],
)
def test_only_a_later_sufficient_pass_on_other_lots_closes_a_failure(judged, answer, status):
    history = judged(RELATIVES, "document: {date: 2026-12-01}", results(FAILED, answer))
    (failure,) = history.report.failures
    assert (history.status, "P" in failure.closed_for) == (status, status == "qualified")
    assert ("P" in failure.open_for) == (status == "failed")


def test_survivors_without_lot_codes_close_nothing(judged):
    early = {"duration": "500 h", "failures": 8, "date": "2026-03-01"}
    survivors = judged(results(early, {"date": "2026-03-23"}))
    assert (survivors.status, survivors.refusals["R2"]) == ("failed", "may-be-survivors")
    retested = judged(results(early, {"date": "2026-06-01"}))
    assert (retested.status, retested.reservations) == ("qualified", {"lots-not-shown"})


def test_a_pass_with_a_change_that_the_product_lacks_closes_nothing(judged):
    on_huge = RETEST | {"vehicle": "HUGE"}
    history = judged(RELATIVES, CHANGE % ("label", "HUGE"), results(FAILED, on_huge))
    assert (history.status, history.refusals["R2"]) == ("failed", "other-construction")
    assert [run.vehicle for run in history.plan.runs] == ["P"]


@pytest.mark.parametrize(
    "doubt",
    [
        {"as_tested": {"process.fab": "TBD"}},
        {"as_tested": {"die.area": "10 mm2"}},
        {"vehicle": "VAGUE"},
        {"vehicle": "HUGE"},
        {"duration": "24 h", "lots": 1},
        {"condition": {"junction_temperature": "85 °C"}},
        {"date": None},
    ],
)
def test_a_failure_counts_where_a_pass_would_not(judged, doubt):
    passed = {"lots": lots("DEF"), "date": EARLY}
    assert judged(RELATIVES, results(passed, FAILED | doubt)).product().failed == {"HTOL": ["R2"]}


def test_only_known_values_show_that_a_failure_is_of_another_part(judged):
    assert judged(RELATIVES, results({}, FAILED | {"vehicle": "OTHER"})).product().reservations == []
    in_old_fab = judged(results({}, FAILED | {"as_tested": {"process.fab": "B"}}))
    assert (in_old_fab.status, in_old_fab.reservations) == ("qualified", {"earlier-failure"})


def test_a_failure_counts_though_it_does_not_list_the_change(judged):
    passed = {"lots": lots("DEF"), "date": EARLY, "changes": ["PCN"]}
    assert judged(CHANGE % ("oxide", "P"), results(passed, FAILED)).status == "failed"


def test_a_failure_outside_the_changes_is_failed_and_planned(judged):
    history = judged(CHANGE % ("label", "P"), "policy: {scope: changes}", results(FAILED))
    assert (history.status, [run.test for run in history.plan.runs]) == ("failed", ["HTOL"])


@pytest.mark.parametrize(
    "excuse",
    ["decisions: [{waive: P, tests: HTOL, reason: Agreed}]", "tests: {HTOL: {applies_to: {process.fab: [B]}}}"],
)
def test_a_failure_with_no_retest_is_disclosed_in_the_plan(judged, cli, excuse):
    history = judged(excuse, results(FAILED))
    assert (history.status, history.plan.runs) == ("failed", [])
    assert [(entry.code, entry.products) for entry in history.plan.reservations] == [("open-failure", ["P"])]
    assert "FAILED in R1" in cli("explain", history.path, "P").out


@pytest.mark.parametrize(
    ("passed", "failed", "small"),
    [({}, {}, "open"), ({}, {"corrective_action": "New mask"}, "qualified"), ({"date": LATE}, {}, "qualified")],
)
def test_a_failure_in_the_family_stops_credit_by_similarity(judged, passed, failed, small):
    history = judged(RELATIVES, results({"date": EARLY} | passed, FAILED | {"vehicle": "TINY"} | failed))
    assert (history.status, history.product("SMALL").status) == ("qualified", small)
    assert history.product().reservations == ["HTOL: a failure elsewhere in the family (R2)"]
    assert "family-failure" in history.warnings


@pytest.mark.parametrize(
    ("clean", "status"),
    [
        ({}, "qualified"),
        ({"duration": "999 h"}, "failed"),
        ({"lots": 3}, "failed"),
        ({"lots": lots("ABC", units=10)}, "failed"),
        ({"date": LATE}, "failed"),
    ],
)
def test_a_reject_after_the_length_asked_is_beyond_the_requirement(judged, clean, status):
    late_reject = FAILED | {"duration": "2000 h", "failures": 1}
    history = judged(WEAR, MISSION, results({"lots": lots("ABC"), "date": EARLY} | clean, late_reject))
    assert history.rate.failures == 1
    assert history.report.failures[0].beyond_requirement_for == (["P"] if status == "qualified" else [])
    assert history.status == status


@pytest.mark.parametrize(
    ("passed", "failed", "status"),
    [("2 kV", "4 kV", "qualified"), ("1 kV", "4 kV", "failed"), ("2 kV", "2 kV", "failed"), ("4 kV", "3 kV", "failed")],
)
def test_a_reject_above_the_level_passed_is_beyond_the_requirement(judged, passed, failed, status):
    hbm = "tests: {HTOL: {conditions: [{name: HBM, voltage: 2 kV}], sample: {lots: 1, per_lot: 3}}}"
    zap = {"duration": None, "lots": 1, "per_lot": 3}
    both = results(zap | {"condition": {"voltage": passed}}, zap | {"condition": {"voltage": failed}, "failures": 1})
    assert judged(hbm, both).status == status


def test_a_plan_for_one_product_shows_its_closed_failure(tmp_path):
    project = qualplan.load(write(tmp_path, RELATIVES, results(FAILED, RETEST), base=BASE))
    plan = qualplan.plan(project, products="SMALL")
    assert [result.id for result in plan.results] == ["R1", "R2"]
    assert [failure.closed_for for failure in plan.failures] == [["SMALL"]]


def test_results_of_several_files_add_up_and_the_same_id_overrides(cli, tmp_path):
    write(tmp_path, results(FAILED), base=BASE, name="base.yaml")

    def report(change):
        top = write(tmp_path, results({"date": EARLY} | change), base="rules: [base.yaml]")
        return cli("report", top, "-o", tmp_path, "--format", "json", "--json").json

    added, replaced = report({"id": "R0"}), report({})
    assert (added["products"][0]["status"], added["overrides"]) == ("failed", [])
    assert [override["key"] for override in replaced["overrides"]] == ["results.R1"]
    assert replaced["products"][0]["reservations"] == ["HTOL: R1 replaces a result that had more failures"]
