"""Groups: a vehicle and the products that it stands for under one grouping, whatever the test."""

from dataclasses import dataclass, field
from functools import cached_property

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.rules import ClauseUsed, GroupingUsed
from qualplan.schema.recorded.runs import Run

NAMES_PER_ROW = 60  # a row cannot break across pages
UNKNOWN = "unknown"


def values_of(plan: Plan, part: str) -> dict[str, str]:
    return (
        plan.products[part] if part in plan.products else plan.test_chips.get(part) or plan.other_vehicles.get(part, {})
    )


@dataclass(frozen=True)
class MemberRow:
    products: list[str]
    cells: list[tuple[str, bool]]  # a value, and whether it differs from the vehicle's
    judgment: str  # what differs in the `same` clauses, for members that are there by judgment


@dataclass
class Group:
    plan: Plan = field(repr=False)
    grouping: str
    vehicle: str
    members: tuple[str, ...]
    by: list[tuple[str, str]] = field(default_factory=list)  # a test, and its run or result
    judged: set[str] = field(default_factory=set)
    id: str = ""
    as_tested: dict[str, str] | None = None  # for an earlier result

    def _values(self, part: str, same: bool) -> dict[str, str]:
        values = self.as_tested if part == self.vehicle and self.as_tested else values_of(self.plan, part)
        clauses = self.plan.groupings[self.grouping].clauses
        return {one.attribute: values.get(one.attribute, UNKNOWN) for one in clauses if (one.kind == "same") == same}

    @property
    def alone(self) -> bool:
        return self.members == (self.vehicle,)

    @cached_property
    def shared(self) -> dict[str, str]:
        return self._values(self.vehicle, same=True)

    @cached_property
    def vehicle_cells(self) -> list[str]:
        return list(self._values(self.vehicle, same=False).values())

    @cached_property
    def rows(self) -> list[MemberRow]:
        alike: dict[tuple[tuple[str, ...], str], list[str]] = {}
        columns = list(self._values(self.vehicle, same=False))
        for member in self.members:
            judgment, values = "", self.plan.products[member]
            if member in self.judged:
                differing = self._values(member, same=True).items() - self.shared.items()
                judgment = "; ".join(["by judgment", *(f"{name} is {value}" for name, value in sorted(differing))])
            if member != self.vehicle:
                alike.setdefault((tuple([values.get(name, UNKNOWN) for name in columns]), judgment), []).append(member)
        return [
            MemberRow(
                names[start : start + NAMES_PER_ROW],
                [(value, value != own) for value, own in zip(cells, self.vehicle_cells, strict=True)],
                judgment,
            )
            for (cells, judgment), names in alike.items()
            for start in range(0, len(names), NAMES_PER_ROW)
        ]


@dataclass(frozen=True)
class GroupTable:
    name: str
    rule: GroupingUsed
    groups: list[Group]

    @property
    def columns(self) -> list[ClauseUsed]:
        return list({clause.attribute: clause for clause in self.rule.clauses if clause.kind != "same"}.values())


def groups_of(plan: Plan) -> list[Group]:
    found: dict[tuple[object, ...], Group] = {}

    def add(covering: Run | Credit, by: str, vehicle: str, as_tested: dict[str, str] | None) -> None:
        for grouping, members in covering.covers.items():
            key = (grouping, vehicle, tuple(members), as_tested and tuple(as_tested.items()))
            group = found.get(key) or found.setdefault(
                key, Group(plan, grouping, vehicle, tuple(members), as_tested=as_tested)
            )
            group.by.append((covering.test, by))
            group.judged.update(covering.by_judgment.get(grouping, ()))

    for run in plan.runs:
        add(run, run.id, run.vehicle, None)
    results = {result.id: result for result in plan.results}
    for credit in plan.credited:
        for result in (results[name] for name in (credit.result, *credit.pooled_with)):
            add(credit, result.id, result.vehicle, values_of(plan, result.vehicle) | result.as_tested)
    groups = sorted(found.values(), key=lambda group: (group.grouping, group.alone, group.vehicle, group.members))
    for number, group in enumerate(groups, start=1):
        group.id = f"G{number}"
    return groups


def group_tables(plan: Plan, groups: list[Group]) -> list[GroupTable]:
    tables = [
        GroupTable(name, rule, [one for one in groups if one.grouping == name]) for name, rule in plan.groupings.items()
    ]
    return [table for table in tables if table.groups]
