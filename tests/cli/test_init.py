import openpyxl

import qualplan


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
