"""Counting running text, and noticing what looks wrong in it."""
