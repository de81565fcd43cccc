import csv
import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from support import errors, messages, planned, write

import qualplan
from qualplan.reading.files import limits

HEADER = ["id", "process.family", "die.area [mm²]", "max_junction_temperature [°C]"]
ROWS = [["0603", "Fab A", "12.5", "125"], ["1.10", "Fab A", "1250", "150"]]
CLEAN = {"0603": ("Fab A", 12.5, 125), "1.10": ("Fab A", 1250, 150)}


def project(folder, content, extra="", name="parts.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return write(folder, "products: null", f"tables: [{{file: {name}{extra}}}]")


def read(folder, content, extra="", name="parts.csv"):
    keys = ("process.family", "die.area", "max_junction_temperature")
    return {
        part.id: tuple(map(part.values.get, keys))
        for part in qualplan.load(project(folder, content, extra, name)).parts
    }


def delimited(rows, delimiter=",", ending="\r\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=ending).writerows(rows)
    return out.getvalue()


def workbook(fill):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        fill(book)
    return out.getvalue()


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_delimiters_and_line_ends(tmp_path, delimiter, ending, encoding):
    assert read(tmp_path, delimited([HEADER, *ROWS], delimiter, ending).encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    ("encoding", "family", "temperature"),
    [
        ("cp932", "熊本工場", "125 C"),
        ("cp932", "A", "125 ℃"),
        ("cp932", "プロセス", "125 °C"),
        ("gbk", "上海", "125 C"),
        ("gbk", "A", "125 ℃"),
        ("gbk", "A", "125 °C"),
        ("cp1252", "München", "125 C"),
        ("cp1252", "Größe", "125 C"),
        ("cp1252", "A", "125°C"),
    ],
)
def test_short_files_in_legacy_encodings(tmp_path, encoding, family, temperature):
    text = f"id,process.family,max_junction_temperature\nP,{family},{temperature}\n"
    assert read(tmp_path, text.encode(encoding)) == {"P": (family, None, 125)}
    (tmp_path / "p.yaml").write_bytes(
        f"title: {family}\nproducts: {{P: {{max_junction_temperature: {temperature}}}}}".encode(encoding)
    )
    assert qualplan.load(tmp_path / "p.yaml").title == family


def test_an_encoding_that_cannot_be_told_is_refused_until_it_is_named(tmp_path):
    content = "id,process.family\nP,龘\n".encode("gbk")
    assert "give the table an encoding" in errors(project(tmp_path, content))
    assert read(tmp_path, content, ", encoding: gbk")["P"][0] == "龘"
    (tmp_path / "p.yaml").write_bytes("# encoding: gbk\ntitle: 龘".encode("gbk"))
    assert qualplan.load(tmp_path / "p.yaml").title == "龘"


def test_titles_empty_rows_spaces_and_header_case(tmp_path):
    text = "sep=;\nParts list, 2026;;;\n;;;\n"
    text += ' ID ;Process Family;DIE AREA (mm2);Max Junction Temperature [C];\n\n="0603"; Fab A ;12,5;125;\n'
    assert read(tmp_path, text + ";;;\n1.10;Fab A\xa0;1.250;150;\n") == CLEAN


@pytest.mark.parametrize(
    ("delimiter", "other", "area"),
    [
        (",", "7", 1000),
        (",", "0,5", 1),
        (";", "0,5", 1),
        (";", "0.5", 1000),
        ("\t", "1,234.5", 1000),
        (";", "7", None),
        ("\t", "7", None),
    ],
)
def test_a_thousand_is_settled_by_the_files_own_numbers_or_refused(tmp_path, delimiter, other, area):
    text = delimited([["id", "die.area [mm2]"], ["1.10", "1,000"], ["B", other]], delimiter)
    if area is None:
        assert "could mean 1 or 1000" in errors(project(tmp_path, text))
    assert read(tmp_path, text, "" if area else ", decimal: comma")["1.10"][1] == (area or 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,die.area [mm2]\nA,12,5\n", "more cells than the header"),
        ('id,process.family\nA,"Fab\nB,Fab\nC,Fab\n', "swallows the rows below"),
        ("id,process.family\nA,#REF!\n", "a formula's error"),
        ("id,process.family\nA,F\nA,G\n", "also defined at"),
        (
            "id,process.family\nA,Môrî-Voçvîgô\nB,x".encode() + b"\xeb\n",
            "parts.csv:3:1: error: this line is not valid utf-8",
        ),
        ("id,die.area\nA,1 mm2\nTotal,1 mm2\n", "a row of totals"),
        ("id,process.family\n,F\n", "has no id"),
        ("id,die.area,Die Area\nA,1 mm2,2 mm2\n", "both give die.area"),
        ("name,size\nA,1\n", "no column gives the id"),
    ],
)
def test_a_damaged_table_names_its_cause(tmp_path, text, cause):
    assert cause in errors(project(tmp_path, text))


def test_a_mapping_may_not_contradict_the_headers_unit(tmp_path):
    text = "id,Size (cm2)\nA,1\n"
    assert read(tmp_path, text, ", columns: {Size (cm2): die.area}")["A"][1] == 100
    assert "is in cm2" in errors(project(tmp_path, text, ", columns: {Size (cm2): 'die.area [mm2]'}"))


def test_a_thousand_rows_with_one_mistake_give_one_message(tmp_path):
    text = errors(project(tmp_path, "id,die.area\n" + "".join(f"P{n},{n}\n" for n in range(1000))))
    assert (text.count("error:"), "1000 rows" in text, "parts.csv:2:2" in text) == (1, True, True)


def test_a_workbook_is_read_as_it_is_shown(tmp_path):
    def fill(book):
        book.add_worksheet("Notes").write(0, 0, "Read me")
        sheet = book.add_worksheet("Parts")
        sheet.merge_range("A1:D1", "Parts list")
        sheet.write_row("A3", HEADER)
        sheet.write_number("A4", 603, book.add_format({"num_format": "0000"}))
        sheet.write_number("A5", 1.1, book.add_format({"num_format": "0.00"}))
        sheet.merge_range("B4:B5", "Fab A")
        sheet.write_formula("C4", "=25/2", None, 12.5)
        sheet.write_number("C5", 12.5, book.add_format({"num_format": '0.0" cm2"'}))
        sheet.write_column("D4", [125, "150 ℃"])

    assert read(tmp_path, workbook(fill), name="parts.xlsx") == CLEAN


def test_number_cells_have_no_convention_and_text_cells_do(tmp_path):
    def with_areas(*areas):
        return workbook(
            lambda book: [
                sheet.write_row(n, 0, row)
                for sheet in [book.add_worksheet("S")]
                for n, row in enumerate([["id", "die.area [mm2]"], *enumerate(areas)])
            ]
        )

    assert [one[1] for one in read(tmp_path, with_areas(1.125, "0,5", "1,250"), name="p.xlsx").values()] == [
        1.125,
        0.5,
        1.25,
    ]
    assert "(sheet S, row 3, column B)" in errors(project(tmp_path, with_areas(0.5, "1,250"), name="p.xlsx"))


def test_percent_formats_and_dates_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["share", "temperature [C]", "humidity"])
    book.active.append([1, 30, 0.85])
    book.active["A2"].number_format = book.active["C2"].number_format = "0%"
    results = book.create_sheet("Results")
    results.append(["id", "test", "vehicle", "condition", "duration [h]", "lots", "per lot", "failures", "date"])
    results.append(["R", "HTOL", "BIG", "125C", 1000, 3, 77, 0, datetime.date(2025, 3, 1)])
    book.save(tmp_path / "b.xlsx")
    loaded = qualplan.load(
        write(tmp_path, "applications: {new: {life: 5 h, tables: [{file: b.xlsx}]}}\nresults: [{file: b.xlsx}]")
    )
    assert [(one.duration, one.humidity) for one in loaded.applications["new"].phases] == [(5, 85)]
    assert loaded.results[0].entry.date == "2025-03-01"


