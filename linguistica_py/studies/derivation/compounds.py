"""Finding the two members of each compound.

A word is either spelled letter by letter, or drawn as a left and a right member. A member is likely if other
words use it, or else if it is a common word. EM finds the uses, and leaves each word's own vote out. So
*blackboard* splits, while *carpet*, which is cheap to spell, stays whole.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

import numpy as np

from linguistica_py.learning.cuts.known_affixes.ranking import spelling_chances
from linguistica_py.studies.derivation.forest import Compound, Derivation, ancestry
from linguistica_py.support.arrays import group_sums
from linguistica_py.words.rules import MAX_UNITS, TextRules

ROUNDS = 15
NEW_MEMBERS = 1000.0  # made-up compounds whose members are drawn from the list, common words more often
# A trigram model spreads most of its probability over strings that are no words, so a real word is this much
# likelier than it says. Chosen on English, where 1 adds many accidents and 10 loses good splits.
UNDERRATED = 3.0
USES = 3  # a string that stands before so many unlike words begins compounds...
BOUND_SHARE = 0.3  # ...and need be no word itself (tele-), if they are this share of all that follows it
# A word that ends far more words than this for each compound that it begins is there a suffix that only looks
# like it. English man ends 9 for each, and Turkish sin 85. Two uses are granted to every word.
ENDS_PER_USE = 30


class Members:
    """Which strings may be a member of a compound, and on which side."""

    def __init__(self, counts: Mapping[str, int], levels: Mapping[str, int], least: int, rules: TextRules):
        self.counts, self.least, self.rules = counts, least, rules
        prefixes = {affix[:-1]: level for affix, level in levels.items() if not affix.startswith("-")}
        suffixes = {affix[1:]: level for affix, level in levels.items() if affix.startswith("-")}
        words = {word for word in counts if len(word) >= least and self._units(word) >= least}
        counted = len(set(counts.values())) > 1

        def is_word(affix: str, uses: int) -> bool:
            """Big lists hold `ing` and `ness` as words too, but less often than they have words in them."""
            return affix in words and (counts[affix] > uses if counted else self._units(affix) > least)

        ends = Counter(word[-size:] for word in counts for size in range(1, min(len(word), MAX_UNITS)))
        starts = Counter(word[:size] for size in set(map(len, prefixes)) for word in counts)
        self.right = words - _alone_or_paired(suffixes)
        before_word = self._followers(lambda _, right: right in self.right)
        before_any = self._followers(lambda left, _: left in before_word)
        leading = {left for left, followers in before_word.items() if len(followers) >= USES}
        bound = {left for left in leading if len(before_word[left]) >= BOUND_SHARE * len(before_any[left])}
        self.left = (words | {left for left in bound if self._units(left) > least}) - _alone_or_paired(
            prefixes
        )
        for prefix, level in prefixes.items():
            if self._units(prefix) > least or (level == 2 and is_word(prefix, starts[prefix])):
                self.left.add(prefix)
        # A suffix that is a word is a member only if it also begins compounds: -man does, and -less does not.
        self.right |= {s for s in leading if suffixes.get(s) == 2 and is_word(s, ends[s])}
        self.right = {r for r in self.right if ends[r] <= ENDS_PER_USE * (len(before_word.get(r, ())) + 2)}

    def splits(self, word: str) -> Iterator[Compound]:
        """Each way to part a word into two possible members, with nothing or a hyphen between them."""
        for left, right in self._cuts(word):
            if (
                right in self.right
                and left.removesuffix("-") in self.left
                and self._between_units(left, right)
            ):
                yield Compound(word, left.removesuffix("-"), right)

    def _followers(self, wanted: Callable[[str, str], bool]) -> dict[str, set[str]]:
        """What follows each beginning, by its first letters, so that the forms of one word count once."""
        followers = defaultdict(set)
        for word in self.counts:
            for left, right in self._cuts(word):
                if wanted(left, right):
                    followers[left].add(right[: self.least])
        return dict(followers)

    def _cuts(self, word: str) -> list[tuple[str, str]]:
        last = len(word) - self.least if len(word) <= MAX_UNITS else 0
        return [(word[:cut], word[cut:]) for cut in range(self.least, last + 1)]

    def _units(self, text: str) -> int:
        return len(self.rules.split(text))

    def _between_units(self, left: str, right: str) -> bool:
        return [*self.rules.split(left), *self.rules.split(right)] == [*self.rules.split(left + right)]


def _alone_or_paired(affixes: Collection[str]) -> set[str]:
    """In *artistically*, `ally` is two suffixes and no word."""
    return {first + second for first in ("", *affixes) for second in affixes}


def find_compounds(words: Mapping[str, Derivation], members: Members) -> dict[str, Compound]:
    """The compounds among the words, given the parents that affixes explain."""
    open_words = [row.word for row in words.values() if not row.affix.startswith("-")]
    found = _likely(
        [split for word in open_words for split in members.splits(word)], len(open_words), members
    )
    for word, parent, removed, added, level, affix in words.values():
        # Where an affix is a word too, the affix's rule has already vouched for the cut: rail-way, sun-light.
        if level == 2 and not removed and added == affix.strip("-"):
            pair = (parent, added) if affix.startswith("-") else (added, parent)
            found |= {split.word: split for split in members.splits(word) if split[1:] == pair}
    return with_descendants(found, words)


def with_descendants(found: Mapping[str, Compound], words: Mapping[str, Derivation]) -> dict[str, Compound]:
    """Add what suffixes make from these, where the right member stays a word: *super* + *conductivity*."""
    compounds = {}
    for word in words:
        for row in ancestry(word, words):
            if row.word in found:
                _, left, right = found[row.word]
                head = row.word.removesuffix(right)  # with any hyphen
                if word.startswith(head) and word.removeprefix(head) in words:
                    compounds[word] = Compound(word, left, word.removeprefix(head))
                break
            if not row.affix.startswith("-"):
                break
    return compounds


def _likely(splits: Sequence[Compound], tried: int, members: Members) -> dict[str, Compound]:
    """The best split of each word that is more likely a compound than not. `tried` words could have split."""
    if not splits:
        return {}
    texts = list(zip(*splits, strict=True))
    word, *sides = (np.unique(column, return_inverse=True)[1] for column in texts)
    counts = members.counts
    total = np.sqrt(np.fromiter(counts.values(), np.float64)).sum()
    drawn = [
        np.sqrt([float(max(1, counts.get(m, 1))) for m in column]) / max(total, 1) for column in texts[1:]
    ]
    spelled = UNDERRATED * spelling_chances(texts[0], list(counts))
    share = np.zeros(len(splits))
    for _ in range(ROUNDS):
        compounds = share.sum()
        chance = np.full(len(splits), (compounds + 1) / (tried + 1))
        for member, fresh in zip(sides, drawn, strict=True):
            chance *= (group_sums(member, share) - share + NEW_MEMBERS * fresh) / (compounds + NEW_MEMBERS)
        share = chance / (group_sums(word, chance) + spelled)
    likely = group_sums(word, share) > 0.5
    return {splits[i].word: splits[i] for i in np.argsort(share, kind="stable") if likely[i]}


def attach(compounds: Mapping[str, Compound], words: dict[str, Derivation]) -> None:
    """Give each compound without a parent its right member, to which the left is added at level 2."""
    for word, left, right in compounds.values():
        if not words[word].parent and all(row.word != word for row in ancestry(right, words)):
            words[word] = Derivation(word, right, "", word.removesuffix(right), 2, f"{left}-")
