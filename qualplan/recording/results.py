"""Results, their failures, and the credit that they earn or are refused, as a plan or report records them."""

from collections.abc import Collection, Hashable
from functools import cache

from qualplan.qualification.credits import CreditGiven
from qualplan.qualification.evidence.failures import Failure
from qualplan.qualification.evidence.ledger import count_of
from qualplan.qualification.evidence.levels import level_of
from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.refusals import refusals
from qualplan.qualification.reservations import BY_JUDGMENT, MISSION_NOT_SHOWN, NOT_ASSESSED
from qualplan.recording.calculations import Calculations
from qualplan.recording.runs import amount, condition_of, level_used
from qualplan.schema.fields import provenance
from qualplan.schema.parts import Part
from qualplan.schema.recorded.history import Credit, Discount, FailureUsed, LotUsed, Refusal, ResultUsed
from qualplan.schema.recorded.runs import RunCondition
from qualplan.schema.results import Discounted, LotRow, Result
from qualplan.schema.values import BUILT_IN_ATTRIBUTES, show_value

_UNSEEN = RunCondition(name="not seen", description="")


def _discount(discounted: Discounted | None) -> Discount | None:
    return Discount(units=discounted.units, reason=discounted.reason) if discounted else None


def _lot(row: LotRow) -> LotUsed:
    return LotUsed(
        code=row.code,
        date_code=row.date_code,
        units=row.units,
        duration=amount(*row.duration) if row.duration else None,
        failures=row.failures,
        date=row.date,
        control=bool(row.control),
        discounted=_discount(row.discounted),
    )


class _ResultRecorder:
    def __init__(self, qualification: Qualification) -> None:
        self.qualification = qualification
        self.project = project = qualification.project
        self._shown = cache(lambda name, value: show_value(value, project.attributes[name]))
        self._conditions: dict[Hashable, RunCondition] = {}

    def _condition(self, result: Result) -> RunCondition:
        sizer, index = self.qualification.appraisers[result.test].equivalence.as_run(result.condition)
        read = ("power", "thermal_resistance", *result.condition.attributes)
        own_words = result.entry.condition and result.entry.condition.description
        key = (sizer, index, result.condition.name, own_words, *map(result.vehicle.values.get, read))
        if key not in self._conditions:
            # A listed condition with the same stresses lends its source, unless it is another test by its words.
            listed = sizer.test.conditions[index]
            same_words = result.condition.description == listed.description or not result.condition.description
            as_written = None if same_words and listed.settings == result.settings else result.condition
            if result.as_listed and own_words:
                as_written = result.condition.model_copy(update={"description": own_words})
            condition = condition_of(sizer, index, result.vehicle, as_written)
            self._conditions[key] = condition.model_copy(update={"name": result.condition.name})
        return self._conditions[key]

    def _as_tested(self, vehicle: Part) -> dict[str, str]:
        """Built-in values only where they are not today's."""
        today = self.project.part.get(vehicle.id, vehicle).values
        return {
            name: self._shown(name, value)
            for name, value in sorted(vehicle.values.items())
            if name not in BUILT_IN_ATTRIBUTES or name == "customer_part_number" or value != today.get(name)
        }

    def record(self, result: Result) -> ResultUsed:
        entry, ledger, scale = result.entry, self.qualification.ledger, self.project.scales.get(result.test)
        return ResultUsed(
            id=result.id,
            test=result.test,
            vehicle=result.vehicle.id,
            condition=_UNSEEN if result.cited else self._condition(result),
            lots=list(map(_lot, result.rows)) if entry.lots else [],
            units=ledger.units(result) if entry.lots else 0,
            failures=ledger.failures(result),
            passed=self.qualification.appraisers[result.test].failures_so_far(result)
            <= self.project.tests[result.test].sample.accept,
            as_tested=self._as_tested(result.vehicle),
            date=result.date,
            run=entry.run,
            site=entry.site,
            analysis=entry.analysis,
            corrective_action=entry.corrective_action,
            started=entry.started,
            changes=list(entry.changes),
            discounted=_discount(entry.discounted),
            preconditioned=entry.preconditioned,
            above_rating=entry.above_rating,
            level=level_used(scale, level_of(scale, result) if scale else None),
            items=entry.items,
            report=result.cited.report if result.cited else entry.report,
            cited=bool(result.cited),
            **provenance(entry),
        )


def results_used(qualification: Qualification) -> list[ResultUsed]:
    return list(map(_ResultRecorder(qualification).record, qualification.project.results))


def failures_used(qualification: Qualification) -> list[FailureUsed]:
    failures = [failure for listed in qualification.failures.values() for failure in listed]
    still_open, closed, beyond = ({failure: set[str]() for failure in failures} for _ in range(3))
    for _, _, outcome, products in qualification.all_outcomes():
        setbacks = outcome.evidence.setbacks
        for failure in setbacks.against:
            (still_open if outcome.status == "failed" else closed)[failure].update(part.id for part in products)
        for failure in setbacks.beyond_requirement:
            beyond[failure].update(part.id for part in products)

    def record(failure: Failure) -> FailureUsed:
        return FailureUsed(
            results=[result.id for result in failure.results],
            test=failure.test,
            vehicle=failure.results[0].vehicle.id,
            failures=count_of(failure.rejects),
            open_for=sorted(still_open[failure]),
            closed_for=sorted(closed[failure] - still_open[failure]),
            beyond_requirement_for=sorted(beyond[failure]),
        )

    return list(map(record, failures))


def credit_used(credit: CreditGiven, calculations: Calculations) -> Credit:
    shown = []
    for counted, product, (sizer, condition) in credit.harshest:
        need = counted.asked.need
        if need.demands:
            case = (sizer, condition, counted.result.vehicle, product)
            shown.append(calculations.id_of(*case, need.demands[0], need.per_lot))
    first, *others = credit.harshest
    return Credit(
        result=first.counted.result.id,
        pooled_with=[other.counted.result.id for other in others],
        test=credit.test,
        covers=credit.products(),
        by_judgment=credit.products(BY_JUDGMENT),
        asked=amount(credit.asked, first.as_run.sizer.lengths[0].unit),
        calculations=list(dict.fromkeys(shown)),
        mission_not_assessed=credit.reserved(NOT_ASSESSED),
        mission_not_shown=credit.reserved(MISSION_NOT_SHOWN),
    )


def refusals_used(qualification: Qualification, only: Collection[str] | None = None) -> list[Refusal]:
    return [
        Refusal(
            result=refused.result.id,
            test=refused.test,
            grouping=refused.grouping,
            reason=refused.reason.words,
            products=refused.products,
            count=refused.count,
            code=refused.reason.code,
        )
        for refused in refusals(qualification, only)
    ]