def test_a_formula_without_a_saved_value_and_rival_sheets_are_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["id", "process.family"])
    book.active.append(["A", '="F"'])
    book.save(out := io.BytesIO())
    assert "never calculated" in errors(project(tmp_path, out.getvalue(), name="p.xlsx"))
    book.copy_worksheet(book.active)
    book.save(out := io.BytesIO())
    assert "could each be the table" in errors(project(tmp_path, out.getvalue(), name="p.xlsx"))
    assert "cannot be read as a workbook" in errors(project(tmp_path, out.getvalue()[:500], name="p.xlsx"))


def test_the_order_of_day_and_month_comes_from_the_column(tmp_path):
    def dates(*cells):
        rows = "".join(f"R{n},HTOL,BIG,125C,1000 h,3,77,0,{cell}\n" for n, cell in enumerate(cells))
        (tmp_path / "r.csv").write_text(f"id,test,vehicle,condition,duration,lots,per_lot,failures,date\n{rows}")
        return write(tmp_path, "results: [{file: r.csv}]")

    assert qualplan.load(dates("01/02/2025", "13/02/2025")).results[0].entry.date == "2025-02-01"
    assert qualplan.load(dates("01/02/2025", "02/13/2025")).results[0].entry.date == "2025-01-02"
    assert "day or the month first" in errors(dates("01/02/2025"))


def test_case_and_spacing_neither_split_nor_merge_silently(tmp_path):
    text = "id,process.family,die.area,applications\nA,Fab A,3 mm2,desk\nB,fab  a ,2 mm2,Desk\nC,Fab A,1 mm2,desk\n"
    plan = planned(project(tmp_path, text))
    assert len(plan.runs) == 1
    assert "'fab  a' is read as 'Fab A', as they differ only in case or spacing. Applies to B." in messages(
        plan.warnings
    )
    assert "'Desk' is read as 'desk'" in messages(plan.warnings)


def test_limits_on_tables(tmp_path, monkeypatch):
    assert "passes the limit" in errors(project(tmp_path, "id\n" + "\n" * limits.TABLE_ROWS))
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.UNPACKED_PART_BYTES + 1))
    assert "unpacked, it passes the limit" in errors(project(tmp_path, out.getvalue(), name="p.xlsx"))
    with (tmp_path / "parts.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    assert "larger than the limit" in errors(write(tmp_path, "tables: [{file: parts.csv}]"))
