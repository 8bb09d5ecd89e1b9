"""Seeded invented languages, each with one kind of process or with none, and every word's true root."""

import random

from linguistica_py import learn
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.words.word_counts import WordCounts

CONSONANTS, VOWELS = "bdghklmnprst", "aiueo"
NASALS = {"t": "n", "p": "m", "k": "ng"}


def _syllables(rng):
    pairs = [rng.choice(CONSONANTS) + rng.choice(VOWELS) for _ in range(rng.choice([2, 2, 3]))]
    return "".join(pairs) + rng.choice(CONSONANTS)


def _consonants(rng):
    return "".join(rng.sample(CONSONANTS + "fqwz", 3))


def _affixed(root):
    return [root, root + "an", root + "ko", "ma" + root, "ma" + root + "ko"]


def _infixed(root):
    return [root[0] + "um" + root[1:], root[0] + "um" + root[1:] + "an"]


def _nasal(root):
    return [prefix + NASALS.get(root[0], root[0]) + root[1:] for prefix in ("me", "pe")]


def _umlauted(root):
    return [root[:-2] + root[-2].replace("a", "ä") + root[-1] + suffix for suffix in ("er", "ern")]


def _patterned(root):
    patterns = ("{}a{}a{}", "{}u{}i{}", "{}{}u{}", "{}i{}aa{}", "{}aa{}i{}")
    return [pattern.format(*root) + suffix for pattern in patterns for suffix in ("", "at")]


def _patterned_between_affixes(root):
    patterns = ("{}a{}a{}a", "{}u{}i{}a", "ma{}{}u{}", "ya{}{}u{}u", "{}a{}i{}", "{}i{}a{}")
    return [pattern.format(*root) for pattern in patterns]


# For each language: how a root is drawn, and its words.
LANGUAGES = {
    "plain": (_syllables, lambda r: [*_affixed(r), "po" + r, "pro" + r, "pre" + r, r + "kon", r + "koan"]),
    "infix": (_syllables, lambda r: [*_affixed(r), *_infixed(r)]),
    "late infix": (_syllables, lambda r: [*_affixed(r), r[:-1] + "li" + r[-1]]),
    "copy": (_syllables, lambda r: [*_affixed(r), r[:2] + r, "ma" + r[:2] + r]),
    "final copy": (_syllables, lambda r: [*_affixed(r), r + r[-3:]]),
    "infix and copy": (_syllables, lambda r: [*_affixed(r), *_infixed(r), r[:2] + r, *_infixed(r[:2] + r)]),
    "whole copy": (_syllables, lambda r: [*_affixed(r), f"{r}-{r}", f"{r}-{r}ko"]),
    "joined copy": (_syllables, lambda r: [*_affixed(r), r + r]),
    "nasal": (_syllables, lambda r: [*_affixed(r), *_nasal(r)]),
    "umlaut": (_syllables, lambda r: [*_affixed(r), *_umlauted(r)]),
    "ablaut": (_syllables, lambda r: [*_affixed(r), r[:-2] + r[-2].replace("i", "o") + r[-1]]),
    "pair": (_syllables, lambda r: [*_affixed(r), "ke" + r + "is"]),
    "pattern": (_consonants, _patterned),
    "pattern and affixes": (_consonants, _patterned_between_affixes),
}


def invent(name, seed=0, size=300):
    """Each word with its count, and with its root. Three in ten of the possible words are missing."""
    rng = random.Random(seed)
    draw, forms = LANGUAGES[name]
    counts, roots = {}, {}
    for rank in range(size):
        root = draw(rng)
        for word in forms(root):
            if rng.random() < (0.9 if word == root else 0.7):
                counts[word] = 1 + int(rng.random() * (4 if word == root else 1) * 2000 / (rank + 5))
                roots[word] = root
    return counts, roots


def analyzed(counts, **options):
    """A list with the analyses that the learner gives it."""
    model = learn(counts, jobs=1, **options)
    words = WordCounts(counts)
    rows = [model.analyze(word) for word in words]
    columns = ([getattr(row, name) for row in rows] for name in ("prefix", "stem", "suffix", "morphs"))
    return words, Lexicon(words.words, tuple(words.counts.tolist()), *map(tuple, columns))


def cut_as(analyses):
    """A list and its lexicon, from (prefix, stem, suffix) for each word."""
    rows = sorted(analyses, key="".join)
    words = WordCounts({"".join(row): 1 for row in rows})
    morphs = tuple(tuple(filter(None, row)) for row in rows)
    return words, Lexicon(words.words, (1,) * len(rows), *zip(*rows, strict=True), morphs)
