"""Loading users' algorithms."""
