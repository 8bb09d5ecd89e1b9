"""How a grammar is found. `induction.py` has the phases in their order."""
