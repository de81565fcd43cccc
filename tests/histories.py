"""One product and one test, to which a test adds its results. HTOL asks for 3 × 77 units and 1000 h at 125 °C."""

import yaml
from support import write

import qualplan
from qualplan import services
from qualplan.audit.verify import verify

BASE = """
attributes: {process.fab: text, die.area: area, package.compound: text}
groupings:
  family: {same: [process.fab], at_least: [die.area]}
  own: {self_only: true}
tests:
  HTOL:
    groupings: [family]
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
    sample: {lots: 3, per_lot: 77}
products:
  P: {process.fab: A, die.area: 20 mm2}
"""
WEAR = """
mechanisms: {wear: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7 eV}]}}
tests: {HTOL: {mechanisms: [wear]}}
"""
MISSION = """
applications: {use: {phases: [{duration: 5 years, junction_temperature: 55 °C, powered: true}]}}
products: {P: {applications: [use]}}
"""
POOLING = "policy: {pooling: true}"
ACCEPT_ONE = "tests: {HTOL: {sample: {accept: 1}}}"


def lots(codes, **values):
    return [{"code": code, **values} for code in codes]


def results(*changes):
    """R1, R2 and so on: each a full pass on P, with the given keys laid over it; None removes one."""
    entries = []
    for number, change in enumerate(changes, start=1):
        entry = {"id": f"R{number}", "test": "HTOL", "vehicle": "P", "condition": "125C", "duration": "1000 h"}
        entry |= {"lots": 3, "per_lot": 77, "failures": 0} | change
        entries.append({key: value for key, value in entry.items() if value is not None})
    return yaml.safe_dump({"results": entries})


class History:
    """A project, judged. Its report and plan must both verify."""

    def __init__(self, folder, *changes):
        self.path = write(folder, *changes, base=BASE)
        project = qualplan.load(self.path)
        self.report = services.report(project)
        self.plan = qualplan.plan(project)
        for record in (self.report, self.plan):
            stored = folder / f"{record.kind}.json"
            stored.write_text(record.model_dump_json(), encoding="utf-8")
            assert verify(stored).discrepancies == []

    def product(self, name="P"):
        return next(entry for entry in self.report.products if entry.product == name)

    @property
    def status(self):
        return self.product().status

    @property
    def refusals(self):
        return {refusal.result: refusal.code for refusal in self.report.refused}

    @property
    def reservations(self):
        return {reservation.code for reservation in self.report.reservations}

    @property
    def warnings(self):
        return {warning.code for warning in self.report.warnings}

    @property
    def rate(self):
        (rate,) = self.report.failure_rates
        return rate
