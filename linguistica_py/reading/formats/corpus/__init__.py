"""The formats of corpora and of the web."""
