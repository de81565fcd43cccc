"""Frozen models of what users write, and of the Plan."""
