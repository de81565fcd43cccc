"""`analyze ramp`: the temperature-ramp method of Li and others (2005)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import quad
from scipy.special import stdtrit

from qualplan.analysis.outcomes import state
from qualplan.analysis.stress_models import ranged
from qualplan.calculators.answer import above_zero, measured, option, probability, refuse
from qualplan.physics.rates import arrhenius, kelvin, power
from qualplan.physics.roots import crossing
from qualplan.reading.command_line import assignments
from qualplan.reading.measurements import Measurements, parse_stress
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.sizing.acceleration import bounded_exp
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array
from qualplan.statistics.ramps import FEWEST_POINTS, Segment, find_segments
from qualplan.units import ZERO_CELSIUS, parse, parse_any

COLUMNS = ("device", "time", "temperature", "drift", "value")
_EXPONENTS = {"current": "n", "voltage": "m"}  # as in Li's Eq. 8


@dataclass(frozen=True)
class RampOptions:
    use: Sequence[str]
    test: Sequence[str]
    constants: Sequence[str]
    rise: str
    rate: str | None
    criterion: str | None
    confidence: float

    @property
    def kelvin_per_hour(self) -> float:
        degrees, slash, time = (self.rate or "").partition("/")
        if not slash:
            raise refuse("the ramp's rate is missing", "give a time column, or --rate like 1K/8h")
        kelvins = above_zero("--rate", degrees, "temperature_difference")
        hours = above_zero("--rate", time if time[:1].isdigit() else f"1 {time}", "time")
        return kelvins / hours

    @property
    def use_temperature(self) -> float:
        if "temperature" not in (use := assignments("--use", self.use)):
            raise refuse("the junction temperature in use is missing", "give --use temperature=60C")
        return measured("--use", use["temperature"], "temperature")

    @property
    def log_electrical_factor(self) -> float:
        """Eq. 9: (j/j0)^n (V/V0)^m."""
        use = assignments("--use", self.use)
        test = assignments("--test", self.test)
        constants = assignments("--set", self.constants)
        total = 0.0
        for name in sorted((use.keys() | test.keys()) - {"temperature"}):
            if name not in use or name not in test or _EXPONENTS.get(name) not in constants:
                raise refuse(
                    f"{name} needs a level in use, one in test, and an exponent",
                    "current takes --set n=, and voltage --set m=",
                )
            with option(name):
                in_use = parse_any(use[name])
                in_test = parse_any(test[name])
            if in_use.unit != in_test.unit or not in_use.value * in_test.value:
                raise refuse(f"{name} is zero, or in two kinds of unit", "check --use and --test")
            total += power(measured("--set", constants[_EXPONENTS[name]], "number"), in_test.value / in_use.value)
        return total


def _drift(text: str) -> float:
    number, unit = parse_any(text)
    return number / 100 if unit == "%" else parse(text, "number")


class _Device(NamedTuple):
    hours: Array
    junction: Array  # in kelvin (Eq. 3)
    drift: Array  # relative

    @property
    def can_be_fitted(self) -> bool:
        return bool(self.hours.size >= FEWEST_POINTS and np.ptp(self.junction) and np.ptp(self.drift))


def _devices(table: Measurements, options: RampOptions) -> dict[str, _Device]:
    reading = "drift" if "value" not in table.columns or "drift" in table.columns else "value"
    clock = "time" if "time" in table.columns else "temperature"
    table.require("temperature", reading)
    names = table.read("device", str, numeric=False)
    times = table.read("time", lambda text: parse(text, "time"))
    oven = table.read("temperature", lambda text: parse_stress("temperature", text).value)
    values = table.read(reading, _drift if reading == "drift" else lambda text: parse_any(text).value)
    table.problems.stop_if_any()
    rise = measured("--rise", options.rise, "temperature_difference")
    devices = {}
    for name in dict.fromkeys(names):
        rows = np.flatnonzero([other == name for other in names])
        temperature = np.array(oven)[rows]
        value = np.array(values)[rows]
        if clock == "time":
            hours = np.array(times)[rows].astype(np.float64)
        else:
            hours = (temperature - temperature[0]) / options.kelvin_per_hour
        stalls = np.isin(np.arange(len(names)), rows[1:][np.diff(hours) <= 0])
        table.refuse(clock, stalls.tolist(), "the ramp does not advance", "sort each device's rows")
        if reading == "value" and not value[0]:
            is_first = [row == rows[0] for row in range(len(names))]
            table.refuse(reading, is_first, "the first value is zero", "give the drift instead")
        table.problems.stop_if_any()
        drift = value / value[0] - 1 if reading == "value" else value
        devices[name or "device"] = _Device(hours, temperature + rise + ZERO_CELSIUS, drift)
    return devices


def _mean(values: list[float], confidence: float) -> Estimate:
    margin = float(stdtrit(len(values) - 1, (1 + confidence) / 2) * np.std(values, ddof=1) / math.sqrt(len(values)))
    return Estimate(*(float(np.mean(values)) + side * margin for side in (0, -1, 1)))


def _plain_axes(junction: Array, drift: Array) -> tuple[list[float], list[float]]:
    return (junction - ZERO_CELSIUS).tolist(), (drift * 100).tolist()


def _arrhenius_axes(junction: Array, drift: Array) -> tuple[list[float], list[float]]:
    moved = drift != 0
    x = 1000 / junction[moved]
    y = np.log(np.abs(drift[moved]) / junction[moved] ** 2)
    return x.tolist(), y.tolist()


def _plots(devices: dict[str, _Device], segments: dict[str, list[Segment]]) -> list[Plot]:
    plain, straightened = [], []
    for group, name in enumerate(list(segments)[:8]):
        device = devices[name]
        plain.append(Series("points", *_plain_axes(device.junction, device.drift), name, group))
        straightened.append(Series("points", *_arrhenius_axes(device.junction, device.drift), name, group))
        for segment in segments[name]:
            junction = device.junction[segment.rows]
            plain.append(Series("line", *_plain_axes(junction, segment.fitted), group=group))
            straightened.append(Series("line", *_arrhenius_axes(junction[1:], segment.fitted[1:]), group=group))
    return [
        Plot("Drift", "junction, °C", "drift, %", plain),
        Plot("Arrhenius plot", "1000 / T", "ln(drift / T²)", straightened),
    ]


def _state_segments(analysis: Analysis, name: str, device: _Device, segments: list[Segment]) -> list[dict[str, Any]]:
    stated = []
    for number, segment in enumerate(segments, start=1):
        celsius = device.junction[segment.rows] - ZERO_CELSIUS
        low, high = float(celsius[0]), float(celsius[-1])
        span = f"{low:.0f} to {high:.0f} °C"
        label = f"{name}, segment {number}, {span}"
        if segment.recovers:
            label += ", recovers"
            analysis.warnings.append(f"{name} recovers from {span}; that segment is not used for life.")
        ea = state(analysis, label, segment.ea, "eV")
        stated.append({"from": low, "to": high, "recovers": segment.recovers, "ea": ea})
    return stated


def _degrades_with_heat(segment: Segment) -> bool:
    ea = segment.ea
    return not (segment.recovers or ea.low is None or ea.high is None or ea.low <= 0)


def _log_life(segment: Segment, criterion: str, options: RampOptions) -> float:
    thermal = arrhenius(segment.ea.value, options.use_temperature)
    log_pace = segment.log_amplitude + thermal - options.log_electrical_factor
    return math.log(probability("--criterion", criterion)) - log_pace


def _geometric_mean(log_lives: list[float], confidence: float) -> Estimate:
    if len(log_lives) == 1:
        return Estimate(bounded_exp(log_lives[0]), None, None)
    return Estimate(*(bounded_exp(log_life or 0) for log_life in _mean(log_lives, confidence)))


def _conclude(analysis: Analysis, energies: list[Estimate], log_lives: list[float], confidence: float) -> None:
    if not energies:
        reason = "no device has a first segment that degrades with temperature"
        analysis.fitted = False
        analysis.fields["reason"] = reason
        analysis.notes.append(f"No fit: {reason}.")
        return
    ea = energies[0] if len(energies) == 1 else _mean([energy.value for energy in energies], confidence)
    analysis.fields["parameters"] = {"ea": state(analysis, "ea of the first segments", ea, "eV")}
    if log_lives:
        life = _geometric_mean(log_lives, confidence)
        analysis.fields["life"] = state(analysis, "life in use, geometric mean", life, "h")
    analysis.notes.append(
        "Each segment is fitted as an offset plus the integral of exp(−Ea/kT) dt. Life is the time in which "
        f"the first segment's mechanism alone reaches the criterion. Bounds are two-sided at {confidence * 100:g} %."
    )
    analysis.rules = {
        "mechanisms": {"acts": "powered", "acceleration": [{"model": "arrhenius", "ea": ranged(ea, "eV")}]}
    }


def analyse_ramp(table: Measurements, options: RampOptions) -> Analysis:
    if bool(options.criterion) != bool(options.use):
        raise refuse("a life needs both --criterion and --use", "for example --criterion 20% --use temperature=60C")
    analysis = Analysis("Temperature ramp", table.name)
    devices = _devices(table, options)
    segments = {}
    for name, device in devices.items():
        if device.can_be_fitted:
            segments[name] = find_segments(device.hours, device.junction, device.drift, options.confidence)
        else:
            analysis.warnings.append(
                f"{name} has no drift, no ramp or fewer than {FEWEST_POINTS} readings, and is left out."
            )
    energies, log_lives, listed = [], [], []
    for name, own in segments.items():
        stated = _state_segments(analysis, name, devices[name], own)
        first = own[0]
        life = None
        if _degrades_with_heat(first):
            energies.append(first.ea)
            if options.criterion:
                log_lives.append(_log_life(first, options.criterion, options))
                life = state(analysis, f"{name}, life in use", bounded_exp(log_lives[-1]), "h")["value"]
        else:
            analysis.warnings.append(
                f"The first segment of {name} shows no clear thermal activation, so it gives no life."
            )
        listed.append({"device": name, "segments": stated, "life": life})
    analysis.fields = {"devices": listed}
    analysis.draw = partial(_plots, devices, segments)
    _conclude(analysis, energies, log_lives, options.confidence)
    return analysis


def design_ramp(options: RampOptions, life: str | None, start: str | None, end: str | None) -> Analysis:
    """The ramp that does the damage of a life in use. Of start, end and rate, the one left out is worked out."""
    constants = assignments("--set", options.constants)
    if not life or "ea" not in constants or [start, end, options.rate].count(None) != 1:
        raise refuse(
            "without data, a ramp is designed from --set ea, --life, --use, and two of --start, --end and --rate",
            "give those, or a table",
        )
    ea = above_zero("--set", constants["ea"], "energy")
    rise = measured("--rise", options.rise, "temperature_difference")
    needed = above_zero("--life", life, "time") / bounded_exp(options.log_electrical_factor)
    use = arrhenius(ea, options.use_temperature)

    def worth(low: float, high: float) -> float:
        """Hours in use that the ramp is worth at 1 K an hour."""
        return float(quad(lambda oven: bounded_exp(arrhenius(ea, oven + rise) - use), low, high)[0])

    def other_end(known: float, farthest: float, rate: float) -> float | None:
        return crossing(lambda other: abs(worth(known, other)) - needed * rate, known, farthest)

    low = None if start is None else measured("--start", start, "temperature")
    high = None if end is None else measured("--end", end, "temperature")
    if low is not None and high is not None:
        rate = worth(low, high) / needed
    elif low is not None:
        rate = options.kelvin_per_hour
        high = other_end(low, low + 500, rate)
    else:
        assert high is not None
        rate = options.kelvin_per_hour
        low = other_end(high, -kelvin(0) + 100, rate)
    if low is None or high is None or low >= high:
        raise refuse("no rising ramp with these values does that life's damage", "slow the rate, or raise the end")
    analysis = Analysis("Design of a temperature ramp", "the parameters given")
    stated = {"start": (low, "°C"), "end": (high, "°C"), "rate": (rate, "K/h"), "length": ((high - low) / rate, "h")}
    analysis.fields = {name: state(analysis, name, value, unit)["value"] for name, (value, unit) in stated.items()}
    analysis.notes.append(
        "Temperatures are the oven's. The ramp holds only while the mechanism of use is the one that acts."
    )
    line = Series("line", [0, (high - low) / rate], [low, high])
    analysis.draw = lambda: [Plot("Ramp", "hours", "oven, °C", [line])]
    return analysis
