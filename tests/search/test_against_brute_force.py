"""On small random portfolios the plan is sound, is the true minimum, and ignores the order of the input."""

from collections import Counter

import pytest
import yaml
from brute_force import Oracle, die_in_test, number, rating
from random_portfolios import portfolio, reordered

import qualplan

SEEDS = [*range(150), 341, 397]  # the last two run one vehicle at two conditions, which is rare


def plan_json(content, folder):
    path = folder / "project.yaml"
    path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return qualplan.plan(qualplan.load(path)).model_dump(mode="json")


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """Each seed is planned once, when a test first asks for it."""
    folder = tmp_path_factory.mktemp("portfolios")

    class Cases(dict):
        def __missing__(self, seed):
            content = portfolio(seed)
            return self.setdefault(seed, (Oracle(content), plan_json(content, folder)))

    return Cases()


def met_by(run):
    return [(product, run["test"], grouping) for grouping, products in run["covers"].items() for product in products]


def unmet_in(plan):
    return [(gap["product"], gap["test"], gap["grouping"]) for gap in plan["unmet"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_plan_is_sound(cases, seed):
    oracle, plan = cases[seed]
    listed = unmet_in(plan) + [obligation for run in plan["runs"] for obligation in met_by(run)]
    assert sorted(listed) == sorted(oracle.obligations), "each obligation appears exactly once"

    for run in plan["runs"]:
        test, vehicle, condition, met = run["test"], run["vehicle"], run["condition"]["name"], met_by(run)
        serving = [name for name in oracle.conditions(test) if all(oracle.can_meet(vehicle, name, o) for o in met)]
        assert serving[:1] == [condition], f"{run['id']} takes the first condition that serves all its products"

        products = {product for product, _, _ in met}
        required = oracle.required(test, vehicle, condition, products)
        assert (run["required"] and run["required"]["value"]) == (required and pytest.approx(required, rel=1e-9))
        assert run["duration"]["value"] == oracle.duration(test, vehicle, condition, products)

        for obligation in met:
            product = obligation[0]
            own_runs = [other for other in plan["runs"] if (other["test"], other["vehicle"]) == (test, product)]
            if any(oracle.can_meet(product, own["condition"]["name"], obligation) for own in own_runs):
                assert vehicle == product, f"{obligation} goes to the product's own run"


@pytest.mark.parametrize("seed", SEEDS)
def test_the_plan_is_the_minimum(cases, seed):
    oracle, plan = cases[seed]
    runs, vehicles, unmet = oracle.minimum()
    assert set(unmet_in(plan)) == unmet
    assert len(plan["runs"]) == runs
    assert len({run["vehicle"] for run in plan["runs"]}) == vehicles
    claimed = {"runs": runs, "runs_lower_bound": runs, "vehicles": vehicles, "vehicles_lower_bound": vehicles}
    assert plan["optimality"].items() >= (claimed | {"status": "optimal"}).items()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_the_input_does_not_matter(cases, seed, tmp_path):
    oracle, plan = cases[seed]
    other = plan_json(reordered(oracle.content, seed), tmp_path)
    for section in ("runs", "unmet", "optimality"):
        assert other[section] == plan[section]


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_the_order_of_the_clauses_only_breaks_ties(cases, seed, tmp_path):
    oracle, plan = cases[seed]
    other = plan_json(reordered(oracle.content, seed, clauses_too=True), tmp_path)
    assert set(unmet_in(other)) == set(unmet_in(plan))
    assert other["optimality"] == plan["optimality"]


def features(oracle, plan):
    """What a case really put to the test, judged by its plan and not only by its input."""
    seen = {
        "unmet": plan["unmet"],
        "all met": plan["runs"] and not plan["unmet"],
        "mission above the rating": any(oracle.is_overrated(product) for product, _, _ in unmet_in(plan)),
        "one vehicle at two conditions": len({(r["test"], r["vehicle"]) for r in plan["runs"]}) < len(plan["runs"]),
    }
    found = {name for name, happened in seen.items() if happened}
    for run in plan["runs"]:
        test, vehicle, condition = run["test"], run["vehicle"], run["condition"]["name"]
        rules, conditions, part = oracle.tests[test], oracle.conditions(test), oracle.parts[vehicle]
        products = {product for product, _, _ in met_by(run)}
        hours = f"{run['duration']['value']:g} h"
        seen = {
            f"policy {oracle.content['policy']['duration']}": True,
            "escalation": condition != next(iter(conditions)),
            "self-heating": "temperature" in conditions[condition] and run["required"],
            "condition above the rating": any(die_in_test(part, c) > rating(part) for c in conditions.values()),
            "test chip": vehicle in oracle.content["test_chips"],
            "overrated vehicle": oracle.is_overrated(vehicle),
            "unknown applicability": oracle.applies(test, vehicle) is None,
            "unbuildable product": any(oracle.parts[product].get("vehicle") is False for product in products),
            "no application": any(not oracle.missions(product) for product in products),
            "several applications": any(len(oracle.missions(product)) > 1 for product in products),
            "no standard": "standard" not in conditions[condition],
            "two groupings": len(run["covers"]) == 2,
            "readout": hours in rules.get("readouts", []),
            "min_duration": "min_duration" in rules and number(hours) == number(rules["min_duration"]),
        }
        found |= {name for name, happened in seen.items() if happened}
        for product, _, name in met_by(run):
            grouping = oracle.content["groupings"][name]
            if product != vehicle or "self_only" in grouping:
                found |= set(grouping)
    return found


def test_the_seeds_exercise_every_feature(cases):
    """Agreement on trivial portfolios would prove nothing."""
    counts = Counter(feature for seed in SEEDS for feature in features(*cases[seed]))
    expected = [
        *("same", "at_least", "at_most", "includes", "within", "self_only", "two groupings"),
        *("policy mission", "policy standard", "policy longer", "readout", "min_duration", "no standard"),
        *("unmet", "all met", "escalation", "self-heating", "one vehicle at two conditions"),
        *("mission above the rating", "condition above the rating", "overrated vehicle"),
        *("test chip", "unbuildable product", "unknown applicability", "no application", "several applications"),
    ]
    assert [feature for feature in expected if not counts[feature]] == []
