"""The passed outcomes, gathered by the results that they rest on, with the life that those demonstrate."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from qualplan.findings import Caveat, Findings
from qualplan.qualification.evidence.appraisal import Counted
from qualplan.qualification.evidence.equivalence import AsRun
from qualplan.qualification.outcomes import Outcome, Qualification
from qualplan.qualification.reasons import Reason
from qualplan.qualification.reservations import MISSION_NOT_SHOWN, NOT_ASSESSED
from qualplan.schema.parts import Part
from qualplan.sizing import caveats


class Covered(NamedTuple):
    grouping: str
    outcome: Outcome
    products: list[Part]


class Harshest(NamedTuple):
    """The product that asks most of a result."""

    counted: Counted
    product: Part
    as_run: AsRun


def _demand(counted: Counted) -> tuple[float, float]:
    return counted.asked.unconverted or counted.asked.length or 0, counted.asked.need.required or 0


@dataclass
class CreditGiven:
    qualification: Qualification
    test: str
    covered: list[Covered] = field(default_factory=list)

    def products(self, reservation: Reason | None = None) -> dict[str, list[str]]:
        """By grouping: all of them, or those with that reservation."""
        names: dict[str, list[str]] = {}
        for grouping, outcome, products in self.covered:
            if reservation is None or reservation in outcome.reservations:
                names.setdefault(grouping, []).extend(product.id for product in products)
        return {grouping: sorted(listed) for grouping, listed in names.items()}

    def reserved(self, reservation: Reason) -> list[str]:
        return sorted({name for names in self.products(reservation).values() for name in names})

    @property
    def asked(self) -> float | None:
        """The most that any product asks of its first result."""
        lengths = (covered.outcome.evidence.counted[0].asked.length for covered in self.covered)
        return max(filter(None, lengths), default=None)

    @cached_property
    def harshest(self) -> list[Harshest]:
        """For each of its results."""
        as_run = self.qualification.appraisers[self.test].equivalence.as_run
        by_result: dict[str, tuple[Counted, Part]] = {}
        for _, outcome, products in sorted(self.covered, key=lambda one: (one.grouping, one.products[0].id)):
            for counted in outcome.evidence.counted:
                known = by_result.get(counted.result.id)
                if known is None or _demand(counted) > _demand(known[0]):
                    by_result[counted.result.id] = (counted, products[0])
        return [Harshest(counted, product, as_run(counted.result.condition)) for counted, product in by_result.values()]


def credits_given(qualification: Qualification) -> list[CreditGiven]:
    credits: dict[tuple[str, tuple[str, ...]], CreditGiven] = {}
    for test, grouping, outcome, products in qualification.all_outcomes():
        if outcome.status == "passed":
            key = (test, outcome.evidence.results)
            if key not in credits:
                credits[key] = CreditGiven(qualification, test)
            credits[key].covered.append(Covered(grouping, outcome, products))
    return [credits[key] for key in sorted(credits)]


def warn_about_credits(credits: list[CreditGiven], findings: Findings) -> None:
    about_member: dict[tuple[object, ...], list[Caveat]] = {}
    for credit in credits:
        if not_assessed := credit.reserved(NOT_ASSESSED):
            text = f"{credit.test}: mission not assessed; the results meet the standard figure."
            findings.add(Caveat("not-assessed", text), not_assessed)
        if not_shown := credit.reserved(MISSION_NOT_SHOWN):
            text = f"{credit.test}: standard met, mission not shown, by earlier results."
            findings.add(Caveat("mission-not-shown", text), not_shown)
        for counted, product, (sizer, condition) in credit.harshest:
            if counted.result.cited or counted.asked.listed.results_only:
                continue
            vehicle = counted.result.vehicle
            for caveat in caveats.about_vehicle(sizer, condition, vehicle):
                if caveat.code == "heat-unknown":
                    findings.add(caveat, [vehicle.id])
            if not counted.asked.need.not_assessed:
                case = (
                    sizer,
                    condition,
                    sizer.as_vehicle(vehicle),
                    sizer.as_member(product),
                    counted.asked.need.per_lot,
                )
                if case not in about_member:
                    about_member[case] = list(caveats.about_member(*case))
                for caveat in about_member[case]:
                    findings.add(caveat, [product.id])


class LifeOf(NamedTuple):
    application: str
    test: str
    mechanism: str


class Life(NamedTuple):
    missions: float  # tested over required
    result: str
    tested: float
    required: float


def lives_shown(qualification: Qualification) -> dict[tuple[LifeOf, Life], list[str]]:
    """For each product, application and test, by the credited result that shows least."""
    least: dict[LifeOf, dict[str, Life]] = {}
    for test, _, outcome, products in qualification.all_outcomes():
        sizer = qualification.obligations.scopes[test].sizer
        if outcome.status != "passed" or sizer.test.early_life:
            continue
        for counted in outcome.evidence.counted:
            for demand in counted.asked.need.demands:
                required = sizer.required(demand, counted.asked.need.per_lot)
                life = Life(counted.length / required, counted.result.id, counted.length, required)
                by_product = least.setdefault(LifeOf(demand.application, test, demand.mechanism), {})
                for product in products:
                    by_product[product.id] = min(by_product.get(product.id, life), life)
    alike: dict[tuple[LifeOf, Life], list[str]] = {}
    for subject, by_product in least.items():
        for name in sorted(by_product):
            alike.setdefault((subject, by_product[name]), []).append(name)
    return dict(sorted(alike.items()))
