"""Writes the workbook that `init` drafts, or adds to the one that the user has filled in."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from qualplan.schema.drafts import DraftColumn, DraftRow, DraftSheet

_SPARE_ROWS = 2000  # that a drop-down list reaches below the last one
_LONGEST_LIST = 255  # characters: Excel's limit
_HEAD = PatternFill("solid", fgColor="EEF2F6")
_TO_FILL = PatternFill("solid", fgColor="FFF5CC")
_RULED = Border(*[Side("thin", "C5CCD6")] * 4)
_GUIDE = (
    "Fill in the yellow cells, save, and run qualplan plan. It says which of the empty ones cost most runs.",
    "An empty cell is unknown: no similarity is claimed on it, and a test that hangs on it stays owed.",
    "Check the cells that are filled in already. They come from your list, or from a package's name.",
    "A white cell that is empty is optional, or your list gives it part by part.",
    "Point at a header for its note. A figure may have its own unit, such as 25 um.",
    "Processes: give each a row, unless your list names them, and choose one for each die.",
    "Applications: give each phase of use, and each kind of temperature cycle, a row. Choose them for each die.",
    "When the list has grown, run the same qualplan init again. It adds rows, and keeps your answers.",
)


def _put(page: Any, line: int, column: int, value: str | float) -> Any:
    cell = page.cell(line, column + 1)
    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else value
    if isinstance(value, str):
        cell.data_type = "s"  # never a formula
    return cell


def _choices(column: DraftColumn, sheet_names: Sequence[str]) -> str | None:
    inline = ",".join(column.choices)
    if column.choices and len(inline) <= _LONGEST_LIST and not any({",", '"'} & set(one) for one in column.choices):
        return f'"{inline}"'
    if column.choices_from and column.choices_from in sheet_names:
        return f"{quote_sheetname(column.choices_from)}!$A$2:$A${_SPARE_ROWS}"
    return None


def _add_column(page: Any, sheet: DraftSheet, column: DraftColumn) -> None:
    letter, head = get_column_letter(column.index + 1), _put(page, sheet.header_line, column.index, column.header)
    head.font, head.fill, head.alignment = Font("Calibri", 11, b=True), _HEAD, Alignment(wrap_text=True, vertical="top")
    head.comment = Comment(column.note, "qualplan", height=120, width=320)
    longest = max((len(str(row.cells.get(column.index, ""))) for row in sheet.rows), default=0)
    page.column_dimensions[letter].width = min(max(14, longest + 2), 70 if column.header == "Note" else 30)
    if column.is_text:
        page.column_dimensions[letter].number_format = "@"
    if choices := _choices(column, page.parent.sheetnames):
        rule = DataValidation("list", choices, allow_blank=True, showErrorMessage=not column.allows_others)
        rule.add(f"{letter}{sheet.header_line + 1}:{letter}{sheet.first_free_line + len(sheet.rows) + _SPARE_ROWS}")
        page.add_data_validation(rule)


def _add_row(page: Any, line: int, row: DraftRow, columns: Iterable[DraftColumn]) -> None:
    for column in columns:
        cell = page.cell(line, column.index + 1)
        if column.index in row.cells:
            _put(page, line, column.index, row.cells[column.index])
        if column.index in row.needed:
            cell.fill, cell.border = _TO_FILL, _RULED
        if column.is_text:
            cell.number_format = "@"


def _new_book(sheets: Sequence[DraftSheet]) -> Workbook:
    book = Workbook()
    guide = book.worksheets[0]
    guide.title, guide.column_dimensions["A"].width = "Guide", 110
    _put(guide, 1, 0, "What the rules need to know of your dies, packages and processes").font = Font(
        "Calibri", 14, b=True
    )
    for line, text in enumerate(_GUIDE, start=3):
        _put(guide, line, 0, text)
    for sheet in sheets:
        page = book.create_sheet(sheet.name)
        page.freeze_panes, page.row_dimensions[1].height = "B2", 48
    return book


def technology_workbook(sheets: Sequence[DraftSheet], existing: bytes | None = None) -> bytes:
    book = _new_book(sheets) if existing is None else load_workbook(io.BytesIO(existing), rich_text=True)
    for sheet in sheets:
        page = book[sheet.name]
        for column in sheet.columns:
            if column.is_new:
                _add_column(page, sheet, column)
            elif comment := page.cell(sheet.header_line, column.index + 1).comment:
                comment.height, comment.width = 120, 320  # the library forgets a note's size
        for line, index in sheet.outdated:
            page.cell(line, index + 1).value = None
        for line, row in enumerate(sheet.rows, start=sheet.first_free_line):
            _add_row(page, line, row, sheet.columns)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
