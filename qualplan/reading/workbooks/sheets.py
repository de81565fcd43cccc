"""The sheet of a workbook that holds a table, as rows of text."""

import io
import zipfile
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.files import limits
from qualplan.reading.files.csv_rows import HEADER_SEARCH, Row
from qualplan.reading.files.sources import File
from qualplan.reading.workbooks.cells import CellRow, Range, Sheet, check_count, check_unpacked_size
from qualplan.reading.workbooks.ods import ods_sheets
from qualplan.reading.workbooks.xlsx import xlsx_sheets


@dataclass
class SheetRows:
    name: str = ""
    others: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    typed: set[str] = field(default_factory=set)
    numbers: dict[str, str] = field(default_factory=dict)  # by the text of a cell whose format adds a label
    merged_down: list[tuple[int, int]] = field(default_factory=list)  # where each range over several rows starts

    def texts(self, rows: Iterable[CellRow]) -> Iterator[Row]:
        count = 0
        for line, cells in rows:
            texts = [""] * (max(cells) + 1)
            count += len(texts)
            if count > limits.TABLE_CELLS:
                cause = f"out to column {len(texts):,}, the sheet passes the limit of {limits.TABLE_CELLS:,} cells"
                raise BadValue(cause, f"clear what stands far to the right, as in row {line}")
            check_count(line, 0)
            for column, cell in cells.items():
                texts[column] = cell.text
                if cell.is_typed:
                    self.typed.add(cell.text)
                elif cell.number:
                    self.numbers[cell.text] = cell.number
            yield line, texts


def _fill(rows: list[Row], merged: Range, width: int) -> None:
    """Gives a range the value of its first cell."""
    start, stop = (bisect_left(rows, line, key=lambda row: row[0]) for line in (merged.top, merged.bottom + 1))
    if start == stop or rows[start][0] != merged.top:
        return
    end = min(merged.right + 1, width)
    if value := "".join(rows[start][1][merged.left : merged.left + 1]):
        for _, cells in rows[start:stop]:
            cells += [""] * (end - len(cells))
            cells[merged.left : end] = [value] * (end - merged.left)


def _named_sheet(sheets: list[Sheet], wanted: str) -> Sheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == wanted.strip().casefold():
            return sheet
    raise BadValue(f"the workbook has no sheet '{wanted}'", suggest(wanted, [sheet.name for sheet in sheets]))


def _likeliest_sheet(sheets: list[Sheet], recognised: Callable[[list[str]], int]) -> Sheet:
    visible = [sheet for sheet in sheets if sheet.is_visible]
    if len(visible) == 1:
        return visible[0]
    heads = (SheetRows().texts(islice(sheet.rows([]), HEADER_SEARCH)) for sheet in visible)
    scores = [max((recognised(cells) for _, cells in head), default=-1) for head in heads]
    best = max(scores)
    fitting = [sheet for sheet, score in zip(visible, scores, strict=True) if score >= min(best, 0.6 * best)]
    if len(fitting) > 1:
        names = ", ".join(sheet.name for sheet in fitting)
        raise BadValue(f"the sheets {names} could each be the table", "give sheet:, and a table for each that counts")
    return fitting[0]


def _sheets(file: File) -> list[Sheet]:
    if not file.content.startswith(b"PK"):
        from qualplan.reading.workbooks.xls import xls_sheets

        return xls_sheets(file.content, file.shown)
    archive = zipfile.ZipFile(io.BytesIO(file.content))
    check_unpacked_size(archive, file.shown)
    return ods_sheets(archive) if "content.xml" in archive.namelist() else xlsx_sheets(archive)


def read_sheet(file: File, wanted: str | None, recognised: Callable[[list[str]], int]) -> SheetRows:
    merged: list[Range] = []
    try:
        sheets = _sheets(file)
        sheet = _named_sheet(sheets, wanted) if wanted else _likeliest_sheet(sheets, recognised)
        sheet.check_size()
        read = SheetRows(sheet.name, [other.name for other in sheets if other is not sheet])
        read.rows = sorted(read.texts(sheet.rows(merged)), key=lambda row: row[0])
    except BadValue:
        raise
    except Exception:  # a damaged file fails in any number of ways, and none means anything to a user
        cause = f"'{file.shown}' cannot be read as a workbook: it is damaged, or has a password"
        raise BadValue(cause, "open it in Excel, and save it as xlsx") from None
    width = max((len(cells) for _, cells in read.rows), default=0)
    for one in sorted(merged):
        _fill(read.rows, one, width)
    read.merged_down = [(one.top, one.left) for one in sorted(merged) if one.bottom != one.top]
    return read
