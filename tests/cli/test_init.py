import openpyxl
import pytest
from support import CASES, needs_cases

import qualplan
from qualplan.reading.drafting.package_names import split_package


def test_a_project_is_drafted_from_the_users_own_sheet(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Product list"],
        [],
        ["品番", "Package", "Die size (mm²)", "Pitch", "Owner: #1"],
        ["0603", "LQFP", 25, 0.5, "x"],
    ):
        book.active.append(row)
    book.save(tmp_path / "parts.xlsx")
    told = cli("init", tmp_path / "new", "--from", tmp_path / "parts.xlsx", "--rules", "aec-q100", "--json").json
    assert told["columns"] == {"品番": "id", "Package": "package.type", "Die size (mm²)": "die.area"}
    assert told["unmapped"] == {"Pitch": "'0.5' has no unit", "Owner: #1": "not recognised"}
    assert {"grade", "package.pitch", "applications"} <= told["missing"].keys()
    plan = qualplan.plan(qualplan.load(tmp_path / "new" / "project.yaml"))
    assert plan.products == {"0603": {"die.area": "25 mm²", "package.type": "LQFP"}}


def test_an_empty_workbook_has_the_columns_that_the_pack_reads(cli, tmp_path):
    assert cli("init", tmp_path, "--workbook").status == 0
    book = openpyxl.load_workbook(tmp_path / "parts.xlsx")
    headers = [cell.value for cell in book["Parts"][1]]
    book["Parts"].append(
        [{"id": "P", "die.memory [KB]": 64, "max_junction_temperature [°C]": 150}.get(one) for one in headers]
    )
    book.save(tmp_path / "parts.xlsx")
    project = qualplan.load(tmp_path / "project.yaml")
    assert project.parts[0].values == {"id": "P", "die.memory": 65536, "max_junction_temperature": 150}
    assert project.assumptions == ()


LIST = """Ordering Code,Device,Family,Package,Flash (KB),Speed (MHz),Temp Max (C)
A-AU,A,mega,TQFP64,128,16,85
A-AUR,A,mega,TQFP64,128,16,85
B-MU,B,tiny,SOT23-6,8,0,85
standard,C,tiny,,4,8,85
standard,D,tiny,,4,8,85
"""


@pytest.fixture
def drafted(cli, tmp_path):
    def init(text, *more):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        outcome = cli("init", tmp_path / "new", "--from", tmp_path / "list.csv", "--rules", "jesd47", *more)
        assert (outcome.status, (tmp_path / "list.csv").read_text(encoding="utf-8")) == (0, text), outcome.err
        return outcome

    init.project, init.workbook = tmp_path / "new" / "project.yaml", tmp_path / "new" / "technology.xlsx"
    return init


def cells_of(sheet):
    """By the row's name, and then by header."""
    head, *rows = sheet.rows
    return {row[0].value: {title.value: cell for title, cell in zip(head, row, strict=True)} for row in rows}


@pytest.mark.parametrize(
    ("name", "split"),
    [
        ("TQFP64", ["TQFP", "64"]),
        ("64-LQFP (10x10)", ["LQFP", "64", "10 x 10 mm"]),
        ("LQFP 100 14x14x1.4 mm", ["LQFP", "100", "14 x 14 mm", "1.4 mm"]),
        ('8-SOIC (0.154", 3.90mm Width)', ["SOIC", "8"]),
        ("PG-TDSON-8", ["PG-TDSON", "8"]),
        ("SOT23-6", ["SOT23", "6"]),
        ("TO-220-3", ["TO-220", "3"]),
        ("BGA1156", ["BGA", "1156"]),
        *((name, [name]) for name in ("SOT-23", "TO-220AB", "SC70", "DO-214AC", "DFN2020", "D2PAK", "0603")),
        *((name, [name]) for name in ("LFPAK56", "X2SON", "SOT-5X3", "TSSOP 173 mil 14")),
        ("32-VFQFN Exposed Pad", ["VFQFN Exposed Pad", "32"]),
        ("SOIC, SOT-23, VSSOP", []),
    ],
)
def test_a_package_name_is_split(name, split):
    assert list(split_package(name).values()) == split


def test_it_proposes_with_care(drafted):
    told = drafted(LIST, "--json").json
    assert told["columns"] == {
        "Ordering Code": "id",
        "Device": "base_part",
        "Package": "package",
        "Flash (KB)": "die.nvm",
    }
    assert told["unmapped"].keys() == {"Family", "Speed (MHz)", "Temp Max (C)"}
    assert "'standard' is the id of 2 rows (5, 6)." in told["ids"]
    assert '# "Family": "process.family"' in drafted.project.read_text(encoding="utf-8")
    project = qualplan.load(drafted.project)
    assert [part.id for part in project.products] == ["A-AU", "A-AUR", "B-MU", "standard (C)", "standard (D)"]
    assert not any(name.startswith("process.") for part in project.parts for name in part.values)


