"""Workbooks of every kind give what their cells show."""

import datetime
import io
import random
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
import xlsxwriter
from support import errors, planned, write_alone

import qualplan
from qualplan.diagnostics import BadValue
from qualplan.reading.files import limits
from qualplan.reading.files.csv_rows import ZERO_AS_DASH
from qualplan.reading.files.sources import File
from qualplan.reading.workbooks.formats import formatted_text, number_cell
from qualplan.reading.workbooks.sheets import read_sheet

RULES = """
attributes: {fab: text, pitch: length}
groupings: {g: {same: [fab, pitch]}}
tests: {T: {groupings: [g], conditions: [{name: c, standard: 100 h}], sample: {lots: 1, per_lot: 5}}}
tables: [{file: parts.xlsx}]
"""
SHOWN = [
    (500, '0" µm"', "500 µm"),
    (500, '0" µm"_ ', "500 µm"),
    (500, '0_ "µm"', "500 µm"),
    (500, 'General" µm"', "500 µm"),
    (500, r'#,##0\ "µm"_);\(#,##0\ "µm"\)', "500 µm"),
    (-40, r'#,##0\ "°C"_);\(#,##0\ "°C"\)', "-40 °C"),
    (-40, '0" °C";[Red]-0" °C"', "-40 °C"),
    (500.25, '0.0?" µm"', "500.25 µm"),
    (500, r"0\ [$µm]", "500 µm"),
    (500, '[$-411]0"µm"', "500µm"),
    (2500, '[>=1000]0.0," mm";0" µm"', "2.5 mm"),
    (250, '[>=1000]0.0," mm";0" µm"', "250 µm"),
    (2.46, "0.0", "2.46"),
    (603, "0000", "0603"),
    (1.1, "0.00", "1.10"),
    (358, '"LM"0000', "LM0358"),
    (1234, "000-00", "012-34"),
    (0.85, "0%", "85%"),
    (85, '0"%"', "85%"),
    (1, '"Yes";;"No"', "Yes"),
    (0, '"Yes";;"No"', "No"),
    (0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', ZERO_AS_DASH),
    (1.25, '"$"#,##0.00', "1.25"),
    (45838, "d-mmm-yy", "2025-06-30"),
    (45838, 'yyyy"年"m"月"d"日"', "2025-06-30"),
    (45838.5, "m/d/yy h:mm AM/PM", "2025-06-30 12:00:00"),
    (1.5, "[h]:mm", "36:00:00"),
    (10 / 1440, "mm:ss", "600 s"),
]


def workbook(fill):
    book = xlsxwriter.Workbook(out := io.BytesIO(), {"in_memory": True})
    fill(book, book.add_worksheet("Parts"))
    book.close()
    return out.getvalue()


def rows_of(content):
    return [cells for _, cells in read_sheet(File("p", "p", content), None, len).rows]


def edited(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name).decode()))
    return out.getvalue()


def project(folder, content):
    (folder / "parts.xlsx").write_bytes(content)
    return write_alone(folder, RULES)


def all_formats(book, sheet):
    for row, (value, form, _) in enumerate(SHOWN):
        sheet.write_number(row, 0, value, book.add_format({"num_format": form}))
    sheet.set_column(0, 0, 40)


@pytest.mark.parametrize(("value", "form", "shown"), SHOWN)
def test_a_number_is_read_as_its_format_shows_it(value, form, shown):
    assert number_cell(value, form).text == shown


def test_a_format_adds_to_a_text_too():
    assert formatted_text("A", '"Fab "@').text == "Fab A"
    assert formatted_text("A", "0;-0;0;@").text == "A"


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xls", "ods", "xlsx"])
def test_a_workbook_that_libreoffice_saved_again_reads_the_same(tmp_path, kind):
    def fill(book, sheet):
        all_formats(book, sheet)
        sheet.merge_range(len(SHOWN), 0, len(SHOWN), 1, "Fab  A")
        sheet.write_formula(len(SHOWN) + 1, 0, "=1/0", None, "#DIV/0!")
        book.add_worksheet("Old").hide()

    (tmp_path / "book.xlsx").write_bytes(workbook(fill))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "again", "book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    expected = [[shown] for _, _, shown in SHOWN] + [["Fab  A"], ["#DIV/0!"]]
    assert rows_of((tmp_path / "again" / f"book.{kind}").read_bytes()) == expected


@pytest.mark.parametrize("seed", range(10))
def test_plain_cells_agree_with_openpyxl(seed):
    chance = random.Random(seed)
    values = [None, None, "Fab <&> A", "熊本", 7, -0.25, 1e-9, True, datetime.datetime(2026, 3, 4, 5, 6, 7)]
    book = openpyxl.Workbook(iso_dates=seed % 2)
    if seed % 3 == 0:
        book.epoch = openpyxl.utils.datetime.MAC_EPOCH
    for _ in range(20):
        book.active.append([*chance.choices(values, k=chance.randint(0, 30)), "end"])
    book.save(out := io.BytesIO())
    for own, theirs in zip(rows_of(out.getvalue()), openpyxl.load_workbook(out).active.values, strict=True):
        texts = ["" if value is None else "true" if value is True else str(value) for value in theirs]
        assert own == texts[: texts.index("end") + 1]


def two_parts(book, sheet):
    for row, cells in enumerate([("id", "fab", "pitch"), ("A", "F", "1 mm"), ("B", "F", "1 mm")]):
        sheet.write_row(row, 0, cells)


def as_strict(text):
    text = text.replace("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")
    return text.replace("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/")


