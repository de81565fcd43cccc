"""The parts of a Plan, some of which the report and the review share."""
