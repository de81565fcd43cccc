"""Whether the cells of an accelerated test share a shape, and follow the model."""

from dataclasses import replace

import numpy as np
from scipy.special import chdtrc

from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.schema.analysis import Analysis
from qualplan.statistics.likelihood import Likelihood, NoMaximum, maximise

_DOUBTFUL = 0.05  # a test's p below this is a warning


def compare_cells(analysis: Analysis, table: LifeTable, options: LifeOptions) -> None:
    """Likelihood-ratio tests, on the cells that can each be fitted alone."""
    kind, data, alone = options.distribution, table.data, {}
    for index in np.unique(table.cell[data.failed]).tolist()[:50]:
        own = data.where(table.cell == index)
        try:
            alone[index] = maximise(
                Likelihood(replace(own, stresses=own.stresses[:0]), kind, sigma=options.sigma)
            ).value
        except NoMaximum:
            continue
    some, cell = data.where(np.isin(table.cell, list(alone))), table.cell[np.isin(table.cell, list(alone))]
    each = 1 if options.sigma else 2
    own_scales = (
        np.array([cell == index for index in list(alone)[1:]], dtype=np.float64).reshape(-1, cell.size)
        if alone
        else some.stresses
    )
    analysis.fields["tests"] = {}
    for key, words, stresses in (
        ("common_shape", "The cells share a shape", own_scales),
        ("model", "The model fits as well as separate cells", some.stresses),
    ):
        freedom = each * len(alone) - each - len(stresses)
        if freedom < 1 or not np.ptp(stresses, axis=1).all():
            continue
        try:
            statistic = max(
                0.0,
                2
                * (
                    sum(alone.values())
                    - maximise(Likelihood(replace(some, stresses=stresses), kind, sigma=options.sigma)).value
                ),
            )
        except NoMaximum:
            continue
        p = float(chdtrc(freedom, statistic))
        analysis.fields["tests"][key] = {"statistic": statistic, "degrees_of_freedom": freedom, "p": p}
        verdict = (
            f"{words}: {'rejected' if p < _DOUBTFUL else 'not rejected'} (χ² = {statistic:.3f}, {freedom} degrees "
            f"of freedom, p = {p:.3g})."
        )
        (analysis.warnings if p < _DOUBTFUL else analysis.notes).append(verdict)
    if not analysis.fields["tests"]:
        analysis.notes.append("Too few cells have failures to test whether they share a shape.")
