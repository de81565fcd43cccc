"""Life data from a table: times or intervals, and optionally `status`, `count`, `mode` and stresses."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from qualplan.analysis.doubts import warn_of_doubts
from qualplan.analysis.statuses import read_statuses
from qualplan.analysis.stress_models import StressModel
from qualplan.diagnostics import counted
from qualplan.reading.measurements import Measurements, parse_stress
from qualplan.schema.fields import parse_count
from qualplan.schema.values import fold
from qualplan.statistics.likelihood import LifeData
from qualplan.units import Quantity, parse
from qualplan.units.quantities import find_unit, split

COLUMNS = ("time", "status", "since", "count", "start", "end", "mode")
USUAL_STRESSES = ("temperature", "junction_temperature", "humidity", "swing", "voltage", "current_density")
NO_MODE = "mode not stated"


@dataclass(frozen=True)
class LifeTable:
    data: LifeData
    unit: str
    cells: list[dict[str, float]]  # the distinct levels of the model's stresses
    cell: np.ndarray  # of each row
    modes: dict[str, np.ndarray] = field(default_factory=dict)  # the rows that failed by each

    def of_mode(self, mode: str) -> "LifeTable":
        """A unit that failed otherwise survived this mode for as long as it was seen to work."""
        data = self.data
        own = self.modes[mode]
        time = np.where(own, data.time, data.last_seen_working)
        censored = replace(data, time=time, failed=own)
        return LifeTable(censored.where(time > 0), self.unit, self.cells, self.cell[time > 0])


def length(text: str, unit: str = "") -> Quantity:
    """Hours, cycles, or a bare number in the data's own unit."""
    written = split(text)[1]
    if not written:
        return Quantity(parse(text, "cycles", "cycles"), unit)
    if find_unit(written, "cycles"):
        return Quantity(parse(text, "cycles"), "cycles")
    return Quantity(parse(text, "time"), "h")


def _length_or_blank(text: str) -> Quantity | None:
    return None if text == "*" else length(text)  # Minitab's missing value


@dataclass(frozen=True)
class _Intervals:
    start_column: str
    end_column: str
    starts: list[Quantity | None]
    ends: list[Quantity | None]


def _read_intervals(table: Measurements) -> _Intervals:
    """Beside `time`, a `start` may as well be the day that a unit went on test, so it is read only with `end`."""
    end = "end" if "end" in table.columns and "time" not in table.columns else "time"
    start = "start" if end == "end" and "since" not in table.columns else "since"
    table.require(end)
    starts = table.read(start, _length_or_blank, optional=True)
    ends = table.read(end, _length_or_blank, optional=True)
    return _Intervals(start, end, starts, ends)


def _times(table: Measurements, intervals: _Intervals, failed: list[bool]) -> list[Quantity]:
    """An interval without an end is a unit that still worked at its start."""
    times = [
        end or (None if has_failed else start)
        for start, end, has_failed in zip(intervals.starts, intervals.ends, failed, strict=True)
    ]
    column = intervals.end_column
    table.refuse(column, [time is None for time in times], "a value is missing", "fill it in")
    table.problems.stop_if_any()
    known = [time for time in times if time]
    other_unit = [time.unit != known[0].unit for time in known]
    table.refuse(column, other_unit, "the times are in different units", "use one kind of unit")
    at_zero = [time.value == 0 and has_failed for time, has_failed in zip(known, failed, strict=True)]
    table.refuse(column, at_zero, "a failure at time zero", "leave it out, or give the first readout with since 0")
    return known


def _check_starts(table: Measurements, intervals: _Intervals, times: list[Quantity]) -> None:
    column = intervals.start_column
    starts = intervals.starts
    other_unit = [start and start.unit not in ("", times[0].unit) for start in starts]
    table.refuse(column, other_unit, "its unit is not that of time", "use one unit")
    too_late = [start and start.value > end.value for start, end in zip(starts, times, strict=True)]
    table.refuse(column, too_late, f"it is later than {intervals.end_column}", "give the readout before")
    bare = [start and start.value and not start.unit for start in starts]
    time_unit = table.columns[intervals.end_column].unit
    if any(bare) and time_unit and length(f"1 {time_unit}").value != 1:
        table.refuse(column, bare, "it has no unit", "give the column one, as for time")


