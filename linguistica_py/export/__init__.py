"""A morphology in the formats of other tools."""
