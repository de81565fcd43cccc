"""Whether the units of a result went through the tests that must come first."""

from collections.abc import Hashable

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.dates import Calendar
from qualplan.qualification.evidence.ledger import ReadPoint
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.levels import Reached, Scale
from qualplan.schema.parts import Part
from qualplan.schema.results import Result
from qualplan.sizing.vehicles import unknown_level


def _first_dates(calendar: Calendar, trial: list[Result]) -> dict[Hashable, str]:
    """For each lot, the first day on which it is stated to have been under stress."""
    first: dict[Hashable, str] = {}
    for result in trial:
        for point in calendar.ledger.read_points[result]:
            if dates := list(filter(None, [first.get(point.lot.key), point.date, result.entry.started])):
                first[point.lot.key] = min(dates)
    return first


def _results_of(calendar: Calendar, test: str, vehicle: Part) -> list[Result]:
    tests = (test, *calendar.project.tests[test].credit_from)
    on_vehicle = (other for name in tests for other in calendar.ledger.on_vehicle.get((name, vehicle.id), ()))
    return [other for other in on_vehicle if not (other.assumed or other.cited)]


def _level_gone_through(calendar: Calendar, scale: Scale, result: Result, test: str) -> Reached | None:
    """The least over its lots, each by its last preconditioning before the stress, else by the vehicle's own."""
    own = scale.target_for(result.vehicle)
    if result.assumed:
        return scale.read_if_level(result.assumed.levels.get(test)) or own
    under_stress = _first_dates(calendar, [result, *calendar.earlier_read_points(result)])
    before: dict[Hashable, list[tuple[str | None, Reached]]] = {lot.key: [] for lot in calendar.ledger.lots(result)}
    for other in _results_of(calendar, test, result.vehicle):
        for point in calendar.ledger.read_points[other]:
            is_later = point.date and point.date > under_stress.get(point.lot.key, point.date)
            if point.lot.key in before and not is_later and (reached := scale.read_if_level(other.level)):
                before[point.lot.key].append((point.date if point.lot.key in under_stress else None, reached))
    levels = [own] if not all(before.values()) else []
    for dated in before.values():
        last = max((date for date, _ in dated if date), default=None)
        levels += [reached for date, reached in dated if date in (None, last)]
    return min(filter(None, levels), default=None)


def preconditioned_lower(calendar: Calendar, result: Result, test: str, product: Part) -> Reason | None:
    if not (scale := calendar.project.scales.get(test)):
        return None
    if unknown := unknown_level(scale, product):
        return because("condition-unsuited", why=unknown.reason)
    reached, target = _level_gone_through(calendar, scale, result, test), scale.target_for(product)
    if reached and target and reached < target:
        return because(
            "preconditioned-lower", test=test, reached=scale.figure_of(reached), target=scale.figure_of(target)
        )
    name = scale.lower_beside(result.vehicle, product)
    return because("rated-lower", attribute=name) if name else None


def preconditioning_shown(calendar: Calendar, result: Result, test: str) -> bool | Reason:
    """Or how it is contradicted."""
    if result.assumed:
        return test in result.assumed.preconditioning or because("not-preconditioned", test=test)
    ledger, trial = calendar.ledger, [result, *calendar.earlier_read_points(result)]
    if stated := {part.entry.preconditioned for part in trial} - {None}:
        return False not in stated or because("not-preconditioned", test=test)

    under_stress = _first_dates(calendar, trial)
    earlier: list[ReadPoint] = []
    later: list[ReadPoint] = []
    for other in _results_of(calendar, test, result.vehicle):
        for point in ledger.read_points[other]:
            too_late = under_stress.get(point.lot.key, result.date)
            (later if point.date and too_late and point.date > too_late else earlier).append(point)
    not_shown = {lot.key for lot in ledger.lots(result)} - {point.lot.key for point in earlier}
    contradicting = [point for point in later if point.lot.key in not_shown or not earlier]
    if contradicting:
        results = sorted({point.result.id for point in contradicting})
        return because("preconditioned-later", test=test, results=listing(results))
    return not not_shown
