"""Documents as releases wrote them. These files are never regenerated: a later release must still take them."""

import pytest
from support import ROOT

import qualplan
from qualplan.audit.verify import verify

STORED = ROOT / "tests" / "stored"
DOCUMENTS = sorted(path for path in STORED.rglob("*") if path.suffix in (".json", ".pdf"))


def name(path):
    return path.relative_to(STORED).as_posix()


@pytest.mark.parametrize("path", [path for path in DOCUMENTS if path.parent.name != "corrected"], ids=name)
def test_a_stored_document_opens_and_verifies(path):
    assert not verify(path).discrepancies


@pytest.mark.parametrize("path", [path for path in DOCUMENTS if path.parent.name == "corrected"], ids=name)
def test_a_verdict_that_is_now_corrected_fails_and_says_why(path):
    why, claim, *_ = verify(path).discrepancies
    assert "a corrected verdict is why it does not verify" in why
    assert "R1 earns no credit in HTOL for P: there are too few lots and units" in claim


@pytest.mark.parametrize("path", sorted(STORED.rglob("project.yaml")), ids=name)
def test_a_stored_project_still_plans(path):
    assert not qualplan.plan(qualplan.load(path)).unmet
