"""`stems`: a stem lexicon by EM, given the affixes."""
