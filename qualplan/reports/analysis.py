"""An analysis as a short report, and as rules for a project."""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import yaml

from qualplan.reports.documents import Maker
from qualplan.reports.html import render_html
from qualplan.reports.output import Rendered, write_documents
from qualplan.reports.pdf import render_pdf
from qualplan.schema.analysis import Analysis
from qualplan.schema.records import FORMAT
from qualplan.version import GENERATOR


def rules_yaml(analysis: Analysis, name: str) -> bytes:
    source = {"source": f"{analysis.title}, from {analysis.data}"}
    content = {"format": FORMAT} | {section: {name: rule | source} for section, rule in analysis.rules.items()}
    if analysis.mechanisms_by_mode:
        content["mechanisms"] = {f"{name}-{mode}": rule | source for mode, rule in analysis.mechanisms_by_mode.items()}
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110).encode()


def write_analysis(analysis: Analysis, folder: Path, formats: Iterable[str] | None) -> Rendered:
    @cache
    def html() -> str:
        from qualplan.reports.charts import chart

        charts = [chart(plot) for plot in analysis.draw()]
        page = {"title": analysis.title, "generator": GENERATOR, "paper": "A4", "date": None, "for_print": True}
        return render_html("analysis/analysis.html", {**page, "analysis": analysis, "charts": charts})

    content = json.dumps(analysis.as_json(), indent=1, allow_nan=False).encode()
    makers: dict[str, Maker] = {
        "html": lambda _: html().encode(),
        "pdf": lambda warnings: render_pdf(html(), {"analysis.json": content}, None, warnings),
        "json": lambda _: content,
    }
    return write_documents(folder, "analysis", makers, formats, lambda _: None)
