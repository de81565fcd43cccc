"""Seeded projects with results, small enough to judge by trying everything.

Every date is a whole number of 30-day steps from the document's, and no length or age limit is within a day of such a
step. So dates often tie, and no verdict hangs on how hours are rounded to days.
"""

from datetime import date, timedelta
from itertools import count
from random import Random

TODAY = date(2026, 12, 1)
STEP = timedelta(days=30)
MOST_RESULTS = 8
UNKNOWN = "TBD"
PRECONDITIONING = "PC"
REASON = "Agreed at the review"

ATTRIBUTES = {"process.fab": "text", "package.type": "text", "die.area": "area", "package.thickness": "length"}
VALUES = {
    "process.fab": ["A"] * 8 + ["B"],
    "package.type": ["LQFP"] * 6 + ["QFN"],
    "die.area": ["9 mm2", "16 mm2", "25 mm2", "25 mm2"],
    "package.thickness": ["0.8 mm", "1 mm", "1 mm", "1.2 mm", "1.5 mm"],
}
GROUPINGS = [
    {"same": ["process.fab"]},
    {"same": ["process.fab", "package.type"]},
    {"same": ["process.fab"], "at_least": ["die.area"]},
    {"same": ["process.fab"], "at_least": ["die.area"]},
    {"same": ["process.fab"], "at_least": ["die.area"]},
    {"same": ["package.type"], "at_least": ["die.area"]},
    {"same": ["package.type"], "within": {"package.thickness": "20 %"}},
    {"at_least": ["die.area"]},
    {"at_least": ["die.area"], "within": {"package.thickness": "0.2 mm"}},
    {"self_only": True},
    {"self_only": True, "same": ["process.fab"]},
]
APPLICATIONS = {
    "desk": {"phases": [{"duration": "40000 h", "junction_temperature": "55 °C", "powered": True}]},
    "car": {"phases": [{"duration": "12000 h", "junction_temperature": "87 °C", "powered": True}]},
    "drill": {"phases": [{"duration": "300 h", "junction_temperature": "140 °C", "powered": True}]},
}
MECHANISMS = {"wear": {"acts": "powered", "acceleration": [{"model": "arrhenius", "ea": "0.7 eV"}]}}


def history(seed):
    random = Random(seed)
    part_count = random.randint(3, 6)
    chip_count = random.choice([0, 1, 1, 2])
    project = {
        "policy": _policy(random),
        "attributes": ATTRIBUTES,
        "groupings": {name: random.choice(GROUPINGS) for name in ("design", "assembly")},
        "applications": APPLICATIONS,
        "mechanisms": MECHANISMS,
        "tests": _tests(random),
        "products": {f"P{number}": _product(random) for number in range(part_count - chip_count)},
        "test_chips": {f"CHIP{number}": _part(random) for number in range(chip_count)},
    }
    if random.random() < 0.85:
        project["document"] = {"date": TODAY}
    _declare_changes(random, project)
    project["decisions"] = _decisions(random, project)
    project["results"] = _Lab(random, project).results()
    return _unshared(project)


