"""The likeliest segmentations of a word, when each position is cut or not independently."""

import heapq
import math
from collections.abc import Sequence
from itertools import pairwise

from linguistica_py.grammar.records import Morphs
from linguistica_py.model.explanation import Position


def likeliest(word: str, positions: Sequence[Position], n: int) -> list[tuple[Morphs, float]]:
    """Up to `n` segmentations with their probabilities. The first is the one that was made."""
    made = {position.offset for position in positions if position.cut}
    kept = {p.offset: p.confidence if p.cut else 1 - p.confidence for p in positions}
    flips = sorted(
        (((1 - chance) / chance, offset) for offset, chance in kept.items() if chance < 1), reverse=True
    )
    best = math.prod(kept.values())
    # Each set of flips leads to two more: with the next flip added, or put in place of its last one.
    heap: list[tuple[float, tuple[int, ...]]] = [(-best, ())]
    found: list[tuple[Morphs, float]] = []
    while heap and len(found) < n:
        negative, chosen = heapq.heappop(heap)
        cuts = sorted(made ^ {flips[flip][1] for flip in chosen})
        found.append((tuple(word[a:b] for a, b in pairwise([0, *cuts, len(word)])), -negative))
        following = chosen[-1] + 1 if chosen else 0
        if following < len(flips):
            for successor in {(*chosen, following), (*chosen[:-1], following)}:
                heapq.heappush(heap, (-best * math.prod(flips[flip][0] for flip in successor), successor))
    return found
