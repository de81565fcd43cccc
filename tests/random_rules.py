"""Seeded projects whose own rules have levels, mixed lots and shared units, small enough to judge by trying everything.

Dates are whole 30-day steps apart and no test is that long, so no verdict hangs on how hours are rounded to days.
"""

from copy import deepcopy
from datetime import date, timedelta
from itertools import count
from random import Random

TODAY = date(2026, 12, 1)
STEP = timedelta(days=30)
CHANGE = "PCN-1"
CONDITION = "hot"
MSL = ["MSL4", "MSL3", "MSL2a", "MSL2", "MSL1"]
VOLTS = ["500 V", "1000 V", "1500 V", "2000 V", "3000 V", "4000 V"]
HBM_CLASSES = {"1B": "500 V", "1C": "1000 V", "2": "2000 V", "3A": "4000 V"}

ATTRIBUTES = {
    "process.fab": "text",
    "package.wire": "text",
    "die.design": "text",
    "die.area": "area",
    "package.pins": "number",
    "package.msl": "text",
    "package.hermetic": "flag",
    "rated.esd": "voltage",
}
VALUES = {  # None is unknown
    "process.fab": ["A"] * 12 + ["B"] * 3 + [None],
    "package.wire": ["Au"] * 4 + ["Cu"],
    "die.design": ["D1"] * 7 + ["D2"],
    "die.area": ["9 mm2", "16 mm2", "25 mm2"],
    "package.pins": [8, 16, 32],
    "package.msl": ["MSL4", "MSL3", "MSL3", "MSL2a", "MSL1", None],
    "package.hermetic": [True, False, None],
    "rated.esd": ["500 V", "1500 V", "2000 V", "4000 V", None, None],
}
FAB_AND_WIRE = ["process.fab", "package.wire"]
GROUPINGS = [
    {"same": ["process.fab"]},
    {"same": ["process.fab"], "at_least": ["die.area"]},
    {"same": ["package.wire"], "at_least": ["die.area"], "at_most": ["package.pins"]},
    {"same": ["process.fab"], "at_least": ["die.area", "package.pins"]},
]
NEAR_GROUPINGS = [
    {"same": FAB_AND_WIRE, "near": {"may_differ": [["process.fab"], ["package.wire"]]}},
    {"same": FAB_AND_WIRE, "near": {"may_differ": [FAB_AND_WIRE], "same": ["die.design"]}},
    {"same": FAB_AND_WIRE, "at_least": ["die.area"], "near": {"may_differ": [["package.wire"]]}},
]
TEST_SETS = [
    ["HBM", "PC"],
    ["HBM", "TC", "FG"],
    ["HBM", "PC", "TC", "FG"],
    ["TC", "THB"],
    ["PC", "TC", "THB"],
    ["PC", "TC", "THB", "SCAN"],
    ["PC", "TC", "TC-2X", "SCAN"],
    ["TC", "TC-2X", "PULL", "SCAN"],
    ["PC", "TC", "THB", "PULL"],
]


def project_with_rules(seed):
    random = Random(seed)
    part_count = random.randint(3, 5)
    chip_count = random.choice([0, 0, 1])
    project = {
        "document": {"date": TODAY},
        "schedule": {"start": TODAY, "takes": "24 h"},
        "attributes": ATTRIBUTES,
        "groupings": {"design": random.choice(GROUPINGS), "assembly": random.choice(NEAR_GROUPINGS)},
        "tests": _Rules(random).tests(),
        "products": {f"P{number}": _product(random) for number in range(part_count - chip_count)},
        "test_chips": {f"CHIP{number}": _part(random) for number in range(chip_count)},
    }
    if random.random() < 0.35:
        project |= _change(random, project)
    project["results"] = _Lab(random, project).results()
    return deepcopy(project)


def _part(random):
    values = {attribute: random.choice(choices) for attribute, choices in VALUES.items()}
    return {attribute: value for attribute, value in values.items() if value is not None}


def _product(random):
    return _part(random) | ({"vehicle": False} if random.random() < 0.08 else {})


