"""One sweep of blocked Gibbs sampling over the two-level lexicon that `layers` describes.

A role is 0 (prefix), 1 (stem) or 2 (suffix). Table `role` holds that role's blocks and table `MORPHS + role`
its morphs; a stem's morphs are roots. Within a word, `k` is its first position and `i`, `j` count its units.
Numba renews its cache file by file, so all that `sweep` computes with is in this one. The time to compile a
call grows with the arrays that it passes, so the small functions take only what they need.
"""

from typing import NamedTuple, cast

import numpy as np

from linguistica_py.support.arrays import Bytes, Floats, Hashes, Ints, Longs, Scores
from linguistica_py.support.kernels import inner, kernel, wide
from linguistica_py.words.substrings import Substrings

PREFIX, STEM, SUFFIX, MORPHS = map(wide, range(4))
_ZERO, _ADD, _REMOVE = map(wide, (0, 1, -1))
_YES, _NO = cast(tuple[bool, bool], (np.True_, np.False_))  # no literals, for the same reason as `wide`
ROOTS = MORPHS + STEM
INSIDE, FIRST, LAST, WHOLE = 0, 1, 2, 3  # where in a root a letter group stands; FIRST + LAST is WHOLE
USES, ENTRIES = 0, 1  # the columns of `Tables.totals`
# The columns of the votes: five kinds of cut, from a word's beginning to its end, and a unit of the stem.
IN_PREFIX, STEM_BEGINS, IN_STEM, STEM_ENDS, IN_SUFFIX, STEM_UNIT = range(6)

LONGEST_MORPH = 16  # keeps an update linear in the length of the word
ROOT_ORDER = 3  # roots are spelled by trigrams
_ROOT_SMOOTHING = 100.0  # counts given to the shorter context; few would let a root's own letters sway it
_SHAPE_SMOOTHING = 4.0  # the same for a root's length, and for how often it ends after these letters
_AFFIX_STOP = 0.5  # an affix has two units, on average
# One draw a sweep for an affix block would let the seed decide a cut in hundreds of words at once.
_RESPELL = 0.1  # the chance that a further word with the block draws its morphs anew


class Corpus(NamedTuple):
    """The word list, which all chains share."""

    starts: Longs  # as in WordCounts
    repeats: Substrings
    homes: Longs  # for each repeated substring, where `Tables.spelling` keeps its cuts
    letters: Scores  # the list's letter model, (positions, order)
    shortest_stem: int
    shortest_root: Bytes  # of a compound, by the position where it would begin
    root_stop: float  # the chance that a root ends after a unit, until their lengths have been learned


class Priors(NamedTuple):
    """One chain's Pitman-Yor parameters."""

    strength: Floats  # (6,) by table
    discount: Floats  # (6,)
    go_on: float  # the chance that a block has one more morph
    order: int  # of the list's letter model, which spells new affixes, and new roots in the first sweep


class Tables(NamedTuple):
    """One chain's state."""

    counts: Ints  # (substrings, 6): uses in each table
    spelled_in: Bytes  # (substrings, 3): the sweep in which a block of each role was last spelled
    totals: Longs  # (6, 2): each table's uses in all, and its distinct entries
    root_grams: Ints  # (substrings up to ROOT_ORDER, 4): occurrences in the distinct roots; row 0 stays 0
    root_lengths: Longs  # distinct roots by length; entry 0 is all their units
    spelling: Bytes  # (3, positions + homes): 1 where a morph starts; a unique block uses its own positions
    edges: Ints  # (words, 2): the stem's; 0, 0 until the word is added
    random: Hashes  # (1,)


class Scratch(NamedTuple):
    """Working space for one word; the first index is a unit of the word."""

    root_letter: Floats  # (., ROOT_ORDER + 1): as a root's first, second and later unit; then as its last
    new_morph: Floats  # (., LONGEST_MORPH + 1, 2): the spelling of an affix and of a root, by length
    rest: Floats  # (., 4): the probability of the word's rest, if this role's block starts here
    between: Floats  # (., 3): the same if this role's new block may end or go on here
    morph: Floats  # (., 4): the same if it has a morph here; column 3 for a root too short for a compound
    path: Bytes  # 1 where a sampled morph starts
    edges: Longs  # (4,) of the three blocks
    root_length: Floats  # (LONGEST_MORPH + 1,) the probability of each


