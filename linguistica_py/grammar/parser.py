"""The likeliest ways to make a word of the glossary's morphemes, and of morphs that it lacks.

Each morpheme depends on the one before it, and is spelled as it was seen to be, or as like ones were.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from math import inf, log2
from operator import itemgetter
from typing import Generic, TypeVar

from linguistica_py.grammar.glossary import UNKNOWN, Entry, bare, side_of
from linguistica_py.grammar.lexemes import shared_ends
from linguistica_py.words.rules import MAX_UNITS

_BEAM = 8  # beginnings that are kept at each letter
_MARGIN = 10  # bits by which one may trail the best
_RARE = 0.01  # the chance below which a change of spelling is not tried on other morphemes

Sense = tuple[str, str]  # a morpheme with its marks, and its gloss
Part = tuple[str, str, str]  # those and its morph
_Spelling = tuple[float, Sense, Part]  # with the bits for being so spelled
_Step = tuple[int, float, list[_Spelling]]  # a morph's end, the bits for its cuts, and what it may be
_Key = TypeVar("_Key", bound=Hashable)
_EDGE: Sense = ("", "")
_NEW = {"prefix": ("?-", UNKNOWN), "stem": ("?", UNKNOWN), "suffix": ("-?", UNKNOWN)}


class _Followers(Generic[_Key]):
    """What follows each context, smoothed as Witten and Bell do."""

    def __init__(self, pairs: Iterable[tuple[Hashable, _Key]]) -> None:
        self.pairs = Counter(pairs)
        self.kinds = Counter(context for context, _ in self.pairs)
        self.totals = Counter(context for context, _ in self.pairs.elements())

    def chance(self, context: Hashable, event: _Key, otherwise: float) -> float:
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
        ranked = reversed(Counter(pairs).most_common())
        self.kind = {one: f"{self._sides[one]} {other[1]}" for (one, other), _ in ranked}
        self._of_kind = _Followers((self.kind[one], other) for one, other in dict.fromkeys(pairs))
        self._after = cache(self._bits_after)

        self._alone = cache(lambda sense: 1 - log2(self._share.chance(self._sides[sense], sense, 0)))
        self._spelling_bits, spellings = _spellings(parts), defaultdict[str, list[_Spelling]](list)
        for morpheme, gloss in dict.fromkeys(part[:2] for part in parts):
            for morph, bits in self._spelling_bits[morpheme].items():
                spellings[morph].append((bits, (morpheme, gloss), (morpheme, gloss, morph)))
        silent = spellings.pop("", [])  # which follow only what they were seen to
        self._silent = {
            one: [s for s in silent if (one, s[1]) in self._of_sense.pairs] for one in self._sides
        }
        self._known = {
            morph: (min(b + self._alone(s) for b, s, _ in own), {self._sides[s] for _, s, _ in own}, own)
            for morph, own in spellings.items()
        }
        self._longest = max(map(len, spellings), default=0)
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

    def bits(self, entry: Entry) -> float:
        """Of an entry whose morphemes are all the glossary's."""
        chain = [_EDGE, *zip(entry.morphemes, entry.glosses, strict=True), _EDGE]
        spelled = [self._spelling_bits[morpheme][morph] for morpheme, _, morph in zip(*entry, strict=True)]
        return sum(spelled) + sum(self._after(*pair) for pair in pairwise(chain))

    def parse(self, word: str, learned: Entry | None, trust: float) -> dict[Entry, float]:
        """Entries with their bits, best first. Each cut that differs from those `learned` adds `trust`."""
        if len(word) > MAX_UNITS:
            return {Entry((word,), (UNKNOWN,), (word,)): 0}
        after, steps = self._after, self._steps(word, learned, trust)
        reached: list[list[tuple[float, Sense, tuple[Part, ...]]]] = [[] for _ in steps]
        reached[0].append((0.0, _EDGE, ()))
        for ways, onward in zip(reached, steps, strict=True):
            ways.sort()
            ways[:] = [way for way in ways[:_BEAM] if way[0] < ways[0][0] + _MARGIN]
            ways += [
                (bits + after(last, sense) + more, sense, (*parts, part))
                for bits, last, parts in ways
                for more, sense, part in self._silent.get(last, ())
            ]
            for end, extra, spellings in onward:
                reached[end] += [
                    (bits + after(last, sense) + more + extra, sense, (*parts, part))
                    for more, sense, part in spellings
                    for bits, last, parts in ways
                ]
        found: dict[Entry, float] = {}
        whole = sorted([(bits + after(last, _EDGE), parts) for bits, last, parts in reached[-1]])
        for bits, parts in whole[:_BEAM]:
            if bits < whole[0][0] + _MARGIN:
                found.setdefault(Entry(*zip(*parts, strict=True)), bits)
        return found

    def _steps(self, word: str, learned: Entry | None, trust: float) -> list[list[_Step]]:
        """What may begin at each letter, less what no good way takes, whatever comes before each morph."""
        size, spans = len(word), sorted(self._spans(word, learned), key=itemgetter(0))
        if learned and trust:
            cuts = set(accumulate(map(len, learned.morphs)))
            passed = list(accumulate(place in cuts for place in range(size + 1)))
            extras = [
                trust * (passed[end - 1] - passed[start] + (end not in cuts)) for start, end, *_ in spans
            ]
        else:
            extras = [0.0] * len(spans)
        up_to, onward = [0.0] + [inf] * size, [inf] * size + [0.0]
        for (start, end, least, _), extra in zip(spans, extras, strict=True):
            up_to[end] = min(up_to[end], up_to[start] + least + extra)
        steps: list[list[_Step]] = [[] for _ in range(size + 1)]
        for (start, end, least, spellings), extra in zip(spans[::-1], extras[::-1], strict=True):
            onward[start] = min(onward[start], rest := least + extra + onward[end])
            if up_to[start] + rest < up_to[size] + _MARGIN:
                steps[start].append((end, extra, spellings))
        return steps

    def _spans(self, word: str, learned: Entry | None) -> Iterator[tuple[int, int, float, list[_Spelling]]]:
        """Morphs, each with its least bits alone. A new stem lies between known affixes, or learned cuts."""
        size, known = len(word), self._known
        own = list(pairwise(accumulate(map(len, learned.morphs), initial=0))) if learned else []
        found = [
            (start, end, known[word[start:end]])
            for start in range(size)
            for end in range(start + 1, min(start + self._longest, size) + 1)
            if word[start:end] in known
        ]
        starts, ends = {0, *(start for start, _ in own)}, {size, *(end for _, end in own)}
        for start, end, (least, sides, spellings) in found:
            yield start, end, least, spellings
            if start in starts and "prefix" in sides:
                starts.add(end)
        for start, end, (_, sides, _) in reversed(found):
            if end in ends and "suffix" in sides:
                ends.add(start)
        new = {(start, end): word[start:end] for start in starts for end in ends if start < end}
        new |= zip(own, learned.morphemes if learned else (), strict=True)
        letter, text = self._letter, f"  {word}"
        up_to = list(accumulate([letter(text[start : start + 3]) for start in range(size)], initial=0.0))
        for (start, end), morpheme in new.items():
            morph = word[start:end]
            if morph not in self._spelling_bits.get(morpheme, ()):
                bits = up_to[end] - up_to[min(start + 2, end)] + letter(f" {morph} "[-3:])
                bits += letter(f"  {morph[0]}") + (letter(f" {morph[:2]}") if morph[1:] else 0)
                sense = _NEW[side_of(morpheme)]
                yield start, end, bits + self._alone(sense), [(bits, sense, (morpheme, UNKNOWN, morph))]


@lru_cache(2**16)
def change(morpheme: str, morph: str) -> tuple[str, str]:
    """What spelling replaces, and with what. `^` and `$` are the morpheme's edges.

    >>> change("hope", "hop"), change("-s", "es"), change("sing", "sang")
    (('e$', '$'), ('^s$', '^es$'), ('i', 'a'))
    """
    old, new = f"^{bare(morpheme).lower()}$", f"^{morph}$"
    head, tail = shared_ends(old, new)
    if head + tail == len(old) and old != new:  # an insertion needs a letter to hold on to
        head, tail = (head - 1, tail) if head > 1 else (head, tail - 1)
    head, tail = head * (head > 1), tail * (tail > 1)
    return old[head : len(old) - tail], new[head : len(new) - tail]


def _spellings(parts: Sequence[Part]) -> dict[str, dict[str, float]]:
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
