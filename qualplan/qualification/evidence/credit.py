"""What one test's results show for one product."""

import datetime
import math
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING

from qualplan.diagnostics import counted, listing
from qualplan.qualification.evidence.equivalence import Asked, Conversion
from qualplan.schema.project import Part, Result, TestedLot
from qualplan.sizing.lengths import reaches
from qualplan.units import HOURS_PER_YEAR, figure, show

if TYPE_CHECKING:
    from qualplan.qualification.obligations import Obligations

_NOT_MATERIAL = {"applications", "standards", "vehicle", "customer_part_number", "changes", "unit_cost"}


@dataclass(frozen=True)
class Counted:
    result: Result
    lots: list[TestedLot]  # those that ran long enough
    asked: Asked


@dataclass
class Evidence:
    counted: list[Counted] = field(default_factory=list)  # what earns the credit, or the part of it to top up
    lots_missing: int = 0  # with nothing counted, it has no meaning
    refusals: dict[str, str] = field(default_factory=dict)  # by result
    failed: list[str] = field(default_factory=list)  # failures that no later result has answered

    @property
    def suffices(self) -> bool:
        return bool(self.counted) and not self.lots_missing

    @property
    def results(self) -> tuple[str, ...]:
        return tuple(one.result.id for one in self.counted)


def _tally(results: list[Counted]) -> tuple[int, int]:
    """Lots and units. A lot code that appears twice may be the same units read twice, so it counts once."""
    units: dict[object, int] = {}
    for one in results:
        for position, lot in enumerate(one.lots):
            key = lot.code or (one.result.id, position)
            units[key] = max(units.get(key, 0), lot.units)
    return len(units), sum(units.values())


