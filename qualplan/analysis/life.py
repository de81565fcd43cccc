"""`analyze life`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qualplan.analysis.cell_tests import compare_cells
from qualplan.analysis.life_data import COLUMNS, LifeTable, length, read_life
from qualplan.analysis.life_fitting import FittedLife, LifeOptions, fit_life
from qualplan.analysis.life_plots import PlottedCell, arrhenius_plot, hazard_plot, probability_plot
from qualplan.analysis.outcomes import refuse_fit, state, state_convergence, warn_if_few
from qualplan.analysis.stress_models import StressModel, ranged
from qualplan.calculators import acceleration
from qualplan.calculators.answer import option, refuse
from qualplan.reading.measurements import Measurements
from qualplan.schema.analysis import Analysis, Plot
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Distribution, LifeData, NoMaximum
from qualplan.statistics.ranks import rank_regression
from qualplan.units import show


def _pattern(curve: LifeCurve, shape: Estimate | None) -> tuple[str, str]:
    if shape is None:
        if curve.distribution.name == "normal":
            return "wear-out", "The hazard rises: wear-out."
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


def _project(
    analysis: Analysis, statement: FittedLife, model: StressModel, constants: list[float], levels: dict[str, float]
) -> None:
    """The mission as time at one stress. Its slope in each constant lets the bounds allow for that constant."""
    options = statement.options

    def log_time(values: Sequence[float]) -> float:
        typed = [
            f"{coefficient.key}={value!r} {model.unit(coefficient)}"
            for coefficient, value in zip(model.coefficients, values, strict=True)
        ]
        stress = [f"stress={model.stress}"] if model.stress in model.stresses and "black" not in model.names else []
        test = [f"{name}={levels[name]!r} {model.units[name]}" for name in model.stresses]
        setup = acceleration.Setup("+".join(model.names), typed + stress, test, rules=options.rules, acts=model.acts)
        mission = acceleration.mission(setup, options.application, [], None, None)
        return math.log(mission.fields["effective_time"]["value"])

    centre = log_time(constants)
    slopes = np.array(
        [(log_time((np.array(constants) + 1e-4 * step).tolist()) - centre) / 1e-4 for step in np.eye(len(constants))]
    )
    failed = statement.failed(math.exp(centre - float(slopes @ constants)), statement.reference - slopes)
    analysis.fields["application"] = {
        "name": options.application,
        "equivalent_time": math.exp(centre),
        "failed": state(analysis, f"failed by the end of {options.application}", failed, "%"),
    }


def _state_curve(
    analysis: Analysis, curve: LifeCurve, options: LifeOptions, unit: str, time: float, statement: FittedLife | None
) -> None:
    fields = analysis.fields
    percent = f"{options.fraction * 100:g} %"
    if options.fraction < curve.defective:
        life = statement.life(options.fraction, statement.reference) if statement else curve.time_at(options.fraction)
        fields["life"] = {"fraction": options.fraction, **state(analysis, f"life at {percent}", life, unit)}
    if curve.defective < 1:
        left = curve.time_at(curve.defective - options.fraction) if options.fraction < curve.defective else 0.0
        fields["burn_in"] = state(analysis, f"burn-in that leaves {percent} defective", left, unit)["value"]
    failed = statement.failed(time, statement.reference) if statement else Estimate(curve.failed(time), None, None)
    reliable = Estimate(
        1 - failed.value, *(None if limit is None else 1 - limit for limit in (failed.high, failed.low))
    )
    at = f"at {show(time, unit)}"
    fields["at"] = {
        "time": time,
        "failed": state(analysis, f"F {at}", failed, "%"),
        "reliability": state(analysis, f"R {at}", reliable, "%"),
        "hazard": state(analysis, f"hazard {at}", curve.hazard(time), f"/{unit}" if unit else "")["value"],
    }
    label = "MTTF of the defective units" if curve.defective < 1 else "MTTF"
    fields["mttf"] = state(analysis, label, curve.mean(), unit)["value"]


def _check(options: LifeOptions, model: StressModel) -> None:
    kind = options.distribution
    extras = options.location or options.defective
    conflicts = {
        "--location and --shape are for a Weibull": (options.location or options.shape) and kind.name != "weibull",
        "--location goes with neither --defective-fraction nor --model": options.location
        and (options.defective or model.names),
        "rank regression fits a plain distribution": options.by_ranks and (extras or model.names or options.shape),
        "an acceleration model scales time, which a normal distribution does not": model.names and not kind.logarithmic,
        "--use and --application need --model": (options.use or options.application) and not model.names,
    }
    for cause, applies in conflicts.items():
        if applies:
            raise refuse(cause, "leave one of them out")


def _time_asked(options: LifeOptions, table: LifeTable) -> float:
    if not options.at:
        return float(table.data.time.max())
    with option("--at"):
        time = length(options.at, table.unit)
    if time.unit != table.unit or not time.value:
        raise refuse("--at is not a time in the data's unit", f"give it above zero, in {table.unit or 'bare numbers'}")
    return time.value


def _note_unused_columns(analysis: Analysis, source: Measurements, model: StressModel) -> None:
    if source.ignored:
        analysis.notes.append(f"Columns ignored: {', '.join(source.ignored)}.")
    for name, column in source.columns.items():
        if name not in (*COLUMNS, *model.stresses) and len({row[column.index] for row in source.table.rows}) > 1:
            analysis.warnings.append(
                f"The {name} varies and is not in the model, so different stresses are pooled. See --model."
            )


@dataclass(frozen=True)
class _Outcome:
    curve: LifeCurve
    parameters: dict[str, Estimate]
    statement: FittedLife | None  # None after rank regression
    levels: dict[str, float]  # of the stresses at which the curve is stated


def _by_ranks(analysis: Analysis, data: LifeData, kind: Distribution) -> _Outcome:
    mu, sigma = rank_regression(data, kind)
    curve = LifeCurve(kind, mu, sigma)
    values = {"shape": 1 / sigma, "scale": math.exp(mu)} if kind.extreme else {"mu": mu, "sigma": sigma}
    analysis.fields["log_likelihood"] = curve.log_likelihood(data)
    analysis.notes.append("Rank regression of time on median rank. It gives no bounds; maximum likelihood does.")
    warn_if_few(analysis, data)
    return _Outcome(curve, {name: Estimate(value, None, None) for name, value in values.items()}, None, {})


def _by_likelihood(analysis: Analysis, table: LifeTable, model: StressModel, options: LifeOptions) -> _Outcome:
    fit = fit_life(table.data, options)
    statement = FittedLife(options, fit, np.empty(0))
    mildest = max(table.cells, key=lambda levels: statement.curve(model.covariates(levels)).mu)
    levels = model.typed_levels("--use", options.use) if options.use else mildest
    statement.reference = model.covariates(levels)
    outcome = _Outcome(statement.curve(statement.reference), statement.parameters(model), statement, levels)
    state_convergence(analysis, fit, table.data, options.confidence)
    return outcome


def _state_parameters(analysis: Analysis, parameters: dict[str, Estimate], model: StressModel, unit: str) -> None:
    units = {"scale": unit, "location": unit, "defective_fraction": "%"}
    units |= {coefficient.key: model.unit(coefficient) for coefficient in model.coefficients}
    analysis.fields["parameters"] = {
        name: state(analysis, name, estimate, units.get(name, "")) for name, estimate in parameters.items()
    }


def _spread(kind: Distribution, parameters: dict[str, Estimate]) -> dict[str, object]:
    """As a mechanism holds it."""
    if kind.extreme:
        return {"weibull_shape": ranged(parameters["shape"])}
    if kind.logarithmic:
        return {"lognormal_sigma": ranged(parameters["sigma"])}
    return {}


def _state_reference(analysis: Analysis, model: StressModel, options: LifeOptions, levels: dict[str, float]) -> None:
    analysis.fields["reference"] = {"is": "use" if options.use else "mildest cell", **levels}
    where = "the use condition" if options.use else "the mildest tested cell"
    analysis.notes.append(f"Scale and lives are at {where}: {model.in_words(levels)}.")


def analyse_life(source: Measurements, model: StressModel, options: LifeOptions) -> Analysis:
    _check(options, model)
    table = read_life(source, model)
    data = table.data
    kind = options.distribution
    time = _time_asked(options, table)
    analysis = Analysis(f"Life fit: {kind.name}", source.name)
    analysis.fields = {
        "distribution": kind.name,
        "unit": table.unit,
        "units": int(data.count.sum()),
        "failures": data.failures,
    }
    _note_unused_columns(analysis, source, model)
    try:
        if options.by_ranks:
            outcome = _by_ranks(analysis, data, kind)
        else:
            outcome = _by_likelihood(analysis, table, model, options)
    except NoMaximum as refusal:
        return refuse_fit(analysis, str(refusal), data, table.unit, options.shape, options.confidence, options.fraction)

    _state_parameters(analysis, outcome.parameters, model, table.unit)
    _state_curve(analysis, outcome.curve, options, table.unit, time, outcome.statement)
    analysis.fields["pattern"], words = _pattern(outcome.curve, outcome.parameters.get("shape"))
    analysis.notes.append(words)
    if options.defective and outcome.curve.defective == 1:
        analysis.warnings.append(
            "The likelihood is largest with every unit defective: the data show no defective fraction."
        )

    mechanism = _spread(kind, outcome.parameters)
    if outcome.statement and model.names:
        constants = [outcome.parameters[coefficient.key] for coefficient in model.coefficients]
        _state_reference(analysis, model, options, outcome.levels)
        mechanism |= {"acts": model.acts, "acceleration": model.terms(constants)}
        if not options.defective:
            compare_cells(analysis, table, options)
        if options.application:
            _project(analysis, outcome.statement, model, [constant.value for constant in constants], outcome.levels)
    analysis.rules = {"mechanisms": mechanism} if mechanism else {}
    analysis.draw = lambda: _plots(table, model, options, outcome)
    return analysis


def _median_plot(table: LifeTable, model: StressModel, statement: FittedLife, outcome: _Outcome) -> Plot:
    temperatures = sorted({levels["temperature"] for levels in (*table.cells, outcome.levels)})
    shown = temperatures[:: 1 + len(temperatures) // 12]
    medians = [
        statement.life(outcome.curve.defective / 2, model.covariates(outcome.levels | {"temperature": temperature}))
        for temperature in shown
    ]
    return arrhenius_plot(shown, medians, table.unit)


def _plots(table: LifeTable, model: StressModel, options: LifeOptions, outcome: _Outcome) -> list[Plot]:
    statement = outcome.statement
    cells = []
    for index, levels in enumerate(table.cells[:8]):
        curve = statement.curve(model.covariates(levels)) if statement else outcome.curve
        cells.append(PlottedCell(model.in_words(levels), table.data.where(table.cell == index), curve))
    bounds = (lambda fraction: statement.life(fraction, statement.reference)) if statement else None
    use = model.in_words(outcome.levels) if options.use else ""
    plots = [probability_plot(cells, outcome.curve, use, bounds, table.unit)]
    if statement and "temperature" in outcome.levels:
        plots.append(_median_plot(table, model, statement, outcome))
    return [*plots, hazard_plot(outcome.curve, table.unit)]
