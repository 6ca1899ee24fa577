"""Algorithms that see every request before they decide any."""
