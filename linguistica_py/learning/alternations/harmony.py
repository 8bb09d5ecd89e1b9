"""Neutral vowels: those that vowel harmony looks through, as it does the `i` of Finnish *kodi-ssa*."""

import numpy as np

from linguistica_py.grammar.bits import pooled_bits
from linguistica_py.grammar.contexts import Contexts, Uses
from linguistica_py.support.arrays import numbered_texts

_MOST_USES = 5_000
_LEAST_GAIN, _LEAST_BITS = 0.02, 16  # a smaller share of the bits, or fewer, come by chance


def neutral_vowels(uses: Uses, contexts: Contexts) -> str:
    """Those beyond which the next vowel tells better between affixes that differ in vowels alone."""
    vowels = contexts.vowels
    without_vowels = dict.fromkeys(map(ord, vowels), " ")
    skeleton = numbered_texts([spelling.translate(without_vowels) for spelling in uses.spellings])[0]
    # A short morph shares its consonants with others by chance.
    telling = np.array([len(spelling) > 2 for spelling in uses.spellings], np.bool_)
    some = uses.of(np.flatnonzero((np.bincount(skeleton)[skeleton] > 1) & telling))
    some = some[:: len(some) // _MOST_USES + 1]
    outward = []
    for word, edge in zip(uses.word[some].tolist(), uses.edge[some].tolist(), strict=True):
        text = contexts.words[word]
        outward.append(
            "".join(filter(vowels.__contains__, text[:edge][::-1] if uses.side == "suffix" else text[edge:]))
        )
    beside, distinct = numbered_texts(outward)

    def bits(neutral: str) -> float:
        nearest = np.array([vowels.find(text.lstrip(neutral)[:1] or " ") + 1 for text in distinct], np.int64)
        return pooled_bits(skeleton[uses.morph[some]] * (len(vowels) + 1) + nearest[beside], uses.morph[some])

    found = ""
    while len(found) < len(vowels):
        best = min((found + vowel for vowel in vowels if vowel not in found), key=bits)
        if bits(best) >= (1 - _LEAST_GAIN) * bits(found) - _LEAST_BITS:
            break
        found = best
    return "".join(sorted(found))
