"""Checks what links a test to others, and to its level: shared units, aliases and classes."""

from graphlib import CycleError, TopologicalSorter

from qualplan.reading.references import Path, References
from qualplan.schema.inputs import BUILT_IN
from qualplan.schema.levels import Scale
from qualplan.schema.stress_tests import StressTest
from qualplan.units import DIMENSIONS


def _is_the_users(references: References, path: Path) -> bool:
    """A pack's link must not become an error because a project has overridden something else."""
    return not references.place(path).file.startswith(BUILT_IN)


def _check_level(references: References, test: StressTest, path: Path) -> bool:
    if not test.level:
        return True
    errors = len(references.problems.errors)
    if test.level.attribute:
        references.attribute(test.level.attribute, (*path, "level", "from"), ["text", *DIMENSIONS], "from")
    for index, name in enumerate(test.level.also):
        references.attribute(name, (*path, "level", "also", index), DIMENSIONS, "also")
    if len(references.problems.errors) == errors:
        with references.problems.at(references.place((*path, "level")), f"tests.{path[1]}"):
            scale = Scale(test.level, references.definitions.attributes)
            for index, condition in enumerate(test.conditions):
                with references.problems.at(
                    references.place((*path, "conditions", index, "level")), f"tests.{path[1]}"
                ):
                    if condition.level:
                        scale.read(condition.level)
    return len(references.problems.errors) == errors


def _check_sub_sample(references: References, test: StressTest, path: Path) -> None:
    if test.cumulative and len(test.units_from) != 1 and _is_the_users(references, (*path, "cumulative")):
        references.error((*path, "cumulative"), "cumulative goes on from one test", "name it under units_from")
    for index, name in enumerate(test.units_from):
        source, here = references.definitions.tests.get(name), (*path, "units_from", index)
        if source is None or not _is_the_users(references, here):
            continue
        ours, theirs = test.sample, source.sample
        if test.is_evidence or source.is_evidence:
            references.error(here, "a test with no sample has no units to pass on or take", "remove units_from")
        elif ours.lots > theirs.lots or (ours.per_lot or 0) > (theirs.per_lot or ours.per_lot or 0):
            cause = (
                f"its sample of {ours.lots} × {ours.per_lot} is larger than the {theirs.lots} × {theirs.per_lot} of "
                f"{name}, which its units come from"
            )
            references.error(here, cause, f"make it smaller, or enlarge the sample of {name}")


def _check_circles(references: References) -> None:
    tests = references.definitions.tests
    links: dict[str, dict[str, tuple[str, ...]]] = {
        "units_from": {name: test.units_from for name, test in tests.items()},
        "part_of": {name: (test.part_of,) for name, test in tests.items() if test.part_of},
    }
    for key, graph in links.items():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            circle = error.args[1]
            first = next((name for name in circle if _is_the_users(references, ("tests", name, key))), circle[0])
            references.error(("tests", first, key), f"{key} goes in a circle: {' -> '.join(circle)}", "remove one link")


def check_links(references: References) -> set[str]:
    """Returns the tests whose level cannot be used."""
    broken = set()
    for name, test in references.definitions.tests.items():
        path = ("tests", name)
        if not _check_level(references, test, path):
            broken.add(name)
        _check_sub_sample(references, test, path)
        if (test.sample.worst_case_lots or 0) > test.sample.lots and _is_the_users(
            references, (*path, "sample", "worst_case_lots")
        ):
            references.error((*path, "sample", "worst_case_lots"), "worst_case_lots is above lots", "lower it")
        for alias, condition in test.aliases.items():
            is_listed = condition is None or any(listed.name == condition for listed in test.conditions)
            if not is_listed and _is_the_users(references, (*path, "aliases", alias)):
                references.error(
                    (*path, "aliases", alias), f"there is no condition '{condition}'", "name one of its own"
                )
    _check_circles(references)
    return broken
