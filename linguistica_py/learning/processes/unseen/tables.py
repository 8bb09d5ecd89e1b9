"""A guide's grammar and counts as arrays for the compiled loop, and its answers as `Choices`."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, product

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.processes import choosing
from linguistica_py.learning.processes.choosing import WEIGHTS, Lore, Tallies, process_keys
from linguistica_py.learning.processes.matching import literal_units
from linguistica_py.learning.processes.readings import (
    BACK,
    FRONT,
    NONE,
    PATTERNED_LENGTH,
    STAGES,
    Choices,
    Means,
    most_morphs,
    stage,
)
from linguistica_py.learning.processes.unseen import loop
from linguistica_py.support.arrays import Bools, Floats, Hashes, Ints, Longs
from linguistica_py.words.process import Part, Stretch
from linguistica_py.words.rules import HYPHENS, MAX_UNITS
from linguistica_py.words.spans import BASE
from linguistica_py.words.strings import slot_starts, unit_keys
from linguistica_py.words.word_counts import WordCounts

_NO_PROCESS = (NONE,) * len(STAGES)


class Compiled:
    """Gives what `find_readings` and `Chooser.by_tallies` give, a word at a time."""

    def __init__(self, means: Means, lore: Lore, tallies: Tallies, alphabet: Iterable[str]) -> None:
        self._means, self._lore = means, lore
        parts = [part for process in means.processes for part in process.form]
        named = [
            unit for part in parts for unit in (self._split(part) if isinstance(part, str) else part.letters)
        ]
        self._alphabet = tuple(
            dict.fromkeys([*alphabet, *named, *literal_units(means.processes, means.rules)])
        )
        self._numbers = {unit: number for number, unit in enumerate(self._alphabet)}
        self._letters = self._described(self._alphabet)
        self._facts, self._shapes = _facts(means, lore, tallies), self._all_shapes()
        self._odds = _odds(means, lore)
        ways, stages = self._shapes.ways, self._shapes.ways["stage"].tolist()
        self._growth = sum(int(ways["literals"][ways["stage"] == now].max(initial=0)) for now in STAGES)
        self._most_roots = int(np.prod([1 + stages.count(now) for now in STAGES]))

    def read(self, batch: WordCounts, cuts: Bools) -> Choices:
        """`cuts` has the words' edges, the last one too."""
        alphabet, numbers = self._numbered(batch.alphabet)
        return self._read(batch.words, alphabet, numbers[batch.units], batch.starts, cuts)

    def read_one(self, morphs: Morphs) -> Choices:
        """The same for one word, without making a list of it."""
        word, edges = "".join(morphs), set(accumulate(map(len, morphs), initial=0))
        units = self._split(word)
        cuts = np.array([offset in edges for offset in accumulate(map(len, units), initial=0)])
        return self._read((word,), *self._numbered(units), np.array([0, len(units)]), cuts)

    def _read(
        self, words: Sequence[str], alphabet: tuple[str, ...], units: Ints, starts: Longs, cuts: Bools
    ) -> Choices:
        letters, new = self._letters, alphabet[len(self._alphabet) :]
        if new:
            letters = np.append(letters, self._described(new))
        found = np.empty((len(words), loop.CHAIN + len(STAGES)), np.int64)
        spelled = np.empty(len(units) + len(words) * self._growth, np.int32)
        roots = np.empty((self._most_roots, loop.UNITS + MAX_UNITS + self._growth), np.int32)
        edges = np.empty(MAX_UNITS + 1, loop.EDGE)
        size = loop.read_words(
            self._facts, self._shapes, self._odds, letters, units, starts, cuts, roots, edges, found, spelled
        )
        begins, ends, lengths = found[:, : loop.CHAIN].T.tolist()
        bases = [word[begin:end] for word, begin, end in zip(words, begins, ends, strict=True)]
        numbers, chains = [0] * len(words), {_NO_PROCESS: 0}
        if size:
            text, rows = (
                "".join(map(alphabet.__getitem__, spelled[:size].tolist())),
                found[:, loop.LENGTH].nonzero()[0],
            )
            done = 0
            for row, used in zip(rows.tolist(), found[rows, loop.CHAIN :].tolist(), strict=True):
                bases[row] = text[done : (done := done + lengths[row])]
                numbers[row] = chains.setdefault(tuple(used), len(chains))
        return Choices(words, tuple(begins), tuple(ends), tuple(bases), tuple(numbers), tuple(chains))

    def _split(self, text: str) -> list[str]:
        return self._means.rules.split(text)

    def _numbered(self, units: Sequence[str]) -> tuple[tuple[str, ...], Ints]:
        """The alphabet with any units that it lacks, and the units' numbers in it."""
        alphabet, numbers = self._alphabet, self._numbers
        if not all(map(numbers.__contains__, units)):
            alphabet = tuple(dict.fromkeys([*alphabet, *units]))
            numbers = dict(zip(alphabet, range(len(alphabet)), strict=True))
        return alphabet, np.array(list(map(numbers.__getitem__, units)), np.int32)

    def _described(self, units: Sequence[str]) -> np.ndarray:
        letters, model = np.empty(len(units), loop.LETTER), self._lore.letters
        letters["key"], letters["size"] = unit_keys(units), list(map(len, units))
        letters["log_chance"], letters["class"] = model.log_chances(units), model.classes(units)
        letters["hyphen"] = [unit in tuple(HYPHENS) for unit in units]
        return letters

    def _all_shapes(self) -> loop.Shapes:
        """A way for each process and choice of lengths, in the order in which `find_readings` tries them."""
        means, ways, pieces = self._means, [], list[tuple[int, int, int]]()
        allowed: list[set[str]] = []
        for number, process in sorted(enumerate(means.processes), key=lambda pair: stage(pair[1])):
            form, base, now = self._parts(process.form), self._parts(process.base), stage(process)
            shortest = PATTERNED_LENGTH + 1 if self._lore.patterned and now >= FRONT else means.shortest
            needy = now == BACK and process not in means.lone
            for widths in _widths(form):
                first = len(pieces)
                for part, width in zip(form, widths, strict=True):
                    letters = {part} if isinstance(part, str) else set(part.letters) if width else set()
                    allowed += [letters] * bool(letters)
                    pieces.append((width, form.index(part), len(allowed) - 1 if letters else NONE))
                pieces += [
                    (1, NONE, self._numbers[p]) if isinstance(p, str) else (0, form.index(p), NONE)
                    for p in base
                ]
                free = [
                    part
                    for part, width in zip(form, widths, strict=True)
                    if isinstance(part, Stretch) and not width
                ]
                least, literals = free[0].least if free else 0, sum(isinstance(part, str) for part in base)
                ways.append((
                    number, now, needy, shortest, sum(widths), len(free), least, literals,
                    first, first + len(form), len(pieces),
                ))  # fmt: skip
        # The last column is for the units that the alphabet lacks.
        holds = [[*map(letters.__contains__, self._alphabet), False] for letters in allowed]
        return loop.Shapes(
            np.array(ways, loop.WAY),
            np.array(pieces, loop.PIECE),
            np.array(holds, np.bool_).reshape(len(allowed), len(self._alphabet) + 1),
            process_keys(np.arange(NONE, len(means.processes))),
        )

    def _parts(self, shape: tuple[Part, ...]) -> list[Part]:
        return list(
            chain.from_iterable(self._split(part) if isinstance(part, str) else [part] for part in shape)
        )


