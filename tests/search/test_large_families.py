"""What small projects never reach: the block index, the greedy cover, duty, and demonstration with failures allowed."""

import math
from random import Random
from typing import NamedTuple

import numpy as np
import pytest
from scipy.stats import beta, binom, norm
from support import arrhenius

from qualplan.diagnostics import Place
from qualplan.grouping.block_index import BlockIndex
from qualplan.grouping.families import Families
from qualplan.grouping.similarity import Clause, Similarity
from qualplan.schema.project import Part
from qualplan.solving import costs, runs
from qualplan.solving.highs import Outcome
from qualplan.solving.matrices import from_rows

PARTS = 1100  # enough for blocks, and no multiple of their size
CAR = 12000 / arrhenius(0.7, 87, 125)
DESK = 43800 / arrhenius(0.7, 55, 125)


class Die(NamedTuple):
    area: int
    grade: int
    cells: frozenset[str] = frozenset()


def stands_for(vehicle, product):
    return vehicle.area >= product.area and vehicle.grade <= product.grade and vehicle.cells >= product.cells


@pytest.mark.parametrize("seed", range(3))
def test_the_block_index_agrees_with_comparing_every_pair(seed):
    random = Random(seed)
    # Few distinct values, so that ties straddle the edges of blocks.
    dies = [
        Die(random.randint(1, 12), random.randint(0, 30), frozenset(random.sample("abc", random.randint(0, 3))))
        for _ in range(PARTS + 100)
    ]
    parts = [
        Part(f"P{number}", {"area": float(die.area), "grade": float(die.grade), "cells": die.cells}, Place("parts"))
        for number, die in enumerate(dies)
    ]
    clauses = (Clause("at_least", "area", ""), Clause("at_most", "grade", ""), Clause("includes", "cells", ""))
    held = random.sample(range(len(dies)), PARTS)
    index = BlockIndex(Families(Similarity(clauses), parts), np.array(held))
    assert index._blocks is not None, "the family is large enough for blocks"

    for asked in random.sample(range(len(dies)), 120):
        vehicles = [position for position, other in enumerate(held) if stands_for(dies[other], dies[asked])]
        products = [position for position, other in enumerate(held) if stands_for(dies[asked], dies[other])]
        assert index.vehicles_for(asked).tolist() == vehicles
        assert index.products_of(asked).tolist() == products
        assert index.no_worse_than(asked).tolist() == products


