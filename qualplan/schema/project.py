"""The Project: every file read, layered and checked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qualplan.diagnostics import Place
from qualplan.schema.burn_in import BurnIn
from qualplan.schema.checks import Checks
from qualplan.schema.decisions import Decision
from qualplan.schema.history import Change, ChangeKind, Monitoring, ResultEntry
from qualplan.schema.lab import Schedule
from qualplan.schema.mechanisms import Mechanism
from qualplan.schema.missions import Application
from qualplan.schema.published import DocumentControl
from qualplan.schema.recorded.rules import Override
from qualplan.schema.records import Finding
from qualplan.schema.selectors import AttributeDefinition, Grouping
from qualplan.schema.settings import Pack, Policy
from qualplan.schema.stress_tests import Condition, StressTest
from qualplan.schema.values import Value, show_value
from qualplan.units import Quantity


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """A product or a test chip."""

    id: str
    values: dict[str, Value]  # an unknown value is absent
    place: Place
    is_test_chip: bool = False

    def number(self, attribute: str) -> float | None:
        value = self.values.get(attribute)
        return value if isinstance(value, float) else None

    def names(self, attribute: str) -> frozenset[str] | None:
        value = self.values.get(attribute)
        return value if isinstance(value, frozenset) else None

    @property
    def applications(self) -> list[str]:
        return sorted(self.names("applications") or ())

    @property
    def buildable(self) -> bool:
        return self.values.get("vehicle") is not False


class TestedLot(NamedTuple):
    code: str | None
    date_code: str | None
    units: int
    duration: Quantity | None
    failures: int | None  # None where the result gives only a total


@dataclass(frozen=True, eq=False)
class Result:
    entry: ResultEntry
    test: str
    vehicle: Part  # as it was tested
    condition: Condition
    lots: tuple[TestedLot, ...]
    failures: int
    assumed: bool = False  # a run of an earlier plan, which `diff` takes as passed

    @property
    def id(self) -> str:
        return self.entry.id


@dataclass(frozen=True)
class DeclaredChange:
    entry: Change
    kind: ChangeKind
    omitted: Mapping[str, str]  # a test: the reason


@dataclass(frozen=True)
class Project:
    title: str
    document: DocumentControl
    policy: Policy
    checks: Checks
    packs: tuple[Pack, ...]
    attributes: Mapping[str, AttributeDefinition]
    groupings: Mapping[str, Grouping]
    applications: Mapping[str, Application]
    mechanisms: Mapping[str, Mechanism]
    tests: Mapping[str, StressTest]
    pack_of_test: Mapping[str, str]  # a test that belongs to no pack is owed by every product
    parts: tuple[Part, ...]  # sorted by id, so that nothing depends on the order of the input
    results: tuple[Result, ...]
    changes: tuple[DeclaredChange, ...]
    burn_in: Mapping[str, BurnIn]
    schedule: Schedule | None
    monitoring: Monitoring | None
    decisions: tuple[Decision, ...]
    inputs: Mapping[str, bytes]  # every file that was read, the project file first
    overrides: tuple[Override, ...]
    warnings: tuple[Finding, ...]
    assumptions: tuple[Finding, ...]
    locate: Callable[..., Place]  # from a path of keys to where it was written

    @cached_property
    def products(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if not part.is_test_chip)

    @cached_property
    def part(self) -> Mapping[str, Part]:
        return {part.id: part for part in self.parts}

    @cached_property
    def change(self) -> Mapping[str, DeclaredChange]:
        return {change.entry.id: change for change in self.changes}

    def shown(self, part: Part, attribute: str) -> str:
        return show_value(part.values.get(attribute), self.attributes[attribute])
