"""Church's rules by which one affix replaces another, and his affix levels, for one edge of the word.

Everything here speaks of suffixes. For prefixes the words and affixes come in spelled backwards.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from linguistica_py.words.process import Process, end_change

# An affix is level 2 if whole words are this share of the bases that can be traced. In English, -er has
# 0.95 and -ity 0.72...
LEVEL_2 = 0.85
MIN_WHOLE = 0.45  # ...and this share of all its words, among which some end so by accident (water)
MIN_EXCESS = 0.1  # how far from chance toward certainty a rule must hold before it names parents
ASYMMETRY = 2.0  # a parent suffix that is no shorter must be this much likelier than the reverse
SURE_STEM = 5  # letters: a stem so long has a twin in a given suffix by chance about once in 100 times
MIN_RESPELLED = 3  # words that must show a spelling change...
RESPELLED_SHARE = 0.4  # ...their share of the unexplained words that have its letter...
DROPPED_SHARE = 0.15  # ...or of all unexplained words, since a dropped letter leaves no trace
MIN_ALTERNATING = 20  # words in which an unlisted ending must replace a known suffix...
ALTERNATING_SHARE = 0.6  # ...and their share of all the words with that ending


class Join(NamedTuple):
    """One way to make words in a suffix: `change` turns the parent into the stem that the suffix goes on."""

    change: Process
    stems: frozenset[str]
    replaces: bool = False  # what the change removes is the parent's own suffix

    def parents(self) -> dict[str, str]:
        """The parent behind each stem."""
        return {stem: parent for stem in self.stems if (parent := self.change.undo(stem))}


class Endings:
    """The words of a list by their endings, over stems of `min_stem` letters or more."""

    def __init__(self, words: Collection[str], min_stem: int) -> None:
        self.words, self.min_stem = words, min_stem
        self.after: dict[str, list[str]] = defaultdict(list)  # what can follow each stem
        for word in words:
            for size in range(min_stem, len(word) + 1):
                self.after[word[:size]].append(word[size:])
        self.totals = Counter(ending for endings in self.after.values() for ending in endings)

    def stems(self, suffixes: Iterable[str]) -> dict[str, list[str]]:
        """The stems before each suffix that occurs."""
        wanted, stems = set(suffixes), defaultdict(list)
        for stem, endings in self.after.items():
            for ending in wanted.intersection(endings):
                stems[ending].append(stem)
        return dict(sorted(stems.items()))

    def alternants(self, suffixes: Collection[str]) -> set[str]:
        """Endings that mostly replace one of the suffixes, as -ency replaces -ent."""
        totals = self.totals
        pairs = Counter(
            (ending, suffix)
            for endings in self.after.values()
            for suffix in endings
            if suffix in suffixes
            for ending in endings
            # An ending that only adds to the suffix (-ents) is two suffixes.
            if totals[ending] >= MIN_ALTERNATING
            and len(ending) > 1
            and not ending.startswith(suffix)
            and not suffix.startswith(ending)
            if ending[0] == suffix[0]  # else every longer cut of the same words would count too
        )
        return {e for (e, _), n in pairs.items() if n >= max(MIN_ALTERNATING, ALTERNATING_SHARE * totals[e])}


class SuffixRules:
    """What a word list says about a set of suffixes."""

    def __init__(self, endings: Endings, suffixes: Collection[str]) -> None:
        self.endings = endings
        self.stems = endings.stems(suffixes)
        # pairs[a][b]: the stems that make a word with suffix a and with suffix b; "" is the null suffix
        self.pairs: dict[str, dict[str, list[str]]] = {suffix: defaultdict(list) for suffix in self.stems}
        for suffix, stems in self.stems.items():
            for stem in stems:
                for other in endings.after[stem]:
                    if other != suffix and (not other or other in self.stems):
                        self.pairs[suffix][other].append(stem)
        self._whole = {suffix: list(self._whole_word_joins(suffix)) for suffix in self.stems}
        self.levels = {suffix: self._level(suffix) for suffix in self.stems}

    def joins(self, suffix: str) -> Iterator[Join]:
        """The ways in which a suffix finds parents. Only level 1 replaces, and only level 1 is replaced."""
        yield from self._whole[suffix]
        if self.levels[suffix] == 1:
            for other in self._regular(suffix):
                dropping = end_change(other, "")
                dropped = any(join.change == dropping for join in self._whole[suffix])
                if self.levels[other] == 1 and not dropped and self._derives(suffix, other):
                    yield Join(dropping, frozenset(self.pairs[suffix][other]), replaces=True)

    def rare_joins(self) -> Iterator[tuple[str, Join]]:
        """A suffix that some regularly replace gives way to any of level 1: *nominate*, *nominee*.

        No rule vouches for such a pair, so its stem must be too long to have a twin by chance, and the twin
        must not be made by replacing, as *nomination* is. The suffixes that are replaced most come first.
        """
        replaced: Counter[str] = Counter()
        derived: defaultdict[str, set[str]] = defaultdict(set)
        for suffix in self.stems:
            for join in (join for join in self.joins(suffix) if join.replaces):
                replaced[join.change.removes] += len(join.stems)
                derived[suffix] |= join.stems
        for other, _ in replaced.most_common():
            for suffix, stems in self.pairs[other].items():
                if self.levels.get(suffix) == 1 and self._derives(suffix, other):
                    sure = frozenset(stem for stem in stems if len(stem) >= SURE_STEM)
                    yield suffix, Join(end_change(other, ""), sure - derived[other], replaces=True)

    def excess(self, suffix: str, parent_suffix: str, pairs: int) -> float:
        """Where so many pairs put a rule, on a scale from chance (0) to certainty (1)."""
        chances = [self._chance[parent_suffix, len(stem)] for stem in self.stems[suffix]]
        chance = sum(chances) / len(chances)
        return (pairs / len(chances) - chance) / (1 - chance)

    @cached_property
    def _chance(self) -> dict[tuple[str, int], float]:
        """How often a stem of a given length makes a word with a given suffix after an arbitrary cut."""
        beginnings: Counter[int] = Counter()
        hits: Counter[tuple[str, int]] = Counter()
        totals, words = self.endings.totals, self.endings.words
        for stem, endings in self.endings.after.items():
            if any(totals[ending] == 1 and ending not in words for ending in endings):
                beginnings[len(stem)] += 1
                hits.update((ending, len(stem)) for ending in endings if not ending or ending in self.stems)
        # A short list cannot show what chance is, and there the made-up beginnings keep it low.
        return defaultdict(float, {key: n / (beginnings[key[1]] + 100) for key, n in hits.items()})

    def _regular(self, suffix: str) -> list[str]:
        """The other suffixes that replace this one well beyond chance."""
        least = MIN_EXCESS * len(self.stems[suffix])
        likely = {
            other: len(stems) for other, stems in self.pairs[suffix].items() if other and len(stems) >= least
        }
        return [other for other in sorted(likely) if self.excess(suffix, other, likely[other]) >= MIN_EXCESS]

    def _derives(self, suffix: str, other: str) -> bool:
        """Which of two alternating suffixes is the derived one: clearly the rarer, or else the longer."""
        mine, theirs = len(self.stems[suffix]), len(self.stems[other])
        if len(suffix) > len(other):
            return mine < ASYMMETRY * theirs or suffix.startswith(other)
        return theirs >= ASYMMETRY * mine and not other.startswith(suffix)

    def _whole_word_joins(self, suffix: str) -> Iterator[Join]:
        """Plain attachment, and then each regular dropping, doubling or respelling of a last letter."""
        words, after = self.endings.words, self.endings.after
        plain = frozenset(self.pairs[suffix].get("", ()))
        if plain:
            yield Join(end_change("", ""), plain)
        changes = defaultdict(set)  # (the letter taken off, the letter put on) -> stems
        for stem in self.stems[suffix]:
            for put in ("", stem[-1]):
                for letter in after.get(stem.removesuffix(put), ()):
                    if len(letter) == 1 and letter != (put or suffix):
                        changes[letter, put].add(stem)
        unexplained = set(self.stems[suffix]) - plain
        doubled = {stem for stem in unexplained if stem[-2:-1] == stem[-1]}
        undoubled = {stem for stem in doubled if stem[:-1] in words}
        if len(undoubled) >= max(MIN_RESPELLED, RESPELLED_SHARE * len(doubled)):
            unexplained -= undoubled
            for letter in sorted({stem[-1] for stem in undoubled}):
                yield Join(end_change("", letter), frozenset(s for s in undoubled if s[-1] == letter))
        for removed, put in sorted(changes, key=lambda c: (-len(changes[c] & unexplained), c)):
            # A letter on a whole word may be a suffix itself, and then proves nothing: walk-s, walk-ed.
            explained = sum(
                stem.removesuffix(put) not in words for stem in changes[removed, put] & unexplained
            )
            if explained >= MIN_RESPELLED:
                could = sum(stem.endswith(put) for stem in unexplained)
                if explained >= (RESPELLED_SHARE if put else DROPPED_SHARE) * could:
                    unexplained -= changes[removed, put]
                    yield Join(end_change(removed, put), frozenset(changes[removed, put]))

    def _level(self, suffix: str) -> int:
        whole = {stem for join in self._whole[suffix] for stem in join.stems}
        others = [stem for stem in self.stems[suffix] if stem not in whole]
        replacing = {stem for other in self._regular(suffix) for stem in self.pairs[suffix][other]} - whole
        replacing |= self._reshaped(suffix, others)
        mostly_bound = len(whole) < MIN_WHOLE * len(self.stems[suffix])
        return 1 if mostly_bound or len(whole) < LEVEL_2 * (len(whole) + len(replacing)) else 2

    def _reshaped(self, suffix: str, stems: list[str]) -> set[str]:
        """The stems whose last two letters regularly give way to another ending: cap-abil-ity, cap-able."""
        tails = Counter(stem[-2:] for stem in stems)
        twins = defaultdict(list)
        for stem in stems:
            own = (stem[-2:] + suffix)[:-1]
            for other in self.endings.after.get(stem[:-2], ()):
                if len(other) > 1 and not other.startswith(own):  # not just another form of the word
                    twins[stem[-2:], other].append(stem)
        regular = (
            s for (tail, _), s in twins.items() if len(s) >= max(MIN_RESPELLED, RESPELLED_SHARE * tails[tail])
        )
        return {stem for group in regular for stem in group}
