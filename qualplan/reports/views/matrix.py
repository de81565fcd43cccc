"""Runs arranged for reading: by test, and by the calculation that sizes them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from qualplan.schema.plan import Plan
from qualplan.schema.recorded.rules import TestUsed
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount

MOST_LENGTHS = 40


def in_order(tests: Mapping[str, TestUsed]) -> list[tuple[str, TestUsed]]:
    """That of their standards."""
    return sorted(tests.items(), key=lambda entry: entry[1].position)


def is_longer(run: Run) -> bool:
    return bool(run.duration and run.standard and run.duration.value > run.standard.value)


@dataclass(frozen=True)
class TestRuns:
    name: str
    rule: TestUsed
    runs: list[Run]

    @property
    def units(self) -> int:
        return sum(run.sample.units for run in self.runs)

    @property
    def longest(self) -> Amount | None:
        return max(filter(None, (run.duration for run in self.runs)), key=lambda length: length.value, default=None)

    @property
    def sample_bases(self) -> list[str]:
        return list(dict.fromkeys(run.sample.basis for run in self.runs if run.sample.basis))

    @property
    def setups(self) -> list[list[Run]]:
        """Runs that the lab sets up alike."""
        alike: dict[tuple[str, ...], list[Run]] = {}
        for run in self.runs:
            alike.setdefault((run.condition.name, run.condition.description, *run.preconditioning), []).append(run)
        return list(alike.values())


def runs_by_test(plan: Plan) -> list[TestRuns]:
    owed = [(name, rule) for name, rule in in_order(plan.tests) if rule.products and not rule.is_evidence]
    tests = {name: TestRuns(name, rule, []) for name, rule in owed}
    for run in plan.runs:
        tests[run.test].runs.append(run)
    return list(tests.values())


@dataclass(frozen=True)
class CalculationUsers:
    governed: list[Run] = field(default_factory=list)
    others: list[Run] = field(default_factory=list)
    results: list[str] = field(default_factory=list)


def calculation_users(plan: Plan) -> dict[str, CalculationUsers]:
    users = {calculation.id: CalculationUsers() for calculation in plan.calculations}
    for run in plan.runs:
        for position, name in enumerate(run.calculations):
            if position == 0:
                users[name].governed.append(run)
            else:
                users[name].others.append(run)
    for credit in plan.credited:
        for name in credit.calculations:
            users[name].results.append(credit.result)
    return users


class _Size(NamedTuple):
    length: float
    lots: int
    per_lot: int
    accept: int


def alike_in_length(runs: list[Run]) -> list[list[Run]]:
    """For an abridged matrix: runs with the same planned length and sample, the one that needs most first."""
    alike: dict[_Size, list[Run]] = {}
    for run in sorted(runs, key=lambda run: -run.required.value if run.required else 0):
        length = run.duration.value if run.duration else 0
        size = _Size(length, run.sample.lots, run.sample.per_lot, run.sample.accept)
        alike.setdefault(size, []).append(run)
    return list(alike.values())[:MOST_LENGTHS]
