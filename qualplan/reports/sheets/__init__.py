"""The sheets of the workbooks."""
