"""What suffixes do to the main stress, learned from a pronouncing list."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from linguistica_py.studies.derivation.forest import Derivation, StressPrediction, StressScore, ancestry

HELD_BACK = 5  # one family in this many is kept out of training
MIN_EXAMPLES = 3  # a context with fewer training words gives way to a wider one


class Stress(NamedTuple):
    """The syllable with the main stress, counted from 1, and the number of syllables."""

    main: int
    syllables: int
    last_main: int  # some lists mark several


def main_stress(phones: Sequence[str]) -> Stress | None:
    """Read a pronunciation whose vowels end in a digit, 1 for the main stress.

    >>> main_stress("D IH0 V IH1 N IH0 T IY0".split())
    Stress(main=2, syllables=4, last_main=2)
    """
    marks = [phone[-1] for phone in phones if phone[-1] in "012"]
    mains = [syllable for syllable, mark in enumerate(marks, 1) if mark == "1"]
    return Stress(mains[0], len(marks), mains[-1]) if mains else None


def _contexts(row: Derivation, parent: Stress) -> list[tuple[str | int, ...]]:
    """What is known of a word without its own pronunciation, narrowest first."""
    from_end = parent.syllables - parent.main
    return [
        (row.affix, row.removed, from_end, row.parent[-2:]),
        (row.affix, row.removed, from_end),
        (row.affix, row.removed),
        (row.affix,),
    ]


def _landing(parent: Stress, move: int | None) -> int:
    """A move is None for "the stress stays", or a syllable counted from the parent's last."""
    return parent.main if move is None else max(1, parent.syllables + move)


def is_held_back(word: str, words: Mapping[str, Derivation]) -> bool:
    """Whether the word's family is kept out of training."""
    *_, root = ancestry(word, words)
    return zlib.crc32(root.word.encode()) % HELD_BACK == 0


def predict_stress(words: Mapping[str, Derivation], stresses: Mapping[str, Stress]) -> list[StressPrediction]:
    """Predict the stress of each suffixed word whose parent's is known, by the commonest move."""
    rows = [row for row in words.values() if row.parent in stresses and _suffixed(row)]
    held_back = {row.word for row in rows if is_held_back(row.word, words)}
    examples: Counter[tuple[str | int, ...]] = Counter()
    moves: dict[tuple[str | int, ...], Counter[int | None]] = defaultdict(lambda: Counter({None: 0}))
    for row in rows:
        if row.word in stresses and row.word not in held_back:
            parent, actual = stresses[row.parent], stresses[row.word].main
            for context in _contexts(row, parent):
                examples[context] += 1
                moves[context][None] += actual == parent.main  # it comes first, so it wins a tie
                moves[context][actual - parent.syllables] += 1
    predictions = []
    for row in rows:
        parent = stresses[row.parent]
        known = (moves[c].most_common(1)[0][0] for c in _contexts(row, parent) if examples[c] >= MIN_EXAMPLES)
        listed = stresses[row.word].main if row.word in stresses else None
        guess = _landing(parent, next(known, None))
        predictions.append(
            StressPrediction(
                row.word, row.parent, row.affix[1:], parent.main, guess, listed, row.word in held_back
            )
        )
    return predictions


def _suffixed(row: Derivation) -> bool:
    return row.affix.startswith("-") and row.word == row.parent.removesuffix(row.removed) + row.added


def score_stress(predictions: Iterable[StressPrediction]) -> list[StressScore]:
    """One row a suffix, the commonest first."""
    by_suffix = defaultdict(list)
    for prediction in predictions:
        if prediction.actual is not None:
            by_suffix[prediction.suffix].append(prediction)
    scores = []
    for suffix, group in by_suffix.items():
        tests = [p for p in group if p.held_back]
        moved = sum(p.actual != p.parent_stress for p in group)
        right = sum(p.actual == p.predicted for p in tests)
        stays = sum(p.actual == p.parent_stress for p in tests)
        scores.append(StressScore(suffix, len(group), moved, len(tests), right, stays))
    return sorted(scores, key=lambda score: (-score.words, score.suffix))
