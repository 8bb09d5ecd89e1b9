"""The lexeme of a word that was not in the corpus: a known base with known affixes, or else by analogy."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, takewhile
from math import log2
from typing import NamedTuple

from linguistica_py.grammar.forms import NEW
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Cell, Shape
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.model.lexemes.analogies import BARE, LEAST_WORDS, analogies
from linguistica_py.words.process import Process, end_change
from linguistica_py.words.rules import HYPHENS, TextRules

Cut = Callable[[list[str]], list[str]]  # gives each word with a space at each cut
# A lemma, a base, a lexeme, a paradigm and a shape. A plain tuple is made in a tenth of a named one's time.
Guess = tuple[str, str, int, int, Shape]

_SHORTEST_BASE = 3  # characters; a shorter base must be in a paradigm
_PRODUCTIVE = 0.001  # the share of the words that must show an edit inside the base, which is slow to undo
_UNINFLECTED = Shape()


class _Way(NamedTuple):
    """How a word with some ending may be made from a base."""

    shape: Shape
    end: int | None  # the index at which the ending begins
    restored: str  # the letters that a change of the base's end took off
    undone: tuple[Process, ...]  # any other processes, outermost first


_Model = tuple[_Way, int, Cell | None]  # of a new base: its way, its paradigm, and its lemma's cell


class _Ending(dict[str, "_Ending"]):
    """A node of the trie of endings, with all that holds for the words that end so. Ways are by prefix."""

    __slots__ = ("model", "ways")

    def __init__(self, ways: dict[str, list[_Way]], model: _Model | None) -> None:
        self.ways, self.model = ways, model


class LexemeGuesser:
    """`by_analogy` cuts words without knowing their lexemes."""

    def __init__(
        self, grammar: Grammar, paradigms: Sequence[Paradigm], rules: TextRules, by_analogy: Cut
    ) -> None:
        self._grammar, self._paradigms, self._rules, self._by_analogy = grammar, paradigms, rules, by_analogy
        bases = zip(grammar.bases[::-1], range(len(grammar.bases))[::-1], strict=True)
        self._lexemes = {
            base: n for base, n in bases if len(base) >= _SHORTEST_BASE or grammar.paradigm[n] != NO_PARADIGM
        }
        # Where a stem is cut says nothing of its lexeme, so shapes that differ in that alone count as one.
        self._shapes, self._uses = [shape._replace(recut=()) for shape in grammar.shapes], Counter[Shape]()
        for number, words in Counter(grammar.shape).items():
            self._uses[self._shapes[number]] += words
        self._prefixes = {start for shape in self._uses for start in accumulate("".join(shape.prefix))}
        self._endings = self._trie()

    def guess_all(self, words: list[str]) -> list[Guess]:
        """Every word gets an answer, if only itself. No affix is parted from a hyphen, or inside a unit."""
        found = list(map(self._guess, words))
        if self._links and (new := [n for n, guess in enumerate(found) if guess[2] == NEW]):
            for n, spaced in zip(new, self._by_analogy([words[n] for n in new]), strict=True):
                found[n] = self._chained(spaced) or found[n]
        if tied := {c for c in set("".join(words)) if c in HYPHENS or self._rules.may_join(c)}:
            for n, word in enumerate(words):
                if not tied.isdisjoint(word) and not self._parts_cleanly(word, found[n][4]):
                    found[n] = word, word, NEW, NO_PARADIGM, _UNINFLECTED
        return found

    def known(self, word: str) -> list[tuple[float, Guess]]:
        """The word as a form of the corpus's lexemes, each with its bits, the cheapest first."""
        return sorted([(self._bits(guess), guess) for guess in self._read(word)[0]])

    def _guess(self, word: str) -> Guess:
        found, ending = self._read(word)
        if found:
            return found[0] if len(found) == 1 else min(found, key=self._bits)
        if ending.model:
            (shape, end, restored, undone), paradigm, cell = ending.model
            base = _undo(word[:end], undone) if undone else word[:end] + restored
            if len(base) >= _SHORTEST_BASE:
                if base in self._lexemes:
                    return self._form(self._lexemes[base], shape)
                return (cell and self._grammar.inflector.word(base, cell)) or base, base, NEW, paradigm, shape
        return word, word, NEW, NO_PARADIGM, _UNINFLECTED

    def _read(self, word: str) -> tuple[list[Guess], _Ending]:
        """Each lexeme and shape that spell the word, and its longest known ending."""
        ending, lexemes, found = self._endings, self._lexemes, []
        for letter in word[:0:-1]:
            if letter not in ending:
                break
            ending = ending[letter]
        rests: Iterable[tuple[str, str]] = (("", word),)
        if word[0] in self._prefixes:
            prefixes = "", *takewhile(self._prefixes.__contains__, accumulate(word))
            rests = [(prefix, word[len(prefix) :]) for prefix in prefixes if prefix in ending.ways]
        for prefix, rest in rests:
            for shape, end, restored, undone in ending.ways[prefix]:
                base = _undo(rest[:end], undone) if undone else rest[:end] + restored
                if base in lexemes and rest[:end]:
                    found.append(self._form(lexemes[base], shape))
        return found, ending

    def _form(self, lexeme: int, shape: Shape) -> Guess:
        grammar = self._grammar
        return grammar.lemmas[lexeme], grammar.bases[lexeme], lexeme, grammar.paradigm[lexeme], shape

    def _bits(self, guess: Guess) -> float:
        """Of a pointer to the lexeme and one to its shape, among those of its paradigm's words."""
        (_, _, lexeme, paradigm, shape), (of_lexeme, of_paradigm, in_paradigm) = guess, self._counts
        words = len(self._grammar.lexeme)
        chance = (in_paradigm[paradigm, shape] + (self._uses[shape] + 1) / words) / (
            of_paradigm[paradigm] + 1
        )
        return -log2(of_lexeme[lexeme] / words * chance)

    @cached_property
    def _counts(self) -> tuple[Counter[int], Counter[int], Counter[tuple[int, Shape]]]:
        grammar, in_paradigm = self._grammar, Counter[tuple[int, Shape]]()
        paradigms = list(map(grammar.paradigm.__getitem__, grammar.lexeme))
        for (paradigm, number), words in Counter(zip(paradigms, grammar.shape, strict=True)).items():
            in_paradigm[paradigm, self._shapes[number]] += words
        return Counter(grammar.lexeme), Counter(paradigms), in_paradigm

    def _chained(self, spaced: str) -> Guess | None:
        """The longest base in a paradigm, before a chain of suffixes that the corpus does not show."""
        rest, suffix = spaced, tuple[str, ...]()
        while " " in rest:
            rest, _, morph = rest.rpartition(" ")
            if morph not in self._links:
                break
            lexeme, suffix = self._lexemes.get(rest.replace(" ", "")), (morph, *suffix)
            if lexeme is not None and self._grammar.paradigm[lexeme] != NO_PARADIGM:
                return self._form(lexeme, Shape((), (), suffix))
        return None

    @cached_property
    def _links(self) -> set[str]:
        """The morphs of suffixes that have several."""
        chains = [s.suffix for s, words in self._uses.items() if len(s.suffix) > 1 and words >= LEAST_WORDS]
        return {morph for suffix in chains for morph in suffix}

    def _parts_cleanly(self, word: str, shape: Shape) -> bool:
        edges = {*accumulate(map(len, shape.prefix))}
        edges |= {len(word) - size for size in accumulate(map(len, shape.suffix[::-1]))}
        between_units = not edges or edges <= set(accumulate(map(len, self._rules.split(word))))
        return between_units and not any(word[n - 1] in HYPHENS or word[n] in HYPHENS for n in edges)

    def _trie(self) -> _Ending:
        """A node takes over the ways of the shorter endings, and the model of the longest that has one."""
        ways: dict[str, list[_Way]] = {"": [_Way(_UNINFLECTED, None, "", ())]}
        for shape, words in self._uses.items():
            if shape != _UNINFLECTED and words >= LEAST_WORDS - (shape.edit == UNEDITED):
                for text, way in self._ways(shape):
                    if shape.processes or not way.undone or words >= _PRODUCTIVE * len(self._grammar.shape):
                        ways.setdefault(text, []).append(way)
        votes = analogies(self._grammar.words, self._grammar)
        models = {vote: self._model(*vote) for vote in set(votes.values())}
        nodes = {"": _Ending({}, None)}
        for text in sorted({own[n:] for own in (*ways, *votes) for n in range(len(own) + 1)}, key=len):
            shorter = nodes[text[1:]]
            node = nodes[text] = _Ending(
                shorter.ways, models[votes[text]] if text in votes else shorter.model
            )
            shorter[text[:1]] = node
            if text in ways:
                node.ways = {prefix: list(own) for prefix, own in node.ways.items()}
                for way in ways[text]:
                    node.ways.setdefault("".join(way.shape.prefix), []).append(way)
        return nodes[""]

    def _ways(self, shape: Shape) -> Iterator[tuple[str, _Way]]:
        """Each with its ending. A change of the base's end is part of that, which spares undoing it."""
        suffix, processes = "".join(shape.suffix), self._grammar.inflector.processes
        undone = tuple([processes[n] for n in (*shape.processes[::-1], shape.edit) if n != UNEDITED])
        if len(undone) == 1 and undone[0] == end_change(old := undone[0].removes, new := undone[0].adds):
            yield new + suffix, _Way(shape, -len(new + suffix) or None, old, ())
        elif len(undone) == 1 and undone[0].doubled:
            yield from (
                (2 * one + suffix, _Way(shape, -len(one + suffix), "", ())) for one in undone[0].doubled
            )
        else:
            yield suffix, _Way(shape, -len(suffix) or None, "", undone)

    def _model(self, shape: int, paradigm: int) -> _Model | None:
        if (shape, paradigm) == BARE:
            return None
        own, inflector = self._shapes[shape]._replace(prefix=(), processes=()), self._grammar.inflector
        undone = () if own.edit == UNEDITED else (inflector.processes[own.edit],)
        cell = Cell(suffix=self._paradigms[paradigm].lemma_cell.suffix)
        is_base = not cell.suffix and not any("" in change.before for change in inflector.changes)
        return _Way(own, -len("".join(own.suffix)), "", undone), paradigm, None if is_base else cell


def _undo(stem: str, processes: Sequence[Process]) -> str:
    """Empty if they cannot have made the stem."""
    for process in processes:
        stem = stem and (process.undo(stem) or "")
    return stem
