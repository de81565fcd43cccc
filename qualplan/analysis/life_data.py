"""Life data from a table: `time` and `status`, and optionally `since`, `count` and stresses."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from qualplan.analysis.stress_models import StressModel
from qualplan.diagnostics import BadValue
from qualplan.reading.measurements import Measurements, parse_stress
from qualplan.schema.fields import parse_count
from qualplan.schema.values import fold
from qualplan.statistics.likelihood import LifeData
from qualplan.units import Quantity, parse
from qualplan.units.quantities import find_unit, split

COLUMNS = ("time", "status", "since", "count")
USUAL_STRESSES = ("temperature", "humidity", "swing", "voltage", "current_density")

_FAILED = {"failed", "fail", "failure", "f", "ausgefallen", "故障", "失效"}
_SURVIVED = {
    "survived",
    "survivor",
    "censored",
    "suspended",
    "suspension",
    "passed",
    "pass",
    "s",
    "c",
    "überlebt",
    "打切り",
    "截尾",
}


@dataclass(frozen=True)
class LifeTable:
    data: LifeData
    unit: str
    cells: list[dict[str, float]]  # the distinct levels of the model's stresses
    cell: np.ndarray  # of each row


def _status(text: str) -> bool:
    if fold(text) not in _FAILED | _SURVIVED:
        raise BadValue(f"'{text}' is not a status", "write failed or survived; programs disagree on what 0 and 1 mean")
    return fold(text) in _FAILED


def length(text: str, unit: str = "") -> Quantity:
    """Hours, cycles, or a bare number in the data's own unit."""
    written = split(text)[1]
    if not written:
        return Quantity(parse(text, "cycles", "cycles"), unit)
    if find_unit(written, "cycles"):
        return Quantity(parse(text, "cycles"), "cycles")
    return Quantity(parse(text, "time"), "h")


def _check_times(table: Measurements, times: list[Quantity], failed: list[bool]) -> None:
    other_unit = [time.unit != times[0].unit for time in times]
    table.refuse("time", other_unit, "the times are in different units", "use one kind of unit")
    at_zero = [time.value == 0 and has_failed for time, has_failed in zip(times, failed, strict=True)]
    table.refuse("time", at_zero, "a failure at time zero", "leave it out, or give the first readout with since 0")


def _check_since(table: Measurements, since: list[Quantity | None], times: list[Quantity]) -> None:
    other_unit = [start and start.unit not in ("", times[0].unit) for start in since]
    table.refuse("since", other_unit, "its unit is not that of time", "use one unit")
    too_late = [start and start.value > end.value for start, end in zip(since, times, strict=True)]
    table.refuse("since", too_late, "it is later than time", "give the readout before")
    bare = [start and start.value and not start.unit for start in since]
    time_unit = table.columns["time"].unit
    if any(bare) and time_unit and length(f"1 {time_unit}").value != 1:
        table.refuse("since", bare, "it has no unit", "give the column one, as for time")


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


def read_life(table: Measurements, model: StressModel) -> LifeTable:
    table.require("time", "status", *model.stresses)
    times = table.read("time", length)
    since = table.read("since", length, optional=True)
    failed = table.read("status", _status, numeric=False)
    counts = table.read("count", parse_count)
    stress_columns = [table.read(name, partial(parse_stress, name)) for name in model.stresses]
    table.problems.stop_if_any()
    _check_times(table, times, failed)
    if "since" in table.columns:
        _check_since(table, since, times)
    table.problems.stop_if_any()
    cells, cell = _cells(model, stress_columns, len(times))
    data = LifeData(
        time=np.array([time.value for time in times]),
        failed=np.array(failed, dtype=bool),
        since=np.array([start.value if start else np.nan for start in since]),
        count=np.array([1 if count is None else count for count in counts], dtype=np.float64),
        stresses=np.array([model.covariates(levels) for levels in cells]).reshape(len(cells), -1)[cell].T,
    )
    informative = (data.count > 0) & (data.time > 0)
    table.refuse("time", [not informative.any()], "no unit was on test for any time", "check time and count")
    table.problems.stop_if_any()
    return LifeTable(data.where(informative), times[0].unit, cells, cell[informative])
