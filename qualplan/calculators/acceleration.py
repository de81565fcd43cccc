"""`calc af`, `duration` and `mission`. Each works out whichever value is left out."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from qualplan.calculators.answer import Answer, about_life, above_zero, in_years, not_used, option, refuse
from qualplan.calculators.typed_project import CYCLIC, Question, Setup, Worked, work_out
from qualplan.calculators.unknowns import Solution, solve, unknowns
from qualplan.calculators.unused import unused
from qualplan.diagnostics import InputError
from qualplan.reading.command_line import assignments
from qualplan.recording.working import formula_lines, working_lines
from qualplan.schema.fields import parse_length
from qualplan.units import HOURS_PER_YEAR, figure, show

__all__ = ["Setup", "af", "duration", "mission"]


def _factor(question: Question, used: Collection[str] = ()) -> Answer:
    worked = work_out(question)
    calculation = worked.calculation()
    (phase,) = calculation.phases
    working = [*formula_lines(calculation), f"use:  {phase.stresses}"]
    working += [f"  {factor.name}: {factor.working} = {figure(factor.value or 0, 6)}" for factor in phase.factors]
    factors = [factor.model_dump() for factor in phase.factors]
    fields = {"af": phase.af, "factors": factors, "unit": calculation.unit}
    warnings = worked.warnings() + unused(question, worked, used)
    return Answer(fields, [*working, f"AF = {figure(phase.af or 0, 6)}"], warnings)


def _solved(answer: Answer, solution: Solution | None) -> Answer:
    return answer.plus(Answer(solution.fields, [solution.line], solution.warnings)) if solution else answer


def af(setup: Setup, use: Sequence[str], factor: str | None = None) -> Answer:
    """The factor or, given that, the constant or stress that is left out."""
    question = Question.of(setup, use)
    if factor is None:
        return _factor(question)
    solution = solve(question, lambda worked: worked.af, above_zero("--af", factor), "--af")
    return _solved(_factor(solution.question), solution)


def _length(name: str, text: str, unit: str, fix: str = "") -> float:
    with option(name):
        given = parse_length(text, unit if unit == "cycles" else "")
    if given.unit != unit:
        raise refuse(f"this model counts {unit}, and '{text}' does not", f"give it in {unit}{fix}")
    return given.value


def _life_in_use(life: str, unit: str, per_day: float | None) -> tuple[float, list[str]]:
    """In the model's unit, with the working where a time is turned into cycles."""
    with option("--life"):
        given = parse_length(life, unit if unit == "cycles" else "")
    if per_day and given.unit == "h":
        cycles = given.value / 24 * per_day
        return cycles, [
            f"life = {figure(given.value / 24, 6)} days × {figure(per_day, 6)} a day = {show(cycles, unit)}"
        ]
    return _length("--life", life, unit, ", or add --use frequency=5/day" if unit == "cycles" else ""), []


def duration(setup: Setup, use: Sequence[str], life: str | None, length: str | None) -> Answer:
    """The test for a life in use, the life that a test shows or, given both, the stress or constant left out."""
    if life is None and length is None:
        raise refuse("give either --life or --length", "the other one is then worked out; with both, a stress is")
    question = Question.of(setup, use)
    unit = question.unit
    per_day = None
    if unit == "cycles" and "frequency" in question.use:
        per_day = above_zero("--use frequency", question.use["frequency"], "cycle_rate")
    in_use, lines = (0.0, []) if life is None else _life_in_use(life, unit, per_day)
    in_test = 0.0 if length is None else _length("--length", length, unit)
    solution = None
    if in_use and in_test:
        solution = solve(question, lambda worked: worked.af, in_use / in_test, "both --life and --length")
        question = solution.question

    answer = _factor(question, ["--use frequency"] if lines or life is None else [])
    factor = answer.fields["af"]
    if life is None:
        in_use = in_test * factor
        lines.append(f"life = test × AF = {figure(in_test, 6)} × {figure(factor, 6)} = {show(in_use, unit)}")
    else:
        in_test = in_test or in_use / factor
        lines.append(f"test = life / AF = {figure(in_use, 6)} / {figure(factor, 6)} = {show(in_test, unit)}")
        if unit == "cycles":
            lines[-1] += f", so {math.ceil(round(in_test, 6)):,} whole cycles"
    fields = {"duration": in_test, "life": in_use}
    hours = in_use if unit == "h" else in_use / per_day * 24 if per_day else None
    if hours:
        fields["years"] = hours / HOURS_PER_YEAR
        lines[-1] += f" ({in_years(hours)})" if life is None else ""
    return _solved(answer.plus(Answer(fields, lines, about_life(hours))), solution)


def _typed_mission(
    phases: Sequence[str], table: str | None, columns: Sequence[str], reading: Sequence[str]
) -> dict[str, Any]:
    parts = [assignments("--phase", [phase]) for phase in phases]
    tables = []
    if table:
        settings = assignments("--read", reading)
        if own := settings.keys() & {"file", "columns", "defaults"}:
            raise refuse(f"--read does not take {min(own)}", "it takes sheet, encoding, decimal, ignore and total")
        mapping = assignments("--column", columns)
        tables.append({"file": table, "columns": mapping, "defaults": {"powered": "true"}, **settings})
    return {
        "phases": [{"powered": "true"} | part for part in parts if not CYCLIC & part.keys()],
        "cycles": [part for part in parts if CYCLIC & part.keys()],
        "tables": tables,
    }


