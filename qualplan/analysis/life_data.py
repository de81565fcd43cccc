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
    return (
        Quantity(parse(text, "cycles"), "cycles")
        if find_unit(written, "cycles")
        else Quantity(parse(text, "time"), "h")
    )


def read_life(table: Measurements, model: StressModel) -> LifeTable:
    table.require("time", "status", *model.stresses)
    times, since = table.read("time", length), table.read("since", length, optional=True)
    failed, counts = table.read("status", _status, numeric=False), table.read("count", parse_count)
    levels = [table.read(name, partial(parse_stress, name)) for name in model.stresses]
    table.problems.stop_if_any()
    unit = times[0].unit
    table.refuse(
        "time", [one.unit != unit for one in times], "the times are in different units", "use one kind of unit"
    )
    table.refuse(
        "time",
        [one.value == 0 and status for one, status in zip(times, failed, strict=True)],
        "a failure at time zero",
        "leave it out, or give the first readout with since 0",
    )
    if "since" in table.columns:
        table.refuse(
            "since",
            [one and one.unit not in ("", unit) for one in since],
            "its unit is not that of time",
            "use one unit",
        )
        table.refuse(
            "since",
            [one and one.value > end.value for one, end in zip(since, times, strict=True)],
            "it is later than time",
            "give the readout before",
        )
        table.refuse(
            "since",
            [
                one
                and one.value
                and not one.unit
                and bool(table.columns["time"].unit)
                and length(f"1 {table.columns['time'].unit}").value != 1
                for one in since
            ],
            "it has no unit",
            "give the column one, as for time",
        )
    table.problems.stop_if_any()
    distinct: dict[tuple[Quantity, ...], int] = {}
    cell = np.array([distinct.setdefault(row, len(distinct)) for row in zip(*levels, strict=True)] or [0] * len(times))
    cells = [
        {name: model.level(name, found) for name, found in zip(model.stresses, row, strict=True)} for row in distinct
    ] or [{}]
    data = LifeData(
        np.array([one.value for one in times]),
        np.array(failed, dtype=bool),
        np.array([one.value if one else np.nan for one in since]),
        np.array([1 if count is None else count for count in counts], dtype=np.float64),
        np.array([model.covariates(one) for one in cells]).reshape(len(cells), -1)[cell].T,
    )
    informative = (data.count > 0) & (data.time > 0)
    table.refuse("time", [not informative.any()], "no unit was on test for any time", "check time and count")
    table.problems.stop_if_any()
    return LifeTable(data.where(informative), unit, cells, cell[informative])
