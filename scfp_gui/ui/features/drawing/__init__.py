"""Drawing the network on the canvas."""
