"""Results as labs and makers print them."""

from random import Random

import openpyxl
import pytest
from support import CASES, errors, messages, needs_cases

import qualplan
from qualplan import services
from qualplan.audit.verify import discrepancies_of
from qualplan.diagnostics import suggest

PART = """
rules: [jesd47]
products:
  AMP: &amp
    process: {family: BiCMOS, fab: F}
    die: {name: D1, area: 4 mm2, library: L, memory: 0 KB, cells: [], memory_types: []}
    package: {type: TSSOP, pins: 14, assembler: M, compound: C, die_attach: A, wire: Au, carrier: Cu, body_area: 22 mm2,
              hermetic: false, mounting: leaded, wire_bonded: true, lead_free: true}
    supply: {nominal: 15 V, max: 18 V}
    max_junction_temperature: 150 C
  AMP2: *amp
"""


@pytest.fixture
def project(tmp_path):
    """From entries in YAML, or from the text of a table."""

    def written(*entries, table=None):
        (tmp_path / "lab.csv").write_text(table or "", encoding="utf-8")
        listed = ["lab.csv"] if table else [f"{{vehicle: AMP, {entry}}}" for entry in entries]
        (tmp_path / "project.yaml").write_text(f"{PART}results: [{', '.join(listed)}]", encoding="utf-8")
        return tmp_path / "project.yaml"

    return written


def samples(path):
    return [([row.units for row in one.rows], one.entry.total_failures) for one in qualplan.load(path).results]


def report_of(path):
    report = services.report(qualplan.load(path))
    assert discrepancies_of(report) == []
    return report


HTSL = "test: HTSL, condition: 150C, duration: 1000 h"


def htsl_table(header, *cells):
    return f"Test;Device;Condition;Duration;{header}\n" + "".join(f"HTSL;AMP;150C;1000 h;{cell}\n" for cell in cells)


@pytest.mark.parametrize(
    ("counts", "units", "failures"),
    [
        ("lots: 3/231/0", [77, 77, 77], 0),
        ("result: 3/231/2", [77, 77, 77], 2),
        ("result: '3/2,400/0'", [800, 800, 800], 0),
        ("failures: 1/77", [77], 1),
        ("lots: 3, per_lot: 77, failures: 0/77", [77, 77, 77], 0),
        ("lots: 3, failures: 1/231", [77, 77, 77], 1),
        ("lots: 3, units: 230, failures: 0", [77, 77, 76], 0),
        ("units: 3 x 77, failures: 0", [77, 77, 77], 0),
        ("lots: 2, result: '0/77, 1/80'", [77, 80], 1),
        ("lots: [{code: A, failures: 0/77}, {code: B, failures: 2/80}]", [77, 80], 2),
        ("result: Pass (1/77)", [77], 1),
        ("result: Fail 2/77", [77], 2),
    ],
)
def test_counts_in_yaml(project, counts, units, failures):
    assert samples(project(f"{HTSL}, {counts}")) == [(units, failures)]


