"""How likely a string is as a new root."""

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, ranges
from linguistica_py.words.strings import Strings

_CLASSES = 48  # the edge of a string, the commonest units, and one class for all the rest
_BACKOFF = (10.0, 40.0)  # the counts that the shorter context is worth to pairs and to triples


class LetterModel:
    """A trigram model of some strings.

    >>> from linguistica_py.words.rules import TextRules
    >>> model = LetterModel(Strings.of(["pata", "tapa", "papa"], TextRules()))
    >>> likely, unlikely = model.by_triples(Strings.of(["tata", "atta"], TextRules()))
    >>> bool(likely > unlikely)
    True
    """

    def __init__(self, strings: Strings) -> None:
        alphabet = strings.text.alphabet
        counts = np.bincount(
            strings.text.units[ranges(strings.start, strings.lengths)[1]], None, len(alphabet)
        )
        order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist()
        self._classes = {alphabet[unit]: rank for rank, unit in enumerate(order[: _CLASSES - 2], 1)}
        total = counts.sum() + len(strings) + 1
        self._units = {alphabet[unit]: float(np.log(counts[unit] / total)) for unit in order}
        self._unknown, self._end = -float(np.log(total)), float(np.log(len(strings) / total))

        triples = np.bincount(self._triples(strings), minlength=_CLASSES**3).reshape((_CLASSES,) * 3)
        single = likely = (triples.sum(axis=(0, 1)) + 1) / total
        for seen, backoff in zip((triples.sum(axis=0), triples), _BACKOFF, strict=True):
            likely = (seen + backoff * likely) / (seen.sum(axis=-1, keepdims=True) + backoff)
        self._by_context: Floats = np.log(likely / single)  # by the classes of three units

    def by_units(self, strings: Strings) -> Floats:
        """The natural logarithm of each string's probability, its end included, without regard to order."""
        each = np.array([self._units.get(unit, self._unknown) for unit in strings.text.alphabet])
        return strings.sums(each) + self._end

    def by_triples(self, strings: Strings) -> Floats:
        """What is added to that if each unit is taken after the two before it."""
        starts = np.cumsum(strings.lengths + 1) - strings.lengths - 1
        return np.add.reduceat(self._by_context.take(self._triples(strings)), starts)

    def _triples(self, strings: Strings) -> Ints:
        classes = np.array(
            [self._classes.get(unit, _CLASSES - 1) for unit in strings.text.alphabet], np.int32
        )
        found = classes.take(
            strings.text.units.take(ranges(strings.start, strings.lengths + 1)[1], mode="clip")
        )
        found[np.cumsum(strings.lengths + 1) - 1] = 0  # one string's end is the next one's beginning
        last = np.roll(found, 1)
        return np.asarray((np.roll(found, 2) * (last > 0) * _CLASSES + last) * _CLASSES + found)
