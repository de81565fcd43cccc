"""`analyze burn-in`: JEITA EDR-4704A, 2.4.3 to 2.4.5 and 4.2."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from qualplan.analysis.outcomes import finite, state
from qualplan.calculators.answer import above_zero, measured, probability, refuse
from qualplan.diagnostics import counted
from qualplan.reading.measurements import Measurements
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.schema.fields import parse_probability, positive
from qualplan.statistics.burn_in import EarlyFailures, screening_needed
from qualplan.statistics.failure_rates import FIT
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import DISTRIBUTIONS, Array
from qualplan.units import parse, show

COLUMNS = ("stage", "time", "af", "field_time", "failed")
_APPLIED_TO_A_FIT = ("--screened", "--burn-in", "--af", "--at", "--target", "--reference-area", "--area")


@dataclass(frozen=True)
class BurnInOptions:
    shape: str | None
    scale: str | None
    screened: str
    burn_in: str | None
    af: str | None
    period: str
    target: str | None
    reference_area: str | None
    areas: Sequence[str]
    confidence: float


class _Stages(NamedTuple):
    field_hours: Array  # both are cumulative
    failed: Array


def _stages(table: Measurements) -> _Stages:
    by_stage = "field_time" not in table.columns
    required = ("failed", "time", "af") if by_stage else ("failed",)
    table.require(*required)
    failed = table.read("failed", parse_probability)
    hours = table.read("time" if by_stage else "field_time", lambda text: positive(parse(text, "time")))
    factors = table.read("af", lambda text: positive(parse(text, "number"))) if by_stage else []
    table.problems.stop_if_any()
    field = np.cumsum(np.multiply(hours, factors)) if by_stage else np.array(hours)
    table.refuse("failed", [False, *(np.diff(failed) < 0)], "the fraction falls", "give the cumulative fraction")
    if not by_stage:
        table.refuse("field_time", [False, *(np.diff(field) <= 0)], "time does not advance", "give the cumulative time")
    table.problems.stop_if_any()
    return _Stages(field, np.array(failed))


def _fit(analysis: Analysis, stages: _Stages, confidence: float) -> tuple[EarlyFailures, Estimate] | None:
    x = np.log(stages.field_hours)
    y = DISTRIBUTIONS["weibull"].quantile(stages.failed)
    if not np.ptp(y):
        reason = "a line needs two stages with different failed fractions"
        analysis.fitted = False
        analysis.fields["reason"] = reason
        analysis.notes.append(f"No fit: {reason}. Give --shape and --scale instead.")
        return None
    shape, intercept = map(float, np.polyfit(x, y, 1))
    estimate = Estimate(shape, None, None)
    if x.size > 2:
        error = math.sqrt(np.sum((y - shape * x - intercept) ** 2) / (x.size - 2) / np.sum((x - x.mean()) ** 2))
        margin = float(stdtrit(x.size - 2, (1 + confidence) / 2)) * error
        estimate = Estimate(shape, shape - margin, shape + margin)
    analysis.notes.append(
        "Least squares of ln(−ln(1 − F)) on ln(cumulative field time). The points are cumulative and so not "
        f"independent: the two-sided {confidence * 100:g} % bounds show their scatter, and understate the uncertainty."
    )
    return EarlyFailures(shape, -intercept / shape), estimate


def _burn_in_for(failures: EarlyFailures, target: str, period: float, screened: float, af: float) -> float | None:
    if "fit" in target.lower():
        total = screening_needed(
            partial(failures.rate, period), above_zero("--target", target, "failure_rate") * FIT, screened
        )
    else:
        total = screening_needed(partial(failures.failed, period), probability("--target", target), screened)
    return None if total is None else (total - screened) / af


def _weibull_plot(failures: EarlyFailures, stages: _Stages) -> Plot:
    weibull = DISTRIBUTIONS["weibull"]
    times = stages.field_hours.tolist()
    z = weibull.quantile(stages.failed).tolist()
    line = [failures.shape * (math.log(time) - failures.log_scale) for time in times]
    ticks = {at: f"{weibull.failed(at) * 100:.3g}" for at in np.linspace(min(z), max(z), 6).tolist()}
    series = [Series("points", times, z, "stages"), Series("line", times, line)]
    return Plot("Weibull plot", "cumulative hours in the field", "failed, %", series, log_x=True, y_ticks=ticks)


def _plots(failures: EarlyFailures, stages: _Stages | None, screened: float, period: float) -> list[Plot]:
    times = np.geomspace(period / 1000, period * 100, 80).tolist()
    series = [
        Series("line", times, [failures.rate(time, screened) / FIT for time in times], "instantaneous"),
        Series("line", times, [failures.failed(time, screened) / time / FIT for time in times], "mean", 1),
    ]
    rates = Plot("Failure rate after screening", "hours in the field", "FIT", series, log_x=True, log_y=True)
    return [_weibull_plot(failures, stages), rates] if stages else [rates]


def _check(table: Measurements | None, options: BurnInOptions) -> None:
    if bool(table) == bool(options.shape or options.scale) or bool(options.shape) != bool(options.scale):
        raise refuse(
            "give either a table of stages, or --shape and --scale", "for example --shape 0.03 --scale 4.86e53h"
        )
    if (options.burn_in or options.target) and not options.af:
        raise refuse("a burn-in needs its acceleration factor", "give --af; `qualplan calc af` works it out")
    if options.areas and not (options.reference_area and options.target):
        raise refuse("--area needs --reference-area and --target", "give the area that the data are of")


def _state_failures(
    analysis: Analysis, failures: EarlyFailures, shape: Estimate, screened: float, period: float
) -> None:
    scale = math.exp(failures.log_scale) if failures.log_scale < 700 else math.inf
    failed = failures.failed(period, screened)
    at = show(period, "h")
    analysis.fields |= {
        "parameters": {"shape": state(analysis, "shape", shape), "scale": state(analysis, "scale", scale, "h")},
        "log10_scale": failures.log_scale / math.log(10),
        "screened": state(analysis, "screening, as hours in the field", screened, "h")["value"],
        "period": period,
        "fit": state(analysis, f"instantaneous rate at {at}", failures.rate(period, screened) / FIT, "FIT")["value"],
        "mean_fit": state(analysis, f"mean rate over {at}", failed / period / FIT, "FIT")["value"],
        "ppm": state(analysis, f"failed within {at}", failed * 1e6, "ppm")["value"],
    }
    if failures.shape >= 1:
        analysis.warnings.append("The shape is not below 1, so these are no early failures and burn-in does not help.")


def _state_burn_ins(
    analysis: Analysis, failures: EarlyFailures, options: BurnInOptions, period: float, screened: float, af: float
) -> None:
    """On the reference area, then on each of the others."""
    target = options.target
    assert target is not None
    reference = above_zero("--reference-area", options.reference_area or "1 mm2", "area")
    ratios = {text: above_zero("--area", text, "area") / reference for text in options.areas}

    def state_burn_in(label: str, ratio: float) -> float | None:
        hours = _burn_in_for(failures.on_area(ratio), target, period, screened, af)
        state(analysis, label, math.inf if hours is None else hours, "h")
        return hours

    on_reference = state_burn_in(f"burn-in for {target}", 1.0)
    on_others = {text: state_burn_in(f"burn-in for {target} on {text}", ratio) for text, ratio in ratios.items()}
    analysis.fields["burn_in"] = on_reference
    analysis.fields["areas"] = [
        {"area": ratios[text] * reference, "burn_in": finite(hours)} for text, hours in on_others.items()
    ]
    if None in (on_reference, *on_others.values()):
        analysis.fitted = False
        analysis.notes.append("No burn-in reaches the target.")


def _rule(failures: EarlyFailures, options: BurnInOptions, screened: float, period: float) -> dict[str, str]:
    rule = {
        "shape": f"{failures.shape:.9g}",
        "log10_scale": f"{failures.log_scale / math.log(10):.9g}",
        "screened": f"{screened:g} h",
        "period": f"{period:g} h",
    }
    given = {"af": options.af, "target": options.target, "reference_area": options.reference_area}
    return rule | {key: value for key, value in given.items() if value}


def analyse_burn_in(table: Measurements | None, options: BurnInOptions) -> Analysis:
    _check(table, options)
    analysis = Analysis("Burn-in", table.name if table else "the parameters given")
    stages = _stages(table) if table else None
    if stages:
        analysis.fields["stages"] = stages.failed.size
        last = show(100 * float(stages.failed[-1]), "%")
        analysis.sample = f"Read {counted(stages.failed.size, 'stage')}, with {last} failed by the last."
    if stages is None or stages.failed.size < 3:
        analysis.does_not_use("bounds need a table of three stages or more", "--confidence")
    if stages is None:
        shape = Estimate(above_zero("--shape", options.shape or ""), None, None)
        failures = EarlyFailures(shape.value, math.log(above_zero("--scale", options.scale or "", "time", "h")))
    elif fitted := _fit(analysis, stages, options.confidence):
        failures, shape = fitted
    else:
        analysis.does_not_use("there is no fit", *_APPLIED_TO_A_FIT)
        return analysis
    af = above_zero("--af", options.af or "1")
    period = above_zero("--at", options.period, "time", "h")
    before = measured("--screened", options.screened, "time", "h")
    screened = before + measured("--burn-in", options.burn_in or "0", "time", "h") * af
    _state_failures(analysis, failures, shape, screened, period)
    if options.target:
        _state_burn_ins(analysis, failures, options, period, before, af)
    analysis.rules = {"burn_in": _rule(failures, options, before, period)}
    analysis.draw = lambda: _plots(failures, stages, screened, period)
    return analysis
