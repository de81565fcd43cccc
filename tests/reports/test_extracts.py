"""Plans for some products, and PDFs that leave the full listing to the workbook."""

import io
import json

import openpyxl
import pytest
from pypdf import PdfReader
from support import planned, write

import qualplan
from qualplan.audit.verify import verify

OTHER = "products: {OTHER: {process.family: G, die.area: 1 mm2, applications: [desk]}}"


@pytest.mark.parametrize("as_list", [False, True])
def test_a_plan_for_one_product_shows_only_its_runs_and_verifies(cli, tmp_path, as_list):
    (tmp_path / "list.csv").write_text("Part\nSMALL\n")
    chosen, out = tmp_path / "list.csv" if as_list else "SMALL", tmp_path / "out"
    assert cli("plan", write(tmp_path, OTHER), "-o", out, "--product", chosen).status == 0
    runs = json.loads((out / "plan.json").read_text(encoding="utf-8"))["runs"]
    assert [(run["vehicle"], run["covers"]) for run in runs] == [("BIG", {"design": ["SMALL"]})]
    assert "OTHER" not in "".join(page.extract_text() for page in PdfReader(out / "plan.pdf").pages)
    assert not verify(out / "plan.json").discrepancies
    assert not verify(out / "plan.pdf").discrepancies


def test_an_unknown_product_is_refused(cli, tmp_path):
    outcome = cli("plan", write(tmp_path), "-o", tmp_path / "out", "--product", "SMAL")
    assert (outcome.status, "SMALL" in outcome.err, (tmp_path / "out").exists()) == (2, True, False)


def test_a_huge_plan_attaches_the_workbook_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("qualplan.reports.plan._MOST_OBLIGATIONS_PRINTED", 1)
    qualplan.render(planned(write(tmp_path, OTHER)), tmp_path / "out", ["pdf"])
    pdf = PdfReader(tmp_path / "out" / "plan.pdf")
    assert "plan.xlsx" in "".join(page.extract_text() for page in pdf.pages)
    coverage = openpyxl.load_workbook(io.BytesIO(pdf.attachments["plan.xlsx"][0]))["Coverage"]
    assert {"BIG", "SMALL", "OTHER"} <= {cell for row in coverage.values for cell in row}
    assert not verify(tmp_path / "out" / "plan.pdf").discrepancies
