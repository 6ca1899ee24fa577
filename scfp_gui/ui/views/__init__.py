"""The widgets that draw the state, and the places among them that features add to."""
