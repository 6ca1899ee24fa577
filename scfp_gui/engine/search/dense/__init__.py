"""Embedding dense service graphs, for which the exact search would take too long."""
