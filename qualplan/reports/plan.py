"""The plan's documents."""

from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path

from qualplan.reports.combinations import diagrams
from qualplan.reports.coverage import Claims, CoverageTable, claims_of, coverage_tables, gaps_of
from qualplan.reports.documents import makers_for
from qualplan.reports.gantt import gantt
from qualplan.reports.groups import Group, GroupTable, group_tables, groups_of
from qualplan.reports.matrix import calculation_users, runs_by_test
from qualplan.reports.missions import missions_of
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.wording import summarise
from qualplan.schema.plan import Plan

FORMATS = ("html", "pdf", "xlsx", "json")

_MOST_CELLS_PRINTED = 15_000
_MOST_OBLIGATIONS_PRINTED = 50_000
_MOST_ROWS_PRINTED = 300


class _Views:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan

    @cached_property
    def groups(self) -> list[Group]:
        return groups_of(self.plan)

    @cached_property
    def claims(self) -> dict[tuple[str, str], Claims]:
        return claims_of(self.plan, self.groups)

    @cached_property
    def listings(self) -> tuple[list[GroupTable], list[CoverageTable]]:
        return group_tables(self.plan, self.groups), coverage_tables(self.plan.products, self.claims)

    @cached_property
    def too_large_to_print(self) -> bool:
        """Laying out a cell takes 1 to 2 ms, and nobody reads a thousand pages."""
        if self.plan.totals.obligations > _MOST_OBLIGATIONS_PRINTED:
            return True
        groups, coverage = self.listings
        cells = sum((len(group.rows) + 2) * (len(table.columns) + 1) for table in groups for group in table.groups)
        cells += sum(len(table.rows) * (len(table.columns) + 1) for table in coverage) + 11 * len(self.plan.runs)
        return cells > _MOST_CELLS_PRINTED

    def html(self, for_print: bool) -> str:
        from qualplan.reports.html import render_published

        plan, abridged = self.plan, for_print and self.too_large_to_print
        groups, coverage = (
            ([GroupTable(*entry, []) for entry in plan.groupings.items()], []) if abridged else self.listings
        )
        most_rows, number = _MOST_ROWS_PRINTED if for_print else 10**9, "customer_part_number"
        context = {
            "for_print": for_print,
            "abridged": abridged,
            "most_rows": most_rows,
            "summary": summarise(plan),
            "gaps": gaps_of(plan),
            "tests": runs_by_test(plan),
            "runs": {run.id: run for run in plan.covering},
            "gantt": gantt(plan, most_rows),
            "group_tables": groups,
            "diagrams": diagrams(plan),
            "coverage": coverage,
            "customer_numbers": {}
            if abridged
            else {name: one[number] for name, one in plan.products.items() if number in one},
            "missions": missions_of(plan),
            "calculation_users": calculation_users(plan),
        }
        return render_published(plan, "Qualification plan", context)

    def workbook(self) -> bytes:
        from qualplan.reports.plan_sheets import plan_sheets
        from qualplan.reports.workbook import workbook_bytes

        return workbook_bytes(
            plan_sheets(self.plan, self.groups, self.claims), self.plan.title, self.plan.document.date
        )


def try_templates(plan: Plan) -> None:
    """Raises what the project's own templates would raise when the plan is written."""
    if plan.document.templates:
        views = _Views(plan)
        for for_print in (False, True):
            views.html(for_print)


def write_plan(plan: Plan, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]) -> Rendered:
    views = _Views(plan)
    return write_documents(
        folder,
        "plan",
        makers_for(plan, views.html, views.workbook, lambda: views.too_large_to_print),
        formats,
        progress,
        plan.inputs,
    )
