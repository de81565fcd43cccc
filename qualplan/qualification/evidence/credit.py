"""Weighs the results and failures that bear on one obligation."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from qualplan.diagnostics import counted, listing
from qualplan.qualification.evidence.appraisal import Appraiser, Counted, units_counted
from qualplan.qualification.evidence.failures import Failure, results_in
from qualplan.qualification.evidence.ledger import Reject, count_of
from qualplan.qualification.evidence.levels import is_found_short, level_of
from qualplan.qualification.evidence.sample import lots_missing, without_idle_relatives
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.results import Result


@dataclass(frozen=True, eq=False)
class Setbacks:
    """The failures that concern a product, by how."""

    against: tuple[Failure, ...] = ()  # on it, or on a part that may stand for it
    in_family: tuple[Failure, ...] = ()
    beyond_requirement: tuple[Failure, ...] = ()
    earlier_construction: tuple[Failure, ...] = ()
    tolerated: tuple[Reject, ...] = ()  # within the accept number, on parts that may stand for it

    @property
    def failures(self) -> tuple[Failure, ...]:
        return self.against + self.in_family + self.beyond_requirement + self.earlier_construction


@dataclass(frozen=True, eq=False)
class Evidence:
    counted: Sequence[Counted] = ()  # what earns the credit, or the part of it to top up
    lots_missing: int = 0  # with nothing counted, it has no meaning
    failures_charged: int = 0  # of the accept number
    refusals: Mapping[Result, Reason] = field(default_factory=dict)  # complete only where it does not suffice
    setbacks: Setbacks = Setbacks()

    @property
    def suffices(self) -> bool:
        return bool(self.counted) and not self.lots_missing

    @cached_property
    def results(self) -> tuple[str, ...]:
        return tuple(part.result.id for part in self.counted)


class Precedence(NamedTuple):
    """Of results that would each do, the least is cited."""

    unseen: bool
    level: list[float]  # a stated one first, and the highest of those
    on_another_part: bool
    taken_as_passed: bool
    has_rejects: bool
    id: str


def precedence(appraiser: Appraiser, result: Result, on_another_part: bool) -> Precedence:
    scale = appraiser.scope.sizer.scale
    reached = level_of(scale, result) if scale else None
    return Precedence(
        unseen=bool(result.cited),
        level=[-reached.value, -reached.step] if reached else [math.inf],
        on_another_part=on_another_part,
        taken_as_passed=bool(result.assumed),
        has_rejects=result.has_rejects,
        id=result.id,
    )


class Weighing:
    def __init__(self, appraiser: Appraiser, grouping: str, product: Part, setbacks: Setbacks, pools: bool) -> None:
        self.grouping = grouping
        self.appraiser = appraiser
        self.product = product
        self.setbacks = setbacks
        self.pools = pools
        self.sample = appraiser.scope.sizer.test.sample
        self._kind = appraiser.kind_of(product)
        self._changes = appraiser.scope.changes.calling(grouping, product)

    def _is_after(self, result: Result, date: str | None, earlier: Collection[Result]) -> bool:
        if result.assumed:
            return all(other.id in result.assumed.after for other in earlier)
        finished = self.appraiser.calendar.finished(result)
        return bool(finished and date and finished > date)

    def _refusal_by_failures(self, result: Result) -> Reason | None:
        for failure in self.setbacks.against:
            if result.cited:
                return because("cited-after-failure", results=results_in([failure]))
            if not self._is_after(result, failure.date, failure.results):
                return because("before-failure", results=results_in([failure]))
            if changes := self.appraiser.calendar.changes_beyond(result, self.product):
                return because("other-construction", results=results_in([failure]), change=min(changes))
        if result.vehicle.id != self.product.id:
            for failure in self.setbacks.in_family:
                if not (failure.has_corrective_action or self._is_after(result, failure.date, failure.results)):
                    return because("before-family-failure", results=results_in([failure]))
        return None

    def _refusal_by_scope(self, result: Result) -> Reason | None:
        calendar, limit = self.appraiser.calendar, self.appraiser.generic_age_limit
        if result.cited and self.grouping not in result.cited.groupings:
            return because("not-cited", grouping=self.grouping)
        if refusal := calendar.refusal_by_change(result, self._changes):
            return refusal
        is_generic = result.vehicle.id != self.product.id
        return calendar.refusal_by_age(result, limit) if is_generic and limit is not None else None

    def usable(self, result: Result) -> list[Counted] | Reason:
        """For a result whose vehicle stands for the product."""
        appraiser, against = self.appraiser, self.setbacks.against
        lots = appraiser.ledger.lots(result)
        other_lots = [lot for lot in lots if not any(lot.key in one.lot_keys for one in against)] if against else lots
        refusal = appraiser.refusal_by_rejects(result, other_lots or lots, self.product)
        if refusal := refusal or self._refusal_by_failures(result) or self._refusal_by_scope(result):
            return refusal
        options = appraiser.appraise(result, self.product, self._kind)
        if isinstance(options, Reason) or len(other_lots) == len(lots):
            return options
        options = [
            replace(option, points=tuple(point for point in option.points if point.lot in other_lots))
            for option in options
        ]
        return [option for option in options if option.points] or because("same-lots", results=results_in(against))

    def _too_few(self, part: Counted, code: str, failures: int = 0) -> Reason:
        per_lot = part.asked.need.per_lot
        units = sum(point.units for point in part.points)
        lots = (part.result.vehicle.id != self.product.id and self.sample.generic_lots) or self.sample.lots
        has = f"{counted(len(part.points), 'lot')} and {units} units of enough length"
        if any(point.units > per_lot for point in part.points):
            has += f" (no lot counts for more than {per_lot})"
        return because(code, has=has, needed=f"{lots} × {per_lot}", failures=counted(failures, "failure"))

    def _known_to_differ(self, on_vehicle: list[Counted]) -> list[Counted]:
        """Of the results on one vehicle: all their coded lots, or one result whole."""
        coded = [
            replace(part, points=tuple(point for point in part.points if point.lot.identified)) for part in on_vehicle
        ]
        planned = [part for part in on_vehicle if part.result.assumed]
        choices = [[part for part in coded if part.points]]
        choices += [[part, *planned] for part in on_vehicle if not part.result.assumed]
        per_lot = on_vehicle[0].asked.need.per_lot
        return max(choices, key=lambda parts: units_counted((at for part in parts for at in part.points), per_lot))

    def _pools_by_date(self, usable: list[Counted]) -> Iterator[tuple[list[Counted], int]]:
        """With the failures charged: all the results first, then those after each reject in turn."""
        rejects = set(self.setbacks.tolerated)
        for part in usable:
            lots = [point.lot for point in part.points]
            rejects.update(self.appraiser.rejects_against(part.result, lots, self.product))
        yield usable, count_of(rejects)
        for date in sorted(filter(None, {reject.date for reject in rejects})):
            outdated = {reject for reject in rejects if reject.date and reject.date <= date}
            later = [
                part
                for part in usable
                if self._is_after(part.result, date, [reject.result for reject in outdated])
                and not any(outdated.intersection(point.lot.rejects) for point in part.points)
            ]
            yield later, count_of(rejects - outdated)

    def _order_in_pool(self, part: Counted) -> tuple[bool, Precedence]:
        place = precedence(self.appraiser, part.result, part.result.vehicle.id != self.product.id)
        return bool(part.relation), place._replace(has_rejects=False)

    def _pooled(self, usable: list[Counted], refusals: dict[Result, Reason]) -> Evidence:
        pools = list(self._pools_by_date(usable))
        pool, charged = next((pool for pool in pools if pool[1] <= self.sample.accept), ([], 0))
        on_vehicle: dict[str, list[Counted]] = {}
        key_of = self.appraiser.ledger.codes.lots_key
        for part in pool:
            on_vehicle.setdefault(key_of(part.result.vehicle), []).append(part)
        kept = {part.result: part for parts in on_vehicle.values() for part in self._known_to_differ(parts)}
        for part in (part for part in usable if not part.relation):
            if part not in pool:
                refusals[part.result] = self._too_few(part, "pool-failed", pools[0][1])
            elif part.result not in kept:
                others = [other.id for other in kept if key_of(other.vehicle) == key_of(part.result.vehicle)]
                refusals[part.result] = because("lots-unknown", results=listing(others))
        parts = sorted(kept.values(), key=self._order_in_pool)
        parts = without_idle_relatives(self.sample, self.product, parts)
        for part in parts:
            refusals.pop(part.result, None)
        missing = lots_missing(self.sample, self.product, parts) if parts else 0
        return Evidence(parts, missing, charged, refusals, self.setbacks)

    def _usable_relatives(self, relatives: Mapping[Result, str], standing: Collection[Result]) -> Iterator[Counted]:
        if self.setbacks.against:  # none closes a failure
            return
        for result, relation in relatives.items():
            if result not in standing and not isinstance(options := self.usable(result), Reason):
                yield replace(options[0], relation=relation)

    def _usable_beside(self, result: Result, found_short: list[Result]) -> list[Counted] | Reason:
        options = self.usable(result)
        unanswered = [short.id for short in found_short if not self._is_after(result, short.date, [short])]
        if unanswered and not isinstance(options, Reason):
            return because("level-fell", results=listing(unanswered))
        return options

    def _in_part(self, usable: list[Counted], refusals: dict[Result, Reason]) -> Evidence:
        """Where no one result is enough."""
        if usable and self.pools:
            return self._pooled(usable, refusals)
        refusals |= {part.result: self._too_few(part, "too-few") for part in usable}
        return Evidence(refusals=refusals, setbacks=self.setbacks)

    def weigh(
        self, standing: Sequence[Result], void: Mapping[Result, Reason], relatives: Mapping[Result, str]
    ) -> Evidence:
        """`standing` are the results whose vehicles stand for the product, the preferred first."""
        refusals, usable, cited = dict(void), [], []
        scale = self.appraiser.scope.sizer.scale
        found_short = [result for result in standing if is_found_short(scale, result, self.product)] if scale else []
        for result in standing:
            options = self._usable_beside(result, found_short)
            if isinstance(options, Reason):
                refusals[result] = options
            elif result.cited:
                cited.append(options[0])
            elif whole := [option for option in options if not lots_missing(self.sample, self.product, [option])]:
                return Evidence(whole[:1], refusals=refusals, setbacks=self.setbacks)
            else:
                usable.append(options[0])
        if self.pools:
            usable += self._usable_relatives(relatives, standing)
        evidence = self._in_part(usable, refusals)
        if cited and not evidence.suffices:
            return Evidence(cited[:1], refusals=refusals, setbacks=self.setbacks)
        return evidence
