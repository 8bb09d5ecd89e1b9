"""The word template: position classes of morphs."""
