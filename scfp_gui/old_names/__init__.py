"""Keeps the modules and names of earlier releases importable. To move something, add it to `table`."""
