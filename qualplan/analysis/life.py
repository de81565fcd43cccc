"""`analyze life`."""

from functools import partial

from qualplan.analysis.cells import describe_cells, state_cells
from qualplan.analysis.life_data import LifeTable, length, read_life
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.analysis.life_modes import state_modes
from qualplan.analysis.life_outcome import Outcome, fit_outcome, state_outcome
from qualplan.analysis.life_plots import plots_of
from qualplan.analysis.outcomes import refuse_fit, state_sample, warn_of_centuries
from qualplan.analysis.stress_models import StressModel
from qualplan.calculators.answer import option, refuse
from qualplan.reading.measurements import Measurements
from qualplan.schema.analysis import Analysis
from qualplan.statistics.likelihood import NoMaximum


def _check(options: LifeOptions, model: StressModel) -> None:
    kind = options.distribution
    extras = options.location or options.defective
    conflicts = {
        "--location and --shape are for a Weibull": (options.location or options.shape) and kind.name != "weibull",
        "--location goes with neither --defective-fraction nor --model": options.location
        and (options.defective or model.names),
        "rank regression fits a plain distribution": options.by_ranks and (extras or model.names or options.shape),
        "an acceleration model scales time, which a normal distribution does not": model.names and not kind.logarithmic,
    }
    if (options.use or options.application) and not model.names:
        raise refuse("--use and --application need --model", "add one, such as --model arrhenius")
    for cause, applies in conflicts.items():
        if applies:
            raise refuse(cause, "leave one of them out")


def _time_asked(options: LifeOptions, table: LifeTable) -> float:
    if not options.at:
        return float(table.data.time.max())
    with option("--at"):
        time = length(options.at, table.unit)
    if time.unit != table.unit:
        raise refuse("--at is not a time in the data's unit", f"give it in {table.unit or 'bare numbers'}")
    return time.value


def _state_reference(analysis: Analysis, outcome: Outcome) -> None:
    is_use = bool(outcome.options.use)
    analysis.fields["reference"] = {"is": "use" if is_use else "mildest cell", **outcome.levels}
    where = "the use condition" if is_use else "the mildest tested cell"
    analysis.notes.append(
        f"Scale and lives are at {where}: {outcome.model.in_words(outcome.levels)}. Acceleration factors are over "
        "it. A cell's own median comes from its own units, with the shape that the cells share."
    )


def _state_fit(analysis: Analysis, outcome: Outcome, time: float) -> None:
    if outcome.model.names:
        _state_reference(analysis, outcome)
    if len(outcome.table.modes) > 1:
        state_modes(analysis, outcome, time)
    else:
        state_outcome(analysis, outcome, time)
        analysis.rules = {"mechanisms": outcome.mechanism} if outcome.mechanism else {}
        analysis.draw = partial(plots_of, outcome)
    if outcome.table.unit == "h":
        life = analysis.fields.get("life", {}).get("value")
        percent = f"{outcome.options.fraction * 100:g} %"
        warn_of_centuries(analysis, {f"Life at {percent}": life, "MTTF": analysis.fields["mttf"]})


def analyse_life(source: Measurements, model: StressModel, options: LifeOptions) -> Analysis:
    _check(options, model)
    table = read_life(source, model, by_mode=True)
    time = _time_asked(options, table)
    analysis = Analysis(f"Life fit: {options.distribution.name}", source.name)
    analysis.fields = {"distribution": options.distribution.name, "unit": table.unit}
    state_sample(analysis, table.data)
    if not model.reads_stress_option:
        analysis.does_not_use("it names the stress of a power or exponential --model", "--stress")
    if not options.application:
        analysis.does_not_use("it only defines --application", "--rules")
    try:
        _state_fit(analysis, fit_outcome(table, model, options), time)
    except NoMaximum as refusal:
        refuse_fit(analysis, str(refusal), table.data, table.unit, options, time if options.at else None)
        if model.names:
            state_cells(analysis, describe_cells(table, model, None), model, table.unit)
    return analysis
