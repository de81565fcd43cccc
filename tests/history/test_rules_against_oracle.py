"""On small random projects, levels, mixed lots, shared units and changes come out as the manual says."""

from collections import Counter
from functools import cache

import pytest
import yaml
from random_rules import STEP, TODAY, clean_result, project_with_rules
from rules_oracle import Bench, Obligation, RulesOracle, has_rejects, height, is_cited, reaches

import qualplan

SEED_COUNT = 60
each_seed = pytest.mark.parametrize("seed", range(SEED_COUNT))


class Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def written(content, directory):
    path = directory / "project.yaml"
    path.write_text(yaml.dump(content, Dumper=Dumper, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


@cache
def oracle_of(seed):
    return RulesOracle(project_with_rules(seed))


@pytest.fixture
def oracle(seed):
    return oracle_of(seed)


@pytest.fixture(scope="module")
def planner(tmp_path_factory):
    directory = tmp_path_factory.mktemp("rules")
    return cache(lambda seed: qualplan.plan(qualplan.load(written(oracle_of(seed).content, directory))))


@pytest.fixture
def plan(planner, seed):
    return planner(seed).model_dump(mode="json")


@pytest.fixture
def report_of(cli, tmp_path):
    def report(content):
        reported = cli("report", written(content, tmp_path), "--json", "--format", "json", "-o", tmp_path)
        assert reported.out, reported.err
        return reported.json

    return report


def covered_by(*entries):
    return [
        Obligation(product, entry["test"], grouping)
        for entry in entries
        for grouping, products in entry["covers"].items()
        for product in products
    ]


def products_of(run):
    return {obligation.product for obligation in covered_by(run)}


def lots_by_vehicle(runs):
    return Counter({run["vehicle"]: run["sample"]["lots"] for run in runs})


def assert_verifies(cli, path):
    verified = cli("verify", path)
    assert verified.status == 0, verified.out + verified.err


def assert_same_verdicts(report, oracle):
    assert [entry["product"] for entry in report["products"]] == list(oracle.products)
    for entry in report["products"]:
        passed, failed, opened = (oracle.tests_having(kind, entry["product"]) for kind in ("passed", "failed", "open"))
        expected = (oracle.status(entry["product"]), failed, opened - failed, passed - opened - failed)
        assert (entry["status"], set(entry["failed"]), set(entry["open"]), set(entry["passed"])) == expected, entry


@each_seed
def test_the_report_gives_the_verdicts_and_classes_of_the_rules(oracle, report_of, cli, tmp_path):
    report = report_of(oracle.content)
    assert_same_verdicts(report, oracle)
    levels = {entry["product"]: entry["levels"] for entry in report["products"]}
    for obligation in oracle.outcomes:
        if oracle.has_level(obligation.test):
            level = levels[obligation.product].get(obligation.test, {})
            assert level.get("level_class") == oracle.class_reached(obligation), obligation
    assert_verifies(cli, tmp_path / "report.json")


def doubts_about(oracle, obligation):
    """For each way in which it is met, the reservations that this way needs."""
    ways = []
    for result in oracle.sufficient_results(obligation):
        lacks_level = oracle.has_level(obligation.test) and "level" not in result
        ways.append({"cited-report"} if is_cited(result) else {"level-not-stated"} if lacks_level else set())
    lots = oracle.lots_at_hand(obligation)
    if oracle.is_whole(lots, obligation):
        ways.append(set() if oracle.is_whole(lots - Counter(near=lots["near"]), obligation) else {"near-family"})
    return ways


@each_seed
def test_a_pass_that_rests_on_a_doubt_has_its_reservation(oracle, plan):
    for obligation in oracle.having("passed"):
        codes = {
            entry["code"]
            for entry in plan["reservations"]
            if obligation.product in entry["products"] and entry["test"] == obligation.test
        }
        assert any(doubts <= codes for doubts in doubts_about(oracle, obligation)), obligation


@each_seed
def test_the_plan_has_the_fewest_runs_for_what_is_left(oracle, plan):
    unmet = [Obligation(entry["product"], entry["test"], entry["grouping"]) for entry in plan["unmet"]]
    assert sorted(covered_by(*plan["credited"])) == sorted(oracle.having("passed"))
    assert sorted(unmet) == sorted(oracle.unmet())
    assert sorted(covered_by(*plan["runs"], *plan["evidence"])) == sorted(oracle.left() - oracle.unmet())
    fewest = Counter({test: oracle.fewest_runs(test) for test in oracle.tests})
    documents = Counter({test: fewest[test] for test in filter(oracle.is_document, oracle.tests)})
    assert Counter(run["test"] for run in plan["runs"]) == fewest - documents
    assert Counter(entry["test"] for entry in plan["evidence"]) == documents
    assert plan["optimality"]["runs"] == (fewest - documents).total()
    for run in plan["runs"] + plan["evidence"]:
        assert all(oracle.can_serve(run["vehicle"], obligation) for obligation in covered_by(run)), run["id"]


@each_seed
def test_the_plan_verifies(planner, seed, cli, tmp_path):
    qualplan.render(planner(seed), tmp_path, ["json"])
    assert_verifies(cli, tmp_path / "plan.json")


@each_seed
def test_a_run_is_at_the_highest_target_among_its_products(oracle, plan):
    for run in plan["runs"]:
        if oracle.has_level(run["test"]):
            assert height(run["level"]["value"]) == height(oracle.highest_target(products_of(run), run["test"]))
        for test in filter(oracle.has_level, oracle.tests_just_before(run["test"])):
            level = run["preconditioning_levels"][test]["value"]
            assert reaches(level, oracle.highest_target(products_of(run), test)), run["id"]


def sharing_with(run, plan):
    return [run] + [other for other in plan["runs"] if other["id"] in run["shares_lots_with"]]


@each_seed
def test_every_product_gets_a_whole_sample(oracle, plan):
    for run in plan["runs"]:
        assert run["sample"]["per_lot"] == oracle.sample(run["test"])["per_lot"]
        if run["shares_lots_with"]:
            assert oracle.pools(run["test"]) and "worst_case_lots" in oracle.sample(run["test"])
            lots = lots_by_vehicle(sharing_with(run, plan))
            assert all(oracle.is_whole_with(lots, obligation) for obligation in covered_by(run)), run["id"]
        else:
            assert run["sample"]["lots"] == oracle.lots_needed(run["vehicle"], covered_by(run)), run["id"]


def passed(run, oracle, lots_missing):
    codes = [f"{run['id']}-{number}" for number in range(run["sample"]["lots"] - lots_missing)]
    result = clean_result(oracle.content, run["test"], run["vehicle"], codes) | {"id": run["id"], "date": TODAY + STEP}
    if oracle.has_level(run["test"]):
        result["level"] = run["level"]["value"]
    return result | ({"preconditioned": True} if oracle.tests_just_before(run["test"]) else {})


def carried_out(plan, oracle, short_run=None):
    results = [passed(run, oracle, int(run is short_run)) for run in plan["runs"] + plan["evidence"]]
    results = [result for result in results if result.get("lots") != []]
    return RulesOracle(oracle.content | {"document": {"date": TODAY + STEP}, "results": oracle.results + results})


@each_seed
def test_carrying_out_the_plan_qualifies_every_product_that_it_covers(oracle, plan, report_of):
    afterwards = carried_out(plan, oracle)
    assert afterwards.left() <= oracle.unmet()
    assert_same_verdicts(report_of(afterwards.content), afterwards)


@each_seed
def test_a_lot_less_in_a_run_that_tops_up_or_shares_is_judged_by_the_rules(oracle, plan, report_of):
    for run in [run for run in plan["runs"] if run["pooled_with"] or run["shares_lots_with"]][:2]:
        afterwards = carried_out(plan, oracle, short_run=run)
        assert_same_verdicts(report_of(afterwards.content), afterwards)


def runs_on(vehicle, plan):
    return {run["test"]: run for run in plan["runs"] if run["vehicle"] == vehicle}


def bench_of(runs, oracle):
    return Bench(oracle, {test: runs[test]["sample"]["lots"] for test in oracle.tests if test in runs})


@each_seed
def test_units_are_built_once(oracle, plan):
    built = Counter()
    for vehicle in oracle.parts:
        runs = runs_on(vehicle, plan)
        bench = bench_of(runs, oracle)
        built[vehicle] = bench.built.total()
        for test, run in runs.items():
            sources = {runs[source]["id"] for source in oracle.sources(test) if bench.shares(test, source)}
            assert (set(run["units_from"]), run["new_units"]) == (sources, bench.built[test]), run["id"]
    assert Counter({entry["vehicle"]: entry["units"] for entry in plan["build_list"]}) == built
    assert plan["totals"]["units"] == built.total()


def levels_gone_through(run, test, plan):
    """Those of the runs at which its units start. None where they do not go through that test."""
    sources = [other for other in plan["runs"] if other["id"] in run["units_from"]]
    if sources:
        return [level for source in sources for level in levels_gone_through(source, test, plan)]
    level = run["level"] if run["test"] == test else run["preconditioning_levels"].get(test)
    return [level and level["value"]]


@each_seed
def test_units_go_through_the_preconditioning_level_of_their_products(oracle, plan):
    for run in plan["runs"]:
        for test in oracle.levelled_preconditioning(run["test"]):
            target = oracle.highest_target(products_of(run), test)
            assert all(reaches(level, target) for level in levels_gone_through(run, test, plan)), run["id"]


@each_seed
def test_the_schedule_keeps_the_order_of_the_units(oracle, plan):
    for run in plan["runs"]:
        times = {entry["id"]: entry for entry in plan["schedule"]["runs"]}
        beside = runs_on(run["vehicle"], plan)
        before = set(oracle.tests_just_before(run["test"]))
        if oracle.tests[run["test"]].get("cumulative") and not run["units_from"]:
            before -= set(oracle.sources(run["test"]))  # its own units go through the whole length
        for test in before & set(beside):
            assert times[run["id"]]["start_hour"] >= times[beside[test]["id"]]["finish_hour"], run["id"]


@each_seed
def test_a_cumulative_length_counts_from_the_start(oracle, plan):
    for run in plan["runs"]:
        if oracle.tests[run["test"]].get("cumulative"):
            (source,) = oracle.sources(run["test"])
            carried_over = {"value": oracle.hours(source), "unit": "h"} if run["units_from"] else None
            assert (run["duration"]["value"], run["carried_over"]) == (oracle.hours(run["test"]), carried_over)


def features_of_result(oracle, result, obligation):
    refusals = oracle.refusals(result, obligation)
    kinship = oracle.kinship(result["vehicle"], obligation)
    is_passed = oracle.outcomes[obligation] == "passed"
    features = {f"{kinship}: {reason}" for reason in refusals} if len(refusals) == 1 and not is_passed else set()
    if is_passed and has_rejects(result) and oracle.stands_for(result["vehicle"], obligation):
        features.add("beyond the requirement" if oracle.is_beyond_requirement(result, obligation) else "closed")
    if "level" in result and not refusals:
        is_at_target = result["level"] == oracle.target(obligation.product, obligation.test)
        features.add(f"{obligation.test} {'at' if is_at_target else 'above'} the target")
    return features


def features_of_obligation(oracle, obligation):
    """What really bore on its outcome, and was not only written in the project."""
    product, test, _ = obligation
    is_passed = oracle.outcomes[obligation] == "passed"
    is_pooled = is_passed and not oracle.sufficient_results(obligation)
    lots, sample, level = oracle.lots_at_hand(obligation), oracle.sample(test), oracle.tests[test].get("level", {})
    own_level = oracle.parts[product].get(level.get("from"))
    vehicles = [] if is_passed else [vehicle for vehicle in oracle.parts if oracle.can_serve(vehicle, obligation)]
    top_up = min((oracle.lots_needed(vehicle, [obligation]) for vehicle in vehicles if sample), default=None)
    is_topped_up = top_up and top_up + lots["own"] + lots["stands"] < sample["lots"]
    (row,) = oracle.content.get("change_matrix", {"": {"tests": []}}).values()
    is_spared = oracle.is_changed(product) and test in row["tests"] and not oracle.is_reopened(obligation)
    seen = {
        oracle.outcomes[obligation]: True,
        "default level": "from" in level and not own_level and "target" in level,
        "floor": own_level and own_level != oracle.target(product, test),
        "no target": oracle.lacks_target(obligation),
        "vehicle asks less": not is_passed and any(asks_less(oracle, vehicle, obligation) for vehicle in oracle.parts),
        "family lots": is_pooled and "worst_case_lots" in sample and lots["own"] + lots["stands"] < sample["lots"],
        "top-up of family lots": is_topped_up and "worst_case_lots" in sample,
        "top-up of near lots": is_topped_up and "mixes" in sample,
        "generic lots": top_up and "generic_lots" in sample and len(vehicles) > 1,
        "document": oracle.is_document(test) and vehicles,
        "document supplied": oracle.is_document(test) and is_passed,
        "spared by groupings": is_spared and test not in row.get("qualifiers", {}),
        "spared by a selector": is_spared and len(oracle.tests[test]["groupings"]) == 1,
    }
    features = {feature for feature, happened in seen.items() if happened}
    results = oracle.results_about(obligation)
    return features.union(
        *doubts_about(oracle, obligation), *(features_of_result(oracle, r, obligation) for r in results)
    )


def asks_less(oracle, vehicle, obligation):
    return oracle.stands_for(vehicle, obligation) and not all(
        oracle.asks_no_less(vehicle, obligation.product, test)
        for test in oracle.levelled_preconditioning(obligation.test)
    )


def features_of_run(oracle, run, plan):
    rules, beside = oracle.tests[run["test"]], runs_on(run["vehicle"], plan)
    bench = bench_of(beside, oracle)
    sources = [source for source in oracle.sources(run["test"]) if bench.shares(run["test"], source)]
    seen = {
        "shared lots": run["shares_lots_with"],
        "chain": any(bench.shares(source, earlier) for source in sources for earlier in oracle.sources(source)),
        "enlarged": not sources and len(bench.held[run["test"]]) > bench.size(run["test"]),
        "several takers": sum(run["test"] in oracle.sources(test) for test in beside) > 1,
        "several sources": len(sources) > 1,
        "builds its own": oracle.sources(run["test"]) and not sources,
        "not destructive": sources and rules.get("destructive") is False,
        "cumulative": sources and rules.get("cumulative"),
        "too large to go on": rules.get("cumulative") and rules["units_from"] in beside and not sources,
    }
    return {feature for feature, happened in seen.items() if happened}


def test_the_seeds_exercise_every_feature(planner):
    """Agreement on trivial projects would prove nothing."""
    seen = set()
    for seed in range(SEED_COUNT):
        oracle, plan = oracle_of(seed), planner(seed).model_dump(mode="json")
        seen.update(*(features_of_obligation(oracle, obligation) for obligation in oracle.outcomes))
        seen.update(*(features_of_run(oracle, run, plan) for run in plan["runs"]))
    wanted = {
        *("passed", "open", "failed", "closed", "beyond the requirement", "default level", "floor", "no target"),
        *("HBM at the target", "HBM above the target", "PC at the target", "PC above the target", "level-not-stated"),
        *("own: level too low", "stands: level too low", "stands: preconditioning", "vehicle asks less"),
        *("family lots", "near-family", "top-up of family lots", "top-up of near lots", "generic lots", "shared lots"),
        *("family: preconditioning", "family: behind a failure", "near: behind a failure"),
        *("chain", "enlarged", "several takers", "several sources", "builds its own", "not destructive"),
        *("cumulative", "too large to go on", "document", "document supplied", "cited-report"),
        *("own: lacks the change", "stands: lacks the change", "spared by groupings", "spared by a selector"),
    }
    assert wanted - seen == set()
