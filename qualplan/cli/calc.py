"""`qualplan calc`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from qualplan.cli import terminal
from qualplan.cli.options import AsJson, Strict, repeated

if TYPE_CHECKING:
    from qualplan.calculators.answer import Answer

app = Typer(no_args_is_help=True, rich_markup_mode=None, help="Calculators that print their working.")

Model = Annotated[str, Argument(help="A model such as arrhenius, several joined by +, or a mechanism of --rules.")]
Constants = Annotated[list[str], repeated("--set", "A constant: ea=0.7eV.")]
Use = Annotated[list[str], Option("--use", help="A stress in use: temperature=55C.")]
Test = Annotated[list[str], Option("--test", help="A stress in test: temperature=125C.")]
Product = Annotated[list[str], repeated("--product", "An attribute: power=1W.")]
Rules = Annotated[list[str], repeated("--rules", "A pack, or a YAML file.")]
Phases = Annotated[list[str], repeated("--phase", "duration=5000h,temperature=85C")]
Life = Annotated[str | None, Option(help="The life in use: 12000h, 15years, 44cycles.")]
Length = Annotated[str | None, Option(help="The length of the test.")]
Fraction = Annotated[str, Option(help="The failed fraction to rule out: 1%, 500ppm.")]
Confidence = Annotated[str, Option(help="One-sided.")]
Accept = Annotated[int, Option(min=0, max=10**6, help="Failures allowed.")]
Units = Annotated[int | None, Option(min=1, max=10**12, help="Units in all.")]
Shape = Annotated[str | None, Option(help="The Weibull shape.")]
Sigma = Annotated[str | None, Option(help="The lognormal sigma.")]


def print_answer(answer: Answer, as_json: bool, strict: bool = False) -> None:
    terminal.warn(answer.warnings)
    if as_json:
        terminal.print_json(
            {**answer.fields, "working": answer.working, "warnings": [{"message": text} for text in answer.warnings]}
        )
    else:
        terminal.say("\n".join(answer.working))
    terminal.finish(not (strict and answer.warnings))


@app.command()
def af(
    model: Model, constants: Constants, use: Use, test: Test, product: Product, rules: Rules,
    as_json: AsJson = False, strict: Strict = False,
) -> None:  # fmt: skip
    """The acceleration factor between use and a test."""
    from qualplan.calculators import acceleration

    print_answer(acceleration.af(acceleration.Setup(model, constants, test, product, rules), use), as_json, strict)


@app.command()
def duration(
    model: Model, constants: Constants, use: Use, test: Test, product: Product, rules: Rules,
    life: Life = None, length: Length = None, as_json: AsJson = False, strict: Strict = False,
) -> None:  # fmt: skip
    """The test that a --life needs, or the life that a test of some --length shows."""
    from qualplan.calculators import acceleration

    setup = acceleration.Setup(model, constants, test, product, rules)
    print_answer(acceleration.duration(setup, use, life, length), as_json, strict)


@app.command()
def mission(
    model: Model, constants: Constants, test: Test, product: Product, rules: Rules,
    phases: Phases,
    table: Annotated[str | None, Option(help="A table with a phase in each row.")] = None,
    application: Annotated[str | None, Option(help="An application of --rules.")] = None,
    life: Life = None, as_json: AsJson = False, strict: Strict = False,
) -> None:  # fmt: skip
    """A mission's effective stress time and level, and each phase's share of the damage."""
    from qualplan.calculators import acceleration

    setup = acceleration.Setup(model, constants, test, product, rules)
    print_answer(acceleration.mission(setup, application, phases, table, life), as_json, strict)


@app.command()
def sample_size(
    fraction: Fraction, confidence: Confidence = "90%", accept: Accept = 0,
    method: Annotated[str, Option(help="binomial, chi-square or poisson.")] = "binomial",
    shape: Shape = None, sigma: Sigma = None,
    lifetimes: Annotated[str | None, Option(help="The test's length, in lives.")] = None,
    units: Units = None, as_json: AsJson = False,
) -> None:  # fmt: skip
    """The units that rule out a failed fraction or, given --units, the lifetimes."""
    from qualplan.calculators import samples

    print_answer(samples.sample_size(fraction, confidence, accept, method, shape, sigma, lifetimes, units), as_json)


@app.command()
def demonstrate(
    life: Annotated[str, Option(help="The life in use: 44cycles, 12000h.")], fraction: Fraction,
    af: Annotated[str, Option(help="The acceleration factor.")] = "1",
    rank: Annotated[str, Option(help="A confidence, median or direct.")] = "90%",
    accept: Accept = 0, shape: Shape = None, sigma: Sigma = None, units: Units = None, length: Length = None,
    as_json: AsJson = False,
) -> None:  # fmt: skip
    """The test that shows a wear-out target with some --units, or the units for some --length."""
    from qualplan.calculators import samples

    print_answer(samples.demonstrate(life, af, fraction, rank, accept, shape, sigma, units, length), as_json)


@app.command()
def failure_rate(
    units: Units = None,
    hours: Annotated[str | None, Option(help="Hours in test.")] = None,
    failures: Annotated[int, Option(min=0, max=10**9)] = 0,
    af: Annotated[str, Option(help="The acceleration factor.")] = "1",
    confidence: Confidence = "90%",
    fit: Annotated[str | None, Option(help="A target, to work out --units or --hours.")] = None,
    period: Annotated[str | None, Option(help="Time in use over which to give ppm.")] = None,
    as_json: AsJson = False,
) -> None:
    """FIT, MTTF and ppm from a test, or the test that shows a target."""
    from qualplan.calculators import samples

    print_answer(samples.failure_rate(units, hours, failures, af, confidence, fit, period), as_json)


@app.command()
def humidity(
    temperature: Annotated[str, Option(help="The ambient.")],
    humidity: Annotated[str | None, Option(help="Relative to the ambient.")] = None,
    moisture: Annotated[str | None, Option(help="Sealed in a cavity: 2000ppm.")] = None,
    pressure: Annotated[str | None, Option(help="In the cavity: 380mmHg.")] = None,
    rise: Annotated[str | None, Option(help="How much warmer the die is: 10K.")] = None,
    power: str | None = None,
    thermal_resistance: str | None = None,
    saturation: Annotated[str, Option(help="iapws, or hallberg for his Eq. 7.")] = "iapws",
    as_json: AsJson = False,
) -> None:
    """The humidity at the die, and the dew point."""
    from qualplan.calculators.humidity import humidity as calculate

    print_answer(
        calculate(temperature, humidity, moisture, pressure, rise, power, thermal_resistance, saturation), as_json
    )
