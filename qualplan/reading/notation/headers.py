"""What the columns of a lab's own table of results are."""

import re
from collections.abc import Collection, Mapping

from qualplan.reading.notation.counts import roles_in
from qualplan.reading.tables.headers import name_and_unit
from qualplan.schema.vocabulary import bare, meanings, vocabulary

# A table that names all of these as we do needs no more than its sizes and stresses read by their usual headers.
OWN_TERMS = {"id", "test", "vehicle", "failures"}
_BESIDE_OWN_TERMS = {"lots", "lot", "per_lot", "units", "duration", "hours", "cycles", "condition", "cpk"}
_GIVEN_BY = {
    "lot": {"code", "lots"},
    "lots": {"lot", "code"},
    "units": {"per_lot"},
    "per_lot": {"units"},
    "hours": {"duration"},
    "cycles": {"duration"},
    "condition": {"temperature", "junction_temperature", "low", "swing", "voltage", "current"},
    "cpk": {"level"},
}


def usual_key(header: str) -> str | None:
    if len(header) > 200:
        return None
    return "result" if roles_in(header) else meanings("headers").get(bare(name_and_unit(header)[0]))


def is_usual(header: str) -> bool:
    return usual_key(header) is not None


def usual_columns(headers: Collection[str], given: Collection[str]) -> dict[str, str]:
    """By header, the key that it gives. `headers` are those not yet read, and `given` the keys that are."""
    is_own = OWN_TERMS.issubset(given)
    free = {header: bare(name_and_unit(header)[0]) for header in headers}
    columns = {}
    for key, words in vocabulary()["headers"].items():
        is_given = key in given or (is_own and not _GIVEN_BY.get(key, set()).isdisjoint(given))
        if is_given or (is_own and key not in _BESIDE_OWN_TERMS):
            continue
        matches = [header for word in map(bare, words) for header, own in free.items() if own == word]
        if key == "result":
            slashed = [header for header in free if roles_in(header)]
            matches = sorted(slashed, key=lambda header: set(roles_in(header)) == {"passed", "failed"}) + matches
            matches.sort(key=lambda header: free[header] in ("passfail", "pf"))
        elif key != "verdict":
            matches = [header for header in matches if not roles_in(header)]
        if matches:
            columns[matches[0]] = "per_lot" if key == "units" and re.search(r"(?i)per lot", matches[0]) else key
            del free[matches[0]]
    return columns


def vehicle_columns(headers: Collection[str], parts: Collection[str]) -> Mapping[str, str]:
    """A maker's report has a column of results for each device, headed like "Qual Device: AMP14"."""
    named = {header: re.split(r"[:\n]", header)[-1].strip() for header in headers}
    return {header: name for header, name in named.items() if name in parts}
