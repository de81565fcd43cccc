"""Takes out of a customer's copy the arithmetic that was done on a stand-in, whose figures are not real."""

from typing import Any

from qualplan.schema.attributes_read import in_stresses
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Finding
from qualplan.schema.report import Report

_WHY = "worked out from a confidential value"


def tests_on_stand_ins(project: Project) -> list[str]:
    withheld = {name for name, attribute in project.attributes.items() if attribute.withheld}
    missions = [project.applications[name] for product in project.products for name in product.applications]
    return [
        name
        for name, test in project.tests.items()
        if withheld and test.mechanisms
        if withheld & in_stresses([*missions, *map(project.mechanisms.get, test.mechanisms)])
    ]


def _run(run: Run) -> Run:
    figures = ("required", "required_worst_case", "standard_covers", "governing")
    return run.model_copy(update=dict.fromkeys(figures) | {"calculations": [], "length_basis": _WHY})


def without_arithmetic(record: Plan | Report, tests: list[str]) -> dict[str, Any]:
    """The fields that change."""

    def kept(findings: list[Finding]) -> list[Finding]:
        return [finding for finding in findings if not set(tests) & set(finding.message.replace(":", " ").split())]

    fields: dict[str, Any] = {
        "calculations": [calculation for calculation in record.calculations if calculation.test not in tests],
        "credited": [
            credit.model_copy(update={"asked": None, "calculations": []}) if credit.test in tests else credit
            for credit in record.credited
        ],
        "refused": [
            refusal.model_copy(update={"reason": f"it is short of a length that is {_WHY}"})
            if refusal.test in tests and refusal.code == "too-short"
            else refusal
            for refusal in record.refused
        ],
        "warnings": kept(record.warnings),
        "assumptions": kept(record.assumptions),
    }
    if isinstance(record, Plan):
        return fields | {"runs": [_run(run) if run.test in tests else run for run in record.runs]}
    mechanisms = {name for test in tests for name in record.tests[test].mechanisms}
    return fields | {
        "lives": [life for life in record.lives if life.test not in tests],
        "failure_rates": [rate for rate in record.failure_rates if rate.mechanism not in mechanisms],
    }