@inner
def _uniform(random: Hashes) -> float:
    x = random[0]  # xorshift
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    random[0] = x
    return float(x >> np.uint64(11)) * 2.0**-53


@inner
def _id(repeats: Substrings, at: int, length: int) -> int:
    if length == 0:
        return 0
    place = repeats.rows[np.uint64(at)] + length - 1
    return int(repeats.ids[np.uint64(place)]) if place < repeats.rows[np.uint64(at + 1)] else -1


@inner
def _count(counts: Ints, totals: Longs, table: int, substring: int, change: int) -> bool:
    """Add or remove one use, and say whether that made or emptied an entry."""
    totals[table, USES] += change
    if substring >= 0:
        counts[substring, table] = count = counts[substring, table] + change
        if count != (1 if change > 0 else 0):
            return False
    totals[table, ENTRIES] += change
    return True


@inner
def _count_morphs(c: Corpus, t: Tables, role: int, at: int, length: int, change: int) -> None:
    """Add or remove the morphs that spell a block, and the letters of roots that come or go with them."""
    block, (rows, ids, _) = _id(c.repeats, at, length), c.repeats
    home = at if block < 0 else c.homes[block]
    i = 0
    for j in range(1, length + 1):
        if j < length and not t.spelling[role, home + j]:
            continue
        if _count(t.counts, t.totals, MORPHS + role, _id(c.repeats, at + i, j - i), change) and role == STEM:
            t.root_lengths[j - i] += change
            t.root_lengths[0] += change * (j - i)
            for x in range(i, j):
                row = rows[np.uint64(at + x)]
                longest = min(rows[np.uint64(at + x + 1)] - row, j - x)
                for more in range(ROOT_ORDER):
                    if more < longest:
                        where = FIRST * (x == i) + LAST * (x + more == j - 1)
                        t.root_grams[np.uint32(ids[np.uint64(row + more)]), where] += change
        i = j


class _Seen(NamedTuple):
    """How often a letter group stands in the distinct roots."""

    anywhere: float
    first: float
    last: float
    whole: float


@inner
def _seen(root_grams: Ints, substring: int) -> _Seen:
    gram = np.uint64(max(substring, 0))
    first, last, whole = root_grams[gram, FIRST], root_grams[gram, LAST], root_grams[gram, WHOLE]
    anywhere = root_grams[gram, INSIDE] + first + last + whole
    return _Seen(float(anywhere), float(first + whole), float(last + whole), float(whole))


@inner
def _spell_roots(c: Corpus, t: Tables, letter: Floats, order: int, k: int, a: int, b: int) -> None:
    """Fill `Scratch.root_letter` for units `a` to `b` from the distinct roots, or by the list's `order`.

    A model of the roots alone knows that `ing` is rare in them, and how they begin and end. Used from the
    start, it would learn that they end in the commonest suffix. So only later sweeps give the order 0.
    """
    repeats, grams, roots, units = c.repeats, t.root_grams, t.totals[ROOTS, ENTRIES], t.root_lengths[0]
    end_rate, weight = (roots + c.root_stop) / (units + 1), _ROOT_SMOOTHING
    one = two = _Seen(0.0, 0.0, 0.0, 0.0)  # the groups of so many units that end here
    for i in range(a, b):
        here, at = np.uint64(i), np.uint64(k + i)
        if order:
            for n in range(ROOT_ORDER):
                letter[here, n] = c.letters[at, min(n, order - 1)]
            letter[here, ROOT_ORDER] = 1.0
            continue
        one_before, two_before = one, two
        one = _seen(grams, _id(repeats, k + i, wide(1)))
        two = _seen(grams, _id(repeats, k + i - 1, 2 * (i > a)))
        three = _seen(grams, _id(repeats, k + i - 2, 3 * (i > a + 1)))
        ends = (one.last + _SHAPE_SMOOTHING * end_rate) / (one.anywhere + _SHAPE_SMOOTHING)
        ends = (two.last + _SHAPE_SMOOTHING * ends) / (two.anywhere + _SHAPE_SMOOTHING)
        goes_on = (1 - ends) / (1 - end_rate)
        letter[here, ROOT_ORDER] = ends / (end_rate * goes_on)
        anywhere = (one.anywhere + weight * c.letters[at, 0]) / (units + weight)
        letter[here, 0] = goes_on * (one.first + weight * anywhere) / (roots + weight)
        anywhere = (two.anywhere + weight * anywhere) / (one_before.anywhere - one_before.last + weight)
        second = (two.first + weight * anywhere) / (one_before.first - one_before.whole + weight)
        later = (three.anywhere + weight * anywhere) / (two_before.anywhere - two_before.last + weight)
        letter[here, 1], letter[here, 2] = goes_on * second, goes_on * later


