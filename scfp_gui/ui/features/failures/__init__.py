"""Failing links and nodes, and finding the weak points."""
