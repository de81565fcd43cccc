"""The plots of a life fit, as numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from qualplan.physics.rates import kelvin
from qualplan.schema.analysis import Plot, Series
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array, LifeData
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
    ticks = {
        at: f"{percent:g}"
        for percent in _PERCENTS
        if z[0] - 0.01 <= (at := float(kind.quantile(percent / 100))) <= z[-1] + 0.01
    }
    return Plot(
        f"Probability plot, {kind.name}",
        f"time, {unit or 'as given'}",
        "failed, %",
        series,
        log_x=kind.logarithmic,
        y_ticks=ticks,
    )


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


def arrhenius_plot(temperatures: list[float], medians: list[Estimate], unit: str) -> Plot:
    x = [1000 / kelvin(temperature) for temperature in temperatures]
    lives = [median.value for median in medians]
    series = [Series("line", x, lives, "fitted median"), *bound_lines(x, medians, 0, along_y=True)]
    ticks = {at: f"{temperature:g}" for at, temperature in zip(x, temperatures, strict=True)}
    return Plot(
        "Arrhenius plot", "temperature, °C (spaced as 1/T)", f"median life, {unit}", series, log_y=True, x_ticks=ticks
    )
