"""Trying changes against the ledger: the few operations that every step of the search is made of."""

import numpy as np

from linguistica_py.learning.signatures.candidates import Candidates
from linguistica_py.learning.signatures.ledger import IF_SHORTER, open_book, try_moves
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, group_sums, number, ordering


class Trials:
    """The present analyses. A move is a candidate's number, and stands for giving it to its word."""

    def __init__(self, candidates: Candidates, stem_bits: Floats, affix_bits: Floats) -> None:
        self.candidates = candidates
        self.book = open_book(candidates, stem_bits, affix_bits)

    def alone(self, moves: Longs, most: float = IF_SHORTER) -> Floats:
        """Try each move by itself, in order, and keep those that pay. Returns each one's change in bits."""
        rises = np.zeros(len(moves))
        try_moves(self.book, moves.astype(np.int32), np.arange(len(moves) + 1), most, rises)
        return rises

    def together(self, moves: Longs | Ints, groups: Longs | Ints, most: float = IF_SHORTER) -> Floats:
        """Try the moves of each group as one, largest group first. Returns the change by group number."""
        sizes = np.bincount(groups)
        order = np.flatnonzero(sizes)
        order = order[ordering(sizes.max(initial=0) - sizes[order])]
        turn, count = np.zeros(len(sizes), np.int64), len(self.candidates.word)
        turn[order] = np.arange(len(order))
        moves = (np.sort(turn.take(groups) * count + moves) % count).astype(np.int32)
        rises = np.zeros(len(order))
        try_moves(self.book, moves, np.append(0, np.cumsum(sizes[order])), most, rises)
        return np.bincount(order, rises).astype(np.float64, copy=False)

    def by_signature(self, moves: Longs, side: int, least_affixes: int) -> None:
        """Group moves by the affixes they would give their stem, and try each set that has several stems."""
        book, stem = self.book, self.candidates.stem[moves]
        witness = np.full(len(book.link_affix), -1)  # for each link among the moves, its stem
        witness[book.link[moves, side]] = stem
        links = np.flatnonzero(witness >= 0)
        sets = np.zeros(len(book.stem_words), np.uint64)
        np.add.at(sets, witness[links], book.keys[book.link_affix[links]])
        sizes = np.bincount(witness[links], minlength=len(sets))
        stems = np.flatnonzero(sizes >= least_affixes)
        numbers = number(sets[stems])
        signature = np.full(len(sets), -1)
        signature[stems] = np.where(group_sums(numbers) > 1, numbers, -1)
        moves = moves[signature[stem] >= 0]
        self.together(moves, signature[self.candidates.stem[moves]])

    def by_present_signature(self, moves: Longs, side: int) -> None:
        """Group moves by the signature that their word is in on this side, if it is in any."""
        sets = self.book.sets[self.candidates.stem[self.book.choice[self.candidates.word[moves]]], side]
        real = sets != self.book.keys[side]
        self.together(moves[real], number(sets[real]))

    def dissolve(self, most: float = IF_SHORTER) -> Floats:
        """Try each signature's words with that side's affix left on the stem. Returns each one's change."""
        signature = self.signatures()
        return self.together(
            self.candidates.bare[self.book.choice][signature >= 0], signature[signature >= 0], most
        )

    def idle(self, wanted: Bools) -> Longs:
        """The wanted candidates that are not their word's present choice."""
        wanted = wanted.copy()
        wanted[self.book.choice] = False
        return np.flatnonzero(wanted)

    def signatures(self) -> Ints:
        """Shape (words, 2): a number for the signature of each word's stem, or -1 for NULL alone."""
        sets = self.book.sets
        real = (sets != self.book.keys[:2]) & (sets != 0)
        signature = np.full(sets.shape, -1, np.int32)
        signature[real] = number(sets[real])
        return signature[self.candidates.stem[self.book.choice]]
