"""The plan's documents."""

from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path

from qualplan.reports.combinations import diagrams
from qualplan.reports.coverage import Claims, claims_of, coverage_tables, gaps_of
from qualplan.reports.documents import makers_for
from qualplan.reports.groups import Group, group_tables, groups_of
from qualplan.reports.matrix import calculation_users, runs_by_test
from qualplan.reports.missions import missions_of
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.wording import summarise
from qualplan.schema.plan import Plan

FORMATS = ("html", "pdf", "xlsx", "json")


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
    def context(self) -> dict[str, object]:
        plan = self.plan
        return {
            "summary": summarise(plan),
            "gaps": gaps_of(plan),
            "tests": runs_by_test(plan),
            "runs": {run.id: run for run in plan.runs},
            "group_tables": group_tables(plan, self.groups),
            "diagrams": diagrams(plan),
            "coverage": coverage_tables(plan.products, self.claims),
            "customer_numbers": {
                name: values[key] for name, values in plan.products.items() if (key := "customer_part_number") in values
            },
            "missions": missions_of(plan),
            "calculation_users": calculation_users(plan),
        }

    def html(self, for_print: bool) -> str:
        from qualplan.reports.html import render_published

        return render_published(
            self.plan,
            "Qualification plan",
            {**self.context, "for_print": for_print, "most_rows": 500 if for_print else 10**9},
        )

    def workbook(self) -> bytes:
        from qualplan.reports.plan_sheets import plan_sheets
        from qualplan.reports.workbook import workbook_bytes

        return workbook_bytes(
            plan_sheets(self.plan, self.groups, self.claims), self.plan.title, self.plan.document.date
        )


def write_plan(plan: Plan, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]) -> Rendered:
    views = _Views(plan)
    return write_documents(folder, "plan", makers_for(plan, views.html, views.workbook), formats, progress, plan.inputs)
