"""What every document about a project starts with."""

from qualplan.schema.inputs import InputFile
from qualplan.schema.records import FORMAT, Finding, Record, Sourced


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


class PackUsed(Sourced):
    name: str
    title: str
    edition: str | None = None


class Published(Record):
    format: int = FORMAT
    kind: str
    generator: str
    title: str
    document: DocumentControl
    packs: list[PackUsed]
    warnings: list[Finding]
    inputs: list[InputFile]  # the project file first
