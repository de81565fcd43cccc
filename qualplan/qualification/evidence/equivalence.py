"""The length that is asked of a finished test, at the condition that it was really run at."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple

from qualplan.diagnostics import InputError
from qualplan.qualification.evidence.elements import Pair, name_shortfall, stress_shortfall
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.conditions import Condition
from qualplan.schema.parts import Part
from qualplan.schema.results import Result
from qualplan.sizing.acceleration import CannotAssess, Comparison
from qualplan.sizing.damage import against_test, corners
from qualplan.sizing.exposure import in_test
from qualplan.sizing.ratings import HEAT_ATTRIBUTES, extremes_not_spanned, hottest_in_test, rating_of
from qualplan.sizing.sizer import Need, Sizer
from qualplan.sizing.vehicles import unknown_stress


class AsRun(NamedTuple):
    """A sizer that has the condition as it was run, and where."""

    sizer: Sizer
    condition: int


@dataclass(frozen=True)
class Asked:
    length: float | None
    need: Need  # of the mission, at the condition as run
    listed: Condition  # the one that it equals, or converts to
    unconverted: float | None = None  # what its own condition asks, where that is listed and serves
    ratio: float = 1.0  # above 1 where the listed condition is the harsher


class _Conversion(NamedTuple):
    ratio: float = 1.0  # the length at the actual condition, for one unit of length at the listed one
    stresses: frozenset[str] = frozenset()  # those that it accounts for


class Overheated(NamedTuple):
    temperature: float
    rating: float | None


class Equivalence:
    """For one test."""

    def __init__(self, sizer: Sizer) -> None:
        self.sizer = sizer
        self.listed = sizer.test.conditions
        self._as_run: dict[Hashable, AsRun] = {}
        for index, condition in enumerate(self.listed):
            self._as_run.setdefault(condition.settings, AsRun(sizer, index))
        self._asked: dict[Hashable, list[Asked] | Reason] = {}
        self._kinds: dict[Hashable, int] = {}
        self._kind_of: dict[Result, int] = {}

    def as_run(self, condition: Condition) -> AsRun:
        settings = condition.settings
        if settings not in self._as_run:
            # A stress that no listed condition has earns no credit, and must not spoil the rest.
            known = {name for listed in self.listed for name in listed.stresses}
            read = {
                name for rule in self.sizer.mechanisms.values() for term in rule.acceleration for name in term.reads
            }
            stresses = {name: level for name, level in condition.stresses.items() if name in known or name not in read}
            no_limits = dict.fromkeys(("standard", "applies_to", "min_duration", "max_duration", "readouts"))
            # What holds no model at some humidity, as an autoclave does, holds none at a higher one.
            unmodelled = [listed.humidity for listed in self.listed if not listed.modelled and listed.humidity]
            modelled = not any((condition.humidity or 0) >= humidity for humidity in unmodelled)
            own = {"stresses": stresses, "modelled": modelled, "results_only": False}
            bare = condition.model_copy(update=no_limits | own)
            test = self.sizer.test.model_copy(update={"conditions": (*self.listed, bare)})
            self._as_run[settings] = AsRun(Sizer.of(self.sizer.project, self.sizer.name, test), len(self.listed))
        return self._as_run[settings]

    def overheated(self, result: Result) -> Overheated | None:
        """Where the die was hotter than at every listed condition, and not within a known rating."""
        sizer, index = self.as_run(result.condition)
        if sizer is self.sizer or sizer.test.on_structures:
            return None
        temperatures = [
            hottest_in_test(condition, sizer.exposure(position, result.vehicle))
            for position, condition in enumerate(sizer.test.conditions)
        ]
        hottest = temperatures.pop(index)
        if hottest is None or any(listed is not None and hottest <= listed for listed in temperatures):
            return None
        rating = rating_of(result.vehicle, result.condition.powered)
        if rating is None:
            rating = rating_of(sizer.project.part.get(result.vehicle.id, result.vehicle), result.condition.powered)
        return Overheated(hottest, rating) if rating is None or hottest > rating else None

    def _kind(self, result: Result) -> int:
        """Equal for results that differ in nothing that `asked` reads."""
        if result not in self._kind_of:
            condition = result.condition
            names = [*HEAT_ATTRIBUTES, *self.as_run(condition).sizer.as_vehicle.attributes]
            names += [name for other in (condition, *self.listed) for name in other.attributes]
            key = (result.settings, condition.name, result.as_listed and condition.description)
            values = tuple(map(result.vehicle.values.get, names))
            self._kind_of[result] = self._kinds.setdefault((key, result.as_listed, values), len(self._kinds))
        return self._kind_of[result]

    def asked(self, result: Result, product: Part) -> list[Asked] | Reason:
        """The shortest first; there are several only where conditions differ in their sample. Or why there is none."""
        own_since_changed = result.vehicle.id == product.id and result.vehicle is not product
        member = product if own_since_changed else self.sizer.as_member(product)
        if result.condition.attributes and not result.as_listed:
            member = product  # its own stresses may read attributes that the listed ones do not
        key = (self._kind(result), member, own_since_changed)
        if key not in self._asked:
            self._asked[key] = self.asked_at(result.condition, result.as_listed, result.vehicle, product)
        return self._asked[key]

    def asked_at(self, actual: Condition, as_listed: bool, tested: Part, product: Part) -> list[Asked] | Reason:
        options: list[Asked] = []
        refusals: list[Reason] = []
        nearest_first = sorted(
            range(len(self.listed)),
            key=lambda index: (self.listed[index].name != actual.name, self.listed[index].settings != actual.settings),
        )
        for index in nearest_first:
            try:
                option = self._by_condition(index, actual, as_listed, tested, product)
            except InputError as error:
                option = because("not-convertible", why=error.diagnostics[0].cause)
            if isinstance(option, Asked):
                options.append(option)
            else:
                refusals.append(option)
        if not options:
            return min(refusals, key=lambda reason: reason.code == "condition-unsuited")
        if self.sizer.lengths[0].standard_is_minimum:
            # A harsher condition with a shorter length must not undercut the minimum of a milder one.
            nearest = min((option.ratio for option in options if option.ratio >= 1), default=1.0)
            options = [option for option in options if option.ratio <= nearest]
        equal = [option.length for option in options if option.listed.settings == actual.settings and option.length]
        by_sample: dict[int, Asked] = {}
        for option in sorted(options, key=lambda option: option.length or 0):
            by_sample.setdefault(option.need.per_lot, replace(option, unconverted=min(equal, default=None)))
        return list(by_sample.values())

    def _only_stands_in(self, listed: Condition) -> bool:
        """A condition with no stress, where the others say what a result that states one must meet."""
        is_general = bool(self.sizer.scale or listed.results_only) and not listed.states_a_stress
        return is_general and any(other.states_a_stress for other in self.listed)

    def _by_condition(
        self, index: int, actual: Condition, as_listed: bool, tested: Part, product: Part
    ) -> Asked | Reason:
        listed, (sizer, run_at) = self.listed[index], self.as_run(actual)
        if actual.states_a_stress and self._only_stands_in(listed):
            return because("condition-unsuited", why=f"{listed.name} is for results that state no stress")
        if listed.results_only and actual.name != listed.name:
            return because("other-condition", condition=listed.name)
        # A temperature that is taken from the part must be the product's, whatever the vehicle's own rating.
        listed_need = self.sizer.need(index, product if listed.derived else tested, product)
        if listed_need.obstacle and not listed_need.too_long:  # a limit on new runs is none on a finished one
            return because("condition-unsuited", why=listed_need.obstacle.reason)
        if refusal := name_shortfall(listed, actual, as_listed and not self.sizer.scale, self.listed):
            return refusal
        if listed.results_only:
            return Asked(None, listed_need, listed)
        if unknown := unknown_stress(actual, tested):
            return because("not-convertible", why=unknown.reason)

        # A part that has changed since must have been stressed as hard as the condition would stress it today.
        reference = product if tested.id == product.id else tested
        pair = Pair(
            sizer.project,
            listed.on(product),
            actual.on(tested),
            in_test(listed.on(product), sizer.exposure(index, reference).path, reference, sizer.test.on_structures),
            sizer.exposure(run_at, tested),
            reference,
            tested,
        )
        converts = listed.modelled and sizer.test.conditions[run_at].modelled and not pair.is_identical
        conversion = self._conversion(pair, product) if converts else _Conversion()
        if not pair.is_identical and (refusal := stress_shortfall(pair, conversion.stresses)):
            return refusal

        need = sizer.need(run_at, tested, product, listed_need.per_lot)
        lengths = sizer.lengths[index]
        must_span = lengths.unit == "cycles" and sizer.mechanisms and not sizer.test.extrapolate
        if must_span and (obstacle := extremes_not_spanned(sizer.project, pair.actual_exposure, product)):
            return because("condition-unsuited", why=obstacle.reason)
        converted = replace(lengths, standard=lengths.standard and lengths.standard * conversion.ratio)
        return Asked(converted.asked(need.required, not need.not_assessed), need, listed, ratio=conversion.ratio)

    def _conversion(self, pair: Pair, product: Part) -> _Conversion:
        """By the mechanism, and the constants, for which the actual condition does least."""
        project = self.sizer.project
        ratios: list[float] = []
        stresses: set[str] = set()
        for name, mechanism in self.sizer.mechanisms.items():
            comparison = Comparison(project, name, product, pair.tested, pair.actual_exposure)
            under_bias = mechanism.acts == "powered"
            for corner in corners(mechanism) if project.policy.constants == "worst-case" else [{}]:
                try:
                    damage = against_test(comparison, pair.listed_exposure, corner)
                except (CannotAssess, InputError):
                    return _Conversion()
                gains_by_heat = any(law.log_factor > 0 and "temperature" in law.converts for law in damage.credits)
                if damage.af is None or (gains_by_heat and pair.is_hotter_to_no_purpose):
                    return _Conversion()
                ratios.append((pair.listed.duty / pair.actual.duty if under_bias else 1.0) / damage.af)
                stresses.update(stress for law in damage.credits for stress in law.converts)
            if under_bias:
                stresses.add("duty")
        return _Conversion(max(ratios, default=1.0), frozenset(stresses - pair.stresses_since_changed))
