"""Exact set cover: the fewest runs, then the fewest vehicles. It knows rows and columns, and nothing of chips."""
