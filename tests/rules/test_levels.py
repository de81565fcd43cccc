"""Levels and their classes."""

import pytest
import yaml
from histories import lots

ESD = """
tests:
  HTOL: null
  HBM:
    groupings: [family]
    level:
      target: 2 kV
      classes: {1A: 250 V, "2": 2000 V, 2x: 2000 V, 3A: {above: 4000 V}}
    sample: {lots: 1, per_lot: 3}
"""
MOISTURE = """
attributes: {package.msl: text, package.reflow_peak: temperature}
tests:
  HTOL: {preconditioning: [PC]}
  PC:
    groupings: [family]
    level: {name: MSL, from: package.msl, target: MSL3, also: package.reflow_peak, classes: [MSL4, MSL3, MSL2a, MSL1]}
    sample: {lots: 3, per_lot: 77}
"""


def entries(test, *changes):
    base = {"test": test, "vehicle": "P", "lots": 1, "per_lot": 3, "failures": 0}
    return yaml.safe_dump({"results": [{"id": f"R{n}"} | base | one for n, one in enumerate(changes, start=1)]})


@pytest.mark.parametrize(
    ("stated", "status", "level_class"),
    [
        ({"level": "250 V"}, "open", None),
        ({"level": "1999 V"}, "open", None),
        ({"level": "-2 kV"}, "open", None),
        ({"level": "2 kV"}, "qualified", "2"),
        ({"level": "±2000 V"}, "qualified", "2"),
        ({"level": "class 2"}, "qualified", "2"),
        ({"level": "2x"}, "qualified", "2x"),
        ({"level": "4 kV"}, "qualified", "2"),
        ({"level": "4001 V"}, "qualified", "3A"),
        ({"condition": {"voltage": "8 kV"}}, "qualified", "3A"),
        ({"condition": {"name": "per-method", "voltage": "250 V"}}, "open", None),
        ({"condition": "500 V"}, "open", None),
    ],
)
def test_the_level_passed_is_set_against_the_target(judged, stated, status, level_class):
    product = judged(ESD, entries("HBM", stated)).product()
    assert (product.status, product.levels["HBM"].level_class if product.levels else None) == (status, level_class)


def test_a_bare_figure_earns_the_lower_of_two_classes_that_start_there(judged):
    target = "tests: {HBM: {level: {target: 2x}}}"
    statuses = [judged(ESD, target, entries("HBM", {"level": level})).status for level in ("2.5 kV", "2x", "5 kV")]
    assert statuses == ["open", "qualified", "qualified"]


def test_a_result_with_no_level_is_credited_with_a_reservation(judged):
    history = judged(ESD, entries("HBM", {"condition": "per-method"}))
    assert (history.status, history.reservations) == ("qualified", {"level-not-stated"})


@pytest.mark.parametrize("codes", [1, lots("A")])
def test_a_reject_above_a_level_passed_is_no_failure_and_sets_no_class(judged, codes):
    passed, failed = {"level": "2 kV", "lots": codes}, {"level": "8 kV", "lots": codes, "failures": 1}
    history = judged(ESD, entries("HBM", passed, failed))
    assert (history.status, history.product().levels["HBM"].value) == ("qualified", "2000 V")
    assert [result.passed for result in history.report.results] == [True, False]
    assert history.report.failures[0].beyond_requirement_for == ["P"]


def test_a_result_that_failed_does_not_make_up_the_sample_of_a_lower_pass(judged):
    assert (
        judged(ESD, entries("HBM", {"level": "2 kV", "per_lot": 1}, {"level": "4 kV", "failures": 1})).status == "open"
    )


@pytest.mark.parametrize("beside", [[], [{"level": "1 kV"}], [{"condition": "per-method"}], [{"level": "8 kV"}]])
def test_a_reject_is_a_failure_unless_a_lower_level_that_meets_the_target_was_clean(judged, beside):
    assert judged(ESD, entries("HBM", {"level": "4 kV", "failures": 1}, *beside)).status == "failed"


def test_a_reject_beside_a_high_cpk_is_a_failure(judged):
    cpk = "tests: {HBM: {level: {name: Cpk, target: 1.67, classes: null}}}"
    assert judged(ESD, cpk, entries("HBM", {"level": "Cpk 1.7"})).status == "qualified"
    assert judged(ESD, cpk, entries("HBM", {"level": 1.66})).status == "open"
    assert judged(ESD, cpk, entries("HBM", {"level": 1.7}, {"level": 2.5, "failures": 1})).status == "failed"


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"level": "100 mA"}, "wrong unit"),
        ({"level": "2000"}, "wrong unit"),
        ({"level": "high"}, "not a level"),
        ({"level": "2 kV", "condition": {"voltage": "1 kV"}}, "two levels"),
    ],
)
def test_a_level_that_cannot_be_read_is_an_error(refused, stated, words):
    assert words in refused(ESD, entries("HBM", stated))


