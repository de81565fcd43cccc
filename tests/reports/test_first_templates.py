"""Overrides made from the templates of release 0.1.0 keep working, alone and together."""

import pytest
import yaml
from support import ROOT

from qualplan.audit.verify import verify

STORED = ROOT / "tests" / "stored" / "0.1.0"
NAMES = sorted(path.relative_to(STORED / "templates").as_posix() for path in (STORED / "templates").glob("*/*"))
MORE = """
document: {start: 2027-01-04}
schedule: {takes: 1 day, cycle_rate: 2 /h}
monitoring: {tests: [HTOL], family: [process.fab], every: 3 months}
"""


def overriding(folder, names):
    templates = {}
    for name in names:
        text = (STORED / "templates" / name).read_text(encoding="utf-8")
        mark = "/* HOUSE */" if name.endswith((".css", ".js")) else "<!-- HOUSE -->"
        place = "{% block body %}" if "{% extends" in text else "<thead>" if "macros" in name else None
        templates[name] = name.replace("/", "-")
        (folder / templates[name]).write_text(text.replace(place, place + mark) if place else text + mark, "utf-8")
    content = yaml.safe_load(MORE) | {"rules": [(STORED / "history" / "project.yaml").as_posix()]}
    content["document"]["templates"] = templates
    (folder / "project.yaml").write_text(yaml.safe_dump(content), encoding="utf-8")
    return folder / "project.yaml"


def kinds_using(name):
    kind = name.partition("/")[0]
    return ["plan", "report"] if kind == "shared" else [kind]


@pytest.mark.parametrize("name", NAMES)
def test_one_override_is_used_and_its_document_verifies(cli, tmp_path, name):
    for kind in kinds_using(name):
        done = cli(kind, overriding(tmp_path, [name]), "-o", tmp_path, "--format", "html,pdf")
        assert done.status < 2, done.err
        if name != "plan/burn-in.html":  # the project has none
            assert "HOUSE" in (tmp_path / f"{kind}.html").read_text(encoding="utf-8")
        if kind in ("plan", "report"):
            assert verify(tmp_path / f"{kind}.pdf").discrepancies == []


@pytest.mark.parametrize("kind", ["plan", "report", "review", "monitor"])
def test_all_overrides_together(cli, tmp_path, kind):
    done = cli(kind, overriding(tmp_path, NAMES), "-o", tmp_path, "--format", "pdf")
    assert done.status < 2, done.err
    if kind in ("plan", "report"):
        assert verify(tmp_path / f"{kind}.pdf").discrepancies == []
