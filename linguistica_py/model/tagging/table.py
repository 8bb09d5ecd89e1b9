"""The table of word classes."""

import numpy as np

from linguistica_py.model.contents import Contents
from linguistica_py.support.table import Table

_EXAMPLES = 12


def classes_table(model: Contents) -> Table:
    """The commonest first. A word's tokens all count for its likeliest class."""
    classes, grammar = model.classes(), model.levels()[0]
    of_lexeme, of_word = np.array(classes.of_lexeme), np.array(classes.of_word)
    counts, rows = np.array(grammar.counts), []
    for number, name in enumerate(classes.names):
        words = np.flatnonzero(of_word == number)
        commonest = words[np.argsort(-counts[words], kind="stable")[:_EXAMPLES]]
        cells, examples = model.tables.cells(name), map(model.lexicon.words.__getitem__, commonest.tolist())
        lexemes, tokens = int((of_lexeme == number).sum()), int(counts[words].sum())
        rows.append((name, lexemes, tokens, " ".join(cells), " ".join(examples)))
    return Table(("class", "lexeme_count", "token_count", "cells", "examples"), rows)
