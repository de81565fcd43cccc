"""Doubt voids a pass, and never a failure: what must hold between a random history and an edited copy of it."""

from copy import deepcopy
from dataclasses import dataclass
from random import Random

import pytest
import yaml
from brute_force import number, rating
from evidence_oracle import EvidenceOracle, clauses
from random_histories import PRECONDITIONING, STEP, TODAY, UNKNOWN, history

import qualplan

CASE_COUNT = 20
RANKS = {"failed": 0, "open": 1, "qualified": 2}


@dataclass
class Judged:
    """A project's report: the status of each product, its passed and failed tests, and the failure rates."""

    statuses: dict
    passed: set
    failed: set
    fit: dict


@pytest.fixture
def write(tmp_path):
    def path_of(content):
        path = tmp_path / "project.yaml"
        path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), encoding="utf-8")
        return path

    return path_of


@pytest.fixture
def judge(cli, write, tmp_path):
    def judged(content):
        reported = cli("report", write(content), "--json", "--format", "json", "-o", tmp_path)
        assert reported.out, reported.err
        products = reported.json["products"]
        rates = reported.json["failure_rates"]
        return Judged(
            statuses={entry["product"]: entry["status"] for entry in products},
            passed={(entry["product"], test) for entry in products for test in entry["passed"]},
            failed={(entry["product"], test) for entry in products for test in entry["failed"]},
            fit={(rate["process"], rate["use"], rate["mechanism"]): rate["fit_60"] for rate in rates},
        )

    return judged


def assert_no_better(judged, than):
    for product, status in judged.statuses.items():
        assert RANKS[status] <= RANKS[than.statuses[product]], product
    assert judged.passed <= than.passed
    assert judged.failed >= than.failed


def for_each_edited(edit):
    """Runs a test on the first histories that the edit applies to. An edit works in place, and says whether it did."""
    cases = []
    seed = 0
    while len(cases) < CASE_COUNT:
        edited = history(seed)
        if edited["results"] and edit(edited, Random(seed)):
            cases.append(pytest.param(history(seed), edited, id=str(seed)))
        seed += 1
    return pytest.mark.parametrize(("original", "edited"), cases)


def may_be_confused_with_another(result, oracle):
    """Without codes, its length and stresses decide whether it may be a later read point of another result."""
    return any(
        other is not result and other.vehicle == result.vehicle and (result.lacks_codes or other.lacks_codes)
        for other in oracle.results_of(result.test)
    )


def add_failed_result(content, random):
    # Not in the preconditioning test: even a failed result of it shows that a vehicle was preconditioned in time.
    test = random.choice([test for test in content["tests"] if test != PRECONDITIONING])
    sample = content["tests"][test]["sample"]
    lots = [{"units": 10, "failures": 0} for _ in range(sample["lots"])]
    lots[0]["failures"] = sample["accept"] + 1
    if random.random() < 0.6:
        lots = [lot | {"code": f"NEW{place}"} for place, lot in enumerate(lots)]
    result = {
        "id": "NEW",
        "test": test,
        "vehicle": random.choice(list(content["products"] | content["test_chips"])),
        "condition": "125C",
        "duration": random.choice(["168 h", "1000 h", "2000 h"]),
        "lots": lots,
    }
    if random.random() < 0.8:
        result["date"] = TODAY - random.randint(0, 20) * STEP
    content["results"].append(result)
    return True


def add_reject(content, random):
    result = random.choice(content["results"])
    row = random.choice(result["lots"]) if isinstance(result["lots"], list) else result
    row["failures"] += 1
    return row.get("units", 10) > 4  # a token lot may have no unit left to fail


@for_each_edited(add_failed_result)
def test_a_failed_result_never_improves_a_verdict(judge, original, edited):
    assert_no_better(judge(edited), than=judge(original))


@for_each_edited(add_reject)
def test_one_more_reject_never_improves_a_verdict(judge, original, edited):
    assert_no_better(judge(edited), than=judge(original))


def attributes_read(content):
    names = {name for test in content["tests"].values() for name in test["groupings"]}
    return sorted({attribute for name in names for attribute, _ in clauses(content["groupings"][name])})


# A value that is unknown both as tested and today has not changed, so the product's own result counts again.
# Both edits stop short of that.


def forget_value_of_product(content, random):
    choices = [
        (product, attribute)
        for product, values in content["products"].items()
        for attribute in attributes_read(content)
        if attribute in values
        and not any(
            result["vehicle"] == product and result.get("as_tested", {}).get(attribute) == UNKNOWN
            for result in content["results"]
        )
    ]
    if not choices:
        return False
    product, attribute = random.choice(choices)
    del content["products"][product][attribute]
    return True


def forget_value_as_tested(content, random):
    result = random.choice(content["results"])
    today = (content["products"] | content["test_chips"])[result["vehicle"]]
    attributes = [attribute for attribute in attributes_read(content) if attribute in today]
    if not attributes:
        return False
    result.setdefault("as_tested", {})[random.choice(attributes)] = UNKNOWN
    return True


