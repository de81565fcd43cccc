"""What `init` makes of a user's own product list."""
