"""The cells of a word class: which affixes of its paradigms do the same job, and what they are called."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count

import numpy as np

from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import cell_name
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.support.arrays import Floats, Longs, numbered_texts
from linguistica_py.support.tallies import table
from linguistica_py.words.neighbours import Neighbours
from linguistica_py.words.process import Process

_CONTEXTS = 200  # the commonest words and signs, on the left and on the right
_MOST_CELLS = 100  # in a class's table; slots describe the rest
_CANDIDATES = 300  # of a paradigm's cells, for those of its class
# Two affixes are one cell if their neighbours and their letters are this alike, each on a scale up to 1.
# A rare one needs more, since its few neighbours say little.
_ALIKE, _RARE_ALIKE = 0.5, 0.9
_RARER = 2.0  # doublings by which an affix may be rarer than its paradigm's commonest, and add a cell
_CENTRE = 0.7  # how much of the neighbours that a whole class has is taken off those of each affix
_UNEVEN = 0.1  # what they lose for each doubling by which one is commoner in its paradigm

Spellings = dict[str, Cell]  # a paradigm's spelling of each cell of its class, by the cell's name


def align_cells(
    paradigms: Sequence[Members], neighbours: Neighbours | None, processes: Sequence[Process]
) -> list[Spellings]:
    """Of one class. Its largest paradigm names the cells, and each other is matched with those so far."""
    names: list[str] = []
    found: list[Spellings] = [{} for _ in paradigms]
    own = [members.cells[: max(_CANDIDATES, members.core)] for members in paradigms]
    starts = np.cumsum([0, *map(len, own)])
    share = np.log2(
        np.concatenate(
            [np.bincount(m.cell)[: len(c)] / len(m.cell) for m, c in zip(paradigms, own, strict=True)]
        )
    )
    spelled = [
        cell_name(s, processes)
        for m, cells in zip(paradigms, own, strict=True)
        for s in m.shapes[: len(cells)]
    ]
    letters = _letters(spelled)
    contexts = _contexts(paradigms, starts, neighbours) if neighbours else letters
    first: list[int] = []  # for each cell of the class, the row of the affix that names it
    for n in sorted(range(len(paradigms)), key=lambda n: -len(paradigms[n].word)):
        rows, core = np.arange(starts[n], starts[n + 1]), paradigms[n].core
        is_largest = not names
        alike = contexts[rows] @ contexts[first].T + letters[rows] @ letters[first].T
        alike -= _UNEVEN * abs(share[rows, None] - share[first])
        least = np.where(np.arange(len(rows)) < core, _ALIKE, _RARE_ALIKE)
        matched = _matching(np.where(alike > least[:, None], alike.round(6), 0))
        for place, cell in enumerate(own[n]):
            is_common = place < core and (is_largest or share[rows[place]] > share[rows[0]] - _RARER)
            if place not in matched and is_common and (len(names) < _MOST_CELLS or len(found[n]) < 2):
                matched[place] = len(names)
                names.append(_unused(spelled[rows[place]], names))
                first.append(rows[place])
            if place in matched:
                found[n][names[matched[place]]] = cell
    return [_completed(table, found[int(np.argmax([len(m.word) for m in paradigms]))]) for table in found]


def _completed(table: Spellings, model: Spellings) -> Spellings:
    """With the model's other cells, by proportion: `a r ia` is to `a r á` as `e r ia` is to `e r á`.

    >>> model, table = ({n: Cell(suffix=(vowel, n)) for n in names} for vowel, *names in ("axyz", "exy"))
    >>> _completed(table, model)["z"].suffix
    ('e', 'z')
    """
    swaps: Counter[tuple[Morphs, Morphs]] = Counter()
    for name in table.keys() & model.keys():
        theirs, ours = model[name], table[name]
        rest = len(ours.suffix) - len(theirs.suffix) + 1
        if theirs.suffix and rest >= 0 and theirs[:2] == ours[:2] and theirs.suffix[1:] == ours.suffix[rest:]:
            swaps[theirs.suffix[:1], ours.suffix[:rest]] += 1
    usual = {old: new for (old, new), n in sorted(swaps.items(), key=lambda swap: swap[::-1]) if n > 1}
    guessed = {
        name: cell._replace(suffix=usual[cell.suffix[:1]] + cell.suffix[1:])
        for name, cell in model.items()
        if name not in table and cell.suffix[:1] in usual
    }
    return table | {name: cell for name, cell in guessed.items() if cell not in table.values()}


def _matching(alike: Floats) -> dict[int, int]:
    """A column for each row that gets one, the most alike first."""
    rows, columns = np.nonzero(alike)
    order = np.argsort(-alike[rows, columns], kind="stable")
    found: dict[int, int] = {}
    taken = set()
    for row, column in zip(rows[order].tolist(), columns[order].tolist(), strict=True):
        if row not in found and column not in taken:
            found[row] = column
            taken.add(column)
    return found


def _letters(affixes: Sequence[str]) -> Floats:
    """A unit vector for each, of its letters, with and without their distance from its end."""
    owner = np.repeat(np.arange(len(affixes)), [2 * len(affix) for affix in affixes])
    feature, features = numbered_texts(
        [(letter, at) for affix in affixes for n, letter in enumerate(affix[::-1]) for at in (n, -1)]
    )
    return _unit(table(owner, feature, len(affixes), len(features)).astype(np.float64))


def _contexts(paradigms: Sequence[Members], starts: Longs, neighbours: Neighbours) -> Floats:
    """A unit vector for each affix, of how its words' neighbours differ from those of its paradigm's."""
    left, right, counts = neighbours.pairs
    tokens, row = np.bincount(left, counts, neighbours.size), np.full(neighbours.size, starts[-1])
    rank = np.minimum(np.argsort(np.argsort(-tokens, kind="stable")), _CONTEXTS)
    for members, start, end in zip(paradigms, starts, starts[1:], strict=False):
        row[members.word] = np.where(start + members.cell < end, start + members.cell, starts[-1])
    # A word weighs as the root of its tokens, so that no common one decides for its affix.
    sides = [
        np.bincount(
            row[word] * (_CONTEXTS + 1) + rank[other],
            counts / np.sqrt(np.maximum(tokens[word], 1)),
            (starts[-1] + 1) * (_CONTEXTS + 1),
        ).reshape(-1, _CONTEXTS + 1)[:-1]
        for word, other in ((left, right), (right, left))
    ]
    seen = np.hstack(sides)
    return _unit(_unit(np.sqrt(seen)) - _CENTRE * _unit(np.sqrt(seen.sum(axis=0, keepdims=True))))


def _unit(rows: Floats) -> Floats:
    return np.asarray(rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-9))


def _unused(name: str, names: Iterable[str]) -> str:
    taken = set(names)
    return name if name not in taken else next(f"{name}.{n}" for n in count(2) if f"{name}.{n}" not in taken)


def rename_cells(
    paradigms: Sequence[Spellings], given: Sequence[Mapping[Cell, Counter[str]]]
) -> list[Spellings]:
    """Of one class. `given` counts the names that a user gave to each paradigm's regular forms.

    A name holds for its cell in the other paradigms too, unless they were given their own.

    >>> a, e = Cell(suffix=("a",)), Cell(suffix=("e",))
    >>> [list(own) for own in rename_cells([{"a": a}, {"a": e}], [{a: Counter(["3SG"])}, {}])]
    [['3SG'], ['3SG']]
    """
    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for spellings, named in zip(paradigms, given, strict=True):
        for name, cell in spellings.items():
            votes[name].update(named.get(cell, {}))
    found = []
    for spellings, named in zip(paradigms, given, strict=True):
        claims = [(-n, name, cell) for cell, names in named.items() for name, n in _usual(names)]
        own: Spellings = {}
        for _, name, cell in sorted(claims, key=lambda claim: claim[0]):
            own.setdefault(name, cell)
        for old, cell in spellings.items():
            for name, _ in _usual(votes[old]) if cell not in named else ():
                own.setdefault(name, cell)
            if cell not in own.values():
                own[_unused(old, own)] = cell
        found.append(own)
    return found


def _usual(names: Counter[str]) -> list[tuple[str, int]]:
    """The commonest, and any that is over half as common: one form may fill several cells."""
    return [(name, n) for name, n in names.most_common() if 2 * n > max(names.values())]
