"""Tables of dies, packages, processes, test chips and applications."""

import pytest
from histories import BASE, WEAR, results
from support import EXAMPLES, arrhenius, write

import qualplan
from qualplan import services

FILES = {
    "processes": "Process,Fab\nc90,A",
    "dies": "Die,Process,Die area [mm2],power [mW],applications,Note\nd1,c90,3.2 x 2.1,100,car,ours",
    "packages": "name,compound\nLQFP 64,M1\nOdd,M2",
    "test_chips": "id,die\nCHIP,d1",
    "applications": "Application,Phase,Duration [h],Junction temperature [C],Powered\ncar,on,12000,87,yes",
    "products": "id,Die,Type,Pins\nQ,d1,LQFP,64\nOdd,d1,,",
}


def tables(tmp_path, spec="named_by: {package: [Type, Pins]}", **files):
    for name, text in (FILES | files).items():
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    listed = [f"{{file: {name}.csv, of: {name}}}" for name in FILES if name != "products"]
    return f"products: {{P: null}}\ntables: [{', '.join(listed)}, {{file: products.csv, {spec}}}]"


def test_a_product_takes_the_values_of_the_rows_that_it_names(judged, tmp_path):
    plan = judged(WEAR, tables(tmp_path)).plan
    shared = {"applications": "car", "die.area": "6.72 mm²", "power": "0.1 W", "process.fab": "A"}
    assert plan.products == {"Odd": shared | {"package.compound": "M2"}, "Q": shared | {"package.compound": "M1"}}
    assert plan.test_chips == {"CHIP": shared}
    assert plan.runs[0].required.value == pytest.approx(12000 / arrhenius(0.7, 87, 125))
    assert "ignored-columns" not in {finding.code for finding in plan.assumptions}


def test_another_die_as_tested_brings_only_its_own_values(judged, tmp_path):
    dies = FILES["dies"] + "\nold,c90,3.2 x 2.1,,,"
    history = judged(tables(tmp_path, dies=dies), results({"vehicle": "Q", "as_tested": {"die": "old"}}))
    assert "power" not in qualplan.load(history.path).results[0].vehicle.values


def test_a_slip_of_case_drops_no_phase(judged, tmp_path):
    plan = judged(WEAR, tables(tmp_path, applications=FILES["applications"] + "\nCar,hot,1000,125,yes")).plan
    assert plan.runs[0].required.value == pytest.approx(12000 / arrhenius(0.7, 87, 125) + 1000)


def test_two_sites_in_one_cell_are_a_warning(judged, tmp_path):
    assert "several-values" in judged(tables(tmp_path, processes="Process,Fab\nc90,A|B")).warnings


def test_ids_that_are_repeated_or_empty_are_told_apart(tmp_path):
    rows = "id,Device\nstd,A\nstd,B\nstd,B\n,C\nQ,D"
    project = qualplan.load(write(tmp_path, tables(tmp_path, "tell_apart_by: Device", products=rows), base=BASE))
    assert [part.id for part in project.products] == ["C", "Q", "std (A)", "std (B)"]
    assert {"ids-told-apart", "equal-rows"} <= {finding.code for finding in project.assumptions}


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"dies": "Die,Process\nd1,c09"}, "dies.csv:2:2: error: Process: there is no 'c09' in processes"),
        ({"dies": "Die,area [mm2]\nd1,1\nd1,2"}, "dies.csv:3:1: error: Die: 'd1' is already defined"),
        ({"dies": "Die,area [mm2]\nd1,1\n,2"}, "the row has no name"),
        ({"packages": "compound\nM1"}, "no column names the package"),
        ({"products": "id,Type,Pins\nQ,LQFP,48\nR,LQFP,32"}, "no 'LQFP 48' in packages (the same mistake is in 2 rows"),
        ({"products": "id,Die,Type,Pins,power\nQ,d1,LQFP,64,2 W"}, "make this row agree with the die d1"),
        ({"products": "id,Type\nQ,LQFP"}, "has no column 'Pins'"),
        ({"applications": "Application,Duration [h]\ncar,1\n,2"}, "applications.csv:3:1: error: the row names no"),
        ({"applications": "Application,life,share\ncar,1 y,50 %\ncar,2 y,50 %"}, "the life differs"),
    ],
)
def test_a_mistake_is_given_with_its_row(refused, tmp_path, files, words):
    assert words in refused(tables(tmp_path, **files))


def test_the_example_that_is_all_excel_is_planned_and_reported():
    path = EXAMPLES / "from-excel" / "project.yaml"
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 10
    assert {file.suffix for file in path.parent.iterdir() if file != path} == {".xlsx"}
    project = qualplan.load(path)
    # The results are on AMP104-T, the larger die. ESD goes by die, and SOIC is another package.
    report = services.report(project)
    assert [product.product for product in report.products if product.status == "qualified"] == [
        "AMP104-T",
        "AMP104-TR",
    ]
    plan = qualplan.plan(project)
    assert {run.test for run in plan.runs if run.vehicle == "AMP102-T"} == {"HBM", "CDM", "LU", "ED"}
    assert ({run.vehicle for run in plan.runs}, plan.unmet, plan.missing_data) == ({"AMP102-S", "AMP102-T"}, [], None)
