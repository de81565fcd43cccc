"""Acceleration laws, humidity and cumulative damage, as pure functions."""