@pytest.mark.parametrize(
    ("header", "cells", "read"),
    [
        ("SS/Fails", ["77/0"], [([77], 0)]),
        ("Result (pass/total)", ["76/77"], [([77], 1)]),
        ("Pass/Fail", ["75/2"], [([77], 2)]),
        ("Result", ["77/0", "45/1"], [([77], 0), ([45], 1)]),
        ("Result", ["0/77", "77/77"], [([77], 0), ([77], 77)]),
        ("Result", ["3/231/0", "3/77/0"], [([77] * 3, 0), ([26, 26, 25], 0)]),
        ("Lots/SS per lot/Fails", ["3/77/1"], [([77] * 3, 1)]),
        ("# Lots;Sample size;Rejects", ["3;231;0"], [([77] * 3, 0)]),
        ("# Lots;SS/Lot;Rejects", ["3;77;0"], [([77] * 3, 0)]),
        ("Lot No.;Fails/SS;Status", ["A;0/77;Pass", "B;1/77;Fail"], [([77, 77], 1)]),
        ("Tested;Passed;Result", ["231;229;Pass"], [([231], 2)]),
        ("Result", ["0/77 x 3"], [([77] * 3, 0)]),
        ("Fails/SS", ["0/77", "0/77"], [([77], 0), ([77], 0)]),
    ],
)
def test_counts_in_a_table(project, header, cells, read):
    assert samples(project(table=htsl_table(header, *cells))) == read


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("Result", ["77/0"], "more than one way"),
        ("Result", ["77/77"], "more than one way"),
        ("Result", ["0/77", "77/0"], "another order"),
        ("Result", ["3/77/0"], "in each of the 3 lots, or in all"),
        ("Result", ["0/231/3"], "is not lots/total/failed"),
        ("Result", ["Fail"], "no failure is counted"),
        ("Result", ["0/77, 0/77"], "lots, or read points"),
        ("Result", ["1977-01-01"], "Excel makes one of 1/77"),
        ("Result", ["see FA"], "is no result"),
        ("Fails/SS", ["3/231/0"], "has 3 figures, and its header 2"),
        ("Lots;SS;Fails", ["3;77;0"], "in each of the 3 lots, or in all"),
        ("Pass/Fail", ["0/77"], "may be failed/tested"),
        ("500 hrs;Result", ["2/231;Pass"], "'500 hrs' is not read, and may hold failures"),
        ("Parametric rejects;Result", ["2;0/77"], "may hold failures"),
        ("Read point;Result", ["168 h;0/77"], "or a length"),
        ("Lot;Result", ["A;0/77", "Total;0/77"], "a row of totals"),
        ("SS;Result", ["80;0/77"], "make them agree"),
        ("Fails/SS;Status", ["0/77;Fail"], "no failure is counted"),
    ],
)
def test_counts_that_can_be_read_two_ways_are_refused(project, header, cells, words):
    assert words in errors(project(table=htsl_table(header, *cells)))


@pytest.mark.parametrize("seed", range(10))
def test_every_notation_of_one_sample_is_read_alike(project, seed):
    random = Random(seed)
    lots, per_lot = random.randint(1, 5), random.randint(10, 900)
    total, failed = lots * per_lot, random.randint(0, 4)
    forms = [
        f"result: {lots}/{total}/{failed}",
        f"lots: {lots}, failures: {failed}/{total}",
        f"lots: {lots}, units: {total}, failures: {failed}",
        f"units: {lots} x {per_lot}, failures: {failed}",
    ]
    assert samples(project(*(f"{HTSL}, {form}" for form in forms))) == [([per_lot] * lots, failed)] * 4


@pytest.mark.parametrize(
    ("written", "test", "stresses"),
    [
        (
            "test: HAST, condition: 130C/85%RH, duration: 96 Hours",
            "THB",
            {"temperature": 130, "humidity": 85, "powered": True},
        ),
        ("test: 'Biased HAST, 110°C / 85% RH', duration: 264 h", "THB", {"temperature": 110, "name": "HAST-110"}),
        ("test: THB, condition: '85/85, unbiased, 1K hrs'", "THB", {"humidity": 85, "powered": False}),
        ("test: Autoclave, condition: '121C, 15 psig', duration: 96 h", "UHAST", {"name": "autoclave"}),
        ("test: Temperature Cycle, condition: -65/150C, duration: 1K cyc", "TC", {"name": "C"}),
        ("test: TC, condition: -50°C to +140°C, duration: 500 cycles", "TC", {"low": -50, "high": 140}),
        ("test: TC, condition: Cond. B, duration: 700 cycles", "TC", {"low": -55}),
        ("test: High Temperature Storage Life (HTSL), condition: 170C, duration: 420 h", "HTSL", {"temperature": 170}),
        ("test: htol, condition: '125°C, Vcc max', duration: 1000 h", "HTOL", {"name": "125C"}),
        (
            "test: HTOL, condition: Ta=125C, duration: 1000 h",
            "HTOL",
            {"temperature": 125, "junction_temperature": None},
        ),
    ],
)
def test_names_and_conditions(project, written, test, stresses):
    (result,) = qualplan.load(project(f"{written}, result: 3/231/0")).results
    assert (result.test, {key: getattr(result.condition, key) for key in stresses}) == (test, stresses)


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("test: HTOL, condition: '140C, 18 V', duration: 1000 h, result: 3/231/0", None),
        ("test: HTOL, condition: '125C, 15 V', duration: 1000 h, result: 3/231/0", "milder"),
        (
            "test: HTOL, condition: {junction_temperature: 125C, powered: yes, voltage: Vcc max},"
            " duration: 1K h, lots: 3/231/0",
            None,
        ),
        ("test: THB, condition: '130C/85%RH, no bias', duration: 96 h, result: 3/231/0", "unpowered"),
        ("test: WBP, result: '0/5, Cpk 1.9'", None),
        ("test: WBP, cpk: 1.1, result: 0/5", "below-level"),
        ("test: HBM, condition: {voltage: ±2000 V}, result: 0/3", None),
        ("test: TC, result: Pass", None),
        ("test: TC, condition: -65/150C, duration: 500 cycles, lots: 3, units: 75, result: Pass", None),
        ("test: TC, condition: -65/150C, duration: 100 cycles, result: Pass", "too-short"),
        ("test: HTSL, condition: 25C, result: Pass", "milder"),
        ("test: LU, condition: '±100mA, 125C', result: 0/6", None),
        ("test: TC, lots: 1, result: Pass", "too-few-uncounted"),
        ("test: TC, lots: 3, per_lot: 10, result: Pass", "too-few-uncounted"),
        ("test: TC, preconditioned: no, result: Pass", "not-preconditioned"),
        ("test: HTSL, condition: 200C, duration: 1000 h, result: Pass", "too-hot"),
        ("test: WBP, result: Cpk 1.1", "below-level"),
    ],
)
def test_what_is_printed_is_judged(project, written, code):
    report = report_of(project(written))
    assert ({one.code for one in report.refused}, bool(report.credited)) == ({code} if code else set(), not code)


