"""One fitted life distribution, and how it is stated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from qualplan.analysis.cell_tests import compare_cells
from qualplan.analysis.cells import Cell, describe_cells, state_cells
from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import FittedLife, LifeOptions, fit_life
from qualplan.analysis.outcomes import state, state_at, state_convergence, warn_if_few
from qualplan.analysis.stress_models import StressModel, ranged
from qualplan.calculators import acceleration
from qualplan.schema.analysis import Analysis
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.ranks import rank_regression


@dataclass
class Outcome:
    table: LifeTable
    model: StressModel
    options: LifeOptions
    curve: LifeCurve
    parameters: dict[str, Estimate]
    statement: FittedLife | None = None  # None after rank regression
    levels: dict[str, float] = field(default_factory=dict)  # of the stresses at which the curve is stated
    cells: list[Cell] = field(default_factory=list)

    def failed(self, time: float) -> Estimate:
        if time == 0 and self.curve.distribution.logarithmic:
            return Estimate(0.0, 0.0, 0.0)
        if self.statement:
            return self.statement.failed(time, self.statement.reference)
        return Estimate(self.curve.failed(time), None, None)

    def life(self, fraction: float) -> Estimate:
        if self.statement:
            return self.statement.life(fraction, self.statement.reference)
        return Estimate(self.curve.time_at(fraction), None, None)

    @property
    def constants(self) -> list[Estimate]:
        return [self.parameters[coefficient.key] for coefficient in self.model.coefficients]

    @property
    def mechanism(self) -> dict[str, Any]:
        """As a project holds it."""
        kind = self.options.distribution
        rule: dict[str, Any] = {}
        if kind.extreme:
            rule["weibull_shape"] = ranged(self.parameters["shape"])
        elif kind.logarithmic:
            rule["lognormal_sigma"] = ranged(self.parameters["sigma"])
        if self.model.names:
            rule |= {"acts": self.model.acts, "acceleration": self.model.terms(self.constants)}
        return rule


def fit_outcome(
    table: LifeTable, model: StressModel, options: LifeOptions, levels: dict[str, float] | None = None
) -> Outcome:
    """Stated at the levels given, else at those of --use, else at the mildest cell."""
    kind = options.distribution
    if options.by_ranks:
        mu, sigma = rank_regression(table.data, kind)
        values = {"shape": 1 / sigma, "scale": math.exp(mu)} if kind.extreme else {"mu": mu, "sigma": sigma}
        parameters = {name: Estimate(value, None, None) for name, value in values.items()}
        return Outcome(table, model, options, LifeCurve(kind, mu, sigma), parameters)
    statement = FittedLife(options, fit_life(table.data, options), np.empty(0))
    if levels is None and options.use:
        levels = model.typed_levels("--use", options.use)
    if levels is None:
        levels = max(table.cells, key=lambda cell: statement.curve(model.covariates(cell)).mu)
    statement.reference = model.covariates(levels)
    curve = statement.curve(statement.reference)
    cells = describe_cells(table, model, statement) if model.names else []
    return Outcome(table, model, options, curve, statement.parameters(model), statement, levels, cells)


def _pattern(outcome: Outcome) -> tuple[str, str]:
    if outcome.options.sigma:
        return "assumed", "The shape is assumed, so the fit does not show whether the hazard rises or falls."
    shape = outcome.parameters.get("shape")
    if shape is None:
        if outcome.curve.distribution.name == "normal":
            return "wear-out", "A normal hazard always rises; fit a Weibull to see whether the data show wear-out."
        return "mixed", "A lognormal hazard rises and then falls; fit a Weibull to tell early failure from wear-out."
    if shape.low is None and shape.high is None:
        low = high = shape.value
    else:
        low = shape.low or 0
        high = shape.high or math.inf
    if high < 1:
        return "early", "The shape is below 1, so the hazard falls: early failures."
    if low > 1:
        return "wear-out", "The shape is above 1, so the hazard rises: wear-out."
    return "random", "The shape is not shown to differ from 1: random failures cannot be ruled out."


def failed_in_mission(outcome: Outcome) -> tuple[float, Estimate]:
    """The mission as time at one stress, and what fails in it. Its slope in each constant goes into the bounds."""
    model = outcome.model
    options = outcome.options
    statement = outcome.statement
    assert statement is not None
    constants = np.array([constant.value for constant in outcome.constants])

    def log_time(values: Sequence[float]) -> float:
        typed = [
            f"{coefficient.key}={value!r} {model.unit(coefficient)}"
            for coefficient, value in zip(model.coefficients, values, strict=True)
        ]
        stress = [f"stress={model.stress}"] if model.stress in model.stresses and "black" not in model.names else []
        test = [f"{name}={outcome.levels[name]!r} {model.units[name]}" for name in model.stresses]
        setup = acceleration.Setup("+".join(model.names), typed + stress, test, rules=options.rules, acts=model.acts)
        mission = acceleration.mission(setup, options.application, [], None, None)
        return math.log(mission.fields["effective_time"]["value"])

    centre = log_time(constants.tolist())
    slopes = np.array(
        [(log_time((constants + 1e-4 * step).tolist()) - centre) / 1e-4 for step in np.eye(constants.size)]
    )
    failed = statement.failed(math.exp(centre - float(slopes @ constants)), statement.reference - slopes)
    return math.exp(centre), failed


def state_mission(analysis: Analysis, name: str, equivalent_time: float | None, failed: Estimate) -> None:
    analysis.fields["application"] = {
        "name": name,
        "equivalent_time": equivalent_time,
        "failed": state(analysis, f"failed by the end of {name}", failed, "%"),
    }


def _state_method(analysis: Analysis, outcome: Outcome) -> None:
    data = outcome.table.data
    if outcome.statement:
        state_convergence(analysis, outcome.statement.fit, data, outcome.options.confidence)
        return
    analysis.fields["log_likelihood"] = outcome.curve.log_likelihood(data)
    analysis.notes.append("Rank regression of time on median rank. It gives no bounds; maximum likelihood does.")
    analysis.does_not_use("rank regression gives no bounds", "--confidence")
    warn_if_few(analysis, data)


def _state_parameters(analysis: Analysis, outcome: Outcome) -> None:
    model = outcome.model
    units = {"scale": outcome.table.unit, "location": outcome.table.unit, "defective_fraction": "%"}
    units |= {coefficient.key: model.unit(coefficient) for coefficient in model.coefficients}
    labels = {"shape": "shape, assumed"} if outcome.options.sigma else {}
    analysis.fields["parameters"] = {
        name: state(analysis, labels.get(name, name), estimate, units.get(name, ""))
        for name, estimate in outcome.parameters.items()
    }


def _state_curve(analysis: Analysis, outcome: Outcome, time: float) -> None:
    fields = analysis.fields
    curve = outcome.curve
    unit = outcome.table.unit
    fraction = outcome.options.fraction
    percent = f"{fraction * 100:g} %"
    if fraction < curve.defective:
        fields["life"] = {"fraction": fraction, **state(analysis, f"life at {percent}", outcome.life(fraction), unit)}
    else:
        analysis.notes.append(f"There is no life at {percent}: fewer units than that are defective.")
    if curve.defective < 1:
        left = curve.time_at(curve.defective - fraction) if fraction < curve.defective else 0.0
        fields["burn_in"] = state(analysis, f"burn-in that leaves {percent} defective", left, unit)["value"]
    state_at(analysis, time, unit, outcome.failed(time), curve.hazard(time))
    label = "MTTF of the defective units" if curve.defective < 1 else "MTTF"
    fields["mttf"] = state(analysis, label, curve.mean(), unit)["value"]


def _state_model(analysis: Analysis, outcome: Outcome) -> None:
    assert outcome.statement is not None
    options = outcome.options
    state_cells(analysis, outcome.cells, outcome.model, outcome.table.unit)
    if options.defective:
        analysis.notes.append("With a defective fraction, the model is not tested against the cells.")
    else:
        compare_cells(analysis, outcome.table, outcome.statement.fit.best.value, options)
    if options.application:
        state_mission(analysis, options.application, *failed_in_mission(outcome))


def state_outcome(analysis: Analysis, outcome: Outcome, time: float) -> None:
    _state_method(analysis, outcome)
    _state_parameters(analysis, outcome)
    _state_curve(analysis, outcome, time)
    analysis.fields["pattern"], words = _pattern(outcome)
    analysis.notes.append(words)
    if outcome.options.defective and outcome.curve.defective == 1:
        analysis.warnings.append(
            "The likelihood is largest with every unit defective: the data show no defective fraction."
        )
    if outcome.model.names:
        _state_model(analysis, outcome)