@pytest.mark.parametrize(
    ("text", "header", "words"),
    [
        (
            "MPN,Base Product Number,Flash\nF103C6,F103,32KB (32K x 8)\nF103CB,F103,128KB (128K x 8)",
            "Base Product Number",
            "differ in Flash",
        ),
        ("MPN,Device\nLM358,Op amp\nTL072,Op amp", "Device", "do not look like"),
        ("MPN,Package,Package / Case\nA,Tape & Reel (TR),SOT-23-3", "Package", "the packing"),
        ("MPN,Grade\nA,Automotive", "Grade", "is not a number"),
    ],
)
def test_a_column_in_doubt_is_left_out_and_the_project_loads(drafted, text, header, words):
    assert words in drafted(text, "--json").json["unmapped"][header]
    assert not any({"base_part", "grade"} & part.values.keys() for part in qualplan.load(drafted.project).parts)


def test_a_value_that_is_corrected_in_the_list_replaces_its_copy(drafted):
    drafted("Part,Die,Die size (mm2)\nA,D1,4\n")
    assert "1 cell cleared" in drafted("Part,Die,Die size (mm2)\nA,D1,5\n").out
    assert qualplan.load(drafted.project).parts[0].values["die.area"] == 5


def test_the_workbook_shows_what_the_list_does_and_marks_the_rest(drafted):
    assert drafted(LIST, "--json").json["rows"] == {"dies": 4, "packages": 4, "processes": 0, "applications": 0}
    book = openpyxl.load_workbook(drafted.workbook)
    row = cells_of(book["Packages"])["SOT23-6"]
    assert (row["Package type"].value, row["Pin count"].value) == ("SOT23", 6)
    assert [row[header].fill.fill_type for header in ("Pin count", "Body area [mm²]")] == [None, "solid"]
    assert all(cell.comment for sheet in book.worksheets[1:] for cell in sheet[1])
    lists = {rule.formula1 for sheet in book for rule in sheet.data_validations.dataValidation}
    assert {'"yes,no"', '"leaded,leadless,balls,through-hole"', "'Processes'!$A$2:$A$2000"} <= lists


def test_a_name_stays_text_in_the_workbook(drafted):
    drafted("Part,Die,Package\nP,=1+1,0603\n")
    book = openpyxl.load_workbook(drafted.workbook)
    assert [(book[name]["A2"].value, book[name]["A2"].data_type) for name in ("Dies", "Packages")] == [
        ("=1+1", "s"),
        ("0603", "s"),
    ]
    assert qualplan.load(drafted.project).parts[0].values["die.name"] == "=1+1"


def test_a_list_that_has_grown_adds_rows_and_keeps_the_answers(drafted):
    header = "Part,Die,Package,Memory (KB)\n"
    drafted(f"{header}A,D1,SOIC8,64\n")
    book = openpyxl.load_workbook(drafted.workbook)
    cells_of(book["Dies"])["D1"]["Die area [mm²]"].value = 4.5
    book.create_sheet("Mine")["A1"] = "kept"
    book.save(drafted.workbook)
    project, before = drafted.project.read_bytes(), drafted.workbook.read_bytes()
    assert "has every row already" in drafted(f"{header}A,D1,SOIC8,64\n").out
    assert drafted.workbook.read_bytes() == before

    told = drafted(f"{header}A,D1,SOIC8,64\nB,D1,SOIC14,32\nC,D2,SOIC8,8\n", "--json").json
    assert told["rows"] == {"dies": 1, "packages": 1, "processes": 0, "applications": 0}
    assert (drafted.project.read_bytes(), drafted.workbook.with_suffix(".before.xlsx").read_bytes()) == (
        project,
        before,
    )
    assert openpyxl.load_workbook(drafted.workbook)["Mine"]["A1"].value == "kept"
    values = [(part.values.get("die.area"), part.values["die.memory"]) for part in qualplan.load(drafted.project).parts]
    assert values == [(4.5, 64 * 1024), (4.5, 32 * 1024), (None, 8 * 1024)]


def test_a_series_names_the_processes_once_the_user_says_so(drafted):
    drafted(LIST)
    drafted.project.write_text(drafted.project.read_text(encoding="utf-8").replace("# process:", "process:"), "utf-8")
    drafted(LIST)
    families = [part.values["process.family"] for part in qualplan.load(drafted.project).parts]
    assert families == ["mega", "mega", "tiny", "tiny", "tiny"]


def test_another_project_in_the_folder_is_not_touched(cli, tmp_path):
    cli("init", tmp_path)
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    assert "exists already" in cli("init", tmp_path, "--from", tmp_path / "list.csv").err


@needs_cases
@pytest.mark.parametrize(("name", "dies", "packages", "products"), [("stm32", 88, 103, 2016), ("avr", 263, 143, 855)])
def test_a_real_catalogue_loads_as_drafted(cli, tmp_path, name, dies, packages, products):
    rows = cli("init", tmp_path, "--from", CASES / "catalogue" / f"{name}.csv", "--json").json["rows"]
    assert (rows["dies"], rows["packages"]) == (dies, packages)
    assert len(qualplan.load(tmp_path / "project.yaml").products) == products
