"""The rules of docs/results.md restated, and applied by trying everything.

It shares no code with the product, so that the two cannot share a mistake. It reads only what random_histories writes.
"""

import math
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import combinations
from typing import NamedTuple

from brute_force import BOLTZMANN, is_similar, number, rating, smallest_covers
from random_histories import UNKNOWN

YEAR = timedelta(days=365)


class Obligation(NamedTuple):
    product: str
    test: str
    grouping: str


class Lot(NamedTuple):
    """A lot with no code is known only by its place in its result."""

    test: str
    vehicle: str
    code: str | None
    place: tuple | None


@dataclass(frozen=True, eq=False)
class ReadPoint:
    result_id: str
    lot: Lot
    celsius: float
    hours: float
    units: int
    rejects: int
    date: date | None


@dataclass(frozen=True, eq=False)
class Result:
    """Control lots and discounted failures are already left out."""

    id: str
    test: str
    vehicle: str
    part: dict
    celsius: float
    date: date | None
    read_points: list
    written: dict

    @property
    def lots(self):
        return {point.lot for point in self.read_points}

    @property
    def codes(self):
        return {lot.code for lot in self.lots} - {None}

    @property
    def lacks_codes(self):
        return any(lot.code is None for lot in self.lots)

    @property
    def hours(self):
        return max(point.hours for point in self.read_points)


@dataclass(frozen=True, eq=False)
class Failure:
    """The read points at which its rejects were seen, and the results that hold them."""

    read_points: set
    results: list

    @property
    def date(self):
        dates = [point.date for point in self.read_points]
        return None if None in dates else max(dates)

    @property
    def lots(self):
        return {lot for result in self.results for lot in result.lots}

    @property
    def is_corrected(self):
        return all("corrective_action" in result.written for result in self.results)


def is_after(later, earlier):
    """Known to be after: never, when a date is missing."""
    return later is not None and earlier is not None and later > earlier


def midnight(day):
    return day and datetime.combine(day, time())


def reject_count(read_points):
    return sum(point.rejects for point in read_points)


def has_only_survivors(result, other):
    def units(of):
        return sum(max(point.units for point in of.read_points if point.lot == lot) for lot in of.lots)

    rejects = reject_count(other.read_points)
    return rejects > 0 and units(result) <= units(other) - rejects


def clauses(grouping):
    """Each clause as its attribute, and a grouping that has this clause alone."""
    for kind in ("same", "at_least"):
        for attribute in grouping.get(kind, []):
            yield attribute, {kind: [attribute]}
    for attribute, tolerance in grouping.get("within", {}).items():
        yield attribute, {"within": {attribute: tolerance}}


def is_known_to_differ(attribute, part, other):
    return attribute in part and attribute in other and part[attribute] != other[attribute]


def rows_of(written):
    """A result's lots, each with its own units, length and failures."""
    if isinstance(written["lots"], list):
        return [{"duration": written.get("duration")} | row for row in written["lots"]]
    clean = {"units": written["per_lot"], "duration": written["duration"], "failures": 0}
    first = clean | {key: written[key] for key in ("failures", "discounted") if key in written}
    return [first] + [clean] * (written["lots"] - 1)


