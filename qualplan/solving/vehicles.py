"""The second stage: with every test held at its fewest runs, the fewest distinct vehicles."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from qualplan.solving.highs import minimise
from qualplan.solving.matrices import Indices, Matrix, contained_pairs, equal_rows, from_rows, row_of
from qualplan.solving.runs import Cover


@dataclass(frozen=True)
class Choice:
    columns: list[list[int]]  # for each cover
    bound: int  # on the number of vehicles


def _vehicles_by_option(cover: Cover) -> Matrix:
    entries = cover.columns.tocoo()
    shape = (entries.shape[0], entries.shape[1] // cover.conditions)
    return Matrix((entries.data, (entries.row, entries.col // cover.conditions)), shape=shape).sign()


def _equal(first: Matrix, second: Matrix) -> bool:
    return first.shape == second.shape and not (first != second).nnz


def _alike(first: Cover, second: Cover) -> bool:
    if first is second:
        return True
    return (
        first.conditions == second.conditions
        and _equal(first.matrix, second.matrix)
        and _equal(first.columns, second.columns)
    )


@dataclass
class _Joint:
    """All the tests in one problem. An option that is settled needs a vehicle; an open one needs it if chosen."""

    settled: Matrix  # options × vehicles
    open: Matrix  # options × vehicles
    rows: Matrix  # rows × open options
    pieces: Matrix  # pieces × open options
    runs: NDArray[np.intp]  # allowed in each piece
    origins: list[Indices]  # for each cover, which of its options are the open ones


class _Constraint(NamedTuple):
    """least ≤ on_options · options + on_vehicles · vehicles ≤ most"""

    on_options: Matrix
    on_vehicles: Matrix
    least: ArrayLike
    most: ArrayLike

    @property
    def height(self) -> int:
        return int(self.on_options.shape[0])


class _Solution(NamedTuple):
    chosen: NDArray[np.bool_] | None  # of the open options; None when the effort ran out
    built: NDArray[np.bool_]
    bound: int  # on the number of vehicles


def _joined(arrays: list[Indices]) -> Indices:
    return np.concatenate([np.empty(0, dtype=np.intp), *arrays])


def _joint(covers: list[Cover]) -> _Joint:
    settled, still_open, rows, pieces, runs, origins = [], [], [], [], [], []
    for cover in covers:
        vehicles = _vehicles_by_option(cover)
        hard = [piece for piece in cover.pieces if piece.options.size > piece.chosen.size]
        easy = [piece for piece in cover.pieces if piece.options.size == piece.chosen.size]
        open_options = _joined([piece.options for piece in hard])
        open_rows = _joined([piece.rows for piece in hard])
        origins.append(open_options)
        settled.append(vehicles[_joined([piece.chosen for piece in easy])])
        still_open.append(vehicles[open_options])
        rows.append(cover.matrix[open_rows][:, open_options])
        pieces.append(from_rows([piece.options for piece in hard], cover.matrix.shape[1])[:, open_options])
        runs += [piece.chosen.size for piece in hard]
    return _Joint(
        Matrix(sparse.vstack(settled)),
        Matrix(sparse.vstack(still_open)),
        Matrix(sparse.block_diag(rows)),
        Matrix(sparse.block_diag(pieces)),
        np.array(runs, dtype=np.intp),
        origins,
    )


def _forced_vehicles(settled: Matrix) -> NDArray[np.bool_]:
    """Those that are the only vehicle of a settled option."""
    has_one_vehicle = np.diff(settled.indptr) == 1
    starts = settled.indptr[:-1]
    forced = np.zeros(settled.shape[1], dtype=bool)
    forced[settled.indices[starts[has_one_vehicle]]] = True
    return forced


def _useful_vehicles(options: Matrix) -> Indices:
    """One of each set that serve the same options, unless another vehicle serves those and more."""
    uses = Matrix(options.T)
    distinct, _ = equal_rows(uses)
    used = distinct[np.diff(uses.indptr)[distinct] > 0]
    dominated, _ = contained_pairs(uses[used])
    return np.delete(used, dominated)


def _constraints(joint: _Joint, settled: Matrix, unpaid: Indices, vehicles: Indices) -> list[_Constraint]:
    options = joint.open.shape[0]

    def zeros(like: Matrix, width: int) -> Matrix:
        return Matrix((like.shape[0], width), dtype=np.int32)

    rows_are_met = _Constraint(joint.rows, zeros(joint.rows, vehicles.size), 1, np.inf)
    no_more_runs = _Constraint(joint.pieces, zeros(joint.pieces, vehicles.size), 0, joint.runs)
    settled_are_built = _Constraint(zeros(settled, options), settled[:, vehicles], 1, np.inf)
    chosen_are_built = _Constraint(
        -Matrix(sparse.eye_array(options))[unpaid], joint.open[unpaid][:, vehicles], 0, np.inf
    )
    return [rows_are_met, no_more_runs, settled_are_built, chosen_are_built]


def _solve(joint: _Joint, nodes: int) -> _Solution:
    built = _forced_vehicles(joint.settled)
    settled = joint.settled[np.flatnonzero(joint.settled @ built == 0)]
    unpaid = np.flatnonzero(joint.open @ built == 0)
    vehicles = _useful_vehicles(Matrix(sparse.vstack([settled, joint.open[unpaid]])))
    options = joint.open.shape[0]
    if not options + vehicles.size:
        return _Solution(np.zeros(0, dtype=bool), built, int(built.sum()))

    constraints = _constraints(joint, settled, unpaid, vehicles)
    outcome = minimise(
        np.concatenate([np.zeros(options), np.ones(vehicles.size)]),
        Matrix(sparse.block_array([[block.on_options, block.on_vehicles] for block in constraints])),
        np.concatenate([np.broadcast_to(block.least, block.height) for block in constraints]),
        np.concatenate([np.broadcast_to(block.most, block.height) for block in constraints]),
        nodes,
    )
    bound = int(built.sum()) + outcome.whole_bound
    if outcome.chosen is None:
        return _Solution(None, built, bound)
    built[vehicles[outcome.chosen[options:]]] = True
    return _Solution(outcome.chosen[:options], built, bound)


def _realise(cover: Cover, options: list[int], built: NDArray[np.bool_]) -> list[int]:
    """A column for each option, on a vehicle that is built anyway if there is one."""
    columns = []
    for option in options:
        choices = row_of(cover.columns, option)
        column = int(choices[np.argmax(built[choices // cover.conditions])])
        columns.append(column)
        built[column // cover.conditions] = True
    return sorted(columns)


def fewest_vehicles(covers: list[Cover], nodes: int) -> Choice:
    if not covers:
        return Choice([], 0)
    # Tests that pose the same problem can share its answer at no cost in vehicles.
    twin = [next(index for index, other in enumerate(covers) if _alike(cover, other)) for cover in covers]
    distinct = sorted(set(twin))
    joint = _joint([covers[index] for index in distinct])
    solution = _solve(joint, nodes)
    columns = {}
    start = 0
    for index, open_options in zip(distinct, joint.origins, strict=True):
        options = covers[index].chosen
        end = start + open_options.size
        if solution.chosen is not None:
            settled = sorted(set(options) - set(open_options.tolist()))
            options = settled + open_options[solution.chosen[start:end]].tolist()
        columns[index] = _realise(covers[index], options, solution.built)
        start = end
    return Choice([list(columns[index]) for index in twin], solution.bound)
