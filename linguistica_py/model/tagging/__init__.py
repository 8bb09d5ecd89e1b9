"""Choosing among the readings of words by their neighbours, for `tag` and `lemmatize`."""