def _some(random, names):
    return sorted(random.sample(list(names), random.randint(1, len(names))))


def _change(random, project):
    row = {"tests": _some(random, project["tests"])}
    used = sorted({grouping for test in row["tests"] for grouping in project["tests"][test]["groupings"]})
    if random.random() < 0.7:
        row["groupings"] = [random.choice(used)]
    if random.random() < 0.6:
        row["qualifiers"] = {random.choice(row["tests"]): {"package.hermetic": True}}
    change = {"id": CHANGE, "kind": "new-site", "date": TODAY - 4.5 * STEP}
    return {
        "change_matrix": {"new-site": row},
        "changes": [change | {"products": _some(random, project["products"])}],
    }


class _Rules:
    def __init__(self, random):
        self.random = random
        self.names = random.choice(TEST_SETS)

    def chance(self, probability):
        return self.random.random() < probability

    def tests(self):
        makers = {"HBM": self.hbm, "PC": self.pc, "TC": self.stress, "THB": self.stress, "FG": self.document}
        makers |= {"TC-2X": self.twice_as_long, "SCAN": self.scan, "PULL": self.pull}
        return {name: makers[name]() for name in self.names}

    def one_grouping(self):
        return {"groupings": [self.random.choice(["design", "assembly"])]}

    def any_groupings(self):
        return {"groupings": ["design", "assembly"]} if self.chance(0.3) else self.one_grouping()

    def hbm(self):
        level = {"target": "2000 V", "classes": HBM_CLASSES}
        if self.chance(0.6):
            level |= {"from": "rated.esd"} | ({"at_least": "1000 V"} if self.chance(0.5) else {})
        return self.one_grouping() | {"level": level, "sample": {"lots": 1, "per_lot": 3}}

    def pc(self):
        level = {"name": "MSL", "from": "package.msl", "classes": MSL}
        if "TC" in self.names or self.chance(0.4):
            level["target"] = self.random.choice(["MSL3", "MSL2"])
        if self.chance(0.5):
            level["at_least"] = "MSL3"
        return self.one_grouping() | {"level": level, "sample": {"lots": 3, "per_lot": self.random.choice([10, 25])}}

    def stress(self):
        test = self.any_groupings() | _lasting(100) | {"sample": {"lots": 3, "per_lot": 10}}
        kind = self.random.choice(["plain", "generic", "worst case", "worst case", "mixes", "mixes"])
        if kind == "generic":
            test["sample"] |= {"generic_lots": 4}
        if kind == "worst case":
            test["sample"] |= {"worst_case_lots": self.random.choice([1, 1, 2])}
        if kind == "mixes":
            test["sample"] |= {"mixes": self.random.choice([["2 + 2", "1 + 3"], ["2 + 1"], ["1 + 2"]])}
            test["groupings"] = sorted({*test["groupings"], "assembly"})
        if self.chance(0.6 if kind in ("plain", "generic") else 0.1):
            test["pooling"] = kind in ("plain", "generic")
        if "PC" in self.names:
            test |= {"units_from": "PC"} if self.chance(0.75) else {"preconditioning": ["PC"]}
        return test

    def twice_as_long(self):
        sample = {"lots": self.random.choice([2, 3]), "per_lot": 9}
        return self.one_grouping() | _lasting(200) | {"units_from": "TC", "cumulative": True, "sample": sample}

    def scan(self):
        source = self.random.choice([name for name in ("TC", "TC-2X") if name in self.names])
        test = self.one_grouping() | _lasting(2)
        return test | {"units_from": source, "destructive": False, "sample": {"lots": 2, "per_lot": 7}}

    def pull(self):
        sources = _some(self.random, [name for name in ("TC", "THB") if name in self.names])
        return self.one_grouping() | _lasting(2) | {"units_from": sources, "sample": {"lots": 3, "per_lot": 4}}

    def document(self):
        return self.any_groupings() | {"sample": "none"}


def _lasting(hours):
    return {"conditions": [{"name": CONDITION, "temperature": "125 °C", "standard": f"{hours} h"}]}


