"""A Hunspell dictionary: a rule for each affix, and each stem with the flags of its signature."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from linguistica_py.export.classes import Parts, WordClass, spelled, word_classes
from linguistica_py.words.rules import TextRules

MOST_BYTES = 254  # Hunspell holds a word's length in one byte

_BOUND = 1  # the flag of a stem that is no word by itself
_MOST_FLAGS = 64_000  # Hunspell's numeric flags end at 65,000
_LAYOUT = "\u00ad\u0640"  # the soft hyphen and the Arabic stretching stroke, which the reader drops too

Flags = Mapping[tuple[str, str], int]  # by PFX or SFX, and affix


def hunspell(words: Sequence[Parts], families: Mapping[str, str], rules: TextRules) -> tuple[str, str]:
    """The `.aff` and the `.dic` file, which accept these words and no others.

    >>> words = [((), ("lov",), ("ed",)), ((), ("lov",), ("ing",)), ((), ("love",), ())]
    >>> hunspell(words, {"lov": "love"}, TextRules())[1].splitlines()
    ['2', 'lov/1,2,3\\tst:love', 'love']
    """
    uses = Counter(
        (kind, "".join(affix))
        for prefix, _, suffix in words
        for kind, affix in (("PFX", prefix), ("SFX", suffix))
        if affix
    )
    usable = [key for key, _ in uses.most_common() if key[1] != "0" and _plain(key[1])]
    flags = {key: flag for flag, key in enumerate(usable[:_MOST_FLAGS], _BOUND + 1)}

    entries = sorted(
        (stem, marks)
        for group in word_classes(_expressible(parts, flags) for parts in words)
        for stem, marks in _entries(group, flags)
    )
    lines = [str(len(entries))]
    for stem, marks in entries:
        line = stem.replace("/", "\\/") + "/" * bool(marks) + ",".join(map(str, marks))
        lines.append(f"{line}\tst:{families[stem]}" if stem in families else line)

    used = {flag for _, marks in entries for flag in marks}
    sections = [
        f"{kind} {flag} Y 1\n{kind} {flag} 0 {affix} ."
        for (kind, affix), flag in flags.items()
        if flag in used
    ]
    head = "\n".join(_options(list(map(spelled, words)), rules))
    return "\n\n".join([head, *sections]) + "\n", "\n".join(lines) + "\n"


def _plain(part: str) -> bool:
    """Whether it can stand in a rule or before flags, where a slash cannot be escaped."""
    return "/" not in part and "\\" not in part


def _expressible(parts: Parts, flags: Flags) -> Parts:
    """The word with each part as one piece, or all of it as a stem if no rule can attach its affixes."""
    prefix, stem, suffix = map("".join, parts)
    if _plain(stem) and (not prefix or ("PFX", prefix) in flags) and (not suffix or ("SFX", suffix) in flags):
        return (prefix,), (stem,), (suffix,)
    return ("",), (prefix + stem + suffix,), ("",)


def _entries(group: WordClass, flags: Flags) -> Iterator[tuple[str, list[int]]]:
    """Hunspell lets either affix be absent. Where that would add words, one side is written into the stem."""
    prefixes, stems, suffixes = ([piece for (piece,) in column] for column in group)
    before = [flags["PFX", prefix] for prefix in prefixes if prefix]
    after = [flags["SFX", suffix] for suffix in suffixes if suffix]
    if "" in prefixes and "" in suffixes:
        marks = before + after
    elif len(prefixes) == len(suffixes) == 1:
        stems, marks = [prefixes[0] + stem + suffixes[0] for stem in stems], []
    elif len(prefixes) <= len(suffixes):
        stems = [prefix + stem for prefix in prefixes for stem in stems]
        marks = after if "" in suffixes else [_BOUND, *after]
    else:
        stems = [stem + suffix for suffix in suffixes for stem in stems]
        marks = before if "" in prefixes else [_BOUND, *before]
    return ((stem, sorted(marks)) for stem in stems)


def _options(words: Sequence[str], rules: TextRules) -> Iterator[str]:
    """What Hunspell must know to find words in text, and to read them as the corpus was read."""
    # An entry without letters, such as "?", must not make its signs part of the words next to them.
    counts = Counter("".join(word for word in words if any(map(str.isalpha, word))))
    characters = [c for c, _ in counts.most_common() if c <= "\uffff"]  # its tables are of 16 bits
    yield from ("# Learned by linguistica-py", "SET UTF-8", "FLAG num", f"NEEDAFFIX {_BOUND}")
    if rules.case == "turkish":
        yield "LANG tr_TR"
    if characters:
        yield f"TRY {''.join(characters)}"

    spellings = {
        unicodedata.normalize("NFD", form): form
        for letter in characters
        for form in (letter, letter.upper())
        if len(form) == 1 and not unicodedata.is_normalized("NFD", form) and not "가" <= form <= "힣"
    }
    spellings |= {"\u2019": "'"} if "'" in counts else {}
    signs = {c for c in "".join([*characters, *spellings, _LAYOUT]) if not (c.isascii() and c.isalpha())}
    yield f"WORDCHARS {''.join(sorted(signs))}"
    if len(characters) == len(counts):  # with IGNORE, Hunspell finds no word with a character above U+FFFF
        yield f"IGNORE {_LAYOUT}"
    if spellings:
        yield from _table("ICONV", (f"{written} {normal}" for written, normal in sorted(spellings.items())))

    # Punctuation that some entry holds is now part of words, so let it fall off the ends of the others.
    loose = sorted(c for c in signs if unicodedata.category(c)[0] == "P" and c not in "'\u2019-_")
    yield from _table("BREAK", (pattern for sign in loose for pattern in (f"^{sign}", f"{sign}$")))


def _table(name: str, rows: Iterable[str]) -> list[str]:
    lines = [f"{name} {row}" for row in rows]
    return [f"{name} {len(lines)}", *lines]
