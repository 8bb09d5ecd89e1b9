"""A word's entries, and the choice between them by its neighbours and the sentence's translation."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise, repeat
from math import log, sqrt
from typing import NamedTuple

from linguistica_py.grammar.annotations import Context
from linguistica_py.grammar.forms import Form
from linguistica_py.grammar.glossary import UNKNOWN, Entry, Glossary, Glossed, bare, side_of, with_marks
from linguistica_py.grammar.parser import Parser, change
from linguistica_py.words.alignment import unmarked

_SETTLED = 10  # tokens after which a word is given no entry that it has not had
_TRUST = 60  # bits for a cut that is not the learned one, divided by the root of the words glossed
# The weights before any sentence has taught otherwise.
PRIOR = {"bits": -0.5, "given": 4.0, "tokens": 1.0, "translated": 1.0}


class Candidate(NamedTuple):
    """An entry of a word."""

    entry: Entry
    traits: dict[str, float]  # which count in any sentence
    labels: frozenset[str]  # which count by the sentence's cues: the glosses that a rival lacks
    meanings: frozenset[str]  # its glosses as a translation might have them


class Glosser:
    """`stems` tells in how many words of the corpus some letters stand between known affixes."""

    def __init__(self, glossary: Glossary, stems: Mapping[str, int]) -> None:
        self._weights, self._fixed, self._stems = glossary.weights, set(glossary.fixed), stems
        self._given: dict[str, dict[Entry, int]] = defaultdict(dict)
        for word, entry, tokens in glossary.glossed:
            self._given[word][entry] = tokens
        listed = list(self._given.pop("", ()))
        self._parser = Parser([entry for entries in self._given.values() for entry in entries], listed)
        self._trust = _TRUST / sqrt(len(self._given) + 1)
        self.ranked = lru_cache(2**16)(self._ranked)

    def entry(self, word: str, learned: Entry) -> Entry:
        """Out of any sentence, a word has its commonest entry, or else its likeliest."""
        return (
            next(iter(self._given[word])) if word in self._given else self.ranked(word, learned)[0][1].entry
        )

    def entries(self, context: Context, learned: Sequence[Entry]) -> list[Entry]:
        """One for each of a sentence's normalized words."""
        ranked, chosen = list(map(self.ranked, context.words, learned)), []
        translated, weights = meanings(context.translation), self._weights
        worth = PRIOR["translated"] + weights.get("translated", {}).get("", 0)
        likeliest = [rivals[0][1].entry for rivals in ranked]
        for position, rivals in enumerate(ranked):
            around = [*cues(context, position, likeliest), *translated] if rivals[1:] else []
            labels = {label for _, one in rivals for label in one.labels if label in weights}
            pull = {label: sum(map(weights[label].get, around, repeat(0.0))) for label in labels}
            scores = [
                score
                + sum(map(pull.get, sorted(one.labels), repeat(0.0)))
                + worth * len(one.meanings & translated.keys())
                for score, one in rivals
            ]
            chosen.append(rivals[scores.index(max(scores))][1].entry)
        return chosen

    def _ranked(self, word: str, learned: Entry) -> list[tuple[float, Candidate]]:
        def score(one: Candidate) -> float:
            own = ((name, self._weights.get(name, {}).get("", 0)) for name in one.traits)
            return sum(one.traits[name] * (PRIOR.get(name, 0) + weight) for name, weight in own)

        scored = [(score(one), one._replace(traits={})) for one in self.candidates(word, learned)]
        return sorted(scored, key=lambda pair: -pair[0])

    def candidates(self, word: str, learned: Entry | None) -> list[Candidate]:
        """The entries that it was given, and unless those settle it, the best that can be made."""
        given = self._given.get(word, {})
        found = {entry: self._parser.bits(entry) for entry in given}
        if all(given.values()) and sum(given.values()) < _SETTLED:
            trust = 0 if given else 1000 if word in self._fixed else self._trust
            made = self._parser.parse(unmarked(word), learned, trust)
            had = {entry[:2] for entry in given}
            found |= {
                e: b for e, b in made.items() if not given or (e[:2] not in had and UNKNOWN not in e.glosses)
            }
        labels = [frozenset(_labels(entry)) for entry in found]
        shared, least = frozenset.intersection(*labels), min(found.values())
        return [
            Candidate(
                entry,
                self._traits(entry, bits - least, given.get(entry)) if len(found) > 1 else {},
                own - shared,
                frozenset(meanings(" ".join(g for g in entry.glosses if g != g.upper()))),
            )
            for (entry, bits), own in zip(found.items(), labels, strict=True)
        ]

    def _traits(self, entry: Entry, bits: float, tokens: int | None) -> dict[str, float]:
        traits = {"bits": bits, "morphemes": len(entry.morphemes)}
        if tokens is not None:
            traits |= {"given": 1, "tokens": log(tokens or 1)}
        kinds = [self._parser.kind.get(sense, UNKNOWN) for sense in zip(*entry[:2], strict=True)]
        traits |= {
            f"kind {kind} {gloss}": 1 for kind, gloss in zip(kinds, (*entry.glosses[1:], ""), strict=True)
        }
        traits |= {f"pair {one} {other}": 1 for one, other in pairwise(("", *entry.glosses, ""))}
        start, word = 0, f" {''.join(entry.morphs)} "
        for morpheme, gloss, morph in zip(*entry, strict=True):
            before, start = word[start], start + len(morph)
            if gloss == UNKNOWN:
                traits |= {"unknown": 1, f"unknown {min(len(morph), 9)}": 1, f"unknown $ {morph[-1:]}": 1}
                traits["stem"] = log(self._stems.get(morph, 1))
            else:
                traits[f"{morpheme} {morph} after {before}"] = 1
                traits[f"{change(morpheme, morph)} {morph[-1:]} before {word[start + 1]}"] = 1
        return traits


