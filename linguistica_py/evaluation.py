"""Scoring cuts and lexemes against a gold standard."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean
from typing import TYPE_CHECKING, Literal

from linguistica_py.errors import InputError, log
from linguistica_py.reading.annotations.lemmas import read_lemmas
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.support.paths import AnyPath, display, on_disk
from linguistica_py.words.rules import TextRules

if TYPE_CHECKING:
    from linguistica_py.morphology import Morphology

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


@dataclass(frozen=True, slots=True)
class LexemeEvaluation:
    """How well the words that share a predicted lemma match those that share a gold one."""

    words: int
    lexemes: int  # in the gold
    best_match: Score  # the words that agree, when lexemes are paired one to one so that the most do
    exact_lemmas: float  # the percentage of the words whose lemma is a gold one


def evaluate(
    predicted: Segmentations, gold: Segmentations, *, encoding: str | None = None, tier: str | None = None
) -> Evaluation:
    """Score the gold words. Each argument is a file, or maps a word to its morphs or to alternatives.

    `predicted` may also be the folder that `learn` wrote. Words are matched whatever their case. In an
    interlinear text, `tier` names the line of the words.

    >>> evaluate({"walked": ["walk", "e", "d"]}, {"walked": ["walk", "ed"]}).all_cuts.precision
    50.0
    """
    if not isinstance(predicted, Mapping) and on_disk(predicted).is_dir():
        predicted = on_disk(predicted) / "segmentation.tsv"
    (ours, name), (theirs, gold_name) = (
        _read(predicted, "the prediction", encoding, tier),
        _read(gold, "the gold", encoding, tier),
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
    given: Segmentations, name: str, encoding: str | None, tier: str | None
) -> tuple[Mapping[str, Sequence[Morphs]], str]:
    if not isinstance(given, Mapping):
        return read_segmentations(given, encoding, tier), display(given)
    found: dict[str, Sequence[Morphs]] = {}
    for word, value in given.items():
        found[word] = [[*map(str, value)]] if all(isinstance(item, str) for item in value) else value
        if isinstance(value, str) or any("".join(morphs) != word for morphs in found[word]):
            raise InputError(f"In {name}, {value!r} does not spell {word!r}. Give a list of its morphs.")
    return found, name


def evaluate_lexemes(
    predicted: "Morphology | AnyPath | Mapping[str, str]",
    gold: AnyPath | Mapping[str, str],
    *,
    encoding: str | None = None,
) -> LexemeEvaluation:
    """Score the distinct words of a CoNLL-U or UniMorph file, or of a mapping from word to lemma.

    `predicted` is a model, the folder that `learn` wrote, or such a mapping. Case does not matter, and a
    gold word may have several lemmas.

    >>> gold = {"go": "go", "goes": "go", "went": "go"}
    >>> found = evaluate_lexemes(gold | {"went": "went"}, gold)
    >>> round(found.best_match.f1), round(found.exact_lemmas)
    (67, 67)
    """
    rules = TextRules()
    if not isinstance(predicted, Mapping):
        from linguistica_py.morphology import Morphology, contents_of, load

        predicted = predicted if isinstance(predicted, Morphology) else load(predicted)
        rules = contents_of(predicted).text_rules
    homes: dict[str, set[str]] = defaultdict(set)
    for form, lemma in set(gold.items() if isinstance(gold, Mapping) else read_lemmas(gold, encoding)):
        if form.strip():
            homes[rules.normalize(form)].add(rules.normalize(lemma))
    if not homes:
        name = "The gold" if isinstance(gold, Mapping) else display(gold)
        raise InputError(
            f"{name} has no word with a lemma. Give a CoNLL-U or a UniMorph file that has lemmas."
        )
    if isinstance(predicted, Mapping):
        ours = {rules.normalize(word): rules.normalize(lemma) for word, lemma in predicted.items()}
        if missing := sorted(homes.keys() - ours.keys()):
            log.warning(
                "%d of the %d gold words, such as “%s”, have no predicted lemma, and count as their own.",
                len(missing), len(homes), missing[0],
            )  # fmt: skip
        ours |= {word: word for word in missing}
    else:
        ours = {word: rules.normalize(predicted.lemmatize(word)) for word in sorted(homes)}
    shared = Counter((lemma, ours[word]) for word, lemmas in homes.items() for lemma in lemmas)
    hits, exact = _best_match(shared), sum(ours[word] in lemmas for word, lemmas in homes.items())
    score = _score(hits / len(homes), hits / shared.total())
    return LexemeEvaluation(len(homes), len({lemma for lemma, _ in shared}), score, 100 * exact / len(homes))


def _best_match(shared: Counter[tuple[str, str]]) -> int:
    """The most words that agree when each gold lexeme is paired with at most one predicted lexeme."""
    import numpy as np
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    theirs: dict[str, int] = {}
    ours: dict[str, int] = {}
    rows = [theirs.setdefault(lemma, len(theirs)) for lemma, _ in shared]
    columns = [ours.setdefault(lemma, len(ours)) for _, lemma in shared]
    # Each gold lexeme also gets a partner of its own that shares nothing, so that all of them can be paired.
    # A weight of 0 would be no edge, so each is one more than the words that it stands for.
    spare = np.arange(len(theirs))
    weights = np.concatenate([np.fromiter(shared.values(), float) + 1, np.ones(len(theirs))])
    graph = csr_matrix((weights, (np.append(rows, spare), np.append(columns, len(ours) + spare))))
    return int(graph[min_weight_full_bipartite_matching(graph, maximize=True)].sum()) - len(theirs)


def _cuts(morphs: Morphs) -> set[int]:
    return set(accumulate(map(len, morphs[:-1])))


def _nearest(alternatives: Sequence[Morphs], ours: set[int]) -> Morphs:
    return min(alternatives, key=lambda morphs: (len(_cuts(morphs) ^ ours), -len(_cuts(morphs) & ours)))


def _score(precision: float, recall: float) -> Score:
    return Score(100 * precision, 100 * recall, 200 * precision * recall / (precision + recall or 1))
