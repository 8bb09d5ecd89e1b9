"""The likeliest ways to make a word of the glossary's morphemes, and of morphs that it lacks.

Each morpheme depends on the one before it, and is spelled as it was seen to be, or as like ones were.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from itertools import accumulate, pairwise
from math import log2
from typing import NamedTuple

from linguistica_py.grammar.glossary import UNKNOWN, Entry, bare, side_of
from linguistica_py.grammar.lexemes import shared_ends

_BEAM = 8  # beginnings that are kept at each letter
_MARGIN = 12  # bits by which one may trail the best
_RARE = 0.01  # the chance below which a change of spelling is not tried on other morphemes

Sense = tuple[str, str]  # a morpheme with its marks, and its gloss
_EDGE: Sense = ("", "")
_NEW = {"prefix": ("?-", UNKNOWN), "stem": ("?", UNKNOWN), "suffix": ("-?", UNKNOWN)}


class _Step(NamedTuple):
    end: int
    bits: float  # of its spelling
    sense: Sense
    part: tuple[str, str, str]  # its morpheme, gloss and morph


class _Followers:
    """What follows each context, smoothed as Witten and Bell do."""

    def __init__(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> None:
        self.pairs = Counter(pairs)
        self.kinds = Counter(context for context, _ in self.pairs)
        self.totals = Counter(context for context, _ in self.pairs.elements())

    def chance(self, context: Hashable, event: Hashable, otherwise: float) -> float:
        kinds = self.kinds.get(context, 1)
        return (self.pairs.get((context, event), 0) + kinds * otherwise) / (self.totals[context] + kinds)


class Parser:
    """`words` are entries of distinct words, and `listed` those of a lexicon's morphemes."""

    def __init__(self, words: Sequence[Entry], listed: Sequence[Entry]) -> None:
        parts = [part for entry in (*words, *listed) for part in zip(*entry, strict=True)]
        counts = Counter(part[:2] for part in parts)
        self._sides = {_EDGE: ""} | {sense: side_of(sense[0]) for sense in (*counts, *_NEW.values())}
        # What was seen once tells how new morphemes behave.
        rare = {sense: _NEW[self._sides[sense]] for sense, count in counts.items() if count == 1}
        counts.update([*rare.values(), *_NEW.values(), _EDGE])
        self._share = _Followers((self._sides[sense], sense) for sense in counts.elements())
        chains = ([_EDGE, *zip(entry.morphemes, entry.glosses, strict=True), _EDGE] for entry in words)
        pairs = [pair for chain in chains for pair in pairwise(chain)]
        self._of_side = _Followers((self._sides[one], self._sides[other]) for one, other in pairs)
        pairs += [(rare[one], other) for one, other in pairs if one in rare]
        pairs += [(one, rare[other]) for one, other in pairs if other in rare]
        self._of_sense = _Followers(pairs)
        # Morphemes that the same one follows most often are of a kind, as nouns or verbs are.
        ranked = reversed(self._of_sense.pairs.most_common())
        self.kind = {one: f"{self._sides[one]} {other[1]}" for (one, other), _ in ranked}  # type: ignore[index]
        self._of_kind = _Followers((self.kind[one], other) for one, other in self._of_sense.pairs)  # type: ignore[misc]
        self._after = cache(self._bits_after)

        self._spellings: dict[str, list[tuple[float, Sense, tuple[str, str, str]]]] = defaultdict(list)
        self._spelling_bits = _spellings(parts)
        for morpheme, gloss in dict.fromkeys(part[:2] for part in parts):
            for morph, bits in self._spelling_bits[morpheme].items():
                self._spellings[morph].append((bits, (morpheme, gloss), (morpheme, gloss, morph)))
        self._longest = max(map(len, self._spellings), default=0)
        self._silent: dict[Sense, list[tuple[float, Sense, tuple[str, str, str]]]] = defaultdict(list)
        for silent in self._spellings.pop("", ()):
            for before in self._sides:
                if (before, silent[1]) in self._of_sense.pairs:
                    self._silent[before].append(silent)
        texts = [f"  {morph} " for morph in dict.fromkeys(part[2] for part in parts)]
        self._letters = [
            _Followers((text[end - size : end], text[end]) for text in texts for end in range(2, len(text)))
            for size in range(3)
        ]
        self._letter = cache(self._letter_bits)

    def _bits_after(self, before: Sense, sense: Sense) -> float:
        side, last = self._sides[sense], self._sides[before]
        lacks_stem = side in ("suffix", "") and last in ("prefix", "")
        chance = self._of_side.chance(last, side, _RARE if lacks_stem else 1 / 4) * self._share.chance(
            side, sense, 0
        )
        chance = self._of_kind.chance(self.kind.get(before), sense, chance)
        return -log2(self._of_sense.chance(before, sense, chance))

    def _letter_bits(self, three: str) -> float:
        chance = 1 / 32
        for size, followers in enumerate(self._letters):
            chance = followers.chance(three[2 - size : 2], three[2], chance)
        return -log2(chance)

    def _new_bits(self, morph: str) -> float:
        text = f"  {morph} "
        return sum([self._letter(text[start : start + 3]) for start in range(len(text) - 2)])

    def bits(self, entry: Entry) -> float:
        """Of an entry whose morphemes are all the glossary's."""
        chain = [_EDGE, *zip(entry.morphemes, entry.glosses, strict=True), _EDGE]
        spelled = [self._spelling_bits[morpheme][morph] for morpheme, _, morph in zip(*entry, strict=True)]
        return sum(spelled) + sum(self._after(*pair) for pair in pairwise(chain))

    def parse(self, word: str, learned: Entry | None, trust: float) -> dict[Entry, float]:
        """Entries with their bits, best first. Each cut that differs from those `learned` adds `trust`."""
        after, steps = self._after, self._steps(word, learned, trust)
        reached: list[list[tuple[float, Sense, tuple[tuple[str, str, str], ...]]]] = [[] for _ in steps]
        reached[0].append((0.0, _EDGE, ()))
        for ways, onward in zip(reached, steps, strict=True):
            ways.sort()
            ways[:] = [way for way in ways[:_BEAM] if way[0] < ways[0][0] + _MARGIN]
            ways += [
                (bits + after(last, sense) + more, sense, (*parts, part))
                for bits, last, parts in ways
                for more, sense, part in self._silent.get(last, ())
            ]
            for end, more, sense, part in onward:
                reached[end] += [(b + after(last, sense) + more, sense, (*p, part)) for b, last, p in ways]
        found: dict[Entry, float] = {}
        whole = sorted((bits + after(last, _EDGE), parts) for bits, last, parts in reached[-1])
        for bits, parts in whole[:_BEAM]:
            if bits < whole[0][0] + _MARGIN:
                found.setdefault(Entry(*zip(*parts, strict=True)), bits)
        return found

    def _steps(self, word: str, learned: Entry | None, trust: float) -> list[list[_Step]]:
        """What may begin at each letter. A new stem lies between known affixes, or the learned cuts."""
        size = len(word)
        own = list(pairwise(accumulate(map(len, learned.morphs), initial=0))) if learned else []
        cuts = {end for _, end in own}
        found = [
            (start, end, *spelling)
            for start in range(size)
            for end in range(start + 1, min(start + self._longest, size) + 1)
            for spelling in self._spellings.get(word[start:end], ())
        ]
        starts, ends = {0} | cuts - {size}, {size} | cuts
        for start, end, _, sense, _ in found:
            if start in starts and self._sides[sense] == "prefix":
                starts.add(end)
        for start, end, _, sense, _ in reversed(found):
            if end in ends and self._sides[sense] == "suffix":
                ends.add(start)
        new = {(start, end): word[start:end] for start in starts for end in ends if start < end}
        new |= zip(own, learned.morphemes if learned else (), strict=True)
        for (start, end), morpheme in new.items():
            if morpheme not in self._spelling_bits and bare(morpheme):
                morph = word[start:end]
                sense = _NEW[side_of(morpheme)]
                found.append((start, end, self._new_bits(morph), sense, (morpheme, UNKNOWN, morph)))
            elif word[start:end] not in self._spelling_bits.get(morpheme, ()):
                morph = word[start:end]
                found.append((start, end, self._new_bits(morph), _NEW["stem"], (morph, UNKNOWN, morph)))
        passed = list(accumulate(place in cuts for place in range(size + 1)))
        steps: list[list[_Step]] = [[] for _ in range(size + 1)]
        for start, end, bits, sense, part in found:
            differing = passed[end - 1] - passed[start] + (end not in cuts) if learned else 0
            steps[start].append(_Step(end, bits + trust * differing, sense, part))
        return steps


