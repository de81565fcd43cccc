"""Sheets of plain cells. Text is always written as text, so nothing a user typed becomes a formula or a link."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import xlsxwriter

from qualplan.reports.wording import moment_of

Cell = str | float | None

_LONGEST_TEXT = 32767  # Excel's limits
_MOST_ROWS = 1_048_575


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[tuple[str, int]]  # title and width
    rows: Iterable[Sequence[Cell]]
    text_columns: Sequence[int] = ()  # formatted as text, so that Excel keeps a typed 0603


def _write_row(page: "xlsxwriter.worksheet.Worksheet", row: int, cells: Sequence[Cell]) -> None:
    for column, cell in enumerate(cells):
        if isinstance(cell, str):
            text = cell if len(cell) <= _LONGEST_TEXT else cell[: _LONGEST_TEXT - 1] + "…"
            page.write_string(row, column, text)
        elif cell is not None:
            page.write_number(row, column, cell)


def workbook_bytes(sheets: Iterable[Sheet], title: str, date: str | None) -> bytes:
    out = io.BytesIO()
    book = xlsxwriter.Workbook(out, {"constant_memory": True})
    book.set_properties({"title": title, "created": moment_of(date)})
    head = book.add_format({"bold": True, "bg_color": "#EEF2F6", "bottom": 1, "text_wrap": True, "valign": "top"})
    text = book.add_format({"num_format": "@"})

    def start(sheet: Sheet, name: str) -> "xlsxwriter.worksheet.Worksheet":
        page = book.add_worksheet(name)
        page.freeze_panes(1, 1)
        for column, (heading, width) in enumerate(sheet.columns):
            page.set_column(column, column, width, text if column in sheet.text_columns else None)
            page.write_string(0, column, heading, head)
        return page

    for sheet in sheets:
        page = start(sheet, sheet.name)
        for number, cells in enumerate(sheet.rows):
            overflow, row = divmod(number, _MOST_ROWS)
            if overflow and not row:
                page = start(sheet, f"{sheet.name} {overflow + 1}")
            _write_row(page, row + 1, cells)
    try:
        book.close()
    except xlsxwriter.exceptions.FileCreateError as error:  # its temporary files
        raise OSError(str(error)) from None
    return out.getvalue()
