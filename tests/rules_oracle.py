"""The rules of docs/test-rules.md restated, and applied by trying everything.

It shares no code with the product, so that the two cannot share a mistake. It reads only what random_rules writes:
every lot is whole and read once, no sample accepts a failure, and every result is dated.
"""

from collections import Counter
from itertools import combinations, count
from typing import NamedTuple

from random_rules import CHANGE, MSL

MOST_LOTS = 4


class Obligation(NamedTuple):
    product: str
    test: str
    grouping: str


def figure(value):
    return float(str(value).split()[0])


def height(level):
    return MSL.index(level) if level in MSL else figure(level)


def reaches(level, target):
    return level is not None and height(level) >= height(target)


def as_list(names):
    return [names] if isinstance(names, str) else names


def agree(attributes, part, other):
    return all(name in part and part[name] == other.get(name) for name in attributes)


def known_differences(attributes, part, other):
    return {name for name in attributes if name in part and name in other and part[name] != other[name]}


def is_worst_case(grouping, vehicle, product):
    return all(figure(vehicle[name]) >= figure(product[name]) for name in grouping.get("at_least", [])) and all(
        figure(vehicle[name]) <= figure(product[name]) for name in grouping.get("at_most", [])
    )


def has_rejects(result):
    return any(lot["failures"] for lot in result.get("lots", []))


def is_cited(result):
    return "test" not in result


def codes_of(result):
    return {lot["code"] for lot in result.get("lots", [])}


