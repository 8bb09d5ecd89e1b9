"""The learned grammar as a foma script: an analyser and a generator."""
