"""The planning rules restated from the design, and solved by trying everything.

It shares no code with the planner, so that the two cannot share a mistake. It reads only what random_portfolios writes.
"""

import math
from fractions import Fraction
from itertools import combinations, count

BOLTZMANN = 8.617333262e-5  # eV/K


def number(quantity):
    """Exact, so that a value on a bound is on it. Each kind of quantity is always written in the same unit."""
    return Fraction(quantity.split()[0])


def self_heating(part):
    return number(part["power"]) * number(part["thermal_resistance"])


def die_in_use(product, phase):
    if not phase.get("powered"):
        return number(phase.get("junction_temperature") or phase["temperature"])
    rises = {"junction_temperature": 0, "temperature": self_heating(product)}
    return max(number(phase[key]) + rise for key, rise in rises.items() if key in phase)


def die_in_test(vehicle, condition):
    if "junction_temperature" in condition:
        return number(condition["junction_temperature"])
    return number(condition["temperature"]) + (self_heating(vehicle) if condition.get("powered") else 0)


def rating(part):
    return number(part["max_junction_temperature"]) if "max_junction_temperature" in part else math.inf


def is_within(vehicle, product, tolerance):
    if isinstance(tolerance, dict):
        tolerance = tolerance["above" if product > vehicle else "below"]
    if tolerance == "any":
        return True
    return abs(product - vehicle) <= number(tolerance) * (vehicle / 100 if tolerance.endswith("%") else 1)


def is_similar(grouping, vehicle, product):
    if grouping.get("self_only"):
        return False
    for kind, clause in grouping.items():
        for attribute in clause:
            if attribute not in vehicle or attribute not in product:
                return False
            ours, theirs = vehicle[attribute], product[attribute]
            match kind:
                case "same":
                    holds = ours == theirs
                case "at_least":
                    holds = number(ours) >= number(theirs)
                case "at_most":
                    holds = number(ours) <= number(theirs)
                case "includes":
                    holds = set(ours) >= set(theirs)
                case "within":
                    holds = is_within(number(ours), number(theirs), clause[attribute])
            if not holds:
                return False
    return True


class Oracle:
    """Parts, tests, groupings and conditions are given by name; an obligation is (product, test, grouping)."""

    def __init__(self, content):
        self.content = content
        self.tests = content["tests"]
        self.parts = content["products"] | content["test_chips"]
        self.obligations = {
            (product, test, grouping)
            for test in self.tests
            for product in content["products"]
            for grouping in self.tests[test]["groupings"]
            if self.applies(test, product) is not False
        }

    def conditions(self, test):
        return {condition["name"]: condition for condition in self.tests[test]["conditions"]}

    def applies(self, test, part):
        """True, False, or None when a value is unknown."""
        verdicts = [
            self.parts[part][attribute] in allowed if attribute in self.parts[part] else None
            for attribute, allowed in self.tests[test].get("applies_to", {}).items()
        ]
        return False if False in verdicts else None if None in verdicts else True

    def missions(self, product):
        return [self.content["applications"][name]["phases"] for name in self.parts[product].get("applications", [])]

    def is_overrated(self, product):
        part = self.parts[product]
        return any(die_in_use(part, phase) > rating(part) for phases in self.missions(product) for phase in phases)

    def required(self, test, vehicle, condition, products):
        """The hours that the missions ask, or None when none is assessed."""
        hot = die_in_test(self.parts[vehicle], self.conditions(test)[condition]) + 273.15
        lengths = []
        for name in self.tests[test].get("mechanisms", []):
            mechanism = self.content["mechanisms"][name]
            slope = number(mechanism["acceleration"][0]["ea"]) / BOLTZMANN
            for product in products:
                for phases in self.missions(product):
                    hours = [
                        number(phase["duration"])
                        / math.exp(slope * (1 / (die_in_use(self.parts[product], phase) + 273.15) - 1 / hot))
                        for phase in phases
                        if mechanism["acts"] in ("always", "powered" if phase.get("powered") else "unpowered")
                    ]
                    if hours:
                        lengths.append(sum(hours))
        return max(lengths, default=None)

    def duration(self, test, vehicle, condition, products):
        rules, stresses = self.tests[test], self.conditions(test)[condition]
        standard = number(stresses["standard"]) if "standard" in stresses else None
        required = self.required(test, vehicle, condition, products)
        if standard is None or required is None:
            hours = required or standard
        else:
            by_policy = {"mission": required, "standard": standard, "longer": max(required, standard)}
            hours = by_policy[self.content["policy"]["duration"]]
        if any(self.required(test, vehicle, condition, [product]) is None for product in products):
            hours = max(hours, standard)
        hours = max(hours, number(rules.get("min_duration", "0 h")))
        readouts = map(number, rules.get("readouts", []))
        return min((readout for readout in readouts if readout >= hours), default=math.ceil(hours))

    def can_meet(self, vehicle, condition, obligation):
        product, test, grouping = obligation
        rules, part = self.tests[test], self.parts[vehicle]
        stands_for = vehicle == product or (
            self.applies(test, vehicle) is True
            and is_similar(self.content["groupings"][grouping], part, self.parts[product])
        )
        longest = number(rules["max_duration"]) if "max_duration" in rules else math.inf
        return (
            stands_for
            and part.get("vehicle", True)
            and not self.is_overrated(product)
            and die_in_test(part, self.conditions(test)[condition]) <= rating(part)
            and self.duration(test, vehicle, condition, [product]) <= longest
        )

    def candidates(self, test):
        """Each possible run of a test, as its vehicle and the obligations that it can meet."""
        owed = [obligation for obligation in self.obligations if obligation[1] == test]
        return [
            (vehicle, frozenset(obligation for obligation in owed if self.can_meet(vehicle, condition, obligation)))
            for vehicle in self.parts
            for condition in self.conditions(test)
        ]

    def minimum(self):
        """The fewest runs, the fewest vehicles with that many runs, and the unmet obligations."""
        runs, unmet, choices = 0, set(self.obligations), []
        for test in self.tests:
            candidates = self.candidates(test)
            reachable = frozenset().union(*(met for _, met in candidates))
            unmet -= reachable
            size, vehicle_sets = smallest_covers(reachable, candidates)
            runs += size
            choices.append(vehicle_sets)
        # Tests share no runs, but they do share vehicles.
        vehicles = next(
            size
            for size in count()
            for built in map(set, combinations(self.parts, size))
            if all(any(needed <= built for needed in vehicle_sets) for vehicle_sets in choices)
        )
        return runs, vehicles, unmet


def smallest_covers(obligations, candidates):
    """The fewest candidates that meet the obligations, and the vehicles of every such choice."""
    states = {(obligations, frozenset())}
    for size in count():
        if finished := {vehicles for left, vehicles in states if not left}:
            return size, finished
        # Some run must meet the first obligation left, so trying only those runs loses no cover.
        states = {
            (left - met, vehicles | {vehicle})
            for left, vehicles in states
            for vehicle, met in candidates
            if min(left) in met
        }
