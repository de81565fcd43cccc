"""Jinja2, sandboxed and escaping. Users' text only ever enters a template as a value."""

import base64
import traceback
from collections.abc import Mapping
from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader, PrefixLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup
from pydantic import BaseModel

from qualplan.diagnostics import Diagnostic, InputError, Place, counted, listing
from qualplan.package_data import TEMPLATES
from qualplan.reports import matrix, results, wording
from qualplan.schema.inputs import InputFile
from qualplan.schema.published import Published


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if isinstance(obj, BaseModel):  # its methods can read files
            return attr in obj.__dict__
        return super().is_safe_attribute(obj, attr, value)


def data_url(content: bytes) -> str:
    kind = "png" if content.startswith(b"\x89PNG") else "jpeg" if content.startswith(b"\xff\xd8") else "svg+xml"
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def render_html(template: str, context: Mapping[str, Any], overrides: Mapping[str, InputFile] | None = None) -> str:
    own = overrides or {}
    built_in = FileSystemLoader(TEMPLATES)
    overriding = FunctionLoader(
        lambda name: (own[name].data.decode("utf-8-sig", "replace"), own[name].name, None) if name in own else None
    )
    environment = _Sandbox(
        loader=ChoiceLoader([overriding, built_in, PrefixLoader({"built-in": built_in})]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters.update(
        alike_in_length=matrix.alike_in_length,
        amount=wording.amount,
        anchor=wording.anchor,
        by_materials=results.by_materials,
        by_message=results.by_message,
        remarks=results.remarks,
        by_reason=results.by_reason,
        lot=results.lot_in_words,
        counted=counted,
        figure=wording.optional_figure,
        listing=listing,
        money=wording.money,
        packed=wording.packed,
        percent=wording.percent,
        readouts=wording.readouts,
        sentence=wording.sentence,
        # A large document repeats few distinct cells very many times.
        through=cache(lambda value, name: Markup(environment.get_template(name).render(value=value))),
    )
    try:
        return environment.get_template(template).render(context)
    except Exception as error:
        names = {file.name for file in own.values()}
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in names]
        if not names:
            raise
        place = Place(frames[-1].filename, frames[-1].lineno or 1, 1) if frames else None
        raise InputError(Diagnostic(place, f"an overriding template fails: {error}", "correct the template")) from None


def render_published(record: Published, label: str, context: Mapping[str, Any]) -> str:
    """With the company's logo and templates, which are among the record's inputs."""
    inputs, document = {file.name: file for file in record.inputs}, record.document
    common = {
        record.kind: record,
        "record": record,
        "label": label,
        "title": record.title,
        "generator": record.generator,
        "paper": document.paper,
        "date": document.date,
        "logo": data_url(inputs[document.logo].data) if document.logo else None,
    }
    overrides = {name: inputs[file] for name, file in document.templates.items()}
    return render_html(f"{record.kind}/{record.kind}.html", {**common, **context}, overrides)
