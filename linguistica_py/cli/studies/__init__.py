"""The commands of the methods from the literature."""
