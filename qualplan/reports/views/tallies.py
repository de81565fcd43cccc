"""Results summed as lots / units / failures. A lot that is read several times counts once."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qualplan.diagnostics import first_to_last
from qualplan.reports.wording import amount
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.history import LotUsed, ResultUsed
from qualplan.schema.report import Report
from qualplan.schema.values import fold, is_unknown


class Verdict(NamedTuple):
    words: str
    style: str


FAIL = Verdict("Fail", "alarm")
CLOSED = Verdict("Failed; closed by a later pass", "open")
ELSEWHERE = Verdict("Failed; it stands for none of these products", "open")
BEYOND = Verdict("Rejects beyond the requirement", "open")
PASS = Verdict("Pass", "pass")
PASS_THEN_REJECTS = Verdict("Pass; rejects beyond the requirement", "pass")
CITED = Verdict("Report cited", "open")
SUPPLIED = Verdict("Supplied", "pass")
NO_CREDIT = Verdict("No credit", "open")
UNUSED = Verdict("Not relied on", "soft")
OPEN = Verdict("Open", "open")
WAIVED = Verdict("Waived", "open")
FAILURES = (FAIL, CLOSED, ELSEWHERE, BEYOND, PASS_THEN_REJECTS)


def _code(lot: LotUsed) -> str | None:
    return None if lot.code is None or is_unknown(lot.code) else fold(lot.code)


@dataclass(frozen=True, eq=False)
class Tally:
    """Of one vehicle at one condition."""

    results: list[ResultUsed]
    verdict: Verdict = UNUSED

    @property
    def first(self) -> ResultUsed:
        return self.results[0]

    @cached_property
    def _lots(self) -> list[list[LotUsed]]:
        """Each with its read points."""
        lots: dict[Hashable, list[LotUsed]] = {}
        for result in self.results:
            for position, lot in enumerate(result.lots):
                if not lot.control:
                    lots.setdefault(_code(lot) or (result.id, position), []).append(lot)
        return list(lots.values())

    @cached_property
    def length(self) -> str:
        reached = [
            max(lengths, key=lambda length: length.value)
            for points in self._lots
            if (lengths := [point.duration for point in points if point.duration])
        ]
        reached.sort(key=lambda length: length.value)
        return first_to_last(list(map(amount, reached)))

    @property
    def lots(self) -> int:
        return len(self._lots)

    @property
    def units(self) -> int:
        return sum(max(point.units for point in points) for points in self._lots)

    @property
    def failures(self) -> int:
        return sum(result.failures for result in self.results)

    @cached_property
    def figures(self) -> str:
        if self.first.cited:
            return "not seen"
        if not self.first.lots:
            return "document"
        return f"{self.lots} / {self.units} / {self.failures}{self.discounted}"

    @property
    def discounted(self) -> str:
        marks = [result.discounted for result in self.results]
        marks += [point.discounted for points in self._lots for point in points]
        units = sum(mark.units for mark in marks if mark)
        return f" (and {units} discounted)" if units else ""


def _subject(result: ResultUsed) -> Hashable:
    condition = result.condition
    stresses = (condition.settings, condition.instructions, result.level.value if result.level else None)
    return (result.test, result.vehicle, *stresses, result.cited and result.id, *result.as_tested.values())


def _series(results: Iterable[ResultUsed]) -> list[list[ResultUsed]]:
    """Results that share a lot are read points of one trial."""
    by_lot: dict[Hashable, list[ResultUsed]] = {}
    series: dict[int, list[ResultUsed]] = {}
    for result in results:
        joined, subject = [result], _subject(result)
        for code in filter(None, map(_code, result.lots)):
            if (earlier := by_lot.get((subject, code))) and series.pop(id(earlier), None):
                joined = earlier + joined
        series[id(joined)] = joined
        by_lot.update({(subject, _code(lot)): joined for member in joined for lot in member.lots})
    return list(series.values())


class Tallies:
    """The verdict of a row repeats what the record says of its results."""

    def __init__(self, record: Plan | Report) -> None:
        self._credited = {(credit.test, name) for credit in record.credited for name in credit.results}
        self._refused = {(refusal.test, refusal.result) for refusal in record.refused}
        self._failed: dict[str, dict[str, set[Verdict]]] = {}  # by result and test
        for failure in record.failures:
            kinds = {FAIL: failure.open_for, CLOSED: failure.closed_for, BEYOND: failure.beyond_requirement_for}
            for name in failure.results:
                verdict = next((kind for kind in kinds if kinds[kind]), ELSEWHERE)
                self._failed.setdefault(name, {}).setdefault(failure.test, set()).add(verdict)

        by_id: dict[str, list[ResultUsed]] = {}
        self._results: dict[str, dict[str, ResultUsed]] = {test: {} for test in record.tests}
        for result in record.results:
            by_id.setdefault(result.id, []).append(result)
            self._results[result.test][result.id] = result
        borrowed = [(failure.test, name) for failure in record.failures if failure.open_for for name in failure.results]
        for test, name in sorted(self._credited.union(borrowed)):
            self._results[test].setdefault(name, by_id[name][0])
        self.of_test = {test: self._tallies(test) for test in record.tests}
        self.of_result = {
            (test, result.id): tally for test, own in self.of_test.items() for tally in own for result in tally.results
        }

    def _verdict(self, test: str, results: Sequence[ResultUsed]) -> Verdict:
        failed: set[Verdict] = set()
        for by_test in (self._failed.get(result.id, {}) for result in results):
            failed.update(*([by_test[test]] if test in by_test else by_test.values()))
        is_credited = any((test, result.id) in self._credited for result in results)
        if kind := next((kind for kind in FAILURES if kind in failed), None):
            return PASS_THEN_REJECTS if kind is BEYOND and is_credited else kind
        if is_credited:
            return CITED if results[0].cited else PASS if results[0].lots else SUPPLIED
        return NO_CREDIT if any((test, result.id) in self._refused for result in results) else UNUSED

    def _tallies(self, test: str) -> list[Tally]:
        """Trials that are alike are summed, where codes show their lots to be different ones."""
        alike: dict[tuple[Verdict, Hashable], list[ResultUsed]] = {}
        for trial in _series(self._results[test].values()):
            has_codes = all(result.lots and all(map(_code, result.lots)) for result in trial)
            key = (_subject(trial[0]), Tally(trial).length) if has_codes else trial[0].id
            alike.setdefault((self._verdict(test, trial), key), []).extend(trial)
        tallies = [Tally(results, verdict) for (verdict, _), results in alike.items()]
        return [tally for tally in tallies if not (tally.first.cited and tally.verdict is UNUSED)]
