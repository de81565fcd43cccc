"""A new revision keeps the earlier plan's vehicles and run IDs wherever that costs no extra run."""

import re

from qualplan.qualification.choices import ChosenRun
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run


def same_test(project: Project, earlier: Plan, name: str) -> str | None:
    """An earlier test's name in this project: adding a second pack turns HTOL into pack/HTOL."""
    if name in project.tests:
        return name
    pack = earlier.tests[name].pack if name in earlier.tests else None
    bare = name.rpartition("/")[2]
    for candidate in (f"{pack}/{bare}", bare):
        if candidate in project.tests and project.pack_of_test.get(candidate) == pack:
            return candidate
    return None


def earlier_runs(project: Project, earlier: Plan | None) -> dict[str, list[Run]]:
    if earlier is None:
        return {}
    by_test: dict[str, list[Run]] = {}
    for run in earlier.covering:
        if test := same_test(project, earlier, run.test):
            by_test.setdefault(test, []).append(run)
    return by_test


def _inherit_ids(project: Project, runs: list[ChosenRun], earlier: list[Run]) -> None:
    """From an earlier run on the same vehicle, by preference at the same condition."""
    unclaimed: dict[str, list[Run]] = {}
    for old in earlier:
        unclaimed.setdefault(old.vehicle, []).append(old)
    for same_condition in (True, False):
        for run in runs:
            if run.id:
                continue
            condition = project.tests[run.test].conditions[run.condition].name
            olds = unclaimed.get(run.vehicle.id, [])
            if match := next((old for old in olds if old.condition.name == condition or not same_condition), None):
                run.id = match.id
                olds.remove(match)


def _last_number(runs: list[Run]) -> int:
    endings = (re.search(r"[0-9]{1,9}$", run.id) for run in runs)
    return max((int(digits[0]) for digits in endings if digits), default=0)


def name_runs(project: Project, runs: list[ChosenRun], earlier: list[Run]) -> None:
    """For one test. A new run never takes a number that the earlier plan used."""
    _inherit_ids(project, runs, earlier)
    unnamed = [run for run in runs if not run.id]
    for number, run in enumerate(unnamed, start=_last_number(earlier) + 1):
        run.id = f"{run.test}-{number}"
