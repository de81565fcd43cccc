import os
import re
import subprocess
import sys
import time

import openpyxl
import pytest
import yaml
from pypdf import PdfReader
from support import planned, write

import qualplan
from qualplan.audit.verify import verify

HOSTILE = ["<script>alert(1)</script>", "=1+1", "{{ 7*7 }}", "</style><img src=x>", "http://localhost/x"]


def rendered(folder, *changes, formats=None):
    return qualplan.render(planned(write(folder, *changes)), folder / "out", formats)


def products(names):
    described = {name: {"process.family": name, "die.area": "1 mm2", "applications": "desk"} for name in names}
    return yaml.safe_dump({"products": described})


def test_the_same_inputs_give_the_same_bytes_from_any_folder_at_any_time(tmp_path):
    for seed, name in enumerate(("here", "there")):
        (tmp_path / name).mkdir()
        project = write(tmp_path / name, products("ABCDEFG"))
        command = [sys.executable, "-m", "qualplan", "plan", project, "-o", tmp_path / name / "out"]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": str(seed), "TZ": f"UTC-{seed}"})
        time.sleep(1)
    for name in ("plan.json", "plan.html", "plan.pdf", "plan.xlsx"):
        ours, theirs = ((tmp_path / folder / "out" / name).read_bytes() for folder in ("here", "there"))
        assert ours == theirs, name
        assert str(tmp_path).encode() not in ours


def test_the_pdf_is_archival_paged_and_bookmarked(tmp_path):
    rendered(tmp_path, "document: {number: QP-7, revision: C, paper: Letter}")
    pdf = PdfReader(tmp_path / "out" / "plan.pdf")
    assert pdf.attachments["project.yaml"] == [(tmp_path / "project.yaml").read_bytes()]
    assert pdf.attachments["plan.json"] == [(tmp_path / "out" / "plan.json").read_bytes()]
    assert re.search(rb'pdfaid:part="?>?3', pdf.trailer["/Root"]["/Metadata"].get_data())
    assert tuple(pdf.pages[0].mediabox.upper_right) == (612, 792)
    for number, page in enumerate(pdf.pages, start=1):
        assert "QP-7, revision C" in page.extract_text()
        assert f"page {number} of {len(pdf.pages)}" in page.extract_text()
    titles = [mark.title for mark in pdf.outline[1] if not isinstance(mark, list)]
    assert titles[:3] == ["1 The plan at a glance", "2 Tests", "3 What covers each product"]


def test_users_text_stays_text(tmp_path):
    assert rendered(tmp_path, products(HOSTILE), f"title: '{HOSTILE[3]}'").warnings == []
    html = (tmp_path / "out" / "plan.html").read_text(encoding="utf-8")
    assert ("<script>alert" in html, "<img" in html, "{{ 7*7 }}" in html) == (False, False, True)
    book = openpyxl.load_workbook(tmp_path / "out" / "plan.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert set(HOSTILE) <= {cell.value for cell in cells}
    assert verify(tmp_path / "out" / "plan.pdf").discrepancies == []


def test_the_workbook_gives_the_matrix_the_build_list_and_the_coverage(tmp_path):
    rendered(tmp_path, formats=["xlsx"])
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(tmp_path / "out" / "plan.xlsx")}
    assert dict(zip(*sheets["Matrix"], strict=True)).items() >= {"Vehicle": "BIG", "Planned": 1395, "Lots": 3}.items()
    assert sheets["Build list"][1] == ("BIG", 3, 231, 0, "HTOL-1")
    assert sheets["Coverage"][1:] == [("BIG", "tested (HTOL-1)"), ("SMALL", "similar to BIG (HTOL-1)")]


def test_a_missing_glyph_names_a_font_and_long_or_foreign_names_still_verify(tmp_path):
    (warning,) = rendered(tmp_path, products(["製品一", "芯片", "X" * 90, "\u0378"])).warnings
    assert "U+0378" in warning
    assert "Install Noto" in warning
    assert verify(tmp_path / "out" / "plan.pdf").discrepancies == []


def test_a_logo_and_templates_are_used_and_recorded(tmp_path):
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    (tmp_path / "own.html").write_text('<p>House note on {{ plan.title }}</p>{% include "built-in/plan/build.html" %}')
    rendered(tmp_path, "document: {logo: logo.svg, templates: {plan/build.html: own.html}}")
    html = (tmp_path / "out" / "plan.html").read_text(encoding="utf-8")
    for expected in ("House note on", "data:image/svg+xml", "Templates overridden", "own.html (template)"):
        assert expected in html
    assert verify(tmp_path / "out" / "plan.pdf").discrepancies == []


@pytest.mark.parametrize(
    "template",
    [
        "{{ plan.__class__.__mro__ }}",
        "{{ plan.parse_file('secret.txt') }}",
        "{% include '../secret.txt' %}",
        "{% if %}",
    ],
)
def test_an_overriding_template_is_sandboxed_and_fails_with_its_line(tmp_path, template):
    (tmp_path / "own.html").write_text(f"\n{template}")
    with pytest.raises(qualplan.InputError, match=r"own\.html:2"):
        rendered(tmp_path, "document: {templates: {plan/build.html: own.html}}")
    assert not (tmp_path / "out").exists()


def test_rendering_reads_no_file_that_the_project_did_not_name(tmp_path):
    (tmp_path / "secret.txt").write_text("secret")
    (tmp_path / "own.html").write_text(f'<link rel="attachment" href="{(tmp_path / "secret.txt").as_uri()}">')
    written = rendered(tmp_path, "document: {templates: {plan/build.html: own.html}}", formats=["pdf"])
    assert "leaves something out" in written.warnings[0]
    assert [b"secret"] not in PdfReader(written.files[0]).attachments.values()
