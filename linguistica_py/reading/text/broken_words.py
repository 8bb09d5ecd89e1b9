"""Words that a printed page broke at a line's end: joining them where the text bears that out."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from linguistica_py.errors import log
from linguistica_py.reading.tokens import BREAK, MAX_TOKEN

# Ends a passage, so that a hyphen at its end is not taken for that of a broken word.
PASSAGE_END = "\n\n\n"

# OCR programs write ¬. Text that was pasted from a PDF may have an empty line between every two.
_HYPHENS = "-\u2010¬\u00ad"
_LINE_END = r"[ \t]{0,9}(?:\r\n|\r|\n){1,2}+[ \t\f]{0,80}"
_BREAKS = {hyphen: re.compile(rf"{hyphen}(?<=[^\s\d-].){_LINE_END}(?=[^\W\d_])") for hyphen in _HYPHENS}
_OPEN = re.compile(rf"[{_HYPHENS}]\s*\Z")
# In a hyphenated text at least this share of the broken words are also found whole, however rich its words.
_FOUND_WHOLE = 0.1


def mark_breaks(text: str) -> str:
    """The text with `BREAK` for each hyphen and line end inside a word. A soft hyphen needs no such doubt."""

    def mark(found: re.Match[str]) -> str:
        if text[found.end()].isupper() and not text[found.start() - 1].isupper():
            return found[0]
        return "" if found[0][0] == "\u00ad" else BREAK

    for hyphen, pattern in _BREAKS.items():
        if hyphen in text:
            text = pattern.sub(mark, text)
    return text


def not_at_breaks(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, in pieces that do not end where a word may be broken."""
    held = ""
    for piece in pieces:
        held += piece
        if not _OPEN.search(held[-100:]) or len(held) > 4 * MAX_TOKEN:
            yield held
            held = ""
    if held:
        yield held


def mend(broken: Counter[str], counts: dict[str, int]) -> None:
    """Add the broken words to `counts`: each as the rest of the text spells it, or else as most of them go.

    >>> counts = {"walkers": 1}
    >>> mend(Counter([f"walk{BREAK}ers", f"har{BREAK}bour"]), counts)
    >>> counts
    {'walkers': 2, 'harbour': 1}
    """
    spellings = {word: (word.replace(BREAK, ""), word.replace(BREAK, "-")) for word in sorted(broken)}
    found = {word: max(pair, key=lambda form: counts.get(form, 0)) for word, pair in spellings.items()}
    found = {word: form for word, form in found.items() if form in counts}
    whole = sum(form == spellings[word][0] for word, form in found.items())
    hyphenated = whole > len(found) / 2 and whole >= _FOUND_WHOLE * len(broken)
    mended: Counter[str] = Counter()
    joined = []
    for word, (solid, dashed) in spellings.items():
        parts = list(filter(None, word.split(BREAK)))
        if word in found:
            forms = [found[word]]
        elif hyphenated:  # two long words of their own are likelier a compound
            forms = [dashed if all(len(part) > 3 and part in counts for part in parts) else solid]
        else:
            forms = parts
        joined += [word] * (forms == [solid])
        for form in forms:
            mended[form] += broken[word]
    for form, count in mended.items():
        counts[form] = counts.get(form, 0) + count
    if joined:
        total = f"{sum(broken[word] for word in joined):,}"
        log.info("Words broken at a line's end are joined, such as “%s”: %s.", spellings[joined[0]][1], total)
