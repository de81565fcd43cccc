"""The parts of a project file that are about the project as a whole."""

from typing import Annotated, Any, Literal

from qualplan.schema.fields import Date, Definition, Flag, Frozen, Hours, Many, PositiveCount, Text, shorthand
from qualplan.schema.forms import Form
from qualplan.schema.selectors import Selector


class Approval(Frozen):
    role: Text
    name: Text | None = None
    date: Date | None = None


class Document(Frozen):
    number: Text | None = None
    revision: Text | None = None
    date: Date | None = None
    company: Text | None = None
    customer: Text | None = None
    reason: Text | None = None
    contact: Text | None = None
    site: Text | None = None
    """Where the tests are run, unless a test gives its own."""
    submitted: Date | None = None
    start: Date | None = None
    finish: Date | None = None
    paper: Literal["A4", "Letter"] = "A4"
    logo: Text | None = None
    """A PNG, JPEG or SVG file."""
    templates: dict[str, Text] = {}
    """A built-in template's name: the file that overrides it."""
    approvals: Many[Annotated[Approval, shorthand("role")]] = ()


class CreditRules(Definition):
    """For earlier results. The tightest age limit holds; for pooling, the test, then the policy, then the pack."""

    max_result_age: Hours | None = None
    max_generic_age: Hours | None = None
    """The same, for results on other parts than the product."""
    pooling: Flag | None = None
    """Whether lots from several results add up, so that a plan tops up what is missing."""


class Policy(CreditRules):
    scope: Literal["all", "changes"] = "all"
    """With `changes`, only the tests that the declared changes call for are owed."""
    duration: Literal["mission", "standard", "longer"] = "longer"
    constants: Literal["nominal", "worst-case"] = "nominal"
    objective: Literal["runs", "cost"] = "runs"
    currency: Text | None = None
    effort: PositiveCount = 20_000
    """Branch-and-bound nodes that the solver may spend on each problem."""


class Caution(Frozen):
    """A warning for the products of a pack that a selector may match."""

    applies_to: Selector
    message: Text
    unless_listed: Text | None = None
    """A pack or option that makes it needless."""


class Pack(CreditRules):
    """Makes a file a pack of its own: its tests are owed only by products that name it in `standards`."""

    name: Text
    title: Text | None = None
    edition: Text | None = None
    standard_is_minimum: Flag = False
    """No policy plans or accepts less than a condition's standard length."""
    cautions: dict[str, Caution] = {}
    """By their warning codes."""
    headline: Many[Text] = ()
    """Attributes that a product's summary gives beside the standard's name, such as a grade."""
    forms: dict[str, Form] = {}
    """By the names of their sheets."""


class TableFile(Definition):
    file: Text
    sheet: Text | None = None
    encoding: Text | None = None
    decimal: Literal["point", "comma"] | None = None
    """Only needed where the table's own numbers do not show it."""
    columns: dict[str, Text] = {}
    """Header: attribute, with the unit in brackets if the cells have none."""
    ignore: Many[Text] = ()
    """Headers of columns that are not to be read, and not to be warned of."""
    defaults: dict[str, Any] = {}
    """Values for what the table leaves out or empty."""


class ProjectTable(TableFile):
    of: Literal["products", "test_chips", "dies", "packages", "processes", "applications"] = "products"
    """What each row is. A row of applications is one phase, or one kind of cycle."""
    named_by: dict[Literal["die", "package", "process"], Many[Text]] = {}
    """The columns whose cells, joined by spaces, name a part's die, package or process.

    Where one of them is empty, the part has the one that bears its own id, if there is one."""
    tell_apart_by: Many[Text] = ()
    """Columns whose cells are added to an id that is repeated or empty. Equal rows are then read once."""