def test_a_large_family_is_tested_on_the_parts_that_no_other_stands_for(plan_of):
    random = Random(0)
    distinct = random.sample([Die(area, grade) for area in range(1, 81) for grade in range(area // 4, 50)], PARTS)
    dies = {f"P{number}": die for number, die in enumerate(distinct)}
    products = "".join(
        f"  {name}: {{process.family: F, die.area: {die.area} mm2, grade: {die.grade}, applications: [desk]}}\n"
        for name, die in dies.items()
    )
    plan = plan_of("groupings: {design: {at_most: [grade]}}\nproducts: null", "products:\n" + products)

    worst_cases = [
        name for name, die in dies.items() if not any(other != die and stands_for(other, die) for other in distinct)
    ]
    assert len(worst_cases) > 5
    assert sorted(run.vehicle for run in plan.runs) == sorted(worst_cases)
    assert sorted(name for run in plan.runs for name in run.covers["design"]) == sorted(dies)
    assert all(stands_for(dies[run.vehicle], dies[name]) for run in plan.runs for name in run.covers["design"])


def random_rows(seed):
    """For each of 40 rows, the few of 25 columns that meet it."""
    random = Random(seed)
    return [np.array(sorted(random.sample(range(25), random.randint(2, 4)))) for _ in range(40)]


def is_cover(columns, rows):
    return all(set(columns) & set(row.tolist()) for row in rows)


@pytest.fixture
def solver_gives_up(monkeypatch):
    """As when the effort runs out before any solution. Returns the calls that were made."""
    calls = []

    def minimise(*arguments):
        calls.append(arguments)
        return Outcome(None, 0.0)

    monkeypatch.setattr(runs, "minimise", minimise)
    monkeypatch.setattr(costs, "minimise", minimise)
    return calls


def test_the_greedy_cover_takes_the_column_that_meets_most_of_what_is_left():
    # Column 2 meets four rows. Of the three that are left, column 1 meets two and column 0 one; column 3 adds none.
    rows = [[0, 2, 3], [0, 2, 3], [2, 3], [2], [0], [1], [1]]
    assert runs.greedy(from_rows([np.array(row) for row in rows], 4)).tolist() == [2, 1, 0]


@pytest.mark.parametrize("seed", range(5))
def test_the_fewest_runs_fall_back_on_a_valid_cover(seed, solver_gives_up):
    rows = random_rows(seed)
    cover = runs.fewest_runs(rows, vehicles=25, conditions=1, nodes=1)
    columns = [int(np.argmax(cover.columns.toarray()[option])) for option in cover.chosen]
    assert solver_gives_up
    assert is_cover(columns, rows)
    assert cover.bound < len(columns) == len(set(columns)), "it is not claimed to be the least"


@pytest.mark.parametrize("charge", [0.0, 10.0])
@pytest.mark.parametrize("seed", range(3))
def test_the_cheapest_runs_fall_back_on_a_valid_cover(seed, charge, solver_gives_up):
    rows = [*random_rows(seed), np.arange(25)]  # no column may be empty
    cover = costs.cheapest_cover(from_rows(rows, 25), np.arange(1.0, 26.0), np.arange(25) // 2, charge, nodes=1)
    assert solver_gives_up
    assert is_cover(cover.chosen, rows)


PULSED = """
tests: {HTOL: {conditions: [{name: a, junction_temperature: 125 °C, powered: true, duty: 40 %, standard: 1000 h}]}}
"""
DEMONSTRATE = "mechanisms: {wear: {weibull_shape: 2}}\ntests: {HTOL: {demonstrate: {fraction: 0.1 %}}}"


def required(plan):
    (run,) = plan.runs
    return run.required.value


def weibull_lifetimes(failed):
    """For a shape of 2, and 0.1 % at the end of life."""
    return math.sqrt(math.log(1 - failed) / math.log(1 - 0.001))


def test_duty_lengthens_a_test_only_for_a_mechanism_that_needs_bias(plan_of):
    assert required(plan_of(PULSED)) == pytest.approx(CAR / 0.4)
    assert required(plan_of(PULSED, "mechanisms: {wear: {acts: always}}")) == pytest.approx(CAR)


def test_duty_comes_after_the_statistical_target(plan_of):
    lifetimes = weibull_lifetimes(1 - 0.1 ** (1 / 231))
    assert required(plan_of(PULSED, DEMONSTRATE)) == pytest.approx(CAR * lifetimes / 0.4)

    rate = "tests: {HTOL: {failure_rate: {target: 10 FIT, confidence: 60 %}}}\nproducts: {SMALL: null}"
    biased_hours = -math.log(1 - 0.6) / 10e-9 / (231 * arrhenius(0.7, 55, 125))
    assert required(plan_of(PULSED, rate)) == pytest.approx(biased_hours / 0.4)


@pytest.mark.parametrize("accept", [1, 2, 5])
def test_demonstrate_with_failures_allowed_takes_the_rank_of_the_next_failure(plan_of, accept):
    sample = f"tests: {{HTOL: {{sample: {{accept: {accept}}}}}}}"
    failed = beta.ppf(0.9, accept + 1, 231 - accept)
    assert required(plan_of(DEMONSTRATE, sample)) == pytest.approx(CAR * weibull_lifetimes(failed))

    lognormal = "mechanisms: {wear: {weibull_shape: null, lognormal_sigma: 0.5}}"
    lifetimes = math.exp(0.5 * (norm.ppf(failed) - norm.ppf(0.001)))
    assert required(plan_of(DEMONSTRATE, sample, lognormal)) == pytest.approx(CAR * lifetimes)


def test_an_open_sample_with_failures_allowed_is_the_least_that_shows_the_target(plan_of):
    open_sample = "tests: {HTOL: {sample: {per_lot: null, accept: 2}}}\nproducts: {SMALL: null}"
    (run,) = plan_of(DEMONSTRATE, open_sample).runs
    # If the target were only just met, this many would have failed by 1000 h.
    failed = 1 - (1 - 0.001) ** ((1000 / DESK) ** 2)
    assert run.duration.value == 1000
    assert binom.cdf(2, 3 * run.sample.per_lot, failed) <= 0.1 < binom.cdf(2, 3 * (run.sample.per_lot - 1), failed)
