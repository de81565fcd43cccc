"""Each application's phases, with their shares of its time and of each mechanism's damage."""

from dataclasses import dataclass

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.calculations import Calculation
from qualplan.schema.recorded.rules import ApplicationUsed, MissionPart

_MOST_MECHANISMS = 4


@dataclass(frozen=True)
class Chart:
    unit: str
    series: list[Calculation]
    rows: list[tuple[MissionPart, list[float | None]]]  # None where a part does not count for the mechanism


def _charts(name: str, parts: list[MissionPart], unit: str, plan: Plan) -> list[Chart]:
    longest: dict[str, Calculation] = {}
    for calculation in sorted(plan.calculations, key=lambda one: -one.required):
        as_listed = all(phase.index < len(parts) for phase in calculation.phases)  # not counted again with own heat
        if (calculation.application, calculation.unit) == (name, unit) and as_listed:
            longest.setdefault(calculation.mechanism, calculation)
    series = sorted(longest.values(), key=lambda one: one.test) if len(parts) > 1 else []
    charts = []
    for start in range(0, len(series) or 1, _MOST_MECHANISMS):
        some = series[start : start + _MOST_MECHANISMS]
        shares = [{phase.index: phase.damage_share for phase in calculation.phases} for calculation in some]
        charts.append(
            Chart(unit, some, [(part, [one.get(index) for one in shares]) for index, part in enumerate(parts)])
        )
    return charts if parts else []


def missions_of(plan: Plan) -> list[tuple[str, ApplicationUsed, list[Chart]]]:
    return [
        (
            name,
            application,
            _charts(name, application.phases, "h", plan) + _charts(name, application.cycles, "cycles", plan),
        )
        for name, application in plan.applications.items()
    ]
