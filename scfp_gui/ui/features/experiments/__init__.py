"""The window for sweeps: writing a spec, running it, and reading its results."""
