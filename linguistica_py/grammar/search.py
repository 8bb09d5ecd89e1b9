"""The search for a short description: steps that propose changes, of which only those that pay are kept."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linguistica_py.arrays import Bools, Floats, Hashes, Ints, Longs, best_in_groups, group_sums, number
from linguistica_py.cuts.evidence import Evidence
from linguistica_py.grammar import ledger
from linguistica_py.grammar.candidates import PREFIX, SUFFIX, Candidates, edge_scores, propose
from linguistica_py.grammar.ranking import rank
from linguistica_py.grammar.records import Step
from linguistica_py.grammar.spelling import Speller
from linguistica_py.settings import Spelling
from linguistica_py.text.word_counts import WordCounts

SIDES = (PREFIX, SUFFIX)
_SUREST = 0.95  # EM starts from the odds of a stem's edges, which this keeps finite
_NEAR_MISS = 5.0  # bits; between two full passes, only words whose move lost by less are tried again


@dataclass(frozen=True)
class Outcome:
    """Where the search ended."""

    candidates: Candidates
    choice: Ints  # by word
    probability: Floats  # by candidate, from EM
    rise: Floats  # by candidate: the change in the total if its word alone moved there
    signature: Ints  # (words, 2): a number for the signature of the word's stem, or -1 for NULL alone
    bits_saved: Floats  # by that number
    steps: tuple[Step, ...]


def search(words: WordCounts, evidence: Evidence, spelling: Spelling) -> Outcome:
    """Goldsmith's steps, with the checks between them, until no change pays."""
    state = _Search(words, evidence, spelling)
    state.record("before analysis")
    state.step("bootstrap", state.bootstrap)
    state.step("extend known stems and affixes", state.extend)
    state.step("find new signatures", state.find_signatures)
    state.step("find singleton signatures", state.find_singletons)
    state.step("check signatures", state.check)
    rise, signature, bits_saved = state.settle()
    state.record("settle single words")
    choice, steps = state.book.choice, tuple(state.steps)
    return Outcome(state.candidates, choice, state.probability, rise, signature, bits_saved, steps)


