"""`discover-words`: the words of text without spaces (Goldsmith, after Brent)."""
