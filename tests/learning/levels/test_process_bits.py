"""What processes save, against a plain, slow version of the formula in docs/processes.md."""

from collections import Counter, defaultdict
from math import comb, factorial, log2

import pytest
from invented_languages import cut_as, invent

from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.processes.pricing import Code, price
from linguistica_py.words.process import REST, Process, Stretch, front_change
from linguistica_py.words.word_counts import WordCounts

ONE, TWO, THREE = (Stretch(name, most=1) for name in "ABC")
UM = Process("infix", "um", (ONE, REST), (ONE, "um", REST))
COPY = Process("reduplication", "copy", (ONE, TWO, REST), (ONE, TWO, ONE, TWO, REST))


def pattern(left, right):
    return Process("pattern", left + right, (ONE, TWO, THREE), (ONE, left, TWO, right, THREE))


def speller(words, spelling="letters"):
    symbols = Counter(symbol for word in words for symbol in [*word, None])
    if spelling == "uniform":
        symbols = Counter(symbols.keys())
    return lambda string: sum(-log2(symbols[symbol] / symbols.total()) for symbol in [*string, None])


def pointer_bits(targets):
    return sum(-n * log2(n / len(targets)) for n in Counter(targets).values())


def plain_inventory(ways, spell):
    """The bits of {entry: the processes that make it, in order}."""
    bases = {}
    for entry, way in ways.items():
        bases[entry] = entry
        for process in way[::-1]:
            bases[entry] = process.undo(bases[entry])
    shared = set(bases.values()) - ways.keys()
    bits = pointer_bits(list(ways.values())) + sum(map(spell, shared)) - log2(factorial(len(shared)))
    for entry, way in ways.items():
        bits += log2(sum(bool(way[0].apply(base)) for base in [*ways, *shared])) if way else spell(entry)
    return bits


@pytest.mark.parametrize("spelling", ["letters", "uniform"])
@pytest.mark.parametrize(
    ("language", "processes"),
    [("infix and copy", [UM, COPY]), ("pattern", [pattern("a", "a"), pattern("u", "i"), pattern("i", "aa")])],
)
def test_an_inventory_costs_what_the_formula_says(language, processes, spelling):
    counts, _ = invent(language, size=40)
    entries = sorted(counts)
    prices = price(entries, processes, Code(WordCounts(counts), spelling))
    ways = {entry: prices.ways[n] if n >= 0 else () for entry, n in zip(entries, prices.made_by, strict=True)}
    spell = speller(counts, spelling)
    assert {process for way in ways.values() for process in way} == set(processes)
    assert prices.total == pytest.approx(plain_inventory(ways, spell))
    assert prices.total < sum(map(spell, entries))


def test_without_processes_entries_are_spelled():
    words = WordCounts({"sulat": 1, "bili": 1})
    assert price(words.words, [UM], Code(words, "letters")).entries == pytest.approx(
        list(map(speller(words), words))
    )


def test_entries_are_never_made_from_each_other_in_a_circle():
    words = WordCounts({"tulisannya": 1, "nulisannya": 1})
    prices = price(words.words, [front_change("t", "n"), front_change("n", "t")], Code(words, "letters"))
    assert -1 in prices.made_by


def test_a_process_costs_its_shape_its_strings_and_its_classes():
    words = WordCounts({"sumulat": 1, "bumili": 1})
    onset = Stretch("C", ("b", "s"), most=1)
    bits = Code(words, "letters").process(Process("infix", "um", (onset, REST), (onset, "um", REST)))
    assert bits == pytest.approx(16 + speller(words)("um") + log2(8) + log2(comb(8, 2)))


def plain_columns(analyses, spell):
    """The search's five columns, from {word: (prefix, stem, suffix)}."""
    rows, stems = list(analyses.values()), [0, 0]
    for stem in {stem for _, stem, _ in rows}:
        derived = stem in analyses and analyses[stem] != ("", stem, "")
        affixed = any(prefix or suffix for prefix, other, suffix in rows if other == stem)
        stems[affixed] += min(spell(stem), log2(len(rows))) if derived else spell(stem)
    affixes, signatures, corpus = 0, 0, pointer_bits([stem for _, stem, _ in rows])
    for side in 0, 2:
        taken = defaultdict(list)
        for row in rows:
            taken[row[1]].append(row[side])
        sets = list(map(frozenset, taken.values()))
        listed = set(sets) - {frozenset([""])}
        affixes += sum(spell(affix) for affix in set().union(*listed) if affix)
        signatures += pointer_bits(sets) + pointer_bits([a for members in listed for a in [*members, None]])
        signatures -= sum(log2(factorial(len(items))) for items in [listed, *listed])
        corpus += sum(map(pointer_bits, taken.values()))
    return *stems, affixes, signatures, corpus


@pytest.mark.parametrize("language", ["copy", "infix", "pair"])
def test_processes_as_affixes(language):
    _, true_roots = invent(language, size=80)
    before = {
        word: word.rpartition(root) if root in word else ("", word, "") for word, root in true_roots.items()
    }
    words, lexicon = cut_as(before.values())
    roots = find_roots(words, lexicon, "letters", 0)
    (record,) = roots.records
    after = {
        word: ("*", stem, "") if prefix == "ke" else before[word]
        for word, (prefix, stem, _) in before.items()
    }
    if language != "pair":
        readings = {word: roots.reading(word) for word in words}
        after = before | {
            word: (r.left + "*", r.base, r.right) for word, r in readings.items() if r.processes
        }
    plain = speller(words)
    dearest = max(words.alphabet, key=plain)

    def spell(string):
        return plain(string.replace("*", dearest))

    saved = [a - b for a, b in zip(plain_columns(before, spell), plain_columns(after, spell), strict=True)]
    own = Code(words, "letters").process(record.process)
    assert roots.saved == pytest.approx((*saved, -own), abs=1e-6)
    assert record.bits_saved == roots.bits_saved == pytest.approx(sum(saved) - own)
