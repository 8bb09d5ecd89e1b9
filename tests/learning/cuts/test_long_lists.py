"""What a long list does to save time and memory changes no score."""

import numpy as np
from lists import ENGLISH, in_batches

from linguistica_py import WordCounts
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.evidence import gather_evidence
from linguistica_py.settings import Settings
from linguistica_py.support.workers import threads
from linguistica_py.words.memo import MANY_WORDS, make_room
from linguistica_py.words.tries import beginnings


def test_batches_and_threads_change_no_score():
    whole, batched = (WordCounts(dict.fromkeys(ENGLISH, 1)) for _ in range(2))
    batched.batches = in_batches(batched, 3)
    usual = gather_evidence(whole, Settings(), {}, locate(whole, {}))
    with threads(2):
        long = gather_evidence(batched, Settings(), {}, locate(batched, {}))
    assert (usual.pooled > 0.5).any()
    assert np.allclose(long.pooled, usual.pooled, atol=1e-6)
    assert all((long.proposals[name] == cuts).all() for name, cuts in usual.proposals.items())


def test_only_a_long_list_drops_its_indexes_and_they_come_back_the_same():
    for size in 100, MANY_WORDS + 1:
        words = WordCounts(dict.fromkeys(map(str, range(size)), 1))
        first = beginnings(words)
        make_room(words)
        assert (beginnings(words) is first) == (size == 100)
        assert (beginnings(words).node == first.node).all()
