"""The calculations as they are printed and numbered, and the margin of each run over its need."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from qualplan.diagnostics import listing
from qualplan.reports.views.matrix import runs_by_test
from qualplan.reports.views.tables import Block, Cell, Column, Row, Table, cells
from qualplan.reports.wording import NOTHING, amount, needed, percent, rounded_down, rounded_up, three_figures
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.calculations import Calculation, ConstantUsed
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Amount
from qualplan.units import figure

_COLUMNS = [
    Column("In use", 26), Column("Amount", 7.5, "number"), Column("Values put in", 51), Column("AF", 7, "number"),
    Column("In test", 8, "number"), Column("Damage", 5, "number"),
]  # fmt: skip


class Use(NamedTuple):
    calculation: Calculation
    users: list[str]  # runs or results
    governs: bool


def _of_credits(credits: Sequence[Credit]) -> Iterator[tuple[str, str, bool]]:
    return ((name, credit.result, True) for credit in credits for name in credit.calculations)


def uses_of(calculations: Sequence[Calculation], runs: Sequence[Run], credits: Sequence[Credit]) -> list[Use]:
    """In the order of their numbers: first those that set a length, test by test, and then those that were checked."""
    mentions = [(name, run.id, index == 0) for run in runs for index, name in enumerate(run.calculations)]
    users: dict[str, dict[bool, dict[str, None]]] = {}
    for name, user, governs in [*mentions, *_of_credits(credits)]:
        users.setdefault(name, {}).setdefault(governs, {})[user] = None
    by_id = {calculation.id: calculation for calculation in calculations}
    uses = [Use(by_id[name], list(own.get(True) or own[False]), True in own) for name, own in users.items()]
    tests = {test: place for place, test in enumerate(dict.fromkeys(use.calculation.test for use in uses))}
    return sorted(uses, key=lambda use: (not use.governs, tests[use.calculation.test], use.calculation.mechanism))


def uses_in(plan: Plan) -> list[Use]:
    return uses_of(plan.calculations, [run for test in runs_by_test(plan) for run in test.runs], plan.credited)


def numbered(uses: Sequence[Use]) -> dict[str, str]:
    """A record's ids follow the whole plan, and have gaps in a part of it."""
    return {use.calculation.id: str(number) for number, use in enumerate(uses, start=1)}


def _constants(calculation: Calculation) -> list[ConstantUsed]:
    constants = [constant for term in calculation.terms for constant in term.constants]
    return [*constants, calculation.spread] if calculation.spread else constants


def _value(constant: ConstantUsed, value: float | None = None) -> str:
    return f"{constant.name} = {figure(constant.value if value is None else value, 6)} {constant.unit}".strip().replace(
        "_", " "
    )


def model_in_words(calculation: Calculation) -> str:
    by_source: dict[str, list[str]] = {}
    for constant in _constants(calculation):
        mark = f"[{constant.status}]" if constant.status not in (None, "confirmed") else ""
        by_source.setdefault(" ".join(filter(None, [constant.source, mark])), []).append(_value(constant))
    values = "; ".join(", ".join(own) + (f" ({source})" if source else "") for source, own in by_source.items())
    formula = " × ".join(term.formula for term in calculation.terms).replace("_", " ")
    return f"AF = {formula}, with {values}."


def _sensitivity(calculation: Calculation) -> str:
    return "; ".join(
        f"{rounded_up(constant.required_at_low or 0)} {calculation.unit} at {_value(constant, constant.low)} and "
        f"{rounded_up(constant.required_at_high or 0)} {calculation.unit} at {figure(constant.high or 0, 6)}"
        for constant in _constants(calculation)
        if constant.low is not None
    )


def _working(calculation: Calculation) -> Iterator[Row]:
    unit = calculation.unit
    for phase in calculation.phases:
        yield cells(
            f"{phase.name}: {three_figures(phase.stresses)}",
            f"{figure(phase.amount, 4)} {unit}",
            " × ".join(factor.working for factor in phase.factors),
            figure(phase.af, 4) if phase.af else "no damage",
            f"{figure(phase.equivalent, 4)} {unit}",
            percent(phase.damage_share),
        )
    for step in calculation.steps:
        yield cells(
            Cell(step.name.replace("_", " "), span=2), Cell(step.working, span=2), f"{figure(step.value, 4)} {unit}", ""
        )


def _block(use: Use, number: str) -> Block:
    calculation = use.calculation
    about = f"Calculation {number}, for {listing(use.users, 6)}: {calculation.application}."
    details = f"In test: {three_figures(calculation.test_stresses)}."
    if sensitivity := _sensitivity(calculation):
        details += f" It would be {sensitivity}."
    total = Cell(f"needs {needed(Amount(value=calculation.required, unit=calculation.unit))}", "strong number", 2)
    heading = [Cell(about, "strong", 2), Cell(details, span=2), total]
    return Block([heading, *_working(calculation)], [calculation.id], "group")


def arithmetic(uses: Sequence[Use], numbers: Mapping[str, str], titles: Mapping[str, str | None]) -> Table:
    """`titles` are those of the mechanisms."""

    def heading(use: Use) -> str:
        calculation = use.calculation
        title = titles.get(calculation.mechanism) or calculation.mechanism.rpartition("/")[2].replace("-", " ")
        return f"{calculation.test}: {title}. {model_in_words(calculation)}"

    blocks = []
    for words, alike in groupby(uses, heading):
        blocks.append(Block([[Cell(words, span=len(_COLUMNS))]], style="model"))
        blocks += [_block(use, numbers[use.calculation.id]) for use in alike]
    return Table(_COLUMNS, blocks, "dense")


@dataclass(frozen=True)
class Margin:
    runs: str
    calculation: str
    needed: str
    tested: str
    ratio: str  # tested over needed
    needed_percent: float  # these two of the longer
    tested_percent: float


def margins(plan: Plan) -> list[Margin]:
    alike: dict[tuple[str, float], list[Run]] = {}
    for run in (run for test in runs_by_test(plan) for run in test.runs):
        if run.calculations and run.duration:
            alike.setdefault((run.calculations[0], run.duration.value), []).append(run)
    drawn = []
    for (calculation, tested), runs in alike.items():
        need = runs[0].required.value if runs[0].required else 0.0
        drawn.append(
            Margin(
                runs=listing([run.id for run in runs], 1),
                calculation=calculation,
                needed=needed(runs[0].required),
                tested=amount(runs[0].duration),
                ratio=rounded_down(tested / need) if need else NOTHING,
                needed_percent=round(max(0.5, 100 * need / max(need, tested)), 1),
                tested_percent=round(100 * tested / max(need, tested), 1),
            )
        )
    return drawn
