"""Morphology that is no plain joining, and the root of every word."""
