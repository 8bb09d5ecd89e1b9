"""Reading words that are not listed, by what the readings of the listed ones have in common."""
