"""Alternations: the spellings of one affix or one stem, and the conditions that choose among them."""
