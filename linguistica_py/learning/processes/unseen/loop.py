"""The compiled loop that finds each unseen word's best reading. `choosing.py` explains the odds.

It follows `find_readings` and `Chooser.by_tallies`, against which the tests check it.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linguistica_py.learning.processes.readings import BACK, COPY, FRONT, INFIX, NONE, PATTERN
from linguistica_py.support.arrays import Bools, Floats, Hashes, Ints, Longs
from linguistica_py.support.kernels import inner, kernel, wide

Records = NDArray[Any]
_TINY = float(np.finfo(np.float64).tiny)


def _record(**fields: str) -> np.dtype[np.void]:
    """From each type's code to the names of the fields that have it."""
    return np.dtype([(name, code) for code, names in fields.items() for name in names.split()], align=True)


# Whether a string is a base or a common affix, one more than the logarithm of a word's count, and the uses
# of each part of a reading.
TABLES = ROOTS, FRONTS, BACKS, LEFT_PAIRS, SEAM_PAIRS, LEFTS, RIGHTS, SEAMS, WORDS, BASES, BEGINS, ENDS = (
    range(12)
)
ENTRY = _record(u8="key", f8="value")
LETTER = _record(u8="key", f8="log_chance", i4="size class hyphen")
ODDS = _record(
    f8="new_root cut_inside uncut_edge listed commoner length patterned full own_family smoothing enough "
    "rarest commonest end words",
    i8="seam patterned_length shortest most_morphs",
)
# A process with one length for each bounded stretch. Its form is `pieces[form:base]`, and its base is
# `pieces[base:end]`. The form has `fixed` units, and `free` times a stretch of `least` or more units.
# A `needy` process needs a suffix.
WAY = _record(i8="process stage needy shortest fixed free least literals form base end")
# In a form: its units, or 0 if it is free; the first piece that has the same text; and its row of `allowed`.
# In a base: the piece of the form that it is the `same` as, or else its one unit in `letters`.
PIECE = _record(i8="width same letters")
# What depends only on where a root begins or ends. `before` and `after` are the odds of the affix there, and
# `front` and `back` those of having no process beside it.
EDGE = _record(
    u8="left seam",
    f8="left_uses seam_uses before after front back",
    i8="cuts_before offset may_begin may_end",
)
# The columns of `found`: the root's place in its word and, if it has processes, its length and its chain.
BEGIN, END, LENGTH, CHAIN = range(4)
# Those of a row of `roots`: its chain, its length in units, and then its units.
_SIZE, UNITS = BACK + 1, BACK + 2


class Facts(NamedTuple):
    """What the listed words say."""

    entries: Records  # table by table, in the order of their keys
    firsts: Ints  # table by table, where the search for a key begins, by its first bits
    tables: Hashes  # (tables, 2): where its part of `firsts` begins, and the shift that leaves those bits
    base: np.uint64  # of the strings' keys
    by_context: Floats  # of `LetterModel`


class Shapes(NamedTuple):
    """The processes."""

    ways: Records
    pieces: Records
    allowed: Bools  # (sets of letters, units)
    keys: Hashes  # of NONE, and then of each process


@kernel
def read_words(
    facts: Facts,
    shapes: Shapes,
    all_odds: Records,
    letters: Records,
    units: Ints,
    starts: Longs,
    cuts: Bools,
    roots: Ints,
    edges: Records,
    found: Longs,
    spelled: Ints,
) -> int:
    """Fill a row of `found` for each word, and `spelled` with the roots that have processes.

    Returns how many units those have. `roots` and `edges` are working space.
    """
    odds, done = all_odds[0], 0
    for row in range(len(starts) - 1):
        word, cut = units[starts[row] : starts[row + 1]], cuts[starts[row] : starts[row + 1] + 1]
        size, best, more = len(word), -1.0, 0
        _fill_edges(facts, odds, letters, word, cut, edges)
        for begin in range(size):
            for end in range(begin + 1, size + 1 if edges[begin]["may_begin"] else 0):
                inside = edges[end]["cuts_before"] - edges[begin + 1]["cuts_before"]
                if end - begin < size and (
                    not edges[end]["may_end"]
                    or end - begin < odds["shortest"]
                    or inside >= odds["most_morphs"]
                ):
                    continue
                for number in range(_undo(facts, shapes, letters, word, begin, end, roots)):
                    root = roots[number]
                    chance = _likelihood(facts, shapes, odds, letters, root, begin, end, cut, edges)
                    if chance > best:
                        best, more, length = chance, root[_SIZE] if number else 0, 0
                        for at in range(more):
                            spelled[done + at] = root[UNITS + at]
                            length += letters[root[UNITS + at]]["size"]
                        found[row, BEGIN], found[row, END] = edges[begin]["offset"], edges[end]["offset"]
                        found[row, LENGTH] = length
                        for stage in range(BACK + 1):
                            found[row, CHAIN + stage] = root[stage]
        done += more
    return done


