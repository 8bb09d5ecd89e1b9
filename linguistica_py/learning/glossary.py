"""The glossary of the annotations, with the weights that choose between a word's entries.

Each part of the glossed sentences is glossed from the other parts, as new text would be. The weights are
those of a logistic regression that makes the linguist's own entries likeliest there.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from linguistica_py.grammar.annotations import Annotation, Context
from linguistica_py.grammar.glossary import UNKNOWN, Entry, Glossary, Glossed, bare, with_marks
from linguistica_py.grammar.glosser import PRIOR, Glosser, cues, meanings, stems_in
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.reading.annotations.tables import parted_glosses
from linguistica_py.support.arrays import Floats
from linguistica_py.words.alignment import align
from linguistica_py.words.rules import TextRules

_PARTS = 5
_CHOICES = 20_000  # the most that are learned from
_PENALTY = 2.0  # on the squares of the weights
_LEAST = 0.02  # a smaller weight is not kept

_Sentences = dict[Context, dict[int, Entry]]  # with the linguist's entry at each position
_Row = dict[tuple[str, str], float]  # a candidate's values, by trait and cue


def find_glossary(annotations: Sequence[Annotation], lexicon: Lexicon, rules: TextRules) -> Glossary | None:
    """None if no morphemes or glosses are given."""
    entries = _entries([one for one in annotations if one.glosses or one.morphemes], lexicon)
    if not entries:
        return None
    # A table holds against a text.
    typed = {one.word for one, _ in entries if not one.uses}
    cut = {one.word: one.morphs for one in reversed(annotations) if one.morphs and not one.uses}
    tokens: Counter[tuple[str, Entry]] = Counter()
    sentences: _Sentences = defaultdict(dict)
    for one, entry in entries:
        if not one.uses or (one.word not in typed and cut.get(one.word, one.morphs) == one.morphs):
            tokens[one.word, entry] += len(one.uses)
        for use in one.uses:
            sentences[use.context][use.position] = entry
    styles = Counter(use.style for one, _ in entries for use in one.uses if use.style)
    glossary = Glossary(
        tuple(Glossed(*pair, count) for pair, count in tokens.most_common()),
        tuple(sorted(cut.keys() - {word for word, _ in tokens})),
        max(styles, key=styles.__getitem__, default=None),
    )
    sentences = {c._replace(words=tuple(rules.normalize_all(c.words))): own for c, own in sentences.items()}
    choices = list(islice(_choices(glossary, sentences, stems_in(lexicon.words, glossary.glossed)), _CHOICES))
    return replace(glossary, weights=_fitted(choices)) if choices else glossary


def _entries(said: list[Annotation], lexicon: Lexicon) -> list[tuple[Annotation, Entry]]:
    """A morpheme that lacks a gloss in one place has its commonest from elsewhere."""
    drafts = []
    for one in said:
        forms = one.morphemes or one.morphs or lexicon.morphs[lexicon.index[one.word]]
        glosses = one.glosses or (UNKNOWN,) * len(forms)
        if len(glosses) != len(forms):
            glosses = parted_glosses(" ".join(glosses), len(forms))
        forms = forms if len(glosses) == len(forms) else (one.word,)
        pairs = [(form, gloss) for form, gloss in zip(forms, glosses, strict=True) if bare(form)]
        if pairs:
            forms, glosses = zip(*pairs, strict=True)
            forms = tuple(map(bare, forms))
            drafts.append((one, forms, one.marked or with_marks(forms, "-" * len(forms), glosses), glosses))
    senses = Counter(sense for *_, marked, glosses in drafts for sense in zip(marked, glosses, strict=True))
    usual = {morpheme: gloss for (morpheme, gloss), _ in reversed(senses.most_common()) if gloss != UNKNOWN}
    spelled, entries = align((one.word, forms) for one, forms, *_ in drafts if one.word), []
    for one, forms, marked, glosses in drafts:
        glosses = tuple(usual.get(m, g) if g == UNKNOWN else g for m, g in zip(marked, glosses, strict=True))
        for pieces in [spelled[one.word, forms]] if one.word else zip(one.morphs):
            entries.append((one, Entry(marked, glosses, pieces)))
    return entries


def _choices(
    glossary: Glossary, sentences: _Sentences, stems: Mapping[str, int]
) -> Iterator[tuple[list[_Row], list[bool]]]:
    """For each glossed word that had rivals, their values, and which of them are as right as can be."""
    for part in range(_PARTS):
        held = list(sentences.items())[part::_PARTS]
        left = Counter({(word, entry): tokens for word, entry, tokens in glossary.glossed})
        left.subtract((context.words[n], entry) for context, own in held for n, entry in own.items())
        rest = [
            Glossed(w, e, left[w, e]) for w, e, tokens in glossary.glossed if left[w, e] > 0 or not tokens
        ]
        glosser = Glosser(Glossary(tuple(rest)), stems)
        words = {word: glosser.candidates(word, None) for word in {w for c, _ in held for w in c.words}}
        best = {
            word: max(own, key=lambda one: sum(one.traits.get(n, 0) * PRIOR[n] for n in PRIOR)).entry
            for word, own in words.items()
        }
        for context, own in held:
            translated, likeliest = meanings(context.translation), [best[word] for word in context.words]
            for position, entry in own.items():
                rivals = words[context.words[position]]
                marks = [_rightness(one.entry, entry) for one in rivals]
                if max(marks) > min(marks):
                    around = ["", *cues(context, position, likeliest), *translated]
                    rows = [
                        {(name, ""): value for name, value in one.traits.items()}
                        | {(label, cue): 1.0 for label in sorted(one.labels) for cue in around}
                        | {("translated", ""): len(one.meanings & translated.keys())}
                        for one in rivals
                    ]
                    yield rows, [mark == max(marks) for mark in marks]


def _rightness(found: Entry, right: Entry) -> int:
    """0 unless it has the right morphemes, and more for each right gloss."""
    if [bare(m).lower() for m in found.morphemes] != [bare(m).lower() for m in right.morphemes]:
        return 0
    return 1 + sum(map(str.__eq__, found.glosses, right.glosses))


def _fitted(choices: Sequence[tuple[list[_Row], list[bool]]]) -> dict[str, dict[str, float]]:
    from scipy.optimize import minimize
    from scipy.sparse import csr_array

    rows = [row for own, _ in choices for row in own]
    numbers: dict[tuple[str, str], int] = {}
    columns = [numbers.setdefault(key, len(numbers)) for row in rows for key in row]
    values = [value for row in rows for value in row.values()]
    matrix = csr_array((values, columns, np.cumsum([0, *map(len, rows)])), dtype=float)
    prior = matrix @ np.array([0 if cue else PRIOR.get(name, 0) for name, cue in numbers])
    right = np.concatenate([own for _, own in choices])
    choice = np.repeat(np.arange(len(choices)), [len(own) for own, _ in choices])

    def loss(weights: Floats) -> tuple[float, Floats]:
        odds = np.exp(np.clip(prior + matrix @ weights, -300, 300))
        every, good = np.bincount(choice, odds), np.bincount(choice, odds * right)
        slope = matrix.T @ (odds / every[choice] - odds * right / good[choice])
        return np.log(every / good).sum() + _PENALTY * weights @ weights / 2, slope + _PENALTY * weights

    weights = minimize(loss, np.zeros(len(numbers)), jac=True, method="L-BFGS-B", options={"maxiter": 60}).x
    found: dict[str, dict[str, float]] = {}
    for (name, cue), weight in zip(numbers, weights.tolist(), strict=True):
        if abs(weight) >= _LEAST:
            found.setdefault(name, {})[cue] = round(weight, 2)
    return found
