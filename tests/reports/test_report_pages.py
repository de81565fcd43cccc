"""The report, read as its customer would."""

import pytest
from documents import json_of, pages_of, sheets_of, text_of
from pypdf import PdfReader
from support import EXAMPLES, write

import qualplan
from qualplan import services
from qualplan.audit.verify import verify
from qualplan.reports.documents import attached_inputs, json_bytes
from qualplan.reports.pdf import render_pdf
from qualplan.reports.report import ReportViews
from qualplan.reports.views.tallies import Tallies

METHOD = "tests: {HTOL: {method: JESD22-A108, reference_temperature: 55 °C}}"
OTHER = "products: {OTHER: {process.family: G, die.area: 1 mm2, applications: [desk]}}"


def result(name="R1", codes="ABC", hours=1500, failures=0, more=""):
    lots = ", ".join(f"{{code: {code}, failures: {failures if at == 0 else 0}}}" for at, code in enumerate(codes))
    subject = f"id: {name}, test: HTOL, vehicle: BIG, condition: 125C"
    return f"{{{subject}, duration: {hours} h, per_lot: 77, lots: [{lots}]{more}}}"


def results(*entries):
    return f"results: [{', '.join(entries)}]"


def rows_of(folder, *entries):
    tallies = Tallies(services.report(qualplan.load(write(folder, results(*entries))))).of_test["HTOL"]
    return [(tally.length, tally.figures, tally.verdict.words) for tally in tallies]


def test_a_lot_that_is_read_twice_counts_once_and_other_lots_are_summed(tmp_path):
    assert rows_of(tmp_path, result("R0", hours=500), result()) == [("1500 h", "3 / 231 / 0", "Pass")]
    assert rows_of(tmp_path, result(codes="A"), result("R2", codes="B")) == [("1500 h", "2 / 154 / 0", "No credit")]


def test_a_failure_keeps_its_row_beside_the_pass_that_closes_it(tmp_path):
    failed = result("R0", "XYZ", failures=2, more=", date: 2026-01-05")
    assert rows_of(tmp_path, failed) == [("1500 h", "3 / 231 / 2", "Fail")]
    assert rows_of(tmp_path, failed, result(more=", date: 2026-09-01")) == [
        ("1500 h", "3 / 231 / 2", "Failed; closed by a later pass"),
        ("1500 h", "3 / 231 / 0", "Pass"),
    ]


def test_each_product_has_one_page_with_its_reference_part_its_fit_and_its_mtbf(cli, tmp_path):
    cli("report", write(tmp_path, METHOD, OTHER, results(result())), "-o", tmp_path)
    pages = pages_of(tmp_path / "report.pdf")
    assert "Of 3 products: 2 qualified, 1 open and 0 failed." in pages[1]
    assert "HTOL JESD22-A108 Tj 125 °C, powered 1500 h 3 × 77 BIG (R1) 3 / 231 / 0 Pass" in pages[1]
    assert "No sufficient result for OTHER" in pages[1]
    _, other, small = pages[-3:]
    assert "Not yet qualified" in other
    # 1.833e9 / (2 × 231 × 1500 h × 77.66) = 34.05 FIT, and 1e9 / 34.05 = 29.4 million hours.
    for words in ("Qualified to", "25 mm² (larger)", "At most 34.1 FIT", "MTBF at least 29,300,000 h", "3 / 231 / 0"):
        assert words in small
    assert verify(tmp_path / "report.pdf").discrepancies == []


def test_the_summary_of_an_automotive_part_gives_its_standard_grade_and_classes(cli, tmp_path):
    cli("report", EXAMPLES / "automotive" / "qualified.yaml", "-o", tmp_path, "--format", "pdf")
    summary, following = pages_of(tmp_path / "report.pdf")[1:3]
    assert "Qualified to AEC-Q100 Rev H, temperature grade 1. MSL3, HBM class 3A (4000 V), CDM class C3" in summary
    assert "2 Tests and results" in following


def test_a_report_for_one_product_shows_no_other_and_verifies(cli, tmp_path):
    project = write(tmp_path, OTHER, results(result()))
    assert cli("report", project, "-o", tmp_path, "--format", "json").status == 1
    assert cli("report", project, "-o", tmp_path, "--product", "SMALL").status == 0
    assert json_of(tmp_path / "report.json")["counts"] == {"qualified": 1, "open": 0, "failed": 0}
    assert "OTHER" not in text_of(tmp_path / "report.pdf")
    assert [verify(tmp_path / name).discrepancies for name in ("report.json", "report.pdf")] == [[], []]


