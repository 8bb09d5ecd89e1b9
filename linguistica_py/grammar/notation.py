"""Following a root's letters through its affixes and processes, to a word's notation, cuts and morphemes."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Steps
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.rules import HYPHENS

Role = Literal["root", "prefix", "suffix", "infix", "copy"]
_AFFIXES = "prefix", "suffix"


class _Letter(NamedTuple):
    """A character of a word, and where it comes from. One that a change has dropped has no `text`."""

    text: str
    written: str
    underlying: str
    role: Role
    step: int = 0  # two affixes in a row differ in this
    process: Process | None = None  # of an infix or a copy

    @property
    def origin(self) -> tuple[Role, int, Process | None]:
        return self.role, self.step, self.process


def pair_around(steps: Steps, processes: Iterable[Process]) -> Process | None:
    """Of the pairs among `processes`, the longest whose halves stand next to the root."""
    pairs = [process for process in processes if process.is_pair]
    if not pairs or any(step.processes for step in steps[1:]):
        return None
    left, right = "".join(step.left for step in steps[::-1]), "".join(step.right for step in steps)
    around = (p for p in pairs if left.endswith(str(p.form[0])) and right.startswith(str(p.form[-1])))
    return max(around, key=lambda pair: len(pair.adds), default=None)


def used_in(steps: Steps, processes: Sequence[Process]) -> list[Process]:
    """Those of `processes` that have a part in the steps, innermost first."""
    used = [process for step in steps for process in step.processes if process in processes]
    return [*used, *filter(None, [pair_around(steps, processes)])]


def written(steps: Steps, processes: Iterable[Process] = ()) -> str:
    """With the marks of the Leipzig glossing rules, a change in brackets, and a root's pattern after it.

    `processes` may hold pairs of affixes.

    >>> from linguistica_py.grammar.roots import Reading
    >>> from linguistica_py.words.process import front_change
    >>> written((Reading("me", "tulis", (front_change("t", "n"),), "kan"),))
    'me-(t→n)ulis-kan'
    """
    letters = _traced(steps)
    marks = [""] * (len(letters) + 1)  # before each letter, and after the last
    outside = [at for at, letter in enumerate(letters) if letter.role != "infix"]
    for before, after in pairwise(outside):
        one, other = letters[before], letters[after]
        if one.origin != other.origin:
            marks[after] = "-" if {one.role, other.role} - {"root", "copy"} else "~"
    for at, (one, other) in enumerate(pairwise(letters), 1):
        if (one.role == "infix") != (other.role == "infix"):
            marks[at] = ">" + marks[at] if one.role == "infix" else "<"
    if pair := pair_around(steps, processes):
        core = [at for at, letter in enumerate(letters) if letter.role not in _AFFIXES]
        begin, end = core[0] - len(str(pair.form[0])), core[-1] + 1 + len(str(pair.form[-1]))
        marks[begin : core[0] + 1] = ["-" * (begin > 0), *[""] * (core[0] - begin - 1), ">"]
        marks[core[-1] + 1 : end + 1] = ["<", *[""] * (end - core[-1] - 2), "-" * (end < len(letters))]
    # A mark stands in for a hyphen of the word's own.
    shown = [
        "" if letter.written in HYPHENS and (marks[at] or marks[at + 1]) else letter.written
        for at, letter in enumerate(letters)
    ]
    return "".join([mark + text for mark, text in zip(marks, shown, strict=False)])


def ruling(steps: Steps) -> dict[int, bool]:
    """By offset: a cut around each infix and copy and around the root, and none inside them.

    >>> from linguistica_py.grammar.roots import Reading
    >>> from linguistica_py.words.process import front_change
    >>> ruling((Reading("men", "tari", (front_change("t", ""),), ""),))
    {3: True, 4: False, 5: False}
    """
    found = {}
    for at, (one, other) in enumerate(pairwise(letter for letter in _traced(steps) if letter.text), 1):
        if one.process is not other.process or (one.role == "root") != (other.role == "root"):
            found[at] = True
        elif one.role not in _AFFIXES and one.text not in HYPHENS and other.text not in HYPHENS:
            found[at] = False
    return found


def keeps_morphs_whole(steps: Steps, morphs: Morphs) -> bool:
    """Whether there is a cut wherever the root, an infix or a copy begins or ends."""
    cuts = set(accumulate(map(len, morphs), initial=0))
    if any(step.processes for step in steps):
        return all(offset in cuts for offset, cut in ruling(steps).items() if cut)
    return cuts.issuperset(root_span(steps))


def morphemes(steps: Steps, morphs: Morphs) -> Morphs:
    """The underlying forms of the morphs that the steps spell. An infix comes before what it stands in.

    >>> from linguistica_py.grammar.roots import Reading
    >>> from linguistica_py.words.process import end_change
    >>> morphemes((Reading("un", "happy", (end_change("y", "i"),), "ness"),), ("un", "happi", "ness"))
    ('un', 'happy', 'ness')
    """
    if not any(step.processes for step in steps):
        return morphs
    return tuple([text for text, _ in _pieces(steps, morphs)])


def symbols(steps: Steps, morphs: Morphs) -> tuple[str | Process, ...]:
    """What the description length counts: the morphemes, with processes in place of infixes and copies."""
    if not (used := [process for step in steps for process in step.processes]):
        return morphs
    added = [process for process in used if process.kind != "change"]
    return (*(text for text, process in _pieces(steps, morphs) if process is None), *added)


def root_span(steps: Steps) -> tuple[int, int]:
    """The offsets at which the root's letters begin and end."""
    if not any(step.processes for step in steps):
        begin = sum(len(step.left) for step in steps)
        return begin, begin + len(steps[0].base)
    roles = [letter.role for letter in _traced(steps) if letter.text]
    offsets = [offset for offset, role in enumerate(roles) if role == "root"] or [0, len(roles) - 1]
    return offsets[0], offsets[-1] + 1


