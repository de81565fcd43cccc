"""Limits on input, far above real use. Past one, the refusal is quick and takes little memory."""

FILE_BYTES = 200 * 2**20
TABLE_ROWS = 1_100_000
TABLE_CELLS = 40_000_000
UNPACKED_BYTES = 2**30  # of a workbook
UNPACKED_PART_BYTES = 100 * 2**20  # of any part but a sheet, since those are held in memory whole
YAML_DEPTH = 50
YAML_VALUES = 20_000_000
YAML_EMPTY_ITEMS = 200_000
ALIAS_VALUES = 1_000_000  # what aliases may add, beside ALIAS_RATIO times the values that are written out
ALIAS_RATIO = 30
RULE_FILE_DEPTH = 20
