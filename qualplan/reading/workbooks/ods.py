"""The sheets of an OpenDocument file. It keeps each cell's text beside its value, which the libraries drop."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, XMLPullParser

from qualplan.reading.files.csv_rows import NEVER_CALCULATED
from qualplan.reading.workbooks.cells import Cell, CellRow, Range, Sheet, check_count, chunks, local, text_cell
from qualplan.reading.workbooks.formats import clock_time, moment, number_cell
from qualplan.units.numbers import readings
from qualplan.units.quantities import dimensions_of

_SHOWN = re.compile(r"(\D*?)(\d+(?:[.,'\s]\d+)*(?:E[+-]?\d+)?)(\D*\d?)", re.DOTALL)
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:0?(-?\d+)M)?(?:([\d.]+)S)?")
_BLANKS = {"s": " ", "tab": "\t", "line-break": "\n"}


def _attributes(element: Element) -> dict[str, str]:
    return {local(key): value for key, value in element.items() if "calcext" not in key}


def _text(element: Element) -> str:
    if (name := local(element.tag)) in _BLANKS:
        return _BLANKS[name] * min(int(_attributes(element).get("c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _number(value: float, shown: str, is_percentage: bool) -> Cell:
    """Under the Excel format that would show the same."""
    if not (match := _SHOWN.fullmatch(shown)):
        if "/" in shown or "#" in shown or not shown:  # a fraction, or too narrow a column
            return number_cell(value, "0%" if is_percentage else "General")
        return number_cell(value, '"{}"'.format(shown.replace('"', "")))
    before, digits, after = (part.replace('"', "") for part in match.groups())
    if is_percentage:
        return number_cell(value, "0%")
    pattern = re.sub(r"\d", "0", digits) if re.fullmatch(r"\d+(\.\d+)?", digits) else "#"
    size = re.sub(r"\s", " ", digits)
    if any(figure and 500 < abs(value) / figure < 2000 for figure in readings(size).values()) and not any(
        abs(abs(value) - figure) <= 0.5 for figure in readings(size).values()
    ):
        pattern = "#,"  # it shows thousands
    return number_cell(value, f'"{before}"{pattern}"{after}"')


def _time(written: str, shown: str) -> Cell:
    if not (match := _DURATION.fullmatch(written)):
        return Cell("#VALUE!")
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
    figures = [int(part) for part in re.findall(r"\d+", shown)]
    shows_hours = shown.count(":") != 1 or (figures[1] == total % 3600 // 60 and figures[0] % 12 == total // 3600 % 12)
    return clock_time(-total if match[1] else total, shows_hours, shown.count(":") > 1)


def _cell(element: Element, own: dict[str, str]) -> Cell:
    shown = "\n".join(_text(child) for child in element if local(child.tag) == "p")
    kind = own.get("value-type")
    if "error" in element.attrib.values() and "formula" in own:
        return Cell(shown if shown.startswith("#") else "#VALUE!")
    if "formula" in own and not shown and kind != "string" and not len(element):
        return Cell(NEVER_CALCULATED)
    if kind == "currency" and not dimensions_of(shown.lstrip("-0123456789., ")):  # some make a currency of a unit
        shown = ""
    if kind in ("float", "percentage", "currency"):
        return _number(float(own["value"]), shown, kind == "percentage")
    if kind == "date":
        return moment(datetime.datetime.fromisoformat(own["date-value"]))
    if kind == "time":
        return _time(own["time-value"], shown)
    return Cell(own["boolean-value"]) if kind == "boolean" else text_cell(shown or own.get("string-value", ""))


@dataclass
class _Content:
    rows: list[CellRow] = field(default_factory=list)
    merged: list[Range] = field(default_factory=list)
    line: int = 1
    count: int = 0

    def add(self, row: Element) -> None:
        """One element may stand for a million rows or cells."""
        cells: dict[int, Cell] = {}
        column = 0
        for element in row:
            own = _attributes(element)
            repeats = int(own.get("number-columns-repeated", 1))
            if (cell := _cell(element, own)).text:
                check_count(column + repeats, 0)
                cells |= dict.fromkeys(range(column, column + repeats), cell)
            down, across = (int(own.get(f"number-{what}-spanned", 1)) - 1 for what in ("rows", "columns"))
            if down or across:
                self.merged.append(Range(self.line, column, self.line + down, column + across))
            column += repeats
        repeats = int(_attributes(row).get("number-rows-repeated", 1))
        if cells:
            self.count += repeats * len(cells)
            check_count(len(self.rows) + repeats, self.count)
            self.rows += [(self.line + offset, cells) for offset in range(repeats)]
        self.line += repeats

    def read(self, merged: list[Range]) -> Iterator[CellRow]:
        merged += self.merged
        return iter(self.rows)


def ods_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    sheets, hidden_styles, content = [], set(), _Content()
    for chunk in chunks(archive, "content.xml", 2**16):
        parser.feed(chunk)
        for *_, element in parser.read_events():
            assert isinstance(element, Element)
            name = local(element.tag)
            if name == "table-row":
                content.add(element)
                element.clear()
            elif name == "style" and any(_attributes(child).get("display") == "false" for child in element):
                hidden_styles.add(_attributes(element)["name"])
            elif name == "table":
                own = _attributes(element)
                sheets.append(Sheet(own.get("name", ""), own.get("style-name") not in hidden_styles, content.read))
                content = _Content()
    parser.close()
    return sheets
