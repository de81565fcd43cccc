"""The Project: every file read, layered and checked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qualplan.diagnostics import Place
from qualplan.schema.burn_in import BurnIn
from qualplan.schema.checks import Checks
from qualplan.schema.conditions import Condition
from qualplan.schema.decisions import Decision
from qualplan.schema.history import Change, ChangeKind, Monitoring
from qualplan.schema.lab import Schedule
from qualplan.schema.levels import Scale
from qualplan.schema.mechanisms import Mechanism
from qualplan.schema.missions import Application
from qualplan.schema.parts import Part, builds_among
from qualplan.schema.published import DocumentControl
from qualplan.schema.recorded.rules import Override
from qualplan.schema.records import Finding
from qualplan.schema.results import Result
from qualplan.schema.selectors import AttributeDefinition, Grouping, Selector
from qualplan.schema.settings import CreditRules, Pack, Policy
from qualplan.schema.stress_tests import StressTest
from qualplan.schema.values import in_a_sentence, label_of, show_value


class Judgment(NamedTuple):
    product: str
    vehicle: str
    grouping: str


@dataclass(frozen=True)
class PackedTest:
    """A test as its pack has it, with the rules that it names."""

    test: StressTest
    groupings: Mapping[str, Grouping]
    mechanisms: Mapping[str, Mechanism]


class Call(NamedTuple):
    """What a change asks of one test."""

    groupings: frozenset[str]
    selector: Selector | None
    qualifier: str | None  # in words


@dataclass(frozen=True)
class DeclaredChange:
    entry: Change
    kind: ChangeKind  # the first row, where several packs have one
    calls: Mapping[str, Call]  # by test
    dropped: frozenset[str]  # tests of which an override of the row asks less than its pack
    omitted: Mapping[str, str]  # a test: the reason
    alters: frozenset[str]  # attributes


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
    overridden_tests: Mapping[str, PackedTest]  # those of packs that the project removes or alters
    column_in: Mapping[str, str]  # by attribute: die, package or process, where such a table has a column for it
    lapsed: frozenset[Judgment] = frozenset()  # in `diff`, since one of the two parts has changed

    @cached_property
    def products(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if not part.is_test_chip)

    @cached_property
    def part(self) -> Mapping[str, Part]:
        return {part.id: part for part in self.parts}

    @cached_property
    def builds(self) -> Mapping[str, list[Part]]:
        return builds_among(self.parts, self.attributes)

    @cached_property
    def change(self) -> Mapping[str, DeclaredChange]:
        return {change.entry.id: change for change in self.changes}

    def credit_rules(self, test: str) -> list[CreditRules]:
        """Those of the test, the policy and the test's pack, in that order."""
        pack = [pack for pack in self.packs if pack.name == self.pack_of_test.get(test)]
        return [self.tests[test], self.policy, *pack[:1]]

    def been_through(self, test: str) -> tuple[str, ...]:
        """What the units of a test have had before its own length starts to count, the first first."""
        chain = [test]
        for name in chain:  # a pack's own form of a test may name one that the project has removed
            chain += [source for source in self.tests[name].units_from if source in self.tests and source not in chain]
        return tuple(dict.fromkeys(earlier for name in reversed(chain) for earlier in self.tests[name].comes_after))

    def pools(self, test: str) -> bool:
        """Whether the lots of several results add up. A sample that mixes lots says so by default."""
        sample, stated = self.tests[test].sample, (rules.pooling for rules in self.credit_rules(test))
        return next((flag for flag in stated if flag is not None), bool(sample.worst_case_lots or sample.mixes))

    def standard_is_minimum(self, name: str) -> bool:
        if (own := self.tests[name].standard_is_minimum) is not None:
            return own
        return any(pack.standard_is_minimum for pack in self.packs if pack.name == self.pack_of_test.get(name))

    @cached_property
    def scales(self) -> Mapping[str, Scale]:
        """Of the tests that have a level."""
        return {name: Scale(test.level, self.attributes) for name, test in self.tests.items() if test.level}

    def cycle_rate(self, test: str, condition: Condition) -> float | None:
        """Cycles a day, where the project says."""
        in_the_lab = self.schedule.cycle_rate if self.schedule else None
        return condition.frequency or self.tests[test].cycle_rate or in_the_lab

    def in_sentence(self, attribute: str) -> str:
        return in_a_sentence(label_of(attribute, self.attributes.get(attribute)))

    def shown(self, part: Part, attribute: str) -> str:
        return show_value(part.values.get(attribute), self.attributes[attribute])
