"""The lemma, paradigm and root of any normalized word."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from linguistica_py.grammar.lexemes import UNEDITED, Lexeme
from linguistica_py.grammar.notation import used_in, written
from linguistica_py.grammar.roots import Steps, inflected
from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import Inflected
from linguistica_py.model.lexemes.guessing import Guess, LexemeGuesser
from linguistica_py.model.looking_up import by_row_or_guess
from linguistica_py.reading.marking import for_each_line
from linguistica_py.support.arrays import ordering
from linguistica_py.words.rules import TextRules


class Lemmatizer:
    """A word of the corpus is looked up, and any other is guessed."""

    def __init__(self, contents: Contents) -> None:
        self._contents, self._index = contents, contents.lexicon.index
        self._grammar, self._roots = contents.levels()
        self._names = _paradigm_names(contents)

    @cached_property
    def guesser(self) -> LexemeGuesser:
        """For the words that the corpus lacks."""
        return LexemeGuesser(self._contents.lexicon.words, self._grammar, self._contents.paradigms)

    def form(self, word: str) -> Guess:
        """The word as a form of its lexeme."""
        row, grammar = self._index.get(word), self._grammar
        if row is None:
            return Guess._make(self.guesser.guess(word))
        n = grammar.lexeme[row]
        shape = grammar.shapes[grammar.shape[row]]
        return Guess(grammar.lemmas[n], grammar.bases[n], n, grammar.paradigm[n], shape)

    def lemma(self, word: str) -> str:
        """That of `form`."""
        row = self._index.get(word)
        return self.guesser.guess(word)[0] if row is None else self._listed_lemma(row)

    def lemmas(self, words: list[str]) -> list[str]:
        """One for each word."""
        return by_row_or_guess(words, self._index, self._listed_lemma, self._guessed_lemmas)

    def rows(self, words: list[str]) -> list[str]:
        """For each word its lemma, the name of its paradigm and its root, parted by tabs."""
        return by_row_or_guess(words, self._index, self._listed_row, self._guessed_rows)

    def _listed_lemma(self, row: int) -> str:
        return self._grammar.lemmas[self._grammar.lexeme[row]]

    def _guessed_lemmas(self, words: list[str]) -> list[str]:
        return [fields[0] for fields in self.guesser.guess_all(words)]

    def _listed_row(self, row: int) -> str:
        grammar, root = self._grammar, self._roots.of_words[row]
        n = grammar.lexeme[row]
        return f"{grammar.lemmas[n]}\t{self._names[grammar.paradigm[n]]}\t{root}"

    def _guessed_rows(self, words: list[str]) -> list[str]:
        forms = list(map(Guess._make, self.guesser.guess_all(words)))
        return [
            f"{form.lemma}\t{self._names[form.paradigm]}\t{steps[0].base}"
            for form, steps in zip(forms, self._base_steps(forms), strict=True)
        ]

    def _base_steps(self, forms: list[Guess]) -> list[Steps]:
        """How each one's base is made from its root."""
        new = list(dict.fromkeys(form.base for form in forms if form.lexeme < 0))
        morphs = self._roots.recut_guessed(self._contents.guesser.cut(new)) if new else {}
        guessed = dict(zip(morphs, self._roots.of_bases(list(morphs.values())), strict=True))
        return [
            guessed[form.base] if form.lexeme < 0 else self._roots.of_lexeme(form.lexeme) for form in forms
        ]

    def explain(self, word: str) -> Inflected:
        """All that the levels above the signatures say of a word."""
        form, roots, grammar = self.form(word), self._roots, self._grammar
        if (row := self._index.get(word)) is None:
            steps = inflected(self._base_steps([form])[0], form.base, form.shape, grammar.inflector.processes)
        else:
            steps = roots.of_word(row)
        edit = () if form.shape.edit == UNEDITED else (grammar.inflector.processes[form.shape.edit],)
        processes = dict.fromkeys(process.name for process in (*used_in(steps, roots.recorded), *edit))
        return Inflected(
            form.lemma,
            self._names[form.paradigm],
            form.base,
            form.shape.prefix,
            form.shape.suffix,
            tuple(processes),
            steps[0].base,
            written(steps, roots.recorded),
            *self._rival(word, form),
        )

    def _rival(self, word: str, form: Guess) -> tuple[str | None, float]:
        """The lemma of the best other lexeme, which may be the word alone, and the bits by which it lost."""
        row = self._index.get(word)
        if row is None:
            found = self.guesser.known(word)
            others = [(guess.lemma, bits - found[0][0]) for bits, guess in found if guess.lemma != form.lemma]
        else:
            others = (
                [(word, float(self._grammar.margins[row]))] if word not in (form.lemma, form.base) else []
            )
            others += self._rivals.get(row, [])
        return min(others, key=lambda other: other[1], default=(None, 0.0))

    @cached_property
    def _rivals(self) -> dict[int, list[tuple[str, float]]]:
        return {row: [(self._grammar.lemmas[n], float(bits))] for row, n, bits in self._grammar.rivals}

    def lexemes(self) -> tuple[Lexeme, ...]:
        """All of them, the most frequent first."""
        return tuple(map(Lexeme, *lexeme_columns(self._contents)))


def lexeme_columns(contents: Contents) -> tuple[Iterable[Any], ...]:
    """Each field of `Lexeme`, for all lexemes."""
    grammar, lexicon = contents.levels()[0], contents.lexicon
    lexeme, rows = np.array(grammar.lexeme), np.array(lexicon.by_frequency)
    grouped = rows[ordering(lexeme[rows])].tolist()
    words, counts = (tuple(map(column.__getitem__, grouped)) for column in (lexicon.words, lexicon.counts))
    ends = np.cumsum(np.bincount(lexeme, minlength=len(grammar.lemmas))).tolist()
    groups = list(map(slice, [0, *ends], ends))
    return (
        grammar.lemmas,
        map(_paradigm_names(contents).__getitem__, grammar.paradigm),
        map(sum, map(counts.__getitem__, groups)),
        map(words.__getitem__, groups),
        grammar.bases,
        np.bincount(lexeme, np.array(grammar.margins), len(groups)).tolist(),
    )


def _paradigm_names(contents: Contents) -> list[str]:
    return [*(paradigm.name for paradigm in contents.paradigms), ""]  # NO_PARADIGM is the last


def lemma_lines(batches: Iterable[list[str]], rules: TextRules, lemmatizer: Lemmatizer) -> Iterator[str]:
    """A row for each line, which holds one word as it stands. An empty line gives an empty row."""
    for lines in batches:
        words = list(dict.fromkeys(filter(None, lines)))
        rows = [
            f"{w}\t{row}\n" for w, row in zip(words, lemmatizer.rows(rules.normalize_all(words)), strict=True)
        ]
        yield "".join(for_each_line(lines, words, rows, "\t\t\t\n"))
