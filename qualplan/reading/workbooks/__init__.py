"""Workbooks, with every cell as it shows."""
