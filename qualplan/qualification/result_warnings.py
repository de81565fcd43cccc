"""Warnings about results, and about what they are taken to show."""

from qualplan.diagnostics import counted
from qualplan.findings import Caveat, Findings
from qualplan.qualification.evidence.appraisal import Counted
from qualplan.qualification.evidence.failures import Failure, results_in
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.results import Result
from qualplan.units import show

_WARNED_RESERVATIONS = {"preconditioning-not-shown", "open-failure"}


def _about_result(qualification: Qualification, result: Result, findings: Findings) -> None:
    appraiser, vehicle = qualification.appraisers[result.test], [result.vehicle.id]
    if (days := appraiser.calendar.days_ahead(result)) > 0:
        effect = ", so it earns and answers nothing" if appraiser.calendar.is_misdated(result) else ""
        text = f"{result.id} is dated {result.date}, {counted(days, 'day')} after the document{effect}."
        findings.add(Caveat("future-date", text), vehicle)
    for point in qualification.ledger.read_points[result]:
        if point.lot.may_be_control:
            text = (
                f"{result.id}: the lot {point.lot.code} may be a control lot, so it earns nothing, and its failures "
                "count. Write control: true or false on each of its rows."
            )
            findings.add(Caveat("control-lot", text), vehicle)
    if refusal := appraiser.refusal_by_heat(result):
        findings.add(Caveat("above-rating", f"{result.id} earns nothing: {refusal.words}."), vehicle)


def warn_about_results(qualification: Qualification, findings: Findings) -> None:
    """What may be a slip in a result, whatever it is used for."""
    for result in qualification.project.results:
        _about_result(qualification, result, findings)


def _about_counted(qualification: Qualification, test: str, part: Counted, findings: Findings) -> None:
    result, listed = part.result, part.asked.listed
    overheated = qualification.appraisers[test].equivalence.overheated(result)
    if overheated and overheated.rating is None:
        text = f"{result.id} ran at {show(overheated.temperature, '°C', 4)}, and max_junction_temperature is unknown."
        findings.add(Caveat("rating-unknown", text), [result.vehicle.id])
    mechanisms = qualification.obligations.scopes[test].sizer.mechanisms.values()
    modelled = any("frequency" in term.reads for mechanism in mechanisms for term in mechanism.acceleration)
    if listed.frequency and result.condition.frequency != listed.frequency and not modelled:
        text = f"{result.id} was not cycled at the frequency of {listed.name}, and no model accounts for that."
        findings.add(Caveat("frequency-differs", text), [result.vehicle.id])


def warn_about_outcomes(qualification: Qualification, findings: Findings) -> None:
    beyond: set[Failure] = set()
    counting: set[Failure] = set()
    relied_on: dict[tuple[str, Result], Counted] = {}
    for test, _, outcome, products in qualification.all_outcomes():
        evidence, setbacks = outcome.evidence, outcome.evidence.setbacks
        beyond.update(setbacks.beyond_requirement)
        counting.update(setbacks.against, setbacks.in_family)
        for failure in setbacks.in_family:
            text = f"{test}: {results_in([failure])} failed on {failure.results[0].vehicle.id}, in the same family."
            if not failure.has_corrective_action:
                text += " Until it has a corrective_action, results not dated after it earn no credit by similarity."
            findings.add(Caveat("family-failure", text), (product.id for product in products))
        for reason in outcome.reservations:
            if reason.code in _WARNED_RESERVATIONS:
                findings.add(Caveat(reason.code, f"{test}: {reason.words}."), (product.id for product in products))
        for part in evidence.counted:
            relied_on[test, part.result] = part
            if outcome.needs_run and not part.relation and not all(point.lot.identified for point in part.points):
                text = f"Give {part.result.id} its lot codes, or a top-up on the same vehicle will not pool with it."
                findings.add(Caveat("lot-codes", text), [part.result.vehicle.id])
    for (test, _), part in relied_on.items():
        _about_counted(qualification, test, part, findings)
    harmless = beyond - counting
    for failures in qualification.failures.values():
        for failure in failures:
            if not failure.has_corrective_action and failure not in harmless:
                findings.add(Caveat("failure", f"{results_in([failure])} failed, and records no corrective_action."))
