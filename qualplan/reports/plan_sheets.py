"""plan.xlsx: what the lab needs."""

from collections.abc import Iterator
from functools import cache

from qualplan.reports.coverage import Claim, Claims
from qualplan.reports.disclosure import disclosure_sheet
from qualplan.reports.groups import UNKNOWN, Group, values_of
from qualplan.reports.matrix import runs_by_test
from qualplan.reports.workbook import Cell, Sheet
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.runs import Run
from qualplan.schema.recorded.schedule import ScheduledRun
from qualplan.units import figure

_WORDS = {
    "tested": "tested",
    "similar": "similar to {}",
    "judged": "by judgment to {}",
    "waived": "waived",
    "gap": "GAP",
}
_MATRIX = [
    ("Run", 14), ("Test", 12), ("Vehicle", 22), ("Method", 16), ("Condition", 12), ("Stresses", 50),
    ("Preconditioning", 16), ("Readouts", 24), ("Calculated", 11), ("Standard", 10), ("Planned", 10), ("Unit", 7),
    ("Lots", 6), ("Units per lot", 9), ("Accept", 8), ("Site", 14), ("Notes", 40),
    ("Cost", 10), ("Start", 11), ("Finish", 11), ("Number", 8), ("Level", 18), ("Electrical test", 16), ("Steps", 40),
    ("Failure criteria", 40), ("Units from", 14), ("New units", 9),
]  # fmt: skip


def _matrix_row(plan: Plan, run: Run, timed: ScheduledRun | None) -> list[Cell]:
    condition, sample, rule = run.condition, run.sample, plan.tests[run.test]
    return [
        *(run.id, run.test, run.vehicle, condition.method, condition.name),
        "; ".join(filter(None, [condition.description, condition.on_vehicle])),
        ", ".join(run.preconditioning),
        "; ".join(figure(readout.value) for readout in run.readouts),
        *(length.value if length else None for length in (run.required, run.standard, run.duration)),
        run.duration.unit if run.duration else None,
        *(sample.lots, sample.per_lot, sample.accept, rule.site, "; ".join(run.notes)),
        run.cost.total if run.cost else None,
        *((timed.start, timed.finish) if timed else (None, None)),
        *(rule.number, run.level.words if run.level else None, ", ".join(rule.electrical_test)),
        *("; ".join(rule.steps), rule.failure_criteria, ", ".join(run.units_from), run.new_units),
    ]


def _coverage(plan: Plan, groups: list[Group], claims: dict[tuple[str, str], Claims]) -> Iterator[list[Cell]]:
    by = {(group.id, test): name for group in groups for test, name in group.by}

    @cache
    def words(test: str, claim: Claim | None) -> str:
        if claim is None:
            return "n/a"
        details = ", ".join(
            filter(None, ["earlier result" if claim.earlier else "", by.get((claim.link, test)), claim.reservation])
        )
        kind = "own document" if claim.is_document and claim.kind == "tested" else _WORDS[claim.kind]
        return kind.format(claim.vehicle) + (f" ({details})" if details else "")

    for product in plan.products:
        yield [product, *(words(test, found.get(product)) for (test, _), found in claims.items())]


def _groups(groups: list[Group]) -> Iterator[list[Cell]]:
    for group in groups:
        values = group.as_tested or values_of(group.plan, group.vehicle)
        shown = [
            f"{one.attribute} {values.get(one.attribute, UNKNOWN)}"
            for one in group.plan.groupings[group.grouping].clauses
        ]
        yield [
            group.id,
            group.grouping,
            ", ".join(name for _, name in group.by),
            group.vehicle,
            "; ".join(shown),
            len(group.members),
        ]


def _products(plan: Plan) -> Sheet:
    names = sorted({name for values in plan.products.values() for name in values})
    rows = ([product, *map(values.get, names)] for product, values in plan.products.items())
    return Sheet("Products", [("Product", 22), *((name, 16) for name in names)], rows)


def _evidence(plan: Plan) -> Sheet:
    columns = [("Evidence", 14), ("Test", 12), ("Number", 8), ("Title", 40), ("On", 22), ("What to supply", 80)]
    rows = (
        [
            item.id,
            item.test,
            plan.tests[item.test].number,
            plan.tests[item.test].title,
            item.vehicle,
            item.condition.description,
        ]
        for item in plan.evidence
    )
    return Sheet("Evidence", columns, rows)


def plan_sheets(plan: Plan, groups: list[Group], claims: dict[tuple[str, str], Claims]) -> list[Sheet]:
    timed = {one.id: one for one in plan.schedule.runs} if plan.schedule else {}
    return [
        Sheet(
            "Matrix",
            _MATRIX,
            (_matrix_row(plan, run, timed.get(run.id)) for test in runs_by_test(plan) for run in test.runs),
        ),
        Sheet(
            "Build list",
            [("Vehicle", 22), ("Lots", 6), ("Units", 9), ("Test structures", 11), ("Runs", 80)],
            ([one.vehicle, one.lots, one.units, one.structures, ", ".join(one.runs)] for one in plan.build_list),
        ),
        Sheet(
            "Coverage",
            [("Product", 22), *((f"{test} ({grouping})", 34) for test, grouping in claims)],
            _coverage(plan, groups, claims),
        ),
        Sheet(
            "Groups",
            [("Group", 8), ("Grouping", 16), ("Runs", 24), ("Vehicle", 22), ("Its values", 90), ("Members", 9)],
            _groups(groups),
        ),
        _products(plan),
        Sheet(
            "Gaps",
            [("Product", 22), ("Test", 12), ("Grouping", 14), ("Reason", 80), ("Remedy", 80)],
            ([gap.product, gap.test, gap.grouping, gap.reason, gap.remedy] for gap in plan.unmet),
        ),
        disclosure_sheet(plan),
        *([_evidence(plan)] if plan.evidence else []),
    ]
