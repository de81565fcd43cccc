"""Opens a plan or report, as JSON or PDF, and the project that it carries."""

import io
import json
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import ValidationError

from qualplan.diagnostics import BadValue, Diagnostic, InputError, Place
from qualplan.reading.files.sources import Sources, read_bytes
from qualplan.reading.project import read_project
from qualplan.schema.inputs import BUILT_IN, InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.records import FORMAT, Record

if TYPE_CHECKING:
    from pypdf import PdfReader

_Record = TypeVar("_Record", bound=Record)

_LARGEST_DOCUMENT = 2**31 - 1
_WHAT_TO_GIVE = "give a plan or report that qualplan wrote, as JSON or PDF"


class EmbeddedSources(Sources):
    """Nothing is read from the disk: the built-in packs too are the ones that the document carries."""

    are_carried = True

    def __init__(self, inputs: Sequence[InputFile]) -> None:
        super().__init__(Path())
        self.carried = {file.name: file for file in inputs}

    def built_in_names(self) -> list[str]:
        return sorted(name.removeprefix(BUILT_IN) for name in self.carried if name.startswith(BUILT_IN))

    def _content(self, name: str, path: Path) -> bytes:
        try:
            return self.carried[name].data
        except (KeyError, ValueError):
            raise BadValue(
                f"the document does not carry '{name}' intact", "use the document as it was written"
            ) from None


def embedded_project(inputs: Sequence[InputFile]) -> Project:
    return read_project(EmbeddedSources(inputs), inputs[0].name if inputs else "project.yaml")


@dataclass(frozen=True)
class Carrier:
    path: Path
    content: dict[str, Any]
    pdf: "PdfReader | None"
    attachments: list[bytes]

    def record(self, model: type[_Record]) -> _Record:
        try:
            return model.model_validate(self.content)
        except ValidationError as failure:
            first = failure.errors()[0]
            cause = f"{'.'.join(map(str, first['loc']))} is damaged: {first['msg']}"
            raise InputError(Diagnostic(Place(str(self.path)), cause, _WHAT_TO_GIVE)) from None


@contextmanager
def reading_pdf(path: Path) -> Iterator[None]:
    from pypdf import apply_configuration

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        # The library's own limits stop at 75 MB, which the JSON of a large portfolio passes.
        with apply_configuration(
            zlib_maximum_output_length=_LARGEST_DOCUMENT,
            maximum_declared_stream_length=_LARGEST_DOCUMENT,
            stream_decoding_work_maximum_length=2 * _LARGEST_DOCUMENT,
        ):
            yield
    except Exception as error:  # a damaged PDF fails in the library in any number of ways
        raise InputError(Diagnostic(Place(str(path)), f"this PDF cannot be read: {error}", _WHAT_TO_GIVE)) from None


def open_carrier(path: Path) -> Carrier:
    place, pdf, attachments = Place(str(path)), None, {}
    try:
        data = read_bytes(path, _LARGEST_DOCUMENT)
    except BadValue as error:
        raise InputError(error.at(None)) from None
    if b"%PDF-" in data[:1024] and not data.lstrip().startswith(b"{"):
        from pypdf import PdfReader

        with reading_pdf(path):
            pdf = PdfReader(io.BytesIO(data))
            attachments = {name: contents[-1] for name, contents in pdf.attachments.items()}
        data = attachments.get("plan.json") or attachments.get("report.json") or b""
        if not data:
            raise InputError(Diagnostic(place, "this PDF has no plan.json or report.json attached", _WHAT_TO_GIVE))
    try:
        content = json.loads(data)
    except (ValueError, RecursionError) as error:
        where = Place(str(path), getattr(error, "lineno", 0), getattr(error, "colno", 0))
        raise InputError(Diagnostic(where, "this is neither a PDF nor valid JSON", _WHAT_TO_GIVE)) from None
    if not isinstance(content, dict) or content.get("kind") not in ("plan", "report"):
        raise InputError(Diagnostic(place, "this is not a plan or a report", _WHAT_TO_GIVE))
    if content.get("format") != FORMAT:
        raise InputError(Diagnostic(place, f"this is format {content.get('format')}, not {FORMAT}", "update qualplan"))
    return Carrier(path, content, pdf, list(attachments.values()))


def whole_plan(carrier: Carrier) -> Plan:
    path = carrier.path
    if carrier.content["kind"] != "plan":
        raise InputError(Diagnostic(Place(str(path)), "this is a report, not a plan", "give the plan.json or plan.pdf"))
    plan = carrier.record(Plan)
    if plan.selection is not None:
        raise InputError(Diagnostic(Place(str(path)), "this plan shows only some products", "give the whole plan"))
    return plan
