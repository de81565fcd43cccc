"""The sheets of an Excel 97-2003 file."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from qualplan.diagnostics import BadValue
from qualplan.reading.workbooks.cells import Cell, CellRow, Range, Sheet
from qualplan.reading.workbooks.formats import built_in_format, formatted_text, number_cell


def _cell(book: Any, cell: Any) -> Cell:
    key = book.xf_list[cell.xf_index].format_key
    form = book.format_map[key].format_str or built_in_format(key)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return Cell(str(bool(cell.value)).lower())
    if isinstance(cell.value, str):
        return formatted_text(cell.value, form)
    return number_cell(float(cell.value), form, bool(book.datemode))


def _rows(book: Any, sheet: Any, merged: list[Range]) -> Iterator[CellRow]:
    merged += [Range(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
    for index in range(sheet.nrows):
        cells = {column: _cell(book, cell) for column, cell in enumerate(sheet.row(index)) if cell.value != ""}
        if cells := {column: cell for column, cell in cells.items() if cell.text}:
            yield index + 1, cells


def xls_sheets(content: bytes, shown: str) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError:
        raise BadValue(f"'{shown}' has a password, or is no workbook", "save it as xlsx, without a password") from None
    return [Sheet(sheet.name, not sheet.visibility, partial(_rows, book, sheet)) for sheet in book.sheets()]
