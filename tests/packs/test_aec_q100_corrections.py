"""AEC-Q100 Rev H beyond the conditions by grade, and AEC-Q006 Rev A."""

import shutil

import pytest
import yaml
from support import EXAMPLES, ROOT, arrhenius, planned, write

import qualplan
from qualplan import services

FAMILY = (EXAMPLES / "automotive" / "family.yaml").read_text(encoding="utf-8")
PART = yaml.safe_load(FAMILY)["products"]["BC400"]
COPPER = "packages: {LQFP100: {wire: Cu 20 um, copper_wire: true}}"
HERMETIC = "packages: {LQFP100: {hermetic: true, cavity: true}}"


@pytest.fixture
def plan(tmp_path):
    return lambda *changes: planned(write(tmp_path, *changes, base=FAMILY))


def runs_of(plan):
    return {run.test: run for run in plan.runs}


def part(**values):
    return yaml.safe_dump({"products": {"BC400": values}})


def test_lengths_are_minima_under_the_mission_policy(plan):
    mild = "applications: {mild: {phases: [{duration: 100 h, temperature: 30 °C, powered: true}]}}"
    runs = runs_of(plan(mild, part(applications=["mild"]), "policy: {duration: mission}"))
    lengths = {test: runs[test].duration.value for test in ("HTOL", "THB", "AC", "HTSL", "EDR", "TC")}
    assert lengths == {"HTOL": 1000, "THB": 1000, "AC": 96, "HTSL": 1000, "EDR": 1000, "TC": 1000}


def test_storage_power_cycling_and_unbiased_hast_follow_the_mission(plan):
    runs = runs_of(plan(part(inductive_load=True)))
    bake = 12000 / arrhenius(0.7, 87, 150) + 119400 / arrhenius(0.7, 32, 150)
    assert runs["HTSL"].required.value == runs["EDR"].required.value == pytest.approx(bake)
    assert runs["PTC"].required.value == pytest.approx(54750 * (76 / 165) ** 4)
    assert runs["AC"].required.value == pytest.approx(53, abs=0.5)  # Table A7.1


@pytest.mark.parametrize(
    ("test", "mechanism", "ea", "hours"),
    [("EDR", "data-retention-loss", 1.1, 453 - 1.9), ("HTSL", "bake-aging", 0.6, 2000 - 287)],
)
def test_the_bakes_of_q100_005_appendix_b(plan, test, mechanism, ea, hours):
    phases = [
        (100, 150),
        (900, 120),
        (5000, 110),
        (6000, 90),
        (1000, 90),
    ]  # its row at 40 °C does not follow its own formula
    rules = {
        "applications": {"b": {"phases": [{"duration": f"{h} h", "temperature": f"{t} °C"} for h, t in phases]}},
        "mechanisms": {mechanism: {"acceleration": [{"model": "arrhenius", "ea": f"{ea} eV"}]}},
    }
    required = runs_of(plan(yaml.safe_dump(rules), part(applications=["b"])))[test].required.value
    assert required == pytest.approx(hours, rel=0.003)  # the method takes 273 for 273.15, and rounds


def test_an_autoclave_is_not_converted(tmp_path):
    result = {"id": "R", "test": "AC", "vehicle": "BC400", "lots": 3, "per_lot": 77, "failures": 0}
    for condition, hours, credited in [
        ("autoclave", 96, True),
        ("autoclave", 90, False),
        ({"temperature": "125 °C", "humidity": "100 %"}, 90, False),
    ]:
        entry = yaml.safe_dump({"results": [result | {"condition": condition, "duration": f"{hours} h"}]})
        assert bool(planned(write(tmp_path, entry, base=FAMILY)).credited) == credited


def test_nvm_has_three_branches(plan):
    runs = runs_of(plan())
    branches = [runs[name] for name in ("EDR", "EDR-HTOL", "EDR-COLD")]
    assert [(run.condition.stresses["temperature"].value, run.sample.units) for run in branches] == [
        (150, 231),
        (125, 231),
        (55, 231),
    ]
    assert not {"EDR", "EDR-HTOL", "EDR-COLD"} & runs_of(plan("dies: {A4: {memory_types: [SRAM]}}")).keys()


