"""Which member of a compound has the main stress, with Church's proposals as the evidence.

He proposes that a level 2 affix is stressed as a member of a compound is, so a word with such an affix has
two members here too. And he proposes that a right member draws the stress if it branches, or if it ends in a
level 1 suffix.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from linguistica_py.studies.derivation.compounds import with_descendants
from linguistica_py.studies.derivation.forest import (
    Compound,
    Derivation,
    Evidence,
    Forest,
    MemberKind,
    MemberScore,
    MemberStress,
    Side,
    ancestry,
)
from linguistica_py.studies.derivation.stress import Stress, is_held_back
from linguistica_py.support.arrays import Bools, numbered_texts
from linguistica_py.support.regression import likeliest_weights

# A level 1 suffix may stand on a bound stem (bi-ology), and then only spelling shows it. To keep out bo-ard,
# the suffix and the member must have so many letters.
TELLING_SUFFIX, LONG_MEMBER = 3, 7
MOST_SYLLABLES = 4  # longer members are few, and count as this long


def predict_members(forest: Forest, stresses: Mapping[str, Stress]) -> list[MemberStress]:
    """A prediction for each word of two members, learned from the families that are not held back."""
    words, pairs = forest.words, _pairs(forest)
    clues = _Clues(forest, {word for word, (kind, _) in pairs.items() if kind != "suffix"}, stresses)
    rows = [
        MemberStress(
            *pair,
            kind=kind,
            evidence="neither" if kind == "suffix" else clues.evidence(pair.right),
            predicted="left",
            actual=_stressed_member(pair, kind, stresses),
            held_back=is_held_back(word, words),
        )
        for word, (kind, pair) in sorted(pairs.items())
    ]
    trains = np.array([row.actual in ("left", "right") and not row.held_back for row in rows], np.bool_)
    answers = np.array([row.actual == "right" for row in rows], np.bool_)
    on_right = _regression([clues.features(row) for row in rows], answers, trains)
    return [r._replace(predicted="right") if right else r for r, right in zip(rows, on_right, strict=True)]


def _pairs(forest: Forest) -> dict[str, tuple[MemberKind, Compound]]:
    """The words of two members. Of several ways to see a word, a compound comes first and a suffix last."""
    pairs: dict[str, tuple[MemberKind, Compound]] = {}
    prefixed = {}
    for word, parent, _, added, level, affix in forest.words.values():
        if level == 2 and affix.startswith("-"):
            pairs[word] = "suffix", Compound(word, parent, affix[1:])
        elif level == 2 and word == added + parent:
            prefixed[word] = Compound(word, affix[:-1], parent)
    pairs |= {word: ("prefix", pair) for word, pair in with_descendants(prefixed, forest.words).items()}
    pairs |= {word: ("compound", pair) for word, pair in forest.compounds.items()}
    return pairs


class _Clues:
    """What is known of a word without its own pronunciation."""

    def __init__(self, forest: Forest, branching: Collection[str], stresses: Mapping[str, Stress]) -> None:
        self.words, self.branching, self.stresses = forest.words, branching, stresses
        suffixes = [affix[1:] for affix, level in forest.levels.items() if level == 1 and affix[0] == "-"]
        self.telling = tuple(suffix for suffix in suffixes if len(suffix) >= TELLING_SUFFIX)
        self.takes = defaultdict(set)
        for row in forest.words.values():
            if row.affix.startswith("-"):
                self.takes[row.parent].add(row.affix)

    def evidence(self, right: str) -> Evidence:
        """Which of Church's conditions a right member meets."""
        core = _under_level_2(right, self.words)
        if core.word in self.branching:
            return "branches"
        spelled_so = len(core.word) >= LONG_MEMBER and core.word.endswith(self.telling)
        return "level 1 suffix" if core.affix.startswith("-") or spelled_so else "neither"

    def features(self, row: MemberStress) -> list[str]:
        """The names of all that holds of a word."""
        if row.kind == "suffix":
            return [row.kind, f"suffix {row.right}"]
        return [
            row.kind,
            row.evidence,
            f"left is {row.left}",
            f"left has {_syllables(row.left, self.stresses)}",
            f"right has {_syllables(_under_level_2(row.right, self.words).word, self.stresses)}",
            # A list has no word classes. The suffixes that a word has and takes stand in for them.
            f"right is made by {self.words[row.right].affix}",
            *(f"takes {suffix}" for suffix in sorted(self.takes[_under_level_2(row.word, self.words).word])),
        ]


def _under_level_2(word: str, words: Mapping[str, Derivation]) -> Derivation:
    """A word without its level 2 suffixes, which hide nothing from the stress: conductivities."""
    return next(row for row in ancestry(word, words) if row.level != 2 or not row.affix.startswith("-"))


def _syllables(word: str, stresses: Mapping[str, Stress]) -> int | None:
    return min(stresses[word].syllables, MOST_SYLLABLES) if word in stresses else None


def _stressed_member(pair: Compound, kind: MemberKind, stresses: Mapping[str, Stress]) -> Side | None:
    """None if the list does not say, or if one member has no syllable and so cannot be stressed."""
    if (whole := stresses.get(pair.word)) is None:
        return None
    if kind != "suffix" and pair.right in stresses:
        on_left = whole.syllables - stresses[pair.right].syllables
    elif kind != "prefix" and pair.left in stresses:  # a prefix in the list may be spelled out: U. N.
        on_left = stresses[pair.left].syllables
    else:
        return None
    if not 0 < on_left < whole.syllables:
        return None
    return "right" if whole.main > on_left else "left" if whole.last_main <= on_left else "both"


def _regression(features: Sequence[Sequence[str]], answers: Bools, trains: Bools) -> Bools:
    """Fit a logistic regression on the rows that train, and give its answer for every row."""
    from scipy.sparse import csr_array  # slow to load, and only the study of stress needs it

    if not trains.any():
        return np.zeros(len(features), np.bool_)
    columns, _ = numbered_texts([name for row in features for name in row])
    table = csr_array((np.ones(len(columns)), columns, np.cumsum([0, *map(len, features)])))
    return np.asarray(table @ likeliest_weights(table[np.flatnonzero(trains)], answers[trains]) > 0)


def score_members(predictions: Iterable[MemberStress]) -> list[MemberScore]:
    """One row for each kind of word and of right member, among the words with one stressed member."""
    groups = defaultdict(list)
    for row in predictions:
        if row.actual in ("left", "right"):
            groups[row.kind, row.evidence].append(row)
    scores = []
    for (kind, evidence), group in sorted(groups.items()):
        tests = [row for row in group if row.held_back]
        scores.append(
            MemberScore(
                kind,
                evidence,
                words=len(group),
                on_right=sum(row.actual == "right" for row in group),
                held_back=len(tests),
                predicted_hits=sum(row.actual == row.predicted for row in tests),
                rule_hits=sum(row.actual == row.by_rule for row in tests),
                left_hits=sum(row.actual == "left" for row in tests),
            )
        )
    return scores
