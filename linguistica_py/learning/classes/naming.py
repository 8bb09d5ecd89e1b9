"""The names that annotations give to classes. Names are numbered from 1, and 0 is no name."""

import numpy as np

from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Longs,
    best_in_groups,
    combined,
    group_sums,
    number,
    runs,
    witnesses,
)

# A cluster has a name of its own if so many of its lexemes are given that name, or most of its tokens.
_LEXEMES = 3


def cluster_names(named: Longs, cluster: Longs, of_cluster: Longs, lexeme: Longs, counts: Longs) -> Longs:
    """Each cluster's name. `of_cluster` has each one's class, and the other arguments are by word.

    A lexeme names only the class that has most of its named forms: *walks* must not make the nouns verbs.
    """
    words, size = np.flatnonzero(named), len(of_cluster)
    name, group = named[words], number(combined(lexeme[words], named[words])).astype(np.int64)
    first, word_class = witnesses(group), of_cluster[cluster[words]]
    # A tie goes to the class with more words of that name, and then to rare forms, which are less ambiguous.
    fellows = group_sums(number(combined(name, word_class))) + 1 / (counts[words] + 1) / len(words)
    home = commonest(group, word_class, 1 + fellows / (len(words) + 1) ** 2, len(first))
    of_class = commonest(home, name[first], np.ones(len(first)), size)

    once = words[witnesses(number(combined(group, cluster[words])))]
    own = commonest(cluster[once], named[once], np.ones(len(once)), size)
    lexemes = np.bincount(cluster[once], named[once] == own[cluster[once]], size)
    # The commonest words of a closed class speak for it.
    by_tokens = commonest(cluster[words], name, counts[words], size)
    tokens = np.bincount(cluster[words], counts[words] * (name == by_tokens[cluster[words]]), size)
    choices = [2 * tokens > np.bincount(cluster, counts), lexemes >= _LEXEMES]
    return np.select(choices, [by_tokens, own], of_class[of_cluster])


def commonest(group: Longs, values: Longs, weights: Floats | Longs | Bools, groups: int) -> Longs:
    """The value with the most weight in each group; 0 where there is none."""
    found = np.zeros(groups, np.int64)
    if len(group):
        pair = number(combined(group, values))
        first, sums = witnesses(pair), np.bincount(pair, weights).astype(np.float64)
        best = best_in_groups(runs(group[first]), sums)
        found[group[first][best]] = values[first][best] * (sums[best] > 0)
    return found
