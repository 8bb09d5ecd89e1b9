"""Spelling rules: the changes that `parents` found, applied to the stems of the final analyses."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from linguistica_py.cuts.generators.parents import Change
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Rule
from linguistica_py.words.rules import TextRules

# A rule needs this many stems, and one for every so many words: fewer are accidents of the list.
_LEAST_STEMS, _WORDS_PER_STEM = 3, 2_000


def find_rules(lexicon: Lexicon, changes: Iterable[Change], text: TextRules) -> tuple[Rule, ...]:
    """The rules, commonest first. Each links stems that never end a word to bases that do.

    A rule is learned from the changes that stand at a stem's edge. It then takes every such stem that it
    spells from a base, if most of the stem's suffixes are ones that the change was seen before.
    """
    free = {stem for stem, suffix in zip(lexicon.stems, lexicon.suffixes, strict=True) if not suffix}
    seen = defaultdict(list)
    for change in changes:
        row = lexicon.index.get(change.word)
        if (
            row is not None
            and lexicon.prefixes[row] + lexicon.stems[row] == change.changed
            and lexicon.stems[row] not in free
        ):
            seen[change.kind, change.old, change.new].append(row)
    least = max(_LEAST_STEMS, len(lexicon.words) / _WORDS_PER_STEM)
    support = {rule: len({lexicon.stems[row] for row in rows}) for rule, rows in seen.items()}
    learned = sorted(
        (rule for rule in seen if support[rule] >= least), key=lambda rule: (-support[rule], rule)
    )

    bound = defaultdict(list)
    for row, stem in enumerate(lexicon.stems if learned else ()):
        if stem not in free:
            bound[stem].append(row)
    rules = []
    for kind, old, new in learned:
        known = {lexicon.parts(row)[2][0] for row in seen[kind, old, new]}
        taken: dict[tuple[str, str], list[int]] = {}
        suffixes: Counter[str] = Counter()
        for stem, rows in bound.items():
            base = _undoubled(stem, text) if kind == "double" else stem.removesuffix(new) + old
            if base in free and stem.endswith(new):
                before = [lexicon.parts(row)[2][0] for row in rows]
                if 2 * sum(suffix in known for suffix in before) > len(before):
                    taken[base, stem] = rows
                    suffixes.update(before)
        if len(taken) >= least:
            attested = Counter(lexicon.stems[row] for row in seen[kind, old, new])
            stems = sorted(taken, key=lambda pair: -attested[pair[1]])
            commonest = tuple(suffix for suffix, _ in suffixes.most_common())
            rules.append(Rule(kind, old, new, commonest, suffixes.total(), tuple(stems)))
            for _, stem in stems:
                del bound[stem]
    return tuple(sorted(rules, key=lambda rule: (-rule.word_count, rule.kind, rule.old, rule.new)))


def _undoubled(stem: str, text: TextRules) -> str:
    units = text.split(stem)
    return "".join(units[:-1]) if len(units) > 2 and units[-1] == units[-2] else ""
