"""Qualification plans for semiconductors. Only the names exported here are public."""

from qualplan.api import load, plan, render
from qualplan.diagnostics import InputError
from qualplan.version import __version__

__all__ = ["InputError", "__version__", "load", "plan", "render"]
