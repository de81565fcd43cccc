"""Every value behind a document that its source does not confirm."""

from collections.abc import Iterable, Iterator, Mapping

from qualplan.schema.fields import Definition, provenance
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.calculations import Calculation
from qualplan.schema.recorded.rules import ApplicationUsed, GroupingUsed, Marked, TestUsed
from qualplan.schema.records import Sourced

Used = tuple[str, Sourced]  # what it is, in words, and where it comes from


def sourced(*definitions: Definition) -> Sourced:
    return Sourced(**provenance(*definitions))


def of_rules(
    tests: Mapping[str, TestUsed], groupings: Mapping[str, GroupingUsed], applications: Mapping[str, ApplicationUsed]
) -> Iterator[Used]:
    for name, test in tests.items():
        if test.products:
            yield f"test {name}", test
            yield from ((f"grouping {grouping}", groupings[grouping]) for grouping in test.groupings if groupings)
    yield from ((f"application {name}", application) for name, application in applications.items())


def of_test_part(what: str, part: Sourced, name: str, tests: Mapping[str, TestUsed]) -> Iterator[Used]:
    """A condition or sample, unless it only repeats the mark of its test."""
    if (part.source, part.status) != (tests[name].source, tests[name].status):
        yield f"{what} of {name}", part


def of_calculations(calculations: Iterable[Calculation]) -> Iterator[Used]:
    for calculation in calculations:
        constants = [constant for term in calculation.terms for constant in term.constants]
        for constant in filter(None, [*constants, calculation.spread]):
            yield f"{constant.name} of {calculation.mechanism}", constant


def marked(used: Iterable[Used]) -> list[Marked]:
    subjects: dict[tuple[str, str], set[str]] = {}
    for subject, value in used:
        if value.status and value.status != "confirmed":
            subjects.setdefault((value.status, value.source or ""), set()).add(subject)
    ordered = sorted(subjects.items(), reverse=True)  # unverified first
    return [Marked(status=status, source=source, subjects=sorted(names)) for (status, source), names in ordered]


def marked_in_plan(plan: Plan) -> list[Marked]:
    used = [*of_rules(plan.tests, plan.groupings, plan.applications), *of_calculations(plan.calculations)]
    for run in plan.runs:
        if run.level:
            used += of_test_part("level", run.level, run.test, plan.tests)
        used += of_test_part(f"condition {run.condition.name}", run.condition, run.test, plan.tests)
        used += of_test_part("sample", run.sample, run.test, plan.tests)
    return marked(used)
