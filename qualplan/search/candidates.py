"""One test as a covering problem: rows are obligations, columns are (vehicle, condition).

Only the obligations that look hardest become rows at first. Every other one is checked against the solution and
added if it is left out, so a wrong guess about what implies what costs time and never coverage.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from qualplan.diagnostics import Diagnostic, InputError
from qualplan.grouping.block_index import BlockIndex, index_by_family, vehicles_on
from qualplan.grouping.families import ALONE, Indices, Mask
from qualplan.qualification.obligations import Obligations, Scope
from qualplan.schema.project import Part
from qualplan.sizing.ratings import HEAT_ATTRIBUTES, RATING_ATTRIBUTES
from qualplan.sizing.sizer import ByValues

_NONE: Indices = np.empty(0, dtype=np.intp)
_MOST_WINDOWS = 200  # distinct `within` values in a family, beyond which its rows are posed a few at a time
_WINDOWS_AT_A_TIME = 40


def _numbered(keys: list[object]) -> Indices:
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.intp)


class Service:
    """Which conditions of a test let which vehicle serve which member, whatever the grouping says."""

    def __init__(self, scope: Scope, parts: tuple[Part, ...]) -> None:
        self.sizer = sizer = scope.sizer
        self.parts = parts
        self.conditions = len(sizer.lengths)
        self.member_kind = _numbered([sizer.as_member(part) for part in parts])
        kind = ByValues([*sizer.as_vehicle.attributes, *HEAT_ATTRIBUTES, *RATING_ATTRIBUTES], self._vehicle_kind)
        self.vehicle_kind = _numbered([kind(part) for part in parts])
        self._known: dict[tuple[int, int], list[bool]] = {}

    def _vehicle_kind(self, part: Part) -> object:
        return self.sizer.as_vehicle(part), *(not self.sizer.too_hot(index, part) for index in range(self.conditions))

    def _pair(self, vehicle: int, member: int) -> list[bool]:
        key = (self.vehicle_kind.item(vehicle), self.member_kind.item(member))
        if key not in self._known:
            pair = self.parts[vehicle], self.parts[member]
            self._known[key] = [not self.sizer.obstacle(index, *pair) for index in range(self.conditions)]
        return self._known[key]

    def columns_serving(self, vehicles: Indices, member: int) -> Indices:
        if not vehicles.size:
            return _NONE
        _, first, kind = np.unique(self.vehicle_kind[vehicles], return_index=True, return_inverse=True)
        serves = np.array([self._pair(vehicle, member) for vehicle in vehicles[first].tolist()])
        which, condition = np.nonzero(serves[kind])
        return np.asarray(vehicles[which] * self.conditions + condition)

    def members_served(self, column: int, members: Indices) -> Mask:
        vehicle, condition = divmod(column, self.conditions)
        _, first, kind = np.unique(self.member_kind[members], return_index=True, return_inverse=True)
        return np.array([self._pair(vehicle, member)[condition] for member in members[first].tolist()], dtype=bool)[
            kind
        ]

    def hardness(self, members: Indices) -> list[NDArray[np.float64]]:
        """For each condition, a figure for every part that is larger where fewer vehicles can serve it."""
        _, first = np.unique(self.member_kind[members], return_index=True)
        by_kind = np.zeros((self.conditions, len(self.parts)))
        for member in members[first].tolist():
            for index, lengths in enumerate(self.sizer.lengths):
                need = self.sizer.need(index, self.parts[members[0]], self.parts[member])
                length = (need.asked or 0) if lengths.greatest or self.sizer.project.policy.objective == "cost" else 0
                by_kind[index, self.member_kind[member]] = np.inf if need.obstacle and not need.too_long else length
        return [row[self.member_kind] for row in by_kind if np.unique(row[self.member_kind[members]]).size > 1]


class Kinds:
    """The obligations of one test and grouping, merged where neither can tell two products apart."""

    def __init__(
        self, obligations: Obligations, test: str, grouping: str, service: Service, members: list[Part]
    ) -> None:
        scope, index = obligations.scopes[test], obligations.index
        self.service = service
        self.families = families = obligations.families(grouping)
        open_to_all = np.array([scope.may_represent_others(part) for part in service.parts], dtype=bool)
        self.vehicles = index_by_family(families, np.flatnonzero(open_to_all & (families.family != ALONE)))
        self.open_to_all = open_to_all
        owing = np.array([index[member] for member in members], dtype=np.intp)
        # Vehicles that stand for a member although the clauses do not say so.
        self.exceptions: dict[int, list[int]] = {
            member: [member]
            for member in owing[(families.family[owing] == ALONE) | ~open_to_all[owing]].tolist()
            if scope.may_build(service.parts[member])
        }
        for product in obligations.judged.get((test, grouping), {}).keys() & members:
            accepted = filter(scope.may_build, obligations.by_judgment(test, grouping, product))
            self.exceptions.setdefault(index[product], []).extend(index[vehicle] for vehicle in accepted)
        apart = np.zeros(len(service.parts))
        apart[list(self.exceptions)] = np.arange(len(self.exceptions)) + 1
        self.hardness = service.hardness(owing)
        self.lots = np.full(len(service.parts), scope.sizer.test.sample.lots)  # fewer where earlier lots pool
        if obligations.project.policy.objective == "cost":
            for product, evidence in obligations.ledger.evidence.get((test, grouping), {}).items():
                self.lots[index[product]] = (
                    min(self.lots[index[product]], evidence.lots_missing) or self.lots[index[product]]
                )
            self.hardness.append(self.lots.astype(np.float64))
        descending = [-key for key in families.severity + self.hardness]
        keys = [families.family, *descending, *families.sets, *families.near, service.member_kind, apart]
        ordered = owing[np.lexsort([key[owing] for key in reversed(keys)])]
        starts = np.arange(ordered.size) == 0
        for key in keys:
            starts[1:] |= key[ordered[1:]] != key[ordered[:-1]]
        self.first: Indices = ordered[starts]  # one member speaks for each kind; the hardest in a family comes first
        self._ordered, self._bounds = ordered, [*np.flatnonzero(starts).tolist(), ordered.size]
        family_of_kind = families.family[self.first]
        names, begins = np.unique(family_of_kind, return_index=True)
        self.by_family = dict(zip(names.tolist(), np.split(np.arange(self.first.size), begins[1:]), strict=False))
        self.unmet: set[int] = set()
        self.posed: list[tuple[int, Indices]] = []  # each row: a member, and its columns
        self._shelf = cache(lambda family: BlockIndex(families, self.first[self.by_family[family]]))

    def members(self, kind: int) -> list[int]:
        return list(self._ordered[self._bounds[kind] : self._bounds[kind + 1]].tolist())

    def columns(self, kind: int) -> Indices:
        """The columns that meet a kind. A kind with none is marked unmet."""
        member = self.first.item(kind)
        vehicles = vehicles_on(self.vehicles, self.families, member)
        if member in self.exceptions:
            vehicles = np.union1d(vehicles, np.array(self.exceptions[member], dtype=np.intp))
        columns = self.service.columns_serving(vehicles, member)
        if not columns.size:
            self.unmet.add(kind)
        return columns

    def _spread_sample(self, kinds: Indices) -> Indices:
        """No kind implies another with a different `within` value, so with many of those the rows would be dense."""
        near = [values[self.first[kinds]] for values in self.families.near]
        if (
            not near
            or kinds.size <= _MOST_WINDOWS
            or np.unique(near, axis=1).shape[1] <= _MOST_WINDOWS
            or self.families.family[self.first[kinds[0]]] == ALONE
        ):
            return kinds
        return np.sort([stretch.min() for stretch in np.array_split(kinds[np.lexsort(near[::-1])], _WINDOWS_AT_A_TIME)])

    def hardest_rows(self, kinds: Indices) -> list[Indices]:
        """Rows for those of one family's kinds that no other one seems to imply; at least one, unless all are unmet."""
        rows: list[Indices] = []
        while kinds.size and not rows:
            sample = self._spread_sample(kinds)
            rows, kinds = self._sweep(sample), np.setdiff1d(kinds, sample) if sample.size < kinds.size else _NONE
        return rows

    def _sweep(self, kinds: Indices) -> list[Indices]:
        rows, members = [], self.first[kinds]
        shelf, implied = BlockIndex(self.families, members), np.zeros(kinds.size, dtype=bool)
        for position, (kind, member) in enumerate(zip(kinds.tolist(), members.tolist(), strict=True)):
            if implied[position] or not (columns := self.columns(kind)).size:
                continue
            rows.append(columns)
            self.posed.append((member, columns))
            if position + 1 < kinds.size and member not in self.exceptions and self.families.family[member] != ALONE:
                easier = shelf.no_worse_than(member)
                for values in self.families.near:
                    easier = easier[values[members[easier]] == values[member]]
                for values in self.hardness:
                    easier = easier[values[members[easier]] <= values[member]]
                implied[easier] = True
        return rows

    @cached_property
    def _excepted_kinds(self) -> dict[int, list[int]]:
        by_vehicle: dict[int, list[int]] = {}
        for kind in np.flatnonzero(np.isin(self.first, list(self.exceptions))).tolist():
            for vehicle in self.exceptions[self.first.item(kind)]:
                by_vehicle.setdefault(vehicle, []).append(kind)
        return by_vehicle

    def met_by(self, column: int) -> Indices:
        vehicle = column // self.service.conditions
        family = self.families.family.item(vehicle)
        represents = family != ALONE and family in self.by_family and self.open_to_all[vehicle]
        kinds = self.by_family[family][self._shelf(family).products_of(vehicle)] if represents else _NONE
        if vehicle in self._excepted_kinds:
            kinds = np.union1d(kinds, self._excepted_kinds[vehicle])
        return kinds[self.service.members_served(column, self.first[kinds])]

    def rows_left_out(self, met: list[Indices]) -> list[Indices]:
        left_out = np.ones(self.first.size, dtype=bool)
        left_out[np.concatenate([_NONE, *met])] = False
        left_out[list(self.unmet)] = False
        if not left_out.any():
            return []
        return [row for kinds in self.by_family.values() for row in self.hardest_rows(kinds[left_out[kinds]])]


