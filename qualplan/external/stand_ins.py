"""Stand-ins for confidential numbers: other numbers, on which every rule comes out the same."""

from collections.abc import Callable, Iterator, Sequence

from qualplan.diagnostics import Place
from qualplan.grouping.similarity import Clause
from qualplan.schema.parts import Part

Threshold = Callable[[float], bool]

_STEPS_IN_A_DECADE = 1200
_DECADES = range(-6, 13)


def _candidates(start: float) -> Iterator[float]:
    """A fixed ladder, so that a stand-in says nothing of the value but how it compares."""
    for decade in _DECADES:
        for step in range(_STEPS_IN_A_DECADE if 10.0 ** (decade + 1) > start else 0):
            if (candidate := float(f"{10 ** (decade + (step + 0.5) / _STEPS_IN_A_DECADE):.6g}")) > start:
                yield candidate


def _holds(clause: Clause, vehicle: float, product: float) -> bool:
    return clause.holds(*(Part("", {clause.attribute: value}, Place("")) for value in (vehicle, product)))


def _in_turn(
    values: Sequence[float], clauses: Sequence[Clause], thresholds: Sequence[Threshold], start: float, spacing: float
) -> dict[float, float] | None:
    chosen: dict[float, float] = {}

    def agrees(value: float, candidate: float) -> bool:
        return all(passes(value) == passes(candidate) for passes in thresholds) and all(
            (_holds(clause, value, other), _holds(clause, other, value))
            == (_holds(clause, candidate, its), _holds(clause, its, candidate))
            for clause in clauses
            for other, its in chosen.items()
        )

    for value in values:
        fitting = (one for one in _candidates(start) if one not in values and agrees(value, one))
        if (candidate := next(fitting, None)) is None:
            return None
        chosen[value] = candidate
        start = candidate * spacing
    return chosen


def stand_ins(
    values: set[float], clauses: Sequence[Clause], thresholds: Sequence[Threshold]
) -> dict[float, float] | None:
    """In the same order as the values. None where no others would do, as when a rule names the value itself."""
    windows = [clause for clause in clauses if clause.kind == "within"]
    attempts = ((start, spacing) for start in (1.0, 0.0) for spacing in (1.0, 1.01, 1.03, 1.1))
    return next(filter(None, (_in_turn(sorted(values), windows, thresholds, *attempt) for attempt in attempts)), None)