def _unshared(value):
    """A copy in which no two places hold the same object, so that an edit stays where it is made."""
    if isinstance(value, dict):
        return {key: _unshared(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_unshared(item) for item in value]
    return value


def _policy(random):
    policy = {"duration": random.choice(["longer", "longer", "standard", "mission"])}
    if random.random() < 0.55:
        policy["pooling"] = True
    if random.random() < 0.12:
        policy["max_result_age"] = random.choice(["1 year", "2 years"])
    return policy


def _tests(random):
    tests = {f"T{number}": _test(random) for number in range(random.choice([1, 1, 1, 2]))}
    if random.random() < 0.2:
        tests["T0"]["preconditioning"] = [PRECONDITIONING]
        tests[PRECONDITIONING] = {
            "groupings": ["design"],
            "conditions": [_condition(125, 168)],
            "sample": dict(tests["T0"]["sample"]),
        }
    return tests


def _test(random):
    conditions = [_condition(125, 1000)]
    if random.random() < 0.45:
        # Converted at 0.7 eV, 1000 h at 125 °C are 300 h at 150 °C. So either condition may be the one that asks least.
        conditions.append(_condition(150, random.choice([168, 500])))
    test = {
        "groupings": random.sample(["design", "assembly"], random.choice([1, 1, 1, 2])),
        "conditions": conditions,
        "sample": {"lots": random.choice([2, 3]), "per_lot": 10, "accept": random.choice([0, 1])},
    }
    if random.random() < 0.6:
        test["mechanisms"] = ["wear"]
    if random.random() < 0.2:
        test["pooling"] = random.random() < 0.6
    if random.random() < 0.1:
        test["max_result_age"] = random.choice(["1 year", "2 years"])
    return test


def _condition(celsius, hours):
    return {"name": f"{celsius}C", "junction_temperature": f"{celsius} °C", "powered": True, "standard": f"{hours} h"}


def _part(random):
    part = {attribute: random.choice(values) for attribute, values in VALUES.items() if random.random() > 0.04}
    if random.random() < 0.6:
        part["max_junction_temperature"] = f"{random.choice([120, 135, 135, 150, 150, 150, 175])} °C"
    return part


def _product(random):
    product = _part(random)
    if random.random() < 0.7:
        product["applications"] = random.choices(list(APPLICATIONS), weights=[12, 5, 2])
    return product


def _declare_changes(random, project):
    project["change_matrix"] = {f"reopens-{test}": {"tests": [test]} for test in project["tests"]}
    project["changes"] = []
    products = list(project["products"])
    for number in range(random.choice([0, 0, 0, 1, 1, 2])):
        change = {
            "id": f"PCN-{number}",
            "kind": random.choice(list(project["change_matrix"])),
            "products": random.sample(products, random.randint(1, len(products))),
        }
        if random.random() < 0.8:
            change["date"] = TODAY - random.randint(6, 18) * STEP
        project["changes"].append(change)
    if project["changes"] and random.random() < 0.3:
        project["policy"]["scope"] = "changes"


def _decisions(random, project):
    decisions = []
    product = random.choice(list(project["products"]))
    test = random.choice(list(project["tests"]))
    grouping = random.choice(project["tests"][test]["groupings"])
    if random.random() < 0.3:
        waiver = {"waive": product, "tests": [test], "reason": REASON}
        decisions.append(waiver | random.choice([{}, {"groupings": [grouping]}]))
    if random.random() < 0.4 and not project["groupings"][grouping].get("self_only"):
        product = random.choice(list(project["products"]))
        others = [part for part in project["products"] | project["test_chips"] if part != product]
        judgment = {"similar": product, "vehicle": random.choice(others), "groupings": [grouping], "reason": REASON}
        decisions.append(judgment | random.choice([{}, {"tests": [test]}]))
    return decisions


class _Lab:
    """Writes results as they come about: a trial, a failure and its repeat, a sample gathered lot by lot."""

    def __init__(self, random, project):
        self.random = random
        self.project = project
        self.parts = project["products"] | project["test_chips"]
        areas = {name: int(part["die.area"].split()[0]) for name, part in self.parts.items() if "die.area" in part}
        self.by_size = sorted(areas, key=areas.get) or list(self.parts)
        self.codes = (f"W{number}" for number in count(1))

    def results(self):
        one_size = len({part.get("die.area") for part in self.parts.values()}) == 1
        reads_size = any("at_least" in grouping for grouping in self.project["groupings"].values())
        weights = {
            self.trial: 10,
            self.failure_and_repeat: 2,
            self.failure_in_family: 4 if reads_size and not one_size else 0,
            self.gathered_sample: 5 if self.project["policy"].get("pooling") else 1,
            self.extended_trial: 3,
        }
        # A whole sample beside a pool or a token one would hide it, so some projects have little else.
        if self.project["policy"].get("pooling") and self.chance(0.4):
            weights[self.gathered_sample] = 100
        elif self.chance(0.06):
            weights[self.token_trial] = 100
        tests = [test for test in self.project["tests"] if test != PRECONDITIONING]
        results = []
        for _ in range(self.random.choice([0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5])):
            (story,) = self.random.choices(list(weights), list(weights.values()))
            story_results = story(self.random.choice(tests), self.vehicle())
            results += story_results + self.preconditioning(story_results[0])
        return [{"id": f"R{number}"} | result for number, result in enumerate(results[:MOST_RESULTS], start=1)]

    def chance(self, odds):
        return self.random.random() < odds

    def sample(self, test):
        return self.project["tests"][test]["sample"]

    def vehicle(self):
        """Often the largest die, which stands for the most, or a vehicle accepted by judgment."""
        largest = self.by_size[-1]
        judged = [decision["vehicle"] for decision in self.project["decisions"] if "similar" in decision]
        return self.random.choice([*self.parts, *[largest] * 3, *judged * 2])

    def trial(self, test, vehicle):
        failures = self.random.choices([0, 1, 2], weights=[18, 3, 1])[0]
        return self.written(self.heading(test, vehicle), self.lot_sizes(test), self.read_points(failures))

    def failure_and_repeat(self, test, vehicle):
        failed = self.heading(test, vehicle) | {"date": TODAY - self.random.randint(8, 16) * STEP}
        repeat = self.heading(test, vehicle if self.chance(0.65) else self.vehicle())
        repeat["date"] = failed["date"] + self.random.choice([0, 1, 3, 5, 7]) * STEP
        rejects = [(self.random.choice([168, 500, 1000]), self.sample(test)["accept"] + 1)]
        if self.chance(0.35):
            rejects = [(168, 1), (1000, 1)]
        return [
            *self.written(failed, self.lot_sizes(test), rejects),
            *self.written(repeat, self.lot_sizes(test), [(self.length(), 0)]),
        ]

    def failure_in_family(self, test, _vehicle):
        """The largest die passes, and the smallest fails."""
        rejects = [(1000, self.sample(test)["accept"] + 1)]
        return [
            *self.written(self.heading(test, self.by_size[-1]), self.lot_sizes(test), [(1500, 0)]),
            *self.written(self.heading(test, self.by_size[0]), self.lot_sizes(test), rejects),
        ]

    def gathered_sample(self, test, vehicle):
        results = []
        for _ in range(self.random.choice([1, 2, 3, 3])):
            hours = max(self.length(), self.length())
            heading = self.heading(test, vehicle if self.chance(0.8) else self.vehicle())
            sizes = [10] * self.random.randint(1, self.sample(test)["lots"] - 1)
            results += self.written(heading, sizes, [(hours, int(self.chance(0.12)))])
        return results

    def token_trial(self, test, vehicle):
        return self.written(self.heading(test, vehicle), self.token_sizes(test), [(self.length(), 0)])

    def extended_trial(self, test, vehicle):
        """Clean at first, and then run on until units fail."""
        read_points = [(self.random.choice([500, 1000, 1500, 1500]), 0), (2000, self.random.randint(1, 2))]
        return self.written(self.heading(test, vehicle), self.lot_sizes(test), read_points)

    def preconditioning(self, result):
        """Results of the preconditioning test: before or after this result, on its lots or on others."""
        if "preconditioning" not in self.project["tests"][result["test"]] or self.chance(0.3):
            return []
        heading = {"test": PRECONDITIONING, "vehicle": result["vehicle"], "condition": "125C"}
        if "date" in result:
            heading["date"] = result["date"] + self.random.choice([-2, 0, 2, 2]) * STEP
        codes = [self.spelled(code) for code in _codes_of(result)]
        if not codes or self.chance(0.3):
            codes = [next(self.codes) for _ in range(self.sample(PRECONDITIONING)["lots"])]
        return [heading | {"lots": [{"code": code, "units": 10, "duration": "168 h", "failures": 0} for code in codes]}]

    def heading(self, test, vehicle):
        """All of a result but its lots."""
        rules = self.project["tests"][test]
        heading = {"test": test, "vehicle": vehicle, "condition": self.random.choice(rules["conditions"])["name"]}
        if self.chance(0.3):
            celsius = self.random.choice([115, 125, 135, 150, 160, 160])
            heading["condition"] = {"junction_temperature": f"{celsius} °C", "powered": True}
            if celsius > 125 and self.chance(0.35):
                heading["above_rating"] = REASON
        if self.chance(0.88):
            heading["date"] = TODAY - self.random.choice([*range(15), 20, 28]) * STEP
        if self.chance(0.17):
            attribute = self.random.choice(["process.fab", "process.fab", "die.area", *VALUES])
            heading["as_tested"] = {attribute: self.random.choice([UNKNOWN, *dict.fromkeys(VALUES[attribute])])}
        if self.project["changes"] and self.chance(0.3):
            heading["changes"] = [self.random.choice(self.project["changes"])["id"]]
        if "preconditioning" in rules and self.chance(0.35):
            heading["preconditioned"] = self.chance(0.5)
        return heading

    def length(self):
        return self.random.choice([500, 1000, 1000, 1500, 1500, 1500, 2000, 2000])

    def read_points(self, failures):
        """Hours, and the failures first seen there."""
        hours = self.length()
        if self.chance(0.7):
            return [(hours, failures)]
        early_failures = self.random.randint(0, failures)
        return [(168 if hours == 500 else 500, early_failures), (hours, failures - early_failures)]

    def token_sizes(self, test):
        """Enough lots and enough units, but nearly all the units in one lot."""
        lots = self.sample(test)["lots"]
        return [10 * lots] + [2] * (lots - 1)

    def lot_sizes(self, test):
        lots = self.sample(test)["lots"]
        full = [10] * lots
        token = self.token_sizes(test)
        halves = [5] * (2 * lots)
        one_unit_short = [9, *full[1:]]
        return self.random.choices([full, [12] * lots, token, halves, one_unit_short], weights=[14, 2, 1, 1, 1])[0]

    def written(self, heading, sizes, read_points):
        """One trial, as one result or as a result for each read point."""
        if any(failures for _, failures in read_points) and self.chance(0.35):
            heading["corrective_action"] = REASON
        if self.chance(0.03):
            heading["control"] = True
        if len(read_points) == 1 and self.chance(0.1):
            heading["date"] = TODAY + self.random.choice([2, 13, 30]) * STEP
        if len(read_points) == 1 and self.chance(0.25):
            return [self.uncoded(heading, sizes, *read_points[0])]

        readouts = self.readouts(sizes, read_points)
        if len(readouts) == 2 and self.chance(0.5):
            return self.result_for_each_readout(heading, *readouts)
        if len(readouts) == 2 and "date" in heading and self.chance(0.5):
            readouts[0] = [row | {"date": heading["date"] - STEP} for row in readouts[0]]
        rows = [row for readout in readouts for row in readout]
        if self.chance(0.15):
            control = {"code": next(self.codes), "units": 10, "failures": self.random.randint(0, 3), "control": True}
            rows.append(control | {"duration": rows[-1]["duration"]})
        result = heading | {"lots": rows}
        if not any(row["failures"] for row in rows) and self.chance(0.08):
            return [result, heading | {"lots": [row | {"code": self.spelled(row["code"])} for row in rows]}]
        return [result]

    def uncoded(self, heading, sizes, hours, failures):
        result = heading | {"duration": f"{hours} h"}
        if len(set(sizes)) > 1:
            lots = [{"units": units, "failures": 0} for units in sizes]
            lots[0]["failures"] = failures
            return result | {"lots": lots}
        result |= {"lots": len(sizes), "per_lot": sizes[0], "failures": failures}
        if sizes[0] >= 10 and self.chance(0.1):
            result |= _with_discounted_unit(result, "per_lot")
        return result

    def readouts(self, sizes, read_points):
        """For each read point, a row for each lot."""
        units = {next(self.codes): size for size in sizes}
        failed_units_are_removed = self.chance(0.5)
        readouts = []
        for hours, failures in read_points:
            failing = self.random.choices([code for code in units if units[code] > failures], k=failures)
            readouts.append(
                [
                    {"code": self.spelled(code), "units": size, "duration": f"{hours} h"}
                    | {"failures": failing.count(code)}
                    for code, size in units.items()
                ]
            )
            if failed_units_are_removed:
                units = {code: size - failing.count(code) for code, size in units.items()}
        if len(readouts) == 1 and sizes[0] >= 10 and self.chance(0.15):
            readouts[0][0] |= _with_discounted_unit(readouts[0][0], "units")
        if len(readouts) == 2 and self.chance(0.12):
            # Only some of the units were read at one of the read points.
            for row in self.random.choice(readouts):
                row["units"] = min(row["units"], 4)
        return readouts

    def result_for_each_readout(self, heading, early_rows, late_rows):
        early = heading | {"lots": early_rows}
        late = heading | {"lots": late_rows}
        if "date" in heading:
            early["date"] = heading["date"] - STEP
        if self.chance(0.12):
            late["condition"] = {"junction_temperature": "135 °C", "powered": True}
        return [early, late]

    def spelled(self, code):
        return code.lower() if self.chance(0.25) else code.upper()


def _with_discounted_unit(row, size_key):
    """The unit is a spare, so that the sample is the same whether or not it counts as tested."""
    return {size_key: row[size_key] + 1, "failures": row["failures"] + 1, "discounted": {"units": 1, "reason": REASON}}


def _codes_of(result):
    rows = result["lots"] if isinstance(result["lots"], list) else []
    return sorted({row["code"].upper() for row in rows if "code" in row and not row.get("control")})
