"""`base_part`: ordering codes of one physical part."""

import pytest
import yaml
from histories import BASE, POOLING, lots, results
from random_histories import history
from random_portfolios import portfolio
from support import planned, write

import qualplan
from qualplan import services
from qualplan.audit.verify import discrepancies_of

OWN = "tests: {HTOL: {groupings: [own]}}"


def codes(**parts):
    return yaml.safe_dump({"products": {"P": None, **{name: {"base_part": "X", **own} for name, own in parts.items()}}})


def covered(plan):
    return sorted(sorted(name for names in run.covers.values() for name in names) for run in plan.runs)


@pytest.mark.parametrize(
    ("changes", "runs"),
    [
        ([OWN, codes(A={}, B={})], [["A", "B"]]),
        ([codes(A={}, B={"process.fab": "F"})], [["A", "B"]]),
        ([OWN, codes(A={}, B={"base_part": "Y"})], [["A"], ["B"]]),
        ([OWN, codes(A={"package.compound": "M"}, B={"package.compound": "N"})], [["A"], ["B"]]),
        ([OWN, codes(A={"power": "1 W"}, B={"power": "2 W"})], [["A"], ["B"]]),
        ([OWN, "attributes: {packing: text}", codes(A={"packing": "reel"}, B={"packing": "tray"})], [["A", "B"]]),
        ([OWN, "packages: {Q: {}, S: {}}", codes(A={"package": "Q"}, B={"package": "S"})], [["A"], ["B"]]),
        ([OWN, codes(A={"package.compound": "M"}, B={"package.compound": "N"}, C={})], [["A"], ["B"], ["C"]]),
        ([OWN, "attributes: {base_part: text}", codes(A={}, B={})], [["A"], ["B"]]),
    ],
    ids=["self_only", "unknown", "two bases", "compound", "heat", "packing", "package", "either", "the project's own"],
)
def test_who_stands_for_whom(judged, changes, runs):
    assert covered(judged(*changes).plan) == runs


def test_a_code_that_cannot_be_built_is_tested_as_another(judged):
    plan = judged(OWN, codes(A={"vehicle": False}, B={})).plan
    assert ([run.vehicle for run in plan.runs], plan.unmet, plan.reservations) == (["B"], [], [])


@pytest.mark.parametrize(
    ("result", "other", "status"),
    [
        ({}, {}, "qualified"),
        ({"failures": 1}, {}, "failed"),
        ({"as_tested": {"package.compound": "OLD"}}, {}, "open"),
        ({}, {"package.compound": "N"}, "open"),
        ({"failures": 1}, {"package.compound": "N"}, "open"),
        ({"failures": 1, "as_tested": {"package.compound": "unknown"}}, {"package.compound": "N"}, "failed"),
    ],
)
def test_a_result_on_one_code_is_a_result_on_the_other(judged, result, other, status):
    history = judged(OWN, codes(A={"package.compound": "M"}, B=other), results({"vehicle": "A", **result}))
    assert history.product("B").status == status


def test_a_code_in_doubt_earns_nothing_and_is_failed_by_any(judged):
    parts = codes(A={"package.compound": "M"}, B={"package.compound": "N"}, C={})
    assert judged(OWN, parts, results({"vehicle": "A"})).product("C").status == "open"
    assert (
        judged(OWN, parts, results({"vehicle": "C"}, {"vehicle": "A", "failures": 1})).product("C").status == "failed"
    )


def test_a_code_without_a_change_does_not_stand_for_one_that_has_it(judged):
    change = "change_matrix: {ink: {tests: HTOL}}\nchanges: [{id: PCN, kind: ink, products: B}]"
    assert judged(OWN, codes(A={}, B={}), change, results({"vehicle": "A"})).product("B").status == "open"


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ({"lots": lots("KL")}, {"lots": lots("M")}, "qualified"),
        ({"lots": lots("KL")}, {"lots": lots("K")}, "open"),
        ({"lots": 2}, {"lots": 1}, "open"),
        (
            {"lots": lots("K"), "failures": 1, "date": "2025-01-01"},
            {"lots": lots("KLM"), "date": "2026-01-01"},
            "failed",
        ),
    ],
)
def test_one_lot_code_is_one_lot_on_every_ordering_code(judged, first, second, status):
    tested = results(first | {"vehicle": "A"}, second | {"vehicle": "B"})
    assert {product.status for product in judged(OWN, POOLING, codes(A={}, B={}), tested).report.products} == {status}


def test_a_product_that_is_named_as_a_base_part_is_one_of_its_codes(judged):
    assert judged(OWN, "products: {PR: {base_part: P}}", results({"failures": 1})).product("PR").status == "failed"


@pytest.mark.parametrize("word", ["none", "0"])
def test_a_placeholder_is_no_base_part(judged, word):
    assert len(judged(OWN, codes(A={"base_part": word}, B={"base_part": word})).plan.runs) == 2


def test_a_failure_that_a_judgment_brings_to_one_code_reaches_the_others(judged):
    rules = "test_chips: {T: {process.fab: G}}\ndecisions: [{similar: A, vehicle: T, tests: HTOL, reason: Agreed}]"
    parts = codes(A={"process.fab": "F"}, B={"process.fab": "F"})
    assert (
        judged(rules, parts, results({"vehicle": "T", "failures": 1}, {"vehicle": "B"})).product("B").status == "failed"
    )


def test_the_documents_say_why(cli, tmp_path):
    path = write(tmp_path, OWN, codes(A={}, B={}), base=BASE)
    assert "holds  base_part, the same, and no known value differs" in cli("explain", path, "B").out
    assert cli("plan", path, "-o", tmp_path, "--format", "html").status == 0
    assert "As ordering codes of X" in (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert cli("review", path, "-o", tmp_path, "--format", "html").status == 0
    assert discrepancies_of(qualplan.plan(qualplan.load(path), products=["B"], external=True)) == []


def with_second_codes(content):
    own = {name: part | {"base_part": name} for name, part in content["products"].items()}
    return content | {"products": own | {f"{name}-R": dict(part) for name, part in own.items()}}


@pytest.mark.parametrize("seed", range(25))
def test_a_second_code_for_every_product_costs_no_run(tmp_path, seed):
    content = portfolio(seed)
    alone, doubled = (
        planned(write(tmp_path, base=yaml.safe_dump(own, sort_keys=False)))
        for own in (content, with_second_codes(content))
    )
    assert (len(doubled.runs), len(doubled.unmet)) == (len(alone.runs), 2 * len(alone.unmet))
    assert discrepancies_of(doubled) == []


@pytest.mark.parametrize("seed", range(40))
def test_a_second_code_is_never_better_off_than_the_first(tmp_path, seed):
    content = history(seed)
    content |= {"changes": [], "decisions": [], "policy": content.get("policy", {}) | {"scope": "all"}}
    content["results"] = [{key: value for key, value in one.items() if key != "changes"} for one in content["results"]]
    report = services.report(
        qualplan.load(write(tmp_path, base=yaml.safe_dump(with_second_codes(content), sort_keys=False)))
    )
    by_name = {product.product: product for product in report.products}
    for name in content["products"]:
        assert set(by_name[f"{name}-R"].passed) <= set(by_name[name].passed)
        assert set(by_name[f"{name}-R"].failed) >= set(by_name[name].failed)
    assert discrepancies_of(report) == []
