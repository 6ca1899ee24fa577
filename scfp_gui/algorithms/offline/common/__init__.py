"""Parts that several offline algorithms share."""
