"""What looks wrong in the beginning of a file, each with its cure. Nothing here changes what is counted."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace

import regex

from linguistica_py.errors import log
from linguistica_py.reading.tokens import tokenizer
from linguistica_py.words.rules import APOSTROPHES, TextRules

# The characters that are looked at: some five thousand words.
SAMPLE = 30_000

# A letter turns up in far more of the words than this, and a stray sign, as in and/or or dogs', in far fewer.
_LETTER_SHARE = 0.01
# Fewer cases than this say nothing, however short the text.
_FEW = 3
# The share of the words that touch a sign of markup, above which they are its names and values.
_MARKUP_SHARE = 0.1

# Not the signs that part words or clauses, and so touch letters on both sides where a space is left out.
_SIGN = r"[^\p{L}\p{M}\s\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{C}.,;…'\\<>\u3000-\u303f\uff00-\uffef\ufffd،؛।]"
_INSIDE = regex.compile(rf"(?<=[\p{{L}}\p{{M}}])(?:({_SIGN})(?=[\p{{Ll}}\p{{Lo}}\p{{Lm}}])|(\d)(?!\d))")
_EDGE = regex.compile(
    rf"(?<![\p{{L}}\p{{M}}\d.,;:!?])([{APOSTROPHES}])(?=\p{{L}})"  # before a word
    r"|(‘) "  # an opening quote in tokenized text
    rf"|(?<=([\p{{L}}\p{{M}}])|[.,;:!?])[{APOSTROPHES}](?!\p{{L}})"  # after a word, or its punctuation
)
_MARKUP = re.compile(
    r"""\\[A-Za-z]+|\{\{ ?\w+|\[\[\w+|\b[A-Za-z_]++ ?= ?["'{\d]|"\w+": |(?<=\w)[/_|][A-Z][A-Z$]+\b|\w\|\w|"""
    r"""<[/!?]?[A-Za-z]+|\w@@ |\w/[A-Z]\b|\{\w+\}|:\w+:`|\([A-Z]{1,4}[-$A-Z]* (?=[(\w])"""
)
_LABEL = re.compile(r"""^[ \t]*([^\w\s"'“‘«(¿¡—–-]?[A-Za-z][\w-]*)(?: ?[:=]| +"|\t)""", re.MULTILINE)
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}]{12}")
# The code pages that UTF-8 is mistaken for, with the share of the runs beyond ASCII that must undo cleanly.
_MISTAKEN = {
    "cp1252": ("WINDOWS-1252", 0.05),
    "cp1251": ("WINDOWS-1251", 0.5),
    "mac-roman": ("MACINTOSH", 0.5),
}
_UNDONE = regex.compile(
    r"[[\p{L}\p{M}\p{P}\p{Zs}\p{Sc}]--[\p{Nko}\p{Syriac}\p{Thaana}\u0250-\u0253]]+", regex.V1
)


def what_looks_wrong(start: str, rules: TextRules, listed: bool) -> Iterator[tuple[str, str]]:
    """Each kind of trouble, and a message. The entries of a list keep their signs, and need no such hints.

    >>> [kind for kind, _ in what_looks_wrong("p+kani t+ri m+ka", TextRules(), listed=False)]
    ['sign +']
    """
    text = tokenizer(rules).markup.strip(start)[0][:SAMPLE]
    tokens = max(len(text.split()), 1)
    if not text.isascii():
        if garbled := _mojibake(text):
            yield "mojibake", garbled
            return
        if rules.case == "lower" and (turkish := _turkish(text, tokens)):
            yield "turkish", turkish
        if not listed and len(_UNSPACED.findall(text[:4000])) * 50 > len(text[:4000]):
            yield (
                "unspaced",
                "it has no spaces between words, so phrases count as words. See `discover-words`.",
            )
    if markup := _markup(text, tokens, rules, listed):
        yield "markup", markup
    elif not listed:
        yield from _signs(text, tokens, rules)


def warn_of_unused_units(rules: TextRules, words: Collection[str]) -> None:
    """A declared unit that none of the normalized words holds was likely mistyped."""
    spellings = {unit: replace(rules, units=(unit,)).declared for unit in rules.units}
    unused = [unit for unit, forms in spellings.items() if not any(f in w for w in words for f in forms)]
    if unused:
        log.warning(
            "No word holds the unit “%s”. Check --units, and put commas between.", "”, “".join(unused)
        )


def _word_at(text: str, place: int) -> str:
    before, after = text[max(place - 30, 0) : place + 1].split(), text[place : place + 30].split()
    return (before[-1][:-1] + after[0]).strip('.,;"“”()')


def _signs(text: str, tokens: int, rules: TextRules) -> Iterator[tuple[str, str]]:
    own = rules.letters + "".join(rules.units)
    places: dict[str, list[int]] = {}
    for found in _INSIDE.finditer(text):
        places.setdefault(found[0], []).append(found.start())
    token = tokenizer(rules).token
    signs = {
        sign: words
        for sign, found in places.items()
        if sign not in own
        and len(found) >= _LETTER_SHARE * tokens
        and not token.fullmatch(f"\u05d0{sign}\u05d0")
        if len(words := list(dict.fromkeys(_word_at(text, place) for place in found[:50]))) >= _FEW
    }
    digits = {sign for sign in places if sign.isdecimal() and sign not in own}
    if len(digits & signs.keys()) > 1:  # tones, of which some are rare
        signs |= {digit: [] for digit in sorted(digits - signs.keys())}
    unpaired = [] if set(own) & set(APOSTROPHES) else _unpaired(text)
    edge = len(unpaired) >= max(_FEW, _LETTER_SHARE * tokens)
    letters = rules.letters + "".join(sorted(signs)) + "'" * edge
    cure = f'--letters "{letters}"' if "'" in letters else f"--letters '{letters}'"
    if signs:
        example = next(iter(signs.values()))[0]
        yield (
            f"sign {''.join(sorted(signs))}",
            f"{' '.join(sorted(signs))} often stands inside words, as in “{example}”, and breaks them up. "
            f"If it is a letter there, use {cure}.",
        )
    if edge:
        word = _word_at(text, unpaired[0])
        yield (
            "apostrophe",
            f"many words begin or end with an unpaired apostrophe, which is dropped as a quote, so that "
            f"“{word}” is counted as “{word.strip(APOSTROPHES)}”. If it is a letter, use {cure}.",
        )


def _unpaired(text: str) -> list[int]:
    """The places of the apostrophes at a word's edge that neither open nor close a quotation."""
    found: list[int] = []
    opened: list[int] = []
    for edge in _EDGE.finditer(text):
        if edge[1] or edge[2]:
            found += opened
            opened = [edge.start()]
        elif opened:
            opened = []
        elif edge[3]:
            found.append(edge.start())
    return [place for place in found + opened if text[place : place + 2] != "‘ "]


def _turkish(text: str, tokens: int) -> str:
    capital = re.search(r"\b(?=\w\w)\w*?I\w*", text)
    # Where ı and İ are letters, one of them is in a good share of the words.
    if not capital or text.count("ı") + text.count("İ") < 2 * _LETTER_SHARE * tokens:
        return ""
    word = capital[0][:40]
    return (
        f"it has Turkish ı or İ, but “{word}” is counted as “{TextRules().fold(word)}”. If it is "
        f"“{TextRules('turkish').fold(word)}”, use --case turkish."
    )


def _mojibake(text: str) -> str:
    runs = Counter(re.findall(r"[^\x00-\x7f]+", text))
    for codec, (name, share) in _MISTAKEN.items():
        undone = {run: plain for run in runs if (plain := _undone(run, codec))}
        cases = sum(runs[run] for run in undone)
        if cases >= max(share * runs.total(), min(2, runs.total())):
            word = _word_at(text, text.index(run := next(iter(undone))))
            return (
                f"it looks garbled (mojibake): “{word}” was probably “{word.replace(run, undone[run])}”, in "
                "UTF-8 that was opened in the wrong encoding and saved again. Get the original file, or mend "
                f"this one with `ftfy` or `iconv -f UTF-8 -t {name}`."
            )
    accented = re.findall(r"\b[À-ÿ]{4,}\b", text)
    if len(accented) > max(_FEW, runs.total() / 4):
        return (
            f"it looks garbled (mojibake): “{accented[0]}” is probably another script, opened as "
            "Windows-1252. Get the original file, and name its encoding with --encoding."
        )
    return ""


def _undone(run: str, codec: str) -> str:
    """What the run was, if it is UTF-8 that was read in this code page."""
    try:
        data = b"".join(bytes([ord(c)]) if "\x80" <= c < "\xa0" else c.encode(codec) for c in run[:60])
        plain = data.decode("utf-8", "strict" if len(run) <= 60 else "ignore")
    except UnicodeError:
        return ""
    return plain if _UNDONE.fullmatch(plain) and 3 * len(plain) >= len(data) - 3 else ""


def _markup(text: str, tokens: int, rules: TextRules, listed: bool) -> str:
    found = [each for each in _MARKUP.findall(text) if not set(each) & set(rules.letters)]
    if len(found) < max(_FEW, _MARKUP_SHARE * tokens):
        # A few labels that begin most lines are a format's keys, or the names of speakers.
        labels = Counter(() if listed else _LABEL.findall(text))
        found = [label for label, count in labels.most_common(12) if count >= 2 for _ in range(count)]
        if len(found) < max(2 * _FEW, sum(map(bool, map(str.strip, text.splitlines()))) / 2):
            return ""
    examples = ", ".join(f"“{each.strip()}”" for each, _ in Counter(found).most_common(3))
    return (
        f"it seems to hold markup, such as {examples}, which is being counted as words. Save its text "
        "alone as plain text, or name its format with --format."
    )
