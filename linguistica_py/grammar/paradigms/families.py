"""Stems taken together with their changed spellings, and spelled anew before an affix."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from os.path import commonprefix

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Rule, Side, Signature

Affixes = tuple[str, ...]

_ENDING = 3  # letters that decide a change: `ban` doubles and `loan` does not


class Families:
    """A family is a base and the stems that spelling rules make of it. It goes by the name of its base."""

    def __init__(self, lexicon: Lexicon, signatures: Sequence[Signature], rules: Sequence[Rule]) -> None:
        self._lexicon, self._rules = lexicon, rules
        self._taken: dict[Side, dict[str, Affixes]] = {"prefix": {}, "suffix": {}}
        for signature in signatures:
            self._taken[signature.side].update(dict.fromkeys(signature.stems, signature.affixes))

        # Each family's most frequent word, as a place in `by_frequency`: the later entries of a dict win.
        stems = list(map(lexicon.stems.__getitem__, lexicon.by_frequency))
        self._rank = dict(zip(reversed(stems), reversed(range(len(stems))), strict=True))

        suffixes = self._taken["suffix"]
        self._triggers: list[set[str]] = []  # by rule: the suffixes that mostly follow the changed stem
        self._changed: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)
        self._by_ending: defaultdict[str, Counter[tuple[int, int, str]]] = defaultdict(Counter)
        for number, rule in enumerate(rules):
            votes = Counter(suffix for _, stem in rule.stems for suffix in suffixes.get(stem, ()))
            votes.subtract(suffix for base, _ in rule.stems for suffix in suffixes.get(base, ()))
            self._triggers.append({suffix for suffix, lead in votes.items() if lead > 0})
            for base, stem in rule.stems:
                self._rank[base] = min(self._rank[base], self._rank[stem])
                self._changed[base].append((number, stem))
                kept = len(commonprefix([base, stem]))  # noqa: RUF071 (these are not paths)
                for size in range(max(1, len(base) - kept), _ENDING + 1):
                    self._by_ending[base[-size:]][number, len(base) - kept, stem[kept:]] += 1
        self._unchanged: Counter[tuple[str, str]] = Counter()  # by ending and suffix
        triggers = set().union(*self._triggers)
        for signature in signatures:
            if signature.side == "suffix" and (met := triggers.intersection(signature.affixes)):
                ends = [stem[-size:] for stem in signature.stems for size in range(1, _ENDING + 1)]
                self._unchanged.update([(end, s) for end in ends if end in self._by_ending for s in met])

    def by_affixes(self, side: Side) -> dict[Affixes, list[str]]:
        """Each set of affixes on this side, with the families that take exactly that set."""
        taken = dict(self._taken[side])
        for rule in self._rules:
            for base, stem in rule.stems:
                both = {*taken.get(base, ("",)), *taken.pop(stem, ("",))}
                if both != {""}:
                    taken[base] = tuple(sorted(both))
        found: dict[Affixes, list[str]] = {}
        for family, affixes in taken.items():
            found.setdefault(affixes, []).append(family)
        return found

    def by_frequency(self, families: Iterable[str]) -> tuple[str, ...]:
        """The families in the order of their most frequent words."""
        return tuple(sorted(families, key=self._rank.__getitem__))

    def spell(self, family: str, side: Side, affix: str) -> tuple[str, str, str]:
        """Prefix, stem and suffix of the family's word with a new affix.

        The other side is as in the family's most frequent word, but a prefix is left off if it can be.
        """
        lexicon = self._lexicon
        row = lexicon.by_frequency[self._rank[family]]
        if side == "prefix":
            return affix, lexicon.stems[row], lexicon.suffixes[row]
        bare = "" in self._taken["prefix"].get(lexicon.stems[row], ("",))
        return "" if bare else lexicon.prefixes[row], self._before(family, affix), affix

    def _before(self, base: str, suffix: str) -> str:
        """The stem's spelling before a suffix: as its own words show, or else as stems that end like it."""
        for rule, stem in self._changed.get(base, ()):
            if suffix in self._triggers[rule]:
                return stem
        own = self._taken["suffix"].get(base, ())
        for size in range(_ENDING, 0, -1):
            ending = base[-size:]
            changes = self._by_ending.get(ending)
            for (rule, removed, added), stems in changes.most_common() if changes else ():
                if suffix in self._triggers[rule] and self._triggers[rule].isdisjoint(own):
                    changed = base[: len(base) - removed] + added
                    return changed if changed and stems > self._unchanged[ending, suffix] else base
        return base
