"""A long list takes another way through the generators, to save memory and time."""

import numpy as np
from lists import ENGLISH

from linguistica_py import WordCounts
from linguistica_py.learning.cuts import evidence
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.generators import layers
from linguistica_py.settings import Settings
from linguistica_py.support.workers import threads
from linguistica_py.words import memo, word_counts


def gathered(jobs):
    words = WordCounts(dict.fromkeys([*ENGLISH, "well-played"], 1))
    with threads(jobs):
        return evidence.gather_evidence(words, Settings(), {}, locate(words, {}))


def test_taking_turns_in_batches_changes_no_score(monkeypatch):
    usual = gathered(jobs=1)
    for module in (memo,):
        monkeypatch.setattr(module, "MANY_WORDS", 0)
    monkeypatch.setattr(word_counts, "_CACHED", 20)
    long = gathered(jobs=2)
    assert np.allclose(long.pooled, usual.pooled, atol=1e-6)
    assert all((long.proposals[name] == cuts).all() for name, cuts in usual.proposals.items())


def test_two_chains_find_the_cuts_that_all_are_sure_of(monkeypatch):
    sure = gathered(jobs=1).scores["layers"] > 0.9
    monkeypatch.setattr(layers, "_HUGE_LIST", 0)
    alone, together = (gathered(jobs).scores["layers"] for jobs in (1, 2))
    assert (alone == together).all()
    assert sure.any()
    assert (alone[sure] > 0.5).all()
