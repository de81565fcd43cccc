"""The plots of a life fit, as numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from qualplan.analysis.cells import factor_between
from qualplan.analysis.life_outcome import Outcome
from qualplan.physics.rates import kelvin
from qualplan.schema.analysis import Plot, Series
from qualplan.statistics.competing_risks import CompetingRisks
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array, Distribution, LifeData
from qualplan.statistics.ranks import plotting_positions

_PERCENTS = (0.001, 0.01, 0.1, 0.5, 2, 5, 10, 20, 50, 90, 99)
_MOST_POINTS = 500


class PlottedCell(NamedTuple):
    label: str
    data: LifeData
    curve: LifeCurve


def bound_lines(x: Sequence[float], estimates: list[Estimate], group: int, along_y: bool) -> list[Series]:
    def line(limits: list[float | None], label: str) -> Series:
        places, drawn = [], []
        for place, limit in zip(x, limits, strict=True):
            if limit is not None and abs(limit) < 1e100:
                places.append(place)
                drawn.append(limit)
        if along_y:
            return Series("bound", places, drawn, label, group)
        return Series("bound", drawn, places, label, group)

    lows = [estimate.low for estimate in estimates]
    highs = [estimate.high for estimate in estimates]
    return [line(lows, "bounds"), line(highs, "")]


def _lowest_fraction(plotted: list[Array], defective: float) -> float:
    below_points = [float(fractions.min()) / 2 for fractions in plotted if fractions.size]
    lowest = min(0.001 * defective, *below_points, 1)
    return max(lowest, 0.01 * defective) if defective < 1 else lowest


def probability_plot(
    cells: list[PlottedCell],
    reference: LifeCurve,
    use: str,
    bounds: Callable[[float], Estimate] | None,
    unit: str,
) -> Plot:
    kind = reference.distribution
    positions = [plotting_positions(cell.data) for cell in cells]
    lowest = _lowest_fraction([fraction for _, fraction in positions], reference.defective)
    z = np.linspace(float(kind.quantile(lowest)), float(kind.quantile(0.99 * reference.defective)), 57)
    fractions = [kind.failed(value) for value in z.tolist()]
    series = []
    for group, (cell, (time, fraction)) in enumerate(zip(cells, positions, strict=True)):
        step = 1 + time.size // _MOST_POINTS
        heights = kind.quantile(fraction[::step]).tolist()
        series.append(Series("points", time[::step].tolist(), heights, cell.label or "failures", group))
        series.append(Series("line", list(map(cell.curve.time_at, fractions)), z.tolist(), group=group))
    own = len(cells) if use else next((group for group, cell in enumerate(cells) if cell.curve == reference), 0)
    if use:
        series.append(Series("line", list(map(reference.time_at, fractions)), z.tolist(), f"use: {use}", own))
    if bounds:
        series += bound_lines(z[::7].tolist(), [bounds(fraction) for fraction in fractions[::7]], own, along_y=False)
    return _on_probability_paper(f"Probability plot, {kind.name}", kind, z, series, unit)


def _on_probability_paper(title: str, kind: Distribution, z: Array, series: list[Series], unit: str) -> Plot:
    ticks = {
        at: f"{percent:g}"
        for percent in _PERCENTS
        if z[0] - 0.01 <= (at := float(kind.quantile(percent / 100))) <= z[-1] + 0.01
    }
    return Plot(title, f"time, {unit or 'as given'}", "failed, %", series, log_x=kind.logarithmic, y_ticks=ticks)


def modes_plot(outcomes: dict[str, Outcome], pooled: Outcome) -> Plot:
    """Each mode and all together. Failures are drawn only where all were at the one stress."""
    kind = pooled.curve.distribution
    risks = CompetingRisks([outcome.curve for outcome in outcomes.values()])
    z = np.linspace(float(kind.quantile(0.001)), float(kind.quantile(0.99)), 57)
    fractions = [kind.failed(value) for value in z.tolist()]
    combined = list(map(risks.time_at, fractions))
    series = [Series("line", combined, z.tolist(), "all modes")]
    for group, (name, outcome) in enumerate(outcomes.items(), start=1):
        curve = outcome.curve
        times = [curve.time_at(fraction) for fraction in fractions if fraction < curve.defective]
        shown = [time for time in times if time <= 10 * combined[-1]]
        series.append(Series("line", shown, z[: len(shown)].tolist(), name, group))
    if not pooled.model.names:
        time, fraction = plotting_positions(pooled.table.data)
        step = 1 + time.size // _MOST_POINTS
        series.append(Series("points", time[::step].tolist(), kind.quantile(fraction[::step]).tolist(), "all failures"))
    where = f" at {pooled.model.in_words(pooled.levels)}" if pooled.model.names else ""
    return _on_probability_paper(f"Failure modes{where}", kind, z, series, pooled.table.unit)


def hazard_plot(curve: LifeCurve, unit: str) -> Plot:
    times = [
        time
        for share in np.geomspace(1e-3, 0.99, 80).tolist()
        if 0 < (time := curve.time_at(share * curve.defective)) < 1e100
    ]
    return Plot(
        "Hazard",
        f"time, {unit or 'as given'}",
        f"hazard per {unit or 'unit of time'}",
        [Series("line", times, list(map(curve.hazard, times)))],
        log_x=True,
        log_y=True,
    )


def life_stress_plot(outcome: Outcome) -> Plot:
    """Against temperature, if the model has it. The model moves each cell to the stated level of any other stress."""
    model = outcome.model
    statement = outcome.statement
    assert statement is not None
    is_thermal = "temperature" in model.stresses
    stress = "temperature" if is_thermal else model.stresses[0]

    def place(level: float) -> float:
        return 1000 / kelvin(level) if is_thermal else level

    levels = sorted({cell[stress] for cell in (*outcome.table.cells, outcome.levels)})
    drawn = levels if is_thermal and len(levels) < 12 else np.linspace(levels[0], levels[-1], 12).tolist()
    half = outcome.curve.defective / 2
    medians = [statement.life(half, model.covariates(outcome.levels | {stress: level})) for level in drawn]
    x = list(map(place, drawn))
    series = [Series("line", x, [median.value for median in medians], "fitted median")]
    series += bound_lines(x, medians, 0, along_y=True)
    places, own_medians = [], []
    for cell in outcome.cells:
        if cell.own_median:
            moved = outcome.levels | {stress: cell.levels[stress]}
            places.append(place(cell.levels[stress]))
            own_medians.append(cell.own_median * factor_between(model, statement, cell.levels, moved))
    others = " and ".join(name for name in model.stresses if name != stress)
    label = f"each cell's own median, moved to the stated {others}" if others else "each cell's own median"
    series.append(Series("points", places, own_medians, label, 1))
    life = f"median life, {outcome.table.unit or 'as given'}"
    if not is_thermal:
        return Plot("Life against stress", f"{stress}, {model.units[stress]}", life, series, log_y=True)
    ticks = {at: f"{level:.4g}" for at, level in zip(x, drawn, strict=True)}
    return Plot("Arrhenius plot", "temperature, °C (spaced as 1/T)", life, series, log_y=True, x_ticks=ticks)


def plots_of(outcome: Outcome, with_hazard: bool = True) -> list[Plot]:
    table = outcome.table
    model = outcome.model
    statement = outcome.statement
    cells = []
    for index, levels in enumerate(table.cells[:8]):
        curve = statement.curve(model.covariates(levels)) if statement else outcome.curve
        cells.append(PlottedCell(model.in_words(levels), table.data.where(table.cell == index), curve))
    use = model.in_words(outcome.levels) if outcome.options.use else ""
    plots = [probability_plot(cells, outcome.curve, use, outcome.life if statement else None, table.unit)]
    if model.names:
        plots.append(life_stress_plot(outcome))
    return [*plots, hazard_plot(outcome.curve, table.unit)] if with_hazard else plots
