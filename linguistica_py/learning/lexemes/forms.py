"""Each group of words as one base, and each word as a prefix, the base perhaps edited, and a suffix.

The bases tried are the beginnings of the group's shortest word. Hard EM chooses among them, by how common
each suffix is in other groups, each edit between the same two letters, and a base's last letters as an end.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus, mixed
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Hashes,
    Longs,
    best_in_groups,
    combined,
    group_sums,
    number,
    ranges,
    runs,
)

_ROUNDS = 4
_BASES = 5  # lengths tried, from two units short of what all the words share
LONGEST_EDIT = 2  # units taken off a base's end or put on; a word that needs more is irregular
_UNCUT = 2.0  # bits against a suffix that begins where the learner made no cut
_EDITED = {True: 0.5, False: 3.0}  # and against any edit, by `word_based`
_DOUBLING = 0.1  # its least chance: which letters double depends on more than the two that meet
_SMOOTHING = 10.0  # uses given to the shorter ending
_LISTED = 10.0  # and for a base that is a word of the list, though not of the group
PLAIN, DOUBLED, INNER, OTHER = range(4)  # kinds of edit


class Forms(NamedTuple):
    """By member of a group. All but `group`, `word`, `edit`, `kind` and `bits` are positions."""

    group: Longs
    word: Longs
    begin: Longs  # of the stem, after the prefix
    kept: Longs  # up to here the stem is spelled as the base
    end: Longs  # of the stem
    base_begin: Longs  # the base, where it stands in the group's shortest word
    base_end: Longs
    edit: Hashes  # equal edits have equal keys; 0 for none
    kind: Longs
    bits: Floats  # of the suffix and the edit

    def where(self, keep: Bools | Longs) -> "Forms":
        """Some of them."""
        return Forms._make(column[keep] for column in self)


def find_forms(corpus: Corpus, group: Longs, word: Longs, with_prefixes: bool, word_based: bool) -> Forms:
    """Analyze the members of groups of two words or more.

    If `word_based`, bases are expected to be words, even if they then lose a letter: *hope* and not *hop-e*.
    """
    starts = corpus.words.starts
    order = np.argsort(group, kind="stable")
    group, word = number(group[order]).astype(np.int64), word[order]
    begin = _stem_beginnings(corpus, group, word) if with_prefixes else starts[word]
    length, firsts = starts[word + 1] - begin, runs(group)
    shortest = best_in_groups(firsts, -length + 0.5 * corpus.words.counts[word] / corpus.words.counts.max())
    common = _common_length(corpus, begin, begin[shortest][group], length[shortest][group])

    least = np.minimum(np.maximum(np.minimum.reduceat(common, firsts[:-1]) - 2, 2), length[shortest])
    of_trial, size = ranges(least, np.minimum(length[shortest] - least + 1, _BASES))
    trial, member = ranges(firsts[of_trial], np.diff(firsts)[of_trial])
    base = begin[shortest][of_trial]
    tried = Forms(
        group[member], word[member], begin[member], begin[member] + np.minimum(common[member], size[trial]),
        starts[word + 1][member], base[trial], (base + size)[trial],
        np.zeros(len(trial), np.uint64), trial, np.zeros(len(trial))
    )  # fmt: skip
    listed = (corpus.word_of[corpus.beginning[base + size]] >= 0) & (corpus.beginning[base] == 0)
    source, rows = _splits(corpus, tried)
    return _likeliest(corpus, rows, runs(source), trial, runs(of_trial), base + size, listed, word_based)


def _stem_beginnings(corpus: Corpus, group: Longs, word: Longs) -> Longs:
    """Each word's stem begins after the prefix that leaves the commonest beginning in its group."""
    words = corpus.words
    member, at = ranges(words.starts[word], np.maximum(np.diff(words.starts)[word] - 1, 1))
    possible = corpus.after_prefix[at] | (words.before[at] == 0)
    member, at = member[possible], at[possible]
    last, stop = len(corpus.consonants) - 1, words.starts[word[member] + 1]
    consonants = [
        np.append(corpus.consonants, np.int32(len(words.units)))[
            np.minimum(corpus.consonants_before[at] + n, last + 1)
        ]
        for n in range(2)
    ]
    skeleton = [np.where(place < stop, corpus.units[place] + 1, 0) for place in consonants]
    votes = np.zeros(len(at))
    # First the words that agree in two consonants, then in the first letter, and last the shortest prefix.
    for key in combined(*skeleton), combined(*skeleton, corpus.units[at]):
        choice = number(mixed(group[member], key))
        once = 1 / group_sums(number(combined(choice, member)))
        votes = votes * len(word) * 2 + np.rint(group_sums(choice, once))
    return np.asarray(at[best_in_groups(runs(member), votes)])


