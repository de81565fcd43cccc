"""Bytes to rows and YAML nodes: decoding, CSV, workbooks, limits."""
