"""A logged time series, as phases and cycles."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Collection
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from qualplan.diagnostics import BadValue
from qualplan.physics.logs import MOST_LEVELS, count_cycles, widened
from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns, in_rows, read_column
from qualplan.reading.tables.rows import elapsed_in, quantity_text
from qualplan.reading.tables.table import Table
from qualplan.schema.fields import parse_flag
from qualplan.schema.missions import AmbientLog, Log
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.units import parse, parse_any, show
from qualplan.units.clock import moment_hours, split_moment
from qualplan.units.dates import day_comes_first

Reading = tuple[float, str]

_CLIMATE = {
    "temperature": ("temperature", "°C"),
    "junction_temperature": ("temperature", "°C"),
    "humidity": ("humidity", "%"),
}


class Logged(NamedTuple):
    phases: list[Node]
    cycles: list[Node]
    assumed: str
    ambient: AmbientLog | None = None  # where the die's cycles depend on its own heat


def log_columns(stresses: Collection[str]) -> set[str]:
    return {"time", "date", "powered", *_CLIMATE, *COMMON_STRESSES, *stresses}


def _hours(column: Column, table: Table, day_first: bool | None, cell: str) -> float:
    if (elapsed := elapsed_in(cell, column, table)) is not None:
        return elapsed
    if not re.match(r"\d+[-/.年] ?\w+[-/.月] ?\d|.*:", cell):
        return parse(cell, "time", column.unit, table.decimal)
    return moment_hours(*split_moment(cell), day_first)


def _times(table: Table, clock: Column, date: Column | None, problems: Problems) -> list[float]:
    """A column of dates counts where the other holds only times of day."""
    cells = [row[clock.index] for row in table.rows]
    day_first = day_comes_first(split_moment(row[(date or clock).index])[0] for row in table.rows)
    if date and all(not split_moment(cell)[0] for cell in cells) and not clock.unit.lower().startswith("m"):
        days = _complete(table, date, lambda cell: moment_hours(split_moment(cell)[0], "", day_first), problems)
        hours = _complete(table, clock, lambda cell: moment_hours("", cell, None), problems)
        return [(day or 0) + (hour or 0) for day, hour in zip(days, hours, strict=True)]
    return _complete(table, clock, partial(_hours, clock, table, day_first), problems)


def _reading(name: str, column: Column, table: Table, cell: str) -> Reading:
    if name == "powered":
        return float(parse_flag(cell)), ""
    if name in _CLIMATE:
        return parse(cell, _CLIMATE[name][0], column.unit, table.decimal), _CLIMATE[name][1]
    return parse_any(quantity_text(cell, column, table))


def _complete(table: Table, column: Column, parse_cell: Callable[[str], object], problems: Problems) -> list[Any]:
    errors = len(problems.errors)
    values = read_column(table, column, parse_cell, problems)
    if len(problems.errors) == errors and (empty := [row for row, value in enumerate(values) if value is None]):
        problems.errors.append(in_rows(table, column.index, empty, BadValue("a reading is missing", "fill it in")))
    return values


def _rounded_up(name: str, reading: Reading) -> Reading:
    value, unit = reading
    if name in _CLIMATE or not value:
        return float(math.ceil(value)), unit
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 1)
    return math.copysign(math.ceil(round(abs(value) / step, 9)) * step, value), unit


def _ambient(log: Log, spec: Node, series: dict[str, list[Reading]], repeats: float) -> AmbientLog | None:
    if "temperature" not in series or "junction_temperature" in series:
        return None
    temperatures = tuple(value for value, _ in series["temperature"])
    if "powered" in series:
        powered = tuple(bool(value) for value, _ in series["powered"])
    else:
        default = section_of(spec, "defaults").get("powered")
        powered = (bool(default and default.value and parse_flag(str(default))),) * len(temperatures)
    return AmbientLog(log.name, temperatures, powered, repeats) if any(powered) else None


def read_log(log: Log, spec: Node, table: Table, stresses: Collection[str], problems: Problems) -> Logged:
    errors = len(problems.errors)
    columns = bind_columns(table, section_of(spec, "columns"), log_columns(stresses), problems)
    date = columns.pop("date", None)
    clock = columns.pop("time", date)
    if not clock or not columns or len(table.rows) < 2:
        raise BadValue("a log needs a time column, a stress column and two rows", "name or map the columns")
    table.settle(column.index for column in (clock, *columns.values()) if ":" not in table.rows[1][column.index])
    times = _times(table, clock, None if date is clock else date, problems)
    series = {
        name: _complete(table, column, partial(_reading, name, column, table), problems)
        for name, column in columns.items()
    }
    if len(problems.errors) > errors:
        return Logged([], [], "")
    spans = [later - earlier for earlier, later in pairwise(times)]
    if backwards := [row + 1 for row, span in enumerate(spans) if span <= 0]:
        fix = "sort the rows; a clock that passes midnight needs a date"
        problems.errors.append(in_rows(table, clock.index, backwards, BadValue("time does not advance", fix)))
        return Logged([], [], "")
    repeats = log.represents / (times[-1] - times[0])
    assumed = f"{table.file.name} logs {show(times[-1] - times[0], 'h')} and stands for {show(log.represents, 'h')}"
    assumed += "; each reading holds until the next"

    def node(entries: dict[str, str], defaults: dict[str, Node]) -> Node:
        return Node(defaults | {key: Node(text, spec.place) for key, text in entries.items()}, spec.place)

    levels = list(zip(*series.values(), strict=True))
    if len(set(levels)) > MOST_LEVELS:
        levels = [tuple(map(_rounded_up, series, level)) for level in levels]
        assumed += "; readings are rounded up to a whole degree or percent, and other stresses to two digits"
    hours: defaultdict[tuple[Reading, ...], float] = defaultdict(float)
    for level, span in zip(levels, spans, strict=False):
        hours[level] += span * repeats
    phases = [
        node(
            {"name": log.name, "duration": f"{total:.12g} h"}
            | {name: f"{value:.12g} {unit}".strip() for name, (value, unit) in zip(series, level, strict=True)},
            section_of(spec, "defaults"),
        )
        for level, total in sorted(hours.items())
    ]

    counted = next((name for name in ("junction_temperature", "temperature") if name in series), None)
    cycles = count_cycles([value for value, _ in series[counted]], repeats > 1 + 1e-9) if counted else {}
    if cycles:
        assumed += f"; cycles are counted by rainflow on {counted}"
    if len(cycles) > MOST_LEVELS:
        cycles = widened(cycles)
        assumed += ", and widened to whole degrees"
    if ambient := _ambient(log, spec, series, repeats):
        assumed += "; each product's calculation counts cycles again, with its own heat added while it is powered"
    cycle_nodes = [
        node(
            {"name": log.name, "count": f"{count * repeats:.12g}", "low": f"{low:.12g} °C", "high": f"{high:.12g} °C"},
            {},
        )
        for (low, high), count in sorted(cycles.items())
    ]
    return Logged(phases, cycle_nodes, f"{assumed}.", ambient)
