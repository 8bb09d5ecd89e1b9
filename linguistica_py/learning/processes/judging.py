"""Accepting the processes that shorten the description."""

from collections.abc import Collection, Sequence

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.pricing import Code, Columns, Inventory
from linguistica_py.learning.processes.readings import is_pair
from linguistica_py.learning.processes.reanalysis import Reanalysis
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.support.arrays import Floats
from linguistica_py.words.process import Process


class Judge:
    """Processes make stems from other stems, or act as affixes: whichever gives the shorter description."""

    def __init__(self, corpus: Corpus, lexicon: Lexicon, code: Code) -> None:
        self._corpus, self._lexicon, self._code = corpus, lexicon, code
        has_affix = corpus.stems.lengths < corpus.words.lengths
        self._affixed = np.bincount(corpus.stem_numbers, has_affix) > 0
        self._spelled = code.strings(corpus.inventory)
        # The search has already made a stem that is a word with a shorter stem a pointer to that word.
        row = corpus.rows.find(corpus.inventory.keys)
        pointed = (row >= 0) & has_affix[row]
        self._spelled[pointed] = np.minimum(self._spelled[pointed], np.log2(len(corpus.words)))
        self._inventory = Inventory(corpus.inventory, self._spelled, code)
        self._reanalysis: Reanalysis | None = None

    def see(self, roots: Roots, pairs: Sequence[Process]) -> None:
        """From here on, processes may also act as affixes, in the words that are read with them."""
        self._reanalysis = Reanalysis(self._corpus, self._lexicon, self._code, roots, pairs)

    def savings(self, processes: Collection[Process]) -> Columns:
        """How far each column falls with these processes."""
        prices = self._inventory.prices(processes)
        stems = np.bincount(self._affixed, self._spelled - prices.entries, 2)
        ways = [self._as_affixes(list(filter(is_pair, processes))), self._as_affixes(processes)]
        ways[0] += Columns(stems[0], stems[1], processes=-prices.shared_roots)
        best = max(ways if self._reanalysis else ways[:1], key=np.sum)
        return Columns(*(best - Columns(processes=sum(map(self._code.process, processes)))).tolist())

    def accept(self, proposed: Sequence[Process]) -> dict[Process, float]:
        """Drop what saves least until all save something. The rest, each with what it saves."""
        kept = list(proposed)
        while kept:
            total = sum(self.savings(kept))
            saved = {one: total - sum(self.savings([p for p in kept if p is not one])) for one in kept}
            losers = sorted((one for one in kept if saved[one] <= 0), key=saved.__getitem__)
            if not losers:
                return saved if total > 0 else {}
            # Two rivals may each lose only while the other is there, so the worse half goes first.
            kept = [one for one in kept if one not in losers[: (len(losers) + 1) // 2]]
        return {}

    def _as_affixes(self, processes: Collection[Process]) -> Floats:
        if self._reanalysis is None:
            return np.array(Columns())
        return np.subtract(self._reanalysis.columns(()), self._reanalysis.columns(processes))
