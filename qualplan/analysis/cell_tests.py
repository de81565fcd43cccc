"""Whether the cells of an accelerated test share a shape, and follow the model."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.diagnostics import counted
from qualplan.schema.analysis import Analysis
from qualplan.statistics.likelihood import Array, LifeData, Likelihood, NoMaximum, maximise

MOST_CELLS = 50
_DOUBTFUL = 0.05  # a test's p below this is a warning


class CellFit(NamedTuple):
    log_likelihood: float
    sigma: float


def _fit(data: LifeData, stresses: Array, options: LifeOptions) -> CellFit | None:
    likelihood = Likelihood(replace(data, stresses=stresses), options.distribution, sigma=options.sigma)
    try:
        best = maximise(likelihood)
    except NoMaximum:
        return None
    return CellFit(best.value, likelihood.spread / float(best.theta[-1]))


def _fitted_alone(table: LifeTable, options: LifeOptions) -> dict[int, float]:
    """The log-likelihood of each cell that has a fit of its own."""
    alone = {}
    for index in np.unique(table.cell[table.data.failed]).tolist()[:MOST_CELLS]:
        own = table.data.where(table.cell == index)
        if fit := _fit(own, own.stresses[:0], options):
            alone[index] = fit.log_likelihood
    return alone


def _own_scales(table: LifeTable, cells: list[int], options: LifeOptions) -> CellFit | None:
    if not 0 < len(cells) <= MOST_CELLS:
        return None
    rows = np.isin(table.cell, cells)
    cell = table.cell[rows]
    indicators = np.array([cell == index for index in cells[1:]], dtype=np.float64).reshape(-1, cell.size)
    return _fit(table.data.where(rows), indicators, options)


def free_scales(table: LifeTable, options: LifeOptions) -> CellFit | None:
    """One shape, and a scale for each cell.

    Where no unit failed, or all had by the first readout, a free scale makes the data certain: the cell adds 0.
    """
    data = table.data
    with_failures = set(table.cell[data.failed].tolist())
    with_time_survived = set(table.cell[data.last_seen_working > 0].tolist())
    return _own_scales(table, sorted(with_failures & with_time_survived), options)


def _state_test(analysis: Analysis, key: str, hypothesis: str, gain: float, freedom: int) -> None:
    statistic = max(0.0, 2 * gain)
    p = float(chdtrc(freedom, statistic))
    analysis.fields["tests"][key] = {
        "statistic": statistic,
        "degrees_of_freedom": freedom,
        "p": p,
        "hypothesis": hypothesis,
        "rejected": p < _DOUBTFUL,
    }
    figures = f"χ² = {statistic:.3f}, {counted(freedom, 'degree')} of freedom, p = {p:.3g}"
    if p < _DOUBTFUL:
        analysis.warnings.append(f"{hypothesis}: rejected ({figures}). Do not extrapolate with this fit.")
    else:
        analysis.notes.append(f"{hypothesis}: not rejected ({figures}).")


def _test_shape(analysis: Analysis, table: LifeTable, alone: dict[int, float], options: LifeOptions) -> None:
    if options.sigma:
        return
    shared = _own_scales(table, list(alone), options) if len(alone) > 1 else None
    if not shared:
        analysis.notes.append("Too few cells have enough failures to test whether they share a shape.")
        return
    is_all = len(alone) == np.unique(table.cell).size
    cells = "The cells" if is_all else f"The {len(alone)} cells that can be fitted alone"
    gain = sum(alone.values()) - shared.log_likelihood
    _state_test(analysis, "common_shape", f"{cells} share a shape", gain, len(alone) - 1)


def _test_scales(analysis: Analysis, table: LifeTable, modelled: float, options: LifeOptions) -> None:
    cells = np.unique(table.cell).size
    freedom = cells - 1 - len(table.data.stresses)
    if freedom < 1:
        analysis.notes.append(f"The model passes through any {cells} cells, so these data cannot test it.")
    elif free := free_scales(table, options):
        hypothesis = "The model fits as well as a free scale for each cell, with a common shape"
        _state_test(analysis, "scales", hypothesis, free.log_likelihood - modelled, freedom)
    else:
        analysis.warnings.append("The model is not tested: the cells are too many, or their failures too few.")


def compare_cells(analysis: Analysis, table: LifeTable, modelled: float, options: LifeOptions) -> None:
    """Likelihood-ratio tests. `modelled` is the model's log-likelihood, and every cell takes part in its tests."""
    tests = analysis.fields["tests"] = {}
    alone = _fitted_alone(table, options)
    cells = np.unique(table.cell).size
    _test_shape(analysis, table, alone, options)
    _test_scales(analysis, table, modelled, options)
    if len(alone) == cells and not options.sigma:
        freedom = 2 * (cells - 1) - len(table.data.stresses)
        hypothesis = "The model fits as well as separate cells"
        _state_test(analysis, "model", hypothesis, sum(alone.values()) - modelled, freedom)
    elif "scales" in tests:
        tests["model"] = tests["scales"]
