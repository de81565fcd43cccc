"""`analyze burn-in`: JEITA EDR-4704A, 2.4.3 to 2.4.5 and 4.2."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import stdtrit

from qualplan.analysis.outcomes import finite, state
from qualplan.calculators.answer import above_zero, measured, probability, refuse
from qualplan.reading.measurements import Measurements
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.schema.fields import parse_probability, positive
from qualplan.statistics.burn_in import EarlyFailures, screening_needed
from qualplan.statistics.failure_rates import FIT
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import DISTRIBUTIONS, Array
from qualplan.units import parse, show

COLUMNS = ("stage", "time", "af", "field_time", "failed")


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


def _stages(table: Measurements) -> tuple[Array, Array]:
    """Cumulative hours in the field, and the cumulative failed fraction."""
    by_stage = "field_time" not in table.columns
    table.require("failed", *(["time", "af"] if by_stage else []))
    failed = table.read("failed", parse_probability)
    hours = table.read("time" if by_stage else "field_time", lambda text: positive(parse(text, "time")))
    factors = table.read("af", lambda text: positive(parse(text, "number"))) if by_stage else []
    table.problems.stop_if_any()
    field = np.cumsum(np.multiply(hours, factors)) if by_stage else np.array(hours)
    table.refuse("failed", [False, *(np.diff(failed) < 0)], "the fraction falls", "give the cumulative fraction")
    if not by_stage:
        table.refuse("field_time", [False, *(np.diff(field) <= 0)], "time does not advance", "give the cumulative time")
    table.problems.stop_if_any()
    return field, np.array(failed)


def _fit(analysis: Analysis, field: Array, failed: Array, confidence: float) -> tuple[EarlyFailures, Estimate] | None:
    x, y = np.log(field), DISTRIBUTIONS["weibull"].quantile(failed)
    if not np.ptp(y):
        analysis.fitted, analysis.fields = False, {"reason": "a line needs two stages with different failed fractions"}
        analysis.notes.append(f"No fit: {analysis.fields['reason']}. Give --shape and --scale instead.")
        return None
    shape, intercept = map(float, np.polyfit(x, y, 1))
    estimate = Estimate(shape, None, None)
    if x.size > 2:
        error = math.sqrt(np.sum((y - shape * x - intercept) ** 2) / (x.size - 2) / np.sum((x - x.mean()) ** 2))
        margin = float(stdtrit(x.size - 2, (1 + confidence) / 2)) * error
        estimate = Estimate(shape, shape - margin, shape + margin)
    analysis.notes.append(
        "Least squares of ln(−ln(1 − F)) on ln(cumulative field time). The points are cumulative and so not "
        "independent: "
        f"the two-sided {confidence * 100:g} % bounds show their scatter, and understate the uncertainty."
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


def _plots(failures: EarlyFailures, stages: tuple[Array, Array] | None, screened: float, period: float) -> list[Plot]:
    hours = np.geomspace(period / 1000, period * 100, 80).tolist()
    series = [
        Series("line", hours, [failures.rate(one, screened) / FIT for one in hours], "instantaneous"),
        Series("line", hours, [failures.failed(one, screened) / one / FIT for one in hours], "mean", 1),
    ]
    plots = [Plot("Failure rate after screening", "hours in the field", "FIT", series, True, True)]
    if stages:
        field, z = stages[0].tolist(), DISTRIBUTIONS["weibull"].quantile(stages[1]).tolist()
        line = [failures.shape * (math.log(one) - failures.log_scale) for one in field]
        ticks = {
            at: f"{DISTRIBUTIONS['weibull'].failed(at) * 100:.3g}" for at in np.linspace(min(z), max(z), 6).tolist()
        }
        points = [Series("points", field, z, "stages"), Series("line", field, line)]
        plots.insert(
            0, Plot("Weibull plot", "cumulative hours in the field", "failed, %", points, log_x=True, y_ticks=ticks)
        )
    return plots


def analyse_burn_in(table: Measurements | None, options: BurnInOptions) -> Analysis:
    if bool(table) == bool(options.shape or options.scale) or bool(options.shape) != bool(options.scale):
        raise refuse(
            "give either a table of stages, or --shape and --scale", "for example --shape 0.03 --scale 4.86e53h"
        )
    if (options.burn_in or options.target) and not options.af:
        raise refuse("a burn-in needs its acceleration factor", "give --af; `qualplan calc af` works it out")
    if options.areas and not (options.reference_area and options.target):
        raise refuse("--area needs --reference-area and --target", "give the area that the data are of")
    analysis, stages = (
        Analysis("Burn-in", table.name if table else "the parameters given"),
        _stages(table) if table else None,
    )
    if stages is None:
        shape = Estimate(above_zero("--shape", options.shape or ""), None, None)
        failures = EarlyFailures(shape.value, math.log(above_zero("--scale", options.scale or "", "time", "h")))
    elif fitted := _fit(analysis, *stages, options.confidence):
        failures, shape = fitted
    else:
        return analysis
    af, period = above_zero("--af", options.af or "1"), above_zero("--at", options.period, "time", "h")
    before = measured("--screened", options.screened, "time", "h")
    screened = before + measured("--burn-in", options.burn_in or "0", "time", "h") * af
    scale, failed = (
        math.exp(failures.log_scale) if failures.log_scale < 700 else math.inf,
        failures.failed(period, screened),
    )
    at = f"{show(period, 'h')}"
    analysis.fields = {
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
    if options.target:
        reference = above_zero("--reference-area", options.reference_area or "1 mm2", "area")
        ratios = {"": 1.0} | {f" on {text}": above_zero("--area", text, "area") / reference for text in options.areas}
        found = {
            words: _burn_in_for(failures.on_area(ratio), options.target, period, before, af)
            for words, ratio in ratios.items()
        }
        for words, hours in found.items():
            state(analysis, f"burn-in for {options.target}{words}", math.inf if hours is None else hours, "h")
        analysis.fields["burn_in"] = found.pop("")
        analysis.fields["areas"] = [
            {"area": ratios[words] * reference, "burn_in": finite(hours)} for words, hours in found.items()
        ]
        if None in (analysis.fields["burn_in"], *found.values()):
            analysis.fitted = False
            analysis.notes.append("No burn-in reaches the target.")
    rule = {
        "shape": f"{failures.shape:.9g}",
        "log10_scale": f"{analysis.fields['log10_scale']:.9g}",
        "screened": f"{before:g} h",
        "period": f"{period:g} h",
    }
    given = {"af": options.af, "target": options.target, "reference_area": options.reference_area}
    analysis.rules = {"burn_in": rule | {key: value for key, value in given.items() if value}}
    analysis.draw = lambda: _plots(failures, stages, screened, period)
    return analysis