def test_one_branch_does_not_answer_for_the_others(plan):
    hot = """
    results:
      - {id: R, test: EDR, vehicle: BC400, condition: 150C, duration: 1000 h, lots: 3, per_lot: 77, failures: 0}
    """
    assert {"EDR", "EDR-HTOL", "EDR-COLD"} & runs_of(plan(hot)).keys() == {"EDR-HTOL", "EDR-COLD"}


@pytest.mark.parametrize("change", ["tests: {EDR: null}", "decisions: [{waive: BC400, tests: [EDR], reason: Unused}]"])
def test_what_is_decided_of_edr_holds_for_its_branches(plan, change):
    assert [test for test in runs_of(plan(change)) if test.startswith("EDR")] == []


@pytest.mark.parametrize(
    ("rated", "level", "soak"),
    [("1", "MSL1", "168 h at 85 °C and 85 %"), ("2a", "MSL2a", "696 h"), ("4", "MSL3", "192 h")],
)
def test_preconditioning_follows_the_package(plan, rated, level, soak):
    run = runs_of(plan(f"packages: {{LQFP100: {{msl: {rated}, reflow_peak: 245 °C}}}}"))["PC"]
    assert run.condition.name == level
    assert soak in run.notes[0] and "245 °C" in run.notes[0]


def test_units_are_counted_once(plan):
    runs = runs_of(plan(part(inductive_load=True)))
    assert [runs[test].new_units for test in ("PC", "THB", "AC", "TC", "PTC")] == [3 * 231 + 45, 0, 0, 0, 0]
    assert (runs["HTOL"].new_units, runs["HTOL-OWN"].new_units) == (231, 0)


def test_a_two_watt_part_is_run_by_its_junction(plan):
    hot = plan(part(power="2 W", thermal_resistance="25 K/W"))
    assert hot.unmet == []
    for test in ("HTOL", "ELFR"):
        condition = runs_of(hot)[test].condition
        assert (condition.die_temperature.value, condition.status) == (150, "assumed")


def test_rated_power_triggers_and_groups_ptc(plan):
    both = {"BC400": {"rated": {"power": "1 W"}}, "Q": PART | {"die": "A2", "rated": {"power": "3 W"}}}
    assert "PTC" not in runs_of(plan())
    assert [run.vehicle for run in plan(yaml.safe_dump({"products": both})).runs if run.test == "PTC"] == ["BC400", "Q"]


def test_thb_is_biased_and_grouped_by_supply(plan):
    other = yaml.safe_dump({"products": {"Q": PART | {"supply": {"nominal": "5 V", "max": "5.5 V"}}}})
    assert [run.condition.stresses["voltage"].value for run in plan(other).runs if run.test == "THB"] == [3.6, 5.5]


def test_a_hermetic_part_skips_moisture_and_takes_the_ceramic_bake(plan):
    runs = runs_of(plan(HERMETIC))
    assert not {"PC", "THB", "AC"} & runs.keys() and {"LT", "IWV"} <= runs.keys()
    assert (runs["HTSL"].condition.name, runs["TC"].preconditioning) == ("ceramic-200C", [])
    assert not {"LT", "IWV"} & runs_of(plan("packages: {LQFP100: {cavity: true}}")).keys()


@pytest.mark.parametrize(
    ("old", "void"), [(part(grade=3), {"ED", "LU"}), ("packages: {LQFP100: {body_area: 100 mm2}}", {"CDM"})]
)
def test_what_voids_a_parts_own_tests(tmp_path, old, void):
    paths = [write(tmp_path, old, base=FAMILY, name="old.yaml"), write(tmp_path, base=FAMILY)]
    retests = services.diff(*paths, lambda _: None).retests
    assert runs_of(retests).keys() & {"ED", "LU", "CDM", "HBM"} == void


@pytest.mark.parametrize(
    ("differing", "lots"),
    [
        ({"assembler": "Site South"}, 1),
        ({"compound": "EMC-9"}, 1),
        ({"assembler": "Site South", "compound": "EMC-9"}, 3),
        ({"type": "QFN"}, 3),
    ],
)
def test_a_near_family_earns_the_part_credit_of_table_a1_2(tmp_path, differing, lots):
    package = yaml.safe_load(FAMILY)["packages"]["LQFP100"] | differing
    project = {
        "rules": [str(EXAMPLES / "automotive" / "qualified.yaml")],
        "products": {"NEW": PART | {"package": package}},
    }
    runs = runs_of(planned(write(tmp_path, base=yaml.safe_dump(project))))
    assert [runs[test].sample.lots for test in ("THB", "AC", "TC")] == [lots] * 3


