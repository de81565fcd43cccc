"""A new revision keeps the earlier plan's vehicles and run IDs wherever that costs no extra run."""

import re

from qualplan.qualification.choices import ChosenRun
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run


def same_test(project: Project, earlier: Plan, name: str) -> str | None:
    """An earlier test's name in this project: adding a second pack turns HTOL into pack/HTOL."""
    pack, bare = earlier.tests[name].pack if name in earlier.tests else None, name.rpartition("/")[2]
    candidates = (name, f"{pack}/{bare}", bare)
    return next(
        (one for one in candidates if one in project.tests and (one == name or project.pack_of_test.get(one) == pack)),
        None,
    )


def earlier_runs(project: Project, earlier: Plan | None) -> dict[str, list[Run]]:
    by_test: dict[str, list[Run]] = {}
    for run in earlier.runs if earlier else ():
        if earlier and (test := same_test(project, earlier, run.test)):
            by_test.setdefault(test, []).append(run)
    return by_test


def name_runs(project: Project, runs: list[ChosenRun], earlier: list[Run]) -> None:
    """For one test. A new run never takes a number that the earlier plan used."""
    free: dict[str, list[Run]] = {}
    for old in earlier:
        free.setdefault(old.vehicle, []).append(old)
    for same_condition in (True, False):
        for run in (run for run in runs if not run.id):
            condition, olds = project.tests[run.test].conditions[run.condition].name, free.get(run.vehicle.id, [])
            if match := next((old for old in olds if old.condition.name == condition or not same_condition), None):
                run.id = match.id
                olds.remove(match)
    last = max((int(digits[0]) for old in earlier if (digits := re.search(r"[0-9]{1,9}$", old.id))), default=0)
    for number, run in enumerate((run for run in runs if not run.id), start=last + 1):
        run.id = f"{run.test}-{number}"