class _Search:
    def __init__(self, words: WordCounts, evidence: Evidence, spelling: Spelling) -> None:
        self.candidates = found = propose(words, evidence)
        speller = Speller(words, spelling)
        stem_bits, affix_bits = np.zeros(found.stem.max() + 1), np.zeros(found.affix.max() + 1)
        stem_bits[found.stem] = speller.bits(found.begin, found.end)
        affix_bits[found.affix[:, PREFIX]] = speller.bits(words.starts[found.word], found.begin)
        affix_bits[found.affix[:, SUFFIX]] = speller.bits(found.end, words.starts[found.word + 1])
        score = np.clip(np.maximum(evidence.pooled, evidence.forced, dtype=np.float64), 0.5, _SUREST)
        self.probability = rank(
            found, stem_bits, affix_bits, edge_scores(words, found, score / (1 - score)).prod(axis=1)
        )
        self.likeliest = best_in_groups(found.starts, self.probability)
        self.at_peaks = edge_scores(words, found, evidence.peaks.astype(np.float64)).all(axis=1)
        self.book = ledger.open_book(found, stem_bits, affix_bits)
        self.steps: list[Step] = []

    def record(self, name: str) -> None:
        self.steps.append(Step(name, *(max(round(bits, 4), 0.0) + 0.0 for bits in self.book.bits.tolist())))

    def step(self, name: str, action: Callable[[], None]) -> None:
        action()
        self.record(name)

    def attempt(self, moves: Longs | Ints, groups: Longs | Ints | None = None) -> Floats:
        """Try the moves of each group together, largest group first, or each move alone in its order.

        Returns the change in the total for each group number, or for each move.
        """
        if groups is None:
            starts, order = np.arange(len(moves) + 1), np.arange(len(moves))
        else:
            sizes = np.bincount(groups)
            order = np.argsort(-sizes, kind="stable")
            moves = moves[np.argsort(np.argsort(order)[groups], kind="stable")]
            starts = np.append(0, np.cumsum(sizes[order]))
        rises = np.zeros(len(order))
        ledger.try_moves(self.book, moves.astype(np.int32), starts, False, rises)
        rises[order] = rises.copy()
        return rises

    def idle(self, wanted: Bools) -> Longs:
        """The wanted candidates that are not their word's present choice."""
        wanted = wanted.copy()
        wanted[self.book.choice] = False
        return np.flatnonzero(wanted)

    def attempt_signatures(self, moves: Longs, side: int, least_affixes: int) -> None:
        """Group moves by the set of affixes they would give their stem, and try each set with several stems."""
        stem = self.candidates.stem[moves]
        links = np.unique(self.book.link[moves, side], return_index=True)[1]
        sets: Hashes = np.zeros(len(self.book.stem_words), np.uint64)
        np.add.at(sets, stem[links], self.book.keys[self.candidates.affix[moves[links], side]])
        sizes = np.bincount(stem[links], minlength=len(sets))[stem]
        signature = number(sets[stem])
        stems = group_sums(signature, 1 / group_sums(stem))
        keep = (sizes >= least_affixes) & (stems > 1.5)
        keep &= (
            group_sums(number(signature.astype(np.int64) * len(self.likeliest) + self.candidates.word[moves]))
            == 1
        )
        self.attempt(moves[keep], signature[keep])

    def bootstrap(self) -> None:
        """Signatures of two stems and two affixes or more, from one cut a word at a peak of variety."""
        affix = self.candidates.affix
        for side in (SUFFIX, PREFIX):
            whole = (affix[self.book.choice] == SIDES).all(axis=1)[self.candidates.word]
            one_sided = affix[:, 1 - side] == 1 - side
            likeliest = best_in_groups(self.candidates.starts, self.probability * (one_sided & self.at_peaks))
            proposed = np.isin(
                self.candidates.stem, self.candidates.stem[likeliest[affix[likeliest, side] != side]]
            )
            self.attempt_signatures(np.flatnonzero(proposed & one_sided & self.at_peaks & whole), side, 2)

    def extend(self) -> None:
        """Words that a known stem and known affixes spell."""
        known = (self.book.pointers[self.candidates.affix] > 0) | (self.candidates.affix == SIDES)
        moves = self.idle(known.all(axis=1) & (self.book.stem_words[self.candidates.stem] > 0))
        self.attempt(moves[np.argsort(self.probability[moves], kind="stable")[::-1]])

    def find_signatures(self) -> None:
        """The stems that EM ranks first, a signature at a time; then each affix that is not yet in use."""
        for side in (SUFFIX, PREFIX):
            self.attempt_signatures(self.likeliest, side, 1)
            affix = self.candidates.affix[self.likeliest, side]
            new = (affix != side) & (self.book.pointers[affix] == 0)
            self.attempt(self.likeliest[new], affix[new])

    def find_singletons(self) -> None:
        """One stem at a time: with the words for which EM ranks it first, with all it could have, and with those of them still whole."""
        stem = self.candidates.stem
        self.attempt(self.likeliest, stem[self.likeliest])
        shared = np.flatnonzero(group_sums(stem) > 1)
        shared = shared[
            group_sums(
                number(stem[shared].astype(np.int64) * len(self.likeliest) + self.candidates.word[shared])
            )
            == 1
        ]
        self.attempt(shared, stem[shared])
        for side in (SUFFIX, PREFIX):
            whole = (self.book.choice == self.book.whole)[self.candidates.word[shared]]
            moves = shared[whole & (self.candidates.affix[shared, 1 - side] == 1 - side)]
            self.attempt(moves, stem[moves])

    def merge_stems(self) -> None:
        """Move the words of one stem together to another that is in use: `action` and `actions` to `act`."""
        stem = self.candidates.stem
        moves = self.idle(self.book.stem_words[stem] > 0)
        source = stem[self.book.choice[self.candidates.word[moves]]].astype(np.int64)
        pair = number(source * len(self.book.stem_words) + stem[moves])
        several = group_sums(pair) > 1
        self.attempt(moves[several], pair[several])

    def check(self) -> None:
        """Move a signature's cut by one unit where all its words allow it, and dissolve what no longer pays."""
        found = self.candidates
        edges = (found.begin, found.end)
        for side in SIDES:
            for shift in (-1, 1):
                now = self.book.choice[found.word]
                moves = np.flatnonzero(
                    (edges[side] == edges[side][now] + shift) & (edges[1 - side] == edges[1 - side][now])
                )
                signature = self.signatures()[found.word[moves], side]
                self.attempt(moves[signature >= 0], signature[signature >= 0])
        self.merge_stems()
        self.dissolve()

    def signatures(self) -> Ints:
        """Shape (words, 2): a number for the signature of each word's stem, or -1 for NULL alone."""
        sets = self.book.sets[self.candidates.stem[self.book.choice]]
        real = sets != self.book.keys[:2]
        signature = np.full(sets.shape, -1, np.int32)
        signature[real] = number(sets[real])
        return signature

    def dissolve(self) -> Floats:
        """Try each signature's words with that side's affix left on the stem."""
        signature = self.signatures()
        return self.attempt(self.candidates.bare[self.book.choice][signature >= 0], signature[signature >= 0])

    def settle(self) -> tuple[Floats, Ints, Floats]:
        """Go on until no word gains by moving alone and no signature by dissolving, and say by how much."""
        found, book = self.candidates, self.book
        rise, saved = np.zeros(len(found.word)), np.zeros(0)
        # Those measured since the last change are exact. The rest are retried only if they may now pay.
        exact_rise = exact_saved = False
        retry = np.ones(len(rise), np.bool_)
        while not (exact_rise and exact_saved):
            before = book.choice.copy()
            if retry.any() or exact_saved:
                moves = self.idle(retry | exact_saved)
                rise[book.choice] = 0
                rise[moves] = self.attempt(moves)
                exact_rise = len(moves) == len(rise) - len(before)
            else:
                saved, exact_saved = self.dissolve(), True
            moved = before != book.choice
            touched = np.zeros(len(book.stem_words), np.bool_)
            touched[found.stem[before[moved]]] = touched[found.stem[book.choice[moved]]] = True
            retry = touched[found.stem] | touched[found.stem[book.choice]][found.word]
            if moved.any():
                retry |= rise < _NEAR_MISS
                exact_rise = exact_saved = False
        return np.maximum(rise, 0), self.signatures(), np.maximum(saved, 0)
