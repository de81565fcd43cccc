"""Evidence to supply, cited reports, aliases, and changes that reopen only part of a test."""

import pytest
from histories import results

GRADING = "tests: {FG: {groupings: [own], sample: none}}"
REFERENCE = "test_chips: {REF: {process.fab: A, die.area: 30 mm2}}"
TWO_FAMILIES = """
groupings: {package: {same: [package.compound]}}
tests: {HTOL: {groupings: [family, package]}}
products:
  P: {package.compound: X}
  Q: {process.fab: B, die.area: 1 mm2, package.compound: X}
changes: [{id: PCN, kind: site, products: [P, Q]}]
"""
UNSEEN = dict.fromkeys(("test", "condition", "duration", "lots", "per_lot", "failures"))
CITED = UNSEEN | {"vehicle": "REF", "report": "QR-7", "tests": ["HTOL"], "date": "2025-06-01"}


def test_evidence_is_owed_and_listed_apart(judged):
    history = judged(GRADING, results({}))
    (document,) = history.plan.evidence
    assert (history.plan.runs, history.plan.build_list, history.plan.totals.units) == ([], [], 0)
    assert (document.test, document.sample.units, history.product().open) == ("FG", 0, ["FG"])


@pytest.mark.parametrize(
    "supplied", [{"report": "TR-1"}, {"condition": "per-method", "lots": 1, "per_lot": 1, "failures": 0}]
)
def test_a_result_supplies_the_evidence(judged, supplied):
    history = judged(GRADING, results({}, UNSEEN | {"test": "FG"} | supplied))
    assert (history.status, history.reservations, history.plan.evidence) == ("qualified", set(), [])


def test_a_cited_report_qualifies_as_a_judgment(judged):
    history = judged(REFERENCE, results(CITED))
    assert (history.status, history.reservations) == ("qualified", {"cited-report"})
    assert [(result.cited, result.lots) for result in history.report.results] == [(True, [])]


def test_a_cited_report_needs_a_vehicle_that_stands_for_the_product(judged):
    assert judged(REFERENCE, "test_chips: {REF: {process.fab: B}}", results(CITED)).status == "open"


def test_a_cited_report_covers_only_the_groupings_named(judged):
    rules = "groupings: {fab: {same: [process.fab]}}\ntests: {HTOL: {groupings: [family, fab]}}"
    history = judged(REFERENCE, rules, results(CITED | {"groupings": ["fab"]}))
    assert [run.covers for run in history.plan.runs] == [{"family": ["P"]}]


def test_a_cited_report_closes_no_failure(judged):
    assert judged(REFERENCE, results({"failures": 1, "date": "2025-01-01"}, CITED)).status == "failed"


def test_a_result_that_was_seen_is_preferred_to_a_cited_report(judged):
    assert judged(REFERENCE, results(CITED, {})).product().passed == {"HTOL": ["R2"]}


def test_a_bare_reference_covers_what_a_judgment_names(judged):
    decision = "decisions: [{similar: P, vehicle: REF, groupings: [family], reason: The same process}]"
    history = judged(REFERENCE, decision, results(UNSEEN | {"vehicle": "REF"}))
    assert (history.status, history.warnings) == ("qualified", {"read-as"})


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (UNSEEN, "'test' is missing"),
        (CITED | {"tests": None}, "must say what it covers"),
        (CITED | {"failures": 1}, "'lots' is missing"),
        (CITED | {"report": "TBD"}, "names no report"),
        (CITED | {"groupings": ["own"]}, "none of its tests"),
        ({"lots": None, "per_lot": None}, "'lots' is missing"),
        ({"condition": None}, "'condition' is missing"),
    ],
)
def test_an_incomplete_result_is_no_citation(refused, entry, words):
    assert words in refused(REFERENCE, results(entry))


def test_an_alias_may_imply_a_condition(judged):
    history = judged("tests: {HTOL: {aliases: {Life test: 125C}}}", results({"test": "life test", "condition": None}))
    assert (history.status, history.report.assumptions[0].code) == ("qualified", "read-as")


def test_a_change_may_reopen_one_grouping_only(judged):
    rules = (TWO_FAMILIES, "policy: {scope: changes}", "change_matrix: {site: {tests: [HTOL]}}")
    assert len(judged(*rules).plan.runs) == 2
    (run,) = judged(*rules, "change_matrix: {site: {groupings: [package]}}").plan.runs
    assert run.covers == {"package": ["P", "Q"]}


def test_earlier_results_keep_the_groupings_that_a_change_leaves(judged):
    row = "change_matrix: {site: {tests: [HTOL], groupings: [package]}}"
    plan = judged(TWO_FAMILIES, row, results({}, {"vehicle": "Q"})).plan
    assert [list(run.covers) for run in plan.runs] == [["package"]]
    assert [list(credit.covers) for credit in plan.credited] == [["family"], ["family"]]


@pytest.mark.parametrize(("fab", "owing"), [("B", ["P"]), ("unknown", ["P", "Q"])])
def test_a_qualifier_that_is_a_selector_acts(judged, fab, owing):
    row = "change_matrix: {site: {tests: [HTOL], qualifiers: {HTOL: {process.fab: A}}}}"
    plan = judged(TWO_FAMILIES, row, "policy: {scope: changes}", f"products: {{Q: {{process.fab: {fab}}}}}").plan
    assert sorted({name for run in plan.runs for names in run.covers.values() for name in names}) == owing


def test_tests_are_listed_by_number_and_else_as_written(judged):
    test = "groupings: [own], sample: none"
    numbered = f"tests: {{HTOL: {{number: A10}}, Z: {{number: A2, {test}}}, B: {{{test}}}, C: {{number: B1, {test}}}}}"
    tests = judged(numbered).plan.tests
    assert sorted(tests, key=lambda name: tests[name].position) == ["Z", "B", "HTOL", "C"]