class EvidenceOracle:
    def __init__(self, content):
        self.content = content
        self.policy = content["policy"]
        self.tests = content["tests"]
        self.products = content["products"]
        self.parts = content["products"] | content["test_chips"]
        self.results = [self.read(written) for written in content["results"] if not written.get("control")]
        self.read_points = [point for result in self.results for point in result.read_points]
        every_obligation = [
            Obligation(product, test, grouping)
            for product in self.products
            for test in self.tests
            for grouping in self.tests[test]["groupings"]
        ]
        outcomes = {obligation: self.outcome(obligation) for obligation in every_obligation}
        self.outcomes = {obligation: outcome for obligation, outcome in outcomes.items() if outcome}

    def read(self, written):
        test = written["test"]
        vehicle = written["vehicle"]
        condition = written["condition"]
        if isinstance(condition, str):
            (condition,) = [listed for listed in self.tests[test]["conditions"] if listed["name"] == condition]
        celsius = float(number(condition["junction_temperature"]))
        read_points = []
        for place, row in enumerate(rows_of(written)):
            if row.get("control"):
                continue
            if "code" in row:
                lot = Lot(test, vehicle, row["code"].casefold(), None)
            else:
                lot = Lot(test, vehicle, None, (written["id"], place))
            rejects = row["failures"] - row.get("discounted", {}).get("units", 0)
            hours = float(number(row["duration"]))
            day = row.get("date", written.get("date"))
            read_points.append(ReadPoint(written["id"], lot, celsius, hours, row["units"], rejects, day))
        as_tested = self.parts[vehicle] | written.get("as_tested", {})
        part = {attribute: value for attribute, value in as_tested.items() if value != UNKNOWN}
        return Result(written["id"], test, vehicle, part, celsius, written.get("date"), read_points, written)

    # Verdicts

    def has_failed(self, obligation):
        return any(not self.is_closed(failure, obligation) for failure in self.failures_against(obligation))

    def is_reopened(self, obligation):
        """By a change, or by a failure under any grouping of the test."""
        groupings = self.tests[obligation.test]["groupings"]
        has_failed = any(self.has_failed(obligation._replace(grouping=grouping)) for grouping in groupings)
        return has_failed or bool(self.changes_calling_for(obligation))

    def outcome(self, obligation):
        """passed, failed, waived or open; None where nothing is owed."""
        if self.has_failed(obligation):
            return "failed"
        if self.policy.get("scope") == "changes" and not self.is_reopened(obligation):
            return None
        if self.suffice(self.usable_results(obligation), obligation):
            return "passed"
        return "waived" if self.decisions("waive", obligation) else "open"

    def status(self, product):
        outcomes = {outcome for obligation, outcome in self.outcomes.items() if obligation.product == product}
        if "failed" in outcomes:
            return "failed"
        return "qualified" if "passed" in outcomes and "open" not in outcomes else "open"

    def having(self, *outcomes):
        return {obligation for obligation, outcome in self.outcomes.items() if outcome in outcomes}

    def decisions(self, kind, obligation):
        return [
            decision
            for decision in self.content["decisions"]
            if decision.get(kind) == obligation.product
            and obligation.test in decision.get("tests", [obligation.test])
            and obligation.grouping in decision.get("groupings", [obligation.grouping])
        ]

    # Who stands for whom

    def grouping(self, obligation):
        return self.content["groupings"][obligation.grouping]

    def needs_no_similarity(self, vehicle, obligation):
        """It is the product itself, or is accepted by judgment."""
        is_judged = any(decision["vehicle"] == vehicle for decision in self.decisions("similar", obligation))
        return vehicle == obligation.product or (is_judged and not self.grouping(obligation).get("self_only"))

    def stands_for(self, result, obligation):
        """What a pass needs: doubt counts against it."""
        grouping = self.grouping(obligation)
        product = self.parts[obligation.product]
        if not self.needs_no_similarity(result.vehicle, obligation):
            return is_similar(grouping, result.part, product)
        today = self.parts[result.vehicle]
        if grouping == {"self_only": True}:
            return result.part == today
        return all(
            result.part.get(attribute) == today.get(attribute) or is_similar(clause, result.part, product)
            for attribute, clause in clauses(grouping)
        )

    def may_stand_for(self, result, obligation):
        """What a failure needs: only known values can show that it does not."""
        grouping = self.grouping(obligation)
        product = self.parts[obligation.product]
        if self.needs_no_similarity(result.vehicle, obligation):
            # A judgment accepts the differences that the vehicle has today, for failures as for passes.
            return not any(
                is_known_to_differ(attribute, result.part, self.parts[result.vehicle])
                and is_known_to_differ(attribute, result.part, product)
                for attribute in grouping.get("same", [])
            )
        return not grouping.get("self_only") and all(
            attribute not in result.part or attribute not in product or is_similar(clause, result.part, product)
            for attribute, clause in clauses(grouping)
        )

    def is_in_family(self, result, obligation):
        grouping = self.grouping(obligation)
        if grouping.get("self_only") and "same" not in grouping:
            return False
        product = self.parts[obligation.product]
        return not any(is_known_to_differ(attribute, result.part, product) for attribute in grouping.get("same", []))

    # Lengths

    def acceleration(self, test, from_celsius, to_celsius):
        (mechanism,) = self.tests[test]["mechanisms"]
        energy = float(number(self.content["mechanisms"][mechanism]["acceleration"][0]["ea"]))
        return math.exp(energy / BOLTZMANN * (1 / (from_celsius + 273.15) - 1 / (to_celsius + 273.15)))

    def listed(self, test):
        """The standard hours at each listed temperature."""
        return {
            float(number(condition["junction_temperature"])): float(number(condition["standard"]))
            for condition in self.tests[test]["conditions"]
        }

    def missions(self, product):
        """The hours at each temperature of use. Every application has one phase."""
        names = self.parts[product].get("applications", [])
        phases = [phase for name in names for phase in self.content["applications"][name]["phases"]]
        return {float(number(phase["junction_temperature"])): float(number(phase["duration"])) for phase in phases}

    def hours_asked(self, celsius, obligation):
        """Infinite where no listed condition is met or converted to."""
        test = obligation.test
        if "mechanisms" not in self.tests[test]:
            return min((hours for listed, hours in self.listed(test).items() if celsius >= listed), default=math.inf)
        standard = min(hours / self.acceleration(test, listed, celsius) for listed, hours in self.listed(test).items())
        missions = self.missions(obligation.product)
        if not missions:
            return standard
        mission = max(hours / self.acceleration(test, use, celsius) for use, hours in missions.items())
        return {"standard": standard, "mission": mission, "longer": max(standard, mission)}[self.policy["duration"]]

    def is_overrated(self, product):
        return any(celsius > rating(self.parts[product]) for celsius in self.missions(product))

    # Lots and their rejects

    def results_of(self, test):
        return [result for result in self.results if result.test == test]

    def read_points_of(self, lots):
        return [point for point in self.read_points if point.lot in lots]

    def began(self, result):
        points = self.read_points_of(result.lots)
        if any(point.date is None for point in points):
            return None
        return min(midnight(point.date) - timedelta(hours=point.hours) for point in points)

    def may_be_later_read_point(self, result, other):
        return (
            (result.lacks_codes or other.lacks_codes)
            and (result.test, result.vehicle, result.celsius) == (other.test, other.vehicle, other.celsius)
            and result.hours > other.hours
            and (not is_after(self.began(result), midnight(other.date)) or has_only_survivors(result, other))
        )

    def looks_like_a_slip(self, point):
        (result,) = [result for result in self.results if result.id == point.result_id]
        return self.is_too_hot(result) or self.is_far_in_future(result)

    def is_beyond_requirement(self, point, obligation):
        same_lot = self.read_points_of({point.lot})
        return any(
            earlier.celsius == point.celsius
            and earlier.units >= point.units
            and not self.looks_like_a_slip(earlier)
            and self.hours_asked(earlier.celsius, obligation) <= earlier.hours < point.hours
            and not any(other.rejects for other in same_lot if other.hours <= earlier.hours)
            for earlier in same_lot
        )

    def rejects_among(self, read_points, obligation):
        return {point for point in read_points if point.rejects and not self.is_beyond_requirement(point, obligation)}

    def rejects_against(self, result, obligation):
        read_points = self.read_points_of(result.lots)
        for other in self.results:
            if self.may_be_later_read_point(result, other):
                read_points += other.read_points
        return self.rejects_among(read_points, obligation)

    def accept(self, test):
        return self.tests[test]["sample"]["accept"]

    # Failures

    def failures(self, obligation):
        """Those of the test, on any part. Which rejects count depends on the length that the product asks."""
        failures = []
        for result in self.results_of(obligation.test):
            rejects = self.rejects_against(result, obligation)
            if reject_count(rejects) > self.accept(obligation.test):
                holders = [other for other in self.results if rejects & set(other.read_points)]
                failures.append(Failure(rejects, holders))
        return failures

    def is_against(self, failure, obligation):
        return any(self.may_stand_for(result, obligation) for result in failure.results)

    def failures_against(self, obligation):
        return [failure for failure in self.failures(obligation) if self.is_against(failure, obligation)]

    def family_failures(self, obligation):
        return [
            failure
            for failure in self.failures(obligation)
            if not self.is_against(failure, obligation)
            and any(self.is_in_family(result, obligation) for result in failure.results)
        ]

    def is_closed(self, failure, obligation):
        answers = [
            result
            for result in self.usable_results(obligation)
            if is_after(result.date, failure.date)
            and not result.lots & failure.lots
            and not self.may_have_other_change(result, obligation.product)
        ]
        return self.suffice(answers, obligation)

    # Changes

    def changes_calling_for(self, obligation):
        return [
            change
            for change in self.content["changes"]
            if obligation.product in change["products"]
            and obligation.test in self.content["change_matrix"][change["kind"]]["tests"]
        ]

    def changes_lacked_by(self, product):
        return [change for change in self.content["changes"] if product not in change["products"]]

    def has_change(self, result, change):
        if change["id"] in result.written.get("changes", []):
            return True
        began = self.began(result)
        if began is None or "date" not in change:
            return False
        is_todays_part = result.part == self.parts[result.vehicle]
        return result.vehicle in change["products"] and began >= midnight(change["date"]) and is_todays_part

    def may_have_other_change(self, result, product):
        return any(
            change["id"] in result.written.get("changes", [])
            or (result.vehicle in change["products"] and not is_after(change.get("date"), result.date))
            for change in self.changes_lacked_by(product)
        )

    # Credit

    def refusals(self, result, obligation):
        """Every reason why none of its lots can count."""
        changes = self.changes_calling_for(obligation)
        reasons = {
            "does not stand for it": not self.stands_for(result, obligation),
            "lacks a change": not all(self.has_change(result, change) for change in changes),
            "too old": self.is_too_old(result),
            "far in the future": self.is_far_in_future(result),
            "too many rejects": reject_count(self.rejects_against(result, obligation)) > self.accept(result.test),
            "family failure": self.is_held_by_family_failure(result, obligation),
            "too hot": self.is_too_hot(result),
            "not preconditioned": self.is_preconditioning_contradicted(result),
            "mission above the rating": self.is_overrated(obligation.product),
        }
        return {reason for reason, holds in reasons.items() if holds}

    def usable_results(self, obligation):
        return [result for result in self.results_of(obligation.test) if not self.refusals(result, obligation)]

    def age(self, result):
        today = self.content.get("document", {}).get("date")
        return None if today is None or result.date is None else today - result.date

    def is_too_old(self, result):
        age = self.age(result)
        owners = [self.policy, self.tests[result.test]]
        limits = [int(number(owner["max_result_age"])) * YEAR for owner in owners if "max_result_age" in owner]
        return any(age is None or age > limit for limit in limits)

    def is_far_in_future(self, result):
        age = self.age(result)
        return age is not None and age < -YEAR

    def is_held_by_family_failure(self, result, obligation):
        return result.vehicle != obligation.product and any(
            not failure.is_corrected and not is_after(result.date, failure.date)
            for failure in self.family_failures(obligation)
        )

    def is_too_hot(self, result):
        hottest = max(rating(result.part), *self.listed(result.test))
        return result.celsius > hottest and "above_rating" not in result.written

    def is_preconditioning_contradicted(self, result):
        if "preconditioning" not in self.tests[result.test]:
            return False
        if "preconditioned" in result.written:
            return not result.written["preconditioned"]
        (test,) = self.tests[result.test]["preconditioning"]
        on_vehicle = [other for other in self.results_of(test) if other.vehicle == result.vehicle]
        on_each_lot = [[other for other in on_vehicle if code in other.codes] for code in result.codes]
        return any(
            others and all(is_after(other.date, result.date) for other in others)
            for others in [on_vehicle, *on_each_lot]
        )

    # Samples and pools

    def units_on_test(self, point):
        """A unit that failed earlier counts as still on test."""
        same_lot = self.read_points_of({point.lot})
        failed_earlier = reject_count(other for other in same_lot if other.hours < point.hours)
        return min(point.units + failed_earlier, max(other.units for other in same_lot))

    def units_counted(self, results, obligation):
        per_lot = self.tests[obligation.test]["sample"]["per_lot"]
        units_by_lot = {}
        for result in results:
            for point in result.read_points:
                if point.hours >= self.hours_asked(point.celsius, obligation):
                    units_by_lot[point.lot] = max(units_by_lot.get(point.lot, 0), self.units_on_test(point))
        return sum(min(units, per_lot) for units in units_by_lot.values())

    def fills_sample(self, results, obligation):
        """No lot counts for more than per_lot, so enough units are also enough lots."""
        sample = self.tests[obligation.test]["sample"]
        return self.units_counted(results, obligation) >= sample["lots"] * sample["per_lot"]

    def can_pool(self, members, obligation):
        for result, other in combinations(members, 2):
            if result.vehicle == other.vehicle and (result.lacks_codes or other.lacks_codes):
                return False
        charged = {point for member in members for point in self.rejects_against(member, obligation)}
        for result in self.results_of(obligation.test):
            if self.may_stand_for(result, obligation):
                for point in self.rejects_among(result.read_points, obligation):
                    if not all(is_after(member.date, point.date) for member in members):
                        charged.add(point)
        return reject_count(charged) <= self.accept(obligation.test)

    def pools(self, results, obligation):
        if not self.tests[obligation.test].get("pooling", self.policy.get("pooling", False)):
            return []
        choices = [members for size in range(1, len(results) + 1) for members in combinations(results, size)]
        return [members for members in choices if self.can_pool(members, obligation)]

    def suffice(self, results, obligation):
        choices = [[result] for result in results] + self.pools(results, obligation)
        return any(self.fills_sample(members, obligation) for members in choices)

    # New runs

    def left(self):
        return self.having("open", "failed") - self.spared()

    def spared(self):
        """A waiver spares the run, though it closes no failure."""
        return {obligation for obligation in self.having("waived", "failed") if self.decisions("waive", obligation)}

    def can_serve(self, vehicle, obligation):
        part = self.parts[vehicle]
        has_failed = any(
            (failed.product, failed.test) == (obligation.product, obligation.test) for failed in self.having("failed")
        )
        forbidden_changes = self.changes_lacked_by(obligation.product) if has_failed else []
        stands_for = self.needs_no_similarity(vehicle, obligation) or is_similar(
            self.grouping(obligation), part, self.parts[obligation.product]
        )
        return (
            stands_for
            and min(self.listed(obligation.test)) <= rating(part)
            and not self.is_overrated(obligation.product)
            and all(vehicle in change["products"] for change in self.changes_calling_for(obligation))
            and not any(vehicle in change["products"] for change in forbidden_changes)
        )

    def unmet(self):
        return {
            obligation
            for obligation in self.left()
            if not any(self.can_serve(vehicle, obligation) for vehicle in self.parts)
        }

    def fewest_runs(self):
        """No test has a greatest length, so a vehicle needs one run of it at most. A top-up is a run like any other."""
        runs = 0
        for test in self.tests:
            owed = frozenset(obligation for obligation in self.left() - self.unmet() if obligation.test == test)
            candidates = [
                (vehicle, frozenset(obligation for obligation in owed if self.can_serve(vehicle, obligation)))
                for vehicle in self.parts
            ]
            size, _ = smallest_covers(owed, candidates)
            runs += size
        return runs
