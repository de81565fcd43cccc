"""Whether the units of a result went through the tests that must come first."""

from collections.abc import Hashable

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.dates import Calendar
from qualplan.qualification.evidence.ledger import ReadPoint
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.results import Result


def _first_dates(calendar: Calendar, trial: list[Result]) -> dict[Hashable, str]:
    """For each lot, the first day on which it is stated to have been under stress."""
    first: dict[Hashable, str] = {}
    for result in trial:
        for point in calendar.ledger.read_points[result]:
            if dates := list(filter(None, [first.get(point.lot.key), point.date, result.entry.started])):
                first[point.lot.key] = min(dates)
    return first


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
    for other in ledger.on_vehicle.get((test, result.vehicle.id), ()):
        for point in [] if other.assumed else ledger.read_points[other]:
            too_late = under_stress.get(point.lot.key, result.date)
            (later if point.date and too_late and point.date > too_late else earlier).append(point)
    not_shown = {lot.key for lot in ledger.lots(result)} - {point.lot.key for point in earlier}
    contradicting = [point for point in later if point.lot.key in not_shown or not earlier]
    if contradicting:
        results = sorted({point.result.id for point in contradicting})
        return because("preconditioned-later", test=test, results=listing(results))
    return not not_shown