@inner
def _fact(facts: Facts, table: int, key: np.uint64) -> float:
    """0 for a key that the table lacks."""
    at = np.uint64(facts.firsts[facts.tables[table, 0] + (key >> facts.tables[table, 1])])
    at += np.uint64(facts.entries[at]["key"] < key)  # the usual step, without a branch to be mispredicted
    while facts.entries[at]["key"] < key:
        at += np.uint64(1)
    return float(facts.entries[at]["value"] * (facts.entries[at]["key"] == key))


@inner
def _key(facts: Facts, letters: Records, units: Ints, start: int, stop: int) -> np.uint64:
    key = np.uint64(0)
    for at in range(stop - 1, start - 1, -1):
        key = key * facts.base + letters[units[at]]["key"]
    return key


@inner
def _chain_odds(facts: Facts, odds: Any, side: int, chain: np.uint64, affix: np.uint64, uses: float) -> float:
    """Of a chain's front (side 0) beside an affix, or of its back (1) at a seam, which has so many `uses`."""
    anywhere = _fact(facts, FRONTS + side, chain)
    here = _fact(facts, LEFT_PAIRS + side, chain + facts.base * affix)
    return float(((anywhere + 1) * odds["smoothing"] / odds["words"] + here) / (uses + odds["smoothing"]))


@inner
def _fill_edges(facts: Facts, odds: Any, letters: Records, word: Ints, cut: Bools, edges: Records) -> None:
    size, none = len(word), np.uint64(0)
    key, power, log_chance, cuts_before, offset = none, np.uint64(1), odds["end"], 0, 0
    for at in range(size):
        edge, letter = edges[at], letters[word[at]]
        edge["cuts_before"], edge["offset"] = cuts_before, offset
        edge["may_begin"] = cut[at] or _fact(facts, wide(BEGINS), key) > 0
        if edge["may_begin"]:
            edge["left"], edge["left_uses"] = key, _fact(facts, wide(LEFTS), key)
            edge["before"] = edge["left_uses"] + odds["smoothing"] * math.exp(log_chance)
            edge["front"] = _chain_odds(facts, odds, wide(0), none, key, edge["left_uses"])
        key, power = key + power * letter["key"], power * facts.base
        log_chance, cuts_before, offset = (
            log_chance + letter["log_chance"],
            cuts_before + cut[at],
            offset + letter["size"],
        )
    edges[size]["cuts_before"], edges[size]["offset"] = cuts_before, offset
    key, log_chance = none, odds["end"]
    for at in range(size, 0, -1):
        edge, letter = edges[at], letters[word[at - 1]]
        edge["may_end"] = cut[at] or _fact(facts, wide(ENDS), key) > 0
        if edge["may_end"]:
            edge["seam"] = _key(facts, letters, word, max(at - odds["seam"], 0), min(at + odds["seam"], size))
            edge["seam_uses"] = _fact(facts, wide(SEAMS), edge["seam"])
            edge["after"] = _fact(facts, wide(RIGHTS), key) + odds["smoothing"] * math.exp(log_chance)
            edge["back"] = _chain_odds(facts, odds, wide(1), none, edge["seam"], edge["seam_uses"])
        key, log_chance = key * facts.base + letter["key"], log_chance + letter["log_chance"]


@inner
def _undo(
    facts: Facts, shapes: Shapes, letters: Records, word: Ints, begin: int, end: int, roots: Ints
) -> int:
    """Put the stretch in `roots`, and then each root that processes can make it from. Returns how many."""
    if end - begin < len(word) and (letters[word[begin]]["hyphen"] or letters[word[end - 1]]["hyphen"]):
        return 0
    for stage in range(BACK + 1):
        roots[0, stage] = NONE
    roots[0, _SIZE] = end - begin
    for at in range(end - begin):
        roots[0, UNITS + at] = word[begin + at]
    count, earlier, now = 1, 1, INFIX
    for number in range(len(shapes.ways)):
        way = shapes.ways[number]
        if way["stage"] != now:
            earlier, now = count, way["stage"]
        if (now == FRONT and begin == 0) or (way["needy"] and end == len(word)):
            continue
        for source in range(earlier):
            form = roots[source]
            free = _free_units(shapes, way, form) if form[PATTERN] == NONE and form[FRONT] == NONE else NONE
            if free != NONE:
                root = roots[count]
                _assemble(shapes, way, form, free, root)
                if root[_SIZE] >= way["shortest"] and (
                    now < FRONT
                    or _fact(facts, wide(BASES), _key(facts, letters, root, wide(UNITS), UNITS + root[_SIZE]))
                    > 0
                ):
                    count += 1
    return count


