"""Compares what a document states with what its inputs give: content, not order of keys or spelling of numbers."""

import json
import math
from collections.abc import Iterator
from typing import Any

# Wording may change between releases, so it is compared only within one.
_WORDING = {
    "assumptions",
    "basis",
    "description",
    "formula",
    "length_basis",
    "notes",
    "on_vehicle",
    "products",
    "reason",
    "remedy",
    "rule",
    "standard_covers",
    "stresses",
    "test_stresses",
    "unverified",
    "warnings",
    "working",
    "applies_to",
    "name",
}
_NAMES = ("id", "name", "vehicle", "product", "result")


def _short(value: Any) -> str:
    text = f"{value:.10g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 90 else f"{text[:87]}..."


def _label(entry: Any, index: int) -> Any:
    return next((entry[key] for key in _NAMES if key in entry), index) if isinstance(entry, dict) else index


def differences(stated: Any, derived: Any, same_release: bool, path: str = "") -> Iterator[str]:
    if stated == derived:
        return
    if isinstance(stated, dict) and isinstance(derived, dict):
        keys = stated.keys() | derived.keys() if same_release else (stated.keys() & derived.keys()) - _WORDING
        for key in sorted(keys):
            here = f"{path}.{key}".lstrip(".")
            if key not in stated or key not in derived:
                yield f"{here} is missing" if key in derived else f"{here} does not follow from the inputs"
            else:
                yield from differences(stated[key], derived[key], same_release, here)
    elif isinstance(stated, list) and isinstance(derived, list) and len(stated) == len(derived):
        for index, (ours, theirs) in enumerate(zip(stated, derived, strict=True)):
            yield from differences(ours, theirs, same_release, f"{path}[{_label(theirs, index)}]")
    elif isinstance(stated, list) and isinstance(derived, list):
        yield f"{path} has {len(stated)} entries; the inputs give {len(derived)}"
    elif not (
        isinstance(stated, int | float) and isinstance(derived, float) and math.isclose(stated, derived, rel_tol=1e-10)
    ):
        yield f"{path} is {_short(stated)}; the inputs give {_short(derived)}"
