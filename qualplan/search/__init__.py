"""From the open obligations, through the solver, to runs."""
