"""Editing the values of nodes and links, and listing problems."""
