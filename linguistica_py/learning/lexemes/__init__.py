"""Lexemes: the inflected forms of one word, proposed by pairs of words and judged by description length."""
