"""The sheet that the lab fills in, and a standard's forms."""

import datetime

import openpyxl
import pytest
from documents import sheets_of
from support import EXAMPLES, errors, messages, planned, write

import qualplan
from qualplan import services

FROM_THE_LAB = "results: [{file: lab.xlsx}]"
OWN_FORM = """
pack:
  name: house
  forms:
    "Form 1/2":
      title: House form
      blocks: [{fields: {Part: id, Family: process.family, Number: document.number, Signed: []}}, {tests: {T: test}}]
"""


def complete(plan, folder, failures=lambda row: 0):
    """As a lab would. Where `failures` gives None, the row is left as it is."""
    qualplan.render(plan, folder / "out", ["xlsx"])
    book = openpyxl.load_workbook(folder / "out" / "plan.xlsx")
    titles, *rows = book["Results"].rows
    lots = {}
    for cells in rows:
        row = {title.value: cell for title, cell in zip(titles, cells, strict=True)}
        lots[row["ID"].value] = number = lots.get(row["ID"].value, 0) + 1
        if (failed := failures(number)) is None:
            continue
        row["Date"].value = datetime.date(2027, 12, 1)
        if row["Units"].value:
            row["Lot"].value, row["Failures"].value = f"{row['Run'].value}/{number}", failed
        else:
            row["Report"].value = "TR-1"
    book.save(folder / "lab.xlsx")


@pytest.mark.parametrize("example", sorted(path.parent.name for path in EXAMPLES.glob("*/project.yaml")))
def test_the_completed_sheet_reads_back_and_leaves_nothing_to_run(tmp_path, example):
    original = EXAMPLES / example / "project.yaml"
    complete(planned(original), tmp_path)
    again = f"{{rules: ['{original.as_posix()}'], document: {{date: 2027-12-02}}, {FROM_THE_LAB}}}"
    (tmp_path / "project.yaml").write_text(again, encoding="utf-8")
    project = qualplan.load(tmp_path / "project.yaml")
    assert [warning.message for warning in project.warnings if "lab.xlsx" in warning.message] == []
    assert qualplan.plan(project).covering == []
    assert {product.status for product in services.report(project).products} == {"qualified"}


@pytest.mark.parametrize(("filled", "status"), [(0, "open"), (2, "open"), (3, "qualified")])
def test_a_row_that_is_not_filled_in_is_no_pass(tmp_path, filled, status):
    complete(planned(write(tmp_path)), tmp_path, lambda lot: 0 if lot <= filled else None)
    report = services.report(qualplan.load(write(tmp_path, FROM_THE_LAB)))
    assert {product.status for product in report.products} == {status}
    assert ("no result is entered yet" in messages(report.assumptions)) == (filled < 3)


@pytest.mark.parametrize("entry", ["", "?", "n/a"])
def test_a_dated_row_needs_its_failures(tmp_path, entry):
    complete(planned(write(tmp_path)), tmp_path, lambda lot: entry)
    assert "the number of failures is missing" in errors(write(tmp_path, FROM_THE_LAB))


def test_a_retest_does_not_take_the_id_of_the_result_that_failed(tmp_path):
    complete(planned(write(tmp_path)), tmp_path, lambda lot: 1)
    qualplan.render(planned(write(tmp_path, FROM_THE_LAB)), tmp_path / "out", ["xlsx"])
    assert {row[0] for row in sheets_of(tmp_path / "out" / "plan.xlsx")["Results"][1:]} == {"HTOL-1.2"}


def answers(rows):
    return {row[0]: row[1:] for row in rows if row[0]}


def test_the_aec_forms_are_filled_from_the_project_with_gaps_marked(cli, tmp_path):
    cli("plan", EXAMPLES / "automotive" / "project.yaml", "-o", tmp_path, "--format", "xlsx")
    cli("report", EXAMPLES / "automotive" / "qualified.yaml", "-o", tmp_path, "--format", "xlsx")
    plan, report = sheets_of(tmp_path / "plan.xlsx"), sheets_of(tmp_path / "report.xlsx")
    before, after = (answers(book["Template 4A"])["Temperature cycling"] for book in (plan, report))
    assert before[:3] == ("TC", "A4", "JESD22-A104")
    assert "1500 cycles; 3 × 77 on BC400" in before[3]
    assert (before[4:7], after[6]) == (("77", "3", "to be completed"), "0 / 231 / 3 on BC400: Pass")
    assert answers(plan["Template 4A"])["Power temperature cycling"][3].startswith("Not applicable")
    certificate = answers(plan["Design and construction"])
    assert (certificate["19 Mold compound"][0], certificate["13 Overcoat"][0]) == ("EMC-7", "to be completed")


def test_template_4b_sets_the_family_part_beside_the_new_one(cli, tmp_path):
    cli(
        "plan",
        EXAMPLES / "new-family-member" / "project.yaml",
        "-o",
        tmp_path,
        "--product",
        "BC200",
        "--format",
        "xlsx",
    )
    form = answers(sheets_of(tmp_path / "plan.xlsx")["Template 4B"])
    assert (form["Part number"][:2], form["Die size"][:2]) == (("BC200", "BC400"), ("12 mm²", "20 mm²"))


def test_a_company_pack_has_forms_of_its_own_and_a_project_without_one_has_none(tmp_path):
    qualplan.render(planned(write(tmp_path)), tmp_path, ["xlsx"])
    without = set(sheets_of(tmp_path / "plan.xlsx"))
    qualplan.render(planned(write(tmp_path, OWN_FORM)), tmp_path, ["xlsx"])
    sheets = sheets_of(tmp_path / "plan.xlsx")
    assert set(sheets) - without == {"Form 1 2"}
    filled = [row[1] for row in sheets["Form 1 2"] if row[0] in ("Part", "Family", "Signed")]
    assert filled == ["BIG", "F", "to be completed", "SMALL", "F", "to be completed"]


def edited(folder, **cells):
    """The first row of the completed sheet."""
    book = openpyxl.load_workbook(folder / "lab.xlsx")
    titles, first, *_ = book["Results"].rows
    for title, cell in zip(titles, first, strict=True):
        cell.value = cells.get(title.value.replace(" ", "_"), cell.value)
    book.save(folder / "lab.xlsx")
    return write(folder, FROM_THE_LAB)


def test_a_correction_typed_over_the_plans_own_words_is_refused(tmp_path):
    complete(planned(write(tmp_path)), tmp_path)
    assert "what is typed into it is not read" in errors(edited(tmp_path, As_planned="Tj 105 °C, powered"))


def test_read_points_without_lot_codes_are_not_taken_for_lots(tmp_path):
    complete(planned(write(tmp_path)), tmp_path)
    book = openpyxl.load_workbook(tmp_path / "lab.xlsx")
    book["Results"].delete_cols([cell.value for cell in book["Results"][1]].index("Lot") + 1)
    book.save(tmp_path / "lab.xlsx")
    assert "it may be another lot or a read point" in errors(edited(tmp_path, Duration="2000 h"))


@pytest.mark.parametrize("report", [None, "pending"])
def test_a_document_is_not_supplied_until_it_has_a_number(tmp_path, report):
    document = "tests: {HTOL: null, FMEA: {groupings: [design], sample: none}}"
    complete(planned(write(tmp_path, document)), tmp_path)
    edited(tmp_path, Report=report, Analysis="Not started")
    assert services.report(qualplan.load(write(tmp_path, document, FROM_THE_LAB))).counts["open"] == 2
