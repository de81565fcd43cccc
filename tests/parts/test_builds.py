"""One part number, made in several ways."""

import pytest
from histories import BASE, POOLING, lots, results
from support import write

import qualplan
from qualplan import services
from qualplan.audit.verify import discrepancies_of

RULES = """
groupings: {assembly: {same: [package.compound]}}
tests:
  TC:
    groupings: [assembly]
    conditions: [{name: C, swing: 100 K, standard: 500 cycles}]
    sample: {lots: 3, per_lot: 77}
"""
TWO = "products: {P: {builds: [{package.compound: M}, {package.compound: N}]}}"
TC = {"test": "TC", "condition": "C", "duration": "500 cycles"}
IN_M, IN_N = "P (M)", "P (N)"


def table(tmp_path, text):
    (tmp_path / "parts.csv").write_text(text, encoding="utf-8")
    return "products: {P: null}\ntables: [{file: parts.csv, defaults: {process.fab: A, die.area: 20 mm2}}]"


@pytest.mark.parametrize(
    "written",
    [
        TWO,
        "products: {P: {package.compound: [M, N]}}",
        "products: {P: {package: {compound: L}, builds: [{package: {compound: M}}, {name: N, package.compound: N}]}}",
        "packages: {M: {compound: M}, N: {compound: N}}\nproducts: {P: {builds: [{package: M}, {package: N}]}}",
        "id,build,package.compound\nP,M,M\nP,N,N",
        "id,build_of,package.compound\nP (M),P,M\nP (N),P,N",
    ],
)
def test_each_build_owes_the_tests_of_what_it_differs_in(judged, tmp_path, written):
    history = judged(RULES, table(tmp_path, written) if written.startswith("id") else written)
    assert [(run.test, run.vehicle) for run in history.plan.runs] == [("HTOL", IN_M), ("TC", IN_M), ("TC", IN_N)]
    assert [(one.product, one.builds) for one in history.report.part_numbers] == [("P", [IN_M, IN_N])]


@pytest.mark.parametrize(
    ("cycled", "statuses", "whole"),
    [
        ([{"vehicle": IN_M}], ["qualified", "open"], "open"),
        ([{"vehicle": IN_M}, {"as_tested": {"package.compound": "N"}}], ["qualified", "qualified"], "qualified"),
        ([{}], ["open", "open"], "open"),
        ([{"vehicle": IN_M}, {"vehicle": IN_N, "failures": 1}], ["qualified", "failed"], "failed"),
        ([{"vehicle": IN_M}, {"vehicle": IN_N}, {"failures": 1}], ["failed", "failed"], "failed"),
        (
            [{"vehicle": IN_M}, {"vehicle": IN_N}, {"failures": 1, "as_tested": {"package.compound": "M1"}}],
            ["failed"] * 2,
            "failed",
        ),
    ],
)
def test_a_part_number_is_qualified_when_all_its_builds_are(judged, cycled, statuses, whole):
    report = judged(RULES, TWO, results({}, *(TC | one for one in cycled))).report
    assert ([product.status for product in report.products], report.part_numbers[0].status) == (statuses, whole)
    assert "build-unknown" in {warning.code for warning in report.warnings}


def test_a_failure_of_unknown_build_counts_where_no_similarity_is_allowed(judged):
    report = judged(TWO, "tests: {HTOL: {groupings: [own]}}", results({"failures": 1})).report
    assert [product.status for product in report.products] == ["failed", "failed"]


def test_a_pass_of_unknown_build_is_no_builds_own(judged):
    lines = "products: {P: {builds: [{name: L1}, {name: L2}]}}\ntests: {HTOL: {groupings: [own]}}"
    assert [product.status for product in judged(lines, results({})).report.products] == ["open", "open"]


def test_a_lot_of_unknown_build_may_be_the_one_that_a_build_has(judged):
    tested = results({"lots": lots("AB")}, {"vehicle": IN_N, "lots": lots("A")})
    assert judged(TWO, POOLING, tested).report.part_numbers[0].status == "open"


def test_builds_are_never_ordering_codes_of_one_another(judged):
    vague = "products: {P: {base_part: X, builds: [{package.compound: M}, {package.compound: TBD}]}}"
    assert len(judged(vague, "tests: {HTOL: {groupings: [own]}}").plan.runs) == 2


def test_the_part_number_means_all_its_builds(judged, cli):
    waiver = "decisions: [{waive: P, tests: TC, reason: Agreed}]"
    change = "change_matrix: {ink: {tests: []}}\nchanges: [{id: PCN, kind: ink, products: P}]"
    history = judged(RULES, TWO, waiver, change, results({"vehicle": IN_M}))
    assert [one.product for one in history.plan.waived] == history.plan.changes[0].products == [IN_M, IN_N]
    explained = cli("explain", history.path, "P", "TC", "--json").json
    assert (explained["status"], [entry["build"] for entry in explained["obligations"]]) == ("qualified", [IN_M, IN_N])


@pytest.mark.parametrize("external", [False, True])
def test_one_build_is_not_shown_without_the_others(tmp_path, external):
    project = qualplan.load(write(tmp_path, RULES, TWO, results({}, TC | {"vehicle": IN_M}), base=BASE))
    report = services.report(project, [IN_M], external)
    assert ([(one.product, one.status) for one in report.part_numbers], discrepancies_of(report)) == (
        [("P", "open")],
        [],
    )


def test_the_terminal_gives_the_verdict_of_the_part_number(cli, tmp_path):
    path = write(tmp_path, RULES, TWO, results({}, TC | {"vehicle": IN_M}), base=BASE)
    reported = cli("report", path, "-o", tmp_path, "--format", "json")
    assert (reported.status, reported.out.splitlines()[0]) == (1, "P is not yet qualified. Builds qualified: 1 of 2.")


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("products: {P: {package.compound: [M, N], process.fab: [A, B]}}", "go with which build"),
        ("products: {P: {builds: [M, N]}}", "needs a list of mappings"),
        ("products: {P: {builds: [{package.compound: M}, {package.compound: M}]}}", "is also defined"),
        ("products: {Q: {build_of: P}}", "also has builds"),
        ("id,build\nP,M\nP,", "this build has no name"),
    ],
)
def test_builds_that_are_not_clear_are_refused(refused, tmp_path, written, words):
    assert words in refused(table(tmp_path, written) if written.startswith("id") else written)
