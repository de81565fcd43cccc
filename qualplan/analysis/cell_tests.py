"""Whether the cells of an accelerated test share a shape, and follow the model."""

from dataclasses import replace

import numpy as np
from scipy.special import chdtrc

from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.schema.analysis import Analysis
from qualplan.statistics.likelihood import Array, LifeData, Likelihood, NoMaximum, maximise

_DOUBTFUL = 0.05  # a test's p below this is a warning


def _log_likelihood(data: LifeData, stresses: Array, options: LifeOptions) -> float | None:
    """At its maximum, if it has one."""
    try:
        return maximise(Likelihood(replace(data, stresses=stresses), options.distribution, sigma=options.sigma)).value
    except NoMaximum:
        return None


def _fitted_alone(table: LifeTable, options: LifeOptions) -> dict[int, float]:
    """The log-likelihood of each cell that has a fit of its own."""
    alone = {}
    for index in np.unique(table.cell[table.data.failed]).tolist()[:50]:
        own = table.data.where(table.cell == index)
        value = _log_likelihood(own, own.stresses[:0], options)
        if value is not None:
            alone[index] = value
    return alone


def _state_test(analysis: Analysis, key: str, hypothesis: str, statistic: float, freedom: int) -> None:
    p = float(chdtrc(freedom, statistic))
    analysis.fields["tests"][key] = {"statistic": statistic, "degrees_of_freedom": freedom, "p": p}
    figures = f"χ² = {statistic:.3f}, {freedom} degrees of freedom, p = {p:.3g}"
    if p < _DOUBTFUL:
        analysis.warnings.append(f"{hypothesis}: rejected ({figures}).")
    else:
        analysis.notes.append(f"{hypothesis}: not rejected ({figures}).")


def compare_cells(analysis: Analysis, table: LifeTable, options: LifeOptions) -> None:
    """Likelihood-ratio tests, on the cells that can each be fitted alone."""
    alone = _fitted_alone(table, options)
    rows = np.isin(table.cell, list(alone))
    data = table.data.where(rows)
    cell = table.cell[rows]
    parameters_per_cell = 1 if options.sigma else 2

    def test(key: str, hypothesis: str, stresses: Array) -> None:
        freedom = parameters_per_cell * (len(alone) - 1) - len(stresses)
        if freedom < 1 or not np.ptp(stresses, axis=1).all():
            return
        together = _log_likelihood(data, stresses, options)
        if together is not None:
            _state_test(analysis, key, hypothesis, max(0.0, 2 * (sum(alone.values()) - together)), freedom)

    analysis.fields["tests"] = {}
    if alone:
        own_scales = np.array([cell == index for index in list(alone)[1:]], dtype=np.float64).reshape(-1, cell.size)
        test("common_shape", "The cells share a shape", own_scales)
        test("model", "The model fits as well as separate cells", data.stresses)
    if not analysis.fields["tests"]:
        analysis.notes.append("Too few cells have failures to test whether they share a shape.")
