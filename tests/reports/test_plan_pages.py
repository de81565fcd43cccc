"""The plan, read as its customer would."""

import re

import pytest
from documents import pages_of, text_of
from pypdf import PdfReader
from support import CASES, EXAMPLES, needs_cases, planned, write

import qualplan
from qualplan.audit.verify import verify


def printed(project, folder, **options):
    qualplan.render(qualplan.plan(qualplan.load(project), **options), folder, ["pdf"])
    return folder / "plan.pdf"


@pytest.fixture(scope="module")
def automotive(tmp_path_factory):
    return printed(EXAMPLES / "automotive" / "project.yaml", tmp_path_factory.mktemp("automotive"))


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    return printed(EXAMPLES / "company" / "project.yaml", tmp_path_factory.mktemp("company"))


def test_the_examples_are_short(automotive, company):
    assert len(pages_of(automotive)) <= 9
    assert len(pages_of(company)) <= 24


def test_the_verdict_and_the_grid_follow_the_cover(company):
    cover, first, *_ = pages_of(company)
    assert "carries all its inputs" in cover
    assert re.search(r"All 40 products are covered.*Needs your attention.*Vehicle MSL THB", first)


def test_tests_are_in_the_standards_order_with_those_that_do_not_apply_and_why(automotive):
    text = text_of(automotive)
    rows = ["A1 Precond", "A2 Temp", "A3 Unbiased", "A4 Temp", "A5 Power", "A6 High", "B1 High", "C1 Wire", "E2 ESD"]
    assert sorted(rows, key=text.index) == rows
    assert re.search(r"JESD22-A105 Not applicable. Only for: rated power at least 1 W.*rated power is 0.05 W", text)
    assert re.search(r"Evidence to supply .* F1 Part average testing \(PAT\) AEC-Q001", text)


def test_a_length_leads_to_its_arithmetic(automotive):
    # 12,000 h at 87 °C, against a die at 127 °C: exp(0.7/k × (1/360.15 − 1/400.15)) = 9.532, so 1259 h.
    text = text_of(automotive)
    number = re.search(r"1500 h 1259 h \(calc. (\d+)\); standard 1000 h", text)[1]
    assert re.search(rf"Calculation {number}, for HTOL-1.{{0,200}}1/360.15 − 1/400.15\)\) 9.532 1259 h", text)


@pytest.mark.parametrize("document", ["automotive", "company"])
def test_the_pages_have_labels_and_no_keys(request, document):
    path = request.getfixturevalue(document)
    text = text_of(path).partition("Overrides")[0].partition("Each file, given with")[0]
    assert re.findall(r"\b(?:supply|die|package|process|rated)\.[a-z]\w+|\b[a-z]+_[a-z_]+", text) == []
    assert re.findall(r"per-method|obligation|\b1 (?:products|runs|vehicles)|Handbook|≠|readout", text) == []
    lines = "\n".join(page.extract_text() for page in PdfReader(path).pages)
    assert re.findall(r"\d\n(?:h|cycles|°C|V|%|eV|mm²?)\b", lines) == []


def test_calculations_are_numbered_without_gaps_in_a_plan_for_one_product(tmp_path):
    text = text_of(printed(EXAMPLES / "company" / "project.yaml", tmp_path, products=["XM550-Q48"]))
    numbers = [int(number) for number in re.findall(r"Calculation (\d+), for", text)]
    assert numbers == list(range(1, len(numbers) + 1))
    assert {int(number) for number in re.findall(r"\(calc. (\d+)\)", text)} == set(numbers) != set()


def test_a_product_that_is_not_tested_is_traced_to_its_vehicle_and_the_rule(tmp_path):
    text = text_of(printed(write(tmp_path), tmp_path))
    assert "SMALL BIG in HTOL-1" in text
    assert "The vehicle has the same process family; at least the product's die area." in text
    assert "Die area 25 mm² (theirs 9 mm²)" in text


def test_a_gap_is_on_the_first_page_and_beside_its_product(tmp_path):
    gap = "products: {ODD: {process.family: G, die.area: 1 mm2, vehicle: false, applications: [desk]}}"
    path = printed(write(tmp_path, gap), tmp_path)
    assert "Not complete: 1 of 3 products is not covered." in pages_of(path)[1]
    assert "ODD NOT COVERED in HTOL." in text_of(path)


def test_a_long_listing_gives_each_product_one_line_and_verifies(tmp_path):
    products = ", ".join(f"P{n:03}: {{process.family: F, die.area: 1 mm2, applications: [desk]}}" for n in range(250))
    path = printed(write(tmp_path, f"products: {{{products}}}"), tmp_path)
    assert re.findall(r"P(\d{3})", text_of(path)) == [f"{n:03}" for n in range(250)]
    assert "P249: HTOL-1" in text_of(path)
    assert verify(path).discrepancies == []


@needs_cases
def test_the_catalogue_prints_every_part_in_sixty_pages(tmp_path):
    path = printed(CASES / "catalogue" / "stm32.yaml", tmp_path)
    pages, products = pages_of(path), planned(CASES / "catalogue" / "stm32.yaml").products
    assert len(pages) <= 60
    assert sorted(re.findall(r"(STM32\S+): HTOL", " ".join(pages))) == sorted(products)


def test_the_terminal_leads_with_the_verdict_and_a_line_for_each_test(cli, tmp_path):
    lines = cli("plan", EXAMPLES / "automotive" / "project.yaml", "-o", tmp_path, "--format", "json").out.splitlines()
    assert lines[0].startswith("BC400 is covered, by 20 runs on 1 vehicle")
    assert [line.split()[0] for line in lines[4:10]] == ["PC", "THB", "AC", "TC", "HTSL", "HTOL"]
