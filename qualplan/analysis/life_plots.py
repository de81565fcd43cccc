"""The plots of a life fit, as numbers."""

from collections.abc import Callable, Sequence

import numpy as np

from qualplan.physics.rates import kelvin
from qualplan.schema.analysis import Plot, Series
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import LifeData
from qualplan.statistics.ranks import plotting_positions

_PERCENTS = (0.001, 0.01, 0.1, 0.5, 2, 5, 10, 20, 50, 90, 99)
_MOST_POINTS = 500


def bound_lines(x: Sequence[float], estimates: list[Estimate], group: int, along_y: bool) -> list[Series]:
    lines = []
    for side in (1, 2):
        pairs = [
            (at, limit)
            for at, one in zip(x, estimates, strict=True)
            if (limit := one[side]) is not None and abs(limit) < 1e100
        ]
        at, limits = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        lines.append(
            Series("bound", *((at, limits) if along_y else (limits, at)), "bounds" if side == 1 else "", group)
        )
    return lines


def probability_plot(
    cells: list[tuple[str, LifeData, LifeCurve]],
    reference: LifeCurve,
    use: str,
    bounds: Callable[[float], Estimate] | None,
    unit: str,
) -> Plot:
    kind, series = reference.distribution, []
    positions = [plotting_positions(data) for _, data, _ in cells]
    lowest = min(
        0.001 * reference.defective, *(float(fraction.min()) / 2 for _, fraction in positions if fraction.size), 1
    )
    lowest = max(lowest, 0.01 * reference.defective) if reference.defective < 1 else lowest
    z = np.linspace(float(kind.quantile(lowest)), float(kind.quantile(0.99 * reference.defective)), 57)
    fractions = [kind.failed(one) for one in z.tolist()]
    for group, ((label, _, curve), (time, fraction)) in enumerate(zip(cells, positions, strict=True)):
        step = 1 + time.size // _MOST_POINTS
        series.append(
            Series(
                "points", time[::step].tolist(), kind.quantile(fraction[::step]).tolist(), label or "failures", group
            )
        )
        series.append(Series("line", list(map(curve.time_at, fractions)), z.tolist(), group=group))
    own = len(cells) if use else next((group for group, cell in enumerate(cells) if cell[2] == reference), 0)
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
        True,
        True,
    )


def arrhenius_plot(temperatures: list[float], medians: list[Estimate], unit: str) -> Plot:
    x, lives = [1000 / kelvin(one) for one in temperatures], [one.value for one in medians]
    series = [Series("line", x, lives, "fitted median"), *bound_lines(x, medians, 0, along_y=True)]
    ticks = {at: f"{temperature:g}" for at, temperature in zip(x, temperatures, strict=True)}
    return Plot(
        "Arrhenius plot", "temperature, °C (spaced as 1/T)", f"median life, {unit}", series, log_y=True, x_ticks=ticks
    )
