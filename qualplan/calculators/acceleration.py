"""`calc af`, `duration` and `mission`. Each builds a project of one product, so it agrees with any plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from qualplan.calculators.answer import Answer, option, refuse
from qualplan.diagnostics import suggest
from qualplan.physics.models import MODELS
from qualplan.reading.command_line import NAME, CommandLineSources, assignments, without_typed_places
from qualplan.reading.packs import resolved_rules
from qualplan.reading.project import read_project
from qualplan.recording.calculations import calculate
from qualplan.recording.working import formula_lines, working_lines
from qualplan.schema.fields import parse_length
from qualplan.schema.recorded.calculations import Calculation
from qualplan.sizing.sizer import Sizer
from qualplan.sizing.validity import doubts
from qualplan.units import HOURS_PER_YEAR, figure, show

_CYCLIC = {"swing", "low", "high"}
_OPTIONS = {
    r"^mechanisms\.typed": "--set",
    r"^applications\.typed(, [^:]*)?": "in use",
    r"^tests\.typed(, [^:]*)?": "--test",
    r"\btyped needs": "the model needs",
    r" (for|of) typed\b": "",
}


@dataclass(frozen=True)
class Setup:
    """What was typed. `model` is a model, several joined by +, or a mechanism of `rules`."""

    model: str
    constants: Sequence[str]
    test: Sequence[str]
    product: Sequence[str] = ()
    rules: Sequence[str] = ()
    acts: str = "always"


def _terms(setup: Setup) -> list[dict[str, str]]:
    constants = assignments("--set", setup.constants)
    names = setup.model.split("+")
    for name in names:
        if name not in MODELS:
            raise refuse(f"there is no model '{name}'", suggest(name, MODELS))
    takes = [{*MODELS[name].keys, *MODELS[name].optional_keys} for name in names]
    unused = constants.keys() - set().union(*takes)  # left in, so that validation names them
    return [
        {"model": name} | {key: value for key, value in constants.items() if key in keys | unused}
        for name, keys in zip(names, takes, strict=True)
    ]


def _project_content(setup: Setup, mission: dict[str, Any] | str) -> dict[str, Any]:
    """All that the project defines is called "typed". A mission that is a name is an application of the rules."""
    test = assignments("--test", setup.test)
    rules = resolved_rules(list(setup.rules)) if setup.rules else {}
    is_defined = bool(rules.get("mechanisms", {}).get(setup.model))
    if is_defined and setup.constants:
        raise refuse(f"{setup.model} has its own constants", "leave out --set")

    applications = {}
    if isinstance(mission, str):
        application = mission
        known = rules.get("applications", {})
        if application not in known:
            raise refuse(f"there is no application '{application}'", suggest(application, known, "give --rules"))
    else:
        application = "typed"
        applications[application] = mission

    mechanisms = {}
    if is_defined:
        mechanism = setup.model
    else:
        mechanism = "typed"
        acts = "cycles" if _CYCLIC & test.keys() else setup.acts
        mechanisms[mechanism] = {"acts": acts, "acceleration": _terms(setup)}

    product = {"applications": [application], "power": "0 W"} | assignments("--product", setup.product)
    return {
        "rules": list(setup.rules),
        "attributes": {"typed": "text"},
        "mechanisms": mechanisms,
        "applications": applications,
        "groupings": {"typed": {"self_only": "true"}},
        "tests": {
            "typed": {
                "groupings": "typed",
                "mechanisms": mechanism,
                "conditions": [{"name": "the test", "powered": "true"} | test],
                "sample": {"lots": "1", "per_lot": "1"},
            }
        },
        "products": {"typed": product},
    }


def _calculation(setup: Setup, mission: dict[str, Any] | str) -> tuple[Calculation, list[str]]:
    content = _project_content(setup, mission)
    application = mission if isinstance(mission, str) else "typed"
    mechanism = content["tests"]["typed"]["mechanisms"]
    with without_typed_places(_OPTIONS):
        project = read_project(CommandLineSources(content), NAME)
        sizer = Sizer(project, "typed")
        part = project.part["typed"]
        demands, not_assessed = sizer.demands(0, part, part, worst=False)
        if not_assessed:
            endless = "nothing in use does any damage, so the factor is endless"
            cause = not_assessed if "unknown" in not_assessed else endless
            raise refuse(cause, "check the stresses in use, and --product")
        wear = sizer.wear(0, part, part, application, mechanism, {})
        warnings = [
            f"The test {doubt.text}".replace("typed in typed", "this").replace("typed", "use")
            for doubt in doubts(wear, False)
        ]
        return calculate(sizer, 0, part, part, demands[0], 1), list(dict.fromkeys(warnings))


def _one_level(use: dict[str, str], amount: float) -> dict[str, Any]:
    if _CYCLIC & use.keys():
        return {"cycles": [{"count": repr(amount)} | use]}
    return {"phases": [{"duration": f"{amount!r} h", "powered": "true"} | use]}


def af(setup: Setup, use: Sequence[str]) -> Answer:
    calculation, warnings = _calculation(setup, _one_level(assignments("--use", use), 1.0))
    (phase,) = calculation.phases
    working = [*formula_lines(calculation), f"use:  {phase.stresses}"]
    working += [f"  {factor.name}: {factor.working} = {figure(factor.value or 0, 6)}" for factor in phase.factors]
    factors = [factor.model_dump() for factor in phase.factors]
    fields = {"af": phase.af, "factors": factors, "unit": calculation.unit}
    return Answer(fields, [*working, f"AF = {figure(phase.af or 0, 6)}"], warnings)


def duration(setup: Setup, use: Sequence[str], life: str | None, length: str | None) -> Answer:
    """The test for a life in use, or the life that a test shows."""
    if (life is None) == (length is None):
        raise refuse("give either --life or --length", "the other one is then worked out")
    answer = af(setup, use)
    factor = answer.fields["af"]
    unit = answer.fields["unit"]
    with option("--life" if life else "--length"):
        given = parse_length(life or length or "", unit if unit == "cycles" else "")
    if given.unit != unit:
        raise refuse(f"this model counts {unit}, and '{life or length}' does not", f"give it in {unit}")
    if life:
        in_use = given.value
        in_test = in_use / factor
        line = f"test = life / AF = {figure(in_use, 6)} / {figure(factor, 6)} = {show(in_test, unit)}"
    else:
        in_test = given.value
        in_use = in_test * factor
        line = f"life = test × AF = {figure(in_test, 6)} × {figure(factor, 6)} = {show(in_use, unit)}"
        if unit == "h":
            line += f" ({figure(in_use / HOURS_PER_YEAR, 3)} years)"
    return Answer({"duration": in_test, "life": in_use, **answer.fields}, [*answer.working, line], answer.warnings)


def mission(
    setup: Setup, application: str | None, phases: Sequence[str], table: str | None, life: str | None
) -> Answer:
    if bool(application) == bool(phases or table):
        raise refuse(
            "give either --application, or --phase or --table", "for example --phase duration=5000h,temperature=85C"
        )
    parts = [assignments("--phase", [phase]) for phase in phases]
    typed = {
        "life": life,
        "phases": [{"powered": "true"} | part for part in parts if not _CYCLIC & part.keys()],
        "cycles": [part for part in parts if _CYCLIC & part.keys()],
        "tables": [{"file": table, "defaults": {"powered": "true"}}] if table else [],
    }
    calculation, warnings = _calculation(setup, application or typed)
    level = calculation.effective_level
    working = working_lines(calculation)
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
    return Answer(fields, working, warnings)