class Assessor:
    def __init__(self, obligations: "Obligations", test: str) -> None:
        self.obligations, self.project, self.test = obligations, obligations.project, test
        self.scope = obligations.scopes[test]
        self.sizer, self.rule = self.scope.sizer, self.scope.sizer.test
        self.results = [one for one in self.project.results if one.test in (test, *self.rule.credit_from)]
        self.conversion = cache(lambda result: Conversion(self.sizer, result))
        self._asked = cache(lambda result, member: self.conversion(result).asked(member))
        pack = next((one for one in self.project.packs if one.name == self.project.pack_of_test.get(test)), None)
        settings = [one for one in (self.rule, self.project.policy, pack) if one]
        self.max_age = min((one.max_result_age for one in settings if one.max_result_age is not None), default=None)
        pooling = next((one.pooling for one in settings if one.pooling is not None), False)
        self.pools = pooling and self.sizer.sampling.per_lot is not None

    def does_not_stand(self, result: Result, grouping: str, product: Part) -> str | None:
        """Why the vehicle, as it was tested, does not stand for the product as it is."""
        similarity, tested = self.obligations.similarity[grouping], result.vehicle
        present = self.project.part.get(tested.id, tested)
        changed = {
            name
            for name in tested.values.keys() | present.values.keys()
            if tested.values.get(name) != present.values.get(name)
        }
        failing = [clause.attribute for clause in similarity.clauses if not clause.holds(tested, product)]
        if tested.id == product.id or present in self.obligations.by_judgment(self.test, grouping, product):
            voiding = sorted(changed.intersection(failing) if similarity.clauses else changed - _NOT_MATERIAL)
            shown = [
                f"{name} was {self.project.shown(tested, name)} and is {self.project.shown(present, name)}"
                for name in voiding
            ]
            return f"void: {'; '.join(shown)}" if voiding else None
        if similarity.self_only:
            return f"{grouping} allows no similarity"
        if failing:
            state = "void: as it was tested, " if changed.intersection(failing) else ""
            return f"{state}{tested.id} does not stand for it under {grouping} ({listing(failing)})"
        return (
            None
            if self.scope.applies(tested)
            else f"{tested.id} is not known to be a vehicle that this test applies to"
        )

    def _predates_change(self, result: Result, product: Part) -> str | None:
        for name in sorted(self.sizer.changes.intersection(product.names("changes") or ())):
            date, vehicle = (
                self.project.change[name].entry.date,
                self.project.part.get(result.vehicle.id, result.vehicle),
            )
            later = (
                date and result.entry.date and result.entry.date >= date and name in (vehicle.names("changes") or ())
            )
            if name not in result.entry.changes and not later:
                return f"void: it was not made with the change {name}"
        return None

    def _too_old(self, result: Result) -> str | None:
        if self.max_age is None or result.assumed:
            return None
        limit, today = f"{figure(self.max_age / HOURS_PER_YEAR, 3)} years", self.project.document.date
        if not (today and result.entry.date):
            return f"there is an age limit of {limit}, and {'the result' if today else 'the document'} has no date"
        days = (datetime.date.fromisoformat(today) - datetime.date.fromisoformat(result.entry.date)).days
        if -days * 24 > self.max_age:
            return f"it is dated {-days} days after the document, which looks like a slip"
        return f"it is {days} days old, past the limit of {limit}" if days * 24 > self.max_age else None

    def _count(self, result: Result, product: Part, failures: list[Result]) -> Counted | str:
        for failure in failures:
            answered = result.entry.date and failure.entry.date and result.entry.date > failure.entry.date
            not_relied_on = result.vehicle.id == product.id != failure.vehicle.id
            if not (answered or not_relied_on):
                return f"the failure in {failure.id} reopens the product, and this is not dated after it"
        if reason := self._too_old(result):
            return reason
        if isinstance(asked := self._asked(result, self.sizer.as_member(product)), str):
            return asked
        lots = [lot for lot in result.lots if reaches(lot.duration.value if lot.duration else 0, asked.length or 0)]
        if lots:
            return Counted(result, lots, asked)
        longest = max((lot.duration.value for lot in result.lots if lot.duration), default=0)
        unit = self.sizer.lengths[0].unit
        return f"it ran {show(longest, unit)}, and {show(asked.length or 0, unit, 5)} are needed at its condition"

    def _lots_missing(self, results: list[Counted]) -> int:
        lots, units = _tally(results)
        per_lot = max(one.asked.need.per_lot for one in results)
        return max(0, self.rule.sample.lots - lots, math.ceil(self.rule.sample.lots - units / per_lot - 1e-9))

    def assess(self, grouping: str, product: Part, results: list[Result]) -> Evidence:
        evidence, accept, standing = Evidence(), self.rule.sample.accept, []
        above_rating = self.obligations.above_rating(product)
        for result in results:
            reason = self.does_not_stand(result, grouping, product) or self._predates_change(result, product)
            if reason := reason or (above_rating.reason if above_rating else None):
                evidence.refusals[result.id] = reason
            else:
                standing.append(result)
        failures, usable = [result for result in standing if result.failures > accept], []
        for result in standing:
            found = (
                self._count(result, product, failures)
                if result not in failures
                else f"it has {counted(result.failures, 'failure')}, and the accept number is {accept}"
            )
            if isinstance(found, str):
                evidence.refusals[result.id] = found
            else:
                usable.append(found)
        usable.sort(key=lambda one: (one.result.vehicle.id != product.id, one.result.assumed))
        self._combine(usable, evidence)
        evidence.failed = [] if evidence.suffices else [result.id for result in failures]
        return evidence

    def sufficed_before_changes(self, grouping: str, product: Part) -> bool:
        """With every vehicle taken as it is now, and no change declared."""
        unchanged = replace(
            product, values={name: value for name, value in product.values.items() if name != "changes"}
        )
        results = [replace(one, vehicle=self.project.part.get(one.vehicle.id, one.vehicle)) for one in self.results]
        return self.assess(grouping, unchanged, results).suffices

    def _combine(self, usable: list[Counted], evidence: Evidence) -> None:
        sample = self.rule.sample
        if whole := next((one for one in usable if not self._lots_missing([one])), None):
            evidence.counted = [whole]
            return
        failures = sum(one.result.failures for one in usable)
        if usable and self.pools and failures <= sample.accept:
            evidence.counted, evidence.lots_missing = usable, self._lots_missing(usable)
            return
        why = f"pooled, the results have {failures} failures" if self.pools else "the rules do not allow pooling"
        for one in usable:
            lots, units = _tally([one])
            needed = f"{sample.lots} and {sample.lots * one.asked.need.per_lot}"
            evidence.refusals[one.result.id] = (
                f"it has {counted(lots, 'lot')} and {units} units of enough length, {needed} are needed, and {why}"
            )
