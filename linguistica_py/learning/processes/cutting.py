"""The cuts that processes call for."""

from collections.abc import Collection
from itertools import accumulate, pairwise

from linguistica_py.grammar.notation import ruling
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Steps
from linguistica_py.learning.processes.readings import COPY, FRONT, INFIX, stage
from linguistica_py.words.process import Process


def cutting(processes: Collection[Process]) -> set[Process]:
    """The infixes, the copies and the changes at the front."""
    return {process for process in processes if stage(process) in (INFIX, COPY, FRONT)}


def recut(morphs: Morphs, steps: Steps, deciding: set[Process]) -> Morphs:
    """Cut around the root, infix and copy, if one of `deciding` has a part in them."""
    if all(deciding.isdisjoint(step.processes) for step in steps):
        return morphs
    cuts = dict.fromkeys(accumulate(map(len, morphs), initial=0), True) | ruling(steps)
    word, edges = "".join(morphs), sorted(filter(cuts.__getitem__, cuts))
    return tuple([word[begin:end] for begin, end in pairwise(edges)])
