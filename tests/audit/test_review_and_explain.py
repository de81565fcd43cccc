import pytest
from support import write

import qualplan
from qualplan.audit.verify import verify

OTHERS = """
products:
  BIG: {process.family: CMOS}
  SMALL: {process.family: CMOS}
  TWIN: {process.family: CMOS, die.area: 25 mm2, applications: [desk]}
  SLIP: {process.family: CM0S, die.area: 4 mm2, applications: [desk]}
"""


def test_the_review(cli, tmp_path):
    review = cli("review", write(tmp_path, OTHERS), "-o", tmp_path, "--json").json
    assert [(group["vehicle"], group["alternatives"]) for group in review["groups"]] == [
        ("BIG", ["TWIN"]),
        ("SLIP", []),
    ]
    assert "die.area 25 mm², the largest (others: 9 mm² to 25 mm²)" in review["groups"][0]["why"][1]
    assert [entry["products"] for entry in review["alone"]] == [["SLIP"]]
    assert [(one["product"], one["vehicle"], one["attribute"]) for one in review["near_misses"]] == [
        ("SLIP", "BIG", "process.family")
    ]
    assert [(typo["value"], typo["resembles"]) for typo in review["typos"]] == [("CM0S", "CMOS")]
    assert {cost["attribute"]: cost["cost"] for cost in review["clause_costs"]} == {"process.family": 1, "die.area": 0}
    assert (tmp_path / "review.pdf").read_bytes().startswith(b"%PDF")


def test_values_that_are_meant_to_differ_are_no_typos(cli, tmp_path):
    names = ["Fab A", "Fab B", "EMC-1", "EMC-2", "EMC-12"]
    products = {name: {"process.family": name, "die.area": "1 mm2"} for name in names}
    assert (
        cli("review", write(tmp_path, f"products: {products}"), "-o", tmp_path, "--format", "json", "--json").json[
            "typos"
        ]
        == []
    )


def test_explain_gives_the_clauses_and_the_products_own_arithmetic(cli, tmp_path):
    out = cli("explain", write(tmp_path), "SMALL").out
    assert "holds  die.area, vehicle ≥ product: vehicle 25 mm²; product 9 mm²" in out
    assert "= 1394.1 h" in out
    (why_not,) = cli("explain", write(tmp_path), "BIG", "HTOL", "--vehicle", "SMALL", "--json").json["obligations"]
    assert (why_not["status"], why_not["reason"]) == ("cannot stand", "it fails on die.area")
    assert "did you mean 'SMALL'" in cli("explain", write(tmp_path), "SMAL").err


@pytest.mark.parametrize(
    ("decision", "runs", "waived"),
    [
        ("pin: TWIN, tests: HTOL", {"SLIP": ["SLIP"], "TWIN": ["BIG", "SMALL", "TWIN"]}, []),
        ("pin: SMALL, tests: HTOL", {"BIG": ["BIG", "TWIN"], "SLIP": ["SLIP"], "SMALL": ["SMALL"]}, []),
        ("forbid: BIG", {"SLIP": ["SLIP"], "TWIN": ["BIG", "SMALL", "TWIN"]}, []),
        ("waive: SLIP, tests: HTOL", {"BIG": ["BIG", "SMALL", "TWIN"]}, ["SLIP"]),
        ("similar: SLIP, vehicle: TWIN, groupings: design", {"TWIN": ["BIG", "SLIP", "SMALL", "TWIN"]}, []),
    ],
)
def test_decisions_change_the_plan_are_printed_and_verify(plan_of, tmp_path, decision, runs, waived):
    plan = plan_of(OTHERS, f"decisions: [{{{decision}, reason: Minuted on Monday}}]")
    assert {run.vehicle: run.covers["design"] for run in plan.runs} == runs
    assert [entry.product for entry in plan.waived] == waived
    assert plan.optimality.status == "optimal"
    qualplan.render(plan, tmp_path, ["html", "json"])
    html = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert "Minuted on Monday" in html
    assert ("with reservations" in html) == decision.startswith(("waive", "similar"))
    assert verify(tmp_path / "plan.json").discrepancies == []


@pytest.mark.parametrize(
    ("decision", "cause"),
    [
        ("{forbid: BIG}", "'reason' is missing"),
        ("{forbid: BGI, reason: x}", "did you mean 'BIG'"),
        ("{waive: BIG, reason: x}", "add tests"),
        ("{pin: BIG, tests: HTOL, reason: x}, {forbid: BIG, reason: x}", "can cover no open obligation"),
    ],
)
def test_a_bad_decision_is_an_error(errors_of, decision, cause):
    assert cause in errors_of(f"decisions: [{decision}]")
