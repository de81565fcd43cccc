"""The acceleration models that YAML can name. AF = life in use / life in test; u is use and t is test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from qualplan.physics import laws
from qualplan.physics.laws import Law

_ARRHENIUS = "exp(ea/k × (1/Tu − 1/Tt))"


@dataclass(frozen=True)
class Model:
    formula: str
    keys: tuple[str, ...]  # what a mechanism must give
    build: Callable[[Mapping[str, float], str], list[Law]]  # from the constants and the name of the stress
    optional_keys: tuple[str, ...] = ()


MODELS: dict[str, Model] = {
    "arrhenius": Model(_ARRHENIUS, ("ea",), lambda c, _: [laws.arrhenius(c["ea"])]),
    "exponential": Model(
        "exp(coefficient × (St − Su))",
        ("stress", "coefficient"),
        lambda c, stress: [laws.exponential(stress, c["coefficient"])],
    ),
    "peck": Model(
        f"(RHt/RHu)^n × {_ARRHENIUS}",
        ("ea", "n"),
        lambda c, _: [laws.power("humidity", c["n"]), laws.arrhenius(c["ea"])],
    ),
    "coffin-manson": Model("(ΔTt/ΔTu)^n", ("n",), lambda c, _: [laws.power("swing", c["n"])]),
}
