"""Whether the units of a result went through the tests that must come first."""

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.ledger import Ledger, ReadPoint
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.results import Result


def preconditioning_shown(ledger: Ledger, result: Result, test: str) -> bool | Reason:
    """Or how it is contradicted."""
    if result.assumed:
        return test in result.assumed.preconditioning or because("not-preconditioned", test=test)
    if result.entry.preconditioned is not None:
        return result.entry.preconditioned or because("not-preconditioned", test=test)

    earlier: list[ReadPoint] = []
    later: list[ReadPoint] = []
    for other in ledger.on_vehicle.get((test, result.vehicle.id), ()):
        for point in [] if other.assumed else ledger.read_points[other]:
            is_later = point.date and result.date and point.date > result.date
            (later if is_later else earlier).append(point)
    not_shown = {lot.key for lot in ledger.lots(result)} - {point.lot.key for point in earlier}
    contradicting = [point for point in later if point.lot.key in not_shown or not earlier]
    if contradicting:
        results = sorted({point.result.id for point in contradicting})
        return because("preconditioned-later", test=test, results=listing(results))
    return not not_shown
