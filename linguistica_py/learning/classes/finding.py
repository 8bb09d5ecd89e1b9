"""From clusters and lexemes to classes, with the names that the user has given them."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from linguistica_py.errors import log
from linguistica_py.grammar.annotations import Annotation, said
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.learning.classes.clusters import Clusters
from linguistica_py.learning.classes.joining import join, shared_lexemes
from linguistica_py.support.arrays import Floats, Longs, best_in_groups, numbered_texts
from linguistica_py.words.word_counts import WordCounts

_ROUNDS = 2
_CELLS = 100


def find_classes(
    words: WordCounts, grammar: Grammar, clusters: Clusters | None, annotations: Sequence[Annotation]
) -> Classes:
    """Without `clusters`, as for a word list, the cells of the words take their place."""
    lexeme, given = np.array(grammar.lexeme), said(annotations, "word_class")
    names = ["", *sorted(set(given.values()))]
    named = np.zeros(len(words), np.int64)
    named[[words.index[word] for word in given]] = list(map(names.index, given.values()))
    if clusters:
        cluster, size = clusters.of_word, clusters.size
        for _ in range(_ROUNDS):
            clusters.follow(
                lexeme,
                join(
                    shared_lexemes(lexeme, cluster, words.counts, size),
                    _commonest(cluster, named, named > 0, size),
                ),
            )
        shared = shared_lexemes(lexeme, cluster, words.counts, size)
    else:
        log.info(
            "A word list has no neighbours, so its classes follow its affixes. Running text does better."
        )
        cluster, size = _by_cell(grammar), _CELLS + 1
        shared = shared_lexemes(lexeme, cluster, words.counts, size)
    cluster_names = _commonest(cluster, named, named > 0, size)
    of_cluster = join(shared, cluster_names)
    name_of_class = _commonest(of_cluster, cluster_names, cluster_names > 0, size)
    # Classes are numbered by their names from here on, and those without one after them.
    of_word = np.where(name_of_class > 0, name_of_class, len(names) + np.arange(size))[of_cluster[cluster]]
    votes = np.log2(1 + words.counts) * (bool(clusters) | (cluster > 0)) + 1e-3
    of_lexeme = _commonest(lexeme, of_word, votes, len(grammar.lemmas))
    told = _commonest(lexeme, named, named > 0, len(of_lexeme))
    of_lexeme = np.where(told > 0, told, of_lexeme)
    of_word = np.where(named > 0, named, of_word if clusters else of_lexeme[lexeme])

    tokens = np.bincount(of_word, words.counts)
    order = np.argsort(-tokens, kind="stable")
    place = np.argsort(order)
    numbers = (name for name in map(str, range(1, len(order) + len(names))) if name not in names)
    return Classes(
        tuple([names[n] if n < len(names) else next(numbers) for n in order[tokens[order] > 0].tolist()]),
        tuple(place[of_lexeme].tolist()),
        tuple(place[of_word].tolist()),
        tuple(cluster.tolist()) if clusters else (0,) * len(words),
        (),
        tuple(clusters.neighbours.signs) if clusters else (),
        tuple(map(tuple, clusters.pairs.tolist())) if clusters else (),
    )


def _by_cell(grammar: Grammar) -> Longs:
    """Each word's place among the commonest cells, from 1; or 0, as for one without affixes."""
    cell = numbered_texts(grammar.cells)[0][np.array(grammar.shape)]
    common = 1 + np.argsort(-np.bincount(cell)[1:], kind="stable")[:_CELLS]
    place = np.zeros(cell.max() + 1, np.int64)
    place[common] = 1 + np.arange(len(common))
    return place[cell]


def _commonest(group: Longs, values: Longs, weights: Floats, groups: int) -> Longs:
    """The value with the most weight in each group; 0 where there is none."""
    every = np.arange(groups)
    sums = csr_array(
        (np.append(weights, 0.0 * every), (np.append(group, every), np.append(values, 0 * every)))
    )
    return np.asarray(sums.indices[best_in_groups(sums.indptr, sums.data)], np.int64)
