"""A spelling dictionary and stemmer for Hunspell."""
