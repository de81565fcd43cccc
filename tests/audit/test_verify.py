import copy
import json

import pytest
from pypdf import PdfReader, PdfWriter
from support import EXAMPLES, planned, write

import qualplan
from qualplan.audit.verify import verify
from qualplan.diagnostics import InputError
from qualplan.reports.documents import attached_inputs, json_bytes
from qualplan.reports.pdf import render_pdf

RICH = """
mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.6 eV, 0.9 eV]}}]}}
tests: {HTOL: {readouts: [500 h, 2000 h], method: A108}}
products: {GAP: {process.family: G, die.area: 1 mm2, vehicle: false, applications: [desk]}}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plan")
    project = write(folder, RICH)
    qualplan.render(planned(project), folder)
    project.unlink()  # verify must need nothing but the document
    return folder


@pytest.fixture
def content(folder):
    return json.loads((folder / "plan.json").read_bytes())


def discrepancies(path, content):
    path.write_text(json.dumps(content, sort_keys=True))
    return "\n".join(verify(path).discrepancies)


def leaves(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, key))
    elif node is not None:
        yield path, node


def test_an_untouched_plan_passes_as_json_as_pdf_and_reformatted(cli, folder, content, tmp_path):
    assert [cli("verify", folder / name).status for name in ("plan.json", "plan.pdf")] == [0, 0]
    content["runs"][0]["duration"]["value"] = 2000
    assert discrepancies(tmp_path / "p.json", content) == ""


def test_a_plan_edited_in_any_one_value_fails(content, tmp_path):
    passed = []
    for path, value in leaves(content):
        edited = node = copy.deepcopy(content)
        for key in path[:-1]:
            node = node[key]
        node[path[-1]] = (
            not value
            if isinstance(value, bool)
            else value + "x"
            if isinstance(value, str)
            else value * 0.999
            if isinstance(value, float) and value
            else value + 1
        )
        try:
            passed += [] if discrepancies(tmp_path / "p.json", edited) else [path]
        except InputError:
            assert path in (("format",), ("kind",))
    assert len(list(leaves(content))) > 150
    assert passed == []


def test_discrepancies_are_named(content, tmp_path):
    def after(edit):
        edited = copy.deepcopy(content)
        edit(edited)
        return discrepancies(tmp_path / "p.json", edited)

    assert "runs[HTOL-1].duration.value is 500; the inputs give 2000" in after(
        lambda plan: plan["runs"][0]["duration"].update(value=500)
    )
    assert "SMALL does not stand for it under design (die.area)" in after(
        lambda plan: plan["runs"][0].update(vehicle="SMALL")
    )
    assert "HTOL under design is missing for GAP" in after(lambda plan: plan["unmet"].clear())
    assert "more than once for BIG" in after(lambda plan: plan["runs"][0]["covers"]["design"].append("BIG"))
    assert "but BIG could cover it" in after(lambda plan: plan["unmet"][0].update(product="BIG"))
    assert "waived" in after(lambda plan: plan["waived"].append(plan["unmet"].pop()))


def test_verify_never_calls_the_solver(folder, monkeypatch):
    monkeypatch.setattr("qualplan.search.candidates.Kinds.__init__", None)
    monkeypatch.setattr("qualplan.solving.highs.milp", None)
    assert verify(folder / "plan.json").discrepancies == []


@pytest.mark.parametrize(
    ("old", "new"), [("2000\u00a0h", "1000 h"), ("3\u00a0×\u00a077", "3 × 45"), ("Tj 125", "Tj 105")]
)
def test_a_pdf_whose_printed_matrix_was_altered_fails(cli, tmp_path, old, new):
    plan = planned(write(tmp_path, RICH))
    qualplan.render(plan, tmp_path, ["html"])
    html = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert old in html
    attachments = {"plan.json": json_bytes(plan), **attached_inputs(plan, [])}
    (tmp_path / "forged.pdf").write_bytes(render_pdf(html.replace(old, new), attachments, None, []))
    done = cli("verify", tmp_path / "forged.pdf")
    assert (done.status, "the printed matrix differs" in done.out) == (1, True)


def test_what_is_no_plan_is_bad_input(cli, folder, tmp_path):
    writer = PdfWriter()
    writer.add_page(PdfReader(folder / "plan.pdf").pages[0])
    writer.write(tmp_path / "bare.pdf")
    (tmp_path / "cut.pdf").write_bytes((folder / "plan.pdf").read_bytes()[:900])
    (tmp_path / "list.json").write_text("[]")
    assert [cli("verify", tmp_path / name).status for name in ("bare.pdf", "cut.pdf", "list.json", "none")] == [2] * 4


@pytest.mark.parametrize("project", sorted(EXAMPLES.glob("*/project.yaml")), ids=lambda path: path.parent.name)
def test_every_example_verifies(project, tmp_path):
    qualplan.render(planned(project), tmp_path, ["json"])
    found = verify(tmp_path / "plan.json")
    assert (found.discrepancies, found.warnings) == ([], [])
