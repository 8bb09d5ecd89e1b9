"""Spelling rules: the changes that `parents` found, where the final analyses bear them out."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from linguistica_py.cuts.evidence import Change
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Rule

# A rule needs this many stems, and one for every so many words: fewer are accidents of the list.
_LEAST_STEMS, _WORDS_PER_STEM = 3, 2_000


def find_rules(lexicon: Lexicon, changes: Iterable[Change]) -> tuple[Rule, ...]:
    """The rules, commonest first. A changed stem has one base: the one that most of its words point to.

    A change counts only at the edge of the word's stem, and only if the base is a stem itself.
    """
    votes: defaultdict[str, Counter[tuple[Any, ...]]] = defaultdict(Counter)
    rows = defaultdict(list)
    for change in changes:
        row, base = lexicon.index.get(change.word), lexicon.index.get(change.base)
        if row is None or base is None or lexicon.prefixes[row] != lexicon.prefixes[base]:
            continue
        stem = lexicon.stems[row]
        if lexicon.prefixes[row] + stem == change.changed and not lexicon.suffixes[base]:
            votes[stem][change.kind, change.old, change.new, lexicon.stems[base]] += 1
            rows[stem, lexicon.stems[base]].append(row)

    free = {stem for stem, suffix in zip(lexicon.stems, lexicon.suffixes, strict=True) if not suffix}
    pairs = defaultdict(list)
    for stem in votes.keys() - free:  # a stem that ends words by itself needs no base
        *rule, base_stem = min(votes[stem], key=lambda vote: (-votes[stem][vote], vote))
        pairs[tuple(rule)].append((base_stem, stem))

    rules = []
    for (kind, old, new), stems in pairs.items():
        if len(stems) >= max(_LEAST_STEMS, len(lexicon.words) / _WORDS_PER_STEM):
            stems.sort(key=lambda pair: (-sum(lexicon.counts[row] for row in rows[pair[1], pair[0]]), pair))
            suffixes = Counter(lexicon.parts(row)[2][0] for base, stem in stems for row in rows[stem, base])
            before = tuple(suffix for suffix, _ in suffixes.most_common())
            rules.append(Rule(kind, old, new, before, suffixes.total(), tuple(stems)))
    return tuple(sorted(rules, key=lambda rule: (-rule.word_count, rule.kind, rule.old, rule.new)))
