"""Reads `decisions:`, and checks what each one names."""

from collections.abc import Collection

from qualplan.diagnostics import suggest
from qualplan.reading.problems import Problems
from qualplan.reading.references import References
from qualplan.reading.validation import validate
from qualplan.schema.decisions import Decision


def read_decisions(references: References, parts: Collection[str], problems: Problems) -> list[Decision]:
    definitions, decisions = references.definitions, []
    for index, node in enumerate(definitions.listed("decisions", problems)):
        if not (decision := validate(Decision, node, "decisions", problems)):
            continue
        path = ("decisions", index)
        for key, names in (
            (decision.kind, decision.parts),
            ("vehicle", [decision.vehicle] if decision.vehicle else []),
        ):
            for position, name in enumerate(names):
                if name not in parts:
                    references.error((*path, key, position), f"there is no part '{name}'", suggest(name, parts))
        for key in ("tests", "groupings"):
            for position, name in enumerate(getattr(decision, key)):
                references.name(key, name, (*path, key, position))
        decisions.append(decision)
    return decisions
