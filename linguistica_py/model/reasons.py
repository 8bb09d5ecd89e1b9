"""Reading a word's positions and rivals out of a model."""

import math
from collections import Counter
from functools import cached_property
from itertools import accumulate, combinations

import numpy as np

from linguistica_py.grammar.notation import root_span
from linguistica_py.grammar.records import cut_offsets
from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import DECIDERS, DecidedBy, Position, Rival
from linguistica_py.model.lexemes.guessing import Cut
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
        later: tuple[tuple[DecidedBy, Cut], ...] = (
            ("process", self._contents.cut_by_analogy),
            ("lexeme", self._contents.cut),
        )
        for decider, cutter in later:
            cuts = set(cut_offsets(cutter([word])[0].split(" ")))
            for offset, position in found.items():
                if position.cut != (cut := offset in cuts):
                    found[offset] = Position(offset, cut, JUST_ABOVE_HALF if cut else 0.5, decider, {})
        return tuple(found.values())

    def _learned_positions(self, row: int, offsets: list[int]) -> tuple[Position, ...]:
        trace, analysis = self._contents.trace, self._lexicon.analysis(row)
        columns = trace.scores
        cuts = set(accumulate(map(len, analysis.morphs[:-1])))
        found = []
        for offset in sorted({*offsets, *cuts}):
            at = self._first_character[row] + offset
            scores = {name: column[at] / LEVELS for name, column in columns.items()}
            cut, confidence, decided_by = (
                offset in cuts,
                scores["shared"],
                DECIDERS[self._contents.deciders[at]],
            )
            if analysis.word in trace.annotated or decided_by == "hyphen":
                confidence = float(cut)
            elif cut:
                confidence = max(confidence, JUST_ABOVE_HALF)
            else:
                confidence = min(confidence, 0.5)
            found.append(Position(offset, cut, confidence, decided_by, scores))
        return tuple(found)

    def rivals(self, word: str) -> tuple[Rival, ...]:
        """The word's analyses, the chosen one first."""
        row = self._lexicon.index.get(word)
        if row is None:
            return self._guessed_rivals(word)
        rivals, starts = self._rivals
        return tuple(
            Rival(word[:begin], word[begin:end], word[end:], probability, bits)
            for _, begin, end, probability, bits in rivals[starts[row] : starts[row + 1]].tolist()
        )

    def _guessed_rivals(self, word: str) -> tuple[Rival, ...]:
        """Known affixes around any stem, each as likely as its share of the words. A new stem is spelled."""
        prefixes, stems, suffixes = self._uses
        costs, edges = {}, [0, *cut_offsets(self._contents.cut([word])[0].split(" ")), len(word)]
        base, root = (0, len(word)), (len(word), 0)
        if not self._contents.legacy:  # the stem lies inside the base, and around the root
            [form], root = (
                self._contents.analyser.forms([word]),
                root_span(self._contents.analyser.steps(word)),
            )
            base = len("".join(form.shape.prefix)), len(word) - len("".join(form.shape.suffix))
        for begin, end in combinations(edges, 2):
            prefix, stem, suffix = parts = word[:begin], word[begin:end], word[end:]
            known = (not prefix or prefix in prefixes) and (not suffix or suffix in suffixes)
            if (known and base[0] <= begin <= root[0] and root[1] <= end <= base[1]) or (begin, end) == base:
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
