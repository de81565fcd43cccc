"""Rows to records: one header matcher and one cell reader."""
