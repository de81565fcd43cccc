"""What one result is worth to a product that its vehicle stands for, before other results are weighed."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import partial

from qualplan.diagnostics import counted, listing
from qualplan.qualification.evidence.dates import Calendar, age_limit
from qualplan.qualification.evidence.equivalence import Asked, Equivalence
from qualplan.qualification.evidence.failures import Failure, find_failures, is_beyond_requirement
from qualplan.qualification.evidence.ledger import Ledger, Lot, ReadPoint, Reject, count_of
from qualplan.qualification.evidence.levels import is_above_level_passed, level_of, level_shortfall
from qualplan.qualification.evidence.preconditioning import preconditioned_lower, preconditioning_shown
from qualplan.qualification.evidence.standing import differences
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.results import Result
from qualplan.schema.selection import attributes_of
from qualplan.sizing.lengths import reaches
from qualplan.sizing.sizer import Need
from qualplan.units import show, show_length


@dataclass(frozen=True, eq=False)
class Counted:
    """The lots of a result that ran long enough."""

    result: Result
    points: tuple[ReadPoint, ...]  # one for each lot
    asked: Asked
    not_preconditioned: tuple[str, ...]  # the tests that are not shown to have come first
    relation: str | None = None  # family or near, where its vehicle does not stand for the product

    @property
    def length(self) -> float:
        return min(point.length for point in self.points)


def units_counted(points: Iterable[ReadPoint], per_lot: int) -> int:
    """No lot counts twice, or for more than the sample asks of one."""
    by_lot: dict[Hashable, int] = {}
    for point in points:
        by_lot[point.lot.key] = max(by_lot.get(point.lot.key, 0), min(point.units, per_lot))
    return sum(by_lot.values())


class Appraiser:
    """For one test."""

    def __init__(self, obligations: Obligations, ledger: Ledger, test: str) -> None:
        self.obligations = obligations
        self.ledger = ledger
        self.test = test
        self.scope = obligations.scopes[test]
        project, rule = obligations.project, self.scope.sizer.test
        self._tests = (test, *rule.credit_from)
        whole_method = {(rule.part_of, listed.name) for listed in rule.conditions if listed.results_only}
        self.results = [
            result
            for result in project.results
            if result.test == test
            or (
                not result.cited
                and (result.test in rule.credit_from or (result.test, result.condition.name) in whole_method)
            )
        ]
        self.calendar = Calendar(project, ledger)
        self.equivalence = Equivalence(self.scope.sizer)
        self._age_limit = age_limit(project, test)
        self.generic_age_limit = age_limit(project, test, generic=True)
        self._appraised: dict[Hashable, list[Counted] | Reason] = {}

        # Products that agree in these attributes get the same appraisal of every result but their own.
        names = {
            *self.scope.changes.attributes,
            *self.scope.sizer.member_attributes,
            *obligations.above_rating.attributes,
        }
        names.update(
            name for first in project.been_through(test) for name in attributes_of(project.tests[first].applies_to)
        )
        names.update(name for result in self.results for name in result.condition.attributes)
        self.attributes = sorted(names)

    def refusal_by_heat(self, result: Result) -> Reason | None:
        overheated = self.equivalence.overheated(result)
        if overheated is None or overheated.rating is None or result.entry.above_rating or result.assumed:
            return None
        return because(
            "too-hot", temperature=show(overheated.temperature, "°C", 4), rating=show(overheated.rating, "°C")
        )

    def _asked_if_valid(self, product: Part, result: Result) -> list[Asked]:
        asked = self.equivalence.asked(result, product)
        is_void = self.calendar.is_misdated(result) or self.refusal_by_heat(result)
        return [] if is_void or isinstance(asked, Reason) else asked

    def within_requirement(self, rejects: Iterable[Reject], product: Part) -> list[Reject]:
        asked_of = partial(self._asked_if_valid, product)
        scale = self.scope.sizer.scale
        is_above = partial(is_above_level_passed, scale, product=product) if scale else None
        return [reject for reject in rejects if not is_beyond_requirement(self.ledger, reject, asked_of, is_above)]

    def may_be_rejects_of(self, result: Result) -> list[Reject]:
        """Those of other results that may be earlier read points of its lots."""
        return [
            reject
            for other in self.ledger.on_vehicle[result.test, result.vehicle.id]
            if other in self.ledger.own_rejects and self.calendar.may_continue(result, other)
            for reject in self.ledger.own_rejects[other]
        ]

    def failures(self) -> list[Failure]:
        """Whichever product they concern, and whether or not they are beyond its requirement."""
        samples = ([*self.ledger.rejects_on_lots(result), *self.may_be_rejects_of(result)] for result in self.results)
        return find_failures(self.ledger, self.test, samples, self.scope.sizer.test.sample.accept)

    def rejects_against(self, result: Result, lots: Iterable[Lot], product: Part) -> list[Reject]:
        if len(self._tests) > 1:
            lots = self.ledger.in_tests(lots, self._tests)
        rejects = [*(reject for lot in lots for reject in lot.rejects), *self.may_be_rejects_of(result)]
        return self.within_requirement(dict.fromkeys(rejects), product) if rejects else []

    def refusal_by_rejects(self, result: Result, lots: list[Lot], product: Part) -> Reason | None:
        rejects, accept = self.rejects_against(result, lots, product), self.scope.sizer.test.sample.accept
        if count_of(rejects) <= accept:
            return None
        others = sorted({reject.result.id for reject in rejects} - {result.id})
        same_lots = self.ledger.in_tests(lots, self._tests)
        on_its_lots = all(any(reject in lot.rejects for lot in (*lots, *same_lots)) for reject in rejects)
        code = ("lots-failed" if on_its_lots else "may-be-survivors") if others else "failed"
        return because(code, failures=counted(count_of(rejects), "failure"), accept=accept, results=listing(others))

    def _lots_reaching(self, points: list[ReadPoint], asked: Asked) -> tuple[ReadPoint, ...]:
        """For each lot, its longest read point among those that count most units and have seen fewest rejects."""

        def merit(point: ReadPoint) -> tuple[int, int, float]:
            seen = sum(at.length <= point.length for reject in point.lot.rejects for at in reject.seen_at)
            return min(point.units, asked.need.per_lot), -seen, point.length

        best: dict[Lot, ReadPoint] = {}
        for point in points:
            known = best.get(point.lot)
            if reaches(point.length, asked.length or 0) and (known is None or merit(point) > merit(known)):
                best[point.lot] = point
        return tuple(best.values())

    def _by_length(self, result: Result, options: list[Asked], not_shown: tuple[str, ...]) -> list[Counted] | Reason:
        points = [point for point in self.ledger.read_points[result] if not point.lot.may_be_control]
        if not points:
            return because("control")
        shortest, unit = options[0].length, self.scope.sizer.lengths[0].unit
        if shortest and any(point.row.duration and point.row.duration.unit != unit for point in points):
            return because("other-unit", unit=unit)
        reaching = [(asked, self._lots_reaching(points, asked)) for asked in options]
        ran = max(point.length for point in points)
        return [Counted(result, lots, asked, not_shown) for asked, lots in reaching if lots] or because(
            "too-short", ran=show_length(ran, unit), needed=show_length(shortest or 0, unit, 5)
        )

    def failures_so_far(self, result: Result) -> int:
        """Its own, and those of its lots at earlier read points or lower levels."""
        scale = self.scope.sizer.scale
        if not (scale and scale.is_stress and (own := level_of(scale, result))):
            return self.ledger.failures_so_far(result)
        rejects = self.ledger.rejects_on_lots(result)
        return count_of(reject for reject in rejects if (level_of(scale, reject.result) or own).size <= own.size)

    def _refusal_by_level_failed(self, result: Result) -> Reason | None:
        """Its rejects may be above the level asked, and so no failure. It still passed no level."""
        accept = self.scope.sizer.test.sample.accept
        if self.scope.sizer.scale and result.level:
            failures = self.failures_so_far(result)
        else:
            failures = 0 if self.ledger.length(result) else self.ledger.failures(result)
        return because("failed", failures=counted(failures, "failure"), accept=accept) if failures > accept else None

    def _refusal_by_itself(self, result: Result) -> Reason | None:
        if refusal := self._refusal_by_level_failed(result):
            return refusal
        if result.assumed and result.assumed.accept > self.scope.sizer.test.sample.accept:
            return because("looser-accept", accept=result.assumed.accept)
        for name, count in result.entry.items.items():
            if count < (needed := self.scope.sizer.test.sample.items.get(name, 0)):
                return because("too-few-items", has=f"{count} {name}", needed=needed)
        for earlier in self.calendar.earlier_read_points(result):
            if differing := differences(earlier.vehicle, result.vehicle):
                return because("lot-differs", results=earlier.id, attributes=listing(differing))
        return self.calendar.refusal_by_age(result, self._age_limit) or self.refusal_by_heat(result)

    def _refusal_by_what_it_states(self, result: Result, product: Part) -> Reason | None:
        """A pass without a count is taken on trust, but not against its own figures."""
        entry, sizer = result.entry, self.scope.sizer
        per_lot = sizer.sampling.per_lot or 1
        if entry.condition or entry.duration:
            if isinstance(options := self.equivalence.asked(result, product), Reason):
                return options
            asked, unit, per_lot = options[0].length, sizer.lengths[0].unit, options[0].need.per_lot
            if not entry.duration and all(option.ratio > 1 + 1e-9 for option in options):
                return because("milder", stress="stress", condition=options[0].listed.name)
            if entry.duration and asked and not reaches(entry.duration.value, asked):
                return because("too-short", ran=show_length(*entry.duration), needed=show_length(asked, unit, 5))
        if entry.preconditioned is False and (
            first := self.obligations.preconditioning(self.test, result.vehicle, product)
        ):
            return because("not-preconditioned", test=first[0])
        sample, stated = sizer.test.sample, entry.uncounted_pass
        lots = (result.vehicle.id != product.id and sample.generic_lots) or sample.lots
        if stated and ((stated.lots or lots) < lots or (stated.units or lots * per_lot) < lots * per_lot):
            return because("too-few-uncounted", needed=f"{lots} × {per_lot}")
        return None

    def _appraise(self, result: Result, product: Part) -> list[Counted] | Reason:
        if above_rating := self.obligations.above_rating(product):
            return because("mission-above-rating", why=above_rating.reason)
        if refusal := self._refusal_by_itself(result):
            return refusal
        if (scale := self.scope.sizer.scale) and (refusal := level_shortfall(scale, result, product)):
            return refusal
        earlier_tests = self.obligations.preconditioning(self.test, result.vehicle, product)
        for test in earlier_tests:
            if refusal := preconditioned_lower(self.calendar, result, test, product):
                return refusal
        if result.entry.uncounted_pass and (refusal := self._refusal_by_what_it_states(result, product)):
            return refusal
        if result.cited:
            unseen = Asked(None, Need((), 1, None, None, None, None, None), result.condition)
            return self._by_length(result, [unseen], ())
        if isinstance(options := self.equivalence.asked(result, product), Reason):
            return options
        if options[0].listed.results_only:  # it speaks for the whole method
            return self._by_length(result, options, ())
        not_shown = []
        for test in earlier_tests:
            if isinstance(shown := preconditioning_shown(self.calendar, result, test), Reason):
                return shown
            if not shown:
                not_shown.append(test)
        return self._by_length(result, options, tuple(not_shown))

    def kind_of(self, product: Part) -> Hashable:
        return tuple(map(product.values.get, self.attributes))

    def appraise(self, result: Result, product: Part, kind: Hashable) -> list[Counted] | Reason:
        """A choice of ways to count it, the shortest first. `kind` is that of the product."""
        key = (result, kind, result.vehicle is not product and result.vehicle.id == product.id)
        if key not in self._appraised:
            self._appraised[key] = self._appraise(result, product)
        return self._appraised[key]
