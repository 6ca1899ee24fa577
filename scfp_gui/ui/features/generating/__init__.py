"""Generating a network, its capacities and its requests."""
