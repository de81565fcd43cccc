"""plan.xlsx: what the lab needs."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache

from qualplan.diagnostics import listing
from qualplan.reports.labels import Labels
from qualplan.reports.sheets.disclosure import disclosure_sheet
from qualplan.reports.sheets.form_subjects import plan_forms
from qualplan.reports.sheets.lab_results import results_sheet
from qualplan.reports.sheets.products import products_sheet
from qualplan.reports.views.arithmetic import uses_in
from qualplan.reports.views.coverage import Claim, Claims
from qualplan.reports.views.groups import UNKNOWN, Group, values_of
from qualplan.reports.views.matrix import runs_by_test
from qualplan.reports.views.plan_cards import PlanCards
from qualplan.reports.views.planned_tests import run_condition
from qualplan.reports.views.product_rows import Covered
from qualplan.reports.views.results import lot_in_words
from qualplan.reports.views.standard_order import electrical_test
from qualplan.reports.workbook import Cell, FormSheet, Sheet
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.runs import Run
from qualplan.units import figure

_WORDS = {
    "tested": "tested",
    "similar": "similar to {}",
    "judged": "by judgment to {}",
    "waived": "waived",
    "gap": "NOT COVERED",
}
_MATRIX = [
    ("Run", 14), ("No.", 6), ("Test", 12), ("Vehicle", 22), ("Method", 16), ("Condition", 50), ("Preconditioning", 16),
    ("Planned", 10), ("Standard", 10), ("Mission needs", 10), ("Unit", 7), ("Calculation", 11), ("Read points", 20),
    ("Electrical test", 16), ("Lots", 6), ("Units per lot", 9), ("Accept", 8), ("Units from", 14), ("New units", 9),
    ("Site", 14), ("Steps", 40), ("Failure criteria", 40),
]  # fmt: skip
_IN_THE_LAB = [("Cost", 10), ("Start", 11), ("Finish", 11)]


def _matrix_row(plan: Plan, run: Run, numbers: Mapping[str, str]) -> list[Cell]:
    sample, rule = run.sample, plan.tests[run.test]
    return [
        *(run.id, rule.number, run.test, run.vehicle, run.condition.method),
        *(Labels(plan.labels).plain(run_condition(run)), ", ".join(run.preconditioning)),
        *(length.value if length else None for length in (run.duration, run.standard, run.required)),
        run.duration.unit if run.duration else None,
        numbers[run.calculations[0]] if run.calculations else None,
        "; ".join(figure(readout.value) for readout in run.readouts),
        *(electrical_test(rule), sample.lots, sample.per_lot, sample.accept, ", ".join(run.units_from), run.new_units),
        *(rule.site, "; ".join(rule.steps), rule.failure_criteria),
    ]


def _matrix(plan: Plan, numbers: Mapping[str, str]) -> Sheet:
    runs = [run for test in runs_by_test(plan) for run in test.runs]
    if plan.cost is None and not plan.schedule:
        return Sheet("Matrix", _MATRIX, (_matrix_row(plan, run, numbers) for run in runs))
    dates = {run.id: (run.start, run.finish) for run in plan.schedule.runs} if plan.schedule else {}
    rows = (
        [*_matrix_row(plan, run, numbers), run.cost.total if run.cost else None, *dates.get(run.id, ())] for run in runs
    )
    return Sheet("Matrix", _MATRIX + _IN_THE_LAB, rows)


def _calculations(plan: Plan, numbers: Mapping[str, str]) -> Sheet:
    columns = [("Calculation", 11), ("For", 24), ("Mechanism", 22), ("Application", 20), ("Mission needs", 11)]
    columns += [("Unit", 7), ("In use", 50), ("Amount", 11), ("Values put in", 70), ("AF", 11), ("In test", 11)]
    plain = Labels(plan.labels).plain

    def rows() -> Iterator[list[Cell]]:
        for calculation, users, _ in uses_in(plan):
            heading: list[Cell] = [numbers[calculation.id], listing(users), calculation.mechanism]
            heading += [calculation.application, calculation.required, calculation.unit]
            for phase in calculation.phases:
                working = plain(" × ".join(factor.working for factor in phase.factors))
                in_use = plain(f"{phase.name}: {phase.stresses}")
                yield [*heading, in_use, phase.amount, working, phase.af, phase.equivalent]
            yield from ([*heading, step.name, None, step.working, None, step.value] for step in calculation.steps)

    return Sheet("Calculations", columns, rows())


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


def _groups(plan: Plan, groups: list[Group]) -> Iterator[list[Cell]]:
    labels = Labels(plan.labels)
    for group in groups:
        values, rule = group.as_tested or values_of(plan, group.vehicle), plan.groupings[group.grouping]
        attributes = dict.fromkeys(clause.attribute for clause in rule.clauses)
        shown = "; ".join(f"{labels.of(name)}: {values.get(name, UNKNOWN)}" for name in attributes)
        yield [group.grouping, ", ".join(name for _, name in group.by), group.vehicle, shown, len(group.members)]


def _earlier_lots(plan: Plan) -> Sheet:
    """Under headers that are not those of results, so that the lab's sheet is the only one to be read back."""
    columns = [("Earlier result", 14), ("Test and vehicle", 30), ("Lot: units, length, failures", 70)]
    rows = (
        [result.id, f"{result.test} on {result.vehicle}", lot_in_words(lot)]
        for result in plan.results
        for lot in result.lots
    )
    return Sheet("Earlier lots", columns, rows)


def _evidence(plan: Plan) -> Sheet:
    columns = [("Evidence", 14), ("Test", 12), ("No.", 6), ("Title", 40), ("On", 22), ("What to supply", 80)]
    rows = (
        [
            item.id,
            item.test,
            plan.tests[item.test].number,
            plan.tests[item.test].title,
            item.vehicle,
            item.condition.instructions,
        ]
        for item in plan.evidence
    )
    return Sheet("Evidence", columns, rows)


def plan_sheets(
    plan: Plan,
    groups: list[Group],
    claims: dict[tuple[str, str], Claims],
    numbers: dict[str, str],
    covered: Callable[[], dict[str, Covered]],
) -> list[Sheet | FormSheet]:
    labels, has_forms = Labels(plan.labels), any(pack.forms for pack in plan.packs)
    return [
        _matrix(plan, numbers),
        results_sheet(plan),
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
            [("Grouping", 16), ("Runs", 24), ("Vehicle", 22), ("Its values", 90), ("Members", 9)],
            _groups(plan, groups),
        ),
        products_sheet("Products", plan.products | plan.other_vehicles | plan.test_chips, labels),
        _calculations(plan, numbers),
        Sheet(
            "Gaps",
            [("Product", 22), ("Test", 12), ("Grouping", 14), ("Reason", 80), ("Remedy", 80)],
            ([gap.product, gap.test, gap.grouping, labels.plain(gap.reason), gap.remedy] for gap in plan.unmet),
        ),
        disclosure_sheet(plan),
        *([_evidence(plan)] if plan.evidence else []),
        *([_earlier_lots(plan)] if plan.results else []),
        *(plan_forms(plan, PlanCards(plan, numbers), covered()) if has_forms else ()),
    ]
