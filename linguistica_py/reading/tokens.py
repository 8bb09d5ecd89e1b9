"""Finding the words in running text."""

import re
import string
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from linguistica_py.reading.markup import Markup, markup
from linguistica_py.words.rules import (
    APOSTROPHES,
    HYPHENS,
    INVISIBLE,
    PHONE_END,
    TONE_DIGITS,
    TONE_LETTERS,
    TextRules,
)

# A token is held in memory up to this many characters. A longer one passes through and is not counted.
MAX_TOKEN = 1_000_000

# Undecodable bytes, and the sign that other programs put in their place. They cost the word they touch.
_DAMAGE = "\ud800-\udfff\ufffd"
DAMAGED = re.compile(f"[{_DAMAGE}]")

# Stands for a hyphen at a line's end while text is counted. Unicode keeps it for such private use.
BREAK = "\ufdd0"

# Part of a word only between letters: Catalan's middle dot, Hebrew's gershayim, Armenian's apostrophe and
# intonation marks, the Mongolian vowel separator and the zero-width non-joiner are among them.
_INNER = f"{APOSTROPHES}{HYPHENS}\u2010\u2011\u00b7\u05f4\u055a\u055b\u055c\u055e\u180e\u200c{INVISIBLE}"
# A number with any ending, or a mark with its repetitions.
_SIGN = regex.compile(r"\d+(?:[.,:]\d+)*(?:\W?\p{L}+)?|(\X)\1*")


class Tokenizer(NamedTuple):
    """The patterns for one set of rules."""

    token: "regex.Pattern[str]"  # one group, so that `split` keeps the tokens
    gap: "regex.Pattern[str]"  # a character that is in no token, whatever stands around it
    ascii_gaps: bytes
    markup: Markup

    def words_and_signs(self, run: str) -> list[tuple[str, bool]]:
        """The words, numbers and marks of text without spaces, each with whether it is a word.

        >>> [token for token, _ in tokenizer(TextRules()).words_and_signs("(3.5%km...)")]
        ['(', '3.5', '%', 'km', '...', ')']
        """
        if run.isalpha() and "\u0640" not in run:
            return [(run, True)]
        found: list[tuple[str, bool]] = []
        for place, part in enumerate(self.token.split(run)):
            found += [(part, True)] if place % 2 else [(sign[0], False) for sign in _SIGN.finditer(part)]
        return found


@lru_cache(maxsize=16)
def tokenizer(rules: TextRules) -> Tokenizer:
    """A token is letters with their marks, and the apostrophes and hyphens between them; `--` is a dash."""
    signs = "".join(rules.letters.split()) + (f"{PHONE_END}{string.digits}" if rules.phones else "")
    if set(signs) & set(APOSTROPHES):
        signs += APOSTROPHES
    own = _escaped(signs + rules.fold(signs) + signs.upper())
    letter = rf"[[\p{{L}}--\u0640]{_DAMAGE}{own}]"
    tones = f"{TONE_LETTERS}{TONE_DIGITS}\u207b\u02de" if rules.version > 1 else ""
    rest = rf"[\p{{L}}\p{{M}}\u200d\u05f3{_DAMAGE}{own}{tones}]"
    between = _INNER + BREAK * (rules.version > 1)
    inner = rf'(?:(?:(?!--)[{_escaped(between)}])++|"(?<=\p{{Hebrew}}.)(?=\p{{Hebrew}}))'
    # A declared unit such as k' or a: is part of a word even where its sign alone is not.
    signed = [unit for unit in rules.declared if not unit.isalpha()]
    if signed:
        spelled = ("".join(f"[{_escaped(APOSTROPHES if c == chr(39) else c)}]" for c in u) for u in signed)
        units = f"(?i:{'|'.join(spelled)})"
        letter, rest = f"(?:{units}|{letter})", f"(?:{units}|{rest})"
    if tones:  # a tone letter may begin a word, but a raised digit there is the number of a verse or a note
        letter = f"[{TONE_LETTERS}]{{0,3}}{letter}"
    token = f"({letter}{rest}*+(?:{inner}{rest}++)*+)"
    used = own + tones + _escaped(between + "".join(signed))
    if rules.version > 2 and not any(map(str.isdecimal, signs + "".join(signed))):
        # The ending of a number is no word: 1990'larda, 1990-ben, 5:ssä, 5th. Digits must stay in their runs.
        marked = rf"(?<!\d)\d++[{APOSTROPHES}]{token.replace('(', '(?:', 1)}"
        short = r"(?<![\p{L}\p{M}\d])\d++(?:[-:]\p{Ll}{1,3}|\p{Ll}{1,2})"
        token = rf"(?:{marked}|{short})(?![\p{{L}}\p{{M}}\d])(*SKIP)(*FAIL)|{token}"
        used += r"\d:"
    gap = regex.compile(rf'[^\p{{L}}\p{{M}}\u200d\u05f3"{_DAMAGE}{used}]')
    ascii_gaps = bytes(b for b in range(128) if gap.match(chr(b)))
    return Tokenizer(regex.compile(token, regex.V1), gap, ascii_gaps, markup(rules))


def _escaped(characters: str) -> str:
    return "".join(f"\\U{ord(character):08x}" for character in characters)


def tokenize(text: str, rules: TextRules | None = None) -> list[str]:
    """The normalized words of running text, in order, as `count` finds them within a line.

    >>> tokenize("‘Don’t over-think,’ she said in 1999.")
    ["don't", 'over-think', 'she', 'said', 'in']
    >>> tokenize("'u+ka 7ama", TextRules(letters="+'7"))
    ["'u+ka", '7ama']
    """
    rules = rules or TextRules()
    tokens = tokenizer(rules).token.findall(markup(rules).strip(text)[0])
    return rules.normalize_all([token for token in tokens if is_word(token)])


def is_word(token: str) -> bool:
    """Whether a token can be counted: it is neither damaged nor beyond `MAX_TOKEN`."""
    return len(token) <= MAX_TOKEN and (token.isalpha() or not DAMAGED.search(token))


class Oversized(str):
    """A piece of a token that is longer than `MAX_TOKEN`."""

    __slots__ = ()


def between_tokens(chunks: Iterable[str], rules: TextRules) -> Iterator[str]:
    """The same text in chunks that end between tokens and tags, holding back about `MAX_TOKEN` at most."""
    gap, unfinished_tag = tokenizer(rules).gap, markup(rules).unfinished_tag
    held, oversized = "", False
    for chunk in chunks:
        if oversized:
            found = None if chunk.isalpha() else gap.search(chunk)
            end = found.start() if found else len(chunk)
            yield Oversized(chunk[:end])
            chunk, oversized = chunk[end:], found is None
        end = max(map(chunk.rfind, " \n\r\t")) + 1
        if end:
            text = held + chunk[:end]
            whole = unfinished_tag(text)
            if whole:
                yield text[:whole]
            held = text[whole:]
        held += chunk[end:]
        if len(held) > MAX_TOKEN:  # unspaced text still has punctuation
            found = regex.search(f"(?r){gap.pattern}", held)
            end = found.end() if found else 0
            if end:
                yield held[:end]
            held = held[end:]
        if len(held) > MAX_TOKEN:
            yield Oversized(held)
            held, oversized = "", True
    if held:
        yield held
