"""Plots as SVG. Markers and dashes tell series apart, so they read in grey."""

import io
import warnings

import matplotlib
from matplotlib.figure import Figure

from qualplan.schema.analysis import Plot

_COLOURS = ("#173f66", "#b4541a", "#2e7d4f", "#7a3d8c", "#555555", "#a8801a", "#1a7f94", "#9c1c12")
_MARKERS = "os^Dv<>p"
_DASHES = ("-", "-.", (0, (6, 1)), (0, (3, 1, 1, 1, 1, 1)))


def svg(plot: Plot) -> bytes:
    with matplotlib.rc_context({"svg.hashsalt": "qualplan", "font.size": 9}), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about glyphs and empty ranges, which the picture itself shows
        figure = Figure(figsize=(6.6, 3.6), layout="constrained")
        axes = figure.subplots()
        for series in plot.series:
            style = {
                "points": {
                    "linestyle": "none",
                    "marker": _MARKERS[series.group % 8],
                    "markersize": 3.5,
                    "fillstyle": "none",
                },
                "line": {"linestyle": _DASHES[series.group % 4], "linewidth": 1.2},
                "bound": {"linestyle": ":", "linewidth": 1},
            }[series.kind]
            label = series.label.replace("$", r"\$").lstrip("_")  # a user's text is no formula
            axes.plot(series.x, series.y, color=_COLOURS[series.group % 8], label=label, **style)  # type: ignore[arg-type]
        axes.set(xscale="log" if plot.log_x else "linear", yscale="log" if plot.log_y else "linear")
        axes.set(title=plot.title, xlabel=plot.x_label, ylabel=plot.y_label)
        for axis, ticks in ((axes.xaxis, plot.x_ticks), (axes.yaxis, plot.y_ticks)):
            if ticks:
                axis.set_ticks(list(ticks), list(ticks.values()))
        axes.grid(color="#d5dae1", linewidth=0.5)
        if any(series.label for series in plot.series):
            axes.legend(fontsize=8)
        out = io.BytesIO()
        figure.savefig(out, format="svg", metadata={"Date": None, "Creator": None})
    return out.getvalue()