@dataclass
class Problem:
    test: str
    service: Service
    kinds: dict[str, Kinds]  # by grouping
    rows: list[Indices]
    pinned: list[Part]
    severity: Indices  # of each part as a vehicle: 0 is the worst case, and equals share a figure

    @property
    def conditions(self) -> int:
        return self.service.conditions

    def met_by(self, columns: list[int]) -> dict[str, list[Indices]]:
        """By grouping and for each column, the kinds that it meets."""
        return {grouping: [kinds.met_by(column) for column in columns] for grouping, kinds in self.kinds.items()}

    def add_rows_left_out(self, met: dict[str, list[Indices]]) -> bool:
        rows = [row for grouping, kinds in self.kinds.items() for row in kinds.rows_left_out(met[grouping])]
        self.rows += rows
        return bool(rows)


def _severity(keys: list[NDArray[np.float64]], count: int) -> Indices:
    if not keys:
        return np.zeros(count, dtype=np.intp)
    order = np.lexsort([-key for key in reversed(keys)])
    steps = np.any([key[order[1:]] != key[order[:-1]] for key in keys], axis=0)
    severity = np.zeros(count, dtype=np.intp)
    severity[order[1:]] = np.cumsum(steps)
    return severity


def _pinned_row(
    obligations: Obligations, test: str, kinds: dict[str, Kinds], service: Service, vehicle: Part
) -> Indices:
    first = obligations.index[vehicle] * service.conditions
    useful = [
        column
        for column in range(first, first + service.conditions)
        if any(some.met_by(column).size for some in kinds.values())
    ]
    if not useful:
        project = obligations.project
        index = next(n for n, one in enumerate(project.decisions) if vehicle.id in one.pin and one.concerns(test))
        cause = f"{vehicle.id} is pinned for {test}, but can cover no open obligation of it"
        raise InputError(
            Diagnostic(project.locate("decisions", index), cause, "remove the pin, or see `qualplan explain`")
        )
    return np.array(useful, dtype=np.intp)


def pose(obligations: Obligations, test: str, open_members: dict[str, list[Part]]) -> Problem:
    """`open_members` are, by grouping, the products that still need a run."""
    parts = obligations.project.parts
    service = Service(obligations.scopes[test], parts)
    kinds = {
        grouping: Kinds(obligations, test, grouping, service, members)
        for grouping, members in open_members.items()
        if members
    }
    rows = [row for some in kinds.values() for row in some.rows_left_out([])]
    keys = [key for grouping in open_members for key in obligations.families(grouping).severity]
    pinned = obligations.scopes[test].pinned
    rows += [_pinned_row(obligations, test, kinds, service, vehicle) for vehicle in pinned] if kinds else []
    return Problem(test, service, kinds, rows, pinned, _severity(keys, len(parts)))
