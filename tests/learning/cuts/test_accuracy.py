"""A floor for the cuts' F1 in invented languages of four kinds, and what annotations add to it."""

import random
from functools import cache
from itertools import accumulate

import pytest

from linguistica_py import evaluate, learn

CONSONANTS, VOWELS = "ptkbdgmnslrhwj", "aeiou"
SIGNS, KANA = [chr(0x4E00 + n) for n in range(1500)], [chr(0x3042 + n) for n in range(40)]


def syllables(rng, count):
    return "".join(rng.choice(CONSONANTS) + rng.choice(VOWELS) for _ in range(count))


def root(rng):
    return syllables(rng, rng.choice([1, 2, 2, 3])) + rng.choice(["", *CONSONANTS])


def affix(rng):
    return rng.choice(
        [syllables(rng, 1)[:1], syllables(rng, 1)[1:], syllables(rng, 1), syllables(rng, 2)[1:]]
    )


def zipf(rng, items):
    """What draws one of the items, the first most often."""
    weights = list(accumulate(1 / (rank + 3) for rank in range(len(items))))
    return lambda: rng.choices(items, cum_weights=weights)[0]


def slot(rng, size, filled):
    draw = zipf(rng, [affix(rng) for _ in range(size)])
    return lambda: draw() if rng.random() < filled else ""


def template(kind, rng, size):
    """What draws each morph of a word, in order."""
    if kind == "one sign a morph":
        sign = zipf(rng, SIGNS[: 200 + size // 8])
        ending = zipf(rng, ["".join(rng.sample(KANA, rng.choice([1, 2]))) for _ in range(12)])
        return [sign, lambda: sign() * (rng.random() < 0.6), lambda: ending() * (rng.random() < 0.5)]
    stem = zipf(rng, [root(rng) for _ in range(size // 3)])
    if kind == "suffixing":
        return [stem, slot(rng, 6, 0.25), slot(rng, 8, 0.7)]
    if kind == "prefixing":
        return [slot(rng, 8, 0.8), slot(rng, 5, 0.4), stem]
    return [slot(rng, 4, 0.3), stem, *(slot(rng, 5, filled) for filled in (0.3, 0.5, 0.6, 0.4))]


@cache
def language(kind, size):
    """A text's counts, up to its `size`th distinct word, and each word's morphs."""
    rng = random.Random(f"{kind} {size}")
    draws, counts, gold = template(kind, rng, size), {}, {}
    while len(counts) < size:
        morphs = tuple(morph for draw in draws if (morph := draw()))
        if rng.random() < 0.05:  # a name or a loan, which may look as if it had affixes
            morphs = ("".join(rng.sample(KANA, 4)) if kind == "one sign a morph" else root(rng) + affix(rng),)
        word = "".join(morphs)
        counts[word] = counts.get(word, 0) + 1
        gold.setdefault(word, morphs)
    return counts, gold


def f1(model, gold):
    return evaluate({w: model.segment(w) for w in gold}, {w: [gold[w]] for w in gold}).all_cuts.f1


# Each is two to three points below the lowest of the learner's seeds 0, 1 and 2.
FLOORS = {
    ("suffixing", 1_000): 94,
    ("suffixing", 10_000): 94,
    ("prefixing", 1_000): 95,
    ("prefixing", 10_000): 93,
    ("agglutinative", 1_000): 95,
    ("agglutinative", 10_000): 93,
    ("one sign a morph", 1_000): 93,
    ("one sign a morph", 10_000): 91,
}


@pytest.mark.parametrize(("kind", "size"), FLOORS)
def test_cuts_reach_their_floor(kind, size):
    counts, gold = language(kind, size)
    assert f1(learn(counts), gold) >= FLOORS[kind, size]


def test_thirty_suggested_words_teach_a_convention():
    """This linguist writes a compound of signs as one morph."""
    counts, morphs = language("one sign a morph", 1_000)
    gold = {word: (m[0] + m[1], *m[2:]) if word[1:2] in SIGNS else m for word, m in morphs.items()}
    plain = learn(counts)
    answers = {word: gold[word] for word, _ in plain.suggest()}
    others = {word: gold[word] for word in gold if word not in answers}
    assert f1(learn(counts, annotations=answers), others) > f1(plain, others) + 3