def _common_length(corpus: Corpus, one: Longs, other: Longs, most: Longs) -> Longs:
    """How many units agree from these positions on, up to `most`."""
    common, going = np.zeros(len(one), np.int64), np.arange(len(one))
    while len(going):
        going = going[common[going] < most[going]]
        going = going[corpus.units[one[going] + common[going]] == corpus.units[other[going] + common[going]]]
        common[going] += 1
    return common


def _splits(corpus: Corpus, tried: Forms) -> tuple[Longs, Forms]:
    """Each way to part a word's stem from its suffix, given a base, and which of `tried` it comes from.

    In `tried`, `end` is the word's end, and `kept` is as far as the word and the base agree.
    """
    units, hashes, kept, stop = corpus.units, corpus.spans.hashes, tried.kept, tried.end
    lost = tried.base_end - tried.base_begin - (kept - tried.begin)
    whole, near = lost == 0, (lost > 0) & (lost <= LONGEST_EDIT) & (kept > tried.begin)
    inner_end, inner_edit = _inner_edits(corpus, tried, lost)
    ways: list[tuple[Bools, Longs, Longs, int]] = [
        (whole, kept, kept, PLAIN),
        (whole & (kept + 1 < stop) & (units[kept] == units[kept - 1]), kept, kept + 1, DOUBLED),
        (whole & (kept < stop) & (kept - tried.begin > 2), kept - 1, kept - 1, OTHER),
        *(
            (near & (kept + added <= stop) & (added <= lost), kept, kept + added, OTHER)
            for added in range(LONGEST_EDIT + 1)
        ),
        (inner_end > 0, kept, inner_end, INNER),
        (~whole & ~near & (inner_end == 0), kept, stop, OTHER),
    ]
    chosen = [np.flatnonzero(possible) for possible, *_ in ways]
    source = np.concatenate(chosen)
    order = np.argsort(source, kind="stable")
    kept = np.concatenate([at[possible] for possible, at, _, _ in ways])[order]
    end = np.concatenate([at[possible] for possible, _, at, _ in ways])[order]
    kind, source = np.repeat([way[3] for way in ways], list(map(len, chosen)))[order], source[order]
    rows = tried.where(source)._replace(kept=kept, end=end, kind=kind)
    old = rows.base_begin + (kept - rows.begin)
    edit, other = (
        np.where(kind == INNER, inner_edit[source], kind.astype(np.uint64)),
        np.flatnonzero(kind == OTHER),
    )
    edit[other] = mixed(hashes(old[other], rows.base_end[other]), hashes(kept[other], end[other]))
    bits = corpus.letter_bits
    spelled = np.where(kind == DOUBLED, 0, bits[rows.base_end] - bits[old] + (end - kept))
    return source, rows._replace(edit=edit, bits=spelled / np.where(kind == INNER, 2, 1))


def _inner_edits(corpus: Corpus, tried: Forms, lost: Longs) -> tuple[Longs, Hashes]:
    """Where a stem ends that has the base's last consonants between other vowels, or 0; and its key."""
    before, hashes = corpus.consonants_before, corpus.spans.hashes
    count = before[tried.base_end] - before[tried.base_end - lost]
    possible = (count > 0) & (count <= 3) & (before[tried.end] - before[tried.kept] >= count)
    some = np.flatnonzero(possible)
    old, new, count = (tried.base_end - lost)[some], tried.kept[some].copy(), count[some]
    agree, key = np.ones(len(some), np.bool_), count.astype(np.uint64)
    for n in range(3):
        on = np.flatnonzero(count > n)
        here, there = corpus.consonants[before[old[on]]], corpus.consonants[before[new[on]]]
        agree[on] &= corpus.units[here] == corpus.units[there]
        key[on] = mixed(key[on], hashes(old[on], here), hashes(new[on], there))
        old[on], new[on] = here + 1, there + 1
    end, edit = np.zeros(len(lost), np.int64), np.zeros(len(lost), np.uint64)
    end[some], edit[some] = new * agree, mixed(key, hashes(old, tried.base_end[some]))
    return end, edit


