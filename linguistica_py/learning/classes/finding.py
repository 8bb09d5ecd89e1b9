"""From clusters and lexemes to classes, with the names that the user has given them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linguistica_py.errors import log
from linguistica_py.grammar.annotations import Annotation, said
from linguistica_py.grammar.bits import pointer_bits
from linguistica_py.grammar.class_bits import Counts, endings
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.learning.classes.clusters import Clusters
from linguistica_py.learning.classes.joining import join, merge
from linguistica_py.learning.classes.naming import cluster_names, commonest
from linguistica_py.learning.classes.readings import annotated_readings, further_readings
from linguistica_py.learning.paradigms.grouping import propose_groups
from linguistica_py.support.arrays import Longs, group_sums, number, numbered_texts
from linguistica_py.words.word_counts import WordCounts


def find_classes(
    words: WordCounts, grammar: Grammar, clusters: Clusters | None, annotations: Sequence[Annotation]
) -> Classes:
    """In a word list, which has no neighbours, the lexemes' paradigms take the place of clusters."""
    lexeme, given = np.array(grammar.lexeme), said(annotations, "word_class")
    names = ["", *sorted({one.word_class for one in annotations if one.word and one.word_class})]
    named = np.array([names.index(given.get(word, "")) for word in words.words])
    votes = np.log2(1 + words.counts)
    if clusters:
        cluster, joined = _by_neighbours(clusters, endings(words.words, clusters.capitals), lexeme)
    else:
        log.info(
            "A word list has no neighbours, so its classes follow its paradigms. Running text does better."
        )
        cluster = _by_paradigms(grammar, lexeme, words.counts)
        joined = np.arange(cluster.max() + 1)

    # Classes are numbered by their names from here on, and those without one after them.
    name = cluster_names(named, cluster, joined, lexeme, words.counts)
    of_word = np.where(name > 0, name, len(names) + joined)[cluster]
    told = commonest(lexeme, named, named > 0, len(grammar.lemmas))
    of_lexeme = np.where(told > 0, told, commonest(lexeme, of_word, votes, len(told)))
    # In a text a word goes by its own neighbours, unless its lexeme is given a class that no cluster has.
    follows = (told > 0) & ~np.isin(told, name) if clusters else told >= 0
    of_word = np.select([named > 0, follows[lexeme]], [named, of_lexeme[lexeme]], of_word)

    classes = _ranked(names, of_lexeme, of_word, words.counts)
    learned = []
    if clusters:
        weights = np.bincount(clusters.neighbours.pairs.right, clusters.weights).astype(np.int64)
        classes = replace(
            classes,
            cluster=tuple(cluster.tolist()),
            capitals=tuple(clusters.capitals.tolist()),
            signs=tuple(clusters.neighbours.signs),
            pairs=tuple(map(tuple, clusters.pairs.tolist())),
            token_bits=round(pointer_bits(weights) / int(weights.sum()), 6),
        )
        learned = list(further_readings(classes, clusters.neighbours, lexeme))
    further = [
        *(one for one in learned if not named[one[0]]),
        *annotated_readings(classes, words, annotations),
    ]
    return replace(classes, further=tuple(sorted(further)))


def _by_neighbours(clusters: Clusters, ending: Longs, lexeme: Longs) -> tuple[Longs, Longs]:
    """Each word's cluster and each cluster's class. Between the steps, words follow their lexemes."""

    def counts() -> Counts:
        return Counts.of(clusters.of_word, ending, lexeme, clusters.pairs)

    clusters.follow(lexeme, join(counts()))
    clusters.merge(merge(counts()))
    clusters.follow(lexeme, join(counts()))
    return clusters.of_word, join(counts())


def _by_paradigms(grammar: Grammar, lexeme: Longs, counts: Longs) -> Longs:
    """Each word's class in a word list. A lexeme with one form goes by its ending, unless it is common."""
    shape, inflects = np.array(grammar.shape), group_sums(lexeme) > 1
    if not inflects.any():
        return 0 * lexeme
    cells, found = grammar.cells, np.zeros(len(lexeme), np.int64)
    sides = [numbered_texts(side)[0] for side in ([c[:2] for c in cells], [c.suffix for c in cells])]
    affixes = [side[shape[inflects]] for side in sides]
    found[inflects] = 1 + propose_groups(lexeme[inflects], affixes, len(np.unique(lexeme[inflects])))
    ending = endings(grammar.words, 0 * lexeme)
    usual = commonest(ending, found, inflects, ending.max() + 1)[ending]
    rare = counts < np.median(group_sums(lexeme, 1.0 * counts)[inflects])
    return number(np.where(~inflects & rare, usual, found)).astype(np.int64)


def _ranked(names: Sequence[str], of_lexeme: Longs, of_word: Longs, counts: Longs) -> Classes:
    """The classes that have words or names, the commonest first. Those without a name get a number."""
    tokens = np.bincount(of_word, counts, max(len(names), of_lexeme.max() + 1))
    kept = np.union1d(np.union1d(of_word, of_lexeme), np.arange(1, len(names)))
    order = kept[np.argsort(-tokens[kept], kind="stable")]
    place = np.zeros(len(tokens), np.int64)
    place[order] = np.arange(len(order))
    numbers = (name for name in map(str, range(1, len(order) + len(names))) if name not in names)
    return Classes(
        tuple([names[n] if n < len(names) else next(numbers) for n in order.tolist()]),
        tuple(place[of_lexeme].tolist()),
        tuple(place[of_word].tolist()),
        (0,) * len(of_word),
    )
