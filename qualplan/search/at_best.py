"""A lower bound on the runs of one test, if some unknown values turned out favourably.

An unknown value is taken to meet every clause, and to spare a test that hangs on it. Leaving a row out only lowers
the bound, so that is also what happens to the rows that there is no time for.
"""

from collections.abc import Callable, Hashable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from qualplan.grouping.families import ALONE, Families, Indices, Mask
from qualplan.grouping.similarity import Clause, Similarity
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.schema.selection import attributes_of
from qualplan.search.candidates import Kinds, Problem
from qualplan.solving.runs import fewest_runs

_NODES = 100
_COMPARISONS = 2_000_000  # for one grouping, and more for each part of the project
_COMPARISONS_A_PART = 200
_COST_OF_A_RESULT = 50  # in comparisons of two parts
_MOST_COPIED = 2_000_000


class _Row(NamedTuple):
    grouping: str
    member: Part | None  # None for a pin
    certain: Indices  # columns that meet it as things are
    hoped_for: Indices


class ByClause:
    """Each clause alone, over all the parts."""

    def __init__(self, parts: tuple[Part, ...]) -> None:
        self.of: Callable[[Clause], Families] = cache(lambda clause: Families(Similarity((clause,)), parts))
        self.lacks: Callable[[str], Mask] = cache(lambda name: np.array([name not in part.values for part in parts]))


