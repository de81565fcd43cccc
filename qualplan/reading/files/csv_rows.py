"""Delimited text as rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading.files import limits

Row = tuple[int, list[str]]  # its line, and its cells

HEADER_SEARCH = 50  # rows
INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_DELIMITERS = ",;\t|"
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how exports keep Excel from dropping zeros


def _rows(text: str, delimiter: str, shown: str, strict: bool) -> Iterator[Row]:
    reader, line = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"), 1
    known: dict[str, str] = {}  # equal cells share one string

    def cleaned(cell: str) -> str:
        kept = _KEPT_AS_TEXT.fullmatch(plain := cell.translate(INVISIBLE).strip())
        return known.setdefault(cell, kept[1] if kept else plain)

    try:
        for row in reader:
            cells = [known.get(cell) or cleaned(cell) for cell in row]
            if (
                strict
                and reader.line_num > line
                and any(
                    cell.count(delimiter) >= max(1, len(row) - 1) and "\n" in cell.replace("\r", "\n") for cell in row
                )
            ):
                raise csv.Error("a quote opens here and swallows the rows below")
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(
                Diagnostic(Place(shown, line, 1), f"this row cannot be read: {error}", "check its quotes")
            ) from None


def read_delimited(text: str, shown: str, recognised: Callable[[list[str]], int]) -> tuple[list[Row], str]:
    """The rows that are not empty, and the delimiter: the one under which most headers are recognised."""
    if "\0" in text:
        raise InputError(Diagnostic(Place(shown, 1, 1), "this is not a text table", "save it as CSV or xlsx"))
    if stated := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        text, delimiter = text[stated.end() :], stated[1]
    else:
        heads = {
            one: [cells for _, cells in islice(_rows(text[:200_000], one, shown, False), HEADER_SEARCH)]
            for one in _DELIMITERS
        }
        delimiter = max(
            _DELIMITERS, key=lambda one: max(((recognised(row), len(row)) for row in heads[one]), default=(0, 0))
        )
    if max(text.count("\n"), text.count("\r")) > limits.TABLE_ROWS or text.count(delimiter) > limits.TABLE_CELLS:
        cause = f"the table passes the limit of {limits.TABLE_ROWS:,} rows or {limits.TABLE_CELLS:,} cells"
        raise InputError(Diagnostic(Place(shown, 1, 1), cause, "split it"))
    return list(_rows(text, delimiter, shown, True)), delimiter
