"""Dialogs, and parts of dialogs, that several features use."""
