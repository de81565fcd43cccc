"""What every document about a project starts with."""

from typing import Annotated

from qualplan.schema.inputs import InputFile
from qualplan.schema.recorded.external import External
from qualplan.schema.recorded.history import Reservation
from qualplan.schema.recorded.rules import DecisionUsed, Marked, Override
from qualplan.schema.records import FORMAT, SINCE_0_2, WORDING, Finding, Record, Sourced


class Approval(Record):
    role: str
    name: str | None = None
    date: str | None = None


class DocumentControl(Record):
    number: str | None = None
    revision: str | None = None
    date: str | None = None
    company: str | None = None
    customer: str | None = None
    reason: str | None = None
    contact: str | None = None
    site: str | None = None
    submitted: str | None = None
    start: str | None = None
    finish: str | None = None
    approvals: list[Approval] = []
    paper: str = "A4"
    logo: str | None = None  # the name of an input
    templates: dict[str, str] = {}  # a template's name: the input that overrides it


class FormBlockUsed(Record):
    title: str | None
    kind: str  # fields, compared or tests
    entries: list[tuple[str, list[str]]]  # each caption with what answers it


class FormUsed(Sourced):
    name: str
    title: str
    blocks: list[FormBlockUsed]


class PackUsed(Sourced):
    name: str
    title: str
    edition: str | None = None
    headline: Annotated[list[str], SINCE_0_2] = []
    forms: Annotated[list[FormUsed], SINCE_0_2] = []


class Published(Record):
    format: int = FORMAT
    kind: str
    generator: str
    title: str
    document: DocumentControl
    packs: list[PackUsed]
    warnings: Annotated[list[Finding], WORDING]
    inputs: list[InputFile]  # the project file first
    labels: Annotated[dict[str, str], SINCE_0_2] = {}  # the printed names of attributes, in the order of writing


class Disclosing(Published):
    """With the block that tells a reader what the document rests on, beside the rules as published."""

    overrides: Annotated[list[Override], SINCE_0_2] = []
    decisions: Annotated[list[DecisionUsed], SINCE_0_2] = []
    unverified: list[Marked] = []
    assumptions: Annotated[list[Finding], WORDING] = []
    reservations: Annotated[list[Reservation], WORDING] = []  # a later release may have more
    external: Annotated[External | None, SINCE_0_2] = None  # in a customer's copy
