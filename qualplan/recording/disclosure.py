"""The block that the plan, the report and the monitoring plan all carry."""

from typing import Any

from qualplan.findings import Findings
from qualplan.qualification.verdicts import Reservations
from qualplan.schema.project import Project
from qualplan.schema.recorded.history import Reservation
from qualplan.schema.recorded.rules import DecisionUsed


def decisions_used(project: Project) -> list[DecisionUsed]:
    return [
        DecisionUsed(
            kind=decision.kind,
            parts=sorted(decision.parts),
            vehicle=decision.vehicle,
            tests=sorted(decision.tests),
            groupings=sorted(decision.groupings),
            reason=decision.reason,
        )
        for decision in project.decisions
    ]


def disclosure(project: Project, findings: Findings, reservations: Reservations) -> dict[str, Any]:
    """All of it but `unverified`, which is read off the finished record."""
    return {
        "overrides": list(project.overrides),
        "decisions": decisions_used(project),
        "warnings": [*project.warnings, *findings.listed(warns=True)],
        "assumptions": [*project.assumptions, *findings.listed(warns=False)],
        "reservations": [
            Reservation(code=reason.code, test=test, grouping=grouping or None, message=reason.words, products=names)
            for (test, grouping, reason), names in reservations.items()
        ],
    }
