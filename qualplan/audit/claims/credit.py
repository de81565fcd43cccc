"""Checks what a document claims of results, from the rows as they were written.

It shares only the conversion of conditions with the planner, which is physics. It asks what every credit needs, and
leaves the finer points to the comparison with the document worked out afresh.
"""

import datetime
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from qualplan.audit.claims.rules import changes_calling, is_below_level, relation
from qualplan.audit.claims.samples import lots_with_shared
from qualplan.diagnostics import listing
from qualplan.qualification.evidence.equivalence import Asked, Equivalence
from qualplan.qualification.obligations import Obligations
from qualplan.schema.parts import Part
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.results import LotRow, Result
from qualplan.schema.values import NOT_MATERIAL


class _Reading(NamedTuple):
    result: Result
    row: LotRow
    lot: Hashable

    @property
    def length(self) -> float:
        return self.row.duration.value if self.row.duration else 0.0


class _NewLots(NamedTuple):
    """Of the run that tops up the results."""

    own: int
    with_shared: int


def _readings(result: Result) -> list[_Reading]:
    return [
        _Reading(result, row, (result.vehicle.id, row.known_code) if row.known_code else (result.id, position, None))
        for position, row in enumerate(result.rows)
        if not row.control
    ]


def _days_between(earlier: str, later: str) -> int:
    return (datetime.date.fromisoformat(later) - datetime.date.fromisoformat(earlier)).days


def _is_long_enough(reading: _Reading, asked: Asked) -> bool:
    return reading.length >= (asked.length or 0) * (1 - 1e-9)


