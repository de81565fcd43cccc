"""A record of a reduced project, made a customer's copy by what only the whole project could give."""

from collections.abc import Iterator
from typing import Any, TypeVar

from qualplan.diagnostics import counted, listing
from qualplan.recording.published import checksum
from qualplan.recording.report import bounds
from qualplan.recording.withheld import tests_on_stand_ins, without_arithmetic
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.recorded.external import External
from qualplan.schema.report import FailureRate, ProductStatus, Report
from qualplan.units import figure

_Record = TypeVar("_Record", Plan, Report)


def _rates(report: Report, external: External) -> Iterator[FailureRate]:
    """One with no total rests on too little of its process, and is left out."""
    totals = {(total.process, total.use, total.mechanism): total for total in external.process_totals}
    for rate in report.failure_rates:
        total = totals.get((rate.process, rate.use, rate.mechanism))
        if total and total.use_hours > 0 and total.failures >= 0:
            others = round(total.use_hours - rate.use_hours, 3)
            update = {"other_use_hours": others, "other_failures": total.failures - rate.failures}
            yield rate.model_copy(update=update | bounds(total.use_hours, total.failures))


def _with_reservations(status: ProductStatus, external: External) -> ProductStatus:
    carried = [f"{one.test}: {one.message}" for one in external.reservations if status.product in one.products]
    return status.model_copy(update={"reservations": list(dict.fromkeys([*status.reservations, *carried]))})


def _on_trust(project: Project, external: External, rates: list[FailureRate]) -> Iterator[str]:
    yield "That no result, failure or override which bears on these products is left out."
    for name, attribute in project.attributes.items():
        if attribute.withheld:
            yield f"That the stand-ins for the confidential {project.in_sentence(name)} compare as the real values do."
        elif attribute.confidential:
            yield f"That each neutral label stands for one {project.in_sentence(name)}."
    if tests := tests_on_stand_ins(project):
        yield f"The lengths that the missions need in {listing(tests, 40)}, whose arithmetic has a confidential value."
    if shared := [name for name, run in external.runs.items() if run.lots_elsewhere]:
        yield f"That other parts of the family complete the lots of {listing(shared, 40)}."
    if enlarged := [name for name, run in external.runs.items() if not run.lots_elsewhere]:
        yield f"That {listing(enlarged, 40)} will be run as printed, which may be more than these products need."
    for rate in rates:
        if rate.other_use_hours or rate.other_failures:
            others = f"{figure(rate.other_use_hours, 3)} h in use and {counted(rate.other_failures, 'failure')}"
            yield f"That other parts of the process add {others} to the failure rate for {rate.use}."
    if external.reservations:
        yield f"The cause of the reservations in {listing(sorted({str(one.test) for one in external.reservations}))}."


def as_copy(project: Project, record: _Record, external: External) -> _Record:
    if tests := tests_on_stand_ins(project):
        record = record.model_copy(update=without_arithmetic(record, tests))
    rates: list[FailureRate] = list(_rates(record, external)) if isinstance(record, Report) else []
    update: dict[str, Any] = {
        "selection": [product.id for product in project.products],
        "reservations": [*record.reservations, *external.reservations],
        "warnings": [*external.warnings, *record.warnings],
        "external": external.model_copy(update={"on_trust": list(_on_trust(project, external, rates))}),
    }
    if isinstance(record, Report):
        update["products"] = [_with_reservations(status, external) for status in record.products]
        update["failure_rates"] = rates
    copy = record.model_copy(update=update)
    return copy.model_copy(update={"checksum": checksum(copy)})
