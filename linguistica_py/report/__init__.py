"""A morphology as one self-contained web page."""
