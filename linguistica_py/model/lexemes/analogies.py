"""What the words with an ending say of a new word that ends like them."""

from collections.abc import Sequence

import numpy as np

from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.support.arrays import best_in_groups, combined, number, numbered_texts, runs, witnesses

LEAST_WORDS = 3  # that show an edit before a suffix, or end like a new word
LONGEST_ENDING = 6  # characters
INFLECTED = 0.35  # the share of the words with its ending that must be inflected, for a new word to be
BARE = 0, NO_PARADIGM


def analogies(words: Sequence[str], grammar: Grammar) -> dict[str, tuple[int, int]]:
    """For each ending of enough words: `BARE`, or the commonest shape and paradigm whose suffix it holds."""
    shape, paradigm = np.array(grammar.shape), np.array(grammar.paradigm)[np.array(grammar.lexeme)]
    suffix = np.array([sum(map(len, shape.suffix)) for shape in grammar.shapes])[shape]
    inflected, vote = (suffix > 0) & (paradigm != NO_PARADIGM), number(combined(shape, paradigm + 1))
    lengths, rows = np.fromiter(map(len, words), np.int64, len(words)), np.arange(len(words))
    found: dict[str, tuple[int, int]] = {}
    for size in range(1, LONGEST_ENDING + 1):
        rows = rows[lengths[rows] >= size]
        ending, endings = numbered_texts([words[row][-size:] for row in rows.tolist()])
        alike = np.bincount(ending)
        enough, bare = alike >= LEAST_WORDS, np.bincount(ending, inflected[rows]) < INFLECTED * alike
        found |= dict.fromkeys(map(endings.__getitem__, np.flatnonzero(enough & bare).tolist()), BARE)
        voters = np.flatnonzero((enough & ~bare)[ending] & inflected[rows] & (suffix[rows] <= size))
        if len(voters):
            party = number(-combined(ending[voters], vote[rows[voters]]))  # a tie goes to the later shape
            members = voters[witnesses(party)]
            best = members[best_in_groups(runs(ending[members]), np.bincount(party).astype(np.float64))]
            votes = zip(shape[rows[best]].tolist(), paradigm[rows[best]].tolist(), strict=True)
            found.update(zip(map(endings.__getitem__, ending[best].tolist()), votes, strict=True))
        rows = rows[enough[ending]]
    return found
