"""Failures: more rejects than the accept number on the lots of one result, unless they are beyond the requirement."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.equivalence import Asked
from qualplan.qualification.evidence.ledger import Ledger, Lot, ReadPoint, Reject, count_of
from qualplan.schema.results import Result
from qualplan.sizing.lengths import reaches

AskedOf = Callable[[Result], list[Asked]]  # for one product; empty for a result that shows it nothing
IsAbove = Callable[[Result, Result], bool]


@dataclass(frozen=True, eq=False)
class Failure:
    test: str
    rejects: tuple[Reject, ...]
    lots: frozenset[Lot]
    has_corrective_action: bool

    @cached_property
    def results(self) -> list[Result]:
        return sorted({reject.result for reject in self.rejects}, key=lambda result: result.id)

    @cached_property
    def lot_keys(self) -> frozenset[Hashable]:
        return frozenset(lot.key for lot in self.lots)

    @cached_property
    def date(self) -> str | None:
        dates = [reject.date for reject in self.rejects]
        return None if None in dates else max(filter(None, dates))


def results_in(failures: Iterable[Failure]) -> str:
    return listing(sorted({result.id for failure in failures for result in failure.results}))


def _has_corrective_action(ledger: Ledger, result: Result) -> bool:
    """At any read point of its lots."""
    return any(point.result.entry.is_corrected for lot in ledger.lots(result) for point in lot.read_points)


def find_failures(ledger: Ledger, test: str, samples: Iterable[list[Reject]], accept: int) -> list[Failure]:
    """Each of `samples` holds the rejects that count against one result."""
    exceeding = [rejects for rejects in dict.fromkeys(map(frozenset, samples)) if count_of(rejects) > accept]
    failures = []
    for rejects in exceeding:
        if not any(rejects < larger for larger in exceeding):
            ordered = sorted(rejects, key=lambda reject: (reject.result.id, reject.seen_at[0].length))
            lots = frozenset(lot for reject in rejects for lot in ledger.lots(reject.result))
            acted = all(_has_corrective_action(ledger, reject.result) for reject in rejects)
            failures.append(Failure(test, tuple(ordered), lots, acted))
    return failures


def _were_clean_before(point: ReadPoint, asked_of: AskedOf) -> bool:
    first_reject = min(seen.length for reject in point.lot.rejects for seen in reject.seen_at if seen.lot is point.lot)
    for earlier in point.lot.read_points:
        same_trial = earlier.result.settings == point.result.settings
        same_trial = same_trial and earlier.result.vehicle.values == point.result.vehicle.values
        out_of_order = earlier.date and point.date and earlier.date > point.date
        if same_trial and not out_of_order and earlier.length < first_reject and earlier.units >= point.units:
            lengths = [asked.length for asked in asked_of(earlier.result)]
            if lengths and all(length and reaches(earlier.length, length) for length in lengths):
                return True
    return False


def _is_above_stress_passed(failed: Result, passed: Result, asked: Asked) -> bool:
    if asked.length or failed.vehicle.values != passed.vehicle.values:
        return False
    for name in asked.listed.stresses.keys() & failed.condition.stresses.keys():
        higher, lower = failed.condition.stresses[name], passed.condition.stresses[name]
        otherwise = failed.condition.model_copy(update={"stresses": failed.condition.stresses | {name: lower}})
        if higher.value and lower.value and higher.value.unit == lower.value.unit and lower.value.value:
            ratio = higher.value.value * higher.times / (lower.value.value * lower.times)
            if ratio > 1 and otherwise.settings == passed.settings:
                return True
    return False


def is_beyond_requirement(ledger: Ledger, reject: Reject, asked_of: AskedOf, is_above: IsAbove | None) -> bool:
    """`is_above` is for a test with a level: whether the first result is above one that the second passed."""
    if all(_were_clean_before(point, asked_of) for point in reject.seen_at):
        return True
    failed = reject.result
    if not (failed.condition.stresses or is_above):
        return False
    return any(
        is_above(failed, other) if is_above else _is_above_stress_passed(failed, other, asked)
        for other in ledger.on_vehicle[failed.test, failed.vehicle.id]
        if other not in ledger.own_rejects and not (other.assumed or other.cited) and ledger.read_points[other]
        for asked in asked_of(other)
    )
