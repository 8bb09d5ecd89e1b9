"""Seeded invented languages that inflect. Each gives its lexemes as {lemma: forms}."""

import random

from lists import forms

FRONT, BACK, VOICELESS = "ei", "au", "kpst"
VOICED = {"p": "b", "t": "d"}


def stems(size, seed=0, vowels=("aeiou",), finals="bdgklmnprst"):
    """Distinct stems of two syllables. Each takes its vowels from one of the sets."""
    rng, found = random.Random(seed), {}
    while len(found) < size:
        own = rng.choice(vowels)
        found["".join(map(rng.choice, ["bdgklmnprst", own, "bdgklmnprst", own, finals]))] = None
    return list(found)


def suffixing(size, suffixes=("", "ak", "im", "ost"), seed=0):
    return {stem: forms([stem], suffixes) for stem in stems(size, seed)}


def prefixing(size, seed=0):
    return {stem: forms([stem], [""], ["", "wa", "ni", "zu", "che"]) for stem in stems(size, seed)}


def two_classes(size, seed=0):
    """Nouns and verbs, which share no suffix."""
    suffixes = ("", "ak", "im", "ost"), ("", "ez", "uva", "yon")
    return {stem: forms([stem], suffixes[n % 2]) for n, stem in enumerate(stems(size, seed))}


def harmonic(size, seed=0):
    """Each suffix follows the stem in its vowel, and `d` is `t` after a voiceless consonant."""

    def declined(stem):
        a, d = "e" if stem[-2] in FRONT else "a", "t" if stem[-1] in VOICELESS else "d"
        return forms([stem], ["", f"l{a}r", f"{d}{a}", f"{d}{a}n", f"y{a}z"])

    return {stem: declined(stem) for stem in stems(size, seed, (FRONT, BACK))}


def voicing(size, seed=0):
    """A stem's last `p` or `t` is voiced before a vowel."""
    return {
        stem: [
            *forms([stem], ["", "lar", "dan"]),
            *forms([stem[:-1] + VOICED.get(stem[-1], stem[-1])], ["u", "im"]),
        ]
        for stem in stems(size, seed, finals="lmnprst")
    }


NUMBER, OWNER, CASE = (
    ("", "lar"),
    ("", "im", "un", "iz", "ok", "esh"),
    ("", "da", "tan", "ye", "nu", "che", "siv"),
)


def agglutinative(size, seed=0):
    return {stem: forms(forms(forms([stem], NUMBER), OWNER), CASE) for stem in stems(size, seed)}


def agglutinative_with_voicing(size, seed=0):
    """Chains of suffixes, before whose first vowel a stem's last `p` or `t` is voiced."""
    chains = forms(forms(NUMBER, OWNER), CASE)

    def joined(stem, chain):
        voiced = chain.startswith(tuple("aeiou"))
        return stem[:-1] + (VOICED.get(stem[-1], stem[-1]) if voiced else stem[-1]) + chain

    return {stem: [joined(stem, chain) for chain in chains] for stem in stems(size, seed, finals="lmnprst")}


def attested(lexemes, share=1.0, seed=0):
    """Counts for all the lemmas, and for a share of the other forms."""
    rng = random.Random(seed)
    return {
        word: 1 + int((4 if word == lemma else 1) * (1 + rng.random()) * 500 / (rank + 5))
        for rank, (lemma, words) in enumerate(lexemes.items())
        for word in words
        if word == lemma or rng.random() < share
    }
