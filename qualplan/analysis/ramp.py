"""`analyze ramp`: the temperature-ramp method of Li and others (2005)."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.special import stdtrit

from qualplan.analysis.outcomes import state, warn_of_centuries
from qualplan.analysis.ramp_options import RampOptions
from qualplan.analysis.stress_models import ranged
from qualplan.calculators.answer import measured, probability, refuse
from qualplan.diagnostics import counted, listing
from qualplan.physics.rates import arrhenius
from qualplan.reading.measurements import Measurements, parse_stress
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.sizing.acceleration import bounded_exp
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array
from qualplan.statistics.ramps import FEWEST_POINTS, Ramp, Segment
from qualplan.units import ZERO_CELSIUS, parse, parse_any

COLUMNS = ("device", "time", "temperature", "junction_temperature", "drift", "value")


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
    rise = 0.0 if table.is_at_junction else measured("--rise", options.rise, "temperature_difference")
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


def _log_life(segment: Segment, exponent: float, criterion: str, options: RampOptions) -> float:
    thermal = arrhenius(segment.ea.value, options.use_temperature)
    log_pace = segment.log_amplitude + thermal - options.log_electrical_factor
    return math.log(probability("--criterion", criterion)) / exponent - log_pace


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
        analysis.does_not_use("there is no fit", "--criterion", "--use", "--test", "--set")
        return
    ea = energies[0] if len(energies) == 1 else _mean([energy.value for energy in energies], confidence)
    analysis.fields["parameters"] = {"ea": state(analysis, "ea of the first segments", ea, "eV")}
    if log_lives:
        life = _geometric_mean(log_lives, confidence)
        analysis.fields["life"] = state(analysis, "life in use, geometric mean", life, "h")
        warn_of_centuries(analysis, {"Life in use": life.value})
    analysis.notes.append(
        "In each segment, drift^(1/exponent) is fitted as an offset plus the integral of exp(−Ea/kT) dt, so Ea is that "
        "of the time to a given drift. Life is the time in which "
        f"the first segment's mechanism alone reaches the criterion. Bounds are two-sided at {confidence * 100:g} %."
    )
    analysis.rules = {
        "mechanisms": {"acts": "powered", "acceleration": [{"model": "arrhenius", "ea": ranged(ea, "eV")}]}
    }


def _choose_exponent(analysis: Analysis, name: str, ramp: Ramp, options: RampOptions) -> dict[str, Any]:
    """The stated one; else the one that the readings show; else 1."""
    stated = options.stated_exponent
    evident = ramp.evident_exponent(stated or 1.0, options.confidence)
    if not evident:
        return {"value": stated or 1.0, "is": "stated" if stated else "assumed", "fitted": None}
    fitted = state(analysis, f"{name}, fitted exponent of time", evident.fitted)
    if stated:
        analysis.warnings.append(
            f"The drift of {name} grows as t^{evident.fitted.value:.3g}, and not as the t^{stated:.3g} of --exponent, "
            "which is used. Its segments, energies and life may be false."
        )
        return {"value": stated, "is": "stated", "fitted": fitted}
    analysis.warnings.append(
        f"The drift of {name} is not linear in time: the readings give an exponent of {evident.fitted.value:.3g}, and "
        f"t^{evident.taken:.3g} is assumed. The life depends strongly on it; state it with --exponent."
    )
    return {"value": evident.taken, "is": "fitted", "fitted": fitted}


def _state_assumptions(
    analysis: Analysis, table: Measurements, exponents: dict[str, dict[str, Any]], options: RampOptions
) -> None:
    if stated := options.stated_exponent:
        analysis.notes.append(f"At a constant temperature, drift is taken to grow as t^{stated:.3g}, as stated.")
    elif linear := [name for name, exponent in exponents.items() if exponent["is"] == "assumed"]:
        analysis.notes.append(
            f"At a constant temperature, the drift of {listing(linear)} is assumed to be linear in time (exponent 1). "
            "Give --exponent 0.5 for √t."
        )
    if table.is_at_junction:
        analysis.does_not_use("the table gives the junction temperature", "--rise")
    else:
        analysis.notes.append(f"The junction is taken to be {options.rise} above the table's temperature (--rise).")
    if "time" in table.columns:
        analysis.does_not_use("the table gives the times", "--rate")
    if not options.criterion:
        analysis.does_not_use("it is for a life, which needs --criterion and --use", "--test")
    analysis.does_not_use("it is for designing a ramp, without data", "--life", "--start", "--end")
    analysis.warnings += options.unused_values()


def analyse_ramp(table: Measurements, options: RampOptions) -> Analysis:
    if bool(options.criterion) != bool(options.use):
        raise refuse("a life needs both --criterion and --use", "for example --criterion 20% --use temperature=60C")
    analysis = Analysis("Temperature ramp", table.name)
    devices = _devices(table, options)
    analysis.sample = f"Read {counted(len(table.table.rows), 'reading')} of {counted(len(devices), 'device')}."
    segments = {}
    exponents = {}
    for name, device in devices.items():
        if device.can_be_fitted:
            ramp = Ramp(device.hours, device.junction, device.drift)
            exponents[name] = _choose_exponent(analysis, name, ramp, options)
            segments[name] = ramp.segments(exponents[name]["value"], options.confidence)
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
                log_lives.append(_log_life(first, exponents[name]["value"], options.criterion, options))
                life = state(analysis, f"{name}, life in use", bounded_exp(log_lives[-1]), "h")["value"]
        else:
            analysis.warnings.append(
                f"The first segment of {name} shows no clear thermal activation, so it gives no life."
            )
        listed.append({"device": name, "exponent": exponents[name], "segments": stated, "life": life})
    analysis.fields = {"units": len(devices), "readings": len(table.table.rows), "devices": listed}
    _state_assumptions(analysis, table, exponents, options)
    analysis.draw = partial(_plots, devices, segments)
    _conclude(analysis, energies, log_lives, options.confidence)
    return analysis
