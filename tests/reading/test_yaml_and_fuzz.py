import contextlib
import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import BASE, errors, planned, write

import qualplan
from qualplan.diagnostics import BadValue
from qualplan.units import DIMENSIONS, parse, parse_any
from qualplan.units.dates import parse_date


def saved(folder, text):
    (folder / "p.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder / "p.yaml"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932", "gbk", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_yaml_in_any_encoding_and_line_end(tmp_path, encoding, ending):
    assert planned(saved(tmp_path, BASE.replace("\n", ending).encode(encoding))).runs[0].duration.value == 1395


def test_a_thousands_separator_inside_braces_is_not_a_new_key(tmp_path):
    text = "applications: {a: {cycles: [{count: 54,750, swing: 76 K}], phases: [{duration: 1,234,567 hrs}]}}"
    found = qualplan.load(saved(tmp_path, text)).applications["a"]
    assert (found.cycles[0].count, found.phases[0].duration) == (54750, 1234567)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("products:\n  P:\n    power: 1,250 W\n", "decimal mark or a thousands separator"),
        (
            "products:\n  P:\n    power: 0,5 W\napplications:\n  a:\n    life: 12.000 h\n",
            "decimal mark or a thousands separator",
        ),
        ("tests: {T: {readouts: [500 h, 1,000 h]}}", "a comma splits '1,000 h'"),
        ("products:\n\u3000\u3000P: {}\n", "full-width or no-break space"),
        ("a: " + "[" * 5000, "limit of 50 levels"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 12)),
            "aliases expand past",
        ),
        ("a: &a [*a]", "no finished anchor"),
    ],
    ids=lambda value: value[:20],
)
def test_yaml_that_could_be_misread_or_explode_is_refused(tmp_path, text, cause):
    assert cause in errors(saved(tmp_path, text))


def test_rule_files_may_not_nest_without_end(tmp_path):
    for number in range(25):
        (tmp_path / f"{number}.yaml").write_text(f"rules: [{number + 1}.yaml]")
    assert "more than 20 deep" in errors(tmp_path / "0.yaml")


PIECES = [
    "1",
    "000",
    "9" * 400,
    ".",
    ",",
    "e",
    "-",
    "−",
    " ",
    "°C",
    "K",
    "%",
    "h",
    "mm²",
    "/",
    "１",
    "³",
    "٣",
    "'",
    "E+999",
    "年",
    "V",
    "\0",
]


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=7).map("".join), st.sampled_from([".", ",", None])
)
def test_fuzzed_quantities_are_finite_or_refused(text, decimal):
    for dimension in DIMENSIONS:
        with contextlib.suppress(BadValue):
            assert math.isfinite(parse(text, dimension, decimal=decimal))
    with contextlib.suppress(BadValue):
        assert math.isfinite(parse_any(text).value)
    with contextlib.suppress(BadValue):
        assert parse_date(text).year > 0


def mutated(content, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(content))
        noise = rng.choice(
            [
                b"",
                bytes([rng.randrange(256)]),
                rng.choice(b'{ } [ ] : , " \x00 - 0 null &a *a <<: 1e99 \xff\xfe'.split()),
                b"\n",
            ]
        )
        content = content[:at] + noise + content[at + rng.choice([0, 1, 1, 4, 20]) :]
    return content


@pytest.mark.parametrize("seed", range(6))
def test_fuzzed_projects_and_tables_end_in_a_plan_or_in_our_own_diagnostics(tmp_path, seed):
    rng, table = (
        random.Random(seed),
        b'id,process.family,die.area [mm2],applications\nA,"F, G",12.5,desk\nB,F,"1,000",car\n',
    )
    project = write(tmp_path, "tables: [{file: t.csv}]").read_bytes()
    outcomes = set()
    for _ in range(60):
        in_table = rng.random() < 0.4
        (tmp_path / "t.csv").write_bytes(mutated(table, rng) if in_table else table)
        try:
            outcomes.add(planned(saved(tmp_path, project if in_table else mutated(project, rng))).optimality.status)
        except qualplan.InputError as error:
            assert all(found.place and found.fix for found in error.diagnostics)
            outcomes.add("refused")
    assert outcomes == {"optimal", "refused"}
