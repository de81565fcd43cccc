import random

from support import messages, planned, write


def test_a_product_that_cannot_be_built_is_unmet_with_a_remedy_until_a_test_chip_stands_for_it(plan_of):
    unbuildable = "products: {BIG: {vehicle: false}}"
    (gap,) = plan_of(unbuildable).unmet
    assert (gap.product, gap.test, gap.grouping, "test chip" in gap.remedy) == ("BIG", "HTOL", "design", True)
    plan = plan_of(unbuildable, "test_chips: {TC1: {process.family: F, die.area: 25 mm2}}")
    assert [(run.vehicle, run.covers) for run in plan.runs] == [("TC1", {"design": ["BIG", "SMALL"]})]


def test_among_equal_vehicles_the_worse_case_wins_and_then_the_name(plan_of):
    chips = "test_chips: {Z: {process.family: F, die.area: 30 mm2}, Y: {process.family: F, die.area: 30 mm2}}"
    assert plan_of(chips).runs[0].vehicle == "Y"


def test_two_unknowns_are_not_the_same_even_when_written_out(plan_of):
    for unknown in ("null", "n/a", "TBD"):
        plan = plan_of(f"products: {{BIG: {{process.family: {unknown}}}, SMALL: {{process.family: {unknown}}}}}")
        assert len(plan.runs) == 2
        assert "process.family is unknown" in messages(plan.warnings)


def test_an_unknown_value_leaves_a_test_owed_and_owing_nothing_is_a_warning(plan_of):
    plan = plan_of("tests: {HTOL: {applies_to: {grade: [1]}}}\nproducts: {BIG: {grade: 2}}")
    assert [(run.vehicle, run.covers) for run in plan.runs] == [("SMALL", {"design": ["SMALL"]})]
    assert {warning.code: warning.products for warning in plan.warnings} == {
        "unknown-value": ["SMALL"],
        "owes-nothing": ["BIG"],
    }


def test_a_bound_that_is_met_exactly_holds(plan_of):
    near = "groupings: {design: {at_least: null, within: {die.area: 0.2 mm2}}}"
    assert len(plan_of(near, "products: {BIG: {die.area: 0.9 mm2}, SMALL: {die.area: 0.7 mm2}}").runs) == 1
    assert len(plan_of(near, "products: {BIG: {die.area: 0.9 mm2}, SMALL: {die.area: 0.6999 mm2}}").runs) == 2


def test_a_product_joins_the_run_that_it_lengthens_least(plan_of):
    plan = plan_of(
        "policy: {duration: mission}\ngroupings: {design: {at_least: [die.area, grade]}}",
        "products: {BIG: {grade: 1}, SMALL: {grade: 1}}",
        "products: {Z: {process.family: F, die.area: 9 mm2, grade: 2, applications: car}}",
    )
    assert {run.vehicle: run.duration.value for run in plan.runs} == {"BIG": 565, "Z": 1395}


def test_when_effort_runs_out_the_plan_is_complete_and_says_that_it_is_not_proven(tmp_path):
    rng, cells = random.Random(1), [f"c{number}" for number in range(70)]
    chips = {f"T{n}": {"cells": rng.sample(cells, 9)} for n in range(130)}
    products = {cell: {"cells": [cell], "vehicle": False, "applications": "desk"} for cell in cells}
    path = write(
        tmp_path,
        "attributes: {cells: set}\ngroupings: {design: {same: null, at_least: null, includes: [cells]}}",
        "policy: {effort: 1}\nproducts: null",
        f"test_chips: {chips}\nproducts: {products}",
    )
    plan = planned(path)
    assert plan.optimality.status == "bounded"
    assert 70 / 9 <= plan.optimality.runs_lower_bound < plan.optimality.runs
    assert sorted(name for run in plan.runs for name in run.covers["design"]) == sorted(cells)
    assert "not proven minimal" in messages(plan.warnings)