def test_a_pass_without_a_count_is_a_cited_report(project):
    passed = "test: HTOL, condition: 125C, duration: 1000 h, lots: 3, per_lot: 77, result: Pass, date: 2026-06-01"
    report = report_of(project(passed))
    assert ("cited-report" in {one.code for one in report.reservations}, report.failure_rates) == (True, [])
    failed = "test: HTOL, condition: 125C, duration: 1000 h, result: 1/77, date: 2025-01-01"
    assert report_of(project(passed, failed)).products[0].status == "failed"


def test_rows_need_no_id_and_never_take_one_that_is_in_use(project):
    path = project(f"{HTSL}, result: 1/77", f"id: HTSL-R1, {HTSL}, result: 0/77")
    assert {one.id: one.entry.total_failures for one in qualplan.load(path).results} == {
        "HTSL-R1": 0,
        "HTSL-R2": 1,
    }


def test_lots_after_a_reject_are_a_result_of_their_own(project):
    rows = ["A;1/77;2025-01-01", *(f"{code};0/77;2026-01-01" for code in "BCD")]
    assert report_of(project(table=htsl_table("Lot;Result;Date", *rows))).products[0].passed == {"HTSL": ["HTSL-R2"]}


def test_a_makers_table_has_a_column_for_each_device(project):
    table = """Type;Test Name / Condition;Duration;Qual Device: AMP;QBS Reference: AMP2
HBM;ESD - HBM;2500 V;1/3/0;-
TC;Temperature Cycle, -65/150C;500 Cycles;1/77/0;3/231/1
"""
    results = qualplan.load(project(table=table)).results
    read = [(one.test, one.vehicle.id, one.level or one.condition.name, one.entry.total_failures) for one in results]
    assert read == [("HBM", "AMP", "2500 V", 0), ("TC", "AMP", "C", 0), ("TC", "AMP2", "C", 1)]


@pytest.mark.parametrize(
    ("columns", "cells", "code"),
    [("Temp (°C)", "125", None), ("Temp (°C);Vcc (V)", "125;5", "milder"), ("Temp (°C);Bias", "125;none", "unpowered")],
)
def test_columns_of_stresses_are_parts_of_the_condition(project, columns, cells, code):
    report = report_of(project(table=f"Test;Device;Hours;Result;{columns}\nHTOL;AMP;1000;3/231/0;{cells}"))
    assert {one.code for one in report.refused} == ({code} if code else set())


