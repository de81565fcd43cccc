"""What the dates of a result show: its age, when it began, and which changes it had."""

import datetime
from collections.abc import Iterator

from qualplan.qualification.evidence.ledger import Ledger, ReadPoint
from qualplan.qualification.evidence.standing import differences
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.results import Result
from qualplan.units import HOURS_PER_YEAR, figure


def _day(date: str) -> int:
    return datetime.date.fromisoformat(date).toordinal()


def age_limit(project: Project, test: str, generic: bool = False) -> float | None:
    """In hours. The tightest holds."""
    limits = [rules.max_generic_age if generic else rules.max_result_age for rules in project.credit_rules(test)]
    return min((limit for limit in limits if limit is not None), default=None)


class Calendar:
    def __init__(self, project: Project, ledger: Ledger) -> None:
        self.project = project
        self.ledger = ledger

    def days_ahead(self, result: Result) -> int:
        """Of the document."""
        today = self.project.document.date
        return _day(result.date) - _day(today) if today and result.date else 0

    def is_misdated(self, result: Result) -> bool:
        return self.days_ahead(result) * 24 > self.project.checks.furthest_result_date

    def finished(self, result: Result) -> str | None:
        """When the first of its lots ended. None if any is undated."""
        last: dict[object, str] = {}
        for point in self.ledger.read_points[result]:
            if point.date is None:
                return None
            last[point.lot] = max(point.date, last.get(point.lot, ""))
        return min(last.values(), default=None)

    def refusal_by_age(self, result: Result, limit: float | None) -> Reason | None:
        ahead = self.days_ahead(result)
        if self.is_misdated(result) or (limit is not None and ahead * 24 > limit):
            return because("misdated", days=ahead)
        if limit is None or result.assumed:
            return None
        years = f"{figure(limit / HOURS_PER_YEAR, 3)} years"
        today, finished = self.project.document.date, self.finished(result)
        if not (today and finished):
            return because("undated", limit=years, undated="the result" if today else "the document")
        days = _day(today) - _day(finished)
        return because("too-old", days=days, limit=years) if days * 24 > limit else None

    def _days_on_test(self, point: ReadPoint) -> float:
        if point.row.duration is None or point.row.duration.unit == "h":
            return point.length / 24
        rate = self.project.cycle_rate(point.result.test, point.result.condition)
        return point.length / (rate or self.project.checks.slowest_cycle_rate)

    def _starts(self, result: Result) -> Iterator[float]:
        for lot in self.ledger.lots(result):
            for point in lot.read_points:
                started = point.result.entry.started
                by_cycle_rate = point.row.duration and point.row.duration.unit != "h"
                if started:
                    yield _day(started)
                if point.date and not (started and by_cycle_rate):
                    yield _day(point.date) - self._days_on_test(point)

    def began(self, result: Result) -> float | None:
        """The earliest day that any read point of its lots points to. None for an undated result."""
        return min(self._starts(result), default=None) if result.date or result.entry.started else None

    def may_continue(self, later: Result, earlier: Result) -> bool:
        """Whether one result may be a later read point of another, where no lot codes settle that."""
        ledger = self.ledger
        if (
            later.assumed
            or later.cited
            or earlier.cited
            or (ledger.lots_are_identified(later) and ledger.lots_are_identified(earlier))
        ):
            return False
        if later.settings != earlier.settings or ledger.length(later) <= ledger.length(earlier):
            return False
        # A date less the length is only the latest start, and the lab may have paused.
        as_few_as_survived = ledger.units(later) <= ledger.units(earlier) - ledger.failures(earlier)
        if ledger.failures(earlier) and as_few_as_survived and not later.entry.started:
            return True
        began = self.began(later)
        return began is None or earlier.date is None or began <= _day(earlier.date)

    def earlier_read_points(self, result: Result) -> list[Result]:
        """Other results that read its lots at the same stresses and a shorter length."""
        earlier = (
            other.result
            for point in self.ledger.read_points[result]
            for other in point.lot.read_points
            if other.length < point.length and other.result is not result and other.result.settings == result.settings
        )
        started = result.entry.started
        return [other for other in dict.fromkeys(earlier) if not (started and other.date and other.date < started)]

    def _why_change_is_in_doubt(self, result: Result, change: str) -> str | None:
        present, date = self.project.part.get(result.vehicle.id, result.vehicle), self.project.change[change].entry.date
        if change not in present.changes:
            return f"{present.id} does not have it"
        if date is None:
            return "the change has no date"
        if (began := self.began(result)) is None:
            return "the result has no date"
        if began < _day(date):
            return f"its test began before {date}"
        if differing := differences(result.vehicle, present):
            return f"its {differing[0]} is not today's"
        return None

    def refusal_by_change(self, result: Result, changes: frozenset[str]) -> Reason | None:
        for change in sorted(changes.difference(result.entry.changes)):
            if why := self._why_change_is_in_doubt(result, change):
                return because("lacks-change", change=change, why=why)
        return None

    def changes_beyond(self, result: Result, product: Part) -> set[str]:
        """Those that the result may have had, and the product lacks."""
        may_have = set(result.entry.changes)
        if not result.assumed:
            for change in self.project.part.get(result.vehicle.id, result.vehicle).changes:
                date = self.project.change[change].entry.date
                if not (date and result.date and result.date < date):
                    may_have.add(change)
        return may_have - product.changes
