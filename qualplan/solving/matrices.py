"""Reductions of a covering matrix that keep every optimum."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

Indices = NDArray[np.intp]
Matrix: TypeAlias = sparse.csr_array

_MOST_PRODUCTS = 3e7  # a dominance check that would cost more multiplications is left to HiGHS


def from_rows(rows: Sequence[Indices], width: int) -> Matrix:
    ends = np.cumsum([0, *(row.size for row in rows)])
    columns = np.concatenate(rows) if rows else np.empty(0, dtype=np.intp)
    return Matrix((np.ones(columns.size, dtype=np.int32), columns, ends), shape=(len(rows), width))


def row_of(matrix: Matrix, row: int) -> Indices:
    return np.asarray(matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]], dtype=np.intp)


def equal_rows(matrix: Matrix) -> tuple[Indices, Indices]:
    """The first row of each set of equal ones, and the set of every row. Rows are told apart by a 64-bit hash."""
    salts = np.random.PCG64(0).random_raw(matrix.shape[1])
    running = np.concatenate([np.zeros(1, dtype=np.uint64), np.cumsum(salts[matrix.indices], dtype=np.uint64)])
    _, first, kind = np.unique(np.diff(running[matrix.indptr]), return_index=True, return_inverse=True)
    order = np.argsort(first)
    return first[order], np.argsort(order)[kind]


def contained_pairs(matrix: Matrix) -> tuple[Indices, Indices]:
    """Pairs of rows (inner, outer) where the outer one holds all of the inner one, and more."""
    if np.square(np.bincount(matrix.indices), dtype=np.float64).sum() > _MOST_PRODUCTS:
        return np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp)
    sizes = np.diff(matrix.indptr)
    shared = (matrix @ matrix.T).tocoo()
    contained = (shared.data == sizes[shared.row]) & (sizes[shared.col] > sizes[shared.row])
    return shared.row[contained], shared.col[contained]


def without_implied_rows(matrix: Matrix) -> Matrix:
    distinct, _ = equal_rows(matrix)
    matrix = matrix[distinct]
    _, implied = contained_pairs(matrix)
    return matrix[np.setdiff1d(np.arange(matrix.shape[0]), implied)]


def merge_columns(matrix: Matrix) -> tuple[Matrix, Indices]:
    """The matrix with equal columns merged, and for each old column its new one, or −1 where it was empty."""
    used = np.unique(matrix.indices)
    by_column = Matrix(matrix.T)[used]
    first, kind = equal_rows(by_column)
    merged = np.full(matrix.shape[1], -1, dtype=np.intp)
    merged[used] = kind
    return Matrix(by_column[first].T), merged


def components(matrix: Matrix) -> Iterator[tuple[Indices, Indices]]:
    """The rows and columns of each independent part. No row or column may be empty."""
    height = matrix.shape[0]
    if not height:
        return
    _, labels = connected_components(sparse.block_array([[None, matrix], [matrix.T, None]]), directed=False)
    order = np.argsort(labels, kind="stable")
    for nodes in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1):
        yield nodes[nodes < height], nodes[nodes >= height] - height
