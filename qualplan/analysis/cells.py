"""The cells of an accelerated test: what each held, its acceleration factor, and the life that it shows by itself."""

import math
from dataclasses import dataclass, replace

from qualplan.analysis.cell_tests import MOST_CELLS, free_scales
from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import FittedLife
from qualplan.analysis.outcomes import finite, shown
from qualplan.analysis.stress_models import StressModel
from qualplan.schema.analysis import Analysis, Listing
from qualplan.sizing.acceleration import bounded_exp
from qualplan.statistics.life_curve import LifeCurve
from qualplan.statistics.life_fit import life_at
from qualplan.statistics.likelihood import LifeData, Likelihood, NoMaximum, maximise


@dataclass(frozen=True)
class Cell:
    levels: dict[str, float]
    units: int
    failures: int
    factor: float | None = None  # over the condition at which lives are stated
    model_median: float | None = None
    own_median: float | None = None


def _own_median(data: LifeData, curve: LifeCurve, sigma: float) -> float | None:
    """With the shape that the cells share, so that one failure is enough."""
    if not data.failures:
        return None
    alone = replace(data, stresses=data.stresses[:0])
    likelihood = Likelihood(alone, curve.distribution, curve.defective, sigma)
    try:
        best = maximise(likelihood)
    except NoMaximum:
        return None
    median = life_at(likelihood, alone.stresses[:, 0], float(curve.distribution.quantile(0.5)))
    return bounded_exp(likelihood.centre + likelihood.spread * median.of(best.theta))


def describe_cells(table: LifeTable, model: StressModel, statement: FittedLife | None) -> list[Cell]:
    """In order of stress. Without a fit, only the counts."""
    free = free_scales(table, statement.options) if statement and not statement.options.defective else None
    cells = []
    for index, levels in enumerate(table.cells):
        data = table.data.where(table.cell == index)
        cell = Cell(levels, data.units, data.failures)
        if statement and len(table.cells) <= MOST_CELLS:
            curve = statement.curve(model.covariates(levels))
            cell = replace(
                cell,
                factor=bounded_exp(statement.curve(statement.reference).mu - curve.mu),
                model_median=curve.time_at(curve.defective / 2),
                own_median=_own_median(data, curve, free.sigma if free else curve.sigma),
            )
        cells.append(cell)
    return sorted(cells, key=lambda cell: tuple(cell.levels.values()))


def state_cells(analysis: Analysis, cells: list[Cell], model: StressModel, unit: str) -> None:
    analysis.fields["cells"] = [
        {
            "stresses": cell.levels,
            "units": cell.units,
            "failures": cell.failures,
            "acceleration_factor": finite(cell.factor),
            "model_median": finite(cell.model_median),
            "own_median": finite(cell.own_median),
        }
        for cell in cells
    ]
    if len(cells) > MOST_CELLS:
        analysis.notes.append(f"There are {len(cells):,} cells; the JSON counts the units and failures of each.")
        return
    rows = [
        [
            model.in_words(cell.levels),
            f"{cell.units:,}",
            f"{cell.failures:,}",
            shown(cell.factor, ""),
            shown(cell.own_median, unit),
            shown(cell.model_median, unit),
        ]
        for cell in cells
    ]
    headers = ["Cell", "Units", "Failures", "Acceleration factor", "Own median", "Model's median"]
    analysis.listings.append(Listing("Cells", headers, rows))


def factor_between(model: StressModel, statement: FittedLife, cell: dict[str, float], other: dict[str, float]) -> float:
    """How many times longer the life is at the other levels."""
    here, there = (statement.curve(model.covariates(levels)).mu for levels in (cell, other))
    return math.exp(min(there - here, 600))