def change(morpheme: str, morph: str) -> tuple[str, str]:
    """What spelling replaces, and with what. `^` and `$` are the morpheme's edges.

    >>> change("hope", "hop"), change("-s", "es"), change("sing", "sang")
    (('e$', '$'), ('^s', '^es'), ('i', 'a'))
    """
    old, new = f"^{bare(morpheme).lower()}$", f"^{morph}$"
    head, tail = shared_ends(old, new)
    if head + tail == len(old) and old != new:  # an insertion needs a letter to hold on to
        head, tail = (head - 1, tail) if head > 1 else (head, tail - 1)
    head, tail = head * (head > 1), tail * (tail > 1)
    return old[head : len(old) - tail], new[head : len(new) - tail]


def _spellings(parts: Sequence[tuple[str, str, str]]) -> dict[str, dict[str, float]]:
    """The bits of each spelling of each morpheme. A change that two morphemes show may happen to others."""
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for morpheme, _, morph in parts:
        seen[morpheme][morph] += 1
    plain = {morpheme: f"^{bare(morpheme).lower()}$" for morpheme in seen}
    changes = Counter((side_of(m), *change(m, morph)) for m, morphs in seen.items() for morph in morphs)
    chances: dict[str, dict[str, float]] = {morpheme: {plain[morpheme][1:-1]: 1} for morpheme in seen}
    for (side, old, new), count in changes.items():
        alike = [m for m in seen if old in plain[m] and side_of(m) == side] if old and count > 1 else []
        for morpheme in alike if count > _RARE * len(alike) else ():
            if morph := plain[morpheme].replace(old, new, 1)[1:-1]:
                chances[morpheme].setdefault(morph, count / (len(alike) + 1))
    return {
        morpheme: {
            morph: log2((morphs.total() + 1) / (morphs[morph] + chances[morpheme].get(morph, 0)))
            for morph in (*morphs, *chances[morpheme])
        }
        for morpheme, morphs in seen.items()
    }
