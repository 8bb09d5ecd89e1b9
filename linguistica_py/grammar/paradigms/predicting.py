"""The words that a paradigm's stems lack, and how likely each is."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from linguistica_py.grammar.lattice import Holders
from linguistica_py.grammar.paradigms.families import Affixes
from linguistica_py.grammar.records import Side

# At this probability about a third of English predictions are words. Less likely ones only swell the model.
LEAST_PROBABILITY = 0.3
_SMOOTHING = 2  # stems' worth of trust in the shorter edge, so that one stem does not decide for a longer one


class Predictor:
    """Judges gaps by what one side's stems take.

    `stems` lists them by their set of affixes. Only the affixes in `asked` are indexed, a bit for each stem.
    """

    def __init__(self, side: Side, stems: Mapping[Affixes, Sequence[str]], asked: set[str]) -> None:
        self._stems = stems
        self._edge: slice = slice(-2, None) if side == "suffix" else slice(2)
        self._letter = -1 if side == "suffix" else 0
        self._holders, number = Holders(), 0
        for affixes, members in stems.items():
            if shared := asked.intersection(affixes):
                self._holders.add(number, shared, len(members))
                number += len(members)

    def gaps(self, full: Affixes, partial: Sequence[Affixes]) -> Iterator[tuple[str, str, float]]:
        """The likely ones among a paradigm's gaps, as stem, affix and probability.

        Of all stems that have what this stem has, some share has the missing affix too. That share is lowered
        if the paradigm's other stems with the same two letters at their edge take the affix less than usual:
        stems in `sh` seldom take a bare `s`.
        """
        edges: dict[Affixes, dict[str, list[str]]] = {affixes: {} for affixes in (full, *partial)}
        everyone: Counter[str] = Counter()
        keys = {}
        for affixes, by_edge in edges.items():
            for stem in self._stems[affixes]:
                by_edge.setdefault(stem[self._edge], []).append(stem)
            keys[affixes] = [key for stem in self._stems[affixes] for key in self._keys(stem)]
            everyone.update(keys[affixes])
        lacking: dict[str, Counter[str]] = {}

        for affixes in partial:
            alike = self._holders.of(affixes)
            weight = _trust(len(affixes)) / alike.bit_count()
            for affix in full:
                share = 0.0 if affix in affixes else (alike & self._holders.of([affix])).bit_count() * weight
                if share < LEAST_PROBABILITY:
                    continue
                if affix not in lacking:
                    lacking[affix] = Counter(
                        [k for other in partial if affix not in other for k in keys[other]]
                    )
                without = lacking[affix]
                usual = 1 - without[""] / everyone[""]
                for edge, stems in edges[affixes].items():
                    rate = usual
                    for key in self._keys(edge)[1:]:
                        having = everyone[key] - without.get(key, 0)
                        rate = (having + _SMOOTHING * rate) / (everyone[key] - 1 + _SMOOTHING)
                    probability = round(share * min(1, rate / usual), 3)
                    if probability >= LEAST_PROBABILITY:
                        yield from ((stem, affix, probability) for stem in stems)

    def _keys(self, stem: str) -> tuple[str, str, str]:
        """No letter, one letter and two letters of the edge. A space keeps a short stem's last two apart."""
        return "", stem[self._letter], stem[self._edge] + " "


def _trust(seen: int) -> float:
    """A stem with few affixes may be no stem, like the `sach` of *sachers*.

    In English lists the words predicted from one affix are real half as often as those from four, and those
    from two nearly as often.
    """
    return 1 - 0.5 / seen**2
