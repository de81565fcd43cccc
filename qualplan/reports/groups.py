"""Groups: a vehicle and the products that it stands for under one grouping, whatever the test."""

from dataclasses import dataclass, field
from functools import cached_property

from qualplan.schema.plan import ClauseUsed, GroupingUsed, Plan

NAMES_PER_ROW = 60  # a row cannot break across pages
UNKNOWN = "unknown"


def values_of(plan: Plan, part: str) -> dict[str, str]:
    return plan.products[part] if part in plan.products else plan.test_chips.get(part, {})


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
    by: list[str] = field(default_factory=list)  # runs or results
    judged: set[str] = field(default_factory=set)
    id: str = ""

    def _values(self, part: str, same: bool) -> dict[str, str]:
        values, clauses = values_of(self.plan, part), self.plan.groupings[self.grouping].clauses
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
    found: dict[tuple[str, str, tuple[str, ...]], Group] = {}
    for run in plan.runs:
        for grouping, members in run.covers.items():
            key = (grouping, run.vehicle, tuple(members))
            group = found.get(key) or found.setdefault(key, Group(plan, *key))
            group.by.append(run.id)
            group.judged.update(run.by_judgment.get(grouping, ()))
    groups = sorted(found.values(), key=lambda group: (group.grouping, group.alone, group.vehicle, group.members))
    for number, group in enumerate(groups, start=1):
        group.id = f"G{number}"
    return groups


def group_tables(plan: Plan, groups: list[Group]) -> list[GroupTable]:
    tables = [
        GroupTable(name, rule, [one for one in groups if one.grouping == name]) for name, rule in plan.groupings.items()
    ]
    return [table for table in tables if table.groups]