class AtBest:
    def __init__(
        self, qualification: Qualification, problem: Problem, by_clause: ByClause, favourable: frozenset[str]
    ) -> None:
        self.qualification = qualification
        self.obligations = obligations = qualification.obligations
        self.problem = problem
        self.by_clause = by_clause
        self.favourable = favourable
        self.parts = parts = obligations.project.parts
        self.scope = obligations.scopes[problem.test]
        eligibility = qualification.eligibility[problem.test]
        self.may_apply = self._lacking_any(attributes_of(self.scope.sizer.test.applies_to))
        for index in np.flatnonzero(self.may_apply).tolist():
            self.may_apply[index] = self.scope.applies(parts[index]) is None
        self.may_represent = eligibility.may_represent_others.copy()
        for index in np.flatnonzero(self.may_apply).tolist():
            self.may_represent[index] = eligibility.may_build(parts[index])

    def _lacking_any(self, attributes: list[str]) -> Mask:
        lacking = np.zeros(len(self.parts), dtype=bool)
        for name in self.favourable.intersection(attributes):
            lacking |= self.by_clause.lacks(name)
        return lacking

    def _may_stand(self, clauses: tuple[Clause, ...], vehicles: Indices, member: int) -> Indices:
        for clause in clauses:
            alone, is_favourable = self.by_clause.of(clause), clause.attribute in self.favourable
            if not vehicles.size or (is_favourable and alone.family[member] == ALONE):
                continue
            holds = alone.similar(vehicles, member)
            vehicles = vehicles[holds | (alone.family[vehicles] == ALONE) if is_favourable else holds]
        return vehicles

    def _may_be_credited(self, grouping: str, member: Part, is_in_doubt: bool) -> bool:
        clauses = self.obligations.similarity[grouping].clauses

        def may_hold(clause: Clause, tested: Part) -> bool:
            is_open = clause.attribute in self.favourable and not clause.is_known_to_fail(tested, member)
            return is_open or clause.holds(tested, member)

        hoped_for = [
            result
            for result in self.qualification.appraisers[self.problem.test].results
            if self.scope.applies(result.vehicle) is not False
            if all(may_hold(clause, result.vehicle) for clause in clauses)
        ]
        if not is_in_doubt and all(self.favourable <= result.vehicle.values.keys() for result in hoped_for):
            return False
        survey = self.qualification.surveys[self.problem.test, grouping]
        return bool(hoped_for) and survey.would_suffice(member, hoped_for)

    def _rows(self, grouping: str, kinds: Kinds) -> Iterator[_Row]:
        similarity, none = self.obligations.similarity[grouping], np.empty(0, dtype=np.intp)
        attributes = [] if similarity.self_only else [clause.attribute for clause in similarity.clauses]
        in_doubt = self._lacking_any(attributes)
        anyone, newcomers = (np.flatnonzero(self.may_represent & some) for some in (True, in_doubt | self.may_apply))
        results = len(self.qualification.appraisers[self.problem.test].results)
        effort, seen = _COMPARISONS + _COMPARISONS_A_PART * len(self.parts), set[Hashable]()
        for member, columns in sorted(kinds.posed, key=lambda posed: bool(in_doubt[posed[0]])):
            part = self.parts[member]
            if self.may_apply[member]:
                continue
            unknown = {name for name in attributes if name not in part.values}
            if not attributes or not unknown <= self.favourable:
                yield _Row(grouping, part, columns, none)
                continue
            kind = (kinds.service.member_kind[member], *map(part.values.get, attributes))
            vehicles = anyone if unknown else newcomers
            if effort < 0 or (unknown and kind in seen):
                continue
            seen.add(kind)
            effort -= vehicles.size + _COST_OF_A_RESULT * results
            if not (results and self._may_be_credited(grouping, part, bool(unknown))):
                vehicles = self._may_stand(similarity.clauses, vehicles, member)
                yield _Row(grouping, part, columns, kinds.service.columns_serving(vehicles, member))

    def _families(self, rows: list[_Row], grouping: str) -> tuple[list[str], dict[int, int]]:
        """The `same` attributes that tell its rows apart, and by row the family of those that have them all."""
        members = {at: row.member for at, row in enumerate(rows) if row.member and row.grouping == grouping}
        same = self.obligations.project.groupings[grouping].same
        telling = [name for name in same if len({part.values.get(name) for part in members.values()} - {None}) > 1]
        keys = {at: tuple(map(part.values.get, telling)) for at, part in members.items()}
        numbers: dict[Hashable, int] = {}
        return telling, {at: numbers.setdefault(key, len(numbers)) for at, key in keys.items() if None not in key}

    def _one_family_a_run(self, rows: list[_Row]) -> list[Indices]:
        """An unknown fab is still only one fab: such a vehicle gets a column for each family that it may be of."""
        whole = [np.union1d(row.certain, row.hoped_for) if row.hoped_for.size else row.certain for row in rows]
        by_grouping = [self._families(rows, grouping) for grouping in self.problem.kinds]
        telling, family = max(by_grouping, key=lambda families: len(set(families[1].values())))
        is_vague = np.repeat(self._lacking_any(telling), self.problem.conditions)
        if not is_vague.any():
            return whole
        width, bound = is_vague.size, {}
        for at, number in family.items():
            hoped_for = rows[at].hoped_for
            bound[at] = hoped_for[is_vague[hoped_for]] + width * (number + 1)
        copies = np.unique(np.concatenate([np.empty(0, dtype=np.intp), *bound.values()]))
        if copies.size * len(rows) > _MOST_COPIED:
            return whole
        split = []
        for at, row in enumerate(rows):
            free = np.union1d(row.certain, row.hoped_for[~is_vague[row.hoped_for]]) if at in bound else whole[at]
            split.append(np.union1d(np.union1d(free, copies[np.isin(copies % width, free)]), bound.get(at, free)))
        used = np.unique(np.concatenate(split))
        return [np.searchsorted(used, row) for row in split]

    def fewest_runs(self) -> int:
        rows = [row for grouping, kinds in self.problem.kinds.items() for row in self._rows(grouping, kinds)]
        for vehicle in self.problem.pinned:
            columns = self.obligations.index[vehicle] * self.problem.conditions + np.arange(self.problem.conditions)
            rows.append(_Row("", None, columns, columns[:0]))
        if not rows:
            return 0
        matrix = self._one_family_a_run(rows)
        return fewest_runs(matrix, max(int(row.max()) for row in matrix) + 1, 1, _NODES).bound