def _since(table: Measurements, intervals: _Intervals, failed: list[bool]) -> np.ndarray:
    """Among intervals, a failure with a blank start is left-censored."""
    since = np.array([start.value if start else np.nan for start in intervals.starts])
    blank = np.isnan(since) & np.array(failed)
    if np.isnan(since).all() or not blank.any():
        return since
    column = table.header(intervals.start_column)
    sentence = (
        f"{table.lines(blank.tolist())}: a failure with a blank '{column}' is taken as left-censored, at some time "
        f"before its '{table.header(intervals.end_column)}'. For an exact time, give it in both columns."
    )
    is_the_convention = intervals.end_column == "end"
    (table.notes if is_the_convention else table.warnings).append(sentence)
    return np.where(blank, 0.0, since)


def _warn_of_late_entries(table: Measurements, intervals: _Intervals, failed: list[bool]) -> None:
    late = [
        bool(start and end and 0 < start.value < end.value and not has_failed)
        for start, end, has_failed in zip(intervals.starts, intervals.ends, failed, strict=True)
    ]
    if intervals.start_column == "start" and any(late):
        table.warnings.append(
            f"{table.lines(late)}: a survivor has a start and an end, and is taken to have run from 0 to the end. "
            "If the start is when a unit went on test, give each unit's own time instead."
        )


def _cells(model: StressModel, columns: list[list[Quantity]], rows: int) -> tuple[list[dict[str, float]], np.ndarray]:
    """The distinct levels of the stresses, and which of them each row has."""
    if not columns:
        return [{}], np.array([0] * rows)
    distinct: dict[tuple[Quantity, ...], int] = {}
    cell = np.array([distinct.setdefault(row, len(distinct)) for row in zip(*columns, strict=True)])
    cells = [
        {name: model.level(name, level) for name, level in zip(model.stresses, row, strict=True)} for row in distinct
    ]
    return cells, cell


def _modes(table: Measurements, data: LifeData, informative: np.ndarray) -> dict[str, np.ndarray]:
    """Oxide and oxide are one mode, under the first spelling."""
    if "mode" not in table.columns:
        return {}
    written = table.read("mode", str, optional=True, numeric=False)
    spellings: dict[str, str] = {}
    names = np.array([spellings.setdefault(fold(name or NO_MODE), name or NO_MODE) for name in written])
    failures = data.failed & informative
    distinct = dict.fromkeys(names[failures].tolist())
    if len(distinct) == data.count[failures].sum() > 3:
        table.warnings.append(f"No two failures share a '{table.header('mode')}', so they are fitted as one mode.")
        return {}
    return {name: (failures & (names == name))[informative] for name in distinct}


def read_life(table: Measurements, model: StressModel, by_mode: bool = False) -> LifeTable:
    intervals = _read_intervals(table)
    table.require(*model.stresses)
    has_starts = intervals.start_column in table.columns
    failed = read_statuses(table, [end is not None for end in intervals.ends] if has_starts else None)
    counts = table.read("count", parse_count)
    stress_columns = [table.read(name, partial(parse_stress, name)) for name in model.stresses]
    table.problems.stop_if_any()
    times = _times(table, intervals, failed)
    if has_starts:
        _check_starts(table, intervals, times)
        _warn_of_late_entries(table, intervals, failed)
    table.problems.stop_if_any()
    cells, cell = _cells(model, stress_columns, len(times))
    data = LifeData(
        time=np.array([time.value for time in times]),
        failed=np.array(failed, dtype=bool),
        since=_since(table, intervals, failed),
        count=np.array([1 if count is None else count for count in counts], dtype=np.float64),
        stresses=np.array([model.covariates(levels) for levels in cells]).reshape(len(cells), -1)[cell].T,
    )
    informative = (data.count > 0) & (data.time > 0)
    nothing = [not informative.any()]
    table.refuse(intervals.end_column, nothing, "no unit was on test for any time", "check time and count")
    modes = _modes(table, data, informative) if by_mode else {}
    table.problems.stop_if_any()
    if unseen := int(data.count[data.time == 0].sum()):
        table.notes.append(f"Left out, for having no time on test: {counted(unseen, 'unit')}.")
    warn_of_doubts(table, data)
    return LifeTable(data.where(informative), times[0].unit, cells, cell[informative], modes)
