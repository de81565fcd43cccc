"""Temperatures against a part's rating, and a condition's extremes against the mission's."""

from dataclasses import dataclass

from qualplan.schema.conditions import Condition
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.sizing.exposure import Exposure, cycles_in_use, die_temperature_in_use
from qualplan.units import show

HEAT_ATTRIBUTES = ("power", "thermal_resistance")
RATING_ATTRIBUTES = ("max_junction_temperature", "max_storage_temperature")


@dataclass(frozen=True)
class Obstacle:
    reason: str
    remedy: str


def rating_of(part: Part, powered: bool) -> float | None:
    storage = None if powered else part.number("max_storage_temperature")
    return part.number("max_junction_temperature") if storage is None else storage


def _hottest(*temperatures: float | None) -> float | None:
    return max((round(value, 9) for value in temperatures if value is not None), default=None)


def hottest_in_test(condition: Condition, exposure: Exposure) -> float | None:
    return _hottest(exposure.die.get("temperature"), exposure.die.get("high"), condition.temperature)


def test_above_rating(condition: Condition, exposure: Exposure, vehicle: Part) -> Obstacle | None:
    hottest, rating = hottest_in_test(condition, exposure), rating_of(vehicle, condition.powered)
    if hottest is None or rating is None or hottest <= rating:
        return None
    remedy = f"add a condition that keeps the die at or below {show(rating, '°C')}, or a vehicle with a higher rating"
    if not condition.powered and vehicle.number("max_storage_temperature") is None:
        remedy += ", or give max_storage_temperature if the part may be hotter unpowered"
    remedy += ", or give the condition above_rating: with a reason if its standard allows that"
    return Obstacle(f"the die would be at {show(hottest, '°C', 4)}, above its rating of {show(rating, '°C')}", remedy)


def mission_above_rating(project: Project, product: Part) -> Obstacle | None:
    for name in product.applications:
        application = project.applications[name]
        peaks = [
            (_hottest(die_temperature_in_use(phase, product), phase.temperature), phase.powered)
            for phase in application.phases
            if phase.duration
        ]
        peaks += [(cycle.extremes[1], True) for cycle in cycles_in_use(application, product).values()]
        for peak, powered in peaks:
            if peak is not None and (rating := rating_of(product, powered)) is not None and peak > rating:
                return Obstacle(
                    f"the mission {name} takes the die to {show(peak, '°C', 4)}, above its rating of {rating:g} °C",
                    "lower the power or the thermal resistance, correct the mission, or take the product out of it",
                )
    return None


def extremes_not_spanned(project: Project, test: Exposure, product: Part) -> Obstacle | None:
    """Where one side gives only a swing, a test with a smaller swing is still known not to span the mission."""
    for name in product.applications:
        for cycle in cycles_in_use(project.applications[name], product).values():
            (low, high), swing = cycle.extremes, cycle.span or 0.0
            if low is not None and high is not None and {"low", "high"} <= test.die.keys():
                spans, reached = test.die["low"] <= low and high <= test.die["high"], f"{low:g} to {high:g} °C"
            else:
                spans, reached = test.die.get("swing", swing) >= swing - 1e-9, f"a swing of {swing:g} K"
            if not spans:
                return Obstacle(
                    f"it does not span {reached}, which {name} reaches",
                    f"add a condition that spans {reached}, or give the test extrapolate: with a reason",
                )
    return None
