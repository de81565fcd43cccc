"""Warnings about what was given to a model and has no bearing on the answer."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from qualplan.calculators.typed_project import CYCLIC, Question, Worked, work_out
from qualplan.diagnostics import InputError, counted


def _is_surely_read(name: str, given: Collection[str], reads: set[str]) -> bool:
    if name in ("temperature", "junction_temperature"):
        return "temperature" in reads and not ("temperature" in given and "junction_temperature" in given)
    return name in reads or (name in CYCLIC and "swing" in reads)


def _without_effect(question: Question, worked: Worked, used: Collection[str]) -> Iterator[str]:
    """Heat and bias act in many ways, so a value that is in doubt is taken away to see whether the answer moves."""
    reads = question.reads
    for side in ("use", "test", "product"):
        given = getattr(question, side)
        for name, value in given.items():
            if f"--{side} {name}" in used or (side != "product" and _is_surely_read(name, given, reads)):
                continue
            rest: dict[str, Any] = {side: {key: text for key, text in getattr(question, side).items() if key != name}}
            try:
                is_idle = work_out(replace(question, **rest)).agrees_with(worked)
            except InputError:
                is_idle = False
            if is_idle:
                question = replace(question, **rest)  # of two values that say the same, one is used
                yield f"--{side} {name}={value} is not used: the answer is the same without it."


def _about_constants(question: Question, worked: Worked) -> Iterator[str]:
    taken = {key for term in question.terms for key in term}
    for name, value in question.constants.items():
        if name not in taken:
            yield f"--set {name}={value} is not used: {question.setup.model} has no such constant."
    by_law = zip(*(damage.credits for damage in worked.wear.damages), strict=True)
    for credits in () if question.mechanism else by_law:
        if not any(credit.converts for credit in credits):
            yield f"The model's factor for {credits[0].name} is not used ({credits[0].working()})."


def _about_mission(question: Question, worked: Worked) -> Iterator[str]:
    model, application = question.setup.model, worked.application
    parts = [phase for phase in application.phases if phase.duration] + [c for c in application.cycles if c.count]
    if (left_out := len(parts) - len(worked.wear.damages)) > 0:
        yield f"{model} does not act in {left_out} of the {counted(len(parts), 'phase')}, so they are not used."
    stated = {name for part in parts for name in part.stresses}
    for name in ("humidity", "dwell"):
        stated |= {name for part in parts if getattr(part, name, None) is not None}
    if any(phase.temperature is not None or phase.junction_temperature is not None for phase in application.phases):
        stated.add("temperature")
    for name in sorted(stated - question.reads):
        yield f"The mission's {name} is not used: {model} does not depend on it."


def unused(question: Question, worked: Worked, used: Collection[str] = ()) -> list[str]:
    """`used` is what the caller reads itself, such as "--use frequency"."""
    warnings = [*_about_constants(question, worked), *_without_effect(question, worked, used)]
    if isinstance(question.mission, dict):
        warnings += _about_mission(question, worked)
    if question.setup.rules and not question.mechanism and not isinstance(question.mission, str):
        warnings.append(f"--rules is not used: {question.setup.model} is a model, and takes its constants from --set.")
    return warnings