def learned_entry(form: Form) -> Entry:
    """What the text alone says of a word. The stem is its root, or else its base's longest morph."""
    underlying = form.morphemes if len(form.morphemes) == len(form.morphs) else form.morphs
    pairs = [
        (bare(m) or morph, unmarked(morph))
        for m, morph in zip(underlying, form.morphs, strict=True)
        if morph.strip("-=")
    ]
    morphemes, morphs = zip(*pairs or [(form.word, form.word)], strict=True)
    base = morphemes[len(form.shape.prefix) : len(morphemes) - len(form.shape.suffix)]
    stems = [form.root] if form.root in morphemes else base
    marked = with_marks(morphemes, "-" * len(morphs), ["stem" * (m in stems) for m in morphemes])
    return Entry(marked, (UNKNOWN,) * len(morphs), morphs)


def _labels(entry: Entry) -> list[str]:
    return [f"gloss {gloss}" for gloss in entry.glosses]


def meanings(text: str) -> dict[str, None]:
    """The beginnings of its words, so that *dogs* is near enough to *dog*."""
    return dict.fromkeys(word[:4] for word in re.findall(r"\w+", text.lower()))


def cues(context: Context, position: int, likeliest: Sequence[Entry]) -> list[str]:
    """The punctuation and the words around a word, and their likeliest glosses."""
    found = [
        f". {context.stops[position]}",
        f"end {min(len(likeliest) - position, 3)}",
        f"start {position == 0}",
    ]
    for step in (-2, -1, 1, 2):
        if 0 <= position + step < len(likeliest):
            glosses = likeliest[position + step].glosses
            found += [f"{step} first {glosses[0]}", f"{step} last {glosses[-1]}"]
            found += [f"{step} {context.words[position + step]}"] * (abs(step) == 1)
    return found


def stems_in(words: Sequence[str], glossed: Sequence[Glossed]) -> Counter[str]:
    """What is left of the corpus's words without the prefixes and the suffixes that some glossed word has."""
    beginnings, endings = {""}, {""}
    for _, (morphemes, _, morphs), _ in glossed:
        sides = list(map(side_of, morphemes))
        if "stem" in sides:
            beginnings.add("".join(morphs[: sides.index("stem")]))
            endings.add("".join(morphs[sides.index("stem") + 1 :]))
    found: Counter[str] = Counter()
    for word in map(unmarked, words):
        starts = [start for start in range(len(word)) if word[:start] in beginnings]
        ends = [end for end in range(1, len(word) + 1) if word[end:] in endings]
        found.update({word[start:end] for start in starts for end in ends if start < end})
    return found
