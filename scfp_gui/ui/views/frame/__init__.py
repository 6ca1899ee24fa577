"""The frame round the views: docks, tabs, and the places that features add to."""
