"""A condition as the lab sets it up for one vehicle, in the words that documents print."""

from collections.abc import Iterator, Mapping

from qualplan.schema.conditions import Condition
from qualplan.schema.project import Project
from qualplan.schema.records import Amount
from qualplan.sizing.stresses import rule_in_words, temperatures_in_words
from qualplan.units import figure, show


def _degrees(value: float) -> str:
    return figure(value, 4).replace("-", "−")


def _climate(condition: Condition, stresses: Mapping[str, Amount]) -> Iterator[str]:
    level = {name: amount.value for name, amount in stresses.items() if name not in condition.stresses}
    if "junction_temperature" in level:
        yield f"Tj {_degrees(level['junction_temperature'])} °C"
    if "temperature" in level:
        where = " ambient" if condition.powered and "humidity" not in level else ""
        yield f"{_degrees(level['temperature'])} °C{where}"
    if "humidity" in level:
        yield f"{figure(level['humidity'])} %RH"
    if "low" in level and "high" in level:
        yield f"{_degrees(level['low'])} to {_degrees(level['high'])} °C"
    elif "swing" in level:
        yield f"ΔT {figure(level['swing'])} K"
    if "frequency" in level:
        yield f"{figure(level['frequency'])} cycles a day"
    if "dwell" in level:
        yield f"dwell {show(level['dwell'] * 60, 'min', 4)}"
    if condition.derived.keys() - level.keys():
        yield from temperatures_in_words(condition)


def _electrical(project: Project, condition: Condition, stresses: Mapping[str, Amount]) -> Iterator[str]:
    for name, level in sorted(condition.stresses.items()):
        applied = stresses.get(name)
        if applied and not level.alternates:
            words = show(applied.value, applied.unit, 4)
            yield words if name == "voltage" else f"{name.replace('_', ' ')} {words}"
        else:
            yield f"{name.replace('_', ' ')} at {rule_in_words(level, project.in_sentence)}"
    if condition.power:
        yield f"dissipating {show(condition.power, 'W')}"
    elif condition.powered and not any(amount.unit == "V" for amount in stresses.values()):
        yield "powered"
    if condition.duty != 1:
        yield f"on {condition.duty * 100:g} % of the time"


def settings_in_words(project: Project, condition: Condition, stresses: Mapping[str, Amount], die: float | None) -> str:
    words = [*_climate(condition, stresses), *_electrical(project, condition, stresses)]
    ambient = stresses.get("temperature")
    if die is not None and ambient and "junction_temperature" not in stresses and abs(die - ambient.value) >= 0.5:
        words.append(f"Tj {_degrees(round(die))} °C")
    return ", ".join(words)
