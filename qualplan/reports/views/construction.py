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
        used = {name for test in tests.values() if test.products for name in test.groupings if name in groupings}
        compared = {clause.attribute for name in used for clause in groupings[name].clauses}
        self.attributes = [name for name in record.labels if name in compared and name != "id"]
        self._clauses = cache(self._find_clauses)

    def _find_clauses(self, groupings: frozenset[str]) -> dict[str, str]:
        return {clause.attribute: clause.kind for name in sorted(groupings) for clause in self.groupings[name].clauses}

    def role(self, reference: Reference) -> str:
        """By the parts of a product that it must share."""
        shared = {name for name, kind in self._clauses(frozenset(reference.groupings)).items() if kind == "same"}
        parts = [part for part in ("process", "package") if any(name.startswith(f"{part}.") for name in shared)]
        return f"{parts[0]} reference" if len(parts) == 1 else "reference"

    def table(self, product: str, values: Values, references: Iterable[Reference]) -> Table:
        shown = list(references)[:MOST_REFERENCES]
        clauses = [self._clauses(frozenset(reference.groupings)) for reference in shown]
        blocks = []
        for name in self.attributes:
            if name in values or any(name in own for own in clauses):
                own = values.get(name, UNKNOWN)
                beside = [
                    _beside(own, reference.values.get(name, UNKNOWN), kinds.get(name), reference.is_doubtful)
                    for reference, kinds in zip(shown, clauses, strict=True)
                ]
                blocks.append(Block([(Cell(self.labels.of(name)), Cell(own), *beside)]))
        columns = [Column("", 12), Column(product, 15), *(Column(reference.name, 11) for reference in shown)]
        roles = [Cell(""), Cell(""), *(Cell(self.role(reference)) for reference in shown)]
        return Table(columns, blocks, "dense" if len(shown) > 2 else "", below=roles if shown else [])
