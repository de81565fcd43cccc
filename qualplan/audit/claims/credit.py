"""Checks what a document claims of results, from the rows as they were written.

It shares only the conversion of conditions with the planner, which is physics. It asks what every credit needs, and
leaves the finer points to the comparison with the document worked out afresh.
"""

import datetime
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from qualplan.audit.claims.lots import Lots, Reading, is_long_enough
from qualplan.audit.claims.rules import changes_calling, is_below_level, relation
from qualplan.audit.claims.samples import lots_with_shared
from qualplan.diagnostics import listing
from qualplan.qualification.obligations import Obligations
from qualplan.schema.parts import Part
from qualplan.schema.recorded.external import External
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.results import Result
from qualplan.schema.values import NOT_MATERIAL


class _NewLots(NamedTuple):
    """Of the run that tops up the results."""

    own: int
    with_shared: int
    vehicle: str | None = None


def _days_between(earlier: str, later: str) -> int:
    return (datetime.date.fromisoformat(later) - datetime.date.fromisoformat(earlier)).days


class _TestChecker:
    def __init__(self, obligations: Obligations, test: str) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.test = test
        self.scope = obligations.scopes[test]
        self.rule = self.project.tests[test]
        self.lots = Lots(obligations, test)

    def _changed_since(self, tested: Part) -> set[str]:
        today = self.project.part[tested.id].values
        names = (tested.values.keys() | today.keys()) - NOT_MATERIAL
        return {name for name in names if tested.values.get(name) != today.get(name)}

    def _stands(self, tested: Part, grouping: str, product: Part) -> bool:
        similarity = self.obligations.similarity[grouping]
        failing = {clause.attribute for clause in similarity.clauses if not clause.holds(tested, product)}
        judged, today = self.obligations.by_judgment(self.test, grouping, product), self.project.part[tested.id]
        is_twin = today is not product and self.obligations.ordering_codes.are_one(today, product)
        if is_twin and self._stands(tested, grouping, today):
            return True
        if tested.id == product.id or today in judged:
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
        overheated = self.lots.equivalence.overheated(result)
        if overheated and overheated.rating is not None and not result.entry.above_rating:
            return "was hotter than the rating and every listed condition"
        if self._lacks_preconditioning(result, product):
            return "was not preconditioned"
        if not self.lots.asked(result, product):
            return "is at a condition that neither equals nor converts to one that serves"
        return self._date_fault(result, product)

    def failures(self, grouping: str, product: Part) -> Iterator[tuple[Result, bool]]:
        """Those in the product's family, each with whether it may stand for the product."""
        similarity = self.obligations.similarity[grouping]
        for result in self.lots.rejected:
            tested = result.vehicle
            is_own = tested.id == product.id or self.obligations.ordering_codes.may_be_one(tested, product)
            known = (
                one for one in similarity.clauses if one.attribute in tested.values and one.attribute in product.values
            )
            broken = {clause.kind for clause in known if not clause.holds(tested, product)}
            if "same" in broken or (similarity.self_only and not is_own):
                continue
            readings = self.lots.readings[result]
            if not self.lots.own_rejects(result, {reading.lot for reading in readings}, product):
                continue
            if self.lots.rejects_on(readings, product) > self.rule.sample.accept:
                yield result, is_own or (not broken and self.scope.applies(tested) is not False)

    def _unanswered(self, failed: Result, result: Result) -> bool:
        seen = [row.date or failed.date for row in failed.rows if not row.control and row.failures != 0]
        first_seen = None if None in seen else min(filter(None, seen))
        return not (first_seen and result.date and result.date > first_seen)

    def _fills_sample(
        self, readings: list[Reading], relations: dict[Result, str | None], size: tuple[int, int], new_lots: _NewLots
    ) -> bool:
        lots, per_lot = size

        def units(*kinds: str) -> int:
            return self.lots.pooled_units([one for one in readings if relations[one.result] in kinds], per_lot)

        sample = self.rule.sample
        worst_case = units("stands") + new_lots.own * per_lot
        of_the_family = units("stands", "family") + new_lots.with_shared * per_lot
        return any(
            of_the_family >= new * per_lot
            and worst_case >= min(new, sample.worst_case_lots or 0) * per_lot
            and of_the_family + units("near") >= (new + near) * per_lot
            for new, near in [(lots, 0), *sample.mixes]
        )

    def _sample_fault(
        self, results: dict[Result, str | None], spent: set[Hashable], product: Part, new_lots: _NewLots
    ) -> str | None:
        """`results` come with their relations to the product."""
        sample, fault = self.rule.sample, "there are too few lots and units of enough length"
        if new_lots.vehicle == product.id and new_lots.own >= sample.lots:
            return None
        options = {result: self.lots.asked(result, product) for result in results}
        for per_lot in {asked.need.per_lot for listed in options.values() for asked in listed}:
            readings = [
                reading
                for result in results
                for asked in options[result]
                for reading in self.lots.readings[result]
                if asked.need.per_lot == per_lot and is_long_enough(reading, asked)
                if reading.lot not in spent
            ]
            own = [reading for reading in readings if reading.result.vehicle.id == product.id]
            own_new = new_lots.own if new_lots.vehicle == product.id else 0
            is_generic = self.lots.pooled_units(own, per_lot) < (sample.lots - own_new) * per_lot
            lots = sample.generic_lots if sample.generic_lots and is_generic else sample.lots
            if self._fills_sample(readings, results, (lots, per_lot), new_lots):
                if new_lots.own or len(results) > 1 or self.lots.rejects_on(readings, product) <= sample.accept:
                    return self._pool_fault(list(results), readings, product, new_lots.own)
                fault = "its lots have more failures than the accept number"
        return fault

    def _pool_fault(self, results: list[Result], readings: list[Reading], product: Part, new_lots: int) -> str | None:
        if len(results) == 1 and not new_lots:
            return None
        if not self.project.pools(self.test):
            return "the rules do not allow pooling"
        if not new_lots and self.lots.rejects_on(readings, product) > self.rule.sample.accept:
            return "pooled, the lots have more failures than the accept number"
        return None

    def claim_fault(self, names: Sequence[str], grouping: str, product: Part, new_lots: _NewLots) -> str | None:
        """A run that tops up names the results of all its products, so there each needs only those that serve it."""
        if unknown := [name for name in names if name not in self.lots.results]:
            return f"{unknown[0]} is no result of {self.test}"
        failures = list(self.failures(grouping, product))
        results: dict[Result, str | None] = {}
        for result in (self.lots.results[name] for name in names):
            fault = self.fault(result, grouping, product)
            for failed, may_stand in failures:
                excused = result.vehicle.id == product.id or any(
                    other.entry.is_corrected for other in self.lots.on_vehicle[failed.vehicle.id]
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
        spent = {one.lot for failed, may_stand in failures if may_stand for one in self.lots.readings[failed]}
        return self._sample_fault(results, spent, product, new_lots)


class CreditChecker:
    def __init__(self, obligations: Obligations, external: External | None = None) -> None:
        self.obligations = obligations
        self.external = external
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
                *scope.sizer.member_attributes,
                *self.obligations.above_rating.attributes,
            ]
            judged = self.obligations.judged.get((test, grouping), {})
            alike: dict[Hashable, list[Part]] = {}
            for product in (project.part[name] for name in covers[grouping] if name in project.part):
                its_own = (product, *self.obligations.ordering_codes.relatives(product))
                singled_out = product in judged or any(part.id in checker.lots.on_vehicle for part in its_own)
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
                new_lots = _NewLots(max(1, run.sample.lots), lots_with_shared(run, by_id, self.external), run.vehicle)
                yield from sorted(self._claim(run.test, run.pooled_with, run.covers, new_lots))
