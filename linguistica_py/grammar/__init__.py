"""The levels of the grammar, built on the analyses that the search chose."""
