"""A grouping over all the parts as arrays, to judge thousands of pairs at once.

A family is the set of parts that agree in every `same` clause.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from qualplan.grouping.similarity import Clause, Similarity
from qualplan.schema.parts import Part

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

ALONE = -1  # the family of a part with an unknown value, and of every part under self_only


def _numbers(parts: Sequence[Part], clause: Clause) -> NDArray[np.float64]:
    return np.array([part.values.get(clause.attribute, np.nan) for part in parts], dtype=np.float64)


def _words(sets: list[frozenset[str]]) -> list[NDArray[np.uint64]]:
    """Sets as bits, 64 to a word."""
    bit = {member: 1 << index for index, member in enumerate(sorted(frozenset().union(*set(sets))))}
    bits = {members: sum(bit[member] for member in members) for members in set(sets)}
    return [
        np.array([bits[members] >> shift & (2**64 - 1) for members in sets], dtype=np.uint64)
        for shift in range(0, len(bit), 64)
    ]


def _family_numbers(similarity: Similarity, parts: Sequence[Part]) -> Indices:
    if similarity.self_only:
        return np.full(len(parts), ALONE, dtype=np.intp)
    same = [clause.attribute for clause in similarity.clauses if clause.kind == "same"]
    needed = {clause.attribute for clause in similarity.clauses}
    number_of: dict[tuple[object, ...], int] = {}
    numbers = []
    for part in parts:
        if part.values.keys() >= needed:
            shared = tuple(map(part.values.get, same))
            numbers.append(number_of.setdefault(shared, len(number_of)))
        else:
            numbers.append(ALONE)
    return np.array(numbers, dtype=np.intp)


class Families:
    def __init__(self, similarity: Similarity, parts: Sequence[Part]) -> None:
        self.family = _family_numbers(similarity, parts)
        self.ordered: list[NDArray[np.float64]] = []  # larger is the worse case
        self.set_sizes: list[NDArray[np.float64]] = []
        self.sets: list[NDArray[np.uint64]] = []
        self.near: list[NDArray[np.float64]] = []
        self.windows: list[NDArray[np.float64]] = []  # for each of `near`, what a part accepts as a vehicle
        for clause in similarity.clauses:
            if clause.kind in ("at_least", "at_most"):
                signed = _numbers(parts, clause) * (1 if clause.kind == "at_least" else -1)
                self.ordered.append(np.nan_to_num(signed, nan=-np.inf))
            elif clause.kind == "includes":
                sets = [part.names(clause.attribute) or frozenset() for part in parts]
                self.set_sizes.append(np.array([len(members) for members in sets], dtype=np.float64))
                self.sets += _words(sets)
            elif clause.kind == "within":
                values = np.nan_to_num(_numbers(parts, clause))
                self.near.append(values)
                distinct, which = np.unique(values, return_inverse=True)
                windows = np.array([clause.window(value) for value in distinct.tolist()]).reshape(-1, 2)
                self.windows.append(windows[which])

    @property
    def severity(self) -> list[NDArray[np.float64]]:
        """Keys that put the worse case last, in the order of the clauses."""
        return self.ordered + self.set_sizes

    def at_least_as_bad(self, first: int | Indices, second: int | Indices) -> Mask:
        holds = np.asarray(self.family[first] == self.family[second]) & (self.family[first] != ALONE)
        for values in self.ordered:
            holds &= values[first] >= values[second]
        for words in self.sets:
            holds &= (words[second] & ~words[first]) == 0
        return np.asarray(holds)

    def similar(self, vehicles: int | Indices, products: int | Indices) -> Mask:
        """Whether the clauses hold. That a part always stands for itself is left to the caller."""
        holds = self.at_least_as_bad(vehicles, products)
        for values, window in zip(self.near, self.windows, strict=True):
            holds &= (window[vehicles, 0] <= values[products]) & (values[products] <= window[vehicles, 1])
        return holds

    def split(self, parts: Indices) -> dict[int, Indices]:
        """The given parts by family, in the order given."""
        ordered = parts[np.argsort(self.family[parts], kind="stable")]
        families, starts = np.unique(self.family[ordered], return_index=True)
        return dict(zip(families.tolist(), np.split(ordered, starts[1:]), strict=False))
