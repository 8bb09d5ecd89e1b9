"""`derive`: decomposition into a forest of derived words (Church 1986)."""