def _likeliest(
    corpus: Corpus,
    rows: Forms,
    splits: Longs,
    trial: Longs,
    trials: Longs,
    base_end: Longs,
    listed: Bools,
    word_based: bool,
) -> Forms:
    """`splits` are the runs of rows for one word and base, `trial` each run's base, and `trials` its runs."""
    words, units, letter_bits = corpus.words, corpus.units, corpus.letter_bits
    ending, stop = corpus.ending[rows.end], words.starts[rows.word + 1]
    suffix, has_suffix = number(ending).astype(np.int64), ending > 0
    new_suffix = np.exp2(letter_bits[rows.end] - letter_bits[stop])
    cut_share = corpus.cuts_before[ending] / corpus.with_ending[ending]
    fixed = _UNCUT * (1 - (corpus.cuts[rows.end] + np.where(has_suffix, cut_share, 1)) / 2)
    fixed += _EDITED[word_based] * (rows.kind != PLAIN)
    new_edit = np.exp2(-rows.bits - 2 * (rows.kind != PLAIN))
    last, following = units[rows.base_end - 1], (units[rows.end] + 1) * has_suffix
    edit = number(rows.edit)
    sites = [last, number(combined(last, following))]
    outcomes = [number(combined(site, edit)) for site in sites]
    last_units = [(gram[base_end - 1], anywhere) for gram, anywhere in corpus.grams]

    uses = np.where(has_suffix, corpus.cuts_before[ending], len(words) / 5)
    all_uses = corpus.cuts_before[1:].sum() + len(words) / 5
    last_letter = (
        word_based & (rows.kind == OTHER) & (rows.base_end - rows.base_begin == rows.kept - rows.begin + 1)
    )
    edit_chance, end_bits = np.where(last_letter & has_suffix, 1.0, new_edit), np.zeros(len(base_end))
    for rounds_left in reversed(range(_ROUNDS)):
        # One use is taken off each count, so that a group does not vote for itself.
        suffix_chance = (np.maximum(uses - 1, 0) + new_suffix) / all_uses
        edit_chance = np.maximum(edit_chance, _DOUBLING * (rows.kind == DOUBLED))
        bits = fixed - np.log2(suffix_chance * edit_chance + 1e-300)
        best = best_in_groups(splits, -bits)
        base = best_in_groups(trials, -np.bincount(trial, bits[best]) - end_bits + _LISTED * listed)
        is_chosen = np.zeros(len(base_end), np.bool_)
        is_chosen[base] = True
        chosen = best[is_chosen[trial]]
        if not rounds_left:
            break
        uses, all_uses = np.bincount(suffix[chosen], minlength=suffix.max() + 1)[suffix], len(chosen)
        # The chance that a base ends here, by its last two units and three.
        ends = np.full(len(base_end), 0.1)
        for gram, anywhere in last_units:
            seen = np.maximum(np.bincount(gram[base], minlength=len(anywhere)) - 1, 0)
            ends = (seen[gram] + _SMOOTHING * ends) / (anywhere[gram] + _SMOOTHING)
        end_bits = -np.log2(ends)
        edit_chance = new_edit
        for site, outcome in zip(sites, outcomes, strict=True):
            vote = 1 / group_sums(number(combined(rows.group[chosen], outcome[chosen])))
            seen, at_site = (
                np.maximum(np.bincount(key[chosen], vote, key.max() + 1) - 1, 0).take(key)
                for key in (outcome, site)
            )
            edit_chance = (seen + edit_chance) / (at_site + 1)
    return rows.where(chosen)._replace(bits=bits[chosen])
