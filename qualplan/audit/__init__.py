"""Questions put to a plan: explain, review and verify."""
