"""`analyze life`."""

import math
from collections.abc import Sequence

import numpy as np

from qualplan.analysis.cell_tests import compare_cells
from qualplan.analysis.life_data import LifeTable, length, read_life
from qualplan.analysis.life_fitting import FittedLife, LifeOptions, fit_life
from qualplan.analysis.life_plots import arrhenius_plot, hazard_plot, probability_plot
from qualplan.analysis.outcomes import refuse_fit, state, state_convergence, warn_if_few
from qualplan.analysis.stress_models import StressModel, ranged
from qualplan.calculators import acceleration
from qualplan.calculators.answer import option, refuse
from qualplan.reading.measurements import Measurements
from qualplan.schema.analysis import Analysis, Plot
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import NoMaximum
from qualplan.statistics.ranks import rank_regression
from qualplan.units import show


def _pattern(curve: LifeCurve, shape: Estimate | None) -> tuple[str, str]:
    if shape is None:
        return (
            ("wear-out", "The hazard rises: wear-out.")
            if curve.distribution.name == "normal"
            else (
                "mixed",
                "A lognormal hazard rises and then falls; fit a Weibull to tell early failure from wear-out.",
            )
        )
    low, high = (
        (shape.value, shape.value)
        if shape.low is None and shape.high is None
        else (shape.low or 0, shape.high or math.inf)
    )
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
            f"{one.key}={value!r} {model.unit(one)}" for one, value in zip(model.coefficients, values, strict=True)
        ]
        stress = [f"stress={model.stress}"] if model.stress in model.stresses and "black" not in model.names else []
        test = [f"{name}={levels[name]!r} {model.units[name]}" for name in model.stresses]
        setup = acceleration.Setup("+".join(model.names), typed + stress, test, rules=options.rules, acts=model.acts)
        return math.log(
            acceleration.mission(setup, options.application, [], None, None).fields["effective_time"]["value"]
        )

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
    fields, percent = analysis.fields, f"{options.fraction * 100:g} %"
    if options.fraction < curve.defective:
        life = statement.life(options.fraction, statement.reference) if statement else curve.time_at(options.fraction)
        fields["life"] = {"fraction": options.fraction, **state(analysis, f"life at {percent}", life, unit)}
    if curve.defective < 1:
        left = curve.time_at(curve.defective - options.fraction) if options.fraction < curve.defective else 0.0
        fields["burn_in"] = state(analysis, f"burn-in that leaves {percent} defective", left, unit)["value"]
    failed = statement.failed(time, statement.reference) if statement else Estimate(curve.failed(time), None, None)
    reliable = Estimate(1 - failed.value, *(None if one is None else 1 - one for one in (failed.high, failed.low)))
    at = f"at {show(time, unit)}"
    fields["at"] = {
        "time": time,
        "failed": state(analysis, f"F {at}", failed, "%"),
        "reliability": state(analysis, f"R {at}", reliable, "%"),
        "hazard": state(analysis, f"hazard {at}", curve.hazard(time), f"/{unit}" if unit else "")["value"],
    }
    fields["mttf"] = state(
        analysis, "MTTF" + (" of the defective units" if curve.defective < 1 else ""), curve.mean(), unit
    )["value"]


def _check(options: LifeOptions, model: StressModel) -> None:
    kind, extras = options.distribution, options.location or options.defective
    conflicts = {
        "--location and --shape are for a Weibull": (options.location or options.shape) and kind.name != "weibull",
        "--location goes with neither --defective-fraction nor --model": options.location
        and (options.defective or model.names),
        "rank regression fits a plain distribution": options.by_ranks and (extras or model.names or options.shape),
        "an acceleration model scales time, which a normal distribution does not": model.names and not kind.logarithmic,
        "--use and --application need --model": (options.use or options.application) and not model.names,
    }
    for cause in (cause for cause, found in conflicts.items() if found):
        raise refuse(cause, "leave one of them out")