def test_two_names_for_the_test_must_agree(project):
    table = "Type;Test Name;Device;Condition;Hours;Result\nHAST;Unbiased HAST;AMP;130C/85%RH;96;3/231/0"
    assert "are different tests" in errors(project(table=table))


def test_a_column_that_is_not_read_is_a_warning_until_it_is_listed(project):
    path = project(table=htsl_table("Result;Wire", "0/77;Cu"))
    assert "'Wire' is ignored" in messages(qualplan.load(path).warnings)
    path.write_text(path.read_text("utf-8").replace("[lab.csv]", "[{file: lab.csv, ignore: Wire}]"), "utf-8")
    assert qualplan.load(path).warnings == ()


def test_a_reflow_peak_below_the_parts_earns_nothing(project):
    path = project("test: PC, condition: MSL3/220C, result: 3/231/0")
    path.write_text(path.read_text("utf-8").replace("pins: 14", "pins: 14, reflow_peak: 260 C"), "utf-8")
    assert [one.code for one in report_of(path).refused] == ["rated-lower"]


@pytest.mark.parametrize(
    ("merged", "stray", "words"), [("F2:F3", None, "merged over several lots"), (None, "1/77", "column G")]
)
def test_a_workbooks_merged_counts_and_stray_cells_are_refused(project, tmp_path, merged, stray, words):
    book = openpyxl.Workbook()
    book.active.append(["Test", "Device", "Condition", "Hours", "Lot", "Result"])
    for code in "AB":
        book.active.append(["HTSL", "AMP", "150C", 1000, code, "0/78", stray])
    if merged:
        book.active.merge_cells(merged)
    path = project(table="replaced")
    book.save(tmp_path / "lab.csv")
    assert words in errors(path)


def test_a_pass_without_a_count_goes_into_a_customers_copy(project):
    copy = services.report(qualplan.load(project("test: HBM, condition: ±2000 V, result: Pass")), ["AMP"], True)
    assert (list(copy.products[0].passed), discrepancies_of(copy)) == (["HBM"], [])


def test_check_lists_how_each_was_read(cli, project):
    told = cli("check", project(table="Stress;Device;Conditions;Cycles;Result\nTemp Cycle;AMP;-65/150C;1K;3/231/0")).out
    for words in (
        "'Stress' as test",
        "as the test TC",
        "as the condition C",
        "'1K' as 1000",
        "3 lots of 77 units, 0 failed",
    ):
        assert words in told


def test_a_table_in_our_own_terms_keeps_its_other_columns_out(project):
    table = "id,test,vehicle,condition,duration,lots,per_lot,failures,Result\nR,HTSL,AMP,150C,1000 h,3,77,0,see FA"
    assert "'Result' is ignored" in messages(qualplan.load(project(table=table)).warnings)


@pytest.mark.parametrize(
    ("typed", "known"),
    [
        ("HAST", "UHAST"),
        ("hast", "UHAST"),
        ("170C", "150C"),
        ("aec-q101", "aec-q100"),
        ("LTOL", "HTOL"),
        ("HTSL", "HTOL"),
        ("TH", "THB"),
        ("PTC", "TC"),
        ("ESD", "ED"),
        ("ESD-MM", "ESD-HBM"),
        ("unbiased", "biased"),
    ],
)
def test_a_hint_never_proposes_another_stress(typed, known):
    assert suggest(typed, [known]) == f"choose from {known}"


def test_a_message_names_only_what_the_user_wrote(project):
    assert "results: lots: 'many' is not" in errors(project(f"{HTSL}, lots: many, per_lot: 7, failures: 0"))
    assert "results: Hours: " in errors(project(table="Test;Device;Condition;Hours;Result\nHTSL;AMP;150C;long;0/77"))


def test_the_same_mistake_in_many_rows_is_one_message(project):
    told = errors(project(table=htsl_table("Result", "0/77", "0/78", "0/79").replace("150C", "warm")))
    assert (told.count("error:"), "the same mistake is in 3 rows: 2, 3, 4" in told) == (1, True)


@needs_cases
@pytest.mark.parametrize("name", ["counts-and-values-as-printed", "names-and-conditions-as-printed", "second-source"])
def test_the_reference_cases_are_read(cli, name):
    assert cli("check", CASES / "lab" / f"{name}.yaml").status == 0
