"""The Details panel, which describes the selected request."""