@inner
def _free_units(shapes: Shapes, way: Any, form: Ints) -> int:
    """The length of the free stretch, if the form has the way's shape; otherwise NONE."""
    spare = form[_SIZE] - way["fixed"]
    free = spare if way["free"] == 1 else spare // way["free"] if way["free"] else 0
    if free < way["least"] or free * way["free"] != spare:
        return NONE
    at, last = wide(UNITS), shapes.allowed.shape[1] - 1
    for number in range(way["form"], way["base"]):
        piece = shapes.pieces[number]
        width = piece["width"] if piece["width"] else free
        if piece["letters"] != NONE:
            for step in range(width):
                if not shapes.allowed[piece["letters"], min(form[at + step], last)]:
                    return NONE
        if way["form"] + piece["same"] < number:
            first = _place(shapes, way, piece["same"], free)
            for step in range(width):
                if form[at + step] != form[first + step]:
                    return NONE
        at += width
    return wide(free)


@inner
def _place(shapes: Shapes, way: Any, piece: int, free: int) -> int:
    """Where a piece of the form begins, in a row of `roots`."""
    at = wide(UNITS)
    for number in range(way["form"], way["form"] + piece):
        at += shapes.pieces[number]["width"] if shapes.pieces[number]["width"] else free
    return at


@inner
def _assemble(shapes: Shapes, way: Any, form: Ints, free: int, root: Ints) -> None:
    done = wide(UNITS)
    for number in range(way["base"], way["end"]):
        piece = shapes.pieces[number]
        if piece["same"] == NONE:
            root[done] = piece["letters"]
            done += 1
        else:
            for at in range(
                _place(shapes, way, piece["same"], free), _place(shapes, way, piece["same"] + 1, free)
            ):
                root[done] = form[at]
                done += 1
    for stage in range(BACK + 1):
        root[stage] = form[stage]
    root[way["stage"]], root[_SIZE] = way["process"], done - UNITS


@inner
def _likelihood(
    facts: Facts,
    shapes: Shapes,
    odds: Any,
    letters: Records,
    root: Ints,
    begin: int,
    end: int,
    cut: Bools,
    edges: Records,
) -> float:
    """Of one reading; -1 if it is not possible."""
    size, length, left, right = len(cut) - 1, wide(root[_SIZE]), edges[begin], edges[end]
    front, back = np.uint64(0), shapes.keys[root[BACK] - NONE]
    for stage in range(BACK):
        front += shapes.keys[root[stage] - NONE]
    whole = end - begin == size and not front and not back

    key, uses, log_count = _key(facts, letters, root, wide(UNITS), UNITS + length), 0.0, -1.0
    if _fact(facts, wide(BASES), key):
        uses = _fact(facts, wide(ROOTS), key)
        log_count = -1.0 if whole else _fact(facts, wide(WORDS), key) - 1
    if end - begin < size <= length and log_count <= 0:
        return -1.0

    single, triple, one, two = odds["end"], 0.0, 0, 0
    for at in range(UNITS, UNITS + length):
        letter = letters[root[at]]
        single += letter["log_chance"]
        triple += facts.by_context[two, one, letter["class"]]
        one, two = letter["class"], one
    triple += single + facts.by_context[two, one, 0]

    spare = 0
    if root[INFIX] != NONE or root[COPY] != NONE:
        spare = min(max(end - begin - length + (root[INFIX] != NONE), 0), end - begin - 1)
    inside = min(
        right["cuts_before"] - edges[begin + spare + 1]["cuts_before"],
        edges[end - spare]["cuts_before"] - edges[begin + 1]["cuts_before"],
    )
    log_odds = odds["cut_inside"] * inside + odds["uncut_edge"] * (2 - cut[begin] - cut[end])
    if log_count >= 0:
        log_odds += odds["listed"] + odds["commoner"] * min(max(log_count, odds["rarest"]), odds["commonest"])
    log_odds += odds["patterned"] * (length <= odds["patterned_length"]) + odds["length"] * min(
        -single, odds["enough"]
    )

    family = max(uses - 0.5, 0.0) * (odds["own_family"] if whole else 1.0)
    found = family / (1 + family / odds["full"]) + min(
        odds["words"] * math.exp(odds["new_root"] + triple), 1.0
    )
    found *= math.exp(log_odds) * left["before"] * right["after"]
    found *= (
        _chain_odds(facts, odds, wide(0), front, left["left"], left["left_uses"]) if front else left["front"]
    )
    found *= (
        _chain_odds(facts, odds, wide(1), back, right["seam"], right["seam_uses"]) if back else right["back"]
    )
    return float(found + _TINY)
