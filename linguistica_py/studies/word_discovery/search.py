"""Growing a lexicon from letters while the description length falls (Goldsmith, after Brent and de Marcken).

total = the entries, spelled unit by unit, less the bits of their order + the text, as a string of entries
"""

import math
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from linguistica_py.studies.word_discovery.parsing import FIRST_CODE, Entries
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, n_log_n
from linguistica_py.support.tallies import pair_counts

# An entry ends after each unit with this probability: the words of a dictionary have about six letters.
STOP = 1 / 6
# Above nearly every word of any language. It keeps a parse linear where a long passage is repeated.
LONGEST = 40
# A round adds at most this many entries for each one there is. On English, 0.1 takes over twice as long
# and finds no shorter description.
GROWTH = 0.5
# An entry that saves fewer bits at each use is a phrase, such as "ofthe". Chosen on English, where any
# value from 5 to 7 gives three points of boundary F1, and checked on Swahili.
PHRASE_BITS = 5.0
# Rounds that win less than this are not worth another pass over the text.
MIN_GAIN = 1.0


class Parse(NamedTuple):
    """A lexicon and the text as it spells it."""

    entries: Entries
    tokens: Ints  # for each unit of the text, the entry that begins there, or -1
    counts: Longs  # for each entry, its uses
    spelling: Floats  # for each entry, the bits of its units, less those of its end
    bits: float  # the description length

    @property
    def overhead(self) -> float:
        """What one more entry costs apart from its units: its end, less its share of the order."""
        return math.log2((1 - STOP) / STOP) - math.log2(len(self.counts) + 1)

    def counted(self) -> dict[str, int]:
        """Each entry with its uses."""
        return dict(zip(self.entries.words.words, self.counts.tolist(), strict=True))


class Text:
    """Runs of units, numbered from 0 with none left out. No word reaches across the end of a run."""

    def __init__(self, units: Ints, starts: Longs) -> None:
        self.units, self.starts = units, starts
        self.counts = np.bincount(units)
        self.unit_bits = np.log2(len(units) / self.counts) - math.log2(1 - STOP)
        self.inside: Bools = np.ones(len(units), np.bool_)
        self.inside[starts[:-1]] = False

    def letters(self) -> Parse:
        """The first analysis, in which every unit is a word."""
        return self.parse({chr(FIRST_CODE + unit): n for unit, n in enumerate(self.counts.tolist())})

    def parse(self, expected: dict[str, int]) -> Parse:
        """The likeliest parse given these counts, and its description length by its own counts."""
        entries = Entries(expected)
        words = entries.words
        tokens = entries.parse(self.units, self.starts, _code_lengths(words.counts))
        counts = np.bincount(tokens[tokens >= 0], minlength=len(words))
        spelling = np.asarray(np.bincount(words.owner, self.unit_bits[words.units]), np.float64)
        order = math.lgamma(len(words) + 1) / math.log(2)
        lexicon = spelling.sum() + len(words) * math.log2((1 - STOP) / STOP) - order
        corpus = n_log_n(counts.sum()) - n_log_n(counts).sum()
        return Parse(entries, tokens, counts, spelling, float(lexicon + corpus))


def search(text: Text) -> tuple[Parse, list[float]]:
    """The shortest description found, and the total before the first round and after each that was kept."""
    best = text.letters()
    history = [best.bits]
    with tqdm(desc="Merging", unit=" rounds", disable=None, leave=False) as progress:
        while (trial := text.parse(_pruned(text.parse(_merged(text, best))))).bits < best.bits - MIN_GAIN:
            best = trial
            history.append(best.bits)
            progress.update()
    return best, history


def merge_gain(total: int, left: Longs, right: Longs, pair: Longs, same: Bools) -> Floats:
    """The bits that the text loses when `pair` neighbours, out of `total` tokens, become one entry.

    `left` and `right` are the counts of the two parts, and `same` is true where they are one entry.
    """
    fewer = n_log_n(left - pair * (1 + same)) - n_log_n(left)
    fewer += ~same * (n_log_n(right - pair) - n_log_n(right))
    return n_log_n(np.array(total)) - n_log_n(total - pair) + n_log_n(pair) + fewer


