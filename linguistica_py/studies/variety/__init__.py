"""`cuts`: successor variety and its criteria (Çöltekin 2010)."""
