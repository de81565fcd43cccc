"""Which combinations of two groupings' families exist, and which are tested (after EDR-4704A, Fig. 30)."""

from collections import Counter
from dataclasses import dataclass

from qualplan.reports.groups import UNKNOWN, values_of
from qualplan.schema.plan import Plan

_COLUMNS_PER_TABLE = 16
MOST_CELLS = 1500

Family = tuple[str, ...]


@dataclass(frozen=True)
class Diagram:
    tests: list[str]
    across: str
    down: str
    columns: list[str]
    rows: list[tuple[str, list[tuple[int, bool]]]]  # in each cell: the products, and whether a vehicle is there

    @property
    def fits(self) -> bool:
        return len(self.columns) * len(self.rows) <= MOST_CELLS

    @property
    def slices(self) -> list[slice]:
        return [slice(start, start + _COLUMNS_PER_TABLE) for start in range(0, len(self.columns), _COLUMNS_PER_TABLE)]


def _labels(families: list[Family]) -> list[str]:
    """By the fewest leading values that tell the families apart."""
    width = next(n for n in range(1, len(families[0]) + 2) if len({family[:n] for family in families}) == len(families))
    telling = [index for index in range(width) if index == 0 or len({family[index] for family in families}) > 1]
    return [", ".join(family[index] for index in telling) for family in families]


def _diagram(plan: Plan, test: str, pair: list[str]) -> Diagram:
    keys = [[clause.attribute for clause in plan.groupings[name].clauses if clause.kind == "same"] for name in pair]

    def cell(part: str) -> tuple[Family, ...]:
        values = values_of(plan, part)
        return tuple([tuple([values.get(name, UNKNOWN) for name in names]) for names in keys])

    runs = [run for run in plan.runs if run.test == test]
    counts = Counter(map(cell, {name for run in runs for names in run.covers.values() for name in names}))
    tested = {cell(run.vehicle) for run in runs}
    axes = [sorted({where[side] for where in counts.keys() | tested}) for side in (0, 1)]
    across, down = (0, 1) if len(axes[0]) <= len(axes[1]) else (1, 0)
    rows = [
        (
            label,
            [
                (counts[where], where in tested)
                for column in axes[across]
                for where in [(column, row)[:: down - across]]
            ],
        )
        for label, row in zip(_labels(axes[down]), axes[down], strict=True)
    ]
    return Diagram([test], pair[across], pair[down], _labels(axes[across]), rows)


def diagrams(plan: Plan) -> list[Diagram]:
    found: list[Diagram] = []
    for test in dict.fromkeys(run.test for run in plan.runs):
        pair = [
            name
            for name in plan.tests[test].groupings
            if any(one.kind == "same" for one in plan.groupings[name].clauses)
        ]
        if len(pair) < 2:
            continue
        new = _diagram(plan, test, pair[:2])
        if twin := next((one for one in found if (one.columns, one.rows) == (new.columns, new.rows)), None):
            twin.tests.append(test)
        else:
            found.append(new)
    return found
