"""The one analysis of any normalized word. A word of the corpus is looked up, and any other is guessed.

A new word is first given a lexeme, and is then cut as that lexeme's base and the word's affixes are.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.grammar.glossary import bare
from linguistica_py.grammar.glosser import Glosser, learned_entry, stems_in
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import Shape, shared_ends
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import morphemes
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Morphs, cut_at, cut_offsets
from linguistica_py.grammar.reshaping import with_morphs
from linguistica_py.grammar.roots import Steps, inflected
from linguistica_py.model.lexemes.guessing import Fields, LexemeGuesser
from linguistica_py.model.looking_up import by_row_or_guess
from linguistica_py.model.roots import RootReader
from linguistica_py.words.rules import TextRules

Cut = Callable[[list[str]], list[str]]  # gives each word with a space at each cut


class _Spelled(NamedTuple):
    """How a new word is spelled from its base."""

    base: Morphs
    shape: Shape
    morphs: Morphs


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
        return LexemeGuesser(self._lexicon.words, self._grammar, self._paradigms, self._rules)

    @cached_property
    def glosser(self) -> Glosser | None:
        """If the grammar has a glossary."""
        glossary = self._grammar.glossary
        return glossary and Glosser(glossary, stems_in(self._lexicon.words, glossary.glossed))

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
        return [" ".join(own.morphs) for own in self._spelled(words, self.guesser.guess_all(words))]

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
        spelled = _Spelled(grammar.base_morphs[n], shape, lexicon.morphs[row])
        return self._form(guess, spelled, self._roots.of_lexeme(n), self._roots.of_words[row])

    def steps(self, word: str) -> Steps:
        """How a word is made from its root."""
        if (row := self._lexicon.index.get(word)) is not None:
            return self._roots.of_word(row)
        guesses = self.guesser.guess_all([word])
        [spelled] = self._spelled([word], guesses)
        [steps] = self._base_steps(guesses, [spelled])
        return inflected(steps, guesses[0][1], spelled.shape, self._grammar.inflector.processes)

    def _new_forms(self, words: list[str]) -> list[Form]:
        guesses = self.guesser.guess_all(words)
        spelled = self._spelled(words, guesses)
        steps = self._base_steps(guesses, spelled)
        return list(map(self._form, guesses, spelled, steps, [own[0].base for own in steps]))

    def _form(self, guess: Fields, spelled: _Spelled, steps: Steps, root: str) -> Form:
        (lemma, base, lexeme, paradigm, _), (base_morphs, shape, morphs) = guess, spelled
        inflector = self._grammar.inflector
        if shape.processes:
            inner = shape._replace(prefix=(), suffix=())
            steps = inflected(steps, base, inner, inflector.processes)
            base_morphs = inner.morphs(base_morphs, inflector.processes)
        underlying = morphemes(steps, base_morphs)
        if shape.prefix or shape.suffix:
            cell = inflector.cell(shape)
            underlying = cell.prefix + underlying + cell.suffix
        return Form("".join(morphs), morphs, underlying, lemma, base, root, lexeme, paradigm, shape)

    def _base_steps(self, guesses: Sequence[Fields], spelled: Sequence[_Spelled]) -> list[Steps]:
        new = [own.base for guess, own in zip(guesses, spelled, strict=True) if guess[2] == NEW]
        guessed = iter(self._roots.of_bases(new))
        return [next(guessed) if guess[2] == NEW else self._roots.of_lexeme(guess[2]) for guess in guesses]

    def _spelled(self, words: list[str], guesses: Sequence[Fields]) -> list[_Spelled]:
        """A new base is cut as its lemma is, so that its forms agree, and a new shape as its word is."""
        grammar, usual = self._grammar, self._usual_shapes
        asked = [lemma for lemma, _, lexeme, _, _ in guesses if lexeme == NEW]
        asked += [word for word, guess in zip(words, guesses, strict=True) if guess[4] not in usual]
        asked = list(dict.fromkeys(asked))
        spaced, found = dict(zip(asked, self._by_analogy(asked) if asked else (), strict=True)), []
        for word, (lemma, text, lexeme, _, shape) in zip(words, guesses, strict=True):
            base = grammar.base_morphs[lexeme] if lexeme != NEW else _as_in(text, spaced[lemma])
            if shape not in usual:
                shape = _cut_like(shape, base, spaced[word])
            found.append(_Spelled(base, shape, shape.morphs(base, grammar.inflector.processes)))
        return found

    @cached_property
    def _usual_shapes(self) -> set[Shape]:
        return {shape._replace(recut=()) for shape in self._grammar.shapes if not shape.processes}


def _as_in(base: str, spaced: str) -> Morphs:
    """A base with the cuts that a word which begins like it has."""
    morphs = tuple(spaced.split(" "))
    if base == (word := "".join(morphs)):
        return morphs
    head, _ = shared_ends(base, word)
    return cut_at(base, [cut for cut in cut_offsets(morphs) if cut < head])


def _cut_like(shape: Shape, base: Morphs, spaced: str) -> Shape:
    """The shape with the cuts that the word has in its affixes, and in a stem that processes have changed."""
    word = spaced.replace(" ", "")
    left, right = len("".join(shape.prefix)), len(word) - len("".join(shape.suffix))
    cuts = cut_offsets(spaced.split(" "))
    prefix = cut_at(word[:left], [cut for cut in cuts if cut < left])
    suffix = cut_at(word[right:], [cut - right for cut in cuts if cut > right])
    if not shape.processes:
        return shape._replace(prefix=prefix, suffix=suffix)
    stem = cut_at(word[left:right], [cut - left for cut in cuts if left < cut < right])
    return with_morphs(shape, base, prefix + stem + suffix, len(prefix), len(prefix + stem))