class _Rates(NamedTuple):
    """An entry is drawn with the chance `(count - discount) * scale`, and a new one with `new * scale`."""

    discount: float
    new: float
    scale: float


@inner
def _rates(p: Priors, totals: Longs, table: int) -> _Rates:
    strength, discount = p.strength[table], p.discount[table]
    new = strength + discount * totals[table, ENTRIES]
    return _Rates(discount, new, 1 / (totals[table, USES] + strength))


@inner
def _old(rates: _Rates, count: int) -> float:
    weight = count - rates.discount
    return weight if weight > 0 else 0.0


@inner
def _weigh(
    c: Corpus, p: Priors, counts: Ints, totals: Longs, s: Scratch, k: int, a: int, b: int, alone: bool
) -> None:
    """Sum all analyses of units `a` to `b`, backwards: as a word, or if `alone` as one block of each role.

    One pass serves the three roles, so that each substring's counts are fetched once.
    """
    rest, between, go_on, stop = s.rest, s.between, p.go_on, 1 - p.go_on
    (rows, ids, _), shortest = c.repeats, min(c.shortest_stem, b - a)
    # By table. They are fetched once, since the compiler cannot know that the loops leave them alone.
    prefixes, stems, suffixes = _rates(p, totals, PREFIX), _rates(p, totals, STEM), _rates(p, totals, SUFFIX)
    prefix_morphs, suffix_morphs = _rates(p, totals, MORPHS + PREFIX), _rates(p, totals, MORPHS + SUFFIX)
    roots = _rates(p, totals, ROOTS)
    no_prefix, no_suffix = _old(prefixes, counts[0, PREFIX]), _old(suffixes, counts[0, SUFFIX])
    for i in range(b, a - 1, -1):
        new_prefix = new_suffix = prefix = root = lone_root = suffix = 0.0
        prefix_block = stem_block = suffix_block = 0.0
        affix_letters, root_letters = _AFFIX_STOP / (1 - _AFFIX_STOP), roots.new
        here = np.uint64(i)  # unsigned indexes spare the check for a negative one
        compound = c.shortest_root[np.uint64(k + min(i, b - 1))]
        for n in range(1, min(b - i, LONGEST_MORPH) + 1):
            last, j = np.uint64(i + n - 1), np.uint64(i + n)
            affix_letters *= c.letters[np.uint64(k) + last, np.uint64(min(n, p.order) - 1)] * (
                1 - _AFFIX_STOP
            )
            root_letters *= s.root_letter[last, np.uint64(min(n, ROOT_ORDER) - 1)]
            weight = root_letters * s.root_letter[last, ROOT_ORDER] * s.root_length[np.uint64(n)]
            s.new_morph[here, np.uint64(n), 0], s.new_morph[here, np.uint64(n), 1] = affix_letters, weight
            new_prefix += affix_letters * between[j, PREFIX]
            new_suffix += affix_letters * between[j, SUFFIX]
            if n >= compound:
                root += weight * between[j, STEM]
            elif n >= shortest:
                lone_root += weight * rest[j, SUFFIX]
        row = rows[np.uint64(k + i)]
        for n in range(1, (min(rows[np.uint64(k + i + 1)] - row, b - i) if i < b else 0) + 1):
            found, j = np.uint32(ids[np.uint64(row + n - 1)]), np.uint64(i + n)
            prefix += _old(prefix_morphs, counts[found, MORPHS + PREFIX]) * between[j, PREFIX]
            suffix += _old(suffix_morphs, counts[found, MORPHS + SUFFIX]) * between[j, SUFFIX]
            prefix_block += _old(prefixes, counts[found, PREFIX]) * rest[j, STEM]
            suffix_block += _old(suffixes, counts[found, SUFFIX]) * rest[j, 3]
            if n >= shortest:
                stem_block += _old(stems, counts[found, STEM]) * rest[j, SUFFIX]
                if n >= compound:
                    root += _old(roots, counts[found, ROOTS]) * between[j, STEM]
                else:
                    lone_root += _old(roots, counts[found, ROOTS]) * rest[j, SUFFIX]
        prefix = (prefix + new_prefix * prefix_morphs.new) * prefix_morphs.scale
        suffix = (suffix + new_suffix * suffix_morphs.new) * suffix_morphs.scale
        root, lone_root = root * roots.scale, lone_root * stop * roots.scale
        s.morph[here, PREFIX], s.morph[here, SUFFIX] = prefix, suffix
        s.morph[here, STEM], s.morph[here, 3] = root, lone_root

        rest[here, 3] = done = 1.0 * (i == b)
        between[here, SUFFIX] = in_block = stop * done + go_on * suffix
        suffix_block += no_suffix * done + suffixes.new * in_block
        rest[here, SUFFIX] = after_stem = done if alone else suffix_block * suffixes.scale
        between[here, STEM] = stop * after_stem + go_on * root
        stem_block += stems.new * (root + lone_root)
        rest[here, STEM] = after_prefix = done if alone else stem_block * stems.scale
        between[here, PREFIX] = in_block = stop * after_prefix + go_on * prefix
        prefix_block += no_prefix * after_prefix + prefixes.new * in_block
        rest[here, PREFIX] = prefix_block * prefixes.scale