@pytest.mark.parametrize(
    "change",
    [
        as_strict,
        lambda text: text.replace('<fill><patternFill patternType="none"/></fill>', "<fill/>"),
        lambda text: re.sub(r'(<row r="(\d)".*?)</row>', r'\1<c r="XFD\2" s="0"/></row>', text),
        lambda text: re.sub(r' r="[A-Z]?\d+"', "", text),
        lambda text: text.replace("<t>F</t>", '<r><t>F_x000D_\n</t></r><rPh sb="0" eb="1"><t>エフ</t></rPh>'),
    ],
)
def test_what_other_writers_save_is_read(change):
    original = workbook(two_parts)
    assert edited(original, change) != edited(original, str)
    assert rows_of(edited(original, change)) == [["id", "fab", "pitch"], ["A", "F", "1 mm"], ["B", "F", "1 mm"]]


@pytest.mark.parametrize("number", [27, 31, 36, 55, 57, 58, 71])
def test_east_asian_and_thai_date_formats_are_dates(number):
    content = workbook(lambda book, sheet: sheet.write_number(0, 0, 45838, book.add_format({"num_format": 14})))
    assert rows_of(edited(content, lambda text: text.replace('numFmtId="14"', f'numFmtId="{number}"'))) == [
        ["2025-06-30"]
    ]


def test_a_label_shows_in_a_text_and_does_not_spoil_a_quantity(tmp_path):
    def fill(book, sheet):
        two_parts(book, sheet)
        sheet.write_number(1, 0, 358, book.add_format({"num_format": '"LM"0'}))
        sheet.write_number(1, 2, 1000, book.add_format({"num_format": '"e = "0" µm"'}))

    plan = planned(project(tmp_path, workbook(fill)))
    assert set(plan.products) == {"LM358", "B"}
    assert len(plan.runs) == 1


def test_formulas_that_were_never_calculated_are_refused_and_others_count(tmp_path):
    def fill(value):
        return workbook(lambda book, sheet: (two_parts(book, sheet), sheet.write_formula(1, 1, "=B3", None, value)))

    assert "never calculated" in errors(project(tmp_path, fill(0)))
    assert len(planned(project(tmp_path, fill("F"))).runs) == 1
    saved_by_excel = edited(fill(0), lambda text: text.replace(' fullCalcOnLoad="1"', ""))
    assert rows_of(saved_by_excel)[1] == ["A", "0", "1 mm"]


def test_only_cells_that_hold_something_count_towards_the_limit(monkeypatch):
    def formatted(book, sheet):
        two_parts(book, sheet)
        sheet.write_blank(2, 16000, None, book.add_format({"bold": True}))

    monkeypatch.setattr(limits, "TABLE_CELLS", 9)
    assert len(rows_of(workbook(formatted))) == 3
    monkeypatch.setattr(limits, "TABLE_CELLS", 8)
    with pytest.raises(BadValue, match="limit"):
        rows_of(workbook(formatted))


@pytest.mark.parametrize("content", [b"PK\x03\x04broken", b"\xd0\xcf\x11\xe0" + bytes(600), b"<html><table></table>"])
def test_a_damaged_workbook_is_refused_in_plain_words(tmp_path, content):
    assert "save it as" in errors(project(tmp_path, content))


def test_an_id_that_looks_like_markup_survives_the_workbook(tmp_path):

    content = workbook(lambda book, sheet: (two_parts(book, sheet), sheet.write_string(1, 0, "<r>x & y</r>")))
    assert rows_of(content)[1][0] == "<r>x & y</r>"
    qualplan.render(planned(project(tmp_path, content)), tmp_path / "out", ["xlsx"])
    assert ("<r>x & y</r>",) in openpyxl.load_workbook(tmp_path / "out" / "plan.xlsx")["Products"].iter_rows(
        max_col=1, values_only=True
    )


def mission_of(folder, header, value, form):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Tj [°C]", header])
        sheet.write_number(1, 0, 100, book.add_format({"num_format": "0°"}))
        sheet.write_number(1, 1, value, book.add_format({"num_format": form}))

    (folder / "m.xlsx").write_bytes(workbook(fill))
    return write_alone(folder, "applications: {m: {tables: [{file: m.xlsx}]}}")


@pytest.mark.parametrize(
    ("header", "value", "form", "hours"),
    [
        ("duration [min]", 1000 / 24, "[h]:mm", 1000),
        ("duration [mm:ss]", 10 / 24, "h:mm", 1 / 6),
        ("duration [h]", 1500, '0.0,"k"', 1500),
        ("duration [h]", 1500, '"≤ "0"*"', 1500),
        ("duration [min]", 1500, '0" Stunden"', 1500),
        ("duration [h]", 0, '0;-0;"-"', 0),
    ],
)
def test_formats_on_a_duration(tmp_path, header, value, form, hours):
    assert qualplan.load(mission_of(tmp_path, header, value, form)).applications["m"].hours == pytest.approx(hours)


def test_a_time_cell_that_contradicts_its_header_is_refused(tmp_path):
    assert "header says min" in errors(mission_of(tmp_path, "duration [min]", 1.5 / 24, "h:mm"))


@pytest.mark.parametrize("form", ['0;-0;"-"', '0;-0;"n/a"', "0;-0;", '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)'])
@pytest.mark.parametrize("column", [1, 2])
def test_a_zero_that_shows_as_nothing_merges_no_parts(tmp_path, form, column):
    def fill(book, sheet):
        two_parts(book, sheet)
        sheet.write_column(1, column, [0, 0], book.add_format({"num_format": form}))

    assert len(planned(project(tmp_path, workbook(fill))).runs) == 2
