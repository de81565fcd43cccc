"""Reads `decisions:`, and checks what each one names."""

from collections.abc import Collection, Mapping

from qualplan.diagnostics import suggest
from qualplan.reading.problems import Problems
from qualplan.reading.references import References
from qualplan.reading.validation import validate
from qualplan.schema.decisions import Decision
from qualplan.schema.parts import Part, builds_among, with_builds
from qualplan.schema.selectors import with_extensions
from qualplan.schema.stress_tests import with_parts


def _check_names(decision: Decision, index: int, references: References, parts: Collection[str]) -> None:
    def check_part(name: str, key: str, position: int) -> None:
        if name not in parts:
            references.error(
                ("decisions", index, key, position), f"there is no part '{name}'", suggest(name, parts, is_a_part=True)
            )

    for position, name in enumerate(decision.parts):
        check_part(name, decision.kind, position)
    if decision.vehicle:
        check_part(decision.vehicle, "vehicle", 0)
    for section in ("tests", "groupings"):
        for position, name in enumerate(getattr(decision, section)):
            references.name(section, name, ("decisions", index, section, position))


def read_decisions(references: References, parts: Mapping[str, Part], problems: Problems) -> list[Decision]:
    decisions, builds = [], builds_among(parts.values(), references.definitions.attributes)
    for index, node in enumerate(references.definitions.listed("decisions", problems)):
        if decision := validate(Decision, node, "decisions", problems):
            whole = {kind: with_builds(getattr(decision, kind), builds) for kind in ("forbid", "waive", "similar")}
            decision = decision.model_copy(update=whole)
            for name in builds.keys() & {*decision.pin, decision.vehicle}:
                fix = f"name one: {' or '.join(build.id for build in builds[name])}"
                references.error(("decisions", index), f"a vehicle is one build, and {name} has several", fix)
            _check_names(decision, index, references, {*parts, *builds})
            definitions = references.definitions
            tests = decision.tests if decision.pin else with_parts(decision.tests, definitions.tests)
            groupings = with_extensions(decision.groupings, definitions.groupings)
            decisions.append(decision.model_copy(update={"tests": tests, "groupings": groupings}))
    return decisions
