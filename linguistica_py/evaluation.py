"""Scoring segmentations against a gold standard."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean
from typing import Literal

from linguistica_py.errors import InputError, log
from linguistica_py.reading.formats.segmentations import read_segmentations
from linguistica_py.support.paths import AnyPath, display, on_disk
from linguistica_py.words.rules import TextRules

Morphs = Sequence[str]
Segmentations = AnyPath | Mapping[str, Morphs] | Mapping[str, Sequence[Morphs]]
_EXAMPLES = 3


@dataclass(frozen=True, slots=True)
class Score:
    """Precision, recall and F1, in percent."""

    precision: float
    recall: float
    f1: float


@dataclass(frozen=True, slots=True)
class Mistake:
    """One kind of wrong cut, named by the shorter of the two pieces beside it: `-e` or `un-`."""

    kind: Literal["extra", "missed"]
    cut: str
    count: int
    examples: tuple[str, ...]  # each as `predicted (gold)`


@dataclass(frozen=True, slots=True)
class Evaluation:
    """How well predicted cuts match the gold."""

    words: int
    all_cuts: Score  # every cut counts once, each word against its nearest gold alternative
    by_word: Score  # every word counts once, as in the BPR of Virpioja and others (2011)
    mistakes: tuple[Mistake, ...]  # commonest first


def evaluate(predicted: Segmentations, gold: Segmentations, *, encoding: str | None = None) -> Evaluation:
    """Score the gold words. Each argument is a file, or maps a word to its morphs or to alternatives.

    `predicted` may also be the folder that `learn` wrote. Words are matched whatever their case.

    >>> evaluate({"walked": ["walk", "e", "d"]}, {"walked": ["walk", "ed"]}).all_cuts.precision
    50.0
    """
    if not isinstance(predicted, Mapping) and on_disk(predicted).is_dir():
        predicted = on_disk(predicted) / "segmentation.tsv"
    (ours, name), (theirs, gold_name) = (
        _read(predicted, "the prediction", encoding),
        _read(gold, "the gold", encoding),
    )
    rules = TextRules()
    folded = {rules.normalize(word): word for word in ours} if theirs.keys() - ours.keys() else {}
    matched: dict[str, Morphs] = {}
    for word in theirs:
        if word in ours:
            matched[word] = ours[word][0]
        elif (twin := folded.get(rules.normalize(word))) is not None:
            matched[word] = rules.respell(word, [rules.fold(morph) for morph in ours[twin][0]])
    cure = "Segment the gold's words with `linguistica-py segment MODEL --tsv`."
    if not matched:
        raise InputError(f"No word of {gold_name} is in {name}. {cure}")
    if missing := [word for word in theirs if word not in matched]:
        log.warning(
            "%d of the %d gold words, such as “%s”, are not in %s, and count as uncut. %s",
            len(missing), len(theirs), missing[0], name, cure,
        )  # fmt: skip
        matched |= {word: (word,) for word in missing}
    return Evaluation(
        len(theirs), boundary_scores(theirs, matched), _by_word(theirs, matched), _mistakes(theirs, matched)
    )


def boundary_scores(gold: Mapping[str, Sequence[Morphs]], predicted: Mapping[str, Morphs]) -> Score:
    """Over all cuts of the gold words."""
    hits = made = wanted = 0
    for word, alternatives in gold.items():
        ours = _cuts(predicted[word])
        theirs = _cuts(_nearest(alternatives, ours))
        hits, made, wanted = hits + len(ours & theirs), made + len(ours), wanted + len(theirs)
    return _score(hits / made if made else float(not wanted), hits / wanted if wanted else float(not made))


def _by_word(gold: Mapping[str, Sequence[Morphs]], predicted: Mapping[str, Morphs]) -> Score:
    """An uncut word has full precision. A one-letter word has no gap, and is left out."""
    precisions, recalls = [], []
    for word, alternatives in gold.items():
        if len(word) > 1:
            ours, options = _cuts(predicted[word]), [_cuts(morphs) for morphs in alternatives]
            precisions.append(max(len(ours & theirs) for theirs in options) / len(ours) if ours else 1.0)
            recalls.append(max(len(ours & theirs) / len(theirs) if theirs else 1.0 for theirs in options))
    return _score(fmean(precisions or [1]), fmean(recalls or [1]))


def _mistakes(gold: Mapping[str, Sequence[Morphs]], predicted: Mapping[str, Morphs]) -> tuple[Mistake, ...]:
    counts: Counter[tuple[Literal["extra", "missed"], str]] = Counter()
    examples = defaultdict(list)
    for word, alternatives in gold.items():
        ours = _cuts(predicted[word])
        nearest = _nearest(alternatives, ours)
        theirs = _cuts(nearest)
        for cut in sorted(ours ^ theirs):
            edges = sorted({0, len(word), *(ours if cut in ours else theirs)})
            left, right = word[edges[edges.index(cut) - 1] : cut], word[cut : edges[edges.index(cut) + 1]]
            key: tuple[Literal["extra", "missed"], str]
            key = "extra" if cut in ours else "missed", f"{left}-" if len(left) < len(right) else f"-{right}"
            counts[key] += 1
            examples[key].append(f"{' '.join(predicted[word])} ({' '.join(nearest)})")
    ranked = sorted(counts, key=lambda key: (-counts[key], key))
    return tuple(Mistake(*key, counts[key], tuple(examples[key][:_EXAMPLES])) for key in ranked)


def _read(
    given: Segmentations, name: str, encoding: str | None
) -> tuple[Mapping[str, Sequence[Morphs]], str]:
    if not isinstance(given, Mapping):
        return read_segmentations(given, encoding), display(given)
    found: dict[str, Sequence[Morphs]] = {}
    for word, value in given.items():
        found[word] = [[*map(str, value)]] if all(isinstance(item, str) for item in value) else value
        if isinstance(value, str) or any("".join(morphs) != word for morphs in found[word]):
            raise InputError(f"In {name}, {value!r} does not spell {word!r}. Give a list of its morphs.")
    return found, name


def _cuts(morphs: Morphs) -> set[int]:
    return set(accumulate(map(len, morphs[:-1])))


def _nearest(alternatives: Sequence[Morphs], ours: set[int]) -> Morphs:
    return min(alternatives, key=lambda morphs: (len(_cuts(morphs) ^ ours), -len(_cuts(morphs) & ours)))


def _score(precision: float, recall: float) -> Score:
    return Score(100 * precision, 100 * recall, 200 * precision * recall / (precision + recall or 1))
