"""Adding and designing requests."""
