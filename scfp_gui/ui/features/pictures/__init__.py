"""Keeping and showing results: reopened runs, and pictures of the canvas, the playback and the plots."""
