"""What was typed, as a project of one product, so that a calculator agrees with any plan."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from qualplan.calculators.answer import refuse
from qualplan.diagnostics import suggest
from qualplan.physics.models import MODELS
from qualplan.reading.command_line import NAME, CommandLineSources, assignments, without_typed_places
from qualplan.reading.packs import resolved_rules
from qualplan.reading.project import read_project
from qualplan.recording.calculations import calculate
from qualplan.schema.missions import Application
from qualplan.schema.recorded.calculations import Calculation
from qualplan.sizing.damage import Wear
from qualplan.sizing.sampling import Demand
from qualplan.sizing.sizer import Sizer
from qualplan.sizing.validity import doubts

CYCLIC = {"swing", "low", "high"}
CONSTANTS = {key for model in MODELS.values() for key in (*model.keys, *model.optional_keys)}
_OPTIONS = {
    r"^mechanisms\.typed": "--set",
    r"^applications\.typed(, [^:]*)?": "in use",
    r"^tests\.typed(, [^:]*)?": "--test",
    r"\btyped needs": "the model needs",
    r" (for|of) typed\b": "",
    r"the application's life|(?<=give count, or )life": "--life",
    r"\bapplications\.typed\b": "the mission",
}
_ABOUT_READING = {"encoding", "sheet", "title-rows", "ignored-columns", "left-out"}

Values = Mapping[str, str]


@dataclass(frozen=True)
class Setup:
    """What was typed. `model` is a model, several joined by +, or a mechanism of `rules`."""

    model: str
    constants: Sequence[str]
    test: Sequence[str]
    product: Sequence[str] = ()
    rules: Sequence[str] = ()
    acts: str = "always"


@dataclass(frozen=True)
class Question:
    """A setup taken apart. The use is one level of stress, or else a mission: its keys, or an application's name."""

    setup: Setup
    rules: Mapping[str, Any]
    constants: Values
    test: Values
    product: Values
    use: Values
    mission: Mapping[str, Any] | str | None

    @classmethod
    def of(cls, setup: Setup, use: Sequence[str] = (), mission: Mapping[str, Any] | str | None = None) -> "Question":
        question = cls(
            setup,
            resolved_rules(list(setup.rules)) if setup.rules else {},
            assignments("--set", setup.constants),
            assignments("--test", setup.test),
            assignments("--product", setup.product),
            assignments("--use", use),
            mission,
        )
        question._check_names()
        return question

    def _check_names(self) -> None:
        if self.mechanism and self.constants:
            raise refuse(f"{self.setup.model} has its own constants", "leave out --set")
        for name in () if self.mechanism else self.setup.model.split("+"):
            if name not in MODELS:
                raise refuse(f"there is no model '{name}'", suggest(name, MODELS))
        known = self.rules.get("applications", {})
        if isinstance(self.mission, str) and self.mission not in known:
            raise refuse(f"there is no application '{self.mission}'", suggest(self.mission, known, "give --rules"))

    @property
    def mechanism(self) -> Mapping[str, Any]:
        """As the rules define it; empty for a model."""
        return self.rules.get("mechanisms", {}).get(self.setup.model) or {}

    @property
    def terms(self) -> list[dict[str, Any]]:
        if self.mechanism:
            return list(self.mechanism["acceleration"])
        misspelt = self.constants.keys() - CONSTANTS  # left in, so that validation names them
        terms = []
        for name in self.setup.model.split("+"):
            takes = {*MODELS[name].keys, *MODELS[name].optional_keys, *misspelt}
            terms.append({"model": name} | {key: value for key, value in self.constants.items() if key in takes})
        return terms

    @property
    def reads(self) -> set[str]:
        """The stresses that the models depend on, whatever their constants."""
        any_constants: dict[str, float] = defaultdict(lambda: 1.0)
        return {
            stress
            for term in self.terms
            for law in MODELS[term["model"]].build(any_constants, term.get("stress") or term.get("basis") or "")
            for stress in law.reads
            if stress
        }

    @property
    def unit(self) -> str:
        """Of a life or a test."""
        return "cycles" if "swing" in self.reads or CYCLIC & self.test.keys() else "h"


def _one_level(use: Values) -> dict[str, Any]:
    if CYCLIC & use.keys():
        return {"cycles": [{"count": "1", **use}]}
    return {"phases": [{"duration": "1 h", "powered": "true", **use}]}


def _content(question: Question, application: str, mechanism: str) -> dict[str, Any]:
    """All that the project defines is called "typed"."""
    acts = "cycles" if question.unit == "cycles" else question.setup.acts
    return {
        "rules": list(question.setup.rules),
        "attributes": {"typed": "text"},
        "mechanisms": {} if question.mechanism else {"typed": {"acts": acts, "acceleration": question.terms}},
        "applications": {}
        if isinstance(question.mission, str)
        else {"typed": question.mission or _one_level(question.use)},
        "groupings": {"typed": {"self_only": "true"}},
        "tests": {
            "typed": {
                "groupings": "typed",
                "mechanisms": mechanism,
                "conditions": [{"name": "the test", "powered": "true", **question.test}],
                "sample": {"lots": "1", "per_lot": "1"},
            }
        },
        "products": {"typed": {"applications": [application], "power": "0 W", **question.product}},
    }


def _as_options(message: str) -> str:
    for pattern, words in _OPTIONS.items():
        message = re.sub(pattern, words, message)
    return message


@dataclass(frozen=True)
class Worked:
    sizer: Sizer
    demand: Demand
    wear: Wear

    @property
    def af(self) -> float:
        return self.wear.in_use / self.wear.equivalent

    @property
    def required(self) -> float:
        return self.sizer.required(self.demand, 1)

    @property
    def application(self) -> Application:
        return self.sizer.project.applications[self.wear.application]

    def agrees_with(self, other: "Worked") -> bool:
        return math.isclose(self.af, other.af, rel_tol=1e-12)

    def calculation(self) -> Calculation:
        part = self.wear.comparison.member
        with without_typed_places(_OPTIONS):
            return calculate(self.sizer, 0, part, part, self.demand, 1)

    def warnings(self) -> list[str]:
        with without_typed_places(_OPTIONS):
            texts = [doubt.text for doubt in doubts(self.wear, False)]
        about_test = [f"The test {text}".replace("typed in typed", "this").replace("typed", "use") for text in texts]
        about_input = [_as_options(finding.message) for finding in self.sizer.project.warnings]
        return list(dict.fromkeys(about_input + about_test))

    def notes(self) -> list[str]:
        """How a table was read."""
        assumptions = self.sizer.project.assumptions
        return [f"note: {finding.message}" for finding in assumptions if finding.code in _ABOUT_READING]


def work_out(question: Question) -> Worked:
    application = question.mission if isinstance(question.mission, str) else "typed"
    mechanism = question.setup.model if question.mechanism else "typed"
    with without_typed_places(_OPTIONS):
        project = read_project(CommandLineSources(_content(question, application, mechanism)), NAME)
        sizer = Sizer(project, "typed")
        part = project.part["typed"]
        demands, not_assessed = sizer.demands(0, part, part, worst=False)
        if not_assessed:
            endless = "nothing in use does any damage, so the factor is endless"
            cause = not_assessed if "unknown" in not_assessed else endless
            raise refuse(cause, "check the stresses in use, and --product")
        return Worked(sizer, demands[0], sizer.wear(0, part, part, application, mechanism, {}))
