"""The largest die, flash and hermetic parts under JEITA; names, storage and changes under JESD47."""

import pytest
import yaml
from support import EXAMPLES, arrhenius, planned, write

import qualplan
from qualplan import services

REFERENCES = yaml.safe_load((EXAMPLES / "reference-parts" / "project.yaml").read_text(encoding="utf-8"))
PART = REFERENCES["products"]["AMP208"]
PACKAGE = REFERENCES["packages"]["TSSOP8"] | {"thickness": "1 mm"}


def project(folder, pack, *changes, **products):
    parts = {name: PART | {"package": PACKAGE} | values for name, values in (products or {"P": {}}).items()}
    base = {"rules": [pack], "processes": REFERENCES["processes"], "products": parts}
    return write(folder, *changes, base=yaml.safe_dump(base))


def die(**values):
    return {"die": PART["die"] | values}


def test_jeita_tests_the_largest_die(tmp_path):
    plan = planned(project(tmp_path, "jeita-edr-4704a", A=die(area="4 mm2"), B=die(area="80 mm2")))
    assert {(run.test, run.vehicle) for run in plan.runs if run.test in ("ELFR", "THB", "TC", "MSL")} == {
        (test, "B") for test in ("ELFR", "THB", "TC", "MSL")
    }


def test_jeita_sizes_flash_retention_by_charge_loss(tmp_path):
    flash = die(memory_types=["flash"]) | {"applications": ["high-end-server"]}
    (run,) = [run for run in planned(project(tmp_path, "jeita-edr-4704a", P=flash)).runs if "RETENTION" in run.test]
    assert run.required.value == pytest.approx(94900 / arrhenius(0.8, 70, 150) + 1460 / arrhenius(0.8, 30, 150))


@pytest.mark.parametrize(("hermetic", "moisture_runs"), [(True, 0), (False, 2), ("unknown", 2)])
def test_jeita_skips_moisture_for_parts_known_to_be_hermetic(tmp_path, hermetic, moisture_runs):
    twin = {"package": PACKAGE | {"hermetic": hermetic}}
    plan = planned(project(tmp_path, "jeita-edr-4704a", A=twin, B=twin))
    assert sum(run.test in ("MSL", "THB") for run in plan.runs) == moisture_runs


def test_jeita_marks_its_targets_as_assumed(tmp_path):
    levels = {run.test: run.level for run in planned(project(tmp_path, "jeita-edr-4704a")).runs if run.level}
    targets = {test: (level.value, level.status) for test, level in levels.items() if test != "MSL"}
    assert targets == {
        "ESD-HBM": ("2000 V", "assumed"),
        "ESD-CDM": ("500 V", "assumed"),
        "LU-I": ("100 mA", "assumed"),
        "LU-V": ("8.25 V", "assumed"),
    }


def passed(folder, **result):
    entry = {"id": "R", "vehicle": "P", "lots": 3, "per_lot": 77, "failures": 0} | result
    report = services.report(qualplan.load(project(folder, "jesd47", yaml.safe_dump({"results": [entry]}))))
    return list(report.products[0].passed)


@pytest.mark.parametrize(("hours", "tests"), [(421, ["HTSL"]), (420, [])])
def test_jesd47_converts_storage_by_arrhenius(tmp_path, hours, tests):
    assert 420 < 1000 / arrhenius(0.7, 150, 170) < 421
    assert passed(tmp_path, test="HTSL", condition={"temperature": "170 °C"}, duration=f"{hours} h") == tests


@pytest.mark.parametrize(("name", "test"), [("HAST", "THB"), ("autoclave", "UHAST"), ("AC", "UHAST")])
def test_jesd47_knows_tests_by_their_usual_names(tmp_path, name, test):
    assert passed(tmp_path, test=name, duration="96 h") == [test]


@pytest.mark.parametrize(("junction", "tests"), [(125, []), (-40, ["LTOL"])])
def test_jesd47_takes_no_hot_run_for_the_cold_one(tmp_path, junction, tests):
    condition = {"junction_temperature": f"{junction} °C", "powered": True, "voltage": "5.5 V"}
    assert passed(tmp_path, test="LTOL", condition=condition, duration="1000 h") == tests


def test_jesd47_reopens_only_the_assembly_for_a_new_site(tmp_path):
    change = "policy: {scope: changes}\nchanges: [{id: PCN, kind: assembly-site-transfer, products: [A, B]}]"
    plan = planned(project(tmp_path, "jesd47", change, A={}, B={"process": {"family": "Other", "fab": "Fab East"}}))
    assert (len(plan.runs), {grouping for run in plan.runs for grouping in run.covers}) == (8, {"assembly"})
    assert plan.changes[0].status == "assumed"


def test_the_example_rests_on_one_reference_for_its_die_and_one_for_its_package():
    (product,) = services.report(qualplan.load(EXAMPLES / "reference-parts" / "project.yaml")).products
    assert product.status == "qualified"
    assert [product.passed[test] for test in ("HTOL", "UHAST")] == [["QR-2019-31"], ["QR-2022-07"]]
