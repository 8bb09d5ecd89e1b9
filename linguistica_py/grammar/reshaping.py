"""The shape of a word whose morphs a linguist has given."""

from linguistica_py.grammar.lexemes import UNEDITED, Shape, carried, shared_ends
from linguistica_py.grammar.records import Morphs, cut_offsets
from linguistica_py.words.process import Process, end_change


def reshaped(shape: Shape, base: Morphs, morphs: Morphs, processes: list[Process]) -> Shape:
    """The nearest shape that has these morphs. What no cut parts from the stem becomes part of an edit.

    A new edit is added to `processes`.

    >>> edits = []
    >>> reshaped(Shape(suffix=("ed",)), ("walk",), ("walk", "e", "d"), edits).suffix
    ('e', 'd')
    >>> reshaped(Shape(suffix=("ed",)), ("walk",), ("walke", "d"), edits).suffix, edits[0].name
    (('d',), 'add e')
    """
    word, edges = "".join(morphs), [0, *cut_offsets(morphs), sum(map(len, morphs))]
    left, right = sum(map(len, shape.prefix)), len(word) - sum(map(len, shape.suffix))
    first = max(n for n, edge in enumerate(edges) if edge <= left)
    last = min(n for n, edge in enumerate(edges) if edge >= right)
    stem = "".join(morphs[first:last])
    if stem != word[left:right]:
        shape = Shape(edit=edit_between("".join(base), stem, processes))
    return with_morphs(shape, base, morphs, first, last)


def with_morphs(shape: Shape, base: Morphs, morphs: Morphs, first: int, last: int) -> Shape:
    """A shape whose edit and processes make `morphs[first:last]` from the base, cut into all of `morphs`."""
    recut = carried(base, "".join(morphs[first:last])).symmetric_difference(cut_offsets(morphs[first:last]))
    return shape._replace(prefix=morphs[:first], suffix=morphs[last:], recut=tuple(sorted(recut)))


def edit_between(base: str, stem: str, processes: list[Process]) -> int:
    """The number of the edit that makes the one from the other, which is added if it is new."""
    if base == stem:
        return UNEDITED
    head, _ = shared_ends(base, stem)
    edit = (
        end_change(base[head:], stem[head:])
        if head
        else Process("change", f"{base} to {stem}", (base,), (stem,))
    )
    if edit not in processes:
        processes.append(edit)
    return processes.index(edit)