def clean_result(project, test, vehicle, codes):
    """A pass at the listed condition, but for its id, date, level and preconditioning."""
    rules = project["tests"][test]
    result = {"test": test, "vehicle": vehicle}
    if rules["sample"] == "none":
        return result | {"report": "TR-12"}
    if "conditions" in rules:
        result |= {"condition": CONDITION, "duration": rules["conditions"][0]["standard"]}
    return result | {"lots": [{"code": code, "units": rules["sample"]["per_lot"], "failures": 0} for code in codes]}


class _Lab:
    def __init__(self, random, project):
        self.random = random
        self.project = project
        self.tests = project["tests"]
        self.codes = (f"W{number}" for number in count(100))

    def chance(self, probability):
        return self.random.random() < probability

    def results(self):
        results = [result for test in self.tests for _ in range(self.how_many(test)) for result in self.trial(test)]
        if self.chance(0.25):
            results.append(self.cited_report())
        return [{"id": f"R{number}"} | result for number, result in enumerate(results)]

    def how_many(self, test):
        return self.random.choice({"TC": [0, 1, 2, 3, 4], "THB": [0, 1, 2, 3], "HBM": [1, 2, 3]}.get(test, [0, 0, 1]))

    def vehicle(self):
        return self.random.choice([*self.project["products"], *self.project["test_chips"]])

    def history(self):
        lists_the_change = "changes" in self.project and self.chance(0.2)
        return {"date": TODAY - self.random.randint(2, 8) * STEP} | ({"changes": [CHANGE]} if lists_the_change else {})

    def fresh(self, test, vehicle, lot_count):
        codes = [next(self.codes) for _ in range(lot_count)]
        return clean_result(self.project, test, vehicle, codes) | self.history()

    def trial(self, test):
        if self.tests[test]["sample"] == "none":
            return [self.fresh(test, self.vehicle(), 0)]
        return self.level_trial(test) if "level" in self.tests[test] else self.stress_trial(test)

    def any_level(self, test):
        return {} if self.chance(0.2) else {"level": self.random.choice(VOLTS if test == "HBM" else MSL)}

    def with_reject(self, result):
        result["lots"][0]["failures"] = 1
        return result | ({"corrective_action": "New bonding recipe"} if self.chance(0.4) else {})

    def level_trial(self, test):
        vehicle = self.vehicle()
        lot_count = self.tests[test]["sample"]["lots"]
        results = [self.fresh(test, vehicle, lot_count) | self.any_level(test)]
        if self.chance(0.35):
            highest = {"level": (VOLTS if test == "HBM" else MSL)[-1]}
            level = highest if self.chance(0.6) else self.any_level(test)
            results.append(self.with_reject(self.fresh(test, vehicle, lot_count) | level))
        return results

    def stress_trial(self, test):
        rules = self.tests[test]
        result = self.fresh(test, self.vehicle(), self.random.choice([1, 1, 2, 2, 3, 4]))
        if self.chance(0.08):
            result = self.with_reject(result)
        if self.chance(0.07):
            result["duration"] = "1 h"
        if test in ("TC", "THB") and "PC" in self.tests and self.chance(0.3):
            return [self.preconditioning_of(result), result]
        if "units_from" in rules or "preconditioning" in rules:
            result["preconditioned"] = self.chance(0.92)
        return [result]

    def preconditioning_of(self, result):
        earlier = clean_result(self.project, "PC", result["vehicle"], [lot["code"] for lot in result["lots"]])
        return earlier | {"date": result["date"] - STEP, "level": self.random.choice(MSL)}

    def cited_report(self):
        test = self.random.choice(list(self.tests))
        tests = {"tests": sorted({test, self.random.choice(list(self.tests))})}
        groupings = {"groupings": self.tests[test]["groupings"][:1]}
        scope = self.random.choice([tests, groupings, groupings | {"tests": [test]}])
        return {"report": "QR-31", "vehicle": self.vehicle()} | scope | self.history()
