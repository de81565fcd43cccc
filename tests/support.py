"""Small projects for tests, written as a user would write them."""

import math
from pathlib import Path

import pytest
import yaml

import qualplan

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
CASES = ROOT.parent / "shared" / "cases"
needs_cases = pytest.mark.skipif(not CASES.is_dir(), reason="the reference cases are not beside the checkout")

# One test, one grouping and one mission. By hand: exp(0.7/k × (1/360.15 − 1/398.15)) = 8.6076, so 1394.1 h.
BASE = """
attributes: {process.family: text, die.area: area, supply.nominal: voltage, supply.max: voltage, grade: number}
groupings:
  design: {same: [process.family], at_least: [die.area]}
applications:
  car:
    phases: [{name: driving, duration: 12000 h, junction_temperature: 87 °C, powered: true}]
  desk:
    phases: [{name: working, duration: 43800 h, junction_temperature: 55 °C, powered: true}]
mechanisms:
  wear: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7 eV}]}
tests:
  HTOL:
    groupings: [design]
    mechanisms: [wear]
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
    sample: {lots: 3, per_lot: 77}
products:
  BIG: {process.family: F, die.area: 25 mm2, applications: [desk]}
  SMALL: {process.family: F, die.area: 9 mm2, applications: [car]}
"""


def merged(base, top):
    for key, value in top.items():
        if value is None:
            base.pop(key, None)
        elif isinstance(value, dict) and isinstance(base.get(key), dict):
            merged(base[key], value)
        else:
            base[key] = value
    return base


def write(folder, *changes, base=BASE, name="project.yaml"):
    """BASE with each change laid over it; null removes a key."""
    content = yaml.safe_load(base)
    for change in changes:
        merged(content, yaml.safe_load(change))
    path = folder / name
    path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


def write_alone(folder, text):
    """A project of just this text."""
    (folder / "project.yaml").write_text(text, encoding="utf-8")
    return folder / "project.yaml"


def planned(path):
    return qualplan.plan(qualplan.load(path))


def errors(path):
    with pytest.raises(qualplan.InputError) as caught:
        planned(path)
    return str(caught.value)


def messages(findings):
    return "\n".join(finding.message for finding in findings)


def arrhenius(ea, use, test):
    return math.exp(ea / 8.617333262e-5 * (1 / (use + 273.15) - 1 / (test + 273.15)))
