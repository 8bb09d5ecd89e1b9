"""Weak roots: in a language with patterns, the spellings of a root that holds one of the patterns' letters.

Arabic `قول` is also written `قال` and `قيل`, and `دعو` loses its last letter before some suffixes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

from linguistica_py.grammar.roots import Steps, built_on, respelled
from linguistica_py.learning.processes.proposals.chance import LEAST_PAIRS
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules

Units = tuple[str, ...]
_WEAK_SHARE = 0.1  # of the bits that patterns save, which those with a weak letter save
_DEVIATIONS = 4.0  # about a thousand pairs of letters are tried


def weak_roots(roots: Iterable[str], saved: Mapping[Process, float], rules: TextRules) -> dict[str, str]:
    """Given each word's root and each process's saving, the rarer spellings of roots with the commonest."""
    saved = {process: bits for process, bits in saved.items() if process.is_pattern}
    if not saved:
        return {}
    families = Counter({tuple(rules.split(root)): size for root, size in sorted(Counter(roots).items())})
    full: list[Units] = [root for root, _ in families.most_common() if len(root) == 3]
    by_letter: defaultdict[str, float] = defaultdict(float)
    for pattern, bits in saved.items():
        for letter in set(rules.split(pattern.adds)):
            by_letter[letter] += bits
    weak = sorted(letter for letter, bits in by_letter.items() if bits >= _WEAK_SHARE * sum(saved.values()))
    # A root's first letter is no evidence, and never weak: what looks like one is often a prefix.
    alike = list(_alternations(full))
    classes = [_classes([*alike, *(combinations(weak, 2) if at else ())]) for at in range(3)]

    def key(root: Units) -> Units:
        return tuple([own.get(letter, letter) for own, letter in zip(classes, root, strict=True)])

    commonest: dict[Units, Units] = {}
    sizes: Counter[Units] = Counter()
    found = {}
    for root in full:
        found[root] = commonest.setdefault(key(root), root)
        sizes[key(root)] += families[root]
    for root in families:
        if len(root) == 2:  # it has lost a weak last letter, or one of two that were alike
            best = max((key((*root, last)) for last in [*weak, root[1]]), key=sizes.__getitem__)
            found[root] = commonest.get(best, root)
    return {"".join(variant): "".join(root) for variant, root in found.items() if variant != root}


def with_weak_root(steps: Steps, weak: Mapping[str, str]) -> Steps:
    """`weak` has the rarer spellings of roots, each with the commonest."""
    if (root := weak.get(steps[0].base)) is None:
        return steps
    return (*built_on(respelled(root, steps[0].base), steps[0]), *steps[1:])


def _alternations(roots: list[Units]) -> Iterator[tuple[str, str]]:
    """The pairs of letters in which roots' ends differ far more often than their counts explain."""
    letters = Counter(root[-1] for root in roots)
    frames = defaultdict(list)
    for root in roots:
        frames[root[:-1]].append(root[-1])
    pairs = Counter(pair for seen in frames.values() for pair in combinations(sorted(seen), 2))
    possible = (len(roots) ** 2 - sum(count**2 for count in letters.values())) / 2
    rate = pairs.total() / max(possible, 1)
    for (one, other), count in pairs.items():
        chance = rate * letters[one] * letters[other]
        if count >= max(LEAST_PAIRS, chance + _DEVIATIONS * chance**0.5):
            yield one, other


def _classes(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """For each letter of the pairs, one letter that stands for all that pairs link it with."""
    found: dict[str, str] = {}
    for pair in pairs:
        one, other = (found.setdefault(letter, letter) for letter in pair)
        found = {letter: one if stands == other else stands for letter, stands in found.items()}
    return found
