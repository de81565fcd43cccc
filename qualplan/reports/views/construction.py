"""A product's construction, beside that of the parts which stand in for it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache

from qualplan.reports.labels import Labels
from qualplan.reports.views.groups import UNKNOWN
from qualplan.reports.views.ordering import size_of
from qualplan.reports.views.tables import Block, Cell, Column, Table
from qualplan.schema.published import Published
from qualplan.schema.recorded.rules import GroupingUsed, TestUsed
from qualplan.schema.values import WITHHELD

MOST_REFERENCES = 7
_ROWS_ON_A_PAGE = 22

Values = Mapping[str, str]


@dataclass
class Reference:
    name: str
    values: Values  # as it was tested
    groupings: set[str] = field(default_factory=set)  # under which it stands in
    tests: int = 0
    is_doubtful: bool = False  # it rests on a judgment, or may be of a near family


@cache
def _beside(own: str, theirs: str, kind: str | None, is_doubtful: bool) -> Cell:
    """`kind` is that of the clause, if there is one."""
    if theirs == WITHHELD:
        return Cell("holds") if kind and not is_doubtful and own != UNKNOWN else Cell(theirs, "soft")
    if theirs == own != UNKNOWN:
        return Cell("same")
    if kind is None:
        return Cell(theirs, "soft")
    ours, other = size_of(own), size_of(theirs)
    if kind == "includes" and set(theirs.split(", ")) >= set(own.split(", ")) - {"none"} and own != UNKNOWN:
        return Cell(f"{theirs} (more)", "unlike")
    if kind in ("same", "includes") or ours is None or other is None:
        return Cell(f"{theirs} (differs)", "open")
    allowed = kind == "within" or (kind == "at_least") == (other > ours)
    return Cell(f"{theirs} ({'larger' if other > ours else 'smaller'})", "unlike" if allowed else "open")


class Constructions:
    def __init__(self, record: Published, groupings: Mapping[str, GroupingUsed], tests: Mapping[str, TestUsed]) -> None:
        self.labels = Labels(record.labels)
        self.groupings = groupings
        self.tests = tests
        self._in_order = list(record.labels)
        self._attributes = cache(self._find_attributes)
        self._clauses = cache(self._find_clauses)

    def _find_attributes(self, tests: frozenset[str]) -> list[str]:
        groupings = [self.groupings[name] for test in tests for name in self.tests[test].groupings]
        compared = {clause.attribute for grouping in groupings for clause in grouping.clauses}
        return [name for name in self._in_order if name in compared and name != "id"]

    def _find_clauses(self, groupings: frozenset[str]) -> dict[str, str]:
        return {clause.attribute: clause.kind for name in sorted(groupings) for clause in self.groupings[name].clauses}

    def role(self, reference: Reference) -> str:
        """By the parts of a product that it must share."""
        shared = {name for name, kind in self._clauses(frozenset(reference.groupings)).items() if kind == "same"}
        parts = [part for part in ("process", "package") if any(name.startswith(f"{part}.") for name in shared)]
        return f"{parts[0]} reference" if len(parts) == 1 else "reference"

    def table(self, product: str, values: Values, references: Iterable[Reference], tests: frozenset[str]) -> Table:
        """With what the groupings of the product's own tests compare."""
        shown = list(references)[:MOST_REFERENCES]
        clauses = [self._clauses(frozenset(reference.groupings)) for reference in shown]
        blocks = []
        for name in self._attributes(tests):
            own = values.get(name, UNKNOWN)
            beside = [
                _beside(own, reference.values.get(name, UNKNOWN), kinds.get(name), reference.is_doubtful)
                for reference, kinds in zip(shown, clauses, strict=True)
            ]
            blocks.append(Block([(Cell(self.labels.of(name)), Cell(own), *beside)]))
        columns = [Column("", 15), Column(product, 16), *(Column(reference.name, 12) for reference in shown)]
        roles = [Cell(""), Cell(""), *(Cell(self.role(reference)) for reference in shown)]
        is_crowded = len(shown) > 2 or (shown and len(blocks) > _ROWS_ON_A_PAGE)
        return Table(columns, blocks, "dense" if is_crowded else "", below=roles if shown else [])
