from collections import Counter

import pytest
from support import CASES, EXAMPLES, messages, needs_cases, planned


@needs_cases
def test_the_catalogue_takes_236_runs_on_110_vehicles():
    plan = planned(CASES / "catalogue" / "stm32.yaml")
    assert Counter(run.test for run in plan.runs) == {"HTOL": 38, "ESD": 88, "THB": 28, "HTSL": 28, "TC": 28, "BLR": 26}
    assert (plan.optimality.status, plan.optimality.vehicles) == ("optimal", 110)
    assert (plan.totals.obligations, plan.totals.baseline_runs) == (16976, 10928)
    assert sum(len(names) for run in plan.runs for names in run.covers.values()) == 16976
    required = {(run.test, round(run.required.value, 2)) for run in plan.runs if run.required}
    assert required == {("HTOL", 564.10), ("THB", 98.63), ("HTSL", 16.46), ("TC", 53.38)}


@needs_cases
def test_the_five_grouping_decisions():
    plan = planned(CASES / "grouping.yaml")
    vehicles = {test: {run.vehicle for run in plan.runs if run.test == test} for test in plan.tests}
    assert len(vehicles.pop("NO-CHAINS")) == 2
    assert vehicles == {
        "LARGEST-BODY": {"Q28-6", "Q16-3B"},
        "TWO-WORST": {"BIG-DIE", "BIG-MEMORY"},
        "UNKNOWN": {"U1", "U2"},
        "COMBINATION": {"F1-SOP", "F2-CSP", "F3-QFP"},
    }
    assert "package.assembler is unknown" in messages(plan.warnings)
    assert "U1, U2" in messages(plan.warnings)


def test_the_worked_examples_of_the_guide():
    plan = planned(EXAMPLES / "edr-4704a" / "project.yaml")
    required = {run.test: run.required.value for run in plan.runs}
    assert required["HTOL"] == pytest.approx(524000 / 522.53, rel=2e-5)
    assert required["TC"] == pytest.approx(102570 / 341.88, rel=2e-5)
    assert required["THB"] == pytest.approx(446500 / 444.09, rel=2e-5)
    assert [run.test for run in plan.runs].count("TC") == 2  # of four combinations
