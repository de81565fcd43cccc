"""What a reader must know beside an outcome that rests on results."""

from collections.abc import Iterable, Iterator

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.appraisal import Counted
from qualplan.qualification.evidence.credit import Evidence, Setbacks
from qualplan.qualification.evidence.failures import results_in
from qualplan.qualification.evidence.levels import level_of
from qualplan.qualification.evidence.survey import Survey
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.results import Result
from qualplan.sizing.lengths import reaches

NOT_ASSESSED = because("not-assessed")
MISSION_NOT_SHOWN = because("mission-not-shown")
BY_JUDGMENT = because("by-judgment")


def _names(results: Iterable[Result]) -> str:
    return listing(sorted({result.id for result in results}))


def _about_result(survey: Survey, part: Counted, product: Part) -> Iterator[Reason]:
    result, need = part.result, part.asked.need
    if need.not_assessed:
        yield NOT_ASSESSED
    if not reaches(part.length, need.required or 0):
        yield MISSION_NOT_SHOWN
    if not part.relation and survey.standing.rests_on_judgment(result.vehicle, product):
        yield BY_JUDGMENT
    if result.cited:
        yield because("cited-report", report=result.cited.report)
    elif part.asked.listed.results_only:
        yield because("stress-not-stated", results=result.id)
    elif (scale := survey.appraiser.scope.sizer.scale) and not (
        level_of(scale, result) or part.asked.listed.level or result.assumed
    ):
        yield because("level-not-stated", results=result.id)
    if part.not_preconditioned:
        yield because("preconditioning-not-shown", tests=listing(part.not_preconditioned))
    if part.asked.unconverted and not reaches(part.length, part.asked.unconverted):
        yield because("converted", results=result.id, condition=part.asked.listed.name)
    if result.entry.above_rating and survey.appraiser.equivalence.overheated(result):
        yield because("above-rating", results=result.id)
    read_in = {other.result for point in part.points for other in point.lot.read_points}
    if discounting := [other for other in read_in if other.has_rejects and other.discounts]:
        yield because("discounted", results=_names(discounting))
    if replacing := [other for other in read_in if other.replaces_failure]:
        yield because("failure-overridden", results=_names(replacing))


def about_near_family(survey: Survey, evidence: Evidence, product: Part) -> list[Reason]:
    near = [part.result for part in evidence.counted if part.relation == "near"]
    differing = sorted({name for result in near for name in survey.similarity.failing(result.vehicle, product)})
    return [because("near-family", results=_names(near), attributes=listing(differing))] if near else []


def about_credit(survey: Survey, evidence: Evidence, product: Part) -> tuple[Reason, ...]:
    reservations = [reason for part in evidence.counted for reason in _about_result(survey, part, product)]
    reservations += about_near_family(survey, evidence, product)
    key_of = survey.appraiser.ledger.codes.lots_key
    in_doubt = [
        failure
        for failure in evidence.setbacks.against
        for part in evidence.counted
        if key_of(part.result.vehicle) == key_of(failure.results[0].vehicle) and not part.result.assumed
        if not all(lot.identified for lot in (*failure.lots, *(point.lot for point in part.points)))
    ]
    if in_doubt:
        reservations.append(because("lots-not-shown", results=results_in(in_doubt)))
    return tuple(dict.fromkeys(reservations))


def about_failures(setbacks: Setbacks, left_open: bool = False) -> tuple[Reason, ...]:
    """`left_open`: a failure stands against the product, and no run will be planned."""
    by_code = {
        "open-failure": setbacks.against if left_open else (),
        "family-failure": setbacks.in_family,
        "earlier-failure": setbacks.earlier_construction,
    }
    return tuple(because(code, results=results_in(failures)) for code, failures in by_code.items() if failures)
