"""Algorithms that decide each request as it arrives, for good."""
