"""Putting upgrades up for sale, and planning which to buy."""
