"""The frame that the plan's table of tests and the report's share: every test, in its standard's order."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from qualplan.reports.views.matrix import in_order
from qualplan.reports.views.tables import Block, Cell, Column, Row, Table
from qualplan.reports.wording import anchor, named, sentence, standard_name, upper_first
from qualplan.schema.published import PackUsed
from qualplan.schema.recorded.rules import TestUsed
from qualplan.schema.recorded.runs import LevelUsed, RunCondition


class Entries(NamedTuple):
    """What one document has to say of one test. A row's first cell is the method."""

    rows: list[list[Cell]]
    anchors: Sequence[str] = ()


class _Test(NamedTuple):
    name: str
    rule: TestUsed


def title_of(name: str, rule: TestUsed) -> str:
    return f"{rule.title} ({name})" if rule.title and rule.title != name else name


def electrical_test(rule: TestUsed) -> str:
    return upper_first(", ".join(rule.electrical_test))


def condition_in_full(condition: RunCondition, level: LevelUsed | None) -> str:
    words = "; ".join(filter(None, [level.words if level else "", condition.settings, condition.instructions]))
    return words or ("as the method states" if condition.name == "per-method" else condition.name)


def failure_criteria(tests: Mapping[str, TestUsed]) -> list[str]:
    by_criteria: dict[str, list[str]] = {}
    for name, rule in in_order(tests):
        if rule.products and rule.failure_criteria:
            by_criteria.setdefault(rule.failure_criteria, []).append(name)
    return [f"{named(names, 30)}: {sentence(criteria)}" for criteria, names in by_criteria.items()]


class _Frame:
    def __init__(self, own_columns: Sequence[Column]) -> None:
        self.own_columns = own_columns

    def front(self, tests: list[_Test]) -> list[Cell]:
        numbers = ", ".join(dict.fromkeys(test.rule.number for test in tests if test.rule.number))
        title = Cell("; ".join(title_of(*test) for test in tests), "strong" if tests[0].rule.products else "")
        return [Cell(numbers), title]

    def across(self, tests: list[_Test], text: str) -> Block:
        method = Cell(", ".join(dict.fromkeys(test.rule.method for test in tests if test.rule.method)))
        row = [*self.front(tests), method, Cell(text, "soft", len(self.own_columns))]
        return Block([row], [anchor(test.name, "test") for test in tests])

    def block(self, test: _Test, entries: Entries) -> Block:
        blank = [Cell("", span=2)]
        rows: list[Row] = [[*(blank if index else self.front([test])), *row] for index, row in enumerate(entries.rows)]
        return Block(rows, [anchor(test.name, "test"), *entries.anchors])

    def blocks(self, tests: list[_Test], entries_of: Callable[[str], Entries]) -> Iterator[Block]:
        """Neighbours that do not apply for the same reason share a row."""
        entries = {test.name: entries_of(test.name) for test in tests}
        for why, alike in groupby(tests, lambda test: None if entries[test.name].rows else test.rule.not_owed):
            if why:
                yield self.across(list(alike), why)
                continue
            for test in alike:
                if entries[test.name].rows:
                    yield self.block(test, entries[test.name])
                elif test.rule.as_preconditioning:
                    yield self.across([test], f"Only as preconditioning: {sentence(test.rule.as_preconditioning)}")


def table_of_tests(
    tests: Mapping[str, TestUsed],
    packs: Sequence[PackUsed],
    own_columns: Sequence[Column],
    entries_of: Callable[[str], Entries],
) -> Table:
    ordered = [_Test(*entry) for entry in in_order(tests)]
    frame = _Frame(own_columns)
    has_titles = any(rule.title for rule in tests.values())
    columns = [
        Column("No.", 3.4, "whole"),
        Column("Test", 17 if has_titles else 8),
        Column("Method", 9.8),
        *own_columns,
    ]
    standards = {pack.name: standard_name(pack) for pack in packs}
    has_several_packs = len({test.rule.pack for test in ordered if test.rule.products}) > 1
    blocks = []
    for (pack, group), members in groupby(ordered, lambda test: (test.rule.pack, test.rule.group)):
        own = list(frame.blocks(list(members), entries_of))
        heading = ": ".join(
            filter(None, [standards.get(pack or "", "Other tests") if has_several_packs else "", group])
        )
        if own and heading:
            blocks.append(Block([[Cell(heading, span=len(columns))]], style="band"))
        blocks += own
    return Table(columns, blocks, "sortable").without_empty_columns()
