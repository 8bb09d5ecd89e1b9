"""What stands in running text and is no word: addresses, tags and entities."""

import html
import html.entities
import re
import string
from functools import lru_cache
from typing import NamedTuple

from linguistica_py.words.rules import TextRules

# A tag stands on one line, and holds at most this many characters.
MAX_TAG = 2000

_ADDRESS_TAIL = r"[!#-;=?-~]*"  # printable ASCII, less the signs that enclose an address
_WEB = rf"(?<![A-Za-z])[A-Za-z]*://{_ADDRESS_TAIL}|(?<![A-Za-z])www\.[A-Za-z0-9]{_ADDRESS_TAIL}"
ADDRESS = re.compile(f"({_WEB})")
# A pattern that begins with fixed characters is searched for many times as fast.
_AFTER_SCHEME = re.compile(f"://{_ADDRESS_TAIL}")
_FROM_WWW = re.compile(rf"www\.(?<![A-Za-z]www\.)[A-Za-z0-9]{_ADDRESS_TAIL}")

_MAILBOX = re.compile(r"[\w.%+'-]{0,64}")
_DOMAIN = re.compile(r"@(?<=\w@)(?:[\w-]{1,63}+\.){1,8}(?:[a-z]{2,24}|[A-Z]{2,24})\b")

# Words in angle brackets are a quotation, as <<these>> and <these two> are, unless one is given a value.
_NAME = r"[A-Za-z_][\w:.-]*+"
_VALUE = r""" *+= *+(?:"[^"<>]*+"|'[^'<>]*+'|[^\s<>"']++)"""
TAG = (
    rf"<(?<!<<)(?=[^<>\n\r]{{1,{MAX_TAG}}}+>)"
    rf"(?:/?{_NAME}(?:(?=[^>=]*+=)(?:[ \t]++{_NAME}(?:{_VALUE})?)++)? *+/?|(?:!--|!(?i:doctype)|\?\w)[^>]*+)>"
)
_TAG = re.compile(TAG)
# Text that was escaped twice has &amp;quot; for a quote.
ENTITY = re.compile(r"&(?:amp;){0,3}([A-Za-z][A-Za-z0-9]{1,31}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});")


@lru_cache(maxsize=4096)
def _entity(name: str) -> str:
    known = name[0] == "#" or f"{name};" in html.entities.html5
    return (known and html.unescape(f"&{name};")) or " "


def decoded(entity: re.Match[str]) -> str:
    """What an entity stands for, or a space if HTML does not know it."""
    return _entity(entity[1])


class Markup(NamedTuple):
    """The kinds of markup that one set of rules knows, beside web addresses."""

    tags: bool
    entities: bool
    mail: bool
    whole: re.Pattern[str]  # a tag or an address, as one group

    def strip(self, text: str) -> tuple[str, int]:
        """The text with its entities decoded and a space for each tag and address, and how many those were.

        >>> markup(TextRules()).strip("<b>caf&eacute;</b> ana@example.org")
        (' café   ', 3)
        """
        text, tags = _TAG.subn(" ", text) if self.tags and "<" in text else (text, 0)
        pieces = _AFTER_SCHEME.split(text) if ":" in text else [text]
        text = " ".join([*(piece.rstrip(string.ascii_letters) for piece in pieces[:-1]), pieces[-1]])
        text, bare = _FROM_WWW.subn(" ", text)
        mails = _DOMAIN.split(text) if self.mail and "@" in text else [text]
        text = " ".join([*map(_without_mailbox, mails[:-1]), mails[-1]])
        if self.entities and "&" in text:
            text = ENTITY.sub(decoded, text)
        return text, tags + bare + len(pieces) + len(mails) - 2

    def may_hold(self, run: str) -> bool:
        """A quick test that spares most runs the search for markup."""
        return "<" in run or "&" in run or "@" in run or "://" in run or "www." in run

    def unfinished_tag(self, text: str) -> int:
        """Where a tag begins that the text may end in the middle of; or else the text's length."""
        start = text.rfind("<", -MAX_TAG - 1) if self.tags else -1
        if start < 0 or any(end in text[start:] for end in ">\n\r"):
            return len(text)
        return start - (start > 0 and text[start - 1] == "<")


def _without_mailbox(text: str) -> str:
    mailbox = _MAILBOX.match(text[:-65:-1])
    return text[: len(text) - len(mailbox[0])] if mailbox else text


@lru_cache(maxsize=16)
def markup(rules: TextRules) -> Markup:
    """A sign that the user has declared a letter begins no markup."""
    own = rules.letters + "".join(rules.units)
    tags, entities, mail = (rules.version > 1 and sign not in own for sign in "<&@")
    kinds = [TAG] * tags + [_WEB] + [_MAILBOX.pattern + _DOMAIN.pattern] * mail
    return Markup(tags, entities, mail, re.compile(f"({'|'.join(kinds)})"))
