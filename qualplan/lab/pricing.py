"""What a run takes in chamber hours and in money."""

from qualplan.diagnostics import Diagnostic, InputError
from qualplan.schema.conditions import Condition
from qualplan.schema.lab import Cost
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.stress_tests import StressTest


def chamber_hours(
    project: Project, test: StressTest, condition: Condition, length: float | None, unit: str
) -> float | None:
    """None where the project does not say."""
    lab = project.schedule
    if length is None:
        return lab.takes if test.takes is None and lab else test.takes
    if unit == "h":
        return length
    rate = condition.frequency or test.cycle_rate or (lab.cycle_rate if lab else None)
    return length / rate * 24 if rate else None


class Pricing:
    def __init__(self, project: Project) -> None:
        self.project = project
        known = [cost for part in project.parts if (cost := part.number("unit_cost")) is not None]
        self.has_unit_costs = bool(known)
        self._dearest = max(known, default=0.0)
        self.is_stated = self.has_unit_costs or any(test.cost for test in project.tests.values())

    def unit_cost(self, test: str, vehicle: Part) -> float:
        """An unknown cost is taken as the highest known, so that it cannot make a vehicle look cheap."""
        if self.project.tests[test].on_structures:
            return 0.0
        own = vehicle.number("unit_cost")
        return self._dearest if own is None else own

    def rates(self, test: str) -> Cost:
        return self.project.tests[test].cost or _FREE

    def chamber_cost(self, test: str, condition: int, length: float | None, unit: str) -> float:
        rule = self.project.tests[test]
        per_hour = self.rates(test).per_hour
        hours = chamber_hours(self.project, rule, rule.conditions[condition], length, unit)
        if per_hour and hours is None:
            cause = f"tests.{test}: it has a cost per hour, and its hours are unknown"
            raise InputError(
                Diagnostic(self.project.locate("tests", test, "cost"), cause, "give it cycle_rate, or takes")
            )
        return per_hour * (hours or 0.0)


_FREE = Cost.model_construct()
