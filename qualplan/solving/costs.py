"""The cheapest cover: each column has a price and each vehicle a fixed charge. Among equals, the fewest columns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from qualplan.solving.highs import minimise
from qualplan.solving.matrices import Indices, Matrix, components, row_of
from qualplan.solving.runs import greedy

Prices = NDArray[np.float64]


@dataclass(frozen=True)
class Cheapest:
    chosen: list[int]
    bound: float


def _solve_piece(matrix: Matrix, prices: Prices, vehicles: Indices, charge: float, nodes: int) -> tuple[Indices, float]:
    names, vehicle = np.unique(vehicles, return_inverse=True)
    width, extra = prices.size, names.size if charge else 0
    rows = Matrix(sparse.hstack([matrix, Matrix((matrix.shape[0], extra))]))
    least = np.ones(matrix.shape[0])
    if charge:  # a column needs its vehicle
        needs = Matrix((np.ones(width), (np.arange(width), vehicle)), shape=(width, extra))
        rows, least = (
            Matrix(sparse.vstack([rows, sparse.hstack([-sparse.eye_array(width), needs])])),
            np.append(least, np.zeros(width)),
        )
    costs = np.append(prices, np.full(extra, charge))
    cheapest = minimise(costs, rows, least, np.inf, nodes)
    if cheapest.chosen is None:
        return greedy(matrix), cheapest.bound
    chosen, total = cheapest.chosen, float(costs @ cheapest.chosen)
    if chosen[:width].sum() > 1:
        most = np.append(np.full(least.size, np.inf), total * (1 + 1e-12))
        fewest = minimise(
            np.append(np.ones(width), np.zeros(extra)),
            Matrix(sparse.vstack([rows, costs[None, :]])),
            np.append(least, 0),
            most,
            nodes,
        ).chosen
        if fewest is not None and costs @ fewest <= total * (1 + 1e-12) and fewest[:width].sum() < chosen[:width].sum():
            chosen = fewest
    return np.flatnonzero(chosen[:width]), cheapest.bound


def cheapest_cover(matrix: Matrix, prices: Prices, vehicles: Indices, charge: float, nodes: int) -> Cheapest:
    """Columns are in order of preference. The charge is paid once for each vehicle that is used."""
    height, sizes = matrix.shape[0], np.bincount(matrix.indices, minlength=prices.size)
    same_vehicle = Matrix((np.ones(prices.size), (np.unique(vehicles, return_inverse=True)[1], np.arange(prices.size))))
    chosen, bound = [], 0.0
    for rows, columns in components(Matrix(sparse.vstack([matrix, same_vehicle])) if charge else matrix):
        rows = rows[rows < height]
        whole = columns[sizes[columns] == rows.size]
        best = whole[np.argmin(prices[whole])] if whole.size else None
        # No cover is cheaper than its dearest row's cheapest column, nor two columns cheaper than twice the cheapest.
        if best is not None and (
            rows.size == 1
            or prices[best] <= max(2 * prices[columns].min(), *(prices[row_of(matrix, row)].min() for row in rows))
        ):
            picked, least = np.array([best]), float(prices[best]) + charge
        else:
            local, least = _solve_piece(matrix[rows][:, columns], prices[columns], vehicles[columns], charge, nodes)
            picked = columns[local]
        chosen += picked.tolist()
        bound += least
    return Cheapest(chosen, bound)
