"""The condition and the level of a result, from the several ways in which they may be written."""

import re
from functools import cache
from typing import NamedTuple

from qualplan.diagnostics import BadValue, listing, suggest
from qualplan.reading.definitions import Definitions
from qualplan.reading.notation.conditions import read_printed
from qualplan.schema.conditions import Condition
from qualplan.schema.levels import Scale
from qualplan.schema.results import ResultEntry
from qualplan.schema.values import fold, set_members
from qualplan.schema.vocabulary import bare
from qualplan.units import Quantity


class AsWritten(NamedTuple):
    condition: Condition
    as_listed: bool
    level: str | None = None
    remark: str | None = None  # how it was read, where a reader might expect otherwise
    reading: str | None = None  # of a printed condition


class ConditionReader:
    """For one test."""

    def __init__(self, definitions: Definitions, test: str) -> None:
        self.name = test
        self.rule = rule = definitions.tests[test]
        self.attributes = definitions.attributes
        self.scale = Scale(rule.level, definitions.attributes) if rule.level else None
        self._by_alias = {fold(alias): listed for listed in rule.conditions for alias in listed.aliases}
        self._by_name = {listed.name: listed for listed in rule.conditions}
        self._printed = cache(self._as_printed)

    def _listed(self, name: str | None) -> Condition | None:
        return None if name is None else self._by_name.get(name) or self._by_alias.get(fold(name))

    def _only_condition(self) -> Condition:
        first, *others = self.rule.conditions
        if others or first.states_a_stress:
            raise BadValue("'condition' is missing", f"give its stresses, or a name such as {first.name}")
        return first

    def _as_printed(self, text: str, implied: str | None) -> AsWritten:
        if read := read_printed(text, self.rule.conditions, implied, self.attributes):
            condition, words = read
            return AsWritten(condition, condition in self.rule.conditions, reading=f"'{text}' as {words}")
        first, *others = self.rule.conditions
        methods = set_members(self.rule.method or "")
        is_the_method = bare(re.sub(r"(?i)^\(?(as )?per\b", "", text)) in map(bare, ["method", *methods])
        if is_the_method and not (others or first.states_a_stress):
            return AsWritten(first, True, reading=f"'{text}' as the condition {first.name}")
        fix = f"give its stresses, or choose from {listing(list(self._by_name), 24)}"
        raise BadValue(f"{self.name} has no condition '{text}'", suggest(text, self._by_name, fix))

    def _without_level(
        self, own: Condition | None, name: str | None, name_only: bool, implied: str | None
    ) -> AsWritten:
        listed = self._listed(name)
        if own and not name_only:
            return AsWritten(own.model_copy(update={"name": listed.name}) if listed else own, False)
        if name is None and own:
            raise BadValue(
                "the condition is empty", f"give its stresses, or a name such as {next(iter(self._by_name))}"
            )
        if name is not None and listed is None:
            return self._printed(name, implied)
        return AsWritten(listed or self._only_condition(), True)

    def _stress_as_level(self, scale: Scale, own: Condition) -> tuple[Condition, str | None]:
        """A stress in the level's unit is the level, unless the rules have it as a stress of its own."""
        listed = {name for condition in self.rule.conditions for name in condition.stresses}
        for name, stress in own.stresses.items():
            if name not in listed and scale.unit and stress.value and stress.value.unit == scale.unit:
                rest = {other: level for other, level in own.stresses.items() if other != name}
                return own.model_copy(update={"stresses": rest}), str(
                    Quantity(stress.value.value * stress.times, scale.unit)
                )
        return own, None

    def _stated_level(self, scale: Scale, statements: list[str | None]) -> str | None:
        stated = list(filter(None, statements))
        if len(set(map(scale.read, stated))) > 1:
            raise BadValue(f"it states two levels, {stated[0]} and {stated[-1]}", "give the one that was passed")
        return stated[0] if stated else None

    def _at_level(self, scale: Scale, level: str, named: Condition | None) -> Condition:
        reached = scale.read(level)
        levelled = (listed for listed in self.rule.conditions if listed.level and scale.read(listed.level) == reached)
        return next(levelled, named or self.rule.conditions[0])

    def _with_level(
        self, scale: Scale, entry: ResultEntry, name: str | None, name_only: bool, implied: str | None
    ) -> AsWritten:
        own: Condition | None = entry.condition
        named, by_stress = self._listed(name), None
        if own:
            own, by_stress = self._stress_as_level(scale, own)
        by_name = name if named is None and scale.read_if_level(name) else None
        level = self._stated_level(scale, [entry.level, own.level if own else None, by_stress, by_name])
        remark = None
        if named and named.level and level and scale.read(level) != scale.read(named.level):
            remark = f"names the condition {named.name} and the level {level}, and is read as {level}"
        level = level or (named.level if named else None)
        if level is None or (name_only and name and not (named or by_name)):
            return self._without_level(own, name, name_only, implied)._replace(level=level)
        listed = self._at_level(scale, level, named)
        stands_in = name_only or listed.level or not listed.states_a_stress
        if own is None or (stands_in and not own.states_a_stress):
            return AsWritten(listed, True, level, remark)
        return AsWritten(own.model_copy(update={"name": listed.name, "level": None}), False, level, remark)

    def read(self, entry: ResultEntry, implied: str | None) -> AsWritten:
        """`implied` is the condition that the alias of its test stands for."""
        own = entry.condition
        for attribute in own.attributes if own else ():
            if attribute not in self.attributes:
                raise BadValue(f"there is no attribute '{attribute}'", suggest(attribute, self.attributes))
        written = (own.model_fields_set - {"stresses", "derived"}) if own else set()
        name_only = not (own and (own.stresses or own.derived or written - {"name"}))
        name = own.name if own and "name" in written else None
        if own is None and implied in self._by_name:
            name = implied
        if self.scale:
            as_written = self._with_level(self.scale, entry, name, name_only, implied)
        else:
            as_written = self._without_level(own, name, name_only, implied)
        if own is None and name:
            return as_written._replace(remark=f"gives no condition, so {entry.test} is read as {name}")
        return as_written
