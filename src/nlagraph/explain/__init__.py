"""Says all that is known of a thing, and why."""