class RulesOracle:
    def __init__(self, content):
        self.content = content
        self.tests = content["tests"]
        self.products = content["products"]
        self.parts = content["products"] | content["test_chips"]
        self.results = content["results"]
        self.outcomes = {
            obligation: self.outcome(obligation)
            for product in self.products
            for test, rules in self.tests.items()
            for obligation in [Obligation(product, test, grouping) for grouping in rules["groupings"]]
        }

    # Verdicts

    def outcome(self, obligation):
        if self.is_whole(self.lots_at_hand(obligation), obligation) or self.sufficient_results(obligation):
            return "passed"
        return "failed" if self.failures_against(obligation) else "open"

    def having(self, *outcomes):
        return {obligation for obligation, outcome in self.outcomes.items() if outcome in outcomes}

    def tests_having(self, outcome, product):
        return {obligation.test for obligation in self.having(outcome) if obligation.product == product}

    def status(self, product):
        if self.tests_having("failed", product):
            return "failed"
        return "open" if self.tests_having("open", product) else "qualified"

    # Levels

    def target(self, part, test):
        """None where neither the part nor the test gives one."""
        level = self.tests[test]["level"]
        own = self.parts[part].get(level.get("from"), level.get("target"))
        return own and max(own, level.get("at_least", own), key=height)

    def asks_no_less(self, vehicle, product, test):
        return reaches(self.target(vehicle, test), self.target(product, test))

    def lacks_target(self, obligation):
        return self.has_level(obligation.test) and self.target(obligation.product, obligation.test) is None

    def has_level(self, test):
        return "level" in self.tests[test]

    def highest_target(self, products, test):
        return max((self.target(product, test) for product in products), key=height)

    def sources(self, test):
        return as_list(self.tests[test].get("units_from", []))

    def tests_just_before(self, test):
        return self.sources(test) + self.tests[test].get("preconditioning", [])

    def levelled_preconditioning(self, test):
        before = self.tests_just_before(test)
        further_back = {earlier for name in before for earlier in self.levelled_preconditioning(name)}
        return further_back | set(filter(self.has_level, before))

    def reaches_level(self, result, obligation):
        if not self.has_level(obligation.test):
            return True
        if self.lacks_target(obligation):
            return False
        target = self.target(obligation.product, obligation.test)
        return reaches(result.get("level") or self.target(result["vehicle"], obligation.test) or target, target)

    def preconditioning_level(self, result, test):
        on_same_lots = [other["level"] for other in self.results_of(test) if codes_of(other) & codes_of(result)]
        return on_same_lots[0] if on_same_lots else self.target(result["vehicle"], test)

    def is_preconditioned(self, result, obligation):
        return result.get("preconditioned", True) and all(
            reaches(self.preconditioning_level(result, test), self.target(obligation.product, test))
            for test in self.levelled_preconditioning(obligation.test)
        )

    def class_reached(self, obligation):
        """That of the highest level that earns credit, if any is stated."""
        levels = [result["level"] for result in self.sufficient_results(obligation) if "level" in result]
        if not levels:
            return None
        classes = self.tests[obligation.test]["level"]["classes"]
        floors = classes if isinstance(classes, dict) else {name: name for name in classes}
        return [name for name, floor in floors.items() if any(reaches(level, floor) for level in levels)][-1]

    # Who stands for whom

    def grouping(self, obligation):
        return self.content["groupings"][obligation.grouping]

    def kinship(self, vehicle, obligation):
        """own, stands, family, near or None."""
        grouping, part, product = self.grouping(obligation), self.parts[vehicle], self.parts[obligation.product]
        if vehicle == obligation.product:
            return "own"
        if agree(grouping["same"], part, product):
            return "stands" if is_worst_case(grouping, part, product) else "family"
        return "near" if self.sets_that_make_near(vehicle, obligation) else None

    def stands_for(self, vehicle, obligation):
        return self.kinship(vehicle, obligation) in ("own", "stands")

    def sets_that_make_near(self, vehicle, obligation):
        grouping, part, product = self.grouping(obligation), self.parts[vehicle], self.parts[obligation.product]
        near = grouping.get("near", {})
        return [
            may_differ
            for may_differ in near.get("may_differ", [])
            if known_differences(may_differ, part, product)
            and all(name in part and name in product for name in may_differ)
            and agree({*grouping["same"], *near.get("same", [])} - set(may_differ), part, product)
            and is_worst_case(grouping, part, product)
        ]

    def may_be_family(self, vehicle, obligation, but_for=()):
        attributes = set(self.grouping(obligation)["same"]) - set(but_for)
        return not known_differences(attributes, self.parts[vehicle], self.parts[obligation.product])

    def may_stand_for(self, vehicle, obligation):
        return self.may_be_family(vehicle, obligation) and is_worst_case(
            self.grouping(obligation), self.parts[vehicle], self.parts[obligation.product]
        )

    # Failures

    def results_of(self, test):
        return [result for result in self.results if result.get("test") == test]

    def is_beyond_requirement(self, result, obligation):
        if "level" not in result or self.lacks_target(obligation):
            return False
        return any(
            other["vehicle"] == result["vehicle"]
            and not has_rejects(other)
            and reaches(other.get("level"), self.target(obligation.product, obligation.test))
            and not reaches(other["level"], result["level"])
            for other in self.results_of(obligation.test)
        )

    def failures(self, obligation):
        rejected = filter(has_rejects, self.results_of(obligation.test))
        return [result for result in rejected if not self.is_beyond_requirement(result, obligation)]

    def failures_against(self, obligation):
        return [result for result in self.failures(obligation) if self.may_stand_for(result["vehicle"], obligation)]

    def uncorrected_failures(self, obligation, but_for=()):
        return [
            result
            for result in self.failures(obligation)
            if "corrective_action" not in result and self.may_be_family(result["vehicle"], obligation, but_for)
        ]

    def is_behind_a_failure(self, result, obligation):
        kinship = self.kinship(result["vehicle"], obligation)
        failures = self.failures_against(obligation)
        if failures and (is_cited(result) or kinship not in ("own", "stands")):
            return True
        if failures and self.has_the_change(result) and not self.is_changed(obligation.product):
            return True
        if kinship == "near":
            sets = self.sets_that_make_near(result["vehicle"], obligation)
            return all(self.uncorrected_failures(obligation, but_for) for but_for in sets)
        if kinship != "own":
            failures += self.uncorrected_failures(obligation)
        return any(result["date"] <= failure["date"] for failure in failures)

    # Changes

    def is_changed(self, part):
        return any(part in change["products"] for change in self.content.get("changes", []))

    def is_reopened(self, obligation):
        if not self.is_changed(obligation.product):
            return False
        (row,) = self.content["change_matrix"].values()
        named = set(row.get("groupings", [])) & set(self.tests[obligation.test]["groupings"])
        selector = row.get("qualifiers", {}).get(obligation.test, {})
        return (
            obligation.test in row["tests"]
            and (not named or obligation.grouping in named)
            and not known_differences(selector, selector, self.parts[obligation.product])
        )

    def has_the_change(self, result):
        is_presumed = self.is_changed(result["vehicle"]) and result["date"] > self.content["changes"][0]["date"]
        return CHANGE in result.get("changes", []) or is_presumed

    # Credit

    def results_about(self, obligation):
        return self.results_of(obligation.test) + [
            report
            for report in filter(is_cited, self.results)
            if obligation.test in report.get("tests", self.tests)
            and obligation.grouping in report.get("groupings", self.content["groupings"])
        ]

    def hours(self, test):
        return figure(self.tests[test]["conditions"][0]["standard"])

    def refusals(self, result, obligation):
        reasons = {
            "unrelated": not self.kinship(result["vehicle"], obligation),
            "rejects": has_rejects(result),
            "too short": "duration" in result and figure(result["duration"]) < self.hours(obligation.test),
            "level too low": not self.reaches_level(result, obligation),
            "preconditioning": not self.is_preconditioned(result, obligation),
            "lacks the change": self.is_reopened(obligation) and not self.has_the_change(result),
            "behind a failure": self.is_behind_a_failure(result, obligation),
        }
        return {reason for reason, holds in reasons.items() if holds}

    def usable_results(self, obligation):
        return [result for result in self.results_about(obligation) if not self.refusals(result, obligation)]

    def sufficient_results(self, obligation):
        """Those that need no other."""
        return [
            result
            for result in self.usable_results(obligation)
            if self.stands_for(result["vehicle"], obligation)
            and ("lots" not in result or self.is_whole(self.lots_of([result], obligation), obligation))
        ]

    def sample(self, test):
        return {} if self.is_document(test) else self.tests[test]["sample"]

    def is_document(self, test):
        return self.tests[test]["sample"] == "none"

    def pools(self, test):
        return self.tests[test].get("pooling", bool({"worst_case_lots", "mixes"} & set(self.sample(test))))

    def lots_of(self, results, obligation):
        """Counted by kinship."""
        return Counter(self.kinship(result["vehicle"], obligation) for result in results for _ in codes_of(result))

    def lots_at_hand(self, obligation):
        return self.lots_of(self.usable_results(obligation) if self.pools(obligation.test) else [], obligation)

    def is_whole(self, lots, obligation):
        sample = self.sample(obligation.test)
        if not sample:
            return False
        standing = lots["own"] + lots["stands"]
        asked = sample.get("generic_lots", sample["lots"])
        mixes = [[int(number) for number in mix.split("+")] for mix in sample.get("mixes", [])]
        return (
            lots["own"] >= sample["lots"]
            or (standing >= sample.get("worst_case_lots", asked) and standing + lots["family"] >= asked)
            or any(standing >= new and standing + lots["near"] >= new + near for new, near in mixes)
        )

    # The plan

    def left(self):
        return self.having("open", "failed")

    def is_fit(self, vehicle, obligation):
        """All that a new run needs, but for kinship."""
        levelled = self.levelled_preconditioning(obligation.test) | set(filter(self.has_level, [obligation.test]))
        return (
            self.parts[vehicle].get("vehicle", True)
            and not self.lacks_target(obligation)
            and all(self.asks_no_less(vehicle, obligation.product, test) for test in levelled)
            and (self.is_changed(vehicle) or not self.is_reopened(obligation))
            and not (self.failures_against(obligation) and self.has_a_change_more(vehicle, obligation.product))
        )

    def has_a_change_more(self, vehicle, product):
        return self.is_changed(vehicle) and not self.is_changed(product)

    def can_serve(self, vehicle, obligation):
        return self.stands_for(vehicle, obligation) and self.is_fit(vehicle, obligation)

    def unmet(self):
        return {owed for owed in self.left() if not any(self.can_serve(vehicle, owed) for vehicle in self.parts)}

    def fewest_runs(self, test):
        owed = [obligation for obligation in self.left() - self.unmet() if obligation.test == test]
        return next(
            size
            for size in count()
            for vehicles in combinations(self.parts, size)
            if all(any(self.can_serve(vehicle, obligation) for vehicle in vehicles) for obligation in owed)
        )

    def is_whole_with(self, new_lots, obligation):
        """With so many new lots of each vehicle."""
        lots = self.lots_at_hand(obligation)
        for vehicle, number in new_lots.items():
            may_count = self.stands_for(vehicle, obligation) or not self.failures_against(obligation)
            if may_count and self.is_fit(vehicle, obligation):
                lots[self.kinship(vehicle, obligation)] += number
        return self.is_whole(lots, obligation)

    def lots_needed(self, vehicle, obligations):
        """By a run that shares with no other. None where no number would do."""
        sizes = range(1, MOST_LOTS + 1)
        enough = [size for size in sizes if all(self.is_whole_with({vehicle: size}, owed) for owed in obligations)]
        return min(enough, default=None)


