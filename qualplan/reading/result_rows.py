"""Reads the counts of each row or entry, and gathers the rows that are lots into their results."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from qualplan.reading.files.nodes import Node
from qualplan.reading.notation.counts import Counts
from qualplan.reading.notation.entries import add_note, in_full, with_cpk_apart
from qualplan.reading.problems import Problems
from qualplan.schema.results import LotEntry
from qualplan.schema.values import fold

OF_A_LOT = {"lot", *LotEntry.model_fields}
_JOINED = ("analysis", "report", "note")  # where the rows of one result each have their own


class Printed(NamedTuple):
    """A result in our own keys, with how its notations were read."""

    node: Node
    readings: Sequence[str] = ()


def _counted(counts: Counts, row: Node, is_a_lot: bool, problems: Problems) -> Printed | None:
    if counts.is_plain(row, is_a_lot):
        return Printed(row)
    with problems.at(row.place):
        node, reading = counts.read(row, is_a_lot)
        return Printed(node, [reading])
    return None


def _listed_lots(entry: Node) -> list[Node]:
    lots = entry.entries["lots"].value if "lots" in entry.entries else None
    return lots if isinstance(lots, list) else []


def _with_length_in_full(lot: Node) -> Node:
    length = lot.entries.get("duration")
    if length is None or not isinstance(length.value, str) or in_full(length.value) == length.value:
        return lot
    return replace(lot, value=lot.entries | {"duration": replace(length, value=in_full(length.value))})


def written_results(entries: Sequence[Node], problems: Problems) -> Iterator[Printed | None]:
    """Of one YAML file. None for an entry whose counts cannot be read."""
    entries = list(map(with_cpk_apart, entries))
    counts = Counts([row for entry in entries for row in (entry, *_listed_lots(entry))], {})
    for entry in entries:
        lots = [_counted(counts, _with_length_in_full(lot), True, problems) for lot in _listed_lots(entry)]
        read = [lot for lot in lots if lot]
        for lot in read:
            if "uncounted_pass" in lot.node.entries:
                problems.error(lot.node.place, "a lot needs a count", "write it like 0/77, or give the result one Pass")
                lots.append(None)
        if read:
            entry = replace(
                entry, value=entry.entries | {"lots": replace(entry.entries["lots"], value=[lot.node for lot in read])}
            )
        whole = _counted(counts, entry, False, problems) if all(lots) else None
        yield whole and Printed(whole.node, [reading for one in (*read, whole) for reading in one.readings])


def _merge(first: Node, row: Node, problems: Problems) -> None:
    for key, node in row.entries.items():
        if key in OF_A_LOT:
            continue
        known = first.entries.setdefault(key, node)
        if key in _JOINED and f"; {node}; " not in f"; {known}; ":
            first.entries[key] = replace(known, value=f"{known}; {node}")
        elif key == "cpk" and all(str(one).replace(".", "", 1).isdigit() for one in (known, node)):
            first.entries[key] = min(known, node, key=lambda cpk: float(str(cpk)))  # the least of its lots
        elif key not in _JOINED and known.value != node.value and str(known) != str(node):
            cause = f"{key} differs from line {first.place.line}, which is of the same result"
            problems.error(node.place, cause, "give each result its own id")


def _check_codes(lots: list[Node], is_from_a_plan: bool, problems: Problems) -> None:
    uncoded = [lot for lot in lots if "code" not in lot.entries]
    lengths = {str(lot.entries.get("duration")) for lot in lots}
    if uncoded and (is_from_a_plan or len(uncoded) < len(lots)) and len(lengths) > 1:
        cause = "this row has no lot code, so it may be another lot or a read point of the same one"
        problems.error(uncoded[0].place, cause, "give each row its code")


def _with_lots(result: Node, lots: list[Node]) -> Node:
    """A date that the rows agree on is the result's, also where only one row gives it."""
    entries = dict(result.entries)
    dates = {str(lot.entries["date"]): lot.entries["date"] for lot in lots if "date" in lot.entries}
    if len(dates) == 1:
        (entries["date"],) = dates.values()
        for lot in lots:
            lot.entries.pop("date", None)
    return replace(result, value=entries | {"lots": Node(lots, result.place)})


def _result_of(row: Node) -> Hashable:
    """Without ids, the coded lots of one test, vehicle, condition and report are one result."""
    if "id" in row.entries:
        return str(row.entries["id"])
    if "code" not in row.entries:
        return row.place
    own = OF_A_LOT | {"analysis", "note", "cpk", "corrective_action", "started"}
    return tuple(sorted((key, str(node)) for key, node in row.entries.items() if key not in own))


def _apart_from_retests(rows: list[Printed]) -> list[list[Printed]]:
    """Lots that were first read after a reject are a result of their own, which may close it."""
    cells = [{key: str(node) for key, node in row.node.entries.items()} for row in rows]
    rejected = [row.get("date") for row in cells if row.get("failures", "0") != "0"]
    if not rejected or None in rejected or "id" in cells[0]:
        return [rows]
    earlier = {fold(row.get("code", "")) for row in cells if row.get("date", "") <= max(map(str, rejected))}
    is_later = [fold(row.get("code", "")) not in earlier for row in cells]
    return [
        some
        for side in (False, True)
        if (some := [row for row, own in zip(rows, is_later, strict=True) if own == side])
    ]


def _as_one(rows: list[Printed], is_from_a_plan: bool, problems: Problems) -> Printed:
    nodes = [row.node for row in rows]
    result = Node({}, nodes[0].place)
    if "id" not in nodes[0].entries and (
        starts := [row.entries.pop("started") for row in nodes if "started" in row.entries]
    ):
        result.entries["started"] = min(starts, key=str)
    for row in nodes:
        _merge(result, row, problems)
    lots = [Node({key: node for key, node in row.entries.items() if key in OF_A_LOT}, row.place) for row in nodes]
    _check_codes(lots, is_from_a_plan, problems)
    return Printed(_with_lots(result, lots), [reading for row in rows for reading in row.readings])


def results_of(
    rows: Sequence[Node], headers: Mapping[str, str], is_from_a_plan: bool, problems: Problems
) -> Iterator[Printed]:
    """A row is a result. Rows that give a lot or its units are lots instead."""
    counts, results = Counts(rows, headers), dict[Hashable, list[Printed]]()
    for row in rows:
        if "lot" in row.entries:
            row.entries["code"] = row.entries.pop("lot")
        if (code := row.entries.get("code")) and str(code) in ('"', "〃", "''", "同上"):
            problems.error(code.place, "a ditto mark is no lot code", "repeat the code")
        if not (read := _counted(counts, row, True, problems)):
            continue
        entries = read.node.entries
        if "code" in entries and str(entries.get("lots")) == "1":
            del entries["lots"]
            entries |= {"units": entries.pop("per_lot")} if "per_lot" in entries else {}
        if "uncounted_pass" in entries:
            if codes := [str(entries.pop(key)) for key in ("code", "date_code") if key in entries]:
                add_note(entries, row, f"Lot {', '.join(codes)}")
            yield read
        elif "lots" in entries and "code" in entries:
            problems.error(entries["code"].place, "one row has a lot code and several lots", "give each lot a row")
        elif "lots" in entries or not entries.keys() & {"code", "units"}:
            yield read
        else:
            results.setdefault(_result_of(read.node), []).append(read)
    for own in results.values():
        yield from (_as_one(some, is_from_a_plan, problems) for some in _apart_from_retests(own))
