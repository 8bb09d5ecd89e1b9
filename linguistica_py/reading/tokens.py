"""Finding the words in running text."""

import re
import string
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from linguistica_py.words.rules import APOSTROPHES, HYPHENS, INVISIBLE, PHONE_END, TextRules

# A token is held in memory up to this many characters. A longer one passes through and is not counted.
MAX_TOKEN = 1_000_000

# Undecodable bytes, and the sign that other programs put in their place. They cost the word they touch.
_DAMAGE = "\ud800-\udfff\ufffd"
DAMAGED = re.compile(f"[{_DAMAGE}]")

# Part of a word only between letters: Catalan's middle dot, Hebrew's gershayim, Armenian's apostrophe and
# intonation marks, the Mongolian vowel separator and the zero-width non-joiner are among them.
_INNER = f"{APOSTROPHES}{HYPHENS}\u2010\u2011\u00b7\u05f4\u055a\u055b\u055c\u055e\u180e\u200c{INVISIBLE}"

_ADDRESS_TAIL = r"[!#-;=?-~]*"  # printable ASCII, less the signs that enclose an address
ADDRESS = re.compile(
    rf"((?<![A-Za-z])[A-Za-z]*://{_ADDRESS_TAIL}|(?<![A-Za-z])www\.[A-Za-z0-9]{_ADDRESS_TAIL})"
)
# A pattern that begins with fixed characters is searched for many times as fast.
_AFTER_SCHEME = re.compile(f"://{_ADDRESS_TAIL}")
_FROM_WWW = re.compile(rf"www\.(?<![A-Za-z]www\.)[A-Za-z0-9]{_ADDRESS_TAIL}")


class Tokenizer(NamedTuple):
    """The patterns for one set of rules."""

    token: "regex.Pattern[str]"  # one group, so that `split` keeps the tokens
    gap: "regex.Pattern[str]"  # a character that is in no token, whatever stands around it
    ascii_gaps: bytes


@lru_cache(maxsize=16)
def tokenizer(rules: TextRules) -> Tokenizer:
    """A token is letters with their marks, and the apostrophes and hyphens between them; `--` is a dash."""
    signs = "".join(rules.letters.split()) + (f"{PHONE_END}{string.digits}" if rules.phones else "")
    if set(signs) & set(APOSTROPHES):
        signs += APOSTROPHES
    own = _escaped(signs + rules.fold(signs) + signs.upper())
    letter = rf"[[\p{{L}}--\u0640]{_DAMAGE}{own}]"
    rest = rf"[\p{{L}}\p{{M}}\u200d\u05f3{_DAMAGE}{own}]"
    inner = rf'(?:(?:(?!--)[{_escaped(_INNER)}])++|"(?<=\p{{Hebrew}}.)(?=\p{{Hebrew}}))'
    # A declared unit such as k' or a: is part of a word even where its sign alone is not.
    signed = [unit for unit in rules.declared if not unit.isalpha()]
    if signed:
        spelled = ("".join(f"[{_escaped(APOSTROPHES if c == chr(39) else c)}]" for c in u) for u in signed)
        units = f"(?i:{'|'.join(spelled)})"
        letter, rest = f"(?:{units}|{letter})", f"(?:{units}|{rest})"
    token = f"({letter}{rest}*+(?:{inner}{rest}++)*+)"
    used = own + _escaped(_INNER + "".join(signed))
    gap = regex.compile(rf'[^\p{{L}}\p{{M}}\u200d\u05f3"{_DAMAGE}{used}]')
    return Tokenizer(regex.compile(token, regex.V1), gap, bytes(b for b in range(128) if gap.match(chr(b))))


def _escaped(characters: str) -> str:
    return "".join(f"\\U{ord(character):08x}" for character in characters)


def without_addresses(text: str) -> tuple[str, int]:
    """The text with a space for each web address, and how many there were."""
    pieces = _AFTER_SCHEME.split(text) if ":" in text else [text]
    text = " ".join([*(piece.rstrip(string.ascii_letters) for piece in pieces[:-1]), pieces[-1]])
    text, found = _FROM_WWW.subn(" ", text)
    return text, found + len(pieces) - 1


def tokenize(text: str, rules: TextRules | None = None) -> list[str]:
    """The normalized words of running text, in order, as `count` finds them.

    >>> tokenize("‘Don’t over-think,’ she said in 1999.")
    ["don't", 'over-think', 'she', 'said', 'in']
    >>> tokenize("'u+ka 7ama", TextRules(letters="+'7"))
    ["'u+ka", '7ama']
    """
    rules = rules or TextRules()
    tokens = tokenizer(rules).token.findall(without_addresses(text)[0])
    return rules.normalize_all([token for token in tokens if is_word(token)])


def is_word(token: str) -> bool:
    """Whether a token can be counted: it is neither damaged nor beyond `MAX_TOKEN`."""
    return len(token) <= MAX_TOKEN and (token.isalpha() or not DAMAGED.search(token))


class Oversized(str):
    """A piece of a token that is longer than `MAX_TOKEN`."""

    __slots__ = ()


def between_tokens(chunks: Iterable[str], rules: TextRules) -> Iterator[str]:
    """The same text in chunks that end between tokens, holding back no more than about `MAX_TOKEN`."""
    gap = tokenizer(rules).gap
    held, oversized = "", False
    for chunk in chunks:
        if oversized:
            found = None if chunk.isalpha() else gap.search(chunk)
            end = found.start() if found else len(chunk)
            yield Oversized(chunk[:end])
            chunk, oversized = chunk[end:], found is None
        end = max(map(chunk.rfind, " \n\r\t")) + 1
        if end:
            yield held + chunk[:end]
            held = ""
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
