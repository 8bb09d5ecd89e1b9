"""The stems of a Hunspell dictionary. Its affixes are not applied."""

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from linguistica_py.reading.formats.document import Document, Entries

# A word ends at its flags, or at a tab or a field such as ` po:noun`. A slash of its own is escaped.
_ENTRY = re.compile(r"(?![\s#/])((?:\\/| ++(?!\w\w:|#)|[^/\t ])++)(?:/(\S*))?")
# The affix file's flags for an entry that is no word by itself.
_NO_WORD = re.compile(r"(?m)^(?:FORBIDDENWORD|NEEDAFFIX|PSEUDOROOT|ONLYINCOMPOUND)[ \t]+(\S+)")
_AFFIX_BYTES = 50_000_000


def _affix_file(document: Document) -> bytes:
    with suppress(OSError):
        if document.path:
            with document.path.with_suffix(".aff").open("rb") as file:
                return file.read(_AFFIX_BYTES).removeprefix(codecs.BOM_UTF8)
    return b""


def encoding_of(document: Document) -> str | None:
    """The encoding that the affix file beside it names."""
    found = re.search(rb"(?m)^SET[ \t]+(?:microsoft-)?([\w-]+)", _affix_file(document))
    with suppress(LookupError):
        return codecs.lookup(found[1].decode()).name if found else None
    return None


def _marks_no_word(affixes: str) -> Callable[[str], bool]:
    """A test of an entry's flags, which may be letters, pairs of them, numbers, or the number of an alias."""
    barred, aliases = set(_NO_WORD.findall(affixes)), re.findall(r"(?m)^AF[ \t]+(\S+)", affixes)
    kind = re.search(r"(?m)^FLAG[ \t]+(long|num)", affixes)
    flag = re.compile({"long": "..", "num": r"\d+"}[kind[1]] if kind else ".")

    def marks(flags: str) -> bool:
        if flags.isdecimal() and int(flags[:9]) < len(aliases):  # the first line only counts them
            flags = aliases[int(flags[:9])]
        return not barred.isdisjoint(flag.findall(flags))

    return marks


def read(document: Document) -> Iterator[Entries]:
    """Each entry that is a word, without its flags. The first line only says how many there are."""
    is_no_word = _marks_no_word(_affix_file(document).decode(document.encoding or "utf-8", "replace"))
    counted = False
    for lines in document.batches():
        entries = filter(None, map(_ENTRY.match, lines))
        words = [entry[1].strip().replace("\\/", "/") for entry in entries if not is_no_word(entry[2] or "")]
        if words and not counted:
            counted, words = True, words[words[0].isdecimal() :]
        yield Entries.once(words)
