"""The Results panel: what a run came to, with a way to each place on the canvas."""
