from decimal import Decimal

import pytest
from reference_values import CASES, ROOT, computed, page

from qualplan.physics.humidity import saturation_pressure
from qualplan.statistics.samples import units_for


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_the_command_rounds_to_the_exact_value(case):
    exact = Decimal(case["exact"])
    assert Decimal(computed(case)).quantize(exact) == exact


def test_the_table_in_the_docs_is_current():
    assert (ROOT / "docs" / "reference-values.md").read_text(encoding="utf-8") == page(), "run: make generated"


def test_saturation_pressure_against_the_check_values_of_iapws():
    assert saturation_pressure(0.01) == pytest.approx(0.611657, rel=1e-6)
    assert saturation_pressure(99.9743) == pytest.approx(101.325, rel=1e-5)
    assert saturation_pressure(230 - 273.15) == pytest.approx(8.94735e-3, rel=1e-6)


@pytest.mark.parametrize(
    ("accept", "row"),
    [
        (0, [22, 32, 45, 76, 114, 153, 230]),
        (1, [38, 55, 77, 129, 194, 259, 389]),
        (5, [94, 133, 186, 310, 465, 619, 928]),
        (12, [181, 258, 359, 596, 893, 1189, 1782]),
    ],
)
def test_the_chi_square_approximation_gives_table_a_of_jesd47(accept, row):
    assert [units_for(ltpd / 100, 0.9, accept, "chi-square")[0] for ltpd in (10, 7, 5, 3, 2, 1.5, 1)] == row
