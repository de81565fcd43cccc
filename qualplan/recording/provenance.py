"""Every value behind a plan that its source does not confirm."""

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.rules import Marked
from qualplan.schema.records import Sourced


def marked_values(plan: Plan) -> list[Marked]:
    tests = {name: test for name, test in plan.tests.items() if test.products}
    used: list[tuple[str, Sourced]] = [(f"test {name}", test) for name, test in tests.items()]
    for run in plan.runs:
        for subject, part in ((f"condition {run.condition.name} of", run.condition), ("sample of", run.sample)):
            if (part.source, part.status) != (tests[run.test].source, tests[run.test].status):
                used.append((f"{subject} {run.test}", part))
    used += [(f"grouping {name}", plan.groupings[name]) for test in tests.values() for name in test.groupings]
    used += [(f"application {name}", application) for name, application in plan.applications.items()]
    for calculation in plan.calculations:
        constants = [*(one for term in calculation.terms for one in term.constants), calculation.spread]
        used += [(f"{one.name} of {calculation.mechanism}", one) for one in constants if one]
    subjects: dict[tuple[str, str], set[str]] = {}
    for subject, value in used:
        if value.status and value.status != "confirmed":
            subjects.setdefault((value.status, value.source or ""), set()).add(subject)
    ordered = sorted(subjects.items(), reverse=True)  # unverified first
    return [Marked(status=status, source=source, subjects=sorted(names)) for (status, source), names in ordered]
