"""How much of a word its clipped form keeps, as in Portuguese *cerveja* > *cerv-a* (Pham and Lee 2014)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.generators.truncation import crossings, frequencies
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.options import Reading
from linguistica_py.studies.chosen_words import look_up, with_gold_words
from linguistica_py.studies.clipping.gold import FEET, Attested, read_attested
from linguistica_py.studies.curves import Panel, write_plot
from linguistica_py.support.arrays import Longs
from linguistica_py.support.paths import AnyPath, display

MODELS = ("sf", "pf", "sf_pf")


class Truncation(NamedTuple):
    """A word's stem length, in units, by each of the three models, and the curves behind them."""

    word: str
    sf: int  # the elbow of the successor frequencies
    pf: int  # the elbow of the predecessor frequencies
    sf_pf: int  # their crossing
    units: tuple[str, ...]
    successor_frequencies: tuple[int, ...]
    predecessor_frequencies: tuple[int, ...]


class TruncationScore(NamedTuple):
    """One model against the attested stems. An error is the attested length less the predicted one."""

    model: str
    words: int
    exact_percent: float
    total_error: int
    signed_error: int


@dataclass(frozen=True)
class Truncations:
    """The words that were asked for, in order, and the scores if there was a gold file."""

    words: tuple[Truncation, ...]
    scores: tuple[TruncationScore, ...]


def truncate(
    lexicon: Source,
    words: Iterable[str] = (),
    *,
    gold: AnyPath | None = None,
    plot: AnyPath | None = None,
    reading: Reading | None = None,
) -> Truncations:
    """Predict where words of `lexicon` are clipped, and draw their curves in the SVG file `plot`.

    `gold` is a file of attested stems, such as `cerv|eja`. Its words join the lexicon and are scored.

    >>> truncate(["cerveja", "cervo", "certo", "cedo", "igreja", "loja"], ["cerveja"]).words[0].sf_pf
    4
    """
    listed = count(lexicon, reading)
    attested = []
    if gold is not None:
        attested = read_attested(gold, listed.rules, reading.encoding if reading else None)
        listed = with_gold_words(listed, (row.word for row in attested), display(gold))
    chosen = look_up(listed, words)
    if not chosen and gold is None:
        raise InputError("There is no word to truncate. Name some words, or give a gold file with --gold.")
    sf, pf = frequencies(listed)

    def predict(word: str) -> Truncation:
        span = slice(*listed.starts[listed.index[word] :][:2])
        return from_curves(listed.rules.split(word), sf[span], pf[span])

    found = tuple(map(predict, chosen))
    if plot is not None:
        write_plot(plot, [[_panel(word)] for word in found], [*listed.files, *([gold] if gold else [])])
    return Truncations(found, _scores(attested, [predict(row.word) for row in attested]))


def from_curves(units: Sequence[str], sf: Longs, pf: Longs) -> Truncation:
    """All three predictions for one word, from its SF and PF at each unit."""
    crossing = int(crossings(sf, pf, np.array([0, len(units)]))[0])
    curves = tuple(sf.tolist()), tuple(pf.tolist())
    return Truncation("".join(units), elbow(sf), elbow(pf), crossing, tuple(units), *curves)


def elbow(curve: Longs) -> int:
    """The unit, counted from 1, where the logarithm has its greatest second difference; the first of equals.

    >>> elbow(np.array([1000, 100, 10, 9, 8]))
    3
    """
    if len(curve) < 3:  # a word of two units can keep only one
        return 1
    # The ratio orders as the difference of logarithms does, and rounding cannot break its ties.
    return int(np.argmax(curve[:-2] * curve[2:] / curve[1:-1] ** 2)) + 2


def _scores(attested: Sequence[Attested], predicted: Sequence[Truncation]) -> tuple[TruncationScore, ...]:
    errors = {
        model: [row.stem - getattr(ours, model) for row, ours in zip(attested, predicted, strict=True)]
        for model in MODELS
    }
    for foot in FEET.values():
        errors[foot] = [row.stem - row.feet[foot] for row in attested if foot in row.feet]
    return tuple(
        TruncationScore(model, len(off), 100 * off.count(0) / len(off), sum(map(abs, off)), sum(off))
        for model, off in errors.items()
        if off
    )


def _panel(word: Truncation) -> Panel:
    curves = {"log₁₀ SF": word.successor_frequencies, "log₁₀ PF": word.predecessor_frequencies}
    logarithms = {name: np.log10(curve).tolist() for name, curve in curves.items()}
    return Panel(word.word, word.units, logarithms, {model: getattr(word, model) for model in MODELS})