class Bench:
    """One vehicle's runs, given as the lots of each test, to which numbered units are handed one at a time."""

    def __init__(self, oracle, lots):
        self.oracle = oracle
        self.lots = lots
        self.numbers = count()
        self.built = Counter()
        self.held = {test: [] for test in lots}
        self.used_up = {test: set() for test in lots}
        for test in lots:
            for source in oracle.sources(test) or [None]:
                for _ in range(self.size(test)):
                    self.add_unit(test, source)

    def size(self, test):
        return self.lots[test] * self.oracle.sample(test)["per_lot"]

    def shares(self, test, source):
        if source not in self.lots:
            return False
        return not self.oracle.tests[test].get("cumulative") or self.size(source) >= self.size(test)

    def add_unit(self, test, source):
        if self.shares(test, source):
            unit = self.take(test, source)
        else:
            unit = next(self.numbers)
            self.built[test] += 1
        self.held[test].append(unit)

    def take(self, test, source):
        is_destructive = self.oracle.tests[test].get("destructive", True)
        taken = self.used_up[source] if is_destructive else self.held[test]
        if all(unit in taken for unit in self.held[source]):
            (further_back,) = self.oracle.sources(source) or [None]
            self.add_unit(source, further_back)
        unit = next(unit for unit in self.held[source] if unit not in taken)
        if is_destructive:
            self.used_up[source].add(unit)
        return unit
