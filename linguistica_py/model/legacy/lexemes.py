"""The lexemes of a format 2 model, which were stored beside its cuts and need not agree with them."""

from typing import Any

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon


def grammar_of(value: dict[str, Any], lexicon: Lexicon) -> Grammar:
    """Its bases are uncut. A lemma or a base was left empty where it was the lexeme's bare word."""
    rows = zip(lexicon.words, value["lexeme"], value["shape"], strict=True)
    bare = {lexeme: word for word, lexeme, shape in rows if not shape}
    columns = {key: [text or bare[n] for n, text in enumerate(value[key])] for key in ("lemmas", "bases")}
    return Grammar.from_json(value | columns | {"counts": lexicon.counts, "neutral": ""})
