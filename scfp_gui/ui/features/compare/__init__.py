"""Run ▸ Compare: several algorithms on one scenario, in a window of their own."""
