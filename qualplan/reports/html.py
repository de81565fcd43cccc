"""Jinja2, sandboxed and escaping. Users' text only ever enters a template as a value."""

from functools import cache
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from qualplan.diagnostics import counted, listing
from qualplan.reports import wording
from qualplan.resources import TEMPLATES


def render_html(template: str, context: dict[str, Any]) -> str:
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters.update(
        amount=wording.amount,
        anchor=wording.anchor,
        counted=counted,
        figure=wording.optional_figure,
        listing=listing,
        percent=wording.percent,
        readouts=wording.readouts,
        sentence=wording.sentence,
        # A large plan repeats few distinct cells very many times.
        coverage_cell=cache(lambda cell: Markup(environment.get_template("plan/coverage-cell.html").render(cell=cell))),
    )
    return environment.get_template(template).render(context)
