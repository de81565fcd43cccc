"""Which rows of life data are failures."""

from collections.abc import Sequence

from qualplan.diagnostics import BadValue
from qualplan.reading.measurements import Measurements
from qualplan.schema.values import fold

_FAILED = {"failed", "fail", "failure", "f", "ausgefallen", "故障", "失效"}
_SURVIVED = {
    *("survived", "survivor", "censored", "rightcensored", "suspended", "suspension", "passed", "pass", "s", "c"),
    *("überlebt", "打切り", "截尾"),
}
_NO_FAILURE_MODE = _SURVIVED | {"none", "ok", "good", "nofailure", "0"}
_FLAGS = _FAILED | _SURVIVED | {"yes", "no", "y", "n", "true", "false", "ok", "ng", "good", "bad", "x", "+"}


def _status(text: str) -> bool:
    if fold(text) not in _FAILED | _SURVIVED:
        raise BadValue(f"'{text}' is not a status", "write failed or survived; programs disagree on what 0 and 1 mean")
    return fold(text) in _FAILED


def may_be_counts(cells: Sequence[str]) -> bool:
    """Whole numbers that do not just number the rows."""
    if not all(cell.isdecimal() and len(cell) < 13 for cell in cells if cell):
        return False
    numbers = [int(cell) for cell in cells if cell]
    return bool(numbers) and sorted(numbers) != list(range(min(numbers), min(numbers) + max(len(numbers), 3)))


def _may_be_a_status(cells: Sequence[str]) -> bool:
    return may_be_counts(cells) or any(fold(cell) in _FLAGS for cell in set(cells))


def _refuse_guessing(table: Measurements) -> None:
    """Rows are not all taken as failures while another column may say otherwise."""
    modes = table.cells("mode") if "mode" in table.columns else []
    has_survivors = any(not mode or fold(mode) in _NO_FAILURE_MODE for mode in modes)
    if has_survivors or any(map(_may_be_a_status, table.ignored_cells.values())):
        table.require("status")


def read_statuses(table: Measurements, has_end: list[bool] | None) -> list[bool]:
    """`has_end` is for a table of intervals, which needs no status: an interval that ends holds a failure."""
    if "status" in table.columns:
        return table.read("status", _status, numeric=False)
    if has_end and not all(has_end):
        table.notes.append("There is no status column: a row with an end is a failure, and one without is a survivor.")
        return has_end
    _refuse_guessing(table)
    table.warnings.append("There is no status column, so all units are taken to have failed. List any survivors too.")
    return [True] * len(table.table.rows)
