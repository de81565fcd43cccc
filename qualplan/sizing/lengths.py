"""From the required length and the standard figure to the length that is planned."""

import math
from dataclasses import dataclass

from qualplan.schema.conditions import Condition
from qualplan.schema.project import Project
from qualplan.units import show_length

_SLACK = 1 - 1e-9  # 1000.0000000001 h is 1000 h, not the next readout


def reaches(length: float, needed: float) -> bool:
    return length >= needed * _SLACK


def _stated(*lengths: float | None) -> list[float]:
    return [length for length in lengths if length is not None]


@dataclass(frozen=True)
class Lengths:
    """What one condition of a test allows."""

    policy: str
    unit: str
    standard: float | None
    least: float | None
    greatest: float | None
    readouts: tuple[float, ...]
    standard_is_minimum: bool = False

    def asked(self, required: float | None, assessed: bool) -> float | None:
        """The unrounded length that the policy asks. No mission never means zero."""
        by_policy = {"mission": [required], "standard": [self.standard], "longer": [required, self.standard]}
        chosen = _stated(*by_policy[self.policy]) or _stated(required, self.standard)
        floors = (
            _stated(self.least) if assessed and not self.standard_is_minimum else _stated(self.least, self.standard)
        )
        return max(chosen + floors, default=None)

    def rounded(self, asked: float) -> float:
        readout = next((readout for readout in self.readouts if reaches(readout, asked)), None)
        if asked < 1 and asked in (self.standard, self.least):
            return asked  # a dip of 10 s is not run for an hour
        return readout or float(math.ceil(asked * _SLACK))

    def in_words(self, required: float | None, assessed: bool) -> str:
        asked = self.asked(required, assessed)
        if asked is None:
            return "a fixed test with no length"
        origins = {self.least: "the least length", self.standard: "the standard figure", required: "the mission"}
        words = f"{origins[asked]}, {show_length(asked, self.unit, 5)}"
        if (duration := self.rounded(asked)) == asked:
            return words
        return f"{words}, rounded up to {'the next read point' if duration in self.readouts else 'a whole number'}"


def lengths_of(project: Project, name: str, condition: Condition) -> Lengths:
    """A condition's own readouts and least length replace the test's; the tighter greatest length holds."""
    test = project.tests[name]
    readouts = (test.readouts if condition.readouts is None else condition.readouts) or ()
    least = condition.min_duration or test.min_duration
    greatest = [limit for limit in (condition.max_duration, test.max_duration) if limit]
    units = [length.unit for length in (condition.standard, least, *greatest, *readouts) if length]
    units += ["cycles" if project.mechanisms[key].acts == "cycles" else "h" for key in test.mechanisms]
    return Lengths(
        policy=project.policy.duration,
        unit=units[0] if units else "h",
        standard=condition.standard.value if condition.standard else None,
        least=least.value if least else None,
        greatest=min((limit.value for limit in greatest), default=None),
        readouts=tuple(sorted({readout.value for readout in readouts})),
        standard_is_minimum=project.standard_is_minimum(name),
    )
