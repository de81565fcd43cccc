"""The first stage: the fewest columns that cover one test's rows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from qualplan.solving.highs import minimise
from qualplan.solving.matrices import (
    Indices,
    Matrix,
    components,
    contained_pairs,
    from_rows,
    merge_columns,
    row_of,
    without_implied_rows,
)


@dataclass(frozen=True)
class Piece:
    """A part of a test that shares no candidate with the rest."""

    rows: Indices
    options: Indices
    chosen: Indices
    bound: int


@dataclass(frozen=True)
class Cover:
    """Columns that meet the same rows are merged into one option."""

    matrix: Matrix  # rows × options
    columns: Matrix  # options × columns
    conditions: int  # a column is vehicle × conditions + condition
    pieces: list[Piece]

    @property
    def bound(self) -> int:
        return sum(piece.bound for piece in self.pieces)

    @property
    def chosen(self) -> list[int]:
        return [option for piece in self.pieces for option in piece.chosen.tolist()]


def greedy(matrix: Matrix) -> Indices:
    """A cover by taking, again and again, the column that meets most of what is left."""
    by_column = Matrix(matrix.T)
    left = np.ones(matrix.shape[0], dtype=np.int32)
    chosen = []
    while left.any():
        column = int(np.argmax(by_column @ left))
        chosen.append(column)
        left[row_of(by_column, column)] = 0
    return np.array(chosen, dtype=np.intp)


def _solve_piece(matrix: Matrix, rows: Indices, options: Indices, sizes: Indices, nodes: int) -> Piece:
    if (whole := options[sizes[options] == rows.size]).size:
        return Piece(rows, whole, whole, 1)
    own = matrix[rows][:, options]
    dominated, _ = contained_pairs(Matrix(own.T))
    useful = np.setdiff1d(np.arange(options.size), dominated)
    own = own[:, useful]
    outcome = minimise(np.ones(useful.size), own, 1, np.inf, nodes)
    chosen = greedy(own) if outcome.chosen is None else np.flatnonzero(outcome.chosen)
    return Piece(rows, options, options[useful[chosen]], max(2, outcome.whole_bound))


def fewest_runs(rows: Sequence[Indices], vehicles: int, conditions: int, nodes: int) -> Cover:
    matrix, option = merge_columns(from_rows(rows, vehicles * conditions))
    while (smaller := without_implied_rows(matrix)).shape[0] < matrix.shape[0]:
        matrix, merged = merge_columns(smaller)
        option = np.where(option < 0, -1, merged[option])
    used = np.flatnonzero(option >= 0)
    columns = Matrix((np.ones(used.size, dtype=np.int32), (option[used], used)), shape=(matrix.shape[1], option.size))
    sizes = np.bincount(matrix.indices, minlength=matrix.shape[1])
    pieces = [_solve_piece(matrix, piece_rows, options, sizes, nodes) for piece_rows, options in components(matrix)]
    return Cover(matrix, columns, conditions, pieces)


def _most_wanted_options(cover: Cover, piece: Piece, has_wanted: NDArray[np.bool_], nodes: int) -> Indices:
    if piece.options.size <= piece.chosen.size or not has_wanted[piece.options].any():
        return piece.chosen
    count_row = np.ones((1, piece.options.size))
    rows = Matrix(sparse.vstack([cover.matrix[piece.rows][:, piece.options], count_row]))
    most = np.append(np.full(piece.rows.size, np.inf), piece.chosen.size)
    costs = np.where(has_wanted[piece.options], 0.0, 1.0)
    outcome = minimise(costs, rows, 1, most, nodes)
    return piece.chosen if outcome.chosen is None else piece.options[outcome.chosen]


def keeping_most(cover: Cover, wanted: Indices, nodes: int) -> list[int]:
    """Columns of a cover as small as this one, with as many of the wanted columns as can be."""
    is_wanted = np.isin(np.arange(cover.columns.shape[1]), wanted)
    has_wanted = cover.columns @ is_wanted > 0
    columns = []
    for piece in cover.pieces:
        for option in _most_wanted_options(cover, piece, has_wanted, nodes).tolist():
            choices = row_of(cover.columns, option)
            columns.append(int(choices[np.argmax(is_wanted[choices])]))
    return columns