@for_each_edited(forget_value_of_product)
def test_an_unknown_value_of_a_product_never_improves_a_verdict(judge, original, edited):
    assert_no_better(judge(edited), than=judge(original))


@for_each_edited(forget_value_as_tested)
def test_an_unknown_value_as_tested_never_improves_a_verdict(judge, original, edited):
    assert_no_better(judge(edited), than=judge(original))


def split_into_read_points(content, random):
    """Gives each lot of a result an earlier read point, in the same result or in one of its own.

    It keeps the date, since a reject that was seen earlier may be closed by a pass that came too early before.
    """
    oracle = EvidenceOracle(content)
    choices = [
        result
        for result in oracle.results
        if not result.lacks_codes and len(oracle.read_points_of(result.lots)) == len(result.lots)
    ]
    if not choices:
        return False
    result = random.choice(choices)
    rejects_come_early = random.random() < 0.5
    early_rows = []
    for row in result.written["lots"]:
        early = deepcopy(row)
        if rejects_come_early:
            early["duration"] = f"{number(row['duration']) // 2} h"
            clear_failures(row)
        else:
            # Shorter than any length asked, or the later rejects would be beyond the requirement.
            early["duration"] = "1 h"
            clear_failures(early)
        early_rows.append(early)
    if random.random() < 0.5 or may_be_confused_with_another(result, oracle):
        result.written["lots"] += early_rows
    else:
        content["results"].append(deepcopy(result.written) | {"id": "EARLY", "lots": early_rows})
    return True


def clear_failures(row):
    row["failures"] = 0
    row.pop("discounted", None)


@for_each_edited(split_into_read_points)
def test_read_points_improve_no_verdict_and_change_no_failure_rate(judge, original, edited):
    whole = judge(original)
    split = judge(edited)
    assert_no_better(split, than=whole)
    assert split.fit == pytest.approx(whole.fit)


def passes_that_stand_alone(oracle):
    """A longer or harsher result may become a later read point of another, so these have no such neighbour."""
    return [
        result
        for result in oracle.results
        if sum(point.rejects for point in result.read_points) <= oracle.accept(result.test)
        and oracle.read_points_of(result.lots) == result.read_points
        and not may_be_confused_with_another(result, oracle)
    ]


def lengthen_pass(content, random):
    # A longer test began earlier, so it may lose a change that it was only presumed to have.
    choices = [
        result.written
        for result in passes_that_stand_alone(EvidenceOracle(content))
        if not any(
            "date" in change
            and result.vehicle in change["products"]
            and change["id"] not in result.written.get("changes", [])
            for change in content["changes"]
        )
    ]
    if not choices:
        return False
    result = random.choice(choices)
    factor = random.choice([2, 3])
    for row in [result] if "duration" in result else result["lots"]:
        row["duration"] = f"{number(row['duration']) * factor} h"
    return True


def heat_pass(content, random):
    oracle = EvidenceOracle(content)
    # A result hotter than both the rating and every listed condition is refused.
    choices = [
        (result.written, celsius)
        for result in passes_that_stand_alone(oracle)
        for celsius in (125, 130, 135, 149, 150, 151, 175)
        if result.celsius < celsius <= max(rating(result.part), *oracle.listed(result.test))
    ]
    if not choices:
        return False
    result, celsius = random.choice(choices)
    result["condition"] = {"junction_temperature": f"{celsius} °C", "powered": True}
    return True


@for_each_edited(lengthen_pass)
def test_a_longer_pass_never_earns_less(judge, original, edited):
    assert_no_better(judge(original), than=judge(edited))


@for_each_edited(heat_pass)
def test_a_harsher_pass_never_earns_less(judge, original, edited):
    assert_no_better(judge(original), than=judge(edited))


def shuffle(content, random):
    random.shuffle(content["results"])
    for result in content["results"]:
        if isinstance(result["lots"], list):
            random.shuffle(result["lots"])
    for section in ("products", "test_chips"):
        parts = list(content[section].items())
        random.shuffle(parts)
        content[section] = dict(parts)
    return len(content["results"]) > 1


def runs_planned(path):
    plan = qualplan.plan(qualplan.load(path)).model_dump(mode="json")
    return [(run["id"], run["vehicle"], run["covers"], run["sample"]) for run in plan["runs"]]


@for_each_edited(shuffle)
def test_the_order_of_results_lots_and_parts_does_not_matter(judge, write, original, edited):
    ordered = judge(original)
    shuffled = judge(edited)
    assert shuffled.statuses == ordered.statuses
    assert shuffled.passed == ordered.passed
    assert shuffled.failed == ordered.failed
    assert shuffled.fit == pytest.approx(ordered.fit)
    assert runs_planned(write(edited)) == runs_planned(write(original))
