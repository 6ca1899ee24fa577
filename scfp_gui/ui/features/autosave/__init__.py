"""Keeping unsaved work on disk, and offering it again after a crash."""