def analyse_life(source: Measurements, model: StressModel, options: LifeOptions) -> Analysis:
    _check(options, model)
    table, kind = read_life(source, model), options.distribution
    analysis, data, unit = Analysis(f"Life fit: {kind.name}", source.name), table.data, table.unit
    with option("--at"):
        time = length(options.at, unit) if options.at else None
    if time and (time.unit != unit or not time.value):
        raise refuse("--at is not a time in the data's unit", f"give it above zero, in {unit or 'bare numbers'}")
    analysis.fields = {
        "distribution": kind.name,
        "unit": unit,
        "units": int(data.count.sum()),
        "failures": data.failures,
    }
    analysis.notes += [f"Columns ignored: {', '.join(source.ignored)}."] * bool(source.ignored)
    for name in (name for name in source.columns if name not in ("time", "status", "since", "count", *model.stresses)):
        if len({row[source.columns[name].index] for row in source.table.rows}) > 1:
            analysis.warnings.append(
                f"The {name} varies and is not in the model, so different stresses are pooled. See --model."
            )
    try:
        fit = None if options.by_ranks else fit_life(data, options)
        curve = LifeCurve(kind, *rank_regression(data, kind)) if fit is None else None
    except NoMaximum as refusal:
        return refuse_fit(analysis, str(refusal), data, unit, options.shape, options.confidence, options.fraction)

    statement, units = (
        None,
        {"scale": unit, "location": unit, "defective_fraction": "%"}
        | {one.key: model.unit(one) for one in model.coefficients},
    )
    if fit:
        statement = FittedLife(options, fit, np.empty(0))
        mildest = max(table.cells, key=lambda levels: statement.curve(model.covariates(levels)).mu)
        levels = model.typed_levels("--use", options.use) if options.use else mildest
        statement.reference = model.covariates(levels)
        curve, parameters = statement.curve(statement.reference), statement.parameters(model)
        state_convergence(analysis, fit, data, options.confidence)
    else:
        assert curve is not None
        plain = (
            {"shape": 1 / curve.sigma, "scale": math.exp(curve.mu)}
            if kind.extreme
            else {"mu": curve.mu, "sigma": curve.sigma}
        )
        parameters = {name: Estimate(value, None, None) for name, value in plain.items()}
        analysis.fields["log_likelihood"] = curve.log_likelihood(data)
        analysis.notes.append("Rank regression of time on median rank. It gives no bounds; maximum likelihood does.")
        warn_if_few(analysis, data)
    analysis.fields["parameters"] = {
        name: state(analysis, name, one, units.get(name, "")) for name, one in parameters.items()
    }
    _state_curve(analysis, curve, options, unit, time.value if time else float(data.time.max()), statement)
    analysis.fields["pattern"], words = _pattern(curve, parameters.get("shape"))
    analysis.notes.append(words)
    if options.defective and curve.defective == 1:
        analysis.warnings.append(
            "The likelihood is largest with every unit defective: the data show no defective fraction."
        )

    spread = (
        {"weibull_shape": parameters["shape"]}
        if kind.extreme
        else {"lognormal_sigma": parameters["sigma"]}
        if kind.logarithmic
        else {}
    )
    mechanism: dict[str, object] = {key: ranged(one) for key, one in spread.items()}
    if statement and model.names:
        constants = [parameters[one.key] for one in model.coefficients]
        analysis.fields["reference"] = {"is": "use" if options.use else "mildest cell", **levels}
        analysis.notes.append(
            f"Scale and lives are at {'the use condition' if options.use else 'the mildest tested cell'}: "
            f"{model.in_words(levels)}."
        )
        mechanism |= {"acts": model.acts, "acceleration": model.terms(constants)}
        if not options.defective:
            compare_cells(analysis, table, options)
        if options.application:
            _project(analysis, statement, model, [one.value for one in constants], levels)
    analysis.rules = {"mechanisms": mechanism} if mechanism else {}
    analysis.draw = lambda: _plots(table, model, options, curve, statement, levels if model.names else {})
    return analysis


def _plots(
    table: LifeTable,
    model: StressModel,
    options: LifeOptions,
    curve: LifeCurve,
    statement: FittedLife | None,
    levels: dict[str, float],
) -> list[Plot]:
    cells = [
        (
            model.in_words(one),
            table.data.where(table.cell == index),
            statement.curve(model.covariates(one)) if statement else curve,
        )
        for index, one in enumerate(table.cells[:8])
    ]
    bounds = (lambda fraction: statement.life(fraction, statement.reference)) if statement else None
    plots = [
        probability_plot(cells, curve, model.in_words(levels) if options.use else "", bounds, table.unit),
        hazard_plot(curve, table.unit),
    ]
    if statement and "temperature" in levels:
        temperatures = sorted({one["temperature"] for one in (*table.cells, levels)})
        median = [
            statement.life(curve.defective / 2, model.covariates(levels | {"temperature": one}))
            for one in temperatures[:: 1 + len(temperatures) // 12]
        ]
        plots.insert(1, arrhenius_plot(temperatures[:: 1 + len(temperatures) // 12], median, table.unit))
    return plots