def _pieces(steps: Steps, morphs: Morphs) -> list[tuple[str, Process | None]]:
    """Each morpheme, and the infixation or copying that brought it."""
    cuts, offset = set(accumulate(map(len, morphs))), 0
    found: list[list[_Letter]] = []
    last = None  # the letter before
    for letter in _traced(steps):
        after_infix = last is not None and last.role == "infix"
        if letter.role == "infix" and found:
            if not after_infix:
                found.insert(-1, [])
            found[-2].append(letter)
        elif (
            not found
            or found[-1][-1].origin != letter.origin
            or (offset in cuts and letter.text and _text(found[-1]) and not after_infix)
        ):
            found.append([letter])
        else:
            found[-1].append(letter)
        last, offset = letter, offset + len(letter.text)
    pieces = (("".join([letter.underlying for letter in own]), own[0].process) for own in found)
    return [piece for piece in pieces if piece[0]]


def _traced(steps: Steps) -> list[_Letter]:
    """The letters of the word that the last step makes."""
    letters = _letters(steps[0].base, "root")
    for number, step in enumerate(steps):
        for process in step.processes:
            letters = _applied(process, letters)
        letters = [*_letters(step.left, "prefix", number), *letters, *_letters(step.right, "suffix", number)]
    return letters


def _letters(text: str, role: Role, step: int = 0, process: Process | None = None) -> list[_Letter]:
    return [_Letter(character, character, character, role, step, process) for character in text]


def _text(letters: Sequence[_Letter]) -> str:
    return "".join([letter.text for letter in letters])


def _applied(process: Process, letters: list[_Letter]) -> list[_Letter]:
    base = _text(letters)
    spans = process.stretches(base)
    if spans is None:
        return letters
    if process.kind == "pattern":
        shown, root = ("".join(column) for column in list(zip(*letters, strict=True))[1:3])
        return _rewritten(process.apply(base) or base, _Letter("", f"√{shown}({process.name})", root, "root"))
    places = [0, *[at for at, letter in enumerate(letters) if letter.text][1:], len(letters)]
    held = {name: letters[places[start] : places[stop]] for name, (start, stop) in spans.items()}
    return _changed(process, held, letters) if process.kind == "change" else _inserted(process, held)


def _inserted(process: Process, held: dict[str, list[_Letter]]) -> list[_Letter]:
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


def _changed(process: Process, held: dict[str, list[_Letter]], base: list[_Letter]) -> list[_Letter]:
    """Before each kept stretch, and after the last, the form may have other letters than the base."""
    olds, news = (_between_stretches(shape, held) for shape in (process.base, process.form))
    letters: list[_Letter] = []
    at = 0
    for old, new, kept in zip(olds, news, [*held.values(), []], strict=True):
        if old == new:
            letters += _letters(old, *base[min(at, len(base) - 1)].origin)
        else:
            shown = f"({old}→{new})" if old and new else f"({old})" if old else f"(+{new})"
            letters += _rewritten(new, base[min(at, len(base) - 1)]._replace(written=shown, underlying=old))
        letters += kept
        at += len(old) + len(kept)
    return letters


def _between_stretches(shape: Iterable[str | Stretch], held: dict[str, list[_Letter]]) -> list[str]:
    found, seen = [""], set()
    for part in shape:
        if isinstance(part, str) or part in seen:
            found[-1] += part if isinstance(part, str) else _text(held[part.name])
        else:
            seen.add(part)
            found.append("")
    return found


def _rewritten(text: str, like: _Letter) -> list[_Letter]:
    """The letters of a text that is written as a whole."""
    rest = (like._replace(text=character, written="", underlying="") for character in text[1:])
    return [like._replace(text=text[:1]), *rest]
