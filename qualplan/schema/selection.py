"""`applies_to`: whether a part is selected. The answer is None when it hangs on an unknown value."""

import operator
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from qualplan.schema.parts import Part
from qualplan.schema.selectors import AttributeDefinition, Comparison, Selector
from qualplan.schema.values import Value, fold, parse_value

_ORDER: dict[str, Callable[[Any, Any], bool]] = {
    "at_least": operator.ge,
    "at_most": operator.le,
    "above": operator.gt,
    "below": operator.lt,
}
_WORDS = {"one_of": "is", "none_of": "is not", "includes": "includes"}


def _members(value: Value) -> set[Value]:
    return {fold(one) if isinstance(one, str) else one for one in (value if isinstance(value, frozenset) else [value])}


def holds(comparison: Comparison, value: Value, attribute: AttributeDefinition) -> bool:
    own = _members(value)
    for kind, written in comparison:
        if written is None:
            continue
        if kind in _ORDER:
            is_met = _ORDER[kind](value, parse_value(written, attribute))
        else:
            listed = {member for text in written for member in _members(parse_value(text, attribute))}
            is_met = listed <= own if kind == "includes" else bool(listed & own) == (kind == "one_of")
        if not is_met:
            return False
    return True


def _all(answers: Iterable[bool | None]) -> bool | None:
    found = set(answers)
    return False if False in found else None if None in found else True


def _any(answers: Iterable[bool | None]) -> bool | None:
    found = set(answers)
    return True if True in found else None if None in found else False


def selects(selector: Selector | None, part: Part, attributes: Mapping[str, AttributeDefinition]) -> bool | None:
    if selector is None:
        return True
    answers = [
        None if (value := part.values.get(name)) is None else holds(comparison, value, attributes[name])
        for name, comparison in selector.attributes.items()
    ]
    if selector.any_of:
        answers.append(_any(selects(alternative, part, attributes) for alternative in selector.any_of))
    if selector.unless:
        answers.append(not selects(selector.unless, part, attributes))
    return _all(answers)


def attributes_of(selector: Selector | None) -> list[str]:
    if selector is None:
        return []
    others = (*selector.any_of, selector.unless)
    return sorted({*selector.attributes, *(name for other in others for name in attributes_of(other))})


def lacking_in(selector: Selector | None, part: Part) -> tuple[str, ...]:
    decisive = attributes_of(selector and selector.model_copy(update={"unless": None}))
    return tuple(name for name in decisive if name not in part.values)


def unknown_in(selector: Selector | None, part: Part) -> str:
    return " and ".join(lacking_in(selector, part))


def in_words(selector: Selector) -> str:
    phrases = [
        f"{name} is {kind.replace('_', ' ')} {written}"
        if kind in _ORDER
        else f"{name} {_WORDS[kind]} {(' and ' if kind == 'includes' else ' or ').join(written)}"
        for name, comparison in sorted(selector.attributes.items())
        for kind, written in comparison
        if written is not None
    ]
    if selector.any_of:
        phrases.append("(" + "; or ".join(map(in_words, selector.any_of)) + ")")
    if selector.unless:
        phrases.append(f"it is not known that {in_words(selector.unless)}")
    return " and ".join(phrases)
