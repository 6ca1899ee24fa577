"""Edits as functions from one scenario to the next, with no Qt."""
