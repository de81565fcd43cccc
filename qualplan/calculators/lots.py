"""The lots of `calc failure-rate`, from options or from a table: each unit's hours once, and every failure."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, permutations
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from qualplan.calculators.answer import Answer, above_zero, not_used, refuse
from qualplan.diagnostics import Diagnostic, InputError, counted, listing
from qualplan.schema.values import fold
from qualplan.schema.vocabulary import bare, meanings, vocabulary
from qualplan.units import figure, show

if TYPE_CHECKING:
    from qualplan.calculators.lot_table import Row

_OPERATING = ("HTOL", "LTOL", "ELFR")
_NEARLY_ALL = 0.8  # of a sample, for a longer row without a lot to look like its next read point


class Lot(NamedTuple):
    """A lot, or its stretch from one read point to the next. Units or hours are 0 while they are to be worked out."""

    name: str
    units: int
    hours: float
    failures: int
    af: float

    @property
    def use_hours(self) -> float:
        return self.units * self.hours * self.af


@dataclass(frozen=True)
class Conversion:
    """A model and its options, as typed."""

    model: str | None = None
    constants: Sequence[str] = ()
    use: Sequence[str] = ()
    test: Sequence[str] = ()
    product: Sequence[str] = ()
    rules: Sequence[str] = ()
    _known: dict[tuple[str, ...], Answer] = field(default_factory=dict)

    def factor(self, stresses: Sequence[str], given_as: str = "--test") -> Answer:
        """From the stresses to those of `use`."""
        from qualplan.calculators import acceleration

        if not self.use:
            raise refuse("the model needs the stress in use", "give it like --use temperature=55C")
        if (key := tuple(stresses)) not in self._known:
            setup = acceleration.Setup(self.model or "arrhenius", self.constants, stresses, self.product, self.rules)
            try:
                answer = acceleration.af(setup, self.use)
            except InputError as error:
                renamed = (replace(one, cause=one.cause.replace("--test", given_as)) for one in error.diagnostics)
                raise InputError(*renamed) from None
            if answer.fields["unit"] != "h":
                raise refuse(f"{self.model} counts cycles, and a failure rate counts hours", "choose another model")
            self._known[key] = replace(answer, warnings=[text.replace("--test", given_as) for text in answer.warnings])
        return self._known[key]

    def working(self) -> Answer:
        """Of every factor so far. With none, the options had no use."""
        if not self._known:
            options = {"model": self.model, "set": self.constants, "use": self.use}
            why = "no stress is given to convert from, by --test, --at or a column"
            return Answer({}, [], not_used(why, **options, product=self.product, rules=self.rules))
        answer = Answer({}, [])
        for known in self._known.values():
            answer = answer.plus(replace(known, fields={}))
        return answer


def _typed_factors(factors: Sequence[str], conversion: Conversion, lots: int) -> list[float]:
    tests = conversion.test
    if factors and tests:
        raise refuse("the acceleration is given twice, by --af and by --test", "leave out one of them")
    if tests:
        names = [test.partition("=")[0].strip() for test in tests]
        is_for_each = len(tests) == lots > 1 and len(set(names)) == 1
        stresses = [[test] for test in tests] if is_for_each else [list(tests)] * lots
        return [conversion.factor(of_lot).fields["af"] for of_lot in stresses]
    if len(factors) not in (0, 1, lots):
        raise refuse(
            f"--af is given {len(factors)} times for {counted(lots, 'lot')}", "give it once for all, or once for each"
        )
    values = [above_zero("--af", factor) for factor in factors] or [1.0]
    return values if len(values) == lots else values * lots


def typed_lots(
    units: Sequence[int], hours: Sequence[str], failures: Sequence[int], factors: Sequence[str], conversion: Conversion
) -> list[Lot]:
    count = max(len(units), len(hours), 1)
    if count > 1 and len(units) != len(hours):
        raise refuse(
            f"--units is given {counted(len(units), 'time')} and --hours {counted(len(hours), 'time')}",
            "give both once for each lot, in the same order",
        )
    if len(failures) != count and (any(failures) or len(failures) > 1):
        raise refuse(
            f"--failures is given {counted(len(failures), 'time')} for {counted(count, 'lot')}",
            "give it once for each lot, with 0 where none failed",
        )
    lots = [
        Lot(
            f"lot {index + 1}",
            units[index] if units else 0,
            above_zero("--hours", hours[index], "time", "h") if hours else 0.0,
            failures[index] if any(failures) else 0,
            factor,
        )
        for index, factor in enumerate(_typed_factors(factors, conversion, count))
    ]
    for lot in lots:
        if units and lot.failures > lot.units:
            raise refuse(f"{lot.failures} failures are more than the {lot.units} units", "check --failures")
    return lots


def _stresses_of(row: "Row") -> tuple[str, ...]:
    """A condition that is no more than a temperature serves as one."""
    is_a_temperature = row.condition.removesuffix("C").rstrip(" °").isdigit() and row.condition.endswith("C")
    return row.stresses or ((f"temperature={row.condition}",) if is_a_temperature else ())


def _with_factors(rows: list["Row"], factors: Sequence[str], conversion: Conversion) -> tuple[list["Row"], list[str]]:
    has_column = rows[0].af is not None
    has_stresses = any(map(_stresses_of, rows))
    if has_column:
        if factors or conversion.test:
            raise refuse("the table has its own acceleration factors", "leave out --af and --test")
        return rows, []
    if has_stresses and conversion.use and not factors:
        if blank := next((row for row in rows if not _stresses_of(row)), None):
            raise InputError(Diagnostic(blank.place, "the row gives no stress", "fill it in"))
        answers = [conversion.factor([*_stresses_of(row), *conversion.test], "--table") for row in rows]
        return [replace(row, af=answer.fields["af"]) for row, answer in zip(rows, answers, strict=True)], []
    if not (factors or conversion.test):
        warning = "The table gives no acceleration, so its hours count as they are: give --af, or --set and --use."
        return [replace(row, af=1.0) for row in rows], [warning] if has_stresses or rows[0].condition else []
    if len({(row.stresses, fold(row.condition)) for row in rows}) > 1:
        raise refuse(
            "the rows were run at different stresses, and one factor is given for all",
            "add a column af, or a column temperature with --set and --use",
        )
    (factor,) = _typed_factors(factors, conversion, 1)
    return [replace(row, af=factor) for row in rows], []


def _check_uncoded(rows: list["Row"]) -> list[str]:
    """Without lot codes, one sample at several read points would pass for several samples."""
    distinct = {(row.vehicle, row.test, row.af, row.units, row.hours, row.failures): row for row in rows}
    warnings = []
    for early, late in permutations(distinct.values(), 2):
        if (early.vehicle, early.test, early.af) != (late.vehicle, late.test, late.af) or late.hours <= early.hours:
            continue
        doubt = f"row {late.place.line} may be a later read point of the units in row {early.place.line}"
        fix = "add a column lot, with one name for the same units and different names for different ones"
        if early.units - early.failures <= late.units <= early.units:
            raise InputError(Diagnostic(late.place, doubt, fix))
        if _NEARLY_ALL * early.units <= late.units <= early.units:
            warnings.append(f"Each row is counted as a lot of its own, but {doubt}: {fix}.")
    return warnings[:1]


def _refuse_totals(rows: list["Row"]) -> None:
    """Whatever it is called, a row that adds up those just above it would count their hours twice."""
    for at, row in enumerate(rows):
        units = failures = 0
        for count, above in enumerate(reversed(rows[:at]), start=1):
            if above.hours != row.hours or units >= row.units:
                break
            units, failures = units + above.units, failures + above.failures
            if count > 1 and (units, failures) == (row.units, row.failures):
                fix = "remove it; if it is a lot of its own, move it to the top"
                raise InputError(Diagnostic(row.place, f"this row is the total of the {count} above it", fix))


def _about_tests(rows: list["Row"]) -> list[str]:
    tests = list({fold(row.test): row.test for row in rows if row.test}.values())
    if len(tests) > 1:
        return [f"The rows of several tests are pooled: {listing(tests)}."]
    short_names = meanings("tests") | {bare(name): name for name in vocabulary()["tests"]}
    others = [test for test in tests if short_names.get(bare(test), "HTOL") not in _OPERATING]
    return [f"{test} is no operating life test, and its hours are counted as if it were." for test in others]


def _stretches(points: list["Row"]) -> tuple[list[Lot], list[str]]:
    """Of one lot at one condition."""
    points = sorted(points, key=lambda point: point.hours)
    name = f"lot {points[0].lot}"
    warnings = []
    for early, late in pairwise(points):
        fix = "give different units different lot names"
        if late.hours == early.hours:
            raise InputError(Diagnostic(late.place, f"{name} is listed twice at {show(late.hours, 'h')}", fix))
        if late.units > early.units:
            raise InputError(Diagnostic(late.place, f"{name} has more units than at an earlier read point", fix))
        if 0 < early.failures <= late.failures:
            warnings.append(
                f"The failures of {name} are added up over its read points. If they are running totals, give only "
                "the new ones in each row."
            )
    starts = [0.0, *(point.hours for point in points)]
    stretches = [
        Lot(f"{name}, {figure(start)} to {show(point.hours, 'h')}", point.units, point.hours - start, point.failures,
            point.af or 1.0)
        for start, point in zip(starts, points, strict=False)
    ]  # fmt: skip
    return stretches, warnings


def _counted_once(rows: list["Row"]) -> tuple[list[Lot], list[str]]:
    """As in a report, a lot's hours count at the condition that gives most, and its failures at all."""
    by_lot: dict[Hashable, dict[Hashable, list[Row]]] = {}
    for row in rows:
        conditions = by_lot.setdefault((row.vehicle, fold(row.lot or "")), {})
        conditions.setdefault((fold(row.test), row.af), []).append(row)
    lots: list[Lot] = []
    warnings: list[str] = []
    repeated = []
    for conditions in by_lot.values():
        series = []
        for points in conditions.values():
            stretches, doubts = _stretches(points)
            series.append(stretches)
            warnings += doubts
        *others, most = sorted(series, key=lambda stretches: math.fsum(lot.use_hours for lot in stretches))
        lots += most
        lots += [lot._replace(hours=0.0) for stretches in others for lot in stretches if lot.failures]
        repeated += [points[0].lot or ""] if others else []
    if repeated:
        warnings.append(
            f"A lot is listed under several tests or conditions ({listing(repeated)}). Its hours count once, where "
            "they give most, and all its failures count. If the units were different ones, name them differently."
        )
    return lots, warnings


def table_lots(
    path: str, columns: Sequence[str], reading: Sequence[str], factors: Sequence[str], conversion: Conversion
) -> tuple[list[Lot], Answer]:
    """With the notes and warnings about the table."""
    from qualplan.calculators.lot_table import read_lots

    table = read_lots(Path(path), columns, reading)
    rows, warnings = _with_factors(table.rows, factors, conversion)
    _refuse_totals(rows)
    warnings += _about_tests(rows)
    if rows[0].lot is None:
        warnings += _check_uncoded(rows)
        lots = [Lot(f"row {row.place.line}", row.units, row.hours, row.failures, row.af or 1.0) for row in rows]
    else:
        lots, doubts = _counted_once(rows)
        warnings += doubts
    if not any(lot.use_hours for lot in lots):
        raise refuse("the table holds no hours in test", "check its hours")
    return lots, Answer({}, table.notes, table.warnings + warnings)
