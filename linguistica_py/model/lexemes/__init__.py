"""What a model answers about lexemes: for listed words from its columns, and for others by analogy."""
