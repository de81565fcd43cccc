"""A workbook's sheets as rows of text, as the user sees them."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.files import limits
from qualplan.reading.files.csv_rows import HEADER_SEARCH, INVISIBLE, Row
from qualplan.reading.files.sources import File

NO_SAVED_VALUE = "#UNSAVED!"

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*?ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNSAVED = re.compile(rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f\b[^>]*?(?:/>|>[^<]*</f>)(?:<v\s*/>|<v></v>)?</c>')
_CHUNK = 2**22


@dataclass(frozen=True)
class SheetRows:
    name: str
    rows: list[Row]
    typed: set[str]  # cells that hold text; a number cell has no decimal convention
    others: list[str]
    merged_down: list[tuple[int, int]]  # the line and column at which a range over several rows starts


def _number(value: float, form: str) -> str:
    form = form.split(";")[0]
    literal = "".join(re.findall(r'"([^"]*)"', form)) + "".join(re.findall(r"\\(.)", form))
    digits = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|_.', "", form).strip()
    if "%" in digits:
        return f"{value * 100:.13g}%"
    text = f"{value:.15g}"
    if padded := re.fullmatch(r"(0+)(?:\.(0+))?", digits):  # 0603 and 1.10, held as numbers
        decimals = len(padded[2] or "")
        shown = f"{value:0{len(digits)}.{decimals}f}"
        if float(shown) == value:
            text = shown
    ends_in_literal = re.fullmatch(r'[^"\\]*[0#l](?:\s|"[^"]*"|\\.)+', form)
    if ends_in_literal and re.search(r"[^\W\d]|[°℃%]", literal):
        return f"{text} {literal.strip()}"
    return text


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _number(value, cell.number_format or "")
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():.15g} s"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value).translate(INVISIBLE).strip()


def _rows(sheet: Any, typed: set[str]) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state them wrongly
    cells = 0
    for line, row in enumerate(sheet.iter_rows(), start=1):
        cells += len(row)
        if cells > limits.TABLE_CELLS or line > limits.TABLE_ROWS:
            raise BadValue(
                f"the sheet passes the limit of {limits.TABLE_CELLS:,} cells", "delete unused rows and columns"
            )
        texts = [_text(cell) for cell in row]
        typed.update(text for text, cell in zip(texts, row, strict=True) if isinstance(cell.value, str))
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            yield line, texts


def _scan(archive: zipfile.ZipFile, path: str) -> tuple[set[bytes], set[bytes]]:
    """Merged ranges and formulas without a saved value, which openpyxl does not show while streaming."""
    merged: set[bytes] = set()
    unsaved: set[bytes] = set()
    rows = 0
    tail = b""
    with archive.open(path) as stream:
        while chunk := stream.read(_CHUNK):
            rows += chunk.count(b"<row")
            if rows > limits.TABLE_ROWS:
                raise BadValue(f"the sheet passes the limit of {limits.TABLE_ROWS:,} rows", "split it")
            window = tail + chunk
            merged.update(_MERGED.findall(window))
            if b"<f" in window:
                unsaved.update(_UNSAVED.findall(window))
            tail = chunk[-9000:]
    return merged, unsaved


def _fill(rows: list[Row], reference: bytes, value: str | None, width: int) -> None:
    """Gives a range the value, or else that of its first cell."""
    left, top, right, bottom = (int(edge or 0) for edge in range_boundaries(reference.decode()))
    start, stop = (bisect_left(rows, line, key=lambda row: row[0]) for line in (top, bottom + 1))
    if value is None and start < stop:
        line, cells = rows[start]
        if line == top:
            value = "".join(cells[left - 1 : left])
    if not value:
        return
    for _, cells in rows[start:stop]:
        cells += [""] * (min(right, max(width, left)) - len(cells))
        cells[left - 1 : right] = [value] * len(cells[left - 1 : right])


def _named_sheet(sheets: dict[str, Any], wanted: str) -> Any:
    for name, sheet in sheets.items():
        if name.strip().casefold() == wanted.strip().casefold():
            return sheet
    raise BadValue(f"the workbook has no sheet '{wanted}'", suggest(wanted, sheets))


def _likeliest_sheet(sheets: dict[str, Any], recognised: Callable[[list[str]], int]) -> Any:
    scores = {
        name: max((recognised(cells) for _, cells in islice(_rows(sheet, set()), HEADER_SEARCH)), default=-1)
        for name, sheet in sheets.items()
        if sheet.sheet_state == "visible"
    }
    best = max(scores.values())
    fitting = [name for name, score in scores.items() if score >= min(best, 0.6 * best)]
    if len(fitting) > 1:
        raise BadValue(
            f"the sheets {', '.join(fitting)} could each be the table", "give sheet:, and a table for each that counts"
        )
    return sheets[fitting[0]]


def _check_unpacked_size(archive: zipfile.ZipFile, shown: str) -> None:
    parts = archive.infolist()
    largest = max(part.file_size for part in parts if not re.search(r"/(worksheets|media)/", part.filename))
    if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES or largest > limits.UNPACKED_PART_BYTES:
        cause = (
            f"unpacked, it passes the limit of {limits.UNPACKED_BYTES >> 20} MB, or "
            f"{limits.UNPACKED_PART_BYTES >> 20} MB beside its sheets"
        )
        raise BadValue(f"'{shown}': {cause}", "save the table alone, as CSV")


def read_sheet(file: File, wanted: str | None, recognised: Callable[[list[str]], int]) -> SheetRows:
    typed: set[str] = set()
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.content))
        _check_unpacked_size(archive, file.shown)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            sheet = _named_sheet(sheets, wanted) if wanted else _likeliest_sheet(sheets, recognised)
            merged, unsaved = _scan(archive, sheet._worksheet_path)
            rows = list(_rows(sheet, typed))
        width = max((len(cells) for _, cells in rows), default=0)
        for reference in sorted(unsaved):
            _fill(rows, reference, NO_SAVED_VALUE, width)
        for reference in sorted(merged):
            _fill(rows, reference, None, width)
    except BadValue:
        raise
    except Exception as error:  # a damaged archive fails in the libraries in any number of ways
        raise BadValue(
            f"'{file.shown}' cannot be read as a workbook ({error})", "open it in Excel, and save it as xlsx"
        ) from None
    ranges = (range_boundaries(reference.decode()) for reference in sorted(merged))
    merged_down = [(top, left - 1) for left, top, _, bottom in ranges if left and top and bottom != top]
    return SheetRows(sheet.title, rows, typed, [name for name in book.sheetnames if name != sheet.title], merged_down)
