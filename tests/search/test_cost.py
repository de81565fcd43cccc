import itertools
import math
import random

import pytest
from support import arrhenius, messages

import qualplan
from qualplan.audit.verify import verify

USES = {"desk": (43800, 55), "car": (12000, 87), "oven": (30000, 105)}
CONDITIONS = (125, 150)


def project(products, cost):
    described = {
        name: {"process.family": "F", "die.area": f"{area} mm2", "applications": [use], "unit_cost": unit,
               "max_junction_temperature": f"{rating} °C"}
        for name, (area, use, unit, rating) in products.items()
    }  # fmt: skip
    conditions = [
        {"name": f"{t}C", "junction_temperature": f"{t} °C", "powered": True, "standard": "100 h"} for t in CONDITIONS
    ]
    return (
        "{products: null, policy: {objective: cost}}",
        "applications: {oven: {phases: [{duration: 30000 h, junction_temperature: 105 °C, powered: true}]}}",
        f"{{products: {described}, tests: {{HTOL: {{cost: {cost}, conditions: {conditions}}}}}}}",
    )


def cheapest_by_trying_every_assignment(products, cost):
    def hours(use, temperature):
        needed = USES[use][0] / arrhenius(0.7, USES[use][1], temperature)
        return max(100, math.ceil(needed))

    def total(assignment):
        lengths = {}
        for (_, use, _, _), run in zip(products.values(), assignment, strict=True):
            lengths[run] = max(lengths.get(run, 0), hours(use, run[1]))
        runs = sum(cost["setup"] + cost["per_hour"] * h + 231 * products[v][2] for (v, _), h in lengths.items())
        return runs + cost["board"] * len({vehicle for vehicle, _ in lengths})

    options = [
        [(v, t) for v, theirs in products.items() for t in CONDITIONS if theirs[0] >= ours[0] and t <= theirs[3]]
        for ours in products.values()
    ]
    return min(map(total, itertools.product(*options)))


@pytest.mark.parametrize("seed", range(40))
def test_the_cost_is_the_least_of_all_assignments(plan_of, seed):
    rng = random.Random(seed)
    products = {
        f"P{n}": (rng.randint(1, 4), rng.choice(list(USES)), rng.choice([1, 5, 40]), rng.choice([125, 150]))
        for n in range(rng.randint(2, 5))
    }
    cost = {"setup": rng.choice([0, 500]), "per_hour": rng.choice([0, 1, 10]), "board": rng.choice([0, 4000])}
    plan, least = plan_of(*project(products, cost)), cheapest_by_trying_every_assignment(products, cost)
    assert plan.optimality.status == "optimal"
    assert (plan.optimality.cost, plan.optimality.cost_lower_bound) == pytest.approx((least, least))
    assert sum(run.cost.total for run in plan.runs) == pytest.approx(least)


def test_a_harsh_mission_is_cheaper_apart_and_the_plan_verifies(plan_of, tmp_path):
    """At 125 °C the oven needs 10,198 h, and the desk 564.1 h; at 150 °C the oven needs 3055 h."""
    products = {"BIG": (4, "desk", 1, 125), "HOT": (1, "oven", 1, 150)}
    changes = project(products, {"setup": 100, "per_hour": 1, "board": 0})
    assert len(plan_of(*changes, "policy: {objective: runs}").runs) == 1
    plan = plan_of(*changes)
    assert {(run.vehicle, run.duration.value) for run in plan.runs} == {("BIG", 565), ("HOT", 3055)}
    assert plan.optimality.cost == 2 * (100 + 231) + 565 + 3055
    qualplan.render(plan, tmp_path / "out", ["json", "pdf"])
    assert not verify(tmp_path / "out" / "plan.pdf").discrepancies


def test_an_unknown_unit_cost_is_the_highest_known_and_warns(plan_of):
    plan = plan_of("{products: {SMALL: {unit_cost: 3}}, tests: {HTOL: {cost: {setup: 10}}}}")
    assert [run.cost.total for run in plan.runs] == [10 + 231 * 3]
    assert "unit_cost is unknown" in messages(plan.warnings)
