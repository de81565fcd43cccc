"""The length that the policy asks of one result, at the condition that it was really run at."""

from dataclasses import dataclass, replace

from qualplan.diagnostics import InputError
from qualplan.schema.project import Part, Result
from qualplan.schema.stress_tests import Condition
from qualplan.sizing.sizer import Need, Sizer
from qualplan.sizing.stresses import level_for

_ROOM = 25  # °C; a fixed test is harsher the further it is from here
_SETTINGS = (
    "temperature",
    "junction_temperature",
    "humidity",
    "powered",
    "power",
    "duty",
    "stresses",
    "frequency",
    "dwell",
)


@dataclass(frozen=True)
class Asked:
    length: float | None
    need: Need


def _same_stresses(first: Condition, second: Condition) -> bool:
    same_cycle = (first.span, first.extremes) == (second.span, second.extremes)
    return same_cycle and all(getattr(first, key) == getattr(second, key) for key in _SETTINGS)


class Conversion:
    def __init__(self, sizer: Sizer, result: Result) -> None:
        self.listed, self.result, self.vehicle = sizer, result, result.vehicle
        conditions, actual = sizer.test.conditions, result.condition
        equal = [index for index, condition in enumerate(conditions) if _same_stresses(condition, actual)]
        # Among conditions with the same stresses the name decides; ESD conditions have nothing else.
        named = [index for index in equal if conditions[index].name == actual.name]
        self.equal = (
            equal if actual.model_fields_set & {*_SETTINGS, "low", "swing"} - {"stresses"} or actual.stresses else named
        )
        bare = actual.model_copy(
            update=dict.fromkeys(("standard", "applies_to", "min_duration", "max_duration", "readouts"))
        )
        test = sizer.test.model_copy(update={"conditions": (*conditions, bare)})
        self.sizer = sizer if self.equal else Sizer(replace(sizer.project, tests={sizer.name: test}), sizer.name)

    @property
    def condition(self) -> int:
        """The index, in `sizer`, of the condition as it was run."""
        return self.equal[0] if self.equal else len(self.listed.lengths)

    def asked(self, member: Part) -> Asked | str:
        """Or why the condition is of no use to the member. A limit on new runs is no limit on a finished one."""
        if self.equal:
            needs = [self.listed.need(index, self.vehicle, member) for index in self.equal]
            if usable := [need for need in needs if need.too_long or not need.obstacle]:
                least = min(usable, key=lambda need: need.asked or 0)
                return Asked(least.asked, least)
            return f"its condition is of no use here: {needs[0].obstacle and needs[0].obstacle.reason}"
        try:
            return self._converted(member)
        except InputError as error:
            return f"its stresses cannot be converted: {error.diagnostics[0].cause.partition(': ')[2]}"

    def _shortfall(self, index: int, member: Part, modelled: set[str]) -> str | None:
        """A stress that no mechanism converts must be at least that of the listed condition."""
        listed, actual = self.sizer.test.conditions[index], self.result.condition
        if listed.powered and not actual.powered:
            return "it was not powered"
        if actual.duty < listed.duty and "duty" not in modelled:
            return f"its duty is less than that of {listed.name}"
        exposures = [self.sizer.exposure(one, self.vehicle) for one in (index, self.condition)]
        theirs, ours = (dict(exposure.die) for exposure in exposures)
        for levels, condition, exposure in zip((theirs, ours), (listed, actual), exposures, strict=True):
            levels |= {} if condition.humidity is None else {"humidity": condition.humidity}
            if "humidity" in exposure.moist and "humidity" not in modelled:
                levels["humidity at the die"] = exposure.moist["humidity"]
            for name, level in condition.stresses.items():
                found = level_for(level, self.vehicle, self.sizer.project.attributes)
                levels |= {name: abs(found.value)} if found else {}
        for name in sorted(theirs.keys() - modelled):
            colder = name == "low" or (name == "temperature" and theirs[name] < _ROOM)
            if name not in ours:
                return f"it does not state the {name}"
            if name != "frequency" and (
                ours[name] > theirs[name] + 1e-9 if colder else ours[name] < theirs[name] - 1e-9
            ):
                return f"its {name} is milder than that of {listed.name}"
        return None if theirs or listed.name == actual.name else f"it is not the condition {listed.name}"

    def _converted(self, member: Part) -> Asked | str:
        sizer, need = self.sizer, self.sizer.need(self.condition, self.vehicle, member)
        if need.obstacle and not need.too_long and not need.not_assessed:
            return f"its condition is of no use here: {need.obstacle.reason}"
        converts = bool(need.demands) and not need.not_assessed
        modelled = {
            name for mechanism in sizer.mechanisms.values() for term in mechanism.acceleration for name in term.reads
        }
        modelled |= {"duty"} if any(one.acts == "powered" for one in sizer.mechanisms.values()) else set()
        modelled = (modelled | ({"low", "high"} if "swing" in modelled else set())) if converts else set()
        ours = {(demand.application, demand.mechanism): demand.equivalent / demand.duty for demand in need.demands}
        ratios, reasons = [], []
        for index in range(self.condition):
            other = sizer.need(index, self.vehicle, member)
            if other.obstacle and not other.too_long:
                continue
            if reason := self._shortfall(index, member, modelled):
                reasons.append(reason)
                continue
            each = [ours.get((one.application, one.mechanism), 0) * one.duty / one.equivalent for one in other.demands]
            ratios.append((max(each) if converts and each else 1.0, index))
        if not ratios:
            return reasons[0] if reasons else "no condition of the test serves the product"
        # The standard figure is converted from the harshest listed condition that was reached, else from the mildest.
        reached = [pair for pair in ratios if pair[0] <= 1 + 1e-9]
        ratio, index = max(reached, key=lambda pair: (pair[0], -pair[1])) if reached else min(ratios)
        lengths = sizer.lengths[index]
        standard = lengths.standard and lengths.standard * ratio
        return Asked(replace(lengths, standard=standard).asked(need.required, not need.not_assessed), need)
