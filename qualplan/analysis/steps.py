"""`analyze steps`: cumulative exposure (Nelson; Hirler and others, 2017). Failed = F(sum of t / scale)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qualplan.analysis.life_data import read_life
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.analysis.outcomes import refuse_fit, state, state_convergence
from qualplan.analysis.stress_models import StressModel, ranged
from qualplan.calculators.answer import above_zero, option, refuse
from qualplan.reading.command_line import assignments
from qualplan.reading.measurements import Measurements, parse_stress
from qualplan.schema.analysis import Analysis, Plot, Series
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate, Fit, inverse_sigma, life_at
from qualplan.statistics.likelihood import Array, LifeData, Likelihood, NoMaximum
from qualplan.statistics.ranks import plotting_positions
from qualplan.units import parse_any

_SLICES_OF_A_RAMP = 2000
_WIDEST_LOG_FACTOR = 40  # between the mildest and the harshest step, in the search for a constant


class Profile:
    """Each step is `duration=100h,temperature=125C`; `temperature=100C..200C` is a ramp."""

    def __init__(self, steps: Sequence[str], model: StressModel, use: Sequence[str]) -> None:
        hours: list[float] = []
        levels: list[dict[str, float]] = []
        self.ends: list[float] = []
        for step in (assignments("--step", [text]) for text in steps):
            if step.keys() != {"duration", *model.stresses}:
                raise refuse(
                    f"each --step gives duration and {' and '.join(model.stresses)}",
                    "write duration=100h,temperature=125C",
                )
            with option("--step"):
                ends = {
                    name: [model.level(name, parse_stress(name, end)) for end in step[name].split("..", 1)]
                    for name in model.stresses
                }
            slices = _SLICES_OF_A_RAMP if any(len(pair) > 1 for pair in ends.values()) else 1
            hours += [above_zero("--step", step["duration"], "time") / slices] * slices
            levels += [
                {name: pair[0] + (pair[-1] - pair[0]) * (n + 0.5) / slices for name, pair in ends.items()}
                for n in range(slices)
            ]
            self.ends.append(math.fsum(hours))
        self.reference = model.typed_levels("--use", use) if use else levels[0]
        self.edges = np.concatenate([[0.0], np.cumsum(hours)])
        self.covariates = np.array([model.covariates(one) for one in levels]) - model.covariates(self.reference)

    def log_factors(self, constants: Sequence[float]) -> Array:
        return np.asarray(np.clip(-self.covariates @ np.array(constants), -200, 200))

    def exposure(self, constants: Sequence[float], time: Array) -> Array:
        """As hours at the reference."""
        worth = np.concatenate([[0.0], np.cumsum(np.diff(self.edges) * np.exp(self.log_factors(constants)))])
        return np.asarray(np.interp(time, self.edges, worth))

    def likelihood(self, constant: float, data: LifeData, options: LifeOptions) -> Likelihood:
        moved = replace(data, time=self.exposure([constant], data.time), since=self.exposure([constant], data.since))
        likelihood, exact = (
            Likelihood(moved, options.distribution, sigma=options.sigma),
            data.failed & ~(moved.since < moved.time),
        )
        step = np.clip(np.searchsorted(self.edges, data.time[exact]) - 1, 0, self.edges.size - 2)
        likelihood.constant += float(data.count[exact] @ self.log_factors([constant])[step])  # a density in test time
        return likelihood


def _fit(
    analysis: Analysis, data: LifeData, profile: Profile, model: StressModel, options: LifeOptions
) -> tuple[LifeCurve, list[float]]:
    if not data.failures or not np.ptp(profile.covariates):
        raise NoMaximum("the stress never changes" if data.failures else "there are no failures")
    widest = _WIDEST_LOG_FACTOR / float(np.ptp(profile.covariates))
    fit = Fit(
        lambda constant: profile.likelihood(constant, data, options),
        options.confidence,
        np.linspace(-widest / 8, widest, 55).tolist(),
    )
    (coefficient,) = model.coefficients
    constant = Estimate(fit.outer, *(None if limit in (-widest / 8, widest) else limit for limit in fit.outer_limits))
    shape, scale = (
        fit.estimate(lambda one, _: inverse_sigma(one)),
        fit.estimate(lambda one, _: life_at(one, np.empty(0), 0)),
    )
    sigma = Estimate(1 / shape.value, *(1 / one if one else None for one in (shape.high, shape.low)))
    extreme = options.distribution.extreme
    found = {"shape": (shape, ""), "scale": (scale, "h")} if extreme else {"sigma": (sigma, ""), "median": (scale, "h")}
    found[coefficient.key] = (constant, model.unit(coefficient))
    analysis.fields["parameters"] = {name: state(analysis, name, *pair) for name, pair in found.items()}
    state_convergence(analysis, fit, data, options.confidence)
    spread = {"weibull_shape": ranged(shape)} if extreme else {"lognormal_sigma": ranged(sigma)}
    analysis.rules = {"mechanisms": {"acts": model.acts, "acceleration": model.terms([constant]), **spread}}
    return LifeCurve(options.distribution, math.log(scale.value), sigma.value), [constant.value]


def _given(
    model: StressModel, options: LifeOptions, constants: Sequence[str], scale: str | None, sigma: str | None
) -> tuple[LifeCurve, list[float]]:
    typed, spread = assignments("--set", constants), above_zero("--sigma", sigma) if sigma else options.sigma
    if typed.keys() != {one.key for one in model.coefficients} or not scale or not spread:
        keys = " and ".join(one.key for one in model.coefficients)
        raise refuse(f"without data, give --set {keys}, --scale, and --shape or --sigma", "or give a table to fit")
    with option("--set"):
        values = [parse_any(typed[one.key]) for one in model.coefficients]
    for one, value in zip(model.coefficients, values, strict=True):
        if value.unit != model.unit(one):
            raise refuse(f"{one.key} is {value}", f"give it in '{model.unit(one)}'")
    return LifeCurve(options.distribution, math.log(above_zero("--scale", scale, "time")), spread), [
        one.value for one in values
    ]


def analyse_steps(
    table: Measurements | None,
    steps: Sequence[str],
    model: StressModel,
    options: LifeOptions,
    constants: Sequence[str],
    scale: str | None,
    sigma: str | None,
) -> Analysis:
    if not options.distribution.logarithmic or (table and len(model.coefficients) != 1):
        raise refuse(
            "steps take a Weibull, exponential or lognormal life, and a fit finds one constant", "choose such a model"
        )
    analysis, profile, data = (
        Analysis("Stepped stress", table.name if table else "the parameters given"),
        Profile(steps, model, options.use),
        None,
    )
    if table:
        life = read_life(table, StressModel(None))
        if life.unit != "h" or life.data.time.max() > profile.ends[-1] * (1 + 1e-9):
            raise refuse(
                f"the times must be hours within the {profile.ends[-1]:g} h of the steps",
                "check the unit, or add steps",
            )
        try:
            (curve, values), data = _fit(analysis, life.data, profile, model, options), life.data
        except NoMaximum as refusal:
            return refuse_fit(
                analysis, str(refusal), life.data, "h", options.shape, options.confidence, options.fraction
            )
    else:
        curve, values = _given(model, options, constants, scale, sigma)

    def failed(times: list[float]) -> list[float]:
        return [curve.failed(one) for one in profile.exposure(values, np.array(times)).tolist()]

    after = zip(
        profile.ends, profile.exposure(values, np.array(profile.ends)).tolist(), failed(profile.ends), strict=True
    )
    analysis.fields["steps"] = [
        {"end": end, "effective_time": worth, "failed": state(analysis, f"failed by {end:g} h", fraction, "%")["value"]}
        for end, worth, fraction in after
    ]
    analysis.fields |= {"failed": analysis.fields["steps"][-1]["failed"], "reference": profile.reference}
    analysis.notes.append(f"The scale and the effective times are at {model.in_words(profile.reference)}.")
    times = np.linspace(0, profile.ends[-1], 400).tolist()
    series = [Series("line", times, [100 * one for one in failed(times)], "cumulative exposure")]
    if data:
        time, fraction = plotting_positions(data)
        series.append(
            Series(
                "points",
                time[:: 1 + time.size // 500].tolist(),
                (100 * fraction[:: 1 + time.size // 500]).tolist(),
                "failures",
            )
        )
    analysis.draw = lambda: [Plot("Failed fraction", "hours in test", "failed, %", series)]
    return analysis
