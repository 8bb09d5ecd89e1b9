"""Choosing each word's parent, so that the words form a forest."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from linguistica_py.studies.derivation.adjustments import MIN_EXCESS, SuffixRules

CONTEXT = 2  # the last letters of a stem decide between spelling changes: hop-ing is from hope
CONTEXT_SMOOTHING = 3.0  # made-up words that pull a rare context toward the rule's overall probability
# A parent rarer than its child is discounted by the ratio to the power RARITY / (its length squared): a
# rare short word (hap, for happy) is nearly always an accident, and a rare long one (preside) seldom.
RARITY = 12.0
OUTBID = 0.3  # hop is a word by accident far more often than hope is, so with both, hoping leans to hope
MIN_SCORE = 0.1  # below this, most English parents are accidents


class Claim(NamedTuple):
    """One rule's reason to derive `word` from `parent`. Claims sort best first."""

    last_resort: bool  # the parent is no simpler than the word
    doubt: float  # the negated score; for a rare replacement, its rank
    word: str
    parent: str
    removed: str
    added: str
    affix: str
    prefix: bool


def claims(rules: SuffixRules, counts: Mapping[str, int], prefix: bool) -> Iterator[Claim]:
    """Every parent that the rules offer. Prefix rules are backwards, and their claims come out forwards."""
    step = -1 if prefix else 1
    for suffix, stems in rules.stems.items():
        joins = list(rules.joins(suffix))
        attaches = {stem for join in joins if not join.replaces for stem in join.stems}
        by_accident = rules.excess(suffix, "", len(attaches)) < MIN_EXCESS
        respelling = [join for join in joins if join.change.removes and not join.replaces]
        rival = {stem: counts[p[::step]] for join in respelling for stem, p in join.parents().items()}
        contexts = Counter(stem[-CONTEXT:] for stem in stems)
        for join in joins:
            if by_accident and not join.replaces:
                continue
            hits = Counter(stem[-CONTEXT:] for stem in join.stems)
            usual = CONTEXT_SMOOTHING * len(join.stems) / len(stems)
            removed, added = join.change.removes, join.change.adds + suffix
            last_resort = join.replaces and (prefix or len(removed) >= len(suffix))
            for stem, base in join.parents().items():
                word, parent = (stem + suffix)[::step], base[::step]
                score = (hits[stem[-CONTEXT:]] + usual) / (contexts[stem[-CONTEXT:]] + CONTEXT_SMOOTHING)
                score *= min(1, (counts[parent] + 1) / (counts[word] + 1)) ** (RARITY / len(parent) ** 2)
                if score >= MIN_SCORE:
                    if not removed and rival.get(stem, 0) > OUTBID * counts[parent]:
                        score *= OUTBID
                    letters = (removed[::step], added[::step], suffix[::step])
                    yield Claim(last_resort, -score, word, parent, *letters, prefix)
    for rank, (suffix, join) in enumerate(() if prefix else rules.rare_joins()):
        for stem, parent in join.parents().items():
            yield Claim(True, rank, stem + suffix, parent, join.change.removes, suffix, suffix, prefix)


def choose(offers: Iterable[Claim]) -> dict[str, Claim]:
    """Give each word its best parent that is not one of its own descendants."""
    ranked = sorted(offers)
    # Of the affixes that lead to one parent, one that respells nothing is named, or else the longest.
    by_merit = sorted(ranked, key=lambda c: (not c.removed and c.added == c.affix, len(c.affix), -c.doubt))
    named = {(claim.word, claim.parent): claim for claim in by_merit}
    chosen: dict[str, Claim] = {}
    for claim in ranked:
        if claim.word not in chosen:
            root = claim.parent
            while root in chosen:
                root = chosen[root].parent
            if root != claim.word:
                chosen[claim.word] = named[claim.word, claim.parent]
    return chosen
