"""A user's table of affixes: reading it, ranking the stems that it allows, and the cuts that they propose."""
