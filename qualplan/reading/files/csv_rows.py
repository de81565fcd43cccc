"""Delimited text as rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading.files import limits

Row = tuple[int, list[str]]  # its line, and its cells

NEVER_CALCULATED = "#UNSAVED!"  # stands for a formula without a value
ZERO_AS_DASH = "\u2012"  # and this for a zero that its format hides
HEADER_SEARCH = 50  # rows
INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_DELIMITERS = ",;\t|"
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how exports keep Excel from dropping zeros


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds as many delimiters as a whole row."""
    in_a_row = max(1, len(row) - 1)
    return any(cell.count(delimiter) >= in_a_row and ("\n" in cell or "\r" in cell) for cell in row)


def _rows(text: str, delimiter: str, shown: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    line = 1
    known: dict[str, str] = {}  # equal cells share one string

    def cleaned(cell: str) -> str:
        plain = cell.translate(INVISIBLE).strip()
        kept = _KEPT_AS_TEXT.fullmatch(plain)
        return known.setdefault(cell, kept[1] if kept else plain)

    try:
        for row in reader:
            cells = [known.get(cell) or cleaned(cell) for cell in row]
            if strict and reader.line_num > line and _swallows_rows(row, delimiter):
                raise csv.Error("a quote opens here and swallows the rows below")
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(
                Diagnostic(Place(shown, line, 1), f"this row cannot be read: {error}", "check its quotes")
            ) from None


def _likeliest_delimiter(head: str, shown: str, recognised: Callable[[list[str]], int]) -> str:
    def best_header(delimiter: str) -> tuple[int, int]:
        rows = islice(_rows(head, delimiter, shown, strict=False), HEADER_SEARCH)
        return max(((recognised(cells), len(cells)) for _, cells in rows), default=(0, 0))

    return max(_DELIMITERS, key=best_header)


def _passes_the_limits(text: str, delimiter: str) -> bool:
    lines = max(text.count("\n"), text.count("\r"))
    return lines > limits.TABLE_ROWS or lines + text.count(delimiter) > limits.TABLE_CELLS


def _without_padding(text: str, delimiter: str) -> str:
    """Drops the long runs of empty cells that end a row."""
    if delimiter * 8 not in text:  # far quicker than the pattern
        return text
    mark = re.escape(delimiter)
    return re.sub(rf"(?<!{mark}){mark}{{8,}}+(?![^\r\n])", "", text)


def read_delimited(text: str, shown: str, recognised: Callable[[list[str]], int]) -> tuple[list[Row], str]:
    """The rows that are not empty, and the delimiter: the one under which most headers are recognised."""
    if "\0" in text or re.match(r"\s*<(\?xml|!doctype|html|table)", text[:200], re.IGNORECASE):
        raise InputError(Diagnostic(Place(shown, 1, 1), "this is not a text table", "save it as CSV or xlsx"))
    if stated := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        delimiter = stated[1]
        text = text[stated.end() :]
    else:
        delimiter = _likeliest_delimiter(text[:200_000], shown, recognised)
    if _passes_the_limits(text, delimiter):  # perhaps only by the empty cells that a formatted sheet is saved with
        text = _without_padding(text, delimiter)
        if _passes_the_limits(text, delimiter):
            cause = f"the table passes the limit of {limits.TABLE_ROWS:,} rows or {limits.TABLE_CELLS:,} cells"
            raise InputError(Diagnostic(Place(shown, 1, 1), cause, "split it"))
    return list(_rows(text, delimiter, shown, strict=True)), delimiter