def _merged(text: Text, parse: Parse) -> dict[str, int]:
    """The counts expected after the best merges that pay."""
    counts, lengths = parse.counts, parse.entries.lengths
    left, right, uses = _neighbours(text, parse)
    uses = np.where(left == right, np.minimum(uses, counts[left] // 2), uses)  # "aaa" holds one "aa"
    possible = (uses > 1) & (lengths[left] + lengths[right] <= LONGEST)
    left, right, uses = left[possible], right[possible], uses[possible]
    gain = merge_gain(int(counts.sum()), counts[left], counts[right], uses, left == right) - parse.overhead
    for part in (left, right):
        used_up = (counts[part] == uses) & (lengths[part] > 1)
        gain += np.where(used_up, parse.overhead, -parse.spelling[part])
    chosen = np.argsort(-gain, kind="stable")[: min(math.ceil(GROWTH * len(counts)), int((gain > 0).sum()))]
    expected, names = parse.counted(), parse.entries.words.words
    for first, second, n in zip(left[chosen], right[chosen], uses[chosen].tolist(), strict=True):
        expected[names[first] + names[second]] = expected.get(names[first] + names[second], 0) + n
        for name in (names[first], names[second]):
            expected[name] = max(expected[name] - n, 1)
    return expected


def _neighbours(text: Text, parse: Parse) -> tuple[Longs, Longs, Longs]:
    """Each pair of entries that stand side by side inside a run: the left, the right, and how often."""
    at = np.flatnonzero(parse.tokens >= 0)
    tokens, same_run = parse.tokens[at], text.inside[at[1:]]
    return pair_counts(tokens[:-1][same_run], tokens[1:][same_run])


def _pruned(parse: Parse) -> dict[str, int]:
    """The counts expected once the entries that no longer pay are spelled by their parts."""
    counts, words = parse.counts, parse.entries.words
    parts = parse.entries.parts(_code_lengths(counts))
    owner, part = words.owner[parts >= 0], parts[parts >= 0]
    total = counts.sum()
    worth = n_log_n(total + counts * (np.bincount(owner) - 1)) - n_log_n(total) + n_log_n(counts)
    worth -= np.bincount(owner, n_log_n(counts[part] + counts[owner]) - n_log_n(counts[part]))
    worth -= parse.spelling + parse.overhead
    worth[counts == 0] = -np.inf
    worth[parse.entries.lengths == 1] = np.inf
    expected = parse.counted()
    needed: set[str] = set()  # an entry is dropped only if its parts stay, since its worth counted on them
    for entry in np.argsort(worth, kind="stable")[: int((worth < 0).sum())].tolist():
        spelled = parts[words.starts[entry] : words.starts[entry + 1]]
        heirs = [words.words[k] for k in spelled[spelled >= 0]] if counts[entry] else []
        if words.words[entry] not in needed and all(heir in expected for heir in heirs):
            uses = expected.pop(words.words[entry])
            for heir in heirs:
                expected[heir] += uses
            needed.update(heirs)
    return expected


def without_phrases(text: Text, parse: Parse) -> Ints:
    """The tokens once no entry is a phrase: a string of longer entries that meet little more than by chance.

    Such an entry pays only because it is frequent, and the model has no other way to say that words go
    together. An entry with a lone unit among its parts stays, since most short words are of that kind.
    """
    entries, bits = parse.entries, _code_lengths(parse.counts)
    parts = entries.parts(bits)
    owner, part = entries.words.owner[parts >= 0], parts[parts >= 0]
    weak = np.bincount(owner, bits[part]) - bits < PHRASE_BITS
    phrase = weak & (np.bincount(owner, entries.lengths[part] == 1) == 0)
    return entries.parse(text.units, text.starts, np.where(phrase, np.inf, bits))


def _code_lengths(counts: Longs) -> Floats:
    # Half a use keeps an unused letter within reach.
    smoothed = np.maximum(counts, 0.5)
    return np.asarray(np.log2(smoothed.sum() / smoothed))