def _widths(form: Sequence[Part]) -> Iterator[list[int]]:
    """The units of each part, for each choice of lengths; 0 for the stretch that takes the rest."""
    bounded = {p.name: range(p.least, p.most + 1) for p in form if isinstance(p, Stretch) and p.most}
    for lengths in product(*bounded.values()):
        chosen = dict(zip(bounded, lengths, strict=True))
        yield [1 if isinstance(part, str) else chosen.get(part.name, 0) for part in form]


def _odds(means: Means, lore: Lore) -> np.ndarray:
    values = WEIGHTS._asdict() | {
        "length": 0 if lore.patterned else WEIGHTS.length,
        "patterned": WEIGHTS.patterned if lore.patterned else 0,
        "full": np.exp(WEIGHTS.full_family),
        "own_family": 1 if lore.patterned else np.exp(WEIGHTS.own_family),
        "smoothing": choosing.SMOOTHING,
        "enough": choosing.ENOUGH,
        "rarest": choosing.COMMONER[0],
        "commonest": choosing.COMMONER[1],
        "end": lore.letters.end,
        "words": len(lore.log_counts),
        "seam": choosing.SEAM,
        "patterned_length": PATTERNED_LENGTH,
        "shortest": means.shortest,
        "most_morphs": most_morphs(means.processes),
    }
    return np.array([tuple(values[name] for name in loop.ODDS.names or ())], loop.ODDS)


def _facts(means: Means, lore: Lore, tallies: Tallies) -> loop.Facts:
    """The tables are in the order of `loop.TABLES`."""
    sets = means.bases, means.lefts, means.rights
    tables: list[tuple[Hashes, Floats]] = [
        *(
            (known.keys, counts[known.firsts])
            for known, counts in [*tallies.tables, (lore.rows, 1 + lore.log_counts)]
        ),
        *((known.keys, np.ones(len(known.keys))) for known in sets),
    ]
    entries, firsts, places = list[np.ndarray](), list[Ints](), []
    for keys, values in tables:
        # The largest key is always there, so that no search runs off the end.
        own = np.empty(len(keys) + 1, loop.ENTRY)
        own["key"], own["value"] = np.append(keys, np.uint64(2**64 - 1)), np.append(values, 0)
        starts, shift = slot_starts(own["key"])
        places.append((sum(map(len, firsts)), int(shift)))
        firsts.append(starts + np.int32(sum(map(len, entries))))
        entries.append(own)
    arrays = np.concatenate(entries), np.concatenate(firsts), np.array(places, np.uint64)
    return loop.Facts(*arrays, np.uint64(BASE), lore.letters.by_context)