def _with_life(question: Question, life: str | None) -> Question:
    assert isinstance(question.mission, dict)
    return replace(question, mission=question.mission | {"life": life})


def _attempt(question: Question) -> Worked | None:
    try:
        return work_out(question)
    except InputError:
        return None


def _scales_with_life(question: Question) -> bool:
    """Whether the mission is all shares and rates, so that one year of it stands for any life."""
    assert isinstance(question.mission, dict)
    phases = question.mission["phases"]
    if phases and all("share" in phase for phase in phases) and not question.mission["tables"]:
        return True  # even if they do not add up, which is then the error to show
    one, two = (_attempt(_with_life(question, life)) for life in ("1 year", "2 years"))
    return bool(one and two and math.isclose(2 * one.wear.equivalent, two.wear.equivalent, rel_tol=1e-9))


def _idle_life(question: Question, worked: Worked, life: str | None) -> list[str]:
    if life is None:
        return []
    if isinstance(question.mission, str):
        return not_used("the application has its own", life=life)
    without = _attempt(_with_life(question, None))
    if not without or not math.isclose(without.wear.in_use, worked.wear.in_use, rel_tol=1e-12):
        return []
    if question.unit == "cycles":
        return not_used("the cycles are counted already. To have them scaled, give a frequency for a count", life=life)
    if math.isclose(worked.application.hours, worked.application.life or 0, rel_tol=1e-3):
        return []
    why = (
        f"the phases state their own hours, {show(worked.application.hours, 'h')} in all. If those are for one year, "
        "say so, as in 'duration [h/year]'"
    )
    return not_used(why, life=life)


def _covered(worked: Worked, length: float, unit: str, whole: float) -> Answer:
    """What a test of some length covers of a mission that lasts `whole` hours; 0 if nothing says how long."""
    missions = length / worked.required
    in_use = worked.wear.in_use * missions
    fields = {"length": length, "missions": missions, "life": in_use, "unit": unit}
    working = [
        f"{show(length, unit)} in test cover {figure(length, 6)} / {figure(worked.required, 6)} = "
        f"{figure(missions, 5)} times the above, which is {show(in_use, unit)} in use"
    ]
    if whole:
        fields["years"] = whole * missions / HOURS_PER_YEAR
        working.append(f"life covered = {figure(missions, 5)} × {in_years(whole)} = {in_years(whole * missions, 4)}")
    return Answer(fields, working, about_life(whole * missions))


def _effective(question: Question, worked: Worked) -> Answer:
    calculation = worked.calculation()
    level = calculation.effective_level
    working = worked.notes() + working_lines(calculation)
    if level:
        working.append(
            f"effective stress level: a constant {calculation.effective_stress} of {show(level.value, level.unit, 5)}"
        )
    fields = {
        "effective_time": {"value": calculation.equivalent, "unit": calculation.unit},
        "effective_level": level and level.model_dump(),
        "effective_stress": calculation.effective_stress,
        "phases": [phase.model_dump() for phase in calculation.phases],
    }
    used = ["--test duty"] if calculation.required != calculation.equivalent else []
    return Answer(fields, working, worked.warnings() + unused(question, worked, used))


def mission(
    setup: Setup, application: str | None, phases: Sequence[str], table: str | None, life: str | None,
    length: str | None = None, columns: Sequence[str] = (), reading: Sequence[str] = (),
) -> Answer:  # fmt: skip
    """The test for a mission. Given its `length`: the life that it covers, or a stress or constant left out."""
    if bool(application) == bool(phases or table):
        raise refuse(
            "give either --application, or --phase or --table", "for example --phase duration=5000h,temperature=85C"
        )
    if life is not None:
        above_zero("--life", life, "time")
    typed = _typed_mission(phases, table, columns, reading) | {"life": life}
    question = Question.of(setup, mission=application or typed)
    unit = question.unit
    in_test = None if length is None else _length("--length", length, unit)
    solution = None
    opening = []
    if in_test and unknowns(question):
        solution = solve(question, lambda worked: worked.required, in_test, "--length")
        question = solution.question
    elif in_test and not (life or application or _attempt(question)) and _scales_with_life(question):
        question = _with_life(question, "1 year")
        opening.append("for one year of use:")

    worked = work_out(question)
    idle_life = _idle_life(question, worked, life)
    stated_life = None if idle_life and not application else worked.application.life
    whole = stated_life or (worked.application.hours if unit == "h" or application else 0.0)
    idle = idle_life + ([] if table else not_used("there is no --table", column=columns, read=reading))
    answer = Answer({}, opening, idle).plus(_effective(question, worked))
    if in_test and not solution:
        return answer.plus(_covered(worked, in_test, unit, whole))
    return _solved(answer.plus(Answer({}, [], about_life(whole))), solution)
