"""Choices and inputs in, Plan out: every figure with its arithmetic. No solver is involved."""