@inner
def _draw_morphs(
    c: Corpus,
    p: Priors,
    t: Tables,
    s: Scratch,
    role: int,
    k: int,
    i: int,
    b: int,
    shortest: int,
    needed: bool,
) -> int:
    """Draw a new block's morphs from unit `i` on into `path`, at least one if `needed`. Returns its end."""
    table = MORPHS + role
    rates = _rates(p, t.totals, table)
    new = 1.0 if role == STEM else rates.new
    while i < b and (needed or _uniform(t.random) * s.between[i, role] < p.go_on * s.morph[i, role]):
        lone, compound = needed and role == STEM, c.shortest_root[k + i] if role == STEM else 1
        left = _uniform(t.random) * (s.morph[i, role] + s.morph[i, 3] * lone) / rates.scale
        drawn = b - i  # kept only if every weight has underflowed
        for n in range(shortest if lone else compound, min(b - i, LONGEST_MORPH) + 1):
            substring = _id(c.repeats, k + i, n)
            weight = new * s.new_morph[i, n, 1 if role == STEM else 0] + (
                _old(rates, t.counts[substring, table]) if substring >= 0 else 0.0
            )
            weight *= s.between[i + n, role] if n >= compound else s.rest[i + n, SUFFIX] * (1 - p.go_on)
            if weight > 0:
                drawn = n
            left -= weight
            if left < 0:
                break
        for n in range(drawn):
            s.path[i + n] = n == 0
        i, needed = i + drawn, False
        if drawn < compound:
            break
    return i


@inner
def _draw_block(c: Corpus, p: Priors, t: Tables, rest: Floats, role: int, k: int, i: int, b: int) -> int:
    """Draw the end of the old block that starts at unit `i`, or -1 for a new block."""
    rates = _rates(p, t.totals, role)
    left = _uniform(t.random) * rest[i, role] / rates.scale
    longest = c.repeats.rows[k + i + 1] - c.repeats.rows[k + i] if i < b else 0
    for n in range(min(c.shortest_stem, b) if role == STEM else 0, longest + 1):
        left -= _old(rates, t.counts[_id(c.repeats, k + i, n), role]) * rest[i + n, role + 1]
        if left < 0:
            return i + n
    return -1