def test_results_of_the_first_release_still_qualify_the_part(tmp_path):
    stored = shutil.copytree(ROOT / "tests" / "stored" / "0.1.0" / "automotive", tmp_path / "stored")
    report = services.report(qualplan.load(next(stored.rglob("qualified.yaml"))))
    assert [product.status for product in report.products] == ["qualified"]
    assert {one.code for one in report.reservations} == {"level-not-stated", "stress-not-stated"}


@pytest.mark.parametrize(
    "override",
    [
        "{THB: {sample: {per_lot: 100}}}",
        "{HTOL: {sample: {per_lot: 45}}}",
        "{EM: {sample: {per_lot: 20}}}",
        "{PC: null}",
    ],
)
def test_an_override_that_fitted_the_first_release_still_loads(plan, override):
    assert plan(f"tests: {override}").unmet == []


def test_a_row_that_is_cut_short_is_a_reservation(plan):
    cut = "change_matrix: {die-scribe: {tests: [TC]}}\nchanges: [{id: PCN, kind: die-scribe, products: BC400}]"
    assert {one.test for one in plan(cut).reservations if one.code == "rule-weakened"} == {"THB", "AC"}


def test_a_kind_of_change_that_two_packs_have_calls_for_the_tests_of_both(plan):
    change = "changes: [{id: PCN, kind: molding-compound, products: BC400}]\npolicy: {scope: changes}"
    assert {"aec-q100/THB", "jesd47/THB"} <= runs_of(plan("rules: [aec-q100, jesd47]", change)).keys()


def test_copper_wire_without_the_option_is_a_warning(plan):
    assert [warning.code for warning in plan(COPPER).warnings] == ["copper-wire"]
    assert plan(COPPER, "rules: [aec-q100, aec-q006]").warnings == []


def test_the_copper_flow_goes_on_with_the_same_units(plan):
    copper = plan(COPPER, "rules: [aec-q100/aec-q006]", part(inductive_load=True))
    runs = runs_of(copper)
    second_legs = {
        test: (run.duration.value, run.sample.lots, run.sample.per_lot)
        for test, run in runs.items()
        if test.endswith("2X")
    }
    assert second_legs == {
        "TC-2X": (2000, 3, 70),
        "THB-2X": (2000, 3, 70),
        "PTC-2X": (2000, 1, 45),
        "HTSL-2X": (2000, 3, 44),
    }
    # Table 3a adds only two more lots of HTSL.
    assert copper.totals.units == plan(COPPER, part(inductive_load=True)).totals.units + 2 * 45
    assert runs_of(plan("rules: [aec-q100/aec-q006]")).keys() == runs_of(plan()).keys()


@pytest.mark.parametrize(
    ("test", "stated", "credited"),
    [
        ("LU", {"level": "100 mA"}, True),
        ("LU", {"level": "100 mA", "condition": {"temperature": "125 °C"}}, True),
        ("LU", {"level": "100 mA", "condition": {"temperature": "25 °C"}}, False),
        ("CDM", {"level": "600 V"}, False),
        ("CDM", {"level": "C2a"}, True),
        ("CDM", {"level": "750 V"}, True),
    ],
)
def test_latch_up_is_hot_and_cdm_needs_its_corner_pins(plan, test, stated, credited):
    result = {"id": "R", "test": test, "vehicle": "BC400", "lots": 1, "per_lot": 6, "failures": 0} | stated
    assert bool(plan(yaml.safe_dump({"results": [result]})).credited) == credited


def test_units_without_copper_wire_show_nothing_of_it(plan):
    result = {"id": "R", "test": "TC-SECTION", "vehicle": "BC400", "lots": 3, "per_lot": 1, "failures": 0}
    for copper, credited in ((True, True), (False, False)):
        entry = yaml.safe_dump({"results": [result | {"as_tested": {"package.copper_wire": copper}}]})
        assert bool(plan(COPPER, "rules: [aec-q100/aec-q006]", entry).credited) == credited


def test_a_project_keeps_a_name_that_the_pack_has_since_come_to_use(plan):
    own = plan("attributes: {rated.power: number}", part(**{"rated.power": 5}))
    assert (own.products["BC400"]["rated.power"], "PTC" in runs_of(own)) == ("5", False)
