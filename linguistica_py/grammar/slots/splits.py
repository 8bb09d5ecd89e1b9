"""Cutting an affix morph in two where pairs of words show the seam and the slots pay for it.

*alisema* differs from *akasema* in `li` alone and from *walisema* in `a` alone, so `ali` may be `a` + `li`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import cache
from itertools import accumulate
from math import sqrt

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.slots.alignment import Alignment, align

# The share of a morph's stems that must show the seam from both sides. Swahili `ali` has a fifth, as do the
# cuts already made there. Bits alone would cut `coal` into `co al`: any split saves a morph's spelling.
_WITNESS_SHARE = 1 / 8
_WITNESSES = 2  # one stem makes a coincidence, two an analogy


def split_morphs(found: Alignment, stems: Sequence[Set[int]], frozen: Set[int]) -> Alignment:
    """Take each split that shortens the chain. An affix keeps its column in the grid.

    `stems[i]` number the stems of affix `i`, and the affixes in `frozen` are left as they are.
    """
    while True:  # one split can give the next its witnesses; each adds a cut, so this ends
        before = found
        for morph, halves, holders in _proposals(found, stems, frozen):
            rows = [row for row in holders if morph in found.affixes[row]]
            places = {row: found.affixes[row].index(morph) for row in rows}
            for trial in _trials(found, rows, morph, halves) if rows else ():
                if not _enough(_in_slots(trial, places, stems), rows, stems):
                    break
                if trial.bits < found.bits:
                    found = trial
                    break
        if found is before:
            return found


def _proposals(
    found: Alignment, stems: Sequence[Set[int]], frozen: Set[int]
) -> Iterator[tuple[str, Morphs, list[int]]]:
    """Each morph that is two known morphs and has witnesses, commonest first, with its affixes' rows."""
    affixes = found.affixes
    holders: dict[str, list[int]] = defaultdict(list)
    frames: dict[tuple[Morphs, Morphs], list[int]] = defaultdict(list)  # around one morph, or around none
    for row, affix in enumerate(affixes):
        for place, morph in enumerate(affix):
            frames[affix[:place], affix[place + 1 :]].append(row)
            frames[affix[:place], affix[place:]].append(row)
            if row not in frozen and morph not in affix[:place]:
                holders[morph].append(row)
        frames[affix, ()].append(row)

    def witnesses(row: int, morph: str, halves: Morphs) -> int:
        place = affixes[row].index(morph)
        head, tail = affixes[row][:place], affixes[row][place + 1 :]
        left, right = frames.get((head + halves[:1], tail)), frames.get((head, halves[1:] + tail))
        return len(_shared(_shared(stems[row], left, stems), right, stems)) if left and right else 0

    known = {morph for affix in affixes for morph in affix}
    for morph, rows in sorted(holders.items(), key=lambda item: (-len(item[1]), item[0])):
        cuts = accumulate(map(len, found.code.split(morph)[:-1]))
        seams = [
            (halves, count)
            for halves in ((morph[:cut], morph[cut:]) for cut in cuts)
            if known.issuperset(halves)
            and (count := sum(witnesses(row, morph, halves) for row in rows)) >= _WITNESSES
        ]
        # Where pairs show two seams, as in Turkish `sı nı` and `sın ı`, neither half is surely one morph.
        if len(seams) == 1 and _enough(seams[0][1], rows, stems):
            yield morph, seams[0][0], rows


def _trials(found: Alignment, rows: list[int], morph: str, halves: Morphs) -> Iterator[Alignment]:
    """The affixes after one split: first in the slots as they are, if they fit, then all aligned anew."""
    changed = [
        tuple(piece for old in found.affixes[row] for piece in (halves if old == morph else (old,)))
        for row in rows
    ]
    if max(map(len, changed)) <= len(found.grid):
        yield found.respelled(rows, changed)
    respelled = dict(zip(rows, changed, strict=True))
    affixes = [respelled.get(row, affix) for row, affix in enumerate(found.affixes)]
    yield align(affixes, found.weights, found.code)


def _in_slots(found: Alignment, places: Mapping[int, int], stems: Sequence[Set[int]]) -> int:
    """The split affixes' stems that also take, for each half, an affix that differs in its slot alone.

    `places` gives each split affix's row, and the number of morphs that come before the two halves.
    """

    @cache
    def alike_but_for(slot: int) -> list[list[int]]:
        groups: dict[bytes, list[int]] = {}
        rests = np.delete(found.grid, slot, axis=0).T
        own = [groups.setdefault(rest.tobytes(), []) for rest in rests]
        for row, group in enumerate(own):
            group.append(row)
        return own

    total = 0
    for row, place in places.items():
        witnesses = stems[row]
        for slot in np.flatnonzero(found.grid[:, row])[place : place + 2].tolist():
            witnesses = _shared(
                witnesses, (other for other in alike_but_for(slot)[row] if other != row), stems
            )
        total += len(witnesses)
    return total


def _shared(own: Set[int], rows: Iterable[int], stems: Sequence[Set[int]]) -> Set[int]:
    return {stem for row in rows for stem in own & stems[row]}


def _enough(witnesses: int, rows: Iterable[int], stems: Sequence[Set[int]]) -> bool:
    """Whether the share is passed by three standard deviations, so that a rare morph is not split by luck."""
    expected = _WITNESS_SHARE * sum(len(stems[row]) for row in rows)
    return witnesses >= max(_WITNESSES, expected + 3 * sqrt(expected))
