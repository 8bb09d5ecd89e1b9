"""Word classes: clusters of words by their neighbours, joined where lexemes share them."""
