"""Finds the one constant or stress that a question leaves out, and the value of it that gives a wanted result."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Literal

from qualplan.calculators.answer import option, refuse
from qualplan.calculators.typed_project import Question, Values, Worked, work_out
from qualplan.diagnostics import InputError
from qualplan.physics.laws import ESSENTIAL
from qualplan.physics.models import MODELS
from qualplan.sizing.exposure import LEVEL_UNITS
from qualplan.units import parse, parse_any, show
from qualplan.units.quantities import reciprocal

Side = Literal["constants", "use", "test"]

OPTION_OF = {"constants": "--set", "use": "--use", "test": "--test"}
# Values to try, between two of which the answer is then closed in on.
_TEMPERATURES = (-250.0, -55.0, 25.0, 85.0, 125.0, 175.0, 250.0, 400.0, 1000.0)
_PEAKED_TEMPERATURES = (-250.0, -55.0, 25.0, *map(float, range(50, 400, 10)), 1000.0)  # stress migration has a peak
_POSITIVE = (1e-9, 1e-3, 0.1, 1.0, 10.0, 1e3, 1e6)
_SIGNED = (-20.0, 0.0, 1.0, 20.0)
_SWINGS = (0.01, 10.0, 100.0, 200.0, 300.0, 1000.0)
_HUMIDITIES = (0.01, 10.0, 50.0, 100.0)


@dataclass(frozen=True)
class Unknown:
    side: Side
    name: str
    unit: str
    trials: Sequence[float]

    def __str__(self) -> str:
        return f"{OPTION_OF[self.side]} {self.name}"

    def put(self, question: Question, value: float) -> Question:
        values = {**getattr(question, self.side), self.name: f"{value!r} {self.unit}".strip()}
        changed: dict[str, Any] = {self.side: values}
        return replace(question, **changed)


def _unit_of_coefficient(question: Question, model: str) -> str:
    stress = question.constants.get("stress", "")
    level = question.test.get(stress) or question.use.get(stress)
    if not level or stress in LEVEL_UNITS:
        return ""
    with option(stress):
        unit = parse_any(level).unit
    return reciprocal(unit) if model == "exponential" else unit


def _missing_constants(question: Question) -> Iterator[Unknown]:
    missing = {key: term["model"] for term in question.terms for key in MODELS[term["model"]].keys if key not in term}
    for key, model in missing.items():
        if key == "stress":
            raise refuse(f"{model} needs the name of its stress", "give it like --set stress=voltage")
        if key == "ea":
            yield Unknown("constants", key, "eV", _SIGNED)
        elif key == "stress_free_temperature":
            yield Unknown("constants", key, "°C", _PEAKED_TEMPERATURES)
        else:
            unit = _unit_of_coefficient(question, model) if key == "coefficient" else ""
            yield Unknown("constants", key, unit, _POSITIVE)


def _missing_of_cycles(side: Side, given: Values, reads: set[str]) -> Iterator[Unknown]:
    ends = given.keys() & {"low", "high", "swing"}
    if ends == {"low"}:
        with option(f"{OPTION_OF[side]} low"):
            low = parse(given["low"], "temperature")
        yield Unknown(side, "high", "°C", [low + swing for swing in _SWINGS])
    elif ends <= {"high"}:
        yield Unknown(side, "swing", "K", _SWINGS)
    if "high" in reads and ends <= {"swing"}:
        yield Unknown(side, "high", "°C", _TEMPERATURES)


def _missing_stresses(question: Question, side: Side, given: Values, other: Values) -> Iterator[Unknown]:
    reads = question.reads
    if "swing" in reads:
        yield from _missing_of_cycles(side, given, reads)
    if "temperature" in reads and not given.keys() & {"temperature", "junction_temperature"}:
        has_peak = any(term["model"] == "stress-migration" for term in question.terms)
        yield Unknown(side, "temperature", "°C", _PEAKED_TEMPERATURES if has_peak else _TEMPERATURES)
    if "humidity" in reads and not given.keys() & {"humidity", "humidity_at_die"}:
        is_supplied = question.mechanism.get("cavity") or (side == "use" and question.mechanism.get("default_climate"))
        if not is_supplied:
            yield Unknown(side, "humidity", "%", _HUMIDITIES)
    supplied = question.mechanism.get("use", {}) if side == "use" else {}
    # Any other stress may be absent from both sides, and then earns no credit.
    for stress in sorted((reads - ESSENTIAL - given.keys() - supplied.keys()) & other.keys()):
        if stress in LEVEL_UNITS:
            yield Unknown(side, stress, LEVEL_UNITS[stress], _POSITIVE)
            continue
        with option(stress):
            level = parse_any(other[stress])
        yield Unknown(side, stress, level.unit, sorted((level.value or 1) * times for times in _POSITIVE))


def unknowns(question: Question) -> list[Unknown]:
    missing = list(_missing_constants(question))
    if question.mission is None:
        missing += _missing_stresses(question, "use", question.use, question.test)
        in_use = question.use
    else:
        phases = [] if isinstance(question.mission, str) else [*question.mission["phases"], *question.mission["cycles"]]
        in_use = {name: level for phase in phases for name, level in phase.items()}
    return [*missing, *_missing_stresses(question, "test", question.test, in_use)]


@dataclass(frozen=True)
class Solution:
    question: Question  # complete
    unknown: Unknown
    value: float
    warnings: list[str]

    @property
    def fields(self) -> dict[str, Any]:
        unknown = self.unknown
        where = OPTION_OF[unknown.side].removeprefix("--")
        return {"solved": {"option": where, "name": unknown.name, "value": self.value, "unit": unknown.unit}}

    @property
    def line(self) -> str:
        where = {"constants": "", "use": " in use", "test": " in test"}[self.unknown.side]
        return f"solved: {self.unknown.name}{where} = {show(self.value, self.unknown.unit, 5)}"


def _only_unknown(question: Question, given: str) -> Unknown:
    missing = unknowns(question)
    if not missing:
        raise refuse(
            f"with {given}, nothing is left to work out",
            f"leave out {given.replace('both', 'one of')}, a constant of --set, or a stress of --use or --test",
        )
    if len(missing) > 1:
        raise _misspellings(question, missing) or refuse(
            f"only one value can be worked out, and {len(missing)} are missing: {', '.join(map(str, missing))}",
            "give all but one of them",
        )
    return missing[0]


def _misspellings(question: Question, missing: Sequence[Unknown]) -> InputError | None:
    """A value may be missing only because its name is misspelt, which says more."""
    for unknown in missing:
        question = unknown.put(question, unknown.trials[len(unknown.trials) // 2])
    try:
        work_out(question)
    except InputError as error:
        return error if "did you mean" in str(error) else None
    return None


def solve(question: Question, result: Callable[[Worked], float], wanted: float, given: str) -> Solution:
    """`given` names the options that state the wanted result."""
    from scipy.optimize import brentq

    unknown = _only_unknown(question, given)
    if not 0 < wanted < math.inf:
        raise refuse(f"nothing can fit {given}", "check the figures")

    def excess(value: float) -> float:
        return math.log(result(work_out(unknown.put(question, value)))) - math.log(wanted)

    tried: dict[float, float] = {}
    errors = []
    for value in unknown.trials:
        try:
            tried[value] = excess(value)
        except InputError as error:  # such as a temperature at which the model has no meaning
            errors.append(error)
    if not tried:
        raise errors[len(errors) // 2]
    brackets = [(low, high) for low, high in pairwise(tried) if (tried[low] < 0) != (tried[high] < 0)]
    roots = [float(brentq(excess, low, high, xtol=1e-15, rtol=1e-11)) for low, high in brackets]
    roots = roots or [value for value, miss in tried.items() if abs(miss) < 1e-9]
    if max(tried.values()) - min(tried.values()) < 1e-9:
        raise refuse(f"{unknown} makes no difference here, so it cannot be worked out", "let use and test differ")
    if not roots:
        span = f"from {show(min(tried), unknown.unit)} to {show(max(tried), unknown.unit)}"
        raise refuse(f"no {unknown} {span} fits {given}", "check the other values")

    warnings = [f"{unknown} = {show(other, unknown.unit, 5)} fits as well." for other in roots[1:]]
    if unknown.name == "ea" and roots[0] < 0:
        warnings.append("The activation energy is negative: heat would slow this mechanism. Are use and test swapped?")
    return Solution(unknown.put(question, roots[0]), unknown, roots[0], warnings)
