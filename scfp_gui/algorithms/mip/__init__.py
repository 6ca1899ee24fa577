"""Integer programs: writing one down, and solving it through PuLP so that it can be watched and stopped."""
