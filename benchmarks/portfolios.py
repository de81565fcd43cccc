"""Portfolios of one family whose products all differ, which is the hard case for every reduction."""

import random
from collections.abc import Callable
from pathlib import Path

_PROJECT = """\
attributes: {{family: text, a: number, b: number}}
tables: [{{file: products.csv, defaults: {{family: F, applications: [use]}}}}]
applications: {{use: {{phases: [{{duration: 12000 h, temperature: 60 °C, powered: true}}]}}}}
mechanisms: {{wear: {{acts: powered, acceleration: [{{model: arrhenius, ea: 0.7 eV}}]}}}}
groupings: {{design: {{same: [family], {clauses}}}}}
tests:
  HTOL:
    groupings: [design]
    mechanisms: [wear]
    conditions: [{{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}}]
    sample: {{lots: 3, per_lot: 77}}
"""

# The clauses, and the values a, b and power from a random number generator and a position from 0 to 1.
SHAPES: dict[str, tuple[str, Callable[[random.Random, float], tuple[float, float, float]]]] = {
    "scattered": ("at_least: [a, b]", lambda rng, _: (rng.random(), rng.random(), 0.5)),
    "each its own power": ("at_least: [a, b]", lambda rng, _: (rng.random(), rng.random(), rng.random())),
    "none stands for another": ("at_least: [a, b]", lambda _, at: (at, 1 - at, 0.5)),
    "within 10 %": ("at_least: [a], within: {b: 10 %}", lambda rng, _: (rng.random(), rng.uniform(1, 9), 0.5)),
}


def write_family(shape: str, count: int, folder: Path) -> Path:
    (clauses, values), rng = SHAPES[shape], random.Random(1)
    rows = ["P{:06},{:.7f},{:.7f},{:.7f},40".format(n, *values(rng, n / count)) for n in range(count)]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "products.csv").write_text("\n".join(["id,a,b,power [W],thermal_resistance [K/W]", *rows]))
    (folder / "project.yaml").write_text(_PROJECT.format(clauses=clauses), encoding="utf-8")
    return folder / "project.yaml"
