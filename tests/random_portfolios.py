"""Seeded project files, small enough to solve by trying everything.

Values come from short lists, so that ties and values exactly on a bound are common.
"""

from random import Random

ATTRIBUTES = {
    "process.family": "text",
    "package.type": "text",
    "die.area": "area",
    "die.cells": "set",
    "package.pitch": "length",
    "package.thickness": "length",
}
TOLERANCES = [
    "20 %",
    "0.2 mm",
    {"above": "25 %", "below": "any"},
    {"above": "any", "below": "0.2 mm"},
    {"above": "0.2 mm", "below": "20 %"},
]
MECHANISMS = {
    "wear": {"acts": "powered", "acceleration": [{"model": "arrhenius", "ea": "0.7 eV"}]},
    "drift": {"acts": "always", "acceleration": [{"model": "arrhenius", "ea": "0.55 eV"}]},
    "retention": {"acts": "unpowered", "acceleration": [{"model": "arrhenius", "ea": "0.6 eV"}]},
}


def portfolio(seed):
    random = Random(seed)
    applications = {name: _application(random) for name in ("car", "desk", "mast")}
    groupings = {name: _grouping(random) for name in ("design", "assembly", "wafer")}
    products = {f"P{number}": _product(random, applications) for number in range(random.randint(3, 7))}
    # A product with no mission needs a standard figure to fall back on.
    all_have_missions = all("applications" in product for product in products.values())
    return {
        "policy": {"duration": random.choice(["mission", "standard", "longer"])},
        "attributes": ATTRIBUTES,
        "groupings": groupings,
        "applications": applications,
        "mechanisms": MECHANISMS,
        "tests": {f"T{n}": _test(random, groupings, all_have_missions) for n in range(random.randint(1, 3))},
        "products": products,
        "test_chips": {f"CHIP{number}": _part(random) for number in range(random.choice([0, 0, 1, 2]))},
    }


def reordered(content, seed, clauses_too=False):
    """The same project in another order.

    Two orders state a preference, and are kept: a test's conditions, and a grouping's clauses, which break ties.
    """
    random = Random(seed)

    def shuffled(value, key=None):
        if isinstance(value, dict):
            return {name: shuffled(value[name], name) for name in random.sample(list(value), len(value))}
        if isinstance(value, list):
            is_a_set = key in ("groupings", "applications", "die.cells")
            return [shuffled(item) for item in (random.sample(value, len(value)) if is_a_set else value)]
        return value

    other = shuffled(content)
    if not clauses_too:
        other["groupings"] = {name: content["groupings"][name] for name in other["groupings"]}
    return other


def _part(random):
    described = {
        "process.family": random.choice("FFFG"),
        "package.type": random.choice(["LQFP", "LQFP", "QFN", "BGA"]),
        "die.area": f"{random.choice([9, 16, 25, 36])} mm2",
        "die.cells": random.sample(["adc", "flash", "pll"], random.randint(0, 3)),
        "package.pitch": f"{random.choice([0.4, 0.5, 0.8])} mm",
        "package.thickness": f"{random.choice([0.8, 1.0, 1.2, 1.25, 1.5])} mm",
    }
    part = {name: value for name, value in described.items() if random.random() > 0.07}
    part["power"] = f"{random.choice([0.125, 0.25, 0.5])} W"
    part["thermal_resistance"] = f"{random.choice([20, 40, 50])} K/W"
    if random.random() < 0.5:
        part["max_junction_temperature"] = f"{random.choice([95, 125, 135, 150, 150, 175])} °C"
    return part


def _product(random, applications):
    product = _part(random)
    if random.random() < 0.88:
        product["applications"] = random.sample(list(applications), random.choice([1, 1, 2]))
    if random.random() < 0.15:
        product["vehicle"] = False
    return product


def _grouping(random):
    if random.random() < 0.08:
        return {"self_only": True}
    clauses = {
        "same": [random.choice(["process.family", "package.type"])],
        "at_least": ["die.area"],
        "at_most": ["package.pitch"],
        "includes": ["die.cells"],
        "within": {"package.thickness": random.choice(TOLERANCES)},
    }
    return {kind: clauses[kind] for kind in random.sample(list(clauses), random.choice([1, 1, 2, 2, 3]))}


def _application(random):
    working = {"name": "working", "duration": f"{random.choice([4000, 12000, 30000])} h", "powered": True}
    for key in random.choice([["junction_temperature"], ["temperature"], ["junction_temperature", "temperature"]]):
        working[key] = f"{random.choice([55, 70, 85, 100])} °C"
    idle = {"name": "idle", "duration": "80000 h", "temperature": f"{random.choice([30, 45])} °C"}
    # Hotter than some test conditions, so that a product above its own rating can still be a vehicle.
    peak = {"name": "peak", "duration": "100 h", "junction_temperature": "140 °C", "powered": True}
    return {"phases": [working] + [phase for phase, odds in [(idle, 0.6), (peak, 0.15)] if random.random() < odds]}


def _test(random, groupings, all_have_missions):
    test = {
        "groupings": random.sample(list(groupings), random.randint(1, 2)),
        "conditions": [
            _condition(random, celsius) for celsius in sorted(random.sample([110, 125, 135, 150], random.randint(1, 3)))
        ],
        "sample": {"lots": 3, "per_lot": 77},
    }
    if random.random() < 0.9:
        test["mechanisms"] = random.sample(list(MECHANISMS), random.choice([1, 1, 2]))
    if all_have_missions and test.get("mechanisms") in (["wear"], ["drift"]) and random.random() < 0.4:
        for condition in test["conditions"]:
            del condition["standard"]
    elif random.random() < 0.3:
        # Too long for a product with no mission, which may then need a second run on the same vehicle.
        test["conditions"][-1]["standard"] = "2500 h"
    if random.random() < 0.3:
        test["applies_to"] = {"package.type": random.choice([["LQFP"], ["LQFP", "QFN"]])}
    if random.random() < 0.7:
        test["max_duration"] = f"{random.choice([1000, 1500, 2000, 3000])} h"
    if random.random() < 0.25:
        test["min_duration"] = f"{random.choice([300, 800])} h"
    if random.random() < 0.5:
        test["readouts"] = [f"{hours} h" for hours in [168, 500, 1000, 2000][: random.randint(3, 4)]]
    return test


def _condition(random, celsius):
    condition = {"name": f"{celsius}C", "powered": True, "standard": f"{random.choice([408, 1000])} h"}
    if random.random() < 0.5:
        return condition | {"junction_temperature": f"{celsius} °C"}
    return condition | {"temperature": f"{celsius - 10} °C"}
