"""The words among a lexicon's headwords."""

import re
from collections.abc import Iterable

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import has_letters

_BOUND = re.compile(r"[-=~\u2010\u2011\u2013]\S*|\S*[-=~\u2010\u2011\u2013]")
_PUNCTUATION = '.,;?¿¡"“”«»()[]…*/'


def is_bound(headword: str) -> bool:
    """Whether it is written as an affix or a clitic is, with a mark at its edge."""
    return _BOUND.fullmatch(headword.strip()) is not None


def headword_entries(document: Document, headwords: Iterable[str], bound: int = 0) -> Entries:
    """The words of each headword, signs and all. Affixes are no words, and are counted with `bound`."""
    words = [word.strip(_PUNCTUATION) for headword in headwords for word in headword.split()]
    free = [word for word in words if has_letters(word) and not is_bound(word)]
    if bound := bound + sum(has_letters(word) and is_bound(word) for word in words):
        document.detail += f"; affixes and other bound forms are left out: {bound:,}"
    return Entries.once(free)
