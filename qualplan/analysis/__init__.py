"""From test data back to the plan: life fits, burn-in, ramps and steps."""
