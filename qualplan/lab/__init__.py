"""Cost, schedule, burn-in and monitoring."""
