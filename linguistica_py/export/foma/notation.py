"""Text, classes of letters and processes, in the notation of foma's regular expressions."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from linguistica_py.words.process import Part, Process, Stretch

NOTHING = "None"  # the script's name for the empty language, which lets every line of a list begin with |
LETTER = "Letter"  # and for any one character of a word

_BRACED = re.compile(r"([{}\\\x00-\x1f])")
_LINES = 200  # foma copies a union for each member, so a long one is built from short ones
_MOST_COPIES = 20_000  # a transducer has a state for each text that it may have to copy


def text(word: str) -> str:
    """A string, each character of which is a symbol.

    >>> print(text("a0+"), text("a}"), text(""))
    {a0+} [{a} %}] 0
    """
    pieces = [
        f"%{piece}" if n % 2 else f"{{{piece}}}" for n, piece in enumerate(_BRACED.split(word)) if piece
    ]
    return f"[{' '.join(pieces)}]" if len(pieces) > 1 else pieces[0] if pieces else "0"


def symbol(name: str) -> str:
    """Several characters as one symbol."""
    plain = name.isprintable() and not {'"', "\\"} & set(name)
    return f'"{name}"' if plain else "".join(f"%{character}" for character in name)


def one_of(strings: Iterable[str]) -> str:
    """
    >>> print(one_of(["a", "ch", "0"]))
    [a|{ch}|{0}]
    """
    spelled = (s if len(s) == 1 and s.isalpha() and s.isascii() else text(s) for s in strings)
    return f"[{'|'.join(spelled) or NOTHING}]"


def define(name: str, expression: str, *comments: str) -> str:
    """A definition, under its comments."""
    return "".join(f"# {shown(comment)}\n" for comment in comments) + f"define {name} {expression} ;"


def shown(comment: str) -> str:
    """Words for a comment, which must not end early."""
    return "".join(c if c >= " " and c not in "\x85\u2028\u2029" else "\ufffd" for c in comment)


def listing(lines: Sequence[str]) -> str:
    """A union with a member on each line, so that a line can be added or deleted anywhere."""
    if len(lines) <= _LINES:
        return NOTHING + "".join(f"\n  | {line}" for line in lines) + "\n"
    size = max(_LINES, math.isqrt(len(lines)))
    return "\n  | ".join(f"[ {listing(lines[at : at + size])}  ]" for at in range(0, len(lines), size)) + "\n"


def rewriting(process: Process) -> str | None:
    """A transducer from each base that has the process's shape to its form. None if no transducer can.

    >>> from linguistica_py.words.process import end_change, end_doubling
    >>> print(rewriting(end_change("y", "i")))
    Letter+ {y}:{i}
    >>> print(rewriting(end_doubling("pt")))
    Letter+ [p|t] 0:[p|t] .o. Letter+ [{p} {p}|{t} {t}]
    """
    copied = [p for p in dict.fromkeys(process.form) if isinstance(p, Stretch) and process.form.count(p) > 1]
    if any(not part.letters or (part.least, part.most) != (1, 1) for part in copied):
        return None
    if math.prod(len(part.letters) for part in copied) > _MOST_COPIES:
        return None

    # Each stretch of the base is kept at its first place in the form. All else is deleted or inserted.
    steps, base, form = [], list(process.base), list(process.form)
    for kept in [*(part for part in base if isinstance(part, Stretch)), None]:
        if kept and kept not in form:
            return None
        old, new = (parts[: parts.index(kept)] if kept else parts for parts in (base, form))
        if any(isinstance(part, Stretch) and part not in copied for part in new):
            return None
        pairs = zip_longest(*([_shape(p) for p in parts if p] for parts in (old, new)), fillvalue="0")
        steps += [*(f"{before}:{after}" for before, after in pairs), *([_shape(kept)] if kept else [])]
        base, form = base[len(old) + 1 :], form[len(new) + 1 :]
    return " .o. ".join([" ".join(steps), *(_alike(process.form, part) for part in copied)])


def _alike(form: tuple[Part, ...], copied: Stretch) -> str:
    """The forms in which a stretch is the same wherever it stands."""
    first, last = form.index(copied), len(form) - form[::-1].index(copied)
    spelled = (
        " ".join(_shape(letter if part == copied else part) for part in form[first:last] if part)
        for letter in copied.letters
    )
    before, after = ([_shape(part) for part in parts if part] for parts in (form[:first], form[last:]))
    return " ".join([*before, f"[{'|'.join(spelled)}]", *after])


def _shape(part: Part) -> str:
    if isinstance(part, str):
        return text(part)
    one = one_of(part.letters) if part.letters else LETTER
    if part.most is None:
        return one + {0: "*", 1: "+"}.get(part.least, f"^>{part.least - 1}")
    return one if (part.least, part.most) == (1, 1) else f"{one}^{{{part.least},{part.most}}}"
