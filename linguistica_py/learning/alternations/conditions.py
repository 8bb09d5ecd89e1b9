"""Learning the classes of letters that tell where something happens."""

from itertools import accumulate, compress
from math import log2
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import PLACES, Condition, Test
from linguistica_py.grammar.contexts import PLACE_BITS, Contexts
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    combined,
    number,
    witnesses,
)


class _Cases(NamedTuple):
    """The distinct contexts, with how often each is seen, and how often something happens in it."""

    contexts: Longs  # (places, cases)
    counts: Floats  # (2, cases)
    seen: int  # in all
    happened: int


def learn_condition(contexts: Contexts, seen: Ints, happens: Bools) -> Condition:
    """The tests that tell best where something happens.

    The best is added while one pays. Each is then learned again beside the others, from the letters with
    which it happens more often than not.
    """
    kind = number(combined(number(combined(*seen.T[:2])), *seen.T[2:]))
    counts = np.array([np.bincount(kind), np.bincount(kind, happens)], np.float64)
    columns = np.ascontiguousarray(seen.take(witnesses(kind), axis=0).T, np.int64)
    cases = _Cases(columns, counts, len(happens), int(np.count_nonzero(happens)))
    tests: dict[int, Bools] = {}
    shortest, rate = _choice_bits(cases.happened, cases.seen), cases.happened / max(cases.seen, 1)
    while len(tests) < len(PLACES):
        tried = [(*_test(contexts, cases, tests, p, rate), p) for p in PLACES if p not in tests]
        bits, letters, place = min(tried, key=lambda test: test[0])
        if bits >= shortest:
            break
        shortest, tests[place] = bits, letters
    for place in list(tests):
        others = {other: letters for other, letters in tests.items() if other != place}
        if (letters := _test(contexts, cases, others, place, 0.5)[1]).any():
            tests[place] = letters
    return tuple(Test(p, "".join(compress(contexts.characters, letters))) for p, letters in tests.items())


def _test(
    contexts: Contexts, cases: _Cases, others: dict[int, Bools], place: int, least: float
) -> tuple[float, Bools]:
    """The best letters for one more test, of those with a rate above `least`, and the bits of it all."""
    counts = cases.counts
    for other, letters in others.items():
        counts = counts * letters.take(cases.contexts[other])
    seen, happened = (np.bincount(cases.contexts[place], n, len(contexts.characters)) for n in counts)
    happened[0] = 0
    order = np.flatnonzero(happened > least * seen)
    order = order[np.argsort((-happened / (seen + 1))[order], kind="stable")]
    # The likeliest letters, one more at a time; then the vowels and the consonants, named as one letter.
    ins, hits = (
        [*accumulate(n[order].tolist()), *contexts.classes.dot(n).tolist()] for n in (seen, happened)
    )
    shortest, best = np.inf, 0
    for n, (inside, hit) in enumerate(zip(ins, hits, strict=True) if len(order) else ()):
        outside, missed = cases.seen - inside, cases.happened - hit
        # What a condition leaves out is taken not to happen, so that must be true of most of it.
        if hit > least * inside and 2 * missed <= outside:
            bits = _choice_bits(hit, inside) + _choice_bits(missed, outside)
            bits += contexts.letter_bits * (2 + n * (n < len(order)))
            shortest, best = min((shortest, best), (bits, n))
    shortest += PLACE_BITS * (len(others) + 1) + contexts.letter_bits * sum(
        contexts.named(x) + 1 for x in others.values()
    )
    if len(order) and best >= len(order):
        return shortest, contexts.classes[best - len(order)]
    return shortest, np.bincount(order[: best + 1], minlength=len(seen)) > 0


def _choice_bits(hits: float, total: float) -> float:
    """What it costs to say, of `total` cases, which are the hits."""
    misses = total - hits
    return hits * log2(total / hits) + misses * log2(total / misses) if hits and misses else 0.0
