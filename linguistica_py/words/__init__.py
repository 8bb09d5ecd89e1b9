"""What a word is, and the indexes of a list of words."""
