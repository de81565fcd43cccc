"""Groups: a vehicle and the products that it stands for under one grouping, whatever the test."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.rules import ClauseUsed, GroupingUsed
from qualplan.schema.recorded.runs import Run

NAMES_PER_ROW = 60  # a row cannot break across pages
UNKNOWN = "unknown"


def values_of(plan: Plan, part: str) -> dict[str, str]:
    if part in plan.products:
        return plan.products[part]
    return plan.test_chips.get(part) or plan.other_vehicles.get(part, {})


class MemberCell(NamedTuple):
    value: str
    differs: bool  # from the vehicle's


class CoveredBy(NamedTuple):
    test: str
    id: str  # of a run or a result


@dataclass(frozen=True)
class MemberRow:
    products: list[str]
    cells: list[MemberCell]
    judgment: str  # what differs in the `same` clauses, for members that are there by judgment


@dataclass
class Group:
    plan: Plan = field(repr=False)
    grouping: str
    vehicle: str
    members: tuple[str, ...]
    by: list[CoveredBy] = field(default_factory=list)
    judged: set[str] = field(default_factory=set)
    id: str = ""
    as_tested: dict[str, str] | None = None  # for an earlier result

    def _values(self, part: str, same: bool) -> dict[str, str]:
        values = self.as_tested if part == self.vehicle and self.as_tested else values_of(self.plan, part)
        clauses = self.plan.groupings[self.grouping].clauses
        attributes = [clause.attribute for clause in clauses if (clause.kind == "same") == same]
        return {name: values.get(name, UNKNOWN) for name in attributes}

    @property
    def alone(self) -> bool:
        return self.members == (self.vehicle,)

    @cached_property
    def shared(self) -> dict[str, str]:
        return self._values(self.vehicle, same=True)

    @cached_property
    def vehicle_cells(self) -> list[str]:
        return list(self._values(self.vehicle, same=False).values())

    def _judgment(self, member: str) -> str:
        if member not in self.judged:
            return ""
        differing = self._values(member, same=True).items() - self.shared.items()
        return "; ".join(["by judgment", *(f"{name} is {value}" for name, value in sorted(differing))])

    @cached_property
    def rows(self) -> list[MemberRow]:
        alike: dict[tuple[tuple[str, ...], str], list[str]] = {}
        columns = list(self._values(self.vehicle, same=False))
        for member in self.members:
            if member != self.vehicle:
                values = self.plan.products[member]
                shown = tuple([values.get(name, UNKNOWN) for name in columns])
                alike.setdefault((shown, self._judgment(member)), []).append(member)
        rows = []
        for (shown, judgment), names in alike.items():
            cells = [MemberCell(value, value != own) for value, own in zip(shown, self.vehicle_cells, strict=True)]
            for start in range(0, len(names), NAMES_PER_ROW):
                rows.append(MemberRow(names[start : start + NAMES_PER_ROW], cells, judgment))
        return rows


@dataclass(frozen=True)
class GroupTable:
    name: str
    rule: GroupingUsed
    groups: list[Group]

    @property
    def columns(self) -> list[ClauseUsed]:
        return list({clause.attribute: clause for clause in self.rule.clauses if clause.kind != "same"}.values())


class _GroupKey(NamedTuple):
    grouping: str
    vehicle: str
    members: tuple[str, ...]
    as_tested: tuple[tuple[str, str], ...] | None


def groups_of(plan: Plan) -> list[Group]:
    distinct: dict[_GroupKey, Group] = {}

    def add(covering: Run | Credit, by: str, vehicle: str, as_tested: dict[str, str] | None) -> None:
        tested_values = None if as_tested is None else tuple(as_tested.items())
        for grouping, members in covering.covers.items():
            key = _GroupKey(grouping, vehicle, tuple(members), tested_values)
            group = distinct.get(key)
            if group is None:
                group = distinct[key] = Group(plan, grouping, vehicle, key.members, as_tested=as_tested)
            group.by.append(CoveredBy(covering.test, by))
            group.judged.update(covering.by_judgment.get(grouping, ()))

    for run in plan.covering:
        add(run, run.id, run.vehicle, None)
    results = {result.id: result for result in plan.results}
    for credit in plan.credited:
        for name in credit.results:
            result = results[name]
            add(credit, result.id, result.vehicle, values_of(plan, result.vehicle) | result.as_tested)
    groups = sorted(distinct.values(), key=lambda group: (group.grouping, group.alone, group.vehicle, group.members))
    for number, group in enumerate(groups, start=1):
        group.id = f"G{number}"
    return groups


def group_tables(plan: Plan, groups: list[Group]) -> list[GroupTable]:
    tables = [
        GroupTable(name, rule, [group for group in groups if group.grouping == name])
        for name, rule in plan.groupings.items()
    ]
    return [table for table in tables if table.groups]
