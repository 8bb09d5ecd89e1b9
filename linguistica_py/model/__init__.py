"""The parts of a learned model: what it stores, how it is saved, and how it answers."""
