"""Mends what WeasyPrint's PDF/A variant lets through.

This works on the finished objects, so it holds whatever a project's templates, style sheet and pictures ask for.
"""

from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

import pydyf
from weasyprint.pdf.stream import Stream as Drawing

from qualplan.reports.pdf_fonts import mend_fonts, object_at
from qualplan.reports.pictures import rgb_of

_DEEPEST_NESTING = 28  # of saved graphics states, in ISO 19005
# Python leaves these to the operating system, whose answer differs from one machine to the next.
_MEDIA_TYPES = {
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
}


def _without_cmyk(operations: list[bytes]) -> Iterator[bytes]:
    """For the colours that were not written out in the source, such as those made with var()."""
    remaining = iter(operations)
    for operation in remaining:
        if operation not in (b"/DeviceCMYK cs", b"/DeviceCMYK CS"):
            yield operation
            continue
        red, green, blue = rgb_of([float(word) for word in next(remaining).split()[:4]])
        yield b"%.4f %.4f %.4f %s" % (red, green, blue, b"rg" if operation.endswith(b"cs") else b"RG")


def _nesting(operations: list[bytes]) -> int:
    depth = deepest = 0
    for operation in operations:
        if operation == b"q":
            depth += 1
            deepest = max(deepest, depth)
        elif operation == b"Q":
            depth -= 1
    return deepest


def _less_nested(operations: list[bytes]) -> list[bytes]:
    """A state need not be saved if an earlier one is restored straight after it, as with SVG groups within groups."""
    saves: list[int] = []
    needless: set[int] = set()
    for position, operation in enumerate(operations):
        if operation == b"q":
            saves.append(position)
        elif operation == b"Q" and saves:
            save = saves.pop()
            if operations[position + 1 : position + 2] == [b"Q"]:
                needless.update((save, position))
    return [operation for position, operation in enumerate(operations) if position not in needless]


def _mend_attachments(pdf: pydyf.PDF) -> None:
    if "AF" in pdf.catalog:  # each is listed twice
        pdf.catalog["AF"] = pydyf.Array(dict.fromkeys(pdf.catalog["AF"]))
    for entry in pdf.objects:
        if isinstance(entry, dict) and entry.get("Type") == "/Filespec":
            media_type = _MEDIA_TYPES.get(PurePosixPath(entry["UF"].string).suffix.lower())
            if media_type:
                file = object_at(pdf, entry["EF"]["F"])
                file.extra["Subtype"] = "/" + media_type.replace("/", "#2f")


def make_archival(document: Any, pdf: pydyf.PDF, warnings: list[str]) -> None:
    """A finisher for WeasyPrint's `write_pdf`."""
    for entry in pdf.objects:
        if isinstance(entry, pydyf.Stream):
            entry.extra.pop("Interpolate", None)
        elif isinstance(entry, dict):
            for kind in ("Pattern", "Shading"):
                if entry.get(kind) == {}:  # allowed, but some validators give no verdict on a file that has them
                    del entry[kind]
    drawings = [entry for entry in pdf.objects if isinstance(entry, Drawing)]
    for drawing in drawings:
        # pydyf keeps each operation as an item, and a few of them as text or objects.
        operations = [item if isinstance(item, bytes) else pydyf._to_bytes(item) for item in drawing.stream]
        drawing.stream = list(_without_cmyk(operations))
        if _nesting(drawing.stream) > _DEEPEST_NESTING:
            drawing.stream = _less_nested(drawing.stream)
            if _nesting(drawing.stream) > _DEEPEST_NESTING:
                warnings.append("A picture nests its groups more deeply than PDF/A allows. Ungroup it, or use a PNG.")
    mend_fonts(list(document.fonts.values()), pdf, drawings)
    _mend_attachments(pdf)
