"""What the lexemes' bases cost: each is a root of the search's, with the affixes that do not inflect."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.levels.bits import class_bits, equal_sets
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.pricing import Code, price
from linguistica_py.support.arrays import Bools, Floats, numbered_texts
from linguistica_py.words.process import Process

_ROUNDS = 3


class BaseBits(NamedTuple):
    """The terms of the signature grammar, over bases in place of words."""

    unanalyzed_stems: float
    analyzed_stems: float
    signatures: float
    affixes: frozenset[str]  # that must be spelled


def base_bits(
    bases: Sequence[str],
    rows: Sequence[int],
    lexicon: Lexicon,
    processes: Sequence[Process],
    code: Code,
    inflects: Bools,
) -> BaseBits:
    """`rows` has one of each base's words, whose analysis the base takes as far as it reaches."""
    stems, around = [], [("", "")]
    for base, row in zip(bases, rows, strict=True):
        at, begin = lexicon.words[row].find(base), len(lexicon.prefixes[row])
        begin, end = max(begin - at, 0), begin + len(lexicon.stems[row]) - at
        if at < 0 or begin >= min(end, len(base)):
            begin, end = 0, len(base)
        stems.append(base[begin:end])
        around.append((base[:begin], base[end:]))
    (stem, distinct), (affixes, pairs) = numbered_texts(stems), numbered_texts(around)
    affixes = affixes[1:]
    derived = {base for base, own in zip(bases, stems, strict=True) if base != own}
    spelled = _spelled(distinct, lexicon, code)
    spelled = np.where(
        [text in derived for text in distinct], np.minimum(spelled, np.log2(len(bases))), spelled
    )
    prices = price(distinct, processes, code, spelled) if processes else None
    entries = spelled if prices is None else prices.entries
    analyzed = np.bincount(stem, (affixes > 0) | inflects) > 0
    sets = class_bits(equal_sets(stem, affixes), stem, [affixes])
    # A prefix and a suffix that come together are named by a pointer to each.
    both = sum(1 for prefix, suffix in pairs if prefix and suffix)
    texts = frozenset(text for pair in pairs for text in pair if text)
    return BaseBits(
        float(entries[~analyzed].sum()),
        float(entries[analyzed].sum()) + (prices.shared_roots if prices else 0.0),
        sets.pointers + sets.lists + 2 * both * float(np.log2(max(len(texts), 1))),
        texts,
    )


def _spelled(stems: list[str], lexicon: Lexicon, code: Code) -> Floats:
    """A stem is spelled out, or points to morphs that are stems too or are spelled once for several.

    Each bears a share of its morphs' spelling, and the mark that says which way it takes.
    """
    spelled, wanted = code.texts(stems), set(stems)
    rows = dict(zip(lexicon.stems, range(len(lexicon.stems)), strict=True))
    cut = {
        stem: parts
        for stem, row in rows.items()
        if stem in wanted and stem not in lexicon.morphs[row] and len(parts := lexicon.parts(row)[1]) > 1
    }
    if not cut:
        return spelled
    places = np.array([n for n, stem in enumerate(stems) if stem in cut])
    owner = np.repeat(places, [len(cut[stems[n]]) for n in places.tolist()])
    morph, morphs = numbered_texts([morph for n in places.tolist() for morph in cut[stems[n]]])
    new = code.texts(morphs) * np.array([morph not in wanted or morph in cut for morph in morphs])
    # A morph that is a stem is named once, by a pointer.
    new[new == 0] = np.log2(len(stems))
    pointing, bits = np.bincount(owner, minlength=len(stems)) > 0, spelled
    for _ in range(_ROUNDS):
        if not pointing.any():
            return spelled
        uses, marks = np.maximum(np.bincount(morph, pointing[owner]), 1), np.count_nonzero(pointing)
        total = np.count_nonzero(pointing[owner]) + marks
        chained = np.bincount(owner, (np.log2(total / uses) + new / uses)[morph], len(stems)) + np.log2(
            total / marks
        )
        ways = np.log2(len(stems) / np.maximum([marks, len(stems) - marks], 1))
        bits = np.where(pointing, chained + ways[0], spelled + ways[1])
        pointing = pointing & (chained + ways[0] < spelled + ways[1])
    return bits if bits.sum() < spelled.sum() else spelled
