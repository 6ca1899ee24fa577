"""Keeping work and habits: autosave, recent files and the layout of the window."""