def test_a_target_in_the_wrong_unit_is_an_error(refused):
    assert "wrong unit" in refused(ESD, "tests: {HBM: {level: {target: 100 mA}}}")


def test_a_level_for_a_test_that_has_none_is_an_error(refused):
    assert "has no level" in refused(entries("HTOL", {"level": "2 kV", "condition": "125C", "duration": "1 h"}))


@pytest.mark.parametrize(
    ("rated", "level"), [(None, "MSL3"), ("1", "MSL1"), ("MSL 2a", "MSL2a"), ("MSL-1/260C", "MSL1"), ("4", "MSL4")]
)
def test_a_run_is_at_the_products_own_level(judged, rated, level):
    runs = judged(MOISTURE, yaml.safe_dump({"products": {"P": {"package.msl": rated or "unknown"}}})).plan.runs
    assert [(run.level or run.preconditioning_levels["PC"]).value for run in runs] == [level, level]


@pytest.mark.parametrize("harsher", ["package.msl: 1", "package.reflow_peak: 260 °C"])
def test_a_vehicle_is_not_stressed_past_its_own_level_for_another_part(judged, harsher):
    parts = f"products: {{P: {{package.reflow_peak: 245 °C}}, SMALL: {{process.fab: A, die.area: 1 mm2, {harsher}}}}}"
    assert {run.vehicle for run in judged(MOISTURE, parts).plan.runs if "SMALL" in run.covers["family"]} == {"SMALL"}


def test_a_level_from_an_unknown_value_is_unmet_and_named(judged):
    (gap, _) = judged(MOISTURE, "tests: {PC: {level: {target: null}}}").plan.unmet
    assert "package.msl, which is unknown" in gap.reason


def test_units_preconditioned_at_a_milder_level_earn_nothing(judged):
    sample = {"lots": lots("ABC"), "per_lot": 77}
    life = sample | {"test": "HTOL", "condition": "125C", "duration": "1000 h"}
    rated = "products: {P: {package.msl: 1}}"
    assert judged(MOISTURE, rated, entries("PC", sample | {"level": "MSL1"}, life)).status == "qualified"
    history = judged(MOISTURE, rated, entries("PC", sample | {"level": "MSL3"}, life))
    assert history.refusals == {"R1": "below-level", "R2": "preconditioned-lower"}


def test_a_lower_target_than_the_packs_is_a_reservation(tmp_path, cli):
    (tmp_path / "p.yaml").write_text("rules: [aec-q100]\nproducts: {P: {}}\ntests: {HBM: {level: {target: 500 V}}}")
    reservations = cli("report", tmp_path / "p.yaml", "--json", "--format", "json", "-o", tmp_path).json["reservations"]
    assert [(one["test"], one["code"]) for one in reservations] == [("HBM", "rule-weakened")]


@pytest.mark.parametrize(("clean", "failed"), [("-2 kV", "-500 V"), ("-2 kV", "4 kV"), ("2 kV", "-500 V")])
def test_one_polarity_excuses_no_failure(judged, clean, failed):
    no_target = "tests: {HBM: {level: {target: null}}}"
    assert judged(ESD, no_target, entries("HBM", {"level": clean}, {"level": failed, "failures": 1})).status == "failed"


@pytest.mark.parametrize(
    ("level", "status"), [("-3 kV", "qualified"), ("±2 kV", "qualified"), ("-1 kV", "open"), ("3 kV", "open")]
)
def test_a_negative_target_is_met_by_magnitude(judged, level, status):
    negative = "tests: {HBM: {level: {target: -2 kV, classes: null}}}"
    assert judged(ESD, negative, entries("HBM", {"level": level})).status == status


@pytest.mark.parametrize(("found_short", "status"), [("2025-01-01", "qualified"), ("2025-09-01", "open")])
def test_a_cpk_below_the_target_voids_earlier_passes(judged, found_short, status):
    cpk = "tests: {HBM: {level: {name: Cpk, target: 1.67, classes: null}}}"
    measured = entries("HBM", {"level": 1.8, "date": "2025-06-01"}, {"level": 0.8, "date": found_short})
    assert judged(ESD, cpk, measured).status == status


@pytest.mark.parametrize(("reclassified", "status"), [("2025-03-01", "qualified"), ("2025-07-01", "open")])
def test_only_preconditioning_before_the_stress_sets_its_level(judged, reclassified, status):
    sample = {"lots": lots("ABC"), "per_lot": 77}
    soaks = [sample | {"level": "MSL3", "date": "2025-01-01"}, sample | {"level": "MSL1", "date": reclassified}]
    life = sample | {"test": "HTOL", "condition": "125C", "duration": "1000 h", "date": "2025-06-01"}
    assert judged(MOISTURE, "products: {P: {package.msl: 1}}", entries("PC", *soaks, life)).status == status