def test_many_lots_are_summed_and_the_workbook_has_each(cli, tmp_path):
    cli("report", write(tmp_path, results(result(codes=[f"LOT{n}" for n in range(120)]))), "-o", tmp_path)
    text = text_of(tmp_path / "report.pdf")
    assert ("120 / 9240 / 0" in text, "LOT57" in text) == (True, False)
    assert len(sheets_of(tmp_path / "report.xlsx")["Lots"]) == 121


@pytest.mark.parametrize(("old", "new"), [(">Fail<", ">Pass<"), ("231 / 2", "231 / 0"), ("Not qualified", "Qualified")])
def test_a_report_whose_print_was_altered_does_not_verify(tmp_path, old, new):
    report = services.report(qualplan.load(write(tmp_path, results(result(failures=2)))))
    html = ReportViews(report, for_print=True).html()
    assert old in html
    attachments = {"report.json": json_bytes(report), **attached_inputs(report, [])}
    (tmp_path / "forged.pdf").write_bytes(render_pdf(html.replace(old, new), attachments, None, []))
    assert "differs from report.json" in verify(tmp_path / "forged.pdf").discrepancies[0]


def test_a_level_is_not_claimed_past_the_products_own_rejects(tmp_path):
    esd = """
    tests: {HTOL: null, CDM: {groupings: [design], level: 250 V, sample: {lots: 1, per_lot: 3}}}
    results:
      - {id: A, test: CDM, vehicle: BIG, level: 1500 V, lots: 1, per_lot: 3, failures: 0}
      - {id: B, test: CDM, vehicle: SMALL, level: 250 V, lots: [{code: L}], per_lot: 3, failures: 0}
      - {id: C, test: CDM, vehicle: SMALL, level: 500 V, lots: [{code: L}], per_lot: 3, failures: 3}
    """
    big, small = ReportViews(services.report(qualplan.load(write(tmp_path, esd))), for_print=True).cards
    assert (big.details, small.details) == ("CDM 1500 V.", "CDM 250 V.")
    assert small.notes == ["CDM at 500 V on SMALL (C) had rejects beyond the requirement."]


def test_a_failure_is_not_borrowed_by_a_test_that_does_not_apply(tmp_path):
    longer = """
    tests:
      TWICE:
        groupings: [design]
        applies_to: {grade: [0]}
        credit_from: [HTOL]
        conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 9000 h}]
        sample: {lots: 3, per_lot: 77}
    products: {BIG: {grade: 1}, SMALL: {grade: 1}}
    """
    closed = results(result("R0", "XYZ", failures=2, more=", date: 2026-01-05"), result(more=", date: 2026-09-01"))
    assert services.report(qualplan.load(write(tmp_path, longer, closed))).counts["qualified"] == 2


@pytest.mark.parametrize("example", ["reference-parts", "new-family-member", "mold-compound-change"])
def test_the_reports_of_the_examples_verify_and_each_summary_has_one_page(cli, tmp_path, example):
    cli("report", EXAMPLES / example / "project.yaml", "-o", tmp_path, "--format", "pdf")
    assert verify(tmp_path / "report.pdf").discrepancies == []
    summaries = [page for page in pages_of(tmp_path / "report.pdf")[1:] if "Qualification summary:" in page]
    assert [page.count("Results, as lots") for page in summaries] == [1] * len(summaries) != []


@pytest.mark.parametrize("kind", ["plan", "report"])
def test_a_pdf_that_leaves_lots_to_the_workbook_carries_it(cli, tmp_path, kind):
    cli(kind, write(tmp_path, results(result(codes="ABCDEFGHIJ"))), "-o", tmp_path, "--format", "pdf")
    assert "the workbook has each" in text_of(tmp_path / f"{kind}.pdf")
    assert f"{kind}.xlsx" in PdfReader(tmp_path / f"{kind}.pdf").attachments


def test_a_plan_that_leaves_rows_to_the_workbook_carries_it(cli, tmp_path):
    parts = [f"V{number}" for number in range(61)]
    described = ", ".join(f"{name}: {{process.family: {name}, die.area: 1 mm2, applications: desk}}" for name in parts)
    passes = results(*(result(f"R{name}").replace("BIG", name) for name in parts))
    cli("plan", write(tmp_path, f"products: {{{described}}}", passes), "-o", tmp_path, "--format", "pdf")
    assert "The workbook has the other 1 row" in text_of(tmp_path / "plan.pdf")
    assert "plan.xlsx" in PdfReader(tmp_path / "plan.pdf").attachments
