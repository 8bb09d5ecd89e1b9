"""The lexemes as records, and the lines of `lemmatize`."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from linguistica_py.grammar.lexemes import Lexeme
from linguistica_py.model.contents import Contents
from linguistica_py.reading.marking import for_each_line
from linguistica_py.support.arrays import ordering


def lexeme_records(contents: Contents) -> tuple[Lexeme, ...]:
    """All of them, the most frequent first."""
    return tuple(map(Lexeme, *lexeme_columns(contents)))


def lexeme_columns(contents: Contents) -> tuple[Iterable[Any], ...]:
    """Each field of `Lexeme`, for all lexemes."""
    grammar, lexicon = contents.levels()[0], contents.lexicon
    lexeme, rows = np.array(grammar.lexeme), np.array(lexicon.by_frequency)
    grouped = rows[ordering(lexeme[rows])].tolist()
    words, counts = (tuple(map(column.__getitem__, grouped)) for column in (lexicon.words, lexicon.counts))
    ends = np.cumsum(np.bincount(lexeme, minlength=len(grammar.lemmas))).tolist()
    groups, classes = list(map(slice, [0, *ends], ends)), grammar.classes

    def glosses(base: str, lemma: str) -> tuple[str, ...]:
        assert grammar.glossary
        return tuple(grammar.glossary.glosses_of(base, "stem") or grammar.glossary.glosses_of(lemma, "stem"))

    return (
        grammar.lemmas,
        map(contents.paradigm_names.__getitem__, grammar.paradigm),
        map(sum, map(counts.__getitem__, groups)),
        map(words.__getitem__, groups),
        grammar.bases,
        np.bincount(lexeme, np.array(grammar.margins), len(groups)).tolist(),
        map(classes.names.__getitem__, classes.of_lexeme) if classes else [""] * len(groups),
        map(glosses, grammar.bases, grammar.lemmas) if grammar.glossary else [()] * len(groups),
    )


def lemma_lines(batches: Iterable[list[str]], contents: Contents) -> Iterator[str]:
    """A row for each line, which holds one word as it stands. An empty line gives an empty row."""
    for lines in batches:
        words, names = list(dict.fromkeys(filter(None, lines))), contents.paradigm_names
        forms = zip(words, contents.analyser.roots(contents.text_rules.normalize_all(words)), strict=True)
        rows = [f"{word}\t{lemma}\t{names[paradigm]}\t{root}\n" for word, (lemma, paradigm, root) in forms]
        yield "".join(for_each_line(lines, words, rows, "\t\t\t\n"))
