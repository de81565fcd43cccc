"""`analyze steps`: cumulative exposure (Nelson; Hirler and others, 2017). Failed = F(sum of t / scale)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qualplan.analysis.life_data import read_life
from qualplan.analysis.life_fitting import LifeOptions, sigma_of
from qualplan.analysis.outcomes import refuse_fit, state, state_convergence, state_sample, warn_of_centuries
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
        self.covariates = np.array([model.covariates(level) for level in levels]) - model.covariates(self.reference)

    def log_factors(self, constants: Sequence[float]) -> Array:
        return np.asarray(np.clip(-self.covariates @ np.array(constants), -200, 200))

    def exposure(self, constants: Sequence[float], time: Array) -> Array:
        """As hours at the reference."""
        worth = np.concatenate([[0.0], np.cumsum(np.diff(self.edges) * np.exp(self.log_factors(constants)))])
        return np.asarray(np.interp(time, self.edges, worth))

    def likelihood(self, constant: float, data: LifeData, options: LifeOptions) -> Likelihood:
        moved = replace(data, time=self.exposure([constant], data.time), since=self.exposure([constant], data.since))
        likelihood = Likelihood(moved, options.distribution, sigma=options.sigma)
        exact = data.failed & ~(moved.since < moved.time)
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
    shape = fit.estimate(lambda likelihood, _: inverse_sigma(likelihood))
    scale = fit.estimate(lambda likelihood, _: life_at(likelihood, np.empty(0), 0))
    sigma = sigma_of(shape)
    if options.distribution.extreme:
        parameters = {"shape": state(analysis, "shape", shape), "scale": state(analysis, "scale", scale, "h")}
        spread = {"weibull_shape": ranged(shape)}
    else:
        parameters = {"sigma": state(analysis, "sigma", sigma), "median": state(analysis, "median", scale, "h")}
        spread = {"lognormal_sigma": ranged(sigma)}
    parameters[coefficient.key] = state(analysis, coefficient.key, constant, model.unit(coefficient))
    analysis.fields["parameters"] = parameters
    state_convergence(analysis, fit, data, options.confidence)
    warn_of_centuries(analysis, {"Scale" if options.distribution.extreme else "Median": scale.value})
    analysis.rules = {"mechanisms": {"acts": model.acts, "acceleration": model.terms([constant]), **spread}}
    return LifeCurve(options.distribution, math.log(scale.value), sigma.value), [constant.value]


def _given(
    model: StressModel, options: LifeOptions, constants: Sequence[str], scale: str | None, sigma: str | None
) -> tuple[LifeCurve, list[float]]:
    typed = assignments("--set", constants)
    spread = above_zero("--sigma", sigma) if sigma else options.sigma
    keys = [coefficient.key for coefficient in model.coefficients]
    if typed.keys() != set(keys) or not scale or not spread:
        cause = f"without data, give --set {' and '.join(keys)}, --scale, and --shape or --sigma"
        raise refuse(cause, "or give a table to fit")
    with option("--set"):
        quantities = [parse_any(typed[key]) for key in keys]
    for coefficient, quantity in zip(model.coefficients, quantities, strict=True):
        if quantity.unit != model.unit(coefficient):
            raise refuse(f"{coefficient.key} is {quantity}", f"give it in '{model.unit(coefficient)}'")
    curve = LifeCurve(options.distribution, math.log(above_zero("--scale", scale, "time")), spread)
    return curve, [quantity.value for quantity in quantities]


def _read_data(table: Measurements, profile: Profile) -> LifeData:
    life = read_life(table, StressModel(None))
    if life.unit != "h" or life.data.time.max() > profile.ends[-1] * (1 + 1e-9):
        cause = f"the times must be hours within the {profile.ends[-1]:g} h of the steps"
        raise refuse(cause, "check the unit, or add steps")
    return life.data


def _state_steps(analysis: Analysis, profile: Profile, curve: LifeCurve, constants: list[float]) -> None:
    effective_times = profile.exposure(constants, np.array(profile.ends)).tolist()
    steps = []
    for end, effective_time in zip(profile.ends, effective_times, strict=True):
        failed = state(analysis, f"failed by {end:g} h", curve.failed(effective_time), "%")["value"]
        steps.append({"end": end, "effective_time": effective_time, "failed": failed})
    analysis.fields |= {"steps": steps, "failed": steps[-1]["failed"], "reference": profile.reference}


def _plot(profile: Profile, curve: LifeCurve, constants: list[float], data: LifeData | None) -> Plot:
    times = np.linspace(0, profile.ends[-1], 400)
    percents = [100 * curve.failed(exposure) for exposure in profile.exposure(constants, times).tolist()]
    series = [Series("line", times.tolist(), percents, "cumulative exposure")]
    if data:
        time, fraction = plotting_positions(data)
        step = 1 + time.size // 500
        series.append(Series("points", time[::step].tolist(), (100 * fraction[::step]).tolist(), "failures"))
    return Plot("Failed fraction", "hours in test", "failed, %", series)


def _list_unused_options(
    analysis: Analysis, model: StressModel, options: LifeOptions, has_data: bool, has_sigma: bool
) -> None:
    kind = options.distribution.name
    if not model.reads_stress_option:
        analysis.does_not_use("it names the stress of a power or exponential --model", "--stress")
    if has_data:
        analysis.does_not_use("with data, that value is fitted", "--set", "--scale")
        analysis.does_not_use("with data, it only chooses a lognormal, whose sigma is fitted", "--sigma")
    else:
        analysis.does_not_use("without data there are no bounds", "--confidence")
    if kind == "exponential" or (has_sigma and not has_data):
        analysis.does_not_use(f"the life is {kind}", "--shape")
    elif kind == "lognormal" and options.shape:
        analysis.warnings.append(
            f"A lognormal has no shape: --shape is taken as 1/sigma, so sigma is {options.sigma:g}."
        )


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
    analysis = Analysis("Stepped stress", table.name if table else "the parameters given")
    profile = Profile(steps, model, options.use)
    data = _read_data(table, profile) if table else None
    _list_unused_options(analysis, model, options, bool(table), bool(sigma))
    if data:
        state_sample(analysis, data)
        try:
            curve, values = _fit(analysis, data, profile, model, options)
        except NoMaximum as refusal:
            refuse_fit(analysis, str(refusal), data, "h", options)
            return analysis
    else:
        curve, values = _given(model, options, constants, scale, sigma)
    _state_steps(analysis, profile, curve, values)
    analysis.notes.append(f"The scale and the effective times are at {model.in_words(profile.reference)}.")
    plot = _plot(profile, curve, values, data)
    analysis.draw = lambda: [plot]
    return analysis
