"""What can be said about a run: its course in time, and whether it keeps the rules."""
