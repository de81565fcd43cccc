"""Sample sizes and failure rates, as pure functions."""
