"""What Hunspell must know to find words in text, and to read them as the corpus was read."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise, permutations

import regex

from linguistica_py.words.rules import APOSTROPHES, HYPHENS, INVISIBLE, TextRules

_LAST = "\uffff"  # Hunspell's tables of characters are of 16 bits
_CLUSTER = regex.compile(r".\P{ccc=0}*", regex.DOTALL)  # a character, with the marks that have no fixed order
_MOST_PARTS = 5  # of a cluster whose every order is tried


def reading_options(words: Sequence[str], rules: TextRules) -> Iterator[str]:
    """Lines of the `.aff` file."""
    beyond = max("".join(words), default="") > _LAST
    # An entry without letters, such as "?", must not make its signs part of the words next to them.
    words = [word for word in words if any(map(str.isalpha, word))]
    counts = Counter("".join(words))
    characters = [c for c, _ in counts.most_common() if c <= _LAST]
    if rules.case == "turkish":
        yield "LANG tr_TR"
    if characters:
        yield f"TRY {''.join(characters)}"

    known = {*counts, *HYPHENS}
    spellings = {
        written: normal.title() if rules.case != "keep" and written == written.title() else normal  # Ĳs
        for written, normal in rules.respellings.items()
        if normal and known.issuperset(rules.fold(normal))
    }
    spellings |= _equivalents(words, rules) | _later_capitals(counts, rules)
    # In its tables, U+FFFD stands for every character above U+FFFF.
    held = "".join([*characters, *spellings, INVISIBLE, "\ufffd" * (len(characters) < len(counts))])
    signs = {c for c in held if c <= _LAST and not (c.isascii() and c.isalpha())}
    yield f"WORDCHARS {''.join(sorted(signs))}"
    dropped = sorted(c for c, normal in rules.respellings.items() if not normal and c != "\0")
    if not beyond:  # with IGNORE, Hunspell garbles each entry that has a character above U+FFFF, as emoji do
        yield f"IGNORE {''.join(dropped)}"
    yield from _table("ICONV", (f"{written} {normal}" for written, normal in sorted(spellings.items())))

    # Punctuation that some entry holds is part of words, so let it fall off the ends of the others.
    loose = {c for c in signs if unicodedata.category(c)[0] == "P" and c not in spellings} - {"_"}
    loose -= {"'"} if set(rules.letters) & set(APOSTROPHES) else set()
    ends = (pattern for sign in sorted({*loose, *HYPHENS}) for pattern in (f"^{sign}", f"{sign}$"))
    yield from _table("BREAK", [*HYPHENS, *ends])


def _later_capitals(letters: Container[str], rules: TextRules) -> dict[str, str]:
    """The capitals that Hunspell's table of cases may lack, as it ends at U+FFFF and is of an early Unicode.

    >>> _later_capitals("aꮳꞌ", TextRules())
    {'Ꮳ': 'ꮳ', 'Ꞌ': 'ꞌ'}
    """
    pairs = ((big, rules.fold(big)) for big in filter(str.isupper, map(chr, range(0x20000))))
    return {
        big: small
        for big, small in pairs
        if small != big
        and small in letters
        and (big > _LAST or "Cn" in map(unicodedata.ucd_3_2_0.category, big + small))
    }


def _equivalents(words: Iterable[str], rules: TextRules) -> dict[str, str]:
    """The other ways to write the words' letters that Unicode counts as the same, and their capitals'.

    >>> ascii(_equivalents(["é"], TextRules())["E\\u0301"])
    "'\\\\xc9'"
    """
    pairs = {pair for word in words for pair in pairwise([*_CLUSTER.findall(word), ""])}
    found: dict[str, str] = {}
    for cluster in sorted({first for first, _ in pairs}):
        found |= dict.fromkeys(_spellings(cluster), cluster)
        for capital in (cluster.title(), "İ" + cluster[1:]):
            capital = unicodedata.normalize("NFC", capital)
            if capital != cluster and rules.fold(capital) == cluster:
                found |= dict.fromkeys(_spellings(capital), _lowerable(capital, cluster, rules))

    table: dict[str, str] = {}
    for written in sorted(found, key=lambda spelling: (len(spelling), spelling)):
        normal = found[written]
        if _converted(written, table) != normal:
            # Where only the marks' order differs, one entry serves every letter.
            same = written[0] == normal[0] and len(written) == len(normal)
            table[written[same:]] = normal[same:]

    # Hunspell's binary search can miss an entry that begins a longer one, if what follows sorts after that.
    following = defaultdict(list)
    for first, second in sorted(pairs):
        following[first].append(second)
    for short, longer in pairwise(sorted(table)):
        if longer.startswith(short):
            for cluster in following[rules.fold(table[short])]:
                table |= {
                    short + s: table[short] + cluster for s in _spellings(cluster) if short + s > longer
                }
    return {written: normal for written, normal in table.items() if "_" not in written}  # _ is a word's edge


def _lowerable(capital: str, small: str, rules: TextRules) -> str:
    """What to make of a capital, since Hunspell lower-cases one character at a time and composes nothing."""
    if capital[0] == "İ":
        return capital if rules.case == "turkish" else "I" + capital[1:]
    return capital if len(capital) == len(small) else small


@cache
def _spellings(cluster: str) -> tuple[str, ...]:
    """Every string that is canonically equivalent to this one."""
    parts = unicodedata.normalize("NFD", cluster)
    orders = set(map("".join, permutations(parts))) if len(parts) <= _MOST_PARTS else {parts}
    valid = (order for order in orders if unicodedata.normalize("NFD", order) == parts)
    return tuple(sorted({cluster, *(spelling for order in valid for spelling in _compositions(order))}))


def _compositions(parts: str) -> Iterator[str]:
    if not parts:
        yield ""
    for size in range(1, min(len(parts), _MOST_PARTS) + 1):
        heads = [*_composed().get(parts[:size], ()), *([parts[0]] if size == 1 else [])]
        yield from (head + tail for head in heads for tail in _compositions(parts[size:]))


@cache
def _composed() -> dict[str, list[str]]:
    """The characters that decompose, by what they decompose into."""
    found = defaultdict(list)
    for character in map(chr, range(0x80, 0x30000)):
        if (parts := unicodedata.normalize("NFD", character)) != character:
            found[parts].append(character)
    return found


def _converted(text: str, table: Mapping[str, str]) -> str:
    """As ICONV is meant to work: from the left, the longest entry first."""
    for size in range(len(text), 0, -1):
        if text[:size] in table or size == 1:
            return table.get(text[:size], text[0]) + _converted(text[size:], table)
    return ""


def _table(name: str, rows: Iterable[str]) -> list[str]:
    lines = [f"{name} {row}" for row in rows]
    return [f"{name} {len(lines)}", *lines]
