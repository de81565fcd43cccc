"""Lots, units and failures in the forms 3/231/0, 0/77, 3 x 77 and Pass, turned into the keys of a result."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from qualplan.diagnostics import BadValue, InputError, Place, counted
from qualplan.reading.files.nodes import Node
from qualplan.schema.fields import parse_count
from qualplan.schema.vocabulary import bare, meanings, words_in
from qualplan.units.numbers import normalise

KEYS = ("result", "verdict", "failures", "passed", "units", "per_lot", "lots")

_COUNT = r"(?:\d{1,3}(?:[,.]\d{3})+(?!\s*/\s*\d+\s*,)|\d{1,12})(?!\d)"
_SLASHED = re.compile(rf"{_COUNT}(?:\s*/\s*{_COUNT})+")
_TIMES = re.compile(rf"({_COUNT})\s*(?:lots?\s*)?[x×*]\s*({_COUNT})\s*(lots?|units|pcs)?", re.IGNORECASE)
_EACH_LOT = re.compile(r"0\s*/\s*(\d{1,9})\s*[x×*]\s*(\d{1,2})(?:\s*lots)?", re.IGNORECASE)
_PER_LOT = re.compile(r"(?:/|\bper\b)\s*lot\b", re.IGNORECASE)
_MOST_LOTS = 10_000
_SAY_SO = "say so in the header, as in 'Fails/SS' or 'Lots/Total/Fails', or give failures and units apart"

Roles = tuple[str, ...]


def roles_in(header: str) -> Roles:
    """What the figures under a header are, where it says so.

    >>> roles_in("Result (Rej / SS)"), roles_in("Lots / SS per lot / Fails"), roles_in("Hours/Cycles")
    (('failed', 'tested'), ('lots', 'per_lot', 'failed'), ())
    """
    slashed = next(
        (piece for piece in re.split(r"[()\[\]:]", re.sub(r"(?i)\bs/s\b", "ss", header)) if "/" in piece), ""
    )
    roles = []
    for piece in _PER_LOT.sub(" each", slashed).split("/"):
        words = words_in(piece)
        own = {meanings("roles").get(word) for word in words}
        role = next((role for role in ("failed", "passed", "lots", "tested") if role in own), "")
        roles.append("per_lot" if role == "tested" and "each" in words else role)
    is_whole = all(roles) and len(set(roles)) == len(roles) > 1 and {"failed", "passed"} & set(roles)
    return tuple(roles) if is_whole else ()


def _figures(text: str) -> list[tuple[int, ...]]:
    matches = _SLASHED.findall(normalise(text)) if "/" in text else []
    return [tuple(int(re.sub("[,.]", "", figure)) for figure in match.split("/")) for match in matches]


def holds_counts(cell: str) -> bool:
    """Whether it could be a result that has failed: 2/77, 3/231/1, Fail."""
    if meanings("verdicts").get(bare(cell[:40])) == "fail" and len(bare(cell[:40])) > 1:
        return True
    match = re.fullmatch(
        r"(?:[^\W\d]+\W{1,3})?(\d{1,6})\s*/\s*(\d{1,6})(?:\s*/\s*(\d{1,3}))?\W{0,2}[^\W\d]*", cell[:60]
    )
    is_a_date = match and match[3] and int(match[2]) <= 31 and int(match[3]) > int(match[2]) // 2
    return bool(match and not is_a_date and match[1] != match[2])


@dataclass
class _Stated:
    """What one row says, over all its cells."""

    counts: dict[str, int] = field(default_factory=dict)  # lots, per_lot, units in all, failures
    each: list[tuple[int, int]] = field(default_factory=list)  # failed and tested, lot by lot
    verdict: str | None = None
    is_total: bool = False  # its units are said to be those of all the lots

    def add(self, **counts: int) -> None:
        for key, count in counts.items():
            if self.counts.setdefault(key, count) != count:
                what = {"per_lot": "units in a lot"}.get(key, key)
                raise BadValue(f"it gives both {self.counts[key]} and {count} {what}", "make them agree")


class Counts:
    """For the rows of one file, which may settle what one row alone leaves open. `headers` are by key."""

    def __init__(self, rows: Sequence[Node], headers: Mapping[str, str]) -> None:
        self.rows = rows
        self.headers = headers

    @cached_property
    def _in_the_file(self) -> set[tuple[int, ...]]:
        cells = (row.entries[key].value for row in self.rows for key in KEYS if key in row.entries)
        return {figures for cell in cells if isinstance(cell, str) for figures in _figures(cell)}

    def _order_of_pair(self, pair: tuple[int, ...], text: str) -> Roles:
        others = [other for other in self._in_the_file if len(other) == 2 and other != pair]
        few_first = [other for other in (pair, *others) if 2 * other[0] <= other[1]]
        many_first = [other for other in (pair, *others) if other[0] > other[1]]
        if few_first and not many_first and (pair in few_first or any(other[0] == 0 for other in few_first)):
            is_mostly_whole = sum(first == second for first, second in others) > len(few_first)
            if not is_mostly_whole:
                return ("failed", "tested")
        if pair in many_first and len(many_first) > 1 and all(first >= second for first, second in others):
            return ("tested", "failed")
        if pair == (0, pair[1]) and many_first and not any(first == second for first, second in others):
            raise BadValue(f"'{text}' has its figures in another order than other rows", _SAY_SO)
        raise BadValue(f"'{text}' can be read in more than one way, and nothing says which figure failed", _SAY_SO)

    def _roles(self, key: str, figures: tuple[int, ...], text: str) -> Roles:
        if roles := roles_in(self.headers.get(key, "")):
            if len(roles) != len(figures):
                raise BadValue(f"'{text}' has {len(figures)} figures, and its header {len(roles)}", "make them agree")
            return roles
        if len(figures) == 2:
            return self._order_of_pair(figures, text)
        if len(figures) > 3 or not 0 < figures[0] <= figures[1]:
            raise BadValue(f"'{text}' is not lots/total/failed", _SAY_SO)
        return ("lots", "tested", "failed")

    def _is_total(self, key: str, figures: tuple[int, ...] = ()) -> bool:
        if "total" in words_in(self.headers.get(key, "total" if key == "units" else "")):
            return True
        triples = (other for other in self._in_the_file if len(other) == len(figures) == 3)
        return any(lots > 1 and units % lots == 0 for lots, units, _ in triples)

    def _add_slashed(self, stated: _Stated, key: str, text: str) -> None:
        listed = _figures(text)
        for figures in listed:
            named = dict(zip(self._roles(key, figures, text), figures, strict=True))
            size = named.get("per_lot", named.get("tested", named.get("passed", 0) + named.get("failed", 0)))
            failed = named.get("failed", size - named.get("passed", 0))
            if named.keys() == {"passed", "failed"} and not named["passed"]:
                raise BadValue(f"'{text}' may be failed/tested, or none passed and {failed} failed", _SAY_SO)
            if failed < 0 or (len(listed) > 1 and len(figures) > 2):
                raise BadValue(f"'{text}' does not add up", _SAY_SO)
            if len(listed) > 1:
                stated.each.append((failed, size))
                continue
            is_per_lot = "per_lot" in named or (key == "per_lot" and len(figures) == 2)
            stated.add(failures=failed, **{"per_lot" if is_per_lot else "units": size})
            stated.add(**{role: count for role, count in named.items() if role == "lots"})
            stated.is_total |= self._is_total(key, figures)

    def _add_cell(self, stated: _Stated, key: str, text: str) -> None:
        if re.fullmatch(r"\d{4}-\d\d-\d\d.*", text):
            raise BadValue(
                f"'{text}' is a date: Excel makes one of 1/77", "format the column as text, and type it again"
            )
        plain = normalise(text)
        if each := _EACH_LOT.fullmatch(plain):
            stated.add(lots=int(each[2]), per_lot=int(each[1]), failures=0)
            return
        words = _SLASHED.sub("", plain)
        if times := _TIMES.fullmatch(plain):
            first, second = (int(re.sub("[,.]", "", figure)) for figure in times.group(1, 2))
            lots_last = (times[3] or "").lower().startswith("lot") or (first > second and "lot" not in plain.lower())
            stated.add(lots=second if lots_last else first, per_lot=first if lots_last else second)
        elif verdict := meanings("verdicts").get(bare(words)):
            stated.verdict = "fail" if stated.verdict == "fail" else verdict
            self._add_slashed(stated, key, text)
        elif words != plain and not bare(words):
            self._add_slashed(stated, key, text)
        elif key in ("result", "verdict"):
            raise BadValue(f"'{text}' is no result", "write it like 0/77, 3/231/0 or Pass, or head the column Failures")
        else:
            stated.add(**{key: parse_count(text, 0 if key in ("failures", "passed") else 1)})
            stated.is_total |= key == "units" and self._is_total(key)

    def _sizes(self, stated: _Stated, lots: int) -> list[int]:
        units, per_lot = stated.counts.get("units"), stated.counts.get("per_lot")
        if not 0 < lots <= _MOST_LOTS:
            raise BadValue(f"{lots:,} is no number of lots", "check it")
        if per_lot is not None:
            # Beside 3 lots of 77, 0/77 may be said of each lot.
            of_each = units == per_lot and not stated.counts.get("failures") and not stated.is_total
            if units not in (None, lots * per_lot) and not of_each:
                raise BadValue(f"{counted(lots, 'lot')} of {per_lot} are not {units} units", "make them agree")
            return [per_lot] * lots
        if units is None:
            return []
        if units % lots and not stated.is_total:
            raise BadValue(
                f"it is not clear whether {units} units are in each of the {lots} lots, or in all",
                f"write {lots} x {units}, or put 'per lot' or 'total' in the header",
            )
        return [units // lots + (position < units % lots) for position in range(lots)]

    def _entries(self, stated: _Stated, row: Node, is_a_lot: bool) -> Iterator[tuple[str, object]]:
        listed = row.entries["lots"].value if "lots" in row.entries else None
        lots = len(listed) if isinstance(listed, list) else stated.counts.get("lots")
        if stated.each:
            if stated.counts.get("lots") not in (None, len(stated.each)):
                raise BadValue(
                    f"it has {len(stated.each)} counts for {stated.counts['lots']} lots", "give one for each"
                )
            if "lots" not in stated.counts:
                raise BadValue(
                    "several counts may be lots, or read points", "give the number of lots, or a row to each"
                )
            stated.add(failures=sum(failed for failed, _ in stated.each))
            yield "lots", [{"units": tested, "failures": failed} for failed, tested in stated.each]
            return
        sizes, failures = self._sizes(stated, 1 if lots is None else lots), stated.counts.get("failures")
        if (passed := stated.counts.get("passed")) is not None:
            if passed > sum(sizes):
                raise BadValue(
                    f"{passed} passed of {sum(sizes)} tested", "give the units tested, of which these passed"
                )
            stated.add(failures=(failures := sum(sizes) - passed))
        if stated.verdict == "fail" and not failures:
            raise BadValue("it is said to have failed, and no failure is counted", "give their number, as in 1/77")
        if stated.verdict and failures is None:
            known = {"lots": 1 if is_a_lot and "code" in row.entries else lots, "units": sum(sizes)}
            yield "uncounted_pass", {key: count for key, count in known.items() if count}
            return
        yield "failures", failures
        if is_a_lot and lots is None and "per_lot" not in stated.counts:
            yield "units", sum(sizes) or None
        elif isinstance(listed, list) and "units" in stated.counts and any("units" in lot.entries for lot in listed):
            raise BadValue("the units are given both for the lots and in all", "keep those of the lots")
        elif len(set(sizes)) > 1 and not isinstance(listed, list):
            yield "lots", [{"units": size} for size in sizes]
        else:
            yield "per_lot", min(sizes, default=None)
            yield (
                "lots",
                row.entries["lots"] if isinstance(listed, list) else lots or (None if is_a_lot or not sizes else 1),
            )

    def is_plain(self, row: Node, is_a_lot: bool) -> bool:
        entries = row.entries
        if entries.keys() & {"result", "verdict", "passed"} or (
            "units" in entries and ("lots" in entries or not is_a_lot)
        ):
            return False
        cells = (entries[key].value for key in KEYS if key in entries)
        return not any(isinstance(cell, str) and not cell.isdigit() and _is_notation(cell) for cell in cells)

    def read(self, row: Node, is_a_lot: bool) -> tuple[Node, str]:
        """The row in our own keys, and how it was read. With `is_a_lot`, a row without `lots` is one lot."""
        stated, cells = _Stated(), {key: row.entries[key] for key in KEYS if key in row.entries}
        texts = {key: cell.value for key, cell in cells.items() if isinstance(cell.value, str)}
        for key, text in texts.items():
            try:
                self._add_cell(stated, key, text)
            except BadValue as error:
                raise InputError(error.at(cells[key].place, self.headers.get(key, key))) from None
        place = next(iter(cells.values())).place
        try:
            own = {key: _node(value, place) for key, value in self._entries(stated, row, is_a_lot) if value is not None}
        except BadValue as error:
            raise InputError(error.at(place)) from None
        others = {key: node for key, node in row.entries.items() if key not in KEYS}
        written = ", ".join(
            f"{self.headers.get(key, key)} {text}" if text.isdigit() else f"'{text}'" for key, text in texts.items()
        )
        return Node(others | own, row.place, row.key_place), f"{written} as {_in_words(own)}"


def _is_notation(text: str) -> bool:
    return bool(re.search(r"[/／x×*]|^\d{4}-\d\d-", text, re.IGNORECASE)) or bare(text) in meanings("verdicts")


def _node(value: object, place: Place) -> Node:
    if isinstance(value, Node):
        return value
    if isinstance(value, dict):
        return Node({key: _node(one, place) for key, one in value.items()}, place)
    return Node([_node(one, place) for one in value] if isinstance(value, list) else str(value), place)


def _in_words(own: Mapping[str, Node]) -> str:
    if "uncounted_pass" in own:
        return "a pass without a count, which earns credit only as a cited report does"
    lots = own["lots"].value if "lots" in own else "1"
    listed = lots if isinstance(lots, list) else []

    def by_lot(key: str) -> str:
        return " + ".join(str(lot.entries[key]) for lot in listed if key in lot.entries)

    size, failed = by_lot("units") or own.get("per_lot") or own.get("units"), own.get("failures") or by_lot("failures")
    count = counted(len(listed) or int(str(lots)), "lot")
    return (f"{count} of {size} units" if size else count) + (f", {failed} failed" if failed else "")
