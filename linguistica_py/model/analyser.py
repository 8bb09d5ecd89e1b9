"""The one analysis of any normalized word. A word of the corpus is looked up, and any other is guessed.

A new word is first given a lexeme, and is then cut as that lexeme's base and the word's affixes are.
"""

from collections.abc import Sequence
from functools import cached_property

from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.grammar.glossary import bare
from linguistica_py.grammar.glosser import Glosser, learned_entry, stems_in
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import UNEDITED, carried
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import morphemes
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Morphs, cut_at, cut_offsets
from linguistica_py.grammar.roots import Steps, inflected
from linguistica_py.model.lexemes.guessing import Cut, Guess, LexemeGuesser
from linguistica_py.model.looking_up import by_row_or_guess
from linguistica_py.model.roots import RootReader
from linguistica_py.words.rules import TextRules


class Analyser:
    """`by_analogy` cuts any words as the corpus's were cut, knowing nothing of their lexemes."""

    def __init__(
        self,
        lexicon: Lexicon,
        grammar: Grammar,
        paradigms: Sequence[Paradigm],
        roots: RootReader,
        rules: TextRules,
        by_analogy: Cut,
    ) -> None:
        self._lexicon, self._grammar, self._paradigms = lexicon, grammar, paradigms
        self._roots, self._rules, self._by_analogy = roots, rules, by_analogy

    @cached_property
    def guesser(self) -> LexemeGuesser:
        """For the words that the corpus lacks."""
        return LexemeGuesser(self._grammar, self._paradigms, self._rules, self._by_analogy)

    @cached_property
    def glosser(self) -> Glosser | None:
        """If the grammar has a glossary."""
        glossary = self._grammar.glossary
        return Glosser(glossary, stems_in(self._lexicon.words, glossary.glossed)) if glossary else None

    def forms(self, words: list[str]) -> list[Form]:
        """One for each word."""
        return list(map(self._glossed, self.learned(words)))

    def learned(self, words: list[str]) -> list[Form]:
        """The same without the glossary's morphemes and glosses."""
        return by_row_or_guess(words, self._lexicon.index, self._listed, self._new_forms)

    def lemmas(self, words: list[str]) -> list[str]:
        """Those of `forms`, which need no cuts."""
        lemmas, lexeme = self._grammar.lemmas, self._grammar.lexeme
        return by_row_or_guess(
            words,
            self._lexicon.index,
            lambda row: lemmas[lexeme[row]],
            lambda new: [guess[0] for guess in self.guesser.guess_all(new)],
        )

    def cut_new(self, words: list[str]) -> list[str]:
        """The morphs of `forms`, with spaces between them, for words that the corpus lacks."""
        return self._spaced(words, self.guesser.guess_all(words))[1]

    def listed(self, row: int) -> Form:
        """The form of a word of the corpus."""
        return self._glossed(self._listed(row))

    def _glossed(self, form: Form) -> Form:
        if not self.glosser:
            return form
        entry = self.glosser.entry(form.word, learned_entry(form))
        return form._replace(morphemes=tuple(map(bare, entry.morphemes)), glosses=entry.glosses)

    def _listed(self, row: int) -> Form:
        grammar, lexicon = self._grammar, self._lexicon
        n, shape = grammar.lexeme[row], grammar.shapes[grammar.shape[row]]
        guess = grammar.lemmas[n], grammar.bases[n], n, grammar.paradigm[n], shape
        morphs = grammar.base_morphs[n], lexicon.morphs[row]
        return self._form(guess, *morphs, self._roots.of_lexeme(n), self._roots.of_words[row])

    def steps(self, word: str) -> Steps:
        """How a word is made from its root."""
        if (row := self._lexicon.index.get(word)) is not None:
            return self._roots.of_word(row)
        [(_, base, *_, shape)], _, _, [steps] = self._guessed([word])
        return inflected(steps, base, shape, self._grammar.inflector.processes)

    def roots(self, words: list[str]) -> list[tuple[str, int, str]]:
        """The lemma, the paradigm and the root of each of `forms`."""
        grammar = self._grammar

        def listed(row: int) -> tuple[str, int, str]:
            n = grammar.lexeme[row]
            return grammar.lemmas[n], grammar.paradigm[n], self._roots.of_words[row]

        def guessed(new: list[str]) -> list[tuple[str, int, str]]:
            guesses, _, _, steps = self._guessed(new)
            return [(guess[0], guess[3], own[0].base) for guess, own in zip(guesses, steps, strict=True)]

        return by_row_or_guess(words, self._lexicon.index, listed, guessed)

    def _new_forms(self, words: list[str]) -> list[Form]:
        return [
            self._form(guess, base, tuple(spaced.split(" ")), steps, steps[0].base)
            for guess, base, spaced, steps in zip(*self._guessed(words), strict=True)
        ]

    def _form(self, guess: Guess, base_morphs: Morphs, morphs: Morphs, steps: Steps, root: str) -> Form:
        (lemma, base, lexeme, paradigm, shape), inflector = guess, self._grammar.inflector
        if shape.processes:
            steps = inflected(steps, base, shape._replace(prefix=(), suffix=()), inflector.processes)
            base_morphs = morphs[len(shape.prefix) : len(morphs) - len(shape.suffix)]
        underlying = morphemes(steps, base_morphs)
        if shape.prefix or shape.suffix:
            cell = inflector.cell(shape)
            underlying = cell.prefix + underlying + cell.suffix
        return Form("".join(morphs), morphs, underlying, lemma, base, root, lexeme, paradigm, shape)

    def _guessed(self, words: list[str]) -> tuple[list[Guess], list[Morphs], list[str], list[Steps]]:
        """For new words: their lexemes, their bases' morphs, their own cuts, and how their bases are made."""
        guesses = self.guesser.guess_all(words)
        cut_bases, spaced = self._spaced(words, guesses)
        bases, lexemes = [tuple(base.split(" ")) for base in cut_bases], [guess[2] for guess in guesses]
        new = iter(self._roots.of_bases([base for base, n in zip(bases, lexemes, strict=True) if n == NEW]))
        return guesses, bases, spaced, [next(new) if n == NEW else self._roots.of_lexeme(n) for n in lexemes]

    def _spaced(self, words: list[str], guesses: Sequence[Guess]) -> tuple[list[str], list[str]]:
        """The bases and the words, with their cuts. A new base is cut as its lemma is, so its forms agree."""
        grammar, bases, found = self._grammar, [], []
        asked = [guess[0] for guess in guesses if guess[2] == NEW]
        changed = [word for word, guess in zip(words, guesses, strict=True) if guess[4].processes]
        lemmas, changed_words = (iter(some and self._by_analogy(some)) for some in (asked, changed))
        for lemma, text, lexeme, _, shape in guesses:
            if lexeme != NEW:
                stem = base = " ".join(grammar.base_morphs[lexeme])
            else:
                stem = base = next(lemmas) if lemma == text else _as_in(text, next(lemmas))
            prefix, processes, suffix, edit, _ = shape
            if processes:
                stem = _inside(next(changed_words), len("".join(prefix)), len("".join(suffix)))
            elif edit != UNEDITED:
                stem = _edited(base, grammar.inflector.processes[edit].apply(text) or text)
            bases.append(base)
            found.append(" ".join((*prefix, stem, *suffix)) if prefix or suffix else stem)
        return bases, found


def _as_in(base: str, spaced: str) -> str:
    """A base with the cuts of a word that begins like it.

    >>> _as_in("refal", "re fal a r")
    're fal'
    """
    kept = []
    for morph in spaced.split(" "):
        if len(morph) >= len(base) or not base.startswith(morph):
            break
        kept.append(morph)
        base = base[len(morph) :]
    return " ".join([*kept, base])


def _edited(base: str, stem: str) -> str:
    return " ".join(cut_at(stem, carried(tuple(base.split(" ")), stem))) if " " in base else stem


def _inside(spaced: str, left: int, right: int) -> str:
    """What is left of a cut word without so many characters at each end."""
    word, cuts = spaced.replace(" ", ""), cut_offsets(spaced.split(" "))
    stop = len(word) - right
    return " ".join(cut_at(word[left:stop], [cut - left for cut in cuts if left < cut < stop]))
