"""The lexeme of a word that was not in the corpus: a known base with known affixes, or else by analogy."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, takewhile
from math import log2
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.forms import NEW
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Cell, Shape
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.model.lexemes.analogies import BARE, LEAST_WORDS, LONGEST_ENDING, analogies
from linguistica_py.model.lexemes.sieve import Endings, Sieve, characters
from linguistica_py.support.arrays import Bools
from linguistica_py.words.process import Part, Process, Stretch, end_change
from linguistica_py.words.rules import HYPHENS, TextRules
from linguistica_py.words.strings import Strings

_SHORTEST_BASE = 3  # characters; a shorter base must be in a paradigm
_IRREGULAR, _IN_PARADIGM = 6.0, 3.0  # bits against a spelling that the rules do not give, and for such a base
_MANY = 5_000  # words, whose endings are looked up sooner in arrays


class Guess(NamedTuple):
    """A word as a form of a lexeme."""

    lemma: str
    base: str
    lexeme: int
    paradigm: int
    shape: Shape


# The same fields. A plain tuple is made in a tenth of the time.
Fields = tuple[str, str, int, int, Shape]


class _Way(NamedTuple):
    """A shape, for a word that has lost its prefix and its ending."""

    shape: int
    restored: str | None  # the letters that make the rest a base; None if processes must be undone
    inner: bool = False  # whether it is an edit that only swaps some letters for others, anywhere
    undone: tuple[Process, ...] = ()  # those processes, outermost first
    shows: str = ""  # letters that the outermost leaves in the rest,
    ends: tuple[str, ...] = ("",)  # and how it may leave it ending


class _Model(NamedTuple):
    """How a new word is read, given its ending."""

    suffix: str
    shape: Shape
    paradigm: int
    undone: tuple[Process, ...]
    lemma_cell: Cell | None  # None if the lemma is the base as it stands


class LexemeGuesser:
    """Its tables are built when they are first needed."""

    def __init__(
        self, words: Sequence[str], grammar: Grammar, paradigms: Sequence[Paradigm], rules: TextRules
    ) -> None:
        self._words, self._grammar, self._paradigms = words, grammar, paradigms
        self._lexemes = dict(zip(grammar.bases[::-1], range(len(grammar.bases))[::-1], strict=True))
        # Where a stem is cut says nothing of its lexeme, so shapes that differ in that alone count as one.
        self._rules, self._shapes = rules, [shape._replace(recut=()) for shape in grammar.shapes]
        first = dict(zip(self._shapes[::-1], range(len(self._shapes))[::-1], strict=True))
        self._uses = Counter(map([first[shape] for shape in self._shapes].__getitem__, grammar.shape))
        # By ending and then by prefix. Every end of an ending is there, and every beginning of a prefix.
        self._ways: dict[str, dict[str, list[_Way]]] = {"": {"": [_Way(0, "")]}}
        self._prefixes: set[str] = set()
        self._swapped: dict[int, None] = {}  # the letters of inner edits, as a table that deletes them
        for number, shape in enumerate(self._shapes):
            plain = shape.edit == UNEDITED and not shape.processes
            if number and self._uses[number] >= (2 if plain else LEAST_WORDS):
                self._add(number, shape)

    def _add(self, number: int, shape: Shape) -> None:
        """A change of the base's last letters counts as part of the ending, which spares undoing it."""
        prefix, ending = "".join(shape.prefix), "".join(shape.suffix)
        restored, inner = None if shape.processes or shape.edit != UNEDITED else "", False
        if shape.edit != UNEDITED and not shape.processes:
            edit = self._grammar.inflector.processes[shape.edit]
            if edit == end_change(edit.removes, edit.adds):
                ending, restored = edit.adds + ending, edit.removes
            elif inner := _stretches(edit.base) == _stretches(edit.form):
                self._swapped |= dict.fromkeys(map(ord, edit.removes + edit.adds))
        undone = self._undone(shape)
        for start in range(len(ending)):
            self._ways.setdefault(ending[start:], {})
        self._prefixes.update(accumulate(prefix))
        ways = self._ways[ending].setdefault(prefix, [])
        ways.insert(len(ways) if inner else 0, _Way(number, restored, inner, undone, *_traces(undone)))

    @cached_property
    def _skeletons(self) -> set[str]:
        """What no inner edit changes of each base."""
        return {base.translate(self._swapped) for base in self._lexemes}

    def guess_all(self, words: Sequence[str]) -> list[Fields]:
        """Every word gets an answer, if only itself. No affix is parted from a hyphen, or inside a unit."""
        found = list(self._guesses(words))
        if tied := {c for c in set("".join(words)) if c in HYPHENS or self._rules.may_join(c)}:
            for n, word in enumerate(words):
                if not tied.isdisjoint(word) and not self._parts_cleanly(word, found[n][4]):
                    found[n] = self._by_analogy(word, None)
        return found

    def _parts_cleanly(self, word: str, shape: Shape) -> bool:
        left, right = len("".join(shape.prefix)), len(word) - len("".join(shape.suffix))
        edges = {left, right} - {0, len(word)}
        between_units = edges <= set(accumulate(map(len, self._rules.split(word))))
        return between_units and not any(word[n - 1] in HYPHENS or word[n] in HYPHENS for n in edges)

    def _guesses(self, words: Sequence[str]) -> Iterator[Fields]:
        if len(words) < _MANY:
            yield from (self._of_corpus(word) or self._by_analogy(word, self._model(word)) for word in words)
            return
        strings, (endings, models) = characters(words), self._all_models
        doubtful = self._doubtful(strings).tolist()
        for word, look, model in zip(
            words, doubtful, endings.longest(strings, spare=1).tolist(), strict=True
        ):
            yield (look and self._of_corpus(word)) or self._by_analogy(word, models[model])

    def _of_corpus(self, word: str) -> Guess | None:
        if found := self._forms(word):
            return self._ranked(word, found)[0][1]
        return self._chain and self._chained(word, self._chain)

    def _doubtful(self, words: Strings) -> Bools:
        """Holds for all words that `_of_corpus` has an answer for, and in a simple grammar for few others."""
        if self._chain or self._swapped:
            return np.ones(len(words), np.bool_)
        sieve, changed = self._sieves
        prefixed = np.array([letter in self._prefixes for letter in words.text.alphabet])[words.unit(0)]
        return np.asarray(prefixed | sieve.passes(words) | (changed.longest(words) >= 0))

    @cached_property
    def _sieves(self) -> tuple[Sieve, Endings]:
        """For the ways without a prefix: those that only replace an ending, and those that undo processes."""
        ways = [(ending, way) for ending, by_prefix in self._ways.items() for way in by_prefix.get("", ())]
        replacements = {(ending, way.restored) for ending, way in ways if way.restored is not None}
        changed = [end + ending for ending, way in ways if way.restored is None for end in way.ends]
        return Sieve(self._lexemes, replacements), Endings(changed)

    def known(self, word: str) -> list[tuple[float, Guess]]:
        """The word as a form of the corpus's lexemes, each with its bits, the cheapest first."""
        return self._ranked(word, self._forms(word))

    def _forms(self, word: str) -> list[tuple[int, int]]:
        """Each shape and lexeme that spell the word."""
        grammar, lexemes, by_ending, found = self._grammar, self._lexemes, self._ways, []
        prefixes = [""]
        if word[:1] in self._prefixes:
            prefixes += takewhile(self._prefixes.__contains__, accumulate(word))
        end = len(word)
        while end and (ways := by_ending.get(word[end:])) is not None:
            for prefix in prefixes if ways else ():
                if prefix not in ways or not (rest := word[len(prefix) : end]):
                    continue
                may_be_swapped = False
                for number, restored, inner, undone, shows, ends in ways[prefix]:
                    if restored is not None:
                        base = rest + restored
                    elif shows not in rest or not rest.endswith(ends):
                        continue
                    elif not inner or (
                        may_be_swapped := may_be_swapped or rest.translate(self._swapped) in self._skeletons
                    ):
                        base = _base(rest, undone)
                    else:
                        break  # inner edits come last
                    if base in lexemes and (
                        len(base) >= _SHORTEST_BASE or grammar.paradigm[lexemes[base]] != NO_PARADIGM
                    ):
                        found.append((number, lexemes[base]))
            end -= 1
        return found

    def _ranked(self, word: str, forms: list[tuple[int, int]]) -> list[tuple[float, Guess]]:
        found = [(number, self._guess(lexeme, self._shapes[number])) for number, lexeme in forms]
        if len(found) == 1:
            return [(0.0, found[0][1])]
        return sorted([(self._bits(word, number, guess), guess) for number, guess in found])

    def _undone(self, shape: Shape) -> tuple[Process, ...]:
        numbers = (*shape.processes[::-1], shape.edit)
        return tuple([self._grammar.inflector.processes[number] for number in numbers if number != UNEDITED])

    def _guess(self, lexeme: int, shape: Shape) -> Guess:
        grammar = self._grammar
        return Guess(grammar.lemmas[lexeme], grammar.bases[lexeme], lexeme, grammar.paradigm[lexeme], shape)

    def _bits(self, word: str, shape: int, guess: Guess) -> float:
        regular = self._grammar.inflector.word(guess.base, self._grammar.cells[shape]) == word
        rank = log2(guess.lexeme + 2) / 4  # lexemes are in order of frequency
        return (
            _IRREGULAR * (not regular)
            - _IN_PARADIGM * (guess.paradigm != NO_PARADIGM)
            - log2(self._uses[shape] + 1)
            + rank
        )

    @cached_property
    def _chain(self) -> re.Pattern[str] | None:
        """Any row of the morphs that fill suffix slots, if some paradigm has several."""
        names = {
            name
            for p in self._paradigms
            if len(p.suffix_slots) > 1
            for slot in p.suffix_slots
            for filler in slot
            for name in filler
        }
        morphemes = [m for m in self._grammar.inflector.morphemes if m.side == "suffix" and m.name in names]
        spellings = names | {allomorph.spelling for m in morphemes for allomorph in m.allomorphs}
        return (
            re.compile("|".join(map(re.escape, sorted(spellings, key=lambda s: (-len(s), s)))))
            if names
            else None
        )

    def _chained(self, word: str, chain: re.Pattern[str]) -> Guess | None:
        """The longest base in a paradigm, before a chain of suffixes that the corpus does not show."""
        lexemes = self._lexemes
        for end in range(len(word) - 1, _SHORTEST_BASE - 1, -1):
            lexeme = lexemes.get(word[:end])
            if lexeme is not None and self._grammar.paradigm[lexeme] != NO_PARADIGM:
                morphs = chain.findall(word, end)
                if sum(map(len, morphs)) == len(word) - end:
                    return self._guess(lexeme, Shape(suffix=tuple(morphs)))
        return None

    @cached_property
    def _models(self) -> dict[str, _Model | None]:
        """By ending. None says that such words are not inflected."""
        votes = analogies(self._words, self._grammar)
        models: dict[tuple[int, int], _Model | None] = {BARE: None}
        changes_bare = any("" in change.before for change in self._grammar.inflector.changes)
        for number, paradigm in set(votes.values()) - {BARE}:
            shape = self._shapes[number]._replace(prefix=(), processes=())
            cell = Cell(suffix=self._paradigms[paradigm].lemma_cell.suffix)
            models[number, paradigm] = _Model(
                "".join(shape.suffix),
                shape,
                paradigm,
                self._undone(shape),
                cell if cell.suffix or changes_bare else None,
            )
        return {ending: models[vote] for ending, vote in votes.items()}

    @cached_property
    def _all_models(self) -> tuple[Endings, list[_Model | None]]:
        """The last is for the words with none of the endings."""
        return Endings(list(self._models)), [*self._models.values(), None]

    def _model(self, word: str) -> _Model | None:
        models, ending = self._models, word[1:][-LONGEST_ENDING:]
        while ending and ending not in models:
            ending = ending[1:]
        return models.get(ending)

    def _by_analogy(self, word: str, model: _Model | None) -> Fields:
        """A new base, with the suffix and the paradigm of most words that end like this one."""
        if model:
            suffix, shape, paradigm, undone, cell = model
            base = _base(word.removesuffix(suffix), undone)
            if base in self._lexemes and len(base) >= _SHORTEST_BASE:
                return self._guess(self._lexemes[base], shape)
            if len(base) >= _SHORTEST_BASE:
                return (
                    (cell and self._grammar.inflector.word(base, cell)) or base,
                    base,
                    NEW,
                    paradigm,
                    shape,
                )
        return word, word, NEW, NO_PARADIGM, self._shapes[0]


def _base(stem: str, undone: Sequence[Process]) -> str:
    """Empty if the processes cannot have made the stem."""
    for process in undone:
        stem = stem and (process.undo(stem) or "")
    return stem


def _traces(undone: Sequence[Process]) -> tuple[str, tuple[str, ...]]:
    """Letters that all forms of the first process hold, and their possible endings: a quick test for `undo`.

    >>> from linguistica_py.words.process import end_doubling
    >>> _traces([end_doubling("pt")]), _traces([end_change("y", "i")])
    (('', ('pp', 'tt')), ('i', ('',)))
    """
    form = undone[0].form if undone else ("",)
    last, ends = form[-1], tuple[str, ...]()
    if isinstance(last, Stretch) and last.least == last.most == 1:
        ends = tuple(letter * (2 if form[-2:] == (last, last) else 1) for letter in last.letters)
    return next((part for part in form if isinstance(part, str)), ""), ends or ("",)


def _stretches(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if not isinstance(part, str)]
