"""The panel in which an algorithm and its options are chosen."""
