"""The catalogues of gettext, which hold a program's messages and their translations."""

import re
from collections.abc import Iterator

import polib

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import choose, sizes

# What the program fills in, as %s, %(name)d, {name} and $name; and the mark before a menu's shortcut.
_PLACEHOLDER = re.compile(
    r"%(?:\(\w+\)|\d+\$)?[-+#]?[\d.*]*+[hlz]{0,2}[A-Za-z%]|[$%]?\{[^{}\s]*\}+|\$\w+|\([_&]\w\)"
)
_SHORTCUT = re.compile(r"[_&](?!\w{1,9};)(?=[^\W\d])")
_CREDITS = re.compile(r"translator[-_]credits|Your (names|emails)")  # of GNOME and KDE


def read(document: Document) -> Iterator[str]:
    """The translations, less those that are obsolete, or marked as fuzzy guesses."""
    # polib ends a line at these signs too, and loses the entry before a last comment.
    text = re.sub("[\v\f\x1c-\x1e\x85\u2028\u2029]", " ", document.text()) + '\nmsgid " "\nmsgstr ""\n'
    try:
        entries = polib.pofile(text, encoding="utf-8")
    except OSError as error:
        line = "".join(re.findall(r"line \d+", str(error)))
        raise InputError(
            f"{document.name}, {line}: the catalogue is damaged. Check it with msgfmt."
        ) from None
    fields: dict[str, list[str]] = {"msgstr": [], "msgid": [], "fuzzy": [], "obsolete": []}
    for entry in filter(lambda entry: not _CREDITS.fullmatch(entry.msgid), entries):
        field = "obsolete" if entry.obsolete else "fuzzy" if "fuzzy" in entry.flags else "msgstr"
        fields[field] += [entry.msgstr, *entry.msgstr_plural.values()]
        fields["msgid"] += [] if entry.obsolete else [entry.msgid, entry.msgid_plural]
    fields = {
        name: [_SHORTCUT.sub("", _PLACEHOLDER.sub(" ", t)) for t in texts] for name, texts in fields.items()
    }
    words = sizes(fields)
    for name in choose(document, words, ["msgstr"] if "msgstr" in words else [], "field"):
        yield from fields[name]
