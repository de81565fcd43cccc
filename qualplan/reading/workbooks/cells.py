"""What each format's reader gives: sheets of cells."""

import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from qualplan.diagnostics import BadValue
from qualplan.reading.files import limits
from qualplan.reading.files.csv_rows import INVISIBLE

CHUNK = 2**22


class Cell(NamedTuple):
    text: str
    is_typed: bool = False  # as text; a number has no decimal convention
    number: str | None = None  # the quantity alone, where the format adds more, as in "Tj=125 °C"


class Range(NamedTuple):
    """Columns count from 0, and lines from 1."""

    top: int
    left: int
    bottom: int
    right: int


CellRow = tuple[int, dict[int, Cell]]  # its line, and by column the cells that are not empty


@dataclass
class Sheet:
    name: str
    is_visible: bool
    rows: Callable[[list[Range]], Iterator[CellRow]]  # it adds the merged ranges to the list
    check_size: Callable[[], None] = field(default=lambda: None)


def text_cell(text: str) -> Cell:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(INVISIBLE))
    return Cell(text.replace("\r\n", "\n").strip(), is_typed=True)


def check_count(rows: int, cells: int) -> None:
    if rows > limits.TABLE_ROWS or cells > limits.TABLE_CELLS:
        cause = f"the sheet passes the limit of {limits.TABLE_ROWS:,} rows or {limits.TABLE_CELLS:,} cells"
        raise BadValue(cause, "split it")


def check_unpacked_size(archive: zipfile.ZipFile, shown: str) -> None:
    parts = archive.infolist()
    streamed = re.compile(r"/(worksheets|media)/|^content\.xml$|^Pictures/")
    largest = max((part.file_size for part in parts if not streamed.search(part.filename)), default=0)
    if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES or largest > limits.UNPACKED_PART_BYTES:
        cause = (
            f"unpacked, it passes the limit of {limits.UNPACKED_BYTES >> 20} MB, or "
            f"{limits.UNPACKED_PART_BYTES >> 20} MB beside its sheets"
        )
        raise BadValue(f"'{shown}': {cause}", "save the table alone, as CSV")


def chunks(archive: zipfile.ZipFile, path: str, size: int = CHUNK) -> Iterator[bytes]:
    with archive.open(path) as stream:
        while chunk := stream.read(size):
            yield chunk


def local(tag: str) -> str:
    """An XML name without its namespace."""
    return tag.rpartition("}")[2]
