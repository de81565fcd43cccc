"""Plans as releases wrote them. These files are never regenerated: a later release must still take them."""

import pytest
from support import ROOT

from qualplan.audit.verify import verify


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "stored").glob("*.json")), ids=lambda path: path.name)
def test_a_stored_plan_opens_and_verifies(path):
    assert not verify(path).discrepancies
