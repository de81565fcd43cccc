"""Failure rates as they are printed: the lots of one result and condition are summed."""

import math
from typing import NamedTuple

from qualplan.reports.views.tables import Block, Cell, Column, Table, cells
from qualplan.reports.wording import NOTHING, optional_figure, rounded_down, rounded_up
from qualplan.schema.report import FailureRate, RateRow
from qualplan.units import figure, show

_HOURS_IN_A_FIT = 1e9
_MOST_ROWS = 12
_COLUMNS = [
    Column("Result", 20),
    *(Column(title, 10, "number") for title in ("Lots", "Unit hours", "Tj, °C", "AF", "Failures", "Hours in use")),
]


def mtbf(fit: float) -> float:
    return _HOURS_IN_A_FIT / fit


def use_in_words(rate: FailureRate) -> str:
    return f"with {rate.use}" if rate.is_reference else f"in {rate.use}"


def rate_in_brief(rate: FailureRate) -> str:
    constants = [show(constant.value, constant.unit) for constant in rate.constants_used if constant.unit == "eV"]
    basis = ", ".join(["60 % confidence", *constants])
    bounds = f"At most {rounded_up(rate.fit_60)} FIT {use_in_words(rate)} ({basis})"
    return f"{bounds}; MTBF at least {rounded_down(mtbf(rate.fit_60))} h."


def bounds_in_words(rate: FailureRate) -> str:
    return (
        f"At most {rounded_up(rate.fit_60)} FIT at 60 % (χ² = {figure(rate.chi_square_60, 4)}), and "
        f"{rounded_up(rate.fit_90)} FIT at 90 % (χ² = {figure(rate.chi_square_90, 4)}). "
        f"MTBF at least {rounded_down(mtbf(rate.fit_60))} h at 60 %."
    )


class _Condition(NamedTuple):
    temperature: float | None
    af: float


def _summed(rate: FailureRate) -> list[list[Cell]]:
    by_result = len({(row.result, row.af) for row in rate.rows}) <= _MOST_ROWS
    alike: dict[tuple[str, _Condition | None], list[RateRow]] = {}
    few_conditions = len({row.af for row in rate.rows}) <= _MOST_ROWS
    for row in rate.rows:
        condition = _Condition(row.temperature, row.af) if few_conditions else None
        alike.setdefault((row.result if by_result else "", condition), []).append(row)
    summed = []
    for (name, condition), rows in alike.items():
        results = len({row.result for row in rows})
        coded = {(row.result, row.lot) for row in rows if row.lot}
        summed.append(
            cells(
                name or (f"{results:,} results" if results > 1 else rows[0].result),
                f"{len(coded) + sum(not row.lot for row in rows):,}",
                figure(math.fsum(row.units * row.hours for row in rows), 3),
                optional_figure(condition.temperature, 3) if condition else "various",
                figure(condition.af, 4) if condition else "various",
                str(sum(row.failures for row in rows)),
                figure(math.fsum(row.use_hours for row in rows), 3),
            )
        )
    return summed


def rate_table(rate: FailureRate) -> Table:
    rows = _summed(rate)
    if rate.other_use_hours or rate.other_failures:
        others = (str(rate.other_failures), figure(rate.other_use_hours, 3))
        rows.append(cells("Other parts of the process, on trust", *[NOTHING] * 4, *others))
    total = [Cell(bounds_in_words(rate), span=5), *cells(str(rate.failures), figure(rate.use_hours, 3))]
    return Table(_COLUMNS, [*(Block([row]) for row in rows), Block([total], style="total")], "dense")
