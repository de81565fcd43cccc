"""The sheets of an xlsx file, strict or not.

The libraries either drop number formats and errors, or pad each row out to its last formatted cell."""

import datetime
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from xml.etree.ElementTree import Element, XMLPullParser, fromstring

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from qualplan.diagnostics import BadValue
from qualplan.reading.files import limits
from qualplan.reading.files.csv_rows import NEVER_CALCULATED
from qualplan.reading.workbooks.cells import Cell, CellRow, Range, Sheet, check_count, chunks, local
from qualplan.reading.workbooks.formats import built_in_format, formatted_text, moment, number_cell

_ONLY_FORMATTED = re.compile(rb'<c r="[A-Z]+\d+"(?: s="\d+")?(?: t="\w+")? ?/>(?=<c r=|</row>)')
_YES = ("1", "true")


def _attribute(element: Element, name: str) -> str:
    return next(value for key, value in element.attrib.items() if local(key) == name)


def _text(item: Element) -> str:
    """Without the phonetic guide that Japanese Excel keeps beside a text."""
    runs = (run for child in item if local(child.tag) != "rPh" for run in child.iter() if local(run.tag) == "t")
    return str(unescape("".join(run.text or "" for run in runs)))


@cache
def _column(letters: str) -> int:
    return int(column_index_from_string(letters)) - 1


class _Book:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.paths = {name.lower(): name for name in archive.namelist()}
        path = self._part(self._relations(""), "officeDocument") or "xl/workbook.xml"
        if path.endswith(".bin"):
            raise BadValue("a binary workbook (.xlsb) is not read", "save it as xlsx")
        self.workbook = fromstring(archive.read(path))
        self.relations = self._relations(path)
        settings = {key: value for one in self.workbook if local(one.tag).endswith("Pr") for key, value in one.items()}
        self.from_1904 = settings.get("date1904") in _YES
        # A program that cannot calculate stores 0 for each formula, and asks Excel to calculate on opening.
        self.zeros_are_fillers = settings.get("fullCalcOnLoad") in _YES or settings.get("calcOnSave") in ("0", "false")
        self.is_stale = settings.get("calcCompleted") in ("0", "false")
        self.strings = [_text(item) for item in self._root("sharedStrings").iterfind("{*}si")]
        styles = self._root("styles")
        own = {one.get("numFmtId"): one.get("formatCode") for one in styles.iterfind("{*}numFmts/{*}numFmt")}
        numbers = [style.get("numFmtId", "0") for style in styles.iterfind("{*}cellXfs/{*}xf")]
        self.formats = {str(at): own.get(number) or built_in_format(int(number)) for at, number in enumerate(numbers)}

    def _relations(self, path: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the path."""
        folder, name = posixpath.split(path)
        listing = self.paths.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
        relations = {}
        for one in fromstring(self.archive.read(listing)) if listing else ():
            target = posixpath.normpath(posixpath.join(folder, one.attrib["Target"].replace("\\", "/"))).lstrip("/")
            relations[one.attrib["Id"]] = one.attrib["Type"].rpartition("/")[2], self.paths.get(target.lower(), "")
        return relations

    @staticmethod
    def _part(relations: dict[str, tuple[str, str]], wanted: str) -> str | None:
        return next((path for kind, path in relations.values() if kind == wanted), None)

    def _root(self, kind: str) -> Element:
        path = self._part(self.relations, kind)
        return fromstring(self.archive.read(path)) if path else Element("none")

    def _is_uncalculated(self, kind: str, value: str | None) -> bool:
        return self.is_stale or (not value and kind != "str") or (self.zeros_are_fillers and value in ("0", "", None))

    def _cell(self, element: Element) -> Cell | None:
        kind, form = element.get("t", "n"), self.formats.get(element.get("s", "0"), "General")
        value, has_formula = None, False
        for child in element:
            if child.tag[-1] == "v":
                value = child.text
            elif child.tag[-1] == "f":
                has_formula = True
            elif local(child.tag) == "is":
                return formatted_text(_text(child), form)
        if has_formula and kind != "s" and self._is_uncalculated(kind, value):
            return Cell(NEVER_CALCULATED)
        if not value:
            return None
        if kind == "n":
            return number_cell(float(value), form, self.from_1904)
        if kind == "b":
            return Cell(str(value in _YES).lower())
        if kind == "d":
            return (
                moment(datetime.datetime.fromisoformat(value.removesuffix("Z")))
                if "-" in value
                else Cell(value.strip("TZ"))
            )
        return formatted_text(self.strings[int(value)] if kind == "s" else unescape(value), form)

    def _cells(self, row: Element) -> dict[int, Cell]:
        cells, column = {}, -1
        for element in row:
            reference = element.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            if (cell := self._cell(element)) and cell.text:
                cells[column] = cell
        return cells

    def rows(self, path: str, merged: list[Range]) -> Iterator[CellRow]:
        parser: XMLPullParser[Element] = XMLPullParser(["end"])
        line = 0
        for chunk in chunks(self.archive, path, 2**16):
            parser.feed(_ONLY_FORMATTED.sub(b"", chunk))
            for *_, element in parser.read_events():
                assert isinstance(element, Element)
                if element.tag.endswith("}row"):
                    line = int(element.get("r") or line + 1)
                    if cells := self._cells(element):
                        yield line, cells
                    element.clear()
                elif element.tag.endswith("}mergeCell"):
                    left, top, right, bottom = range_boundaries(element.attrib["ref"])
                    merged.append(Range(top or 1, (left or 1) - 1, bottom or limits.TABLE_ROWS, (right or 16384) - 1))
        parser.close()

    def check_size(self, path: str) -> None:
        """Counts the ends of tags, which is many times quicker than reading them."""
        if self.archive.getinfo(path).file_size < 6 * limits.TABLE_ROWS:
            return
        rows = values = 0
        for chunk in chunks(self.archive, path):
            rows += chunk.count(b"<row")
            values += chunk.count(b"</c>")
            check_count(rows, values)


def xlsx_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    book = _Book(archive)
    sheets = []
    for sheet in book.workbook.iterfind("{*}sheets/{*}sheet"):
        kind, path = book.relations[_attribute(sheet, "id")]
        if kind == "worksheet":
            is_visible = sheet.get("state", "visible") == "visible"
            name = unescape(sheet.attrib["name"])
            sheets.append(Sheet(name, is_visible, partial(book.rows, path), partial(book.check_size, path)))
    return sheets
