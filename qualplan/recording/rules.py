"""The rules and products behind a plan, in the words that its documents print."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from qualplan.qualification.obligations import Obligations
from qualplan.recording.applicability import applicability
from qualplan.schema.fields import provenance
from qualplan.schema.missions import Cycle, Phase
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.recorded.rules import (
    ApplicationUsed,
    ClauseUsed,
    GroupingUsed,
    MechanismUsed,
    MissionPart,
    TestUsed,
)
from qualplan.schema.records import Amount
from qualplan.schema.selection import in_words
from qualplan.schema.stress_tests import StressTest
from qualplan.schema.values import show_value
from qualplan.sizing.exposure import LEVEL_UNITS, levels_in_words
from qualplan.sizing.stresses import stresses_in_words


def _positions(project: Project) -> dict[str, int]:
    """Pack by pack: by their numbers, and each test with none after the one that it was written after."""
    packs = list(dict.fromkeys(map(project.pack_of_test.get, project.tests)))
    keys: dict[str, tuple[int, list[str]]] = {}
    numbers: dict[str | None, list[str]] = {}
    for name, test in project.tests.items():
        pack = project.pack_of_test.get(name)
        if test.number:
            numbers[pack] = [
                piece.zfill(9) if piece.isdigit() else piece for piece in re.findall(r"\d+|\D+", test.number)
            ]
        keys[name] = packs.index(pack), numbers.get(pack, [])
    return {name: position for position, name in enumerate(sorted(keys, key=keys.__getitem__), start=1)}


def _default_condition(test: StressTest) -> str | None:
    first, *others = test.conditions
    goes_by_level = test.level and not any(condition.level for condition in test.conditions)
    return first.name if not first.states_a_stress and (goes_by_level or not others) else None


def tests_used(obligations: Obligations) -> dict[str, TestUsed]:
    positions = _positions(obligations.project)
    return {
        name: TestUsed(
            title=test.title,
            method=test.method,
            site=test.site or obligations.project.document.site,
            pack=obligations.project.pack_of_test.get(name),
            groupings=list(test.groupings),
            mechanisms=sorted(test.mechanisms),
            applies_to=in_words(test.applies_to) if test.applies_to else None,
            **applicability(obligations, name),
            position=positions[name],
            number=test.number,
            group=test.group,
            electrical_test=list(test.electrical_test),
            failure_criteria=test.failure_criteria,
            steps=list(test.steps),
            is_evidence=test.is_evidence,
            default_condition=_default_condition(test),
            level_name=test.level.name if test.level else None,
            level_is_stress=bool(test.level) and obligations.project.scales[name].is_stress,
            beside_level=list(test.level.also) if test.level else [],
            on_structures=test.on_structures,
            lots=None if test.is_evidence else test.sample.lots,
            generic_lots=test.sample.generic_lots,
            accept=test.sample.accept,
            per_lot=None if test.is_evidence else obligations.scopes[name].sizer.sampling.per_lot,
            **provenance(test),
        )
        for name, test in sorted(obligations.project.tests.items())
    }


def groupings_used(obligations: Obligations) -> dict[str, GroupingUsed]:
    return {
        name: GroupingUsed(
            title=obligations.project.groupings[name].title,
            clauses=[
                ClauseUsed(kind=clause.kind, attribute=clause.attribute, rule=clause.rule)
                for clause in similarity.clauses
            ],
            self_only=similarity.self_only,
            **provenance(obligations.project.groupings[name]),
        )
        for name, similarity in obligations.similarity.items()
    }


def mechanisms_used(project: Project) -> dict[str, MechanismUsed]:
    used = {name for test in project.tests.values() for name in test.mechanisms}
    return {
        name: MechanismUsed(title=mechanism.title, acts=mechanism.acts, **provenance(mechanism))
        for name, mechanism in sorted(project.mechanisms.items())
        if name in used
    }


def _levels(part: Phase | Cycle) -> dict[str, Any]:
    return {name: value for name, value in part if name in LEVEL_UNITS and value is not None}


def _cycle_levels(cycle: Cycle) -> dict[str, Any]:
    levels = {name: value for name, value in _levels(cycle).items() if name not in ("low", "high")}
    levels["swing"] = cycle.span
    low, high = cycle.extremes
    if low is not None and high is not None:
        levels |= {"low": low, "high": high}
    return levels


def _mission_part(project: Project, part: Phase | Cycle, index: int, whole: float) -> MissionPart:
    if isinstance(part, Cycle):
        name = f"cycles {index}"
        amount = Amount(value=part.count, unit="cycles")
        words = levels_in_words(_cycle_levels(part), "ambient")
        words += [f"for {part.only_for} only"] if part.only_for else []
        drawn: dict[str, Any] = {"low": part.extremes[0], "high": part.extremes[1], "swing": part.span}
    else:
        name = f"phase {index}"
        amount = Amount(value=part.duration, unit="h")
        words = ["powered" if part.powered else "unpowered", *levels_in_words(_levels(part), "ambient")]
        if part.humidity_at_die is not None:
            words.append(f"{part.humidity_at_die:g} %RH at the die")
        temperature = part.temperature if part.junction_temperature is None else part.junction_temperature
        drawn = {"low": temperature, "high": temperature, "powered": part.powered}
    words += stresses_in_words(part.stresses, None, project.attributes)
    share = amount.value / whole if whole else 0.0
    return MissionPart(name=part.name or name, amount=amount, share=share, stresses=", ".join(words), **drawn)


def applications_used(project: Project) -> dict[str, ApplicationUsed]:
    combinations = {product.names("applications") for product in project.products}
    used = {name for names in combinations for name in names or ()}
    return {
        name: ApplicationUsed(
            title=application.title,
            life=None if application.life is None else Amount(value=application.life, unit="h"),
            phases=[
                _mission_part(project, phase, index, application.hours)
                for index, phase in enumerate(application.phases, 1)
            ],
            cycles=[
                _mission_part(project, cycle, index, application.cycle_count)
                for index, cycle in enumerate(application.cycles, 1)
            ],
            published=dict(application.published),
            assumptions=list(application.assumptions),
            **provenance(application),
        )
        for name, application in sorted(project.applications.items())
        if name in used
    }


def values_shown(project: Project, parts: Iterable[Part]) -> dict[str, dict[str, str]]:
    shown = cache(lambda name, value: show_value(value, project.attributes[name]))
    return {
        part.id: {
            name: shown(name, part.values[name]) for name in sorted(part.values) if name not in ("id", "unit_cost")
        }
        for part in parts
    }
