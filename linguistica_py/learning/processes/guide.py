"""What the listed words' readings say about any word's."""

from collections.abc import Mapping, Sequence

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.processes.choosing import WEIGHTS, Chooser, Lore, Tallies
from linguistica_py.learning.processes.corpus import cut_positions, positions
from linguistica_py.learning.processes.letters import LetterModel
from linguistica_py.learning.processes.matching import literal_units
from linguistica_py.learning.processes.readings import (
    BACK,
    COPY,
    NONE,
    Choices,
    Means,
    common,
    find_readings,
)
from linguistica_py.support.arrays import Bools
from linguistica_py.words.batch import Batch
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules
from linguistica_py.words.strings import KeySet, Strings
from linguistica_py.words.word_counts import WordCounts


class Guide:
    """Chooses the readings of words that are not listed."""

    def __init__(
        self,
        listed: Choices,
        counts: Sequence[int],
        processes: Sequence[Process],
        rules: TextRules,
        shortest: int,
    ) -> None:
        """`shortest` is the fewest units of a root."""
        batch = Batch(listed.words, rules)
        words, bases = Strings.of_words(batch), Strings.of_words(Batch(listed.bases, rules))
        lefts = Strings(words.text, words.start, positions(batch, np.array(listed.begins)))
        rights = Strings(words.text, positions(batch, np.array(listed.ends)), words.stop)
        rows, known = KeySet(words.keys), KeySet(np.append(words.keys, bases.keys))
        chains, bare = np.array(listed.chains)[np.array(listed.chain)], rights.lengths == 0
        lone = [processes[number] for number in set(chains[bare, BACK].tolist()) - {NONE}]
        self._means = Means(processes, rules, common(lefts), common(rights), known, shortest, lone)
        patterned = any(process.kind == "pattern" for process in processes)
        self._lore = Lore(
            rows, np.log(np.array(counts, np.int64)), LetterModel(bases.distinct()[0]), patterned
        )
        # An unseen `sumusulat` has no `susulat` to lean on, so such listed words count with both processes.
        parents = rows.find(bases.keys)
        outer = np.flatnonzero(
            (parents >= 0) & (bare & (lefts.lengths == 0) & (chains[:, COPY] != NONE))[parents]
        )
        outer = outer[(chains[outer, COPY:] == NONE).all(axis=1)]
        chains[outer, COPY:], inner = chains[parents[outer], COPY:], np.arange(len(words))
        inner[outer] = parents[outer]
        self._tallies = Tallies(words, bases[inner], lefts, rights, chains)

    def from_morphs(self, morphs: Mapping[str, Morphs]) -> Choices:
        """For normalized words with their morphs."""
        batch = Batch(morphs, self._means.rules)
        return self.from_cuts(batch, cut_positions(batch, list(morphs.values()))[:-1])

    def from_cuts(self, batch: WordCounts, cuts: Bools) -> Choices:
        """For a list whose positions are marked where they are cuts."""
        if not batch.words:
            return Choices((), (), (), (), (), ())
        cuts = np.append(cuts, True)
        cuts[batch.starts] = True
        words = Strings.of_words(batch, literal_units(self._means.processes, self._means.rules))
        chooser = Chooser(find_readings(words, cuts, self._means), words, cuts, None, self._lore, WEIGHTS)
        return Choices.of(batch, chooser.by_tallies(self._tallies))
