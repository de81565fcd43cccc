"""The cheapest cover: each column has a price and each vehicle a fixed charge. Among equals, the fewest columns."""

from collections.abc import Iterator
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


@dataclass(frozen=True)
class _Program:
    """least ≤ rows · x, over the columns and then, if they have a charge, the vehicles."""

    rows: Matrix
    least: NDArray[np.float64]
    costs: Prices
    columns: int


def _program(matrix: Matrix, prices: Prices, vehicles: Indices, charge: float) -> _Program:
    height, width = matrix.shape
    distinct, vehicle_of = np.unique(vehicles, return_inverse=True)
    charged = distinct.size if charge else 0
    rows = Matrix(sparse.hstack([matrix, Matrix((height, charged))]))
    least = np.ones(height)
    if charge:  # a column needs its vehicle
        needs = Matrix((np.ones(width), (np.arange(width), vehicle_of)), shape=(width, charged))
        rows = Matrix(sparse.vstack([rows, sparse.hstack([-sparse.eye_array(width), needs])]))
        least = np.append(least, np.zeros(width))
    return _Program(rows, least, np.append(prices, np.full(charged, charge)), width)


def _fewest_as_cheap(program: _Program, chosen: NDArray[np.bool_], nodes: int) -> NDArray[np.bool_]:
    count = chosen[: program.columns].sum()
    if count <= 1:
        return chosen
    budget = float(program.costs @ chosen) * (1 + 1e-12)
    is_column = np.append(np.ones(program.columns), np.zeros(program.costs.size - program.columns))
    rows = Matrix(sparse.vstack([program.rows, program.costs[None, :]]))
    least = np.append(program.least, 0)
    most = np.append(np.full(program.least.size, np.inf), budget)
    fewest = minimise(is_column, rows, least, most, nodes).chosen
    if fewest is not None and program.costs @ fewest <= budget and fewest[: program.columns].sum() < count:
        return fewest
    return chosen


def _solve_piece(matrix: Matrix, prices: Prices, vehicles: Indices, charge: float, nodes: int) -> tuple[Indices, float]:
    program = _program(matrix, prices, vehicles, charge)
    cheapest = minimise(program.costs, program.rows, program.least, np.inf, nodes)
    if cheapest.chosen is None:
        return greedy(matrix), cheapest.bound
    chosen = _fewest_as_cheap(program, cheapest.chosen, nodes)
    return np.flatnonzero(chosen[: program.columns]), cheapest.bound


def _pieces(matrix: Matrix, vehicles: Indices, charge: float) -> Iterator[tuple[Indices, Indices]]:
    """The rows and columns of each independent part. A charge ties the columns of one vehicle together."""
    _, vehicle_of = np.unique(vehicles, return_inverse=True)
    same_vehicle = Matrix((np.ones(vehicles.size), (vehicle_of, np.arange(vehicles.size))))
    links = Matrix(sparse.vstack([matrix, same_vehicle])) if charge else matrix
    for rows, columns in components(links):
        yield rows[rows < matrix.shape[0]], columns


def _unbeatable_column(matrix: Matrix, prices: Prices, sizes: Indices, rows: Indices, columns: Indices) -> int | None:
    """A column that covers a piece alone, where it is plain that no cover is cheaper."""
    whole = columns[sizes[columns] == rows.size]
    if not whole.size:
        return None
    best = int(whole[np.argmin(prices[whole])])
    if rows.size == 1:
        return best
    # No cover is cheaper than its dearest row's cheapest column, nor two columns cheaper than twice the cheapest.
    dearest_row = max(prices[row_of(matrix, row)].min() for row in rows)
    return best if prices[best] <= max(2 * prices[columns].min(), dearest_row) else None


def cheapest_cover(matrix: Matrix, prices: Prices, vehicles: Indices, charge: float, nodes: int) -> Cheapest:
    """Columns are in order of preference. The charge is paid once for each vehicle that is used."""
    sizes = np.bincount(matrix.indices, minlength=prices.size)
    chosen: list[int] = []
    bound = 0.0
    for rows, columns in _pieces(matrix, vehicles, charge):
        best = _unbeatable_column(matrix, prices, sizes, rows, columns)
        if best is None:
            picked, least = _solve_piece(matrix[rows][:, columns], prices[columns], vehicles[columns], charge, nodes)
            chosen += columns[picked].tolist()
            bound += least
        else:
            chosen.append(best)
            bound += float(prices[best]) + charge
    return Cheapest(chosen, bound)
