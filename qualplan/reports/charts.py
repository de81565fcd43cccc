"""Plots as SVG. Markers and dashes tell series apart, so they read in grey.

The legend is left to the page, which wraps it and finds a font for names in any script. Matplotlib does neither.
"""

import io
import warnings
from dataclasses import dataclass
from functools import cache
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from qualplan.reports.html import data_url
from qualplan.schema.analysis import Plot

_COLOURS = ("#173f66", "#b4541a", "#2e7d4f", "#7a3d8c", "#555555", "#a8801a", "#1a7f94", "#9c1c12")
_MARKERS = "os^Dv<>p"
_DASHES = ("-", "-.", (0, (6, 1)), (0, (3, 1, 1, 1, 1, 1)))
# Text stays text, so that whatever shows the picture chooses the fonts.
_SETTINGS = {"svg.hashsalt": "qualplan", "svg.fonttype": "none", "font.size": 9}


@dataclass(frozen=True)
class LegendEntry:
    swatch: str  # a data: URL
    label: str


@dataclass(frozen=True)
class Chart:
    title: str
    picture: str  # a data: URL
    legend: list[LegendEntry]


def _style(kind: str, group: int) -> dict[str, Any]:
    turn, place = divmod(group, len(_COLOURS))  # when the colours come round again, each meets another marker
    colour = _COLOURS[place]
    if kind == "points":
        marker = _MARKERS[(place + turn) % len(_MARKERS)]
        return {"color": colour, "linestyle": "none", "marker": marker, "markersize": 3.5, "fillstyle": "none"}
    if kind == "line":
        return {"color": colour, "linestyle": _DASHES[(place + turn) % len(_DASHES)], "linewidth": 1.2}
    return {"color": colour, "linestyle": ":", "linewidth": 1}


def _as_url(figure: Figure) -> str:
    out = io.BytesIO()
    figure.savefig(out, format="svg", metadata={"Date": None, "Creator": None})
    return data_url(out.getvalue())


@cache
def _swatch(kind: str, group: int) -> str:
    figure = Figure(figsize=(20 / 72, 8 / 72), frameon=False)
    figure.add_artist(Line2D([0, 0.5, 1], [0.5, 0.5, 0.5], markevery=[1], **_style(kind, group)))
    return _as_url(figure)


def _picture(plot: Plot) -> str:
    figure = Figure(figsize=(6.6, 3.6), layout="constrained")
    axes = figure.subplots()
    for series in plot.series:
        axes.plot(series.x, series.y, **_style(series.kind, series.group))
    axes.set(xscale="log" if plot.log_x else "linear", yscale="log" if plot.log_y else "linear")
    axes.set_title(plot.title, parse_math=False)  # a user's text is no formula
    axes.set_xlabel(plot.x_label, parse_math=False)
    axes.set_ylabel(plot.y_label, parse_math=False)
    for axis, ticks in ((axes.xaxis, plot.x_ticks), (axes.yaxis, plot.y_ticks)):
        if ticks:
            axis.set_ticks(list(ticks), list(ticks.values()))
    axes.grid(color="#d5dae1", linewidth=0.5)
    return _as_url(figure)


def chart(plot: Plot) -> Chart:
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about empty ranges, and glyphs in a font that is only used for measuring
        legend = [
            LegendEntry(_swatch(series.kind, series.group), series.label) for series in plot.series if series.label
        ]
        return Chart(plot.title, _picture(plot), legend)
