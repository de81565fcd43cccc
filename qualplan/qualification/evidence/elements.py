"""Sets the condition of a finished test against a listed one, element by element."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from qualplan.diagnostics import BadValue
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.conditions import Condition
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.stresses import StressLevel
from qualplan.sizing.exposure import Exposure
from qualplan.sizing.stresses import level_for

_SLACK = 1e-9
_AT_THE_DIE = "humidity at the die"
_CONVERTED_WITH = {"low": "swing", "high": "swing", _AT_THE_DIE: "humidity"}


@dataclass(frozen=True)
class Pair:
    project: Project
    listed: Condition
    actual: Condition
    listed_exposure: Exposure  # on `reference`
    actual_exposure: Exposure  # on `tested`
    reference: Part
    tested: Part

    @property
    def stresses_since_changed(self) -> set[str]:
        """Those whose listed level comes from a value that is not what it was in the test."""
        now, then = self.reference.values, self.tested.values
        return {
            name
            for name, level in self.listed.stresses.items()
            if any(attribute in now and now[attribute] != then.get(attribute) for attribute in level.attributes)
        }

    @property
    def is_identical(self) -> bool:
        listed, actual = self.listed_exposure, self.actual_exposure
        same_levels = listed.heat_unknown or (listed.die, listed.moist) == (actual.die, actual.moist)
        return self.listed.settings == self.actual.settings and same_levels and not self.stresses_since_changed

    @property
    def harsher(self) -> str:
        listed, (coldest, warmest) = self.listed, self.project.checks.room_temperature
        temperature = listed.temperature if listed.junction_temperature is None else listed.junction_temperature
        if listed.harsher or temperature is None:
            return listed.harsher or "hotter"
        if temperature < coldest:
            return "colder"
        return "neither" if temperature <= warmest and not listed.powered and listed.humidity is None else "hotter"

    @property
    def is_hotter_to_no_purpose(self) -> bool:
        listed, actual = self.listed_exposure.die.get("temperature"), self.actual_exposure.die.get("temperature")
        return self.harsher != "hotter" and listed is not None and actual is not None and actual > listed


def _is_known_by_name_alone(listed: Condition, others: Sequence[Condition]) -> bool:
    if not listed.states_a_stress:
        return True
    twins = [other for other in others if other is not listed and other.settings == listed.settings]
    return any(twin.description != listed.description or twin.standard == listed.standard for twin in twins)


def name_shortfall(listed: Condition, actual: Condition, as_listed: bool, others: Sequence[Condition]) -> Reason | None:
    if actual.name != listed.name and _is_known_by_name_alone(listed, others):
        return because("other-condition", condition=listed.name)
    if as_listed and listed.description and actual.description != listed.description:
        was = actual.description or actual.name
        return because("other-description", actual=was, condition=listed.name, listed=listed.description)
    return None


def _levels(condition: Condition, exposure: Exposure) -> dict[str, float]:
    levels = dict(exposure.die)
    if condition.humidity is not None:
        levels["humidity"] = condition.humidity
    if "humidity" in exposure.moist and "temperature" in exposure.moist:
        levels[_AT_THE_DIE] = exposure.moist["humidity"]
    return levels


def _climate_shortfall(pair: Pair, converted: Collection[str]) -> Reason | None:
    listed, actual = _levels(pair.listed, pair.listed_exposure), _levels(pair.actual, pair.actual_exposure)
    for name in sorted(listed):
        if name in converted or _CONVERTED_WITH.get(name) in converted:
            continue
        if name not in actual:
            return because("stress-missing", stress="ambient temperature" if name == _AT_THE_DIE else name)
        if name == "frequency":
            continue  # neither faster nor slower is harsher for every mechanism
        excess = actual[name] - listed[name]
        harsher = pair.harsher if name == "temperature" else "colder" if name == "low" else "hotter"
        if harsher == "neither":
            if abs(excess) > pair.project.checks.room_tolerance:
                return because("other-temperature", condition=pair.listed.name)
        elif (-excess if harsher == "colder" else excess) < -_SLACK:
            return because("milder", stress=name, condition=pair.listed.name)
    return None


def _shape(level: StressLevel) -> object:
    peak = abs(level.peak.value) if level.peak else 1.0
    return level.active_share, [sample.value / (peak or 1.0) for sample in level.waveform]


def _level_shortfall(pair: Pair, name: str, is_converted: bool) -> Reason | None:
    listed, actual = pair.listed.stresses[name], pair.actual.stresses.get(name)
    about = {"stress": name.replace("_", " "), "condition": pair.listed.name}
    if actual is None:
        return because("stress-missing", **about)
    if listed == actual and name not in pair.stresses_since_changed:
        return None
    try:
        wanted = level_for(listed, pair.reference, pair.project.attributes)
        applied = level_for(actual, pair.tested, pair.project.attributes)
    except BadValue:
        return because("stress-differs", **about)
    if wanted is None or applied is None:
        return because("stress-unknown", attributes=" or ".join((actual if wanted else listed).attributes), **about)
    if wanted.unit != applied.unit or wanted.value * applied.value < 0:
        return because("stress-differs", **about)
    if is_converted:
        return None
    if _shape(listed) != _shape(actual):
        return because("stress-differs", **about)
    return because("milder", **about) if abs(applied.value) < abs(wanted.value) * (1 - _SLACK) else None


def stress_shortfall(pair: Pair, converted: Collection[str]) -> Reason | None:
    """The first element of the listed condition that is neither met nor converted."""
    if pair.listed.powered and not pair.actual.powered:
        return because("unpowered")
    if pair.actual.duty < pair.listed.duty and "duty" not in converted:
        return because("short-duty", condition=pair.listed.name)
    shortfalls = (_level_shortfall(pair, name, name in converted) for name in sorted(pair.listed.stresses))
    return _climate_shortfall(pair, converted) or next(filter(None, shortfalls), None)
