import itertools
import random

import pytest
from support import messages

from qualplan.lab.scheduling import Job, schedule
from qualplan.schema.lab import Chamber

LAB = """
schedule: {start: 2027-01-01}
tests:
  HTOL: null
  PC:
    groupings: [design]
    conditions: [{name: soak, temperature: 30 °C, standard: 192 h}]
    sample: {lots: 1, per_lot: 10}
  TC:
    groupings: [design]
    preconditioning: [PC]
    cycle_rate: 48 /day
    conditions: [{name: B, low: -55 °C, high: 125 °C, standard: 1000 cycles}]
    sample: {lots: 3, per_lot: 77}
"""


def test_cycling_waits_for_preconditioning(plan_of):
    """192 h, then 1000 cycles at 2 an hour: 692 h, which ends on the 29th day."""
    plan = plan_of(LAB)
    found, ids = plan.schedule, {run.test: run.id for run in plan.runs}
    assert (found.hours, found.finish, found.status) == (692, "2027-01-29", "optimal")
    assert found.critical_path == [ids["PC"], ids["TC"]]


def test_a_small_chamber_takes_the_units_in_turns_and_claims_no_optimum(plan_of):
    chambers = "schedule: {chambers: {cycler: {count: 2, capacity: 100}}}"
    found = plan_of(LAB, chambers, "tests: {TC: {chamber: cycler}}").schedule
    assert (found.hours, found.status) == (192 + 2 * 500, "feasible")


def test_an_unknown_time_warns(plan_of):
    plan = plan_of(LAB, "tests: {TC: {cycle_rate: null}}")
    assert (plan.schedule.untimed, plan.schedule.status) == (["TC"], "feasible")
    assert "leaves out the time of TC" in messages(plan.warnings)


def test_tests_that_wait_for_each_other_are_refused(errors_of):
    assert "wait for one another" in errors_of(LAB, "tests: {PC: {after: [TC]}}")


@pytest.mark.parametrize("seed", range(40))
def test_every_schedule_is_feasible(seed):
    rng, jobs = random.Random(seed), {}
    for name in map(str, range(12)):
        after = rng.sample(list(jobs), min(len(jobs), rng.randint(0, 2)))
        jobs[name] = Job(
            name, rng.choice([24, 96]), rng.choice([0, 8]), after, "oven", rng.randint(1, 2), rng.randint(1, 150)
        )
    count = rng.randint(1, 3)
    path, bound = schedule(jobs, {"oven": Chamber.model_construct(count=count, capacity=100)})
    loads = [
        (number, start, start + job.hours, job.climate, units)
        for job in jobs.values()
        for number, start, units in job.loads
    ]
    for job in jobs.values():
        assert all(jobs[name].finish <= job.start for name in job.after)
        assert sum(units for _, _, units in job.loads) == job.units
        assert all(job.start + job.lead <= start <= job.finish - job.hours for _, start, _ in job.loads)
    for number, moment, *_ in loads:
        inside = [load for load in loads if load[0] == number and load[1] <= moment < load[2]]
        assert number <= count
        assert sum(load[4] for load in inside) <= 100
        assert len({load[3] for load in inside}) == 1
    assert bound <= jobs[path[-1]].finish == max(job.finish for job in jobs.values())
    assert all(jobs[first].start < jobs[second].finish for first, second in itertools.pairwise(path))
