"""Values that look like typos of each other."""

from collections.abc import Iterator
from itertools import combinations

from qualplan.schema.project import Project
from qualplan.schema.review import Typo

_SHORTEST = 4
_LONGEST = 80
_LARGEST_SERIES = 12  # more values than this that differ at one place are a numbering scheme


def _shared_start(first: str, second: str) -> int:
    differing = (index for index, (ours, theirs) in enumerate(zip(first, second, strict=False)) if ours != theirs)
    return next(differing, min(len(first), len(second)))


def _slip(first: str, second: str) -> bool:
    """One letter wrong, missing or swapped. Fab A and Fab B, or EMC-1 and EMC-2, are meant to differ."""
    start = _shared_start(first, second)
    end = _shared_start(first[start:][::-1], second[start:][::-1])
    ours = first[start : len(first) - end]
    theirs = second[start : len(second) - end]
    if (ours + theirs).isdigit() or (max(len(ours), len(theirs)) > 1 and ours != theirs[::-1]):
        return False
    neighbours = first[start - 1 : start] + first[len(first) - end :][:1]
    is_label = ours.isalpha() and theirs.isalpha() and len(ours) == 1 and not any(map(str.isalnum, neighbours))
    return not is_label


def _similar_pairs(values: list[str]) -> Iterator[tuple[str, str]]:
    """Values one edit apart share a form with one character dropped, so no pair is compared in vain."""
    by_form: dict[str, set[str]] = {}
    for value in values:
        lower = value.casefold()
        if not _SHORTEST <= len(lower) <= _LONGEST:
            continue
        for index in range(len(lower) + 1):
            by_form.setdefault(lower[:index] + lower[index + 1 :], set()).add(value)
    pairs = {
        pair for alike in by_form.values() if len(alike) <= _LARGEST_SERIES for pair in combinations(sorted(alike), 2)
    }
    return ((first, second) for first, second in sorted(pairs) if _slip(first.casefold(), second.casefold()))


def _parts_by_value(project: Project, attribute: str) -> dict[str, list[str]]:
    users: dict[str, list[str]] = {}
    for part in project.parts:
        value = part.values.get(attribute)
        if isinstance(value, str):
            users.setdefault(value, []).append(part.id)
        elif isinstance(value, frozenset):
            for text in value:
                users.setdefault(text, []).append(part.id)
    return users


def likely_typos(project: Project, attributes: list[str]) -> list[Typo]:
    typos = []
    for attribute in attributes:
        if project.attributes[attribute].type not in ("text", "set"):
            continue
        users = _parts_by_value(project, attribute)
        for pair in _similar_pairs(list(users)):
            rare, common = sorted(pair, key=lambda text: len(users[text]))
            typos.append(
                Typo(
                    attribute=attribute,
                    value=rare,
                    products=users[rare],
                    resembles=common,
                    resembles_count=len(users[common]),
                )
            )
    return sorted(typos, key=lambda typo: len(typo.products) / typo.resembles_count)
