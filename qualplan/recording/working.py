"""A calculation as lines of text, for the terminal."""

from qualplan.schema.recorded.calculations import Calculation
from qualplan.units import figure, show


def formula_lines(calculation: Calculation) -> list[str]:
    constants = [
        f"{constant.name} = {show(constant.value, constant.unit)}"
        for term in calculation.terms
        for constant in term.constants
    ]
    return [
        "AF = " + " × ".join(term.formula for term in calculation.terms),
        f"     with {', '.join(constants)}; k = 8.617333262e-5 eV/K",
        f"test: {calculation.test_stresses}",
    ]


def working_lines(calculation: Calculation) -> list[str]:
    lines = formula_lines(calculation)
    unit = calculation.unit
    for phase in calculation.phases:
        quotient = f"{figure(phase.amount, 6)} / {figure(phase.af or 0, 6)} = {show(phase.equivalent, unit, 5)}"
        lines += [
            f"{phase.name} ({phase.stresses}): {quotient if phase.af else 'nothing'}, "
            f"{phase.damage_share * 100:.1f} % of the damage",
            f"  AF = {' × '.join(factor.working for factor in phase.factors)}",
        ]
    lines.append(f"effective stress time = {show(calculation.equivalent, unit)}")
    return lines + [f"{step.name}: {step.working}, so {show(step.value, unit, 5)}" for step in calculation.steps]
