"""Importing with options, and exporting."""
