"""One record as a set of documents."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache

from pydantic_core import to_json

from qualplan.reports.pdf import render_pdf
from qualplan.schema.published import Published
from qualplan.schema.records import Record

Maker = Callable[[list[str]], bytes]


def json_bytes(record: Record) -> bytes:
    return to_json(record, indent=1) + b"\n"  # straight to bytes: as text it would take twice the memory


def attached_inputs(record: Published, taken: list[str]) -> dict[str, bytes]:
    """An attachment's name can hold no folder, so a file keeps its own name only where that is unique."""
    short = [file.name.rpartition("/")[2] if ":" not in file.name else "" for file in record.inputs]
    uses = Counter([*short, *taken])
    attached = {}
    for name, file in zip(short, record.inputs, strict=True):
        if not name or uses[name] > 1:
            name = re.sub(r"[/:]", "_", file.name)
        while name in attached or name in taken:
            name = f"_{name}"
        attached[name] = file.data
    return attached


def makers_for(
    record: Published,
    html: Callable[[bool], str],
    workbook: Callable[[], bytes] | None = None,
    abridged: Callable[[], bool] = lambda: False,
) -> dict[str, Maker]:
    """`html` is told whether it is for print. An abridged PDF carries the workbook too."""
    json = cache(lambda: json_bytes(record))
    sheets = cache(workbook) if workbook else None

    def pdf(warnings: list[str]) -> bytes:
        own = {f"{record.kind}.json": json()}
        if sheets and abridged():
            own[f"{record.kind}.xlsx"] = sheets()
        return render_pdf(html(True), own | attached_inputs(record, list(own)), record.document.date, warnings)

    makers: dict[str, Maker] = {"html": lambda _: html(False).encode(), "pdf": pdf}
    if sheets:
        makers["xlsx"] = lambda _: sheets()
    return makers | {"json": lambda _: json()}
