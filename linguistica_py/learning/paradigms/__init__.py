"""Inflection classes, and the words that they predict."""
