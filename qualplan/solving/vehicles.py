"""The second stage: with every test held at its fewest runs, the fewest distinct vehicles."""

from dataclasses import dataclass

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


def _alike(first: Cover, second: Cover) -> bool:
    pairs = ((first.matrix, second.matrix), (first.columns, second.columns))
    return first.conditions == second.conditions and all(a.shape == b.shape and not (a != b).nnz for a, b in pairs)


@dataclass
class _Joint:
    """All the tests in one problem. An option that is settled needs a vehicle; an open one needs it if chosen."""

    settled: Matrix  # options × vehicles
    open: Matrix  # options × vehicles
    rows: Matrix  # rows × open options
    pieces: Matrix  # pieces × open options
    runs: NDArray[np.intp]  # allowed in each piece
    origins: list[Indices]  # for each cover, which of its options are the open ones


def _joint(covers: list[Cover]) -> _Joint:
    settled, still_open, rows, pieces, runs, origins = [], [], [], [], [], []
    for cover in covers:
        vehicles = _vehicles_by_option(cover)
        hard = [piece for piece in cover.pieces if piece.options.size > piece.chosen.size]
        easy = [piece.chosen for piece in cover.pieces if piece.options.size == piece.chosen.size]
        nothing = np.empty(0, dtype=np.intp)
        origins.append(np.concatenate([nothing, *(piece.options for piece in hard)]))
        settled.append(vehicles[np.concatenate([nothing, *easy])])
        still_open.append(vehicles[origins[-1]])
        rows.append(cover.matrix[np.concatenate([nothing, *(piece.rows for piece in hard)])][:, origins[-1]])
        pieces.append(from_rows([piece.options for piece in hard], cover.matrix.shape[1])[:, origins[-1]])
        runs += [piece.chosen.size for piece in hard]
    return _Joint(
        Matrix(sparse.vstack(settled)),
        Matrix(sparse.vstack(still_open)),
        Matrix(sparse.block_diag(rows)),
        Matrix(sparse.block_diag(pieces)),
        np.array(runs, dtype=np.intp),
        origins,
    )


def _solve(joint: _Joint, nodes: int) -> tuple[NDArray[np.bool_] | None, NDArray[np.bool_], int]:
    """The open options that are chosen, the vehicles that are built, and the bound on their number."""
    built = np.zeros(joint.settled.shape[1], dtype=bool)
    built[joint.settled.indices[joint.settled.indptr[:-1][np.diff(joint.settled.indptr) == 1]]] = True
    settled = joint.settled[np.flatnonzero(joint.settled @ built == 0)]
    unpaid = np.flatnonzero(joint.open @ built == 0)
    uses = Matrix(sparse.vstack([settled, joint.open[unpaid]]).T)
    vehicles = equal_rows(uses)[0]
    vehicles = vehicles[np.diff(uses.indptr)[vehicles] > 0]
    vehicles = np.delete(vehicles, contained_pairs(uses[vehicles])[0])
    options = joint.open.shape[0]
    if not options + vehicles.size:
        return np.zeros(0, dtype=bool), built, int(built.sum())

    def nothing(like: Matrix, width: int) -> Matrix:
        return Matrix((like.shape[0], width), dtype=np.int32)

    blocks: list[tuple[Matrix, Matrix, ArrayLike, ArrayLike]] = [
        (joint.rows, nothing(joint.rows, vehicles.size), 1, np.inf),
        (joint.pieces, nothing(joint.pieces, vehicles.size), 0, joint.runs),
        (nothing(settled, options), settled[:, vehicles], 1, np.inf),
        (-Matrix(sparse.eye_array(options))[unpaid], joint.open[unpaid][:, vehicles], 0, np.inf),
    ]
    outcome = minimise(
        np.concatenate([np.zeros(options), np.ones(vehicles.size)]),
        Matrix(sparse.block_array([block[:2] for block in blocks])),
        np.concatenate([np.broadcast_to(least, left.shape[0]) for left, _, least, _ in blocks]),
        np.concatenate([np.broadcast_to(most, left.shape[0]) for left, _, _, most in blocks]),
        nodes,
    )
    bound = int(built.sum()) + outcome.whole_bound
    if outcome.chosen is None:
        return None, built, bound
    built[vehicles[outcome.chosen[options:]]] = True
    return outcome.chosen[:options], built, bound


def _realise(cover: Cover, options: list[int], built: NDArray[np.bool_]) -> list[int]:
    """A column for each option, on a vehicle that is built anyway if there is one."""
    columns = []
    for option in options:
        choices = row_of(cover.columns, option)
        columns.append(int(choices[np.argmax(built[choices // cover.conditions])]))
        built[columns[-1] // cover.conditions] = True
    return sorted(columns)


def fewest_vehicles(covers: list[Cover], nodes: int) -> Choice:
    if not covers:
        return Choice([], 0)
    # Tests that pose the same problem can share its answer at no cost in vehicles.
    twin = [
        next(index for index, other in enumerate(covers) if other is cover or _alike(cover, other)) for cover in covers
    ]
    distinct = sorted(set(twin))
    joint = _joint([covers[index] for index in distinct])
    chosen, built, bound = _solve(joint, nodes)
    columns, start = {}, 0
    for index, origin in zip(distinct, joint.origins, strict=True):
        options = covers[index].chosen
        if chosen is not None:
            options = sorted(set(options) - set(origin.tolist())) + origin[chosen[start : start + origin.size]].tolist()
        columns[index] = _realise(covers[index], options, built)
        start += origin.size
    return Choice([list(columns[index]) for index in twin], bound)
