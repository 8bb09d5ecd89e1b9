"""What decided each cut of a format 1 model, which does not hold that."""

from itertools import chain

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.model.explanation import DECIDERS
from linguistica_py.model.trace import LEVELS, Trace
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts


def deciders_of(lexicon: Lexicon, trace: Trace, rules: TextRules) -> bytes:
    """They follow from its cuts and scores."""
    words = WordCounts(dict.fromkeys(lexicon.words, 1), rules)
    lengths, begin, stem = (
        np.array(list(map(len, texts))) for texts in (lexicon.words, lexicon.prefixes, lexicon.stems)
    )
    owner = np.repeat(np.arange(len(lengths)), lengths)
    offset = (
        np.arange(len(owner)) - (np.cumsum(lengths) - lengths + begin)[owner]
    )  # from the stem's beginning
    cut, hyphen = np.zeros((2, len(owner) + 1), np.bool_)
    cut[np.cumsum(list(map(len, chain.from_iterable(lexicon.morphs))))] = True
    hyphen[words.characters[:-1]] = words.hyphen_cuts()
    weak = np.frombuffer(trace.shared, np.uint8) < LEVELS / 2
    chosen = cut[:-1] & (weak | (offset == 0) | (offset == stem[owner]))
    annotated = np.array([word in trace.annotated for word in lexicon.words])[owner]
    found = np.select(
        [annotated, hyphen[:-1], chosen & (offset >= 0) & (offset <= stem[owner]), chosen],
        [DECIDERS.index(name) for name in ("annotation", "hyphen", "description length", "slots")],
        DECIDERS.index("pooled evidence"),
    )
    return found.astype(np.uint8).tobytes()