class _TestChecker:
    def __init__(self, obligations: Obligations, test: str) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.test = test
        self.scope = obligations.scopes[test]
        self.rule = self.project.tests[test]
        self.equivalence = Equivalence(self.scope.sizer)
        self.results = {one.id: one for one in self.project.results if self._is_of_this_test(one)}
        self.readings = {result: _readings(result) for result in self.results.values()}
        self.by_lot: dict[Hashable, list[_Reading]] = {}
        self.on_vehicle: dict[str, list[Result]] = {}
        for result, readings in self.readings.items():
            self.on_vehicle.setdefault(result.vehicle.id, []).append(result)
            for reading in readings:
                self.by_lot.setdefault((result.test, reading.lot), []).append(reading)
        self.rejected = [result for result in self.results.values() if result.entry.total_failures]

    def _is_of_this_test(self, result: Result) -> bool:
        if result.test == self.test or result.cited:
            return result.test == self.test
        by_name = any(one.results_only and one.name == result.condition.name for one in self.rule.conditions)
        return result.test in self.rule.credit_from or (result.test == self.rule.part_of and by_name)

    def asked(self, result: Result, product: Part) -> list[Asked]:
        options = self.equivalence.asked(result, product)
        return options if isinstance(options, list) else []

    def _same_lot(self, reading: _Reading) -> list[_Reading]:
        return self.by_lot[reading.result.test, reading.lot]

    def _is_after_the_length_asked(self, reading: _Reading, product: Part) -> bool:
        return any(
            earlier.length < reading.length and asked.length and _is_long_enough(earlier, asked)
            for earlier in self._same_lot(reading)
            for asked in self.asked(earlier.result, product)
        )

    def _is_above_a_level_passed(self, result: Result, product: Part) -> bool:
        if scale := self.project.scales.get(self.test):
            failed_at = scale.read_if_level(result.level)
            return any(
                scale.is_stress
                and failed_at
                and (passed_at := scale.read_if_level(other.level))
                and passed_at < failed_at.size
                for other in self.on_vehicle[result.vehicle.id]
                if other.entry.total_failures == sum(discount.units for discount in other.discounts)
                if not is_below_level(self.project, self.test, other, product)
            )
        return any(
            not asked.length and asked.listed.stresses and other.settings != result.settings
            for other in self.on_vehicle[result.vehicle.id]
            if other.entry.total_failures == sum(discount.units for discount in other.discounts)
            for asked in self.asked(other, product)
        )

    def _own_rejects(self, result: Result, lots: set[Hashable], product: Part) -> int:
        if not result.entry.total_failures or self._is_above_a_level_passed(result, product):
            return 0
        readings = [reading for reading in self.readings[result] if reading.lot in lots]
        counting = [reading for reading in readings if not self._is_after_the_length_asked(reading, product)]
        rejects = sum(reading.row.failures or 0 for reading in counting)
        if any(reading.row.failures is None for reading in counting):
            rejects = result.entry.total_failures
        return max(0, rejects - sum(discount.units for discount in result.discounts))

    def rejects_on(self, readings: Iterable[_Reading], product: Part) -> int:
        lots_of: dict[Result, set[Hashable]] = {}
        for reading in readings:
            for other in self._same_lot(reading):
                lots_of.setdefault(other.result, set()).add(other.lot)
        return sum(self._own_rejects(result, lots, product) for result, lots in lots_of.items())

    def _changed_since(self, tested: Part) -> set[str]:
        today = self.project.part[tested.id].values
        names = (tested.values.keys() | today.keys()) - NOT_MATERIAL
        return {name for name in names if tested.values.get(name) != today.get(name)}

    def _stands(self, tested: Part, grouping: str, product: Part) -> bool:
        similarity = self.obligations.similarity[grouping]
        failing = {clause.attribute for clause in similarity.clauses if not clause.holds(tested, product)}
        judged = self.obligations.by_judgment(self.test, grouping, product)
        if tested.id == product.id or self.project.part[tested.id] in judged:
            changed = self._changed_since(tested)
            if tested.id == product.id and self.scope.applies(tested) is False:
                return False
            return not (changed & failing if similarity.clauses else changed)
        return not failing and not similarity.self_only and self.scope.applies(tested) is True

    def _relation(self, result: Result, grouping: str, product: Part) -> str | None:
        tested = result.vehicle
        if self._stands(tested, grouping, product):
            return "stands"
        related = relation(self.project, self.test, grouping, tested, product)
        clauses = self.obligations.similarity[grouping].clauses
        is_milder = any(not clause.holds(tested, product) for clause in clauses if clause.kind != "same")
        return None if result.cited or not self.scope.applies(tested) or (related == "near" and is_milder) else related

    def _had_change(self, result: Result, change: str) -> bool:
        if change in result.entry.changes:
            return True
        made, began = self.project.change[change].entry.date, result.entry.started or result.date
        if not (made and began) or change not in self.project.part[result.vehicle.id].changes:
            return False
        hours = [
            row.duration.value for row in result.rows if row.duration and row.duration.unit == "h" and not row.control
        ]
        in_time = began >= made and (not result.date or _days_between(made, result.date) * 24 >= max(hours, default=0))
        return in_time and not self._changed_since(result.vehicle)

    def _date_fault(self, result: Result, product: Part) -> str | None:
        today = self.project.document.date
        age = _days_between(result.date, today) * 24 if today and result.date else None
        if age is not None and -age > self.project.checks.furthest_result_date:
            return "is dated too far after the document"
        for rules in self.project.credit_rules(self.test):
            limits = (rules.max_result_age, None if result.vehicle.id == product.id else rules.max_generic_age)
            if any(limit is not None and (age is None or age > limit) for limit in limits):
                return "is not shown to be within the age limit"
        return None

    def _lacks_preconditioning(self, result: Result, product: Part) -> bool:
        needed = self.obligations.preconditioning(self.test, result.vehicle, product)
        return bool(needed) and result.entry.preconditioned is False

    def fault(self, result: Result, grouping: str, product: Part) -> str | None:
        """Of one result, taken alone."""
        if self._relation(result, grouping, product) is None:
            return f"is on a vehicle that, as tested, does not stand for it under {grouping}"
        for change in sorted(changes_calling(self.project, self.test, grouping, product)):
            if not self._had_change(result, change):
                return f"is not shown to have had the change {change}"
        if self.obligations.above_rating(product):
            return "cannot qualify a product whose mission is above its rating"
        if is_below_level(self.project, self.test, result, product):
            return "does not reach the level asked"
        rejects = result.entry.total_failures - sum(row.failures or 0 for row in result.rows if row.control)
        rejects -= sum(discount.units for discount in result.discounts)
        if self.rule.level and result.level and rejects > self.rule.sample.accept:
            return "failed at its level"
        if result.cited:
            return (
                self._date_fault(result, product)
                if grouping in result.cited.groupings
                else f"is not cited for {grouping}"
            )
        overheated = self.equivalence.overheated(result)
        if overheated and overheated.rating is not None and not result.entry.above_rating:
            return "was hotter than the rating and every listed condition"
        if self._lacks_preconditioning(result, product):
            return "was not preconditioned"
        if not self.asked(result, product):
            return "is at a condition that neither equals nor converts to one that serves"
        return self._date_fault(result, product)

    def failures(self, grouping: str, product: Part) -> Iterator[tuple[Result, bool]]:
        """Those in the product's family, each with whether it may stand for the product."""
        similarity = self.obligations.similarity[grouping]
        for result in self.rejected:
            tested, is_own = result.vehicle, result.vehicle.id == product.id
            known = (
                one for one in similarity.clauses if one.attribute in tested.values and one.attribute in product.values
            )
            broken = {clause.kind for clause in known if not clause.holds(tested, product)}
            if "same" in broken or (similarity.self_only and not is_own):
                continue
            readings = self.readings[result]
            if not self._own_rejects(result, {reading.lot for reading in readings}, product):
                continue
            if self.rejects_on(readings, product) > self.rule.sample.accept:
                yield result, is_own or (not broken and self.scope.applies(tested) is not False)

    def _unanswered(self, failed: Result, result: Result) -> bool:
        seen = [row.date or failed.date for row in failed.rows if not row.control and row.failures != 0]
        first_seen = None if None in seen else min(filter(None, seen))
        return not (first_seen and result.date and result.date > first_seen)

    def _units(self, readings: list[_Reading], per_lot: int) -> int:
        by_lot: dict[Hashable, int] = {}
        for reading in readings:
            gone = sum(one.row.failures or 0 for one in self._same_lot(reading) if one.length < reading.length)
            by_lot[reading.lot] = max(by_lot.get(reading.lot, 0), min(per_lot, reading.row.units + gone))
        return sum(by_lot.values())

    def _pooled_units(self, readings: list[_Reading], per_lot: int) -> int:
        """On each vehicle: the coded lots, or the lots of one result."""
        units = 0
        for vehicle in {reading.result.vehicle.id for reading in readings}:
            own = [reading for reading in readings if reading.result.vehicle.id == vehicle]
            choices = [[reading for reading in own if reading.result is result] for result in {r.result for r in own}]
            choices.append([reading for reading in own if reading.row.known_code])
            units += max(self._units(choice, per_lot) for choice in choices)
        return units

    def _fills_sample(
        self, readings: list[_Reading], relations: dict[Result, str | None], size: tuple[int, int], new_lots: _NewLots
    ) -> bool:
        lots, per_lot = size

        def units(*kinds: str) -> int:
            return self._pooled_units([one for one in readings if relations[one.result] in kinds], per_lot)

        sample = self.rule.sample
        worst_case = units("stands") + new_lots.own * per_lot
        of_the_family = units("stands", "family") + new_lots.with_shared * per_lot
        return any(
            of_the_family >= new * per_lot
            and worst_case >= min(new, sample.worst_case_lots or 0) * per_lot
            and units("near") >= near * per_lot
            for new, near in [(lots, 0), *sample.mixes]
        )

    def _sample_fault(
        self, results: dict[Result, str | None], spent: set[Hashable], product: Part, new_lots: _NewLots
    ) -> str | None:
        """`results` come with their relations to the product."""
        sample, fault = self.rule.sample, "there are too few lots and units of enough length"
        options = {result: self.asked(result, product) for result in results}
        for per_lot in {asked.need.per_lot for listed in options.values() for asked in listed}:
            readings = [
                reading
                for result in results
                for asked in options[result]
                for reading in self.readings[result]
                if asked.need.per_lot == per_lot and _is_long_enough(reading, asked)
                if reading.lot not in spent
            ]
            own = [reading for reading in readings if reading.result.vehicle.id == product.id]
            is_generic = sample.generic_lots and self._pooled_units(own, per_lot) < sample.lots * per_lot
            lots = sample.generic_lots if sample.generic_lots and is_generic else sample.lots
            if self._fills_sample(readings, results, (lots, per_lot), new_lots):
                if new_lots.own or len(results) > 1 or self.rejects_on(readings, product) <= sample.accept:
                    return self._pool_fault(list(results), readings, product, new_lots.own)
                fault = "its lots have more failures than the accept number"
        return fault

    def _pool_fault(self, results: list[Result], readings: list[_Reading], product: Part, new_lots: int) -> str | None:
        if len(results) == 1 and not new_lots:
            return None
        if not self.project.pools(self.test):
            return "the rules do not allow pooling"
        if not new_lots and self.rejects_on(readings, product) > self.rule.sample.accept:
            return "pooled, the lots have more failures than the accept number"
        return None

    def claim_fault(self, names: Sequence[str], grouping: str, product: Part, new_lots: _NewLots) -> str | None:
        """A run that tops up names the results of all its products, so there each needs only those that serve it."""
        if unknown := [name for name in names if name not in self.results]:
            return f"{unknown[0]} is no result of {self.test}"
        failures = list(self.failures(grouping, product))
        results: dict[Result, str | None] = {}
        for result in (self.results[name] for name in names):
            fault = self.fault(result, grouping, product)
            for failed, may_stand in failures:
                excused = result.vehicle.id == product.id or any(
                    other.entry.is_corrected for other in self.on_vehicle[failed.vehicle.id]
                )
                if may_stand and result.cited:
                    fault = fault or f"is a cited report, which cannot close the failure in {failed.id}"
                if (may_stand or not excused) and self._unanswered(failed, result):
                    fault = fault or f"is not dated after the failure in {failed.id}"
            if fault and not new_lots.own:
                return f"{result.id} {fault}"
            if not fault and result.cited:
                return None
            if not fault:
                results[result] = self._relation(result, grouping, product)
        spent = {one.lot for failed, may_stand in failures if may_stand for one in self.readings[failed]}
        return self._sample_fault(results, spent, product, new_lots)


