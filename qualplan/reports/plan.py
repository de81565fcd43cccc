"""The plan's documents."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path

from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.pdf import render_pdf
from qualplan.schema.plan import Plan, Record

FORMATS = ("html", "pdf", "json")


def json_bytes(record: Record) -> bytes:
    return record.model_dump_json(indent=1).encode() + b"\n"


def plan_html(plan: Plan) -> str:
    from qualplan.reports.coverage import coverage_tables, gaps_of
    from qualplan.reports.html import render_html
    from qualplan.reports.matrix import calculation_users, runs_by_test
    from qualplan.reports.wording import summarise

    context = {
        "plan": plan,
        "title": plan.title,
        "generator": plan.generator,
        "summary": summarise(plan),
        "gaps": gaps_of(plan),
        "tests": runs_by_test(plan),
        "coverage": coverage_tables(plan),
        "calculation_users": calculation_users(plan),
    }
    return render_html("plan/plan.html", context)


def write_plan(plan: Plan, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]) -> Rendered:
    html = cache(partial(plan_html, plan))
    makers: dict[str, Callable[[list[str]], bytes]] = {
        "html": lambda _: html().encode(),
        "pdf": lambda _: render_pdf(html()),
        "json": lambda _: json_bytes(plan),
    }
    return write_documents(folder, "plan", makers, formats, progress)
