"""Limits on input, far above real use. Past one, the refusal is quick and takes little memory."""

FILE_BYTES = 200 * 2**20
TABLE_ROWS = 1_000_000
YAML_DEPTH = 50
YAML_VALUES = 2_000_000  # with every alias expanded
RULE_FILE_DEPTH = 20