@inner
def _weigh_lengths(root_lengths: Longs, roots: int, stop: float, chances: Floats, first: bool) -> None:
    """Fill `Scratch.root_length` from the distinct roots, or in the first sweep with a geometric length."""
    geometric = stop
    for n in range(1, LONGEST_MORPH + 1):
        learned = (root_lengths[n] + _SHAPE_SMOOTHING * geometric) / (roots + _SHAPE_SMOOTHING)
        chances[n] = geometric if first else learned
        geometric *= 1 - stop


@inner
def _vote(c: Corpus, spelling: Bytes, edges: Longs, k: int, votes: Bytes) -> None:
    for role in range(3):
        at, length = k + edges[role], edges[role + 1] - edges[role]
        block = _id(c.repeats, at, length)
        home = at if block < 0 else c.homes[block]
        for i in range(length):
            if at + i > k:
                votes[at + i, 2 * role - (i == 0)] += spelling[role, home + i]
            votes[at + i, STEM_UNIT] += role == STEM


@kernel
def sweep(c: Corpus, p: Priors, t: Tables, s: Scratch, order: Longs, turn: int, votes: Bytes) -> None:
    """Take out each word of `order`, draw its three blocks, and put it back. Blocks are respelled each sweep.

    `turn` counts the sweeps from 1. `votes` is (positions, 6), or empty: each cut adds 1 in the column of its
    kind, and so does each unit of a stem.
    """
    from_list = p.order * (turn == 1)
    for place in range(len(order)):
        if place % 32 == 0:
            _weigh_lengths(t.root_lengths, t.totals[ROOTS, ENTRIES], c.root_stop, s.root_length, turn == 1)
        word = order[place]
        k, size, edges = c.starts[word], c.starts[word + 1] - c.starts[word], s.edges
        edges[0], edges[1], edges[2], edges[3] = 0, t.edges[word, 0], t.edges[word, 1], size
        for role in range(3 if edges[2] else 0):
            at, length = k + edges[role], edges[role + 1] - edges[role]
            if _count(t.counts, t.totals, role, _id(c.repeats, at, length), _REMOVE):
                _count_morphs(c, t, role, at, length, _REMOVE)

        _spell_roots(c, t, s.root_letter, from_list, k, _ZERO, size)
        _weigh(c, p, t.counts, t.totals, s, k, _ZERO, size, _NO)
        for role in range(3):
            end = _draw_block(c, p, t, s.rest, role, k, edges[role], size)
            if end < 0:
                end = _draw_morphs(
                    c, p, t, s, role, k, edges[role], size, min(c.shortest_stem, size), role == STEM
                )
            edges[role + 1] = end
        t.edges[word, 0], t.edges[word, 1] = edges[1], edges[2]

        for role in range(3):
            a, b = edges[role], edges[role + 1]
            block = _id(c.repeats, k + a, b - a)
            if not _count(t.counts, t.totals, role, block, _ADD):
                fresh = t.spelled_in[block, role] == turn
                if b - a < 2 or (fresh and (role == STEM or _uniform(t.random) > _RESPELL)):
                    continue
                _count_morphs(c, t, role, k + a, b - a, _REMOVE)
                if role == STEM:
                    _spell_roots(c, t, s.root_letter, from_list, k, a, b)
                _weigh(c, p, t.counts, t.totals, s, k, a, b, _YES)
                _draw_morphs(c, p, t, s, role, k, a, b, min(c.shortest_stem, b - a), _YES)
            home = k + a
            if block >= 0:
                home = c.homes[block]
                t.spelled_in[block, role] = turn
            for i in range(b - a):
                t.spelling[role, home + i] = s.path[a + i]
            _count_morphs(c, t, role, k + a, b - a, _ADD)
        if len(votes):
            _vote(c, t.spelling, edges, k, votes)
