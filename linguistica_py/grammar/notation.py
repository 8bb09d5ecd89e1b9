"""Following a root's letters through its affixes and processes, to write a word as a linguist would."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.rules import HYPHENS

Role = Literal["root", "prefix", "suffix", "infix", "copy"]


class Reading(NamedTuple):
    """A word is `left`, then what `processes` make of `base` one after the other, then `right`."""

    left: str
    base: str
    processes: tuple[Process, ...]
    right: str


class Letter(NamedTuple):
    """A character of a word, and where it comes from. One that a change has dropped has no `text`."""

    text: str
    written: str
    role: Role
    step: int = 0  # two affixes in a row differ in this
    process: Process | None = None  # of an infix or a copy


def traced(steps: Sequence[Reading]) -> list[Letter]:
    """The letters of the word that the last step makes. The first one's base is the root."""
    letters = _letters(steps[0].base, "root")
    for number, step in enumerate(steps):
        for process in step.processes:
            letters = _applied(process, letters)
        letters = [*_letters(step.left, "prefix", number), *letters, *_letters(step.right, "suffix", number)]
    return letters


def written(steps: Sequence[Reading], pair: Process | None = None) -> str:
    """With the marks of the Leipzig glossing rules, a change in brackets, and a root's pattern after it.

    >>> from linguistica_py.words.process import front_change
    >>> written([Reading("me", "tulis", (front_change("t", "n"),), "kan")])
    'me-(t→n)ulis-kan'
    """
    letters = traced(steps)
    marks = [""] * (len(letters) + 1)  # before each letter, and after the last
    outside = [at for at, letter in enumerate(letters) if letter.role != "infix"]
    for before, after in pairwise(outside):
        one, other = letters[before], letters[after]
        if one[2:] != other[2:]:
            inner = {one.role, other.role} - {"root", "copy"}
            marks[after] = "-" if inner else "~"
    for at, (one, other) in enumerate(pairwise(letters), 1):
        if (one.role == "infix") != (other.role == "infix"):
            marks[at] = ">" + marks[at] if one.role == "infix" else "<"
    if pair:
        core = [at for at, letter in enumerate(letters) if letter.role not in ("prefix", "suffix")]
        begin, end = core[0] - len(str(pair.form[0])), core[-1] + 1 + len(str(pair.form[-1]))
        marks[begin : core[0] + 1] = ["-" * (begin > 0), *[""] * (core[0] - begin - 1), ">"]
        marks[core[-1] + 1 : end + 1] = ["<", *[""] * (end - core[-1] - 2), "-" * (end < len(letters))]
    # A mark stands in for a hyphen of the word's own.
    shown = [
        "" if letter.written in HYPHENS and (marks[at] or marks[at + 1]) else letter.written
        for at, letter in enumerate(letters)
    ]
    return "".join([mark + text for mark, text in zip(marks, shown, strict=False)])


def ruling(steps: Sequence[Reading]) -> dict[int, bool]:
    """By offset: a cut around each infix and copy and around the root, and none inside them.

    >>> from linguistica_py.words.process import front_change
    >>> ruling([Reading("men", "tari", (front_change("t", ""),), "")])
    {3: True, 4: False, 5: False}
    """
    found = {}
    for at, (one, other) in enumerate(pairwise(letter for letter in traced(steps) if letter.text), 1):
        if one.process is not other.process or (one.role == "root") != (other.role == "root"):
            found[at] = True
        elif one.role not in ("prefix", "suffix") and one.text not in HYPHENS and other.text not in HYPHENS:
            found[at] = False
    return found


def _letters(text: str, role: Role, step: int = 0, process: Process | None = None) -> list[Letter]:
    return [Letter(character, character, role, step, process) for character in text]


def _text(letters: Sequence[Letter]) -> str:
    return "".join([letter.text for letter in letters])


def _applied(process: Process, letters: list[Letter]) -> list[Letter]:
    base = _text(letters)
    spans = process.stretches(base)
    if spans is None:
        return letters
    if process.kind == "pattern":
        root = "".join([letter.written for letter in letters])
        return _rewritten(process.apply(base) or base, f"√{root}({process.name})", Letter("", "", "root"))
    places = [0, *[at for at, letter in enumerate(letters) if letter.text][1:], len(letters)]
    held = {name: letters[places[start] : places[stop]] for name, (start, stop) in spans.items()}
    return _changed(process, held, letters) if process.kind == "change" else _inserted(process, held)


def _inserted(process: Process, held: dict[str, list[Letter]]) -> list[Letter]:
    """Of a stretch that stands twice, the outer one is the copy."""
    role: Role = "infix" if process.kind == "infix" else "copy"
    twice = {part for part in process.form if isinstance(part, Stretch) and process.form.count(part) > 1}
    direction = 1 if process.form[0] in twice else -1
    pieces = []
    for part in process.form[::direction]:
        if isinstance(part, str) or part in twice:
            pieces.append(
                _letters(part if isinstance(part, str) else _text(held[part.name]), role, 0, process)
            )
            twice.discard(part)
        else:
            pieces.append(held[part.name])
    return [letter for piece in pieces[::direction] for letter in piece]


def _changed(process: Process, held: dict[str, list[Letter]], base: list[Letter]) -> list[Letter]:
    old = process.removes
    letters: list[Letter] = []
    for index, part in enumerate(process.form):
        if isinstance(part, Stretch) and part not in process.form[:index]:
            letters += held[part.name]
        else:
            new = part if isinstance(part, str) else _text(held[part.name])
            shown = f"({old}→{new})" if old and new else f"({old})" if old else f"(+{new})"
            letters += _rewritten(new, shown, base[min(len(letters), len(base) - 1)])
    return letters


def _rewritten(text: str, shown: str, like: Letter) -> list[Letter]:
    """The letters of a text that is written as a whole."""
    first = like._replace(text=text[:1], written=shown)
    return [first, *(like._replace(text=character, written="") for character in text[1:])]
