"""From aligned affixes to the records of their slots, with words that show each."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.template import Slot
from linguistica_py.learning.slots.alignment import Alignment
from linguistica_py.support.arrays import Longs, ordering

_EXAMPLES, _STEMS_SHOWN, _WORDS_SHOWN = 3, 10, 20


class Lined(NamedTuple):
    """The prefixes or the suffixes in their slots, and each word's column in the grid."""

    slots: Alignment
    of_word: Longs


class Stems(NamedTuple):
    """The distinct stems, and each word's place among them."""

    spelled: Sequence[str]
    of_word: Longs


def list_slots(
    front: Lined, stems: Stems, back: Lined, morphs: Sequence[Morphs], counts: Longs
) -> list[Slot]:
    """From the word's beginning to its end. `morphs` and `counts` are by word."""
    # Typical words are those whose stem and affixes all have many. NULL shows the least, and is held back.
    typical = np.log(np.bincount(stems.of_word)[stems.of_word]) * 2
    for side in front, back:
        shown = np.where(side.slots.grid.any(axis=0), 1, 0.75)
        typical += np.log(np.bincount(side.of_word)[side.of_word]) * shown[side.of_word]
    common, before = np.argsort(-counts, kind="stable"), len(front.slots.grid)

    def example(rows: Longs, place: int) -> str:
        """With one slot in brackets: `a-[li]-sem-a`."""
        row = rows[typical[rows].argmax()]
        head, tail = ((side.slots.grid[:, side.of_word[row]] > 0).tolist() for side in (front, back))
        sizes, own = [*head, len(morphs[row]) - sum(head) - sum(tail), *tail], morphs[row]
        first, last = sum(sizes[:place]), sum(sizes[: place + 1])
        return "-".join([*own[:first], f"[{'-'.join(own[first:last])}]", *own[last:]])

    def slot(place: int, names: Sequence[str], filler: Longs) -> Slot:
        words = np.bincount(filler)
        ranked = np.argsort(-words, kind="stable")[: np.count_nonzero(words)].tolist()
        filling, listed = [n for n in ranked if names[n]], ranked[: _STEMS_SHOWN if place == before else None]
        grouped, ends = common[ordering(filler[common])], np.cumsum(words)
        rows = {n: grouped[ends[n] - words[n] : ends[n]] for n in listed}
        return Slot(
            position=place - before,
            morphs=tuple([names[n].replace(" ", "") for n in listed]),
            word_counts=tuple(words[listed].tolist()),
            size=len(filling),
            word_count=int(words[filling].sum()),
            examples=tuple([example(np.sort(rows[n]), place) for n in filling[:_EXAMPLES]]),
            words=tuple(
                tuple(["".join(morphs[row]) for row in rows[n][:_WORDS_SHOWN].tolist() if names[n]])
                for n in listed
            ),
        )

    return [
        *(slot(n, front.slots.morphs, row[front.of_word]) for n, row in enumerate(front.slots.grid)),
        slot(before, *stems),
        *(slot(n, back.slots.morphs, row[back.of_word]) for n, row in enumerate(back.slots.grid, before + 1)),
    ]
