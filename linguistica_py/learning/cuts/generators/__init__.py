"""The built-in generators: each scores every position of a list as a cut."""
