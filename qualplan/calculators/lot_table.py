"""A table of life-test results for `calc failure-rate`, read with the columns and notation of a project's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from qualplan.calculators.answer import refuse
from qualplan.diagnostics import BadValue, InputError, Place
from qualplan.reading.command_line import assignments
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.notation import counts
from qualplan.reading.notation.entries import in_full
from qualplan.reading.notation.headers import is_usual
from qualplan.reading.problems import Problems
from qualplan.reading.result_columns import result_columns
from qualplan.reading.tables.columns import Column
from qualplan.reading.tables.rows import row_nodes
from qualplan.reading.tables.table import Table, open_table
from qualplan.reading.tables.totals import check_totals, is_total
from qualplan.reading.validation import validate
from qualplan.schema.fields import positive
from qualplan.schema.settings import TableFile
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.schema.values import fold
from qualplan.schema.vocabulary import bare, meanings
from qualplan.units import parse

_LENGTHS = ("hours", "duration")
_FACTORS = ("af", "acceleration_factor", "acceleration", "factor")
_STRESSES = {"temperature", "junction_temperature", "ambient", "humidity", *COMMON_STRESSES}
_TEXT = {"id", "lot", "code", "test", "also_named", "vehicle", "condition", "date", "started", "report", "note"}
_OWN = {*_LENGTHS, *_FACTORS, *_STRESSES, *_TEXT, *counts.KEYS} - {"result", "verdict", "passed"}
# Bound like any usual column, and of no use to a failure rate.
_UNREAD = {"cycles", "cpk", "bias", "pressure", "preconditioned"}


@dataclass(frozen=True)
class Row:
    """Some units at one read point."""

    place: Place
    lot: str | None
    vehicle: str
    test: str
    condition: str
    stresses: tuple[str, ...]  # as name=value
    units: int
    hours: float
    failures: int
    af: float | None


@dataclass(frozen=True)
class LotTable:
    rows: list[Row]
    notes: list[str]
    warnings: list[str]


def _open(path: Path, columns: Sequence[str], reading: Sequence[str], problems: Problems) -> tuple[Table, Node]:
    nowhere = Place(str(path))
    settings = assignments("--read", reading)
    if own := settings.keys() & {"file", "columns", "defaults"}:
        raise refuse(f"--read does not take {min(own)}", "it takes sheet, encoding, decimal and ignore")
    entries = {key: Node(text, nowhere) for key, text in ({"file": path.name} | settings).items()}
    mapping = {header: Node(name, nowhere) for header, name in assignments("--column", columns).items()}
    spec = Node(entries | {"columns": Node(mapping, nowhere)}, Place(""))
    file = validate(TableFile, spec, "--read", problems)
    problems.stop_if_any()
    assert file
    try:
        return open_table(file, spec, Sources(path.parent), _OWN, problems, is_usual), spec
    except BadValue as error:
        raise InputError(error.at(None)) from None


def _check_columns(table: Table, columns: dict[str, Column], problems: Problems) -> None:
    place = table.place(None, 0)
    needs = {"hours": _LENGTHS, "failures": ("failures", "result", "passed"), "units": ("units", "per_lot", "result")}
    for name, keys in needs.items():
        # A column of failures may hold the units too, as in 0/77.
        if columns.keys().isdisjoint(keys) and not (name == "units" and "failures" in columns):
            problems.error(place, f"no column gives the {name}", f"rename one, or give --column HEADER={name}")
    for keys in (_LENGTHS, _FACTORS, ("lot", "code"), ("temperature", "ambient")):
        if len(both := [table.headers[columns[key].index] for key in keys if key in columns]) > 1:
            problems.error(place, f"'{both[0]}' and '{both[1]}' both give {keys[0]}", "keep one")
    if not table.rows:
        problems.error(place, "the table has no rows", "add the data under the header")
    totals = [at for at, cells in enumerate(table.rows) if any(map(is_total, cells))]
    for at in totals:
        problems.error(table.place(at, 0), "this is a row of totals", "remove it")
    if not totals:  # one may still go by a longer name, or by none
        sizes = [columns[key].index for key in ("units", "per_lot") if key in columns]
        check_totals(table, sizes, sizes, problems)


def _units_and_failures(counted: Node) -> tuple[int, int]:
    entries = counted.entries
    lots = entries.get("lots")
    listed = lots.value if lots and isinstance(lots.value, list) else []
    failures = [part.entries["failures"] for part in (counted, *listed) if "failures" in part.entries]
    if not failures:
        raise BadValue("the failures are not counted", "give their number, as in 0/77")
    if listed:
        units = sum(int(str(lot.entries["units"])) for lot in listed)
    elif "per_lot" in entries:
        units = int(str(entries["per_lot"])) * int(str(lots or 1))
    elif "units" in entries:
        units = int(str(entries["units"]))
    else:
        raise BadValue("the units are not counted", "give their number, or --column HEADER=units")
    failed = sum(int(str(count)) for count in failures)
    if failed > units or not units:
        raise BadValue(f"{failed} failures cannot be had of {units} units", "check the counts")
    return units, failed


def _row(node: Node, notation: counts.Counts, has_factors: bool, has_lots: bool) -> Row:
    def text(*keys: str) -> str:
        return next((str(node.entries[key]) for key in keys if key in node.entries), "")

    if not text(*_LENGTHS):
        raise BadValue("the hours are missing", "fill them in")
    if has_factors and not text(*_FACTORS):
        raise BadValue("the acceleration factor is missing", "fill it in")
    if has_lots and not text("lot", "code"):
        raise BadValue("the lot is missing, so this may be a read point of another row", "fill it in")
    if not text(*counts.KEYS):
        raise BadValue("the units and failures are missing", "fill them in")
    units, failures = _units_and_failures(notation.read(node, is_a_lot=True)[0])
    stresses = {"temperature" if key == "ambient" else key: text(key) for key in _STRESSES if text(key)}
    return Row(
        place=node.place,
        lot=text("lot", "code") or None,
        vehicle=fold(text("vehicle")),
        test=text("test"),
        condition=text("condition"),
        stresses=tuple(f"{name}={level}" for name, level in sorted(stresses.items())),
        units=units,
        hours=parse(text(*_LENGTHS), "time", "h"),
        failures=failures,
        af=positive(parse(text(*_FACTORS), "number")) if has_factors else None,
    )


def _unused_headers(table: Table, bound: dict[str, Column]) -> list[str]:
    """A project reads more of a result than this does, such as its duty, so none is passed over in silence."""
    used = {column.index for key, column in bound.items() if key not in _UNREAD}
    return [
        header
        for index, header in enumerate(table.headers)
        if header and index not in used and table.has_cells(index) and bare(header) not in meanings("beside_the_point")
    ]


def read_lots(path: Path, columns: Sequence[str], reading: Sequence[str]) -> LotTable:
    problems = Problems()
    table, spec = _open(path, columns, reading, problems)
    bound = result_columns(table, spec, _OWN, {*counts.KEYS, *_UNREAD}, (), problems).by_key
    _check_columns(table, bound, problems)
    problems.stop_if_any()

    headers = {key: table.headers[column.index] for key, column in bound.items()}
    read = {key: column for key, column in bound.items() if key not in {*_UNREAD, "date", "started"}}
    for key in read.keys() & _LENGTHS:
        read[key] = replace(read[key], unit=read[key].unit or "h")
        for cells in table.rows:
            cells[read[key].index] = in_full(cells[read[key].index])
    nodes = row_nodes(table, spec, read, {*_TEXT, "result", "verdict"}, problems, notations=counts.KEYS)
    problems.stop_if_any()

    notation = counts.Counts(nodes, headers)
    has_factors = not read.keys().isdisjoint(_FACTORS)
    rows = []
    for node in nodes:
        with problems.at(node.place):
            rows.append(_row(node, notation, has_factors, "lot" in read or "code" in read))
    problems.stop_if_any()
    warnings = [finding.message for finding in problems.warnings]
    for header in _unused_headers(table, bound):
        if not any(f"'{header}'" in warning for warning in warnings):
            warnings.append(f"{path.name}: the column '{header}' is not used.")
    return LotTable(rows, [f"note: {finding.message}" for finding in problems.assumptions], warnings)
