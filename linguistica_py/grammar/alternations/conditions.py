"""Learning the classes of letters that tell where something happens."""

from collections.abc import Sequence

import numpy as np

from linguistica_py.grammar.alternations.records import PLACES, Condition, Test
from linguistica_py.grammar.records import Side
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, n_log_n
from linguistica_py.words.vowels import vowels
from linguistica_py.words.word_counts import WordCounts


class Contexts:
    """The characters beside affixes, as numbers. Character 0 stands for none."""

    def __init__(self, words: WordCounts) -> None:
        self.characters = ["", *sorted(set("".join(words.alphabet)))]
        self._codes = _code_points("".join(self.characters))
        units = [unit for unit, vowel in zip(words.alphabet, vowels(words), strict=True) if vowel]
        self.vowels = "".join(unit for unit in units if len(unit) == 1)
        self._is_vowel = np.array([False, *(c in self.vowels for c in self.characters[1:])])
        self.letter_bits = float(np.log2(len(self.characters) + 1))

    def of(self, texts: Sequence[str], text: Longs, edge: Longs, side: Side) -> Ints:
        """Shape (uses, 4): what an affix sees at each place, if it meets `texts[text]` at `edge`.

        That is an offset from the text's beginning for a prefix, and from its end for a suffix.
        """
        joined = np.searchsorted(self._codes, _code_points("".join(texts)), "right").astype(np.int32)
        starts = np.append(0, np.cumsum(np.fromiter(map(len, texts), np.int64, len(texts))))
        is_vowel, at = self._is_vowel[joined], starts[text + (side == "suffix")] + edge
        vowel_places = np.concatenate([[-1], np.flatnonzero(is_vowel), [len(joined)]])
        vowels_before = np.append(0, np.cumsum(is_vowel))[at]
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
            found &= np.array([False, *(c in letters for c in self.characters[1:])])[contexts[:, place]]
        return found

    def bits(self, condition: Condition) -> float:
        """What it costs to write a condition down: each test's letters and an end mark, and a last mark."""
        return self.letter_bits * (1 + sum(len(letters) + 1 for _, letters in condition))

    def learn(self, contexts: Ints, happens: Bools) -> Condition:
        """The tests that tell best where something happens, added one at a time while they pay."""
        condition: Condition = ()
        inside, total, hits = np.arange(len(happens)), len(happens), int(happens.sum())
        shortest = float(_choice_bits(np.array(hits), np.array(total)))
        while len(inside):
            best = None
            for place in (place for place in PLACES if place not in dict(condition)):
                seen = np.bincount(contexts[inside, place])
                happened = np.bincount(contexts[inside, place], happens[inside])
                happened[0] = 0
                letters = np.argsort(-happened / (seen + 1), kind="stable")[: np.count_nonzero(happened)]
                ins, in_hits = np.cumsum(seen[letters]), np.cumsum(happened[letters])
                bits = _choice_bits(in_hits, ins) + _choice_bits(hits - in_hits, total - ins)
                bits += self.bits(condition) + self.letter_bits * np.arange(1, len(letters) + 1)
                if len(letters) and bits.min() < shortest:
                    shortest, best = bits.min(), (place, letters[: bits.argmin() + 1])
            if best is None:
                break
            place, letters = best
            condition += (Test(place, "".join(self.characters[c] for c in sorted(letters.tolist()))),)
            inside = inside[np.isin(contexts[inside, place], letters)]
        return condition


def _code_points(text: str) -> Ints:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<i4")


def _choice_bits(hits: Floats | Longs, total: Longs) -> Floats:
    """What it costs to say, of `total` cases, which are the hits."""
    return np.asarray(n_log_n(total) - n_log_n(hits) - n_log_n(total - hits))
