"""Proposing where an edit happens: before which morphemes, and after which letters."""

import numpy as np

from linguistica_py.grammar.alternations import Change
from linguistica_py.grammar.contexts import Contexts, Sites
from linguistica_py.learning.alternations.conditions import learn_condition
from linguistica_py.support.arrays import Bools
from linguistica_py.words.process import Process

_LEAST_BASES = 3  # fewer are exceptions
_LIKELY = 0.25  # at first a morpheme counts if the edit has this share of its rate before the likeliest


def propose_change(
    process: Process, happens: Bools, free: Bools, sites: Sites, contexts: Contexts
) -> Change | None:
    """A rule that holds in most of the sites that it covers. Only the `free` ones count."""
    if len(set(sites.base[happens & free].tolist())) < _LEAST_BASES:
        return None
    before = np.bincount(sites.following, happens & free, len(sites.names)) > 0
    # A base can only fit if it ends in the same kind of letter as one that does, so few need to be tried.
    ends = np.isin(sites.contexts[:, 1], sites.contexts[happens, 1]) | (not isinstance(process.base[-1], str))
    possible = sites.fit(process, free & before[sites.following] & ends)
    rate = np.bincount(sites.following, possible & happens, len(before)) / (
        np.bincount(sites.following, possible, len(before)) + _LEAST_BASES
    )
    before = rate > _LIKELY * rate.max()
    for _ in range(2):  # the morphemes and the letters each sharpen the other
        some = np.flatnonzero(possible & before[sites.following])
        seen_there, happened = sites.contexts.take(some, axis=0), happens[some]
        condition = learn_condition(contexts, seen_there, happened)
        if (contexts.meets(condition, seen_there) == happened).sum() <= happened.sum():
            condition = ()  # it is right no more often than none
        inside = possible & contexts.meets(condition, sites.contexts)
        hits, seen = (np.bincount(sites.following, mask, len(before)) for mask in (inside & happens, inside))
        before = 2 * hits > seen
    covered = inside & before[sites.following]
    if len(set(sites.base[covered & happens].tolist())) < _LEAST_BASES:
        return None
    names = tuple(sites.names[n] for n in np.argsort(-hits, kind="stable").tolist() if before[n])
    return Change(process, condition, names, int(happens.sum()), 0.0)