class CreditChecker:
    def __init__(self, obligations: Obligations) -> None:
        self.obligations = obligations
        self._checkers: dict[str, _TestChecker] = {}

    def _claim(
        self, test: str, results: Sequence[str], covers: dict[str, list[str]], new_lots: _NewLots
    ) -> Iterator[str]:
        project, scope = self.obligations.project, self.obligations.scopes.get(test)
        if scope is None:
            yield f"{listing(results)}: the inputs have no test {test}"
            return
        if test not in self._checkers:
            self._checkers[test] = _TestChecker(self.obligations, test)
        checker = self._checkers[test]
        for grouping in covers.keys() & scope.groupings:
            read = [clause.attribute for clause in self.obligations.similarity[grouping].clauses]
            near = project.groupings[grouping].near
            read += [
                *(near.same if near else ()),
                *scope.changes.attributes,
                *scope.sizer.as_member.attributes,
                *self.obligations.above_rating.attributes,
            ]
            judged = self.obligations.judged.get((test, grouping), {})
            alike: dict[Hashable, list[Part]] = {}
            for product in (project.part[name] for name in covers[grouping] if name in project.part):
                singled_out = product.id in checker.on_vehicle or product in judged
                alike.setdefault(product if singled_out else tuple(map(product.values.get, read)), []).append(product)
            faults: dict[str, list[str]] = {}
            for products in alike.values():
                if fault := checker.claim_fault(results, grouping, products[0], new_lots):
                    faults.setdefault(fault, []).extend(product.id for product in products)
            for fault, names in faults.items():
                yield f"{' + '.join(results)} earns no credit in {test} for {listing(sorted(names))}: {fault}"

    def discrepancies(self, credited: Iterable[Credit], runs: Sequence[Run] = ()) -> Iterator[str]:
        for credit in credited:
            yield from sorted(
                self._claim(credit.test, [credit.result, *credit.pooled_with], credit.covers, _NewLots(0, 0))
            )
        by_id = {run.id: run for run in runs}
        for run in runs:
            if run.pooled_with:
                new_lots = _NewLots(max(1, run.sample.lots), lots_with_shared(run, by_id))
                yield from sorted(self._claim(run.test, run.pooled_with, run.covers, new_lots))
