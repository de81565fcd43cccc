"""`analyze ramp`: the temperature-ramp method of Li and others (2005)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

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
        return above_zero("--rate", degrees, "temperature_difference") / above_zero(
            "--rate", time if time[:1].isdigit() else f"1 {time}", "time"
        )

    @property
    def use_temperature(self) -> float:
        if "temperature" not in (use := assignments("--use", self.use)):
            raise refuse("the junction temperature in use is missing", "give --use temperature=60C")
        return measured("--use", use["temperature"], "temperature")

    @property
    def log_electrical_factor(self) -> float:
        """Eq. 9: (j/j0)^n (V/V0)^m."""
        use, test, constants = (
            assignments("--use", self.use),
            assignments("--test", self.test),
            assignments("--set", self.constants),
        )
        total = 0.0
        for name in sorted((use.keys() | test.keys()) - {"temperature"}):
            if name not in use or name not in test or _EXPONENTS.get(name) not in constants:
                raise refuse(
                    f"{name} needs a level in use, one in test, and an exponent",
                    "current takes --set n=, and voltage --set m=",
                )
            with option(name):
                ours, theirs = parse_any(use[name]), parse_any(test[name])
            if ours.unit != theirs.unit or not ours.value * theirs.value:
                raise refuse(f"{name} is zero, or in two kinds of unit", "check --use and --test")
            total += power(measured("--set", constants[_EXPONENTS[name]], "number"), theirs.value / ours.value)
        return total


def _drift(text: str) -> float:
    number, unit = parse_any(text)
    return number / 100 if unit == "%" else parse(text, "number")


def _devices(table: Measurements, options: RampOptions) -> dict[str, tuple[Array, Array, Array]]:
    """Hours, the junction in kelvin (Eq. 3), and the relative drift."""
    reading = "drift" if "value" not in table.columns or "drift" in table.columns else "value"
    table.require("temperature", reading)
    names, times = table.read("device", str, numeric=False), table.read("time", lambda text: parse(text, "time"))
    oven = table.read("temperature", lambda text: parse_stress("temperature", text).value)
    values = table.read(reading, _drift if reading == "drift" else lambda text: parse_any(text).value)
    table.problems.stop_if_any()
    devices, rise = {}, measured("--rise", options.rise, "temperature_difference")
    for name in dict.fromkeys(names):
        rows = np.flatnonzero([one == name for one in names])
        temperature, value = np.array(oven)[rows], np.array(values)[rows]
        hours = (
            np.array(times)[rows].astype(np.float64)
            if "time" in table.columns
            else (temperature - temperature[0]) / options.kelvin_per_hour
        )
        stalls = np.isin(np.arange(len(names)), rows[1:][np.diff(hours) <= 0])
        table.refuse(
            "time" if "time" in table.columns else "temperature",
            stalls.tolist(),
            "the ramp does not advance",
            "sort each device's rows",
        )
        table.refuse(
            reading,
            [reading == "value" and row == rows[0] and not value[0] for row in range(len(names))],
            "the first value is zero",
            "give the drift instead",
        )
        table.problems.stop_if_any()
        devices[name or "device"] = (
            hours,
            temperature + rise + ZERO_CELSIUS,
            value / value[0] - 1 if reading == "value" else value,
        )
    return devices


def _mean(values: list[float], confidence: float) -> Estimate:
    margin = float(stdtrit(len(values) - 1, (1 + confidence) / 2) * np.std(values, ddof=1) / math.sqrt(len(values)))
    return Estimate(*(float(np.mean(values)) + side * margin for side in (0, -1, 1)))


def _plots(devices: dict[str, tuple[Array, Array, Array]], segments: dict[str, list[Segment]]) -> list[Plot]:
    plain, straightened = [], []

    def li(temperature: Array, drift: Array) -> tuple[list[float], list[float]]:
        return (1000 / temperature[drift != 0]).tolist(), np.log(
            np.abs(drift[drift != 0]) / temperature[drift != 0] ** 2
        ).tolist()

    for group, (name, found) in enumerate(list(segments.items())[:8]):
        _, temperature, drift = devices[name]
        plain.append(Series("points", (temperature - ZERO_CELSIUS).tolist(), (drift * 100).tolist(), name, group))
        straightened.append(Series("points", *li(temperature, drift), name, group))
        for one in found:
            plain.append(
                Series(
                    "line", (temperature[one.rows] - ZERO_CELSIUS).tolist(), (one.fitted * 100).tolist(), group=group
                )
            )
            straightened.append(Series("line", *li(temperature[one.rows][1:], one.fitted[1:]), group=group))
    return [
        Plot("Drift", "junction, °C", "drift, %", plain),
        Plot("Arrhenius plot", "1000 / T", "ln(drift / T²)", straightened),
    ]


def analyse_ramp(table: Measurements, options: RampOptions) -> Analysis:
    if bool(options.criterion) != bool(options.use):
        raise refuse("a life needs both --criterion and --use", "for example --criterion 20% --use temperature=60C")
    analysis, devices = Analysis("Temperature ramp", table.name), _devices(table, options)
    segments = {
        name: find_segments(*series, options.confidence)
        for name, series in devices.items()
        if series[0].size >= FEWEST_POINTS and np.ptp(series[1]) and np.ptp(series[2])
    }
    analysis.warnings += [
        f"{name} has no drift, no ramp or fewer than {FEWEST_POINTS} readings, and is left out."
        for name in devices
        if name not in segments
    ]
    energies, log_lives, listed = [], [], []
    for name, found in segments.items():
        entry: dict[str, Any] = {"device": name, "segments": [], "life": None}
        for number, one in enumerate(found, start=1):
            low, high = (float(devices[name][1][one.rows][end] - ZERO_CELSIUS) for end in (0, -1))
            label = f"{name}, segment {number}, {low:.0f} to {high:.0f} °C" + (", recovers" if one.recovers else "")
            entry["segments"].append(
                {"from": low, "to": high, "recovers": one.recovers, "ea": state(analysis, label, one.ea, "eV")}
            )
            analysis.warnings += [
                f"{name} recovers from {low:.0f} to {high:.0f} °C; that segment is not used for life."
            ] * one.recovers
        listed.append(entry)
        if (first := found[0]).recovers or first.ea.low is None or first.ea.high is None or first.ea.low <= 0:
            analysis.warnings.append(
                f"The first segment of {name} shows no clear thermal activation, so it gives no life."
            )
            continue
        energies.append(first.ea)
        if options.criterion:
            log_pace = (
                first.log_amplitude + arrhenius(first.ea.value, options.use_temperature) - options.log_electrical_factor
            )
            log_lives.append(math.log(probability("--criterion", options.criterion)) - log_pace)
            entry["life"] = state(analysis, f"{name}, life in use", bounded_exp(log_lives[-1]), "h")["value"]
    analysis.fields, analysis.draw = {"devices": listed}, partial(_plots, devices, segments)
    if not energies:
        analysis.fitted, analysis.fields["reason"] = (
            False,
            "no device has a first segment that degrades with temperature",
        )
        analysis.notes.append(f"No fit: {analysis.fields['reason']}.")
        return analysis
    ea = energies[0] if len(energies) == 1 else _mean([one.value for one in energies], options.confidence)
    analysis.fields["parameters"] = {"ea": state(analysis, "ea of the first segments", ea, "eV")}
    if log_lives:
        life = (
            Estimate(bounded_exp(log_lives[0]), None, None)
            if len(log_lives) == 1
            else Estimate(*(bounded_exp(one or 0) for one in _mean(log_lives, options.confidence)))
        )
        analysis.fields["life"] = state(analysis, "life in use, geometric mean", life, "h")
    analysis.notes.append(
        "Each segment is fitted as an offset plus the integral of exp(−Ea/kT) dt. Life is the time in which "
        "the first segment's "
        f"mechanism alone reaches the criterion. Bounds are two-sided at {options.confidence * 100:g} %."
    )
    analysis.rules = {
        "mechanisms": {"acts": "powered", "acceleration": [{"model": "arrhenius", "ea": ranged(ea, "eV")}]}
    }
    return analysis


def design_ramp(options: RampOptions, life: str | None, start: str | None, end: str | None) -> Analysis:
    """The ramp that does the damage of a life in use. Of start, end and rate, the one left out is worked out."""
    constants = assignments("--set", options.constants)
    if not life or "ea" not in constants or [start, end, options.rate].count(None) != 1:
        raise refuse(
            "without data, a ramp is designed from --set ea, --life, --use, and two of --start, --end and --rate",
            "give those, or a table",
        )
    ea, rise = (
        above_zero("--set", constants["ea"], "energy"),
        measured("--rise", options.rise, "temperature_difference"),
    )
    needed = above_zero("--life", life, "time") / bounded_exp(options.log_electrical_factor)
    use = arrhenius(ea, options.use_temperature)

    def worth(low: float, high: float) -> float:
        """Hours in use that the ramp is worth at 1 K an hour."""
        return float(quad(lambda oven: bounded_exp(arrhenius(ea, oven + rise) - use), low, high)[0])

    low, high = (
        None if text is None else measured(flag, text, "temperature")
        for flag, text in (("--start", start), ("--end", end))
    )
    if low is not None and high is not None:
        rate = worth(low, high) / needed
    else:
        rate, known = options.kelvin_per_hour, low if high is None else high
        assert known is not None
        found = crossing(
            lambda other: abs(worth(known, other)) - needed * rate,
            known,
            known + 500 if high is None else -kelvin(0) + 100,
        )
        low, high = (low, found) if high is None else (found, high)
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
