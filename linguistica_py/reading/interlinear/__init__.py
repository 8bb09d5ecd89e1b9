"""Interlinear texts: their sentences with morphemes and glosses, and writing more of those into them."""
