"""Reading a word's positions and rivals out of a model."""

import math
from collections import Counter
from functools import cached_property
from itertools import accumulate, chain, combinations

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import DECIDERS, Position, Rival
from linguistica_py.model.trace import JUST_ABOVE_HALF, LEVELS, RIVAL
from linguistica_py.words.rules import HYPHENS
from linguistica_py.words.word_counts import WordCounts


class Reasons:
    """Words are normalized. A word of the corpus is looked up, and any other is worked out."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._lexicon = contents.lexicon

    @cached_property
    def _first_character(self) -> list[int]:
        return list(accumulate(map(len, self._lexicon.words), initial=0))

    @cached_property
    def _deciders(self) -> bytes:
        return deciders(self._contents)

    @cached_property
    def _uses(self) -> list[Counter[str]]:
        return [
            Counter(parts) for parts in (self._lexicon.prefixes, self._lexicon.stems, self._lexicon.suffixes)
        ]

    @cached_property
    def _rivals(self) -> tuple[np.ndarray, np.ndarray]:
        rivals = np.frombuffer(self._contents.trace.rivals, RIVAL)
        return rivals, np.searchsorted(rivals["word"], np.arange(len(self._lexicon.words) + 1))

    def positions(self, word: str) -> tuple[Position, ...]:
        """Every gap between two of the word's units."""
        units = self._contents.text_rules.split(word)
        offsets = list(accumulate(map(len, units[:-1])))
        row = self._lexicon.index.get(word)
        if row is not None:
            return self._learned_positions(row, offsets)
        hyphens = {
            offsets[n + d] for n in range(1, len(units) - 1) if units[n] in tuple(HYPHENS) for d in (-1, 0)
        }
        guessed = self._contents.guesser.scores(WordCounts({word: 1}, self._contents.text_rules))[1:]
        found = {
            offset: Position(
                offset, score > 0.5, score, "hyphen" if offset in hyphens else "similar words", {}
            )
            for offset, score in zip(offsets, guessed.tolist(), strict=True)
        }
        if roots := self._contents.roots:
            morphs = roots.recut_guessed(self._contents.guesser.cut([word]))[word]
            cuts = set(accumulate(map(len, morphs)))
            for offset, position in found.items():
                if position.cut != (cut := offset in cuts):
                    found[offset] = Position(offset, cut, JUST_ABOVE_HALF if cut else 0.5, "process", {})
        return tuple(found.values())

    def _learned_positions(self, row: int, offsets: list[int]) -> tuple[Position, ...]:
        trace, analysis = self._contents.trace, self._lexicon.analysis(row)
        columns = trace.scores
        cuts = set(accumulate(map(len, analysis.morphs[:-1])))
        found = []
        for offset in sorted({*offsets, *cuts}):
            at = self._first_character[row] + offset
            scores = {name: column[at] / LEVELS for name, column in columns.items()}
            cut, confidence, decided_by = offset in cuts, scores["shared"], DECIDERS[self._deciders[at]]
            if analysis.word in trace.annotated or decided_by == "hyphen":
                confidence = float(cut)
            elif cut:
                confidence = max(confidence, JUST_ABOVE_HALF)
            elif decided_by in ("process", "lexeme"):
                confidence = min(confidence, 0.5)
            found.append(Position(offset, cut, confidence, decided_by, scores))
        return tuple(found)

    def rivals(self, word: str, morphs: Morphs) -> tuple[Rival, ...]:
        """The word's analyses, the chosen one first."""
        row = self._lexicon.index.get(word)
        if row is None:
            return self._guessed_rivals(word, morphs)
        rivals, starts = self._rivals
        return tuple(
            Rival(word[:begin], word[begin:end], word[end:], probability, bits)
            for _, begin, end, probability, bits in rivals[starts[row] : starts[row + 1]].tolist()
        )

    def _guessed_rivals(self, word: str, morphs: Morphs) -> tuple[Rival, ...]:
        """Known affixes around any stem, each as likely as its share of the words. A new stem is spelled."""
        prefixes, stems, suffixes = self._uses
        costs = {}
        for begin, end in combinations(accumulate(map(len, morphs), initial=0), 2):
            prefix, stem, suffix = parts = word[:begin], word[begin:end], word[end:]
            if (not prefix or prefix in prefixes) and (not suffix or suffix in suffixes):
                uses = max(prefixes[prefix], 1) * max(stems[stem], 1) * max(suffixes[suffix], 1)
                costs[parts] = (stem not in stems) * self._bits_a_letter * (len(stem) + 1) - math.log2(uses)
        least = min(costs.values())
        total = sum(2 ** (least - bits) for bits in costs.values())
        ranked = sorted(costs, key=costs.__getitem__)
        return tuple(
            Rival(*parts, 2 ** (least - costs[parts]) / total, costs[parts] - least) for parts in ranked
        )

    @cached_property
    def _bits_a_letter(self) -> float:
        return self._contents.steps[0].unanalyzed_stems / (
            self._first_character[-1] + len(self._lexicon.words)
        )


def deciders(contents: Contents) -> bytes:
    """For each character of the words, end to end, a place in `DECIDERS`.

    A model of format 1 does not hold them, but they follow from its cuts and scores.
    """
    lexicon, trace = contents.lexicon, contents.trace
    if trace.deciders is not None:
        return trace.deciders
    words = WordCounts(dict.fromkeys(lexicon.words, 1), contents.text_rules)
    lengths, begin, stem = (
        np.array(list(map(len, texts))) for texts in (lexicon.words, lexicon.prefixes, lexicon.stems)
    )
    owner = np.repeat(np.arange(len(lengths)), lengths)
    offset = (
        np.arange(len(owner)) - (np.cumsum(lengths) - lengths + begin)[owner]
    )  # from the stem's beginning
    cut, hyphen = np.zeros((2, len(owner) + 1), np.bool_)
    cut[np.cumsum(list(map(len, chain.from_iterable(lexicon.morphs))))] = True
    hyphen[words.characters[:-1]] = words.hyphen_cuts()
    weak = np.frombuffer(trace.shared, np.uint8) < LEVELS / 2
    chosen = cut[:-1] & (weak | (offset == 0) | (offset == stem[owner]))
    annotated = np.array([word in trace.annotated for word in lexicon.words])[owner]
    found = np.select(
        [annotated, hyphen[:-1], chosen & (offset >= 0) & (offset <= stem[owner]), chosen],
        [DECIDERS.index(name) for name in ("annotation", "hyphen", "description length", "slots")],
        DECIDERS.index("pooled evidence"),
    )
    return found.astype(np.uint8).tobytes()
