"""The levels above the signatures in one description length, and the steps that shorten it."""
