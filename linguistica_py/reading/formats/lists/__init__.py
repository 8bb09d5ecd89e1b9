"""Lists of words, and dictionaries."""
