"""Telling the formats of input apart, and reading each."""
