"""Learning the classes of letters that tell where something happens."""

from collections.abc import Sequence
from itertools import accumulate, compress
from math import log2
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import PLACES, Condition, Test
from linguistica_py.grammar.records import Side
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    code_points,
    combined,
    laid_out,
    number,
    witnesses,
)
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.vowels import vowels
from linguistica_py.words.word_counts import WordCounts

_PLACE_BITS = float(np.log2(len(PLACES)))


class _Cases(NamedTuple):
    """The distinct contexts, with how often each is seen, and how often something happens in it."""

    contexts: Longs  # (places, cases)
    counts: Floats  # (2, cases)
    seen: int  # in all
    happened: int


class Contexts:
    """The characters beside affixes, as numbers. Character 0 stands for none."""

    def __init__(self, words: WordCounts) -> None:
        self.characters = ["", *sorted(set("".join(words.alphabet)))]
        self._codes = code_points("".join(self.characters))
        units = [unit for unit, vowel in zip(words.alphabet, vowels(words), strict=True) if vowel]
        self.vowels = "".join(unit for unit in units if len(unit) == 1)
        self._is_vowel = self._mask(self.vowels)
        self._classes = np.stack([self._is_vowel, self._mask("".join(self.characters)) & ~self._is_vowel])
        self.letter_bits = float(np.log2(len(self.characters) + 1))

    def of(self, texts: Sequence[str], text: Longs, edge: Longs, side: Side) -> Ints:
        """Shape (uses, 4): what an affix sees at each place, if it meets `texts[text]` at `edge`.

        That is an offset from the text's beginning for a prefix, and from its end for a suffix.
        """
        codes, starts = laid_out(texts)
        joined = np.searchsorted(self._codes, np.arange(codes.max(initial=0) + 1), "right").astype(np.int32)[
            codes
        ]
        is_vowel, at = self._is_vowel[joined], starts[text + (side == "suffix")] + edge
        vowel_places = np.concatenate([[-1], np.flatnonzero(is_vowel), [len(joined)]])
        vowels_before = np.searchsorted(vowel_places, at) - 1
        if side == "suffix":
            places = [vowel_places[vowels_before], at - 1, at - 2, at - 3]
        else:
            places = [vowel_places[vowels_before + 1], at, at + 1, at + 2]
        begin, end = starts[text], starts[text + 1]
        return np.stack([joined.take(p, mode="clip") * ((begin <= p) & (p < end)) for p in places], axis=1)

    def meets(self, condition: Condition, contexts: Ints) -> Bools:
        """`records.holds`, for the rows that `of` gave."""
        found = np.ones(len(contexts), np.bool_)
        for place, letters in condition:
            found &= self._mask(letters)[contexts[:, place]]
        return found

    def bits(self, condition: Condition) -> float:
        """What it costs to write a condition down: each test's place and class, and a last mark."""
        return self.letter_bits + sum(_PLACE_BITS + self._class_bits(letters) for _, letters in condition)

    def fitting_bits(self, process: Process) -> float:
        """Of saying which bases a process fits: the letters that it removes, and each of its classes once."""
        classes = {"".join(part.letters) for part in process.base if isinstance(part, Stretch)} - {""}
        return self.letter_bits * len(process.removes) + sum(map(self._class_bits, sorted(classes)))

    def learn(self, contexts: Ints, happens: Bools) -> Condition:
        """The tests that tell best where something happens.

        The best is added while one pays. Each is then learned again beside the others, from the letters with
        which it happens more often than not.
        """
        kind = number(combined(number(combined(*contexts.T[:2])), *contexts.T[2:]))
        counts = np.array([np.bincount(kind), np.bincount(kind, happens)], np.float64)
        columns = np.ascontiguousarray(contexts.take(witnesses(kind), axis=0).T, np.int64)
        cases = _Cases(columns, counts, len(happens), int(np.count_nonzero(happens)))
        tests: dict[int, Bools] = {}
        shortest, rate = _choice_bits(cases.happened, cases.seen), cases.happened / max(cases.seen, 1)
        while len(tests) < len(PLACES):
            tried = [(*self._test(cases, tests, p, rate), p) for p in PLACES if p not in tests]
            bits, letters, place = min(tried, key=lambda test: test[0])
            if bits >= shortest:
                break
            shortest, tests[place] = bits, letters
        for place in list(tests):
            others = {other: letters for other, letters in tests.items() if other != place}
            if (letters := self._test(cases, others, place, 0.5)[1]).any():
                tests[place] = letters
        return tuple(Test(p, "".join(compress(self.characters, letters))) for p, letters in tests.items())

    def _test(self, cases: _Cases, others: dict[int, Bools], place: int, least: float) -> tuple[float, Bools]:
        """The best letters for one more test, of those with a rate above `least`, and the bits of it all."""
        counts = cases.counts
        for other, letters in others.items():
            counts = counts * letters.take(cases.contexts[other])
        seen, happened = (np.bincount(cases.contexts[place], n, len(self.characters)) for n in counts)
        happened[0] = 0
        order = np.flatnonzero(happened > least * seen)
        order = order[np.argsort((-happened / (seen + 1))[order], kind="stable")]
        # The likeliest letters, one more at a time; then the vowels and the consonants, named as one letter.
        ins, hits = (
            [*accumulate(n[order].tolist()), *self._classes.dot(n).tolist()] for n in (seen, happened)
        )
        shortest, best = np.inf, 0
        for n, (inside, hit) in enumerate(zip(ins, hits, strict=True) if len(order) else ()):
            outside, missed = cases.seen - inside, cases.happened - hit
            # What a condition leaves out is taken not to happen, so that must be true of most of it.
            if hit > least * inside and 2 * missed <= outside:
                bits = _choice_bits(hit, inside) + _choice_bits(missed, outside)
                bits += self.letter_bits * (2 + n * (n < len(order)))
                shortest, best = min((shortest, best), (bits, n))
        shortest += _PLACE_BITS * (len(others) + 1) + self.letter_bits * sum(
            self._named(x) + 1 for x in others.values()
        )
        if len(order) and best >= len(order):
            return shortest, self._classes[best - len(order)]
        return shortest, np.bincount(order[: best + 1], minlength=len(seen)) > 0

    def _class_bits(self, letters: str) -> float:
        return self.letter_bits * (self._named(self._mask(letters)) + 1)  # with an end mark

    def _mask(self, letters: str) -> Bools:
        return np.array([False, *(c in letters for c in self.characters[1:])])

    def _named(self, letters: Bools) -> int:
        return 1 if letters.tobytes() in map(bytes, self._classes) else int(np.count_nonzero(letters))


def _choice_bits(hits: float, total: float) -> float:
    """What it costs to say, of `total` cases, which are the hits."""
    misses = total - hits
    return hits * log2(total / hits) + misses * log2(total / misses) if hits and misses else 0.0
