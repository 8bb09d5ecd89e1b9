"""From bytes to text: finding the encoding, and saying so whenever it is a guess."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from linguistica_py.errors import InputError, log
from linguistica_py.reading.opening import NotTextError

# The code pages that are told apart. Any other that Python knows can be named with --encoding.
CODE_PAGES = {
    **{f"cp{number}": f"Windows-{number}" for number in range(1250, 1258)},
    "iso8859-2": "Latin-2",
    "koi8-r": "KOI8-R",
    "koi8-u": "KOI8-U",
    "mac-roman": "Mac Roman",
    "cp874": "Windows-874",
    "cp932": "Shift JIS",
    "cp949": "EUC-KR",
    "gb18030": "GB 18030",
}
_RIVALS = (*CODE_PAGES, *(f"iso8859-{number}" for number in (3, 4, 7, 13, 15, 16)), "kz1048")
# Chunks read past the first byte that is not UTF-8, to tell one stray byte from a code page.
LOOK_AHEAD = 16
# So few bytes among plain letters are too little to go by, and the commonest code page is the best bet.
_TOO_FEW = 2

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Control characters that text does not hold; escape and the end-of-file mark of DOS do turn up in it.
_CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])
_ASCII = bytes(range(128))
_DECLARED = re.compile(
    rb"""(?is)(?:\s*<\?xml[^>]*?encoding|\s*<.*?<meta[^>]*?charset|.*?\n"Content-Type: text/plain; charset)"""
    rb"""\s*=\s*["']?([\w-]+)"""
)
# KOI8-U has these Ukrainian letters where KOI8-R has pieces of boxes, which never touch a letter.
_UKRAINIAN = re.compile(rb"[\xa4\xa6\xa7\xad\xb4\xb6\xb7\xbd][\xc0-\xff]|[\xc0-\xff][\xa4\xa6\xa7\xad]")
STRAY = re.compile("[\ud800-\udfff]")


def decode(chunks: Iterator[bytes], name: str, encoding: str | None, live: bool = False) -> Iterator[str]:
    """The text of `chunks`. A stray byte becomes a lone surrogate, with one warning for the file."""
    named = _codec(encoding) if encoding else None
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    marked = next((codec for mark, codec in _MARKS if head.startswith(mark)), None)
    if marked:
        if named and not named.startswith(marked):
            log.warning(
                "%s: read as %s, as its byte-order mark says, not as %s.", name, marked.upper(), encoding
            )
        elif marked != "utf-8" and not named:
            log.info("%s: read as %s.", name, marked.upper())
        return _decode_as(chunks, name, marked)
    if named in ("utf-16", "utf-32"):
        return _decode_as(chunks, name, _wide(head) or f"{named}-le")
    if named and named.startswith(("utf-16", "utf-32")):
        return _decode_as(chunks, name, named)
    if wide := _wide(head):
        if named:
            raise InputError(f"{name} is in {wide.upper()}, not {encoding}. Leave out --encoding.")
        log.info("%s: read as %s.", name, wide.upper())
        return _decode_as(chunks, name, wide)
    if _is_binary(head[:65536]):
        raise NotTextError(f"{name} is a binary file, not text. Give a plain text file or a word list.")
    if named and named != "utf-8" and _is_utf8(head):
        log.warning(
            "%s looks like UTF-8, but is read as %s. If that is wrong, leave out --encoding.", name, encoding
        )
    return _decode_as(chunks, name, named) if named else _decode_unknown(chunks, name, live)


def unless_unicode(encoding: str | None, head: bytes) -> str | None:
    """For a file that goes with others: the code page that was named, unless the file shows it is in none.

    >>> unless_unicode("cp1252", b"caf\\xe9s"), unless_unicode("cp1252", "cafés".encode())
    ('cp1252', None)
    """
    if not encoding or _codec(encoding).startswith("utf-") or _is_utf8(head) or _wide(head):
        return None
    return encoding


def declared_encoding(head: bytes) -> str | None:
    """The code page that XML, HTML or gettext names, unless the file shows it was saved again in Unicode.

    >>> declared_encoding(b'<?xml version="1.0" encoding="ISO-8859-7"?><a>\\xe1</a>')
    'iso8859-7'
    """
    found = _DECLARED.match(head[:4000])
    try:
        codec = unless_unicode(found[1].decode(), head) if found else None
    except InputError:
        return None
    # As browsers know, a page that says Latin-1 or ASCII means Windows-1252.
    return codec and {"iso8859-1": "cp1252", "ascii": "cp1252"}.get(_codec(codec), _codec(codec))


def _is_utf8(head: bytes) -> bool:
    good, bad = _tally(head, final=False)
    return good > 0 and not bad


def _codec(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name
        b"\x81\0\0\0".decode(codec, "replace")  # fails for the codecs that are not about text
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {encoding!r}. Give --encoding a name such as utf-8, cp1252 or latin2."
        ) from None
    return "utf-8" if codec == "utf-8-sig" else codec


def _wide(head: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: the reading in which the zero bytes belong to spaces and letters."""
    sample = head[:4096]
    if b"\0" not in sample:
        return None
    scores = {}
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        try:
            text = codecs.getincrementaldecoder(codec)().decode(sample)
        except UnicodeError:
            continue
        plain = text.encode("latin-1", "ignore")
        spaces = sum(map(plain.count, b" \n\r\t"))
        # Read as UTF-16, narrow text with a stray zero has next to no character below 256.
        if len(plain.translate(None, _CONTROLS)) >= 0.98 * len(plain) > 0 and (
            len(plain) > len(text) / 2 or spaces > max(1, len(text) / 100)
        ):
            scores[codec] = len(plain) / len(text)
    return max(scores, key=scores.__getitem__, default=None)


def _is_binary(sample: bytes) -> bool:
    """A tenth of random bytes are control characters, and more of a program's; text has next to none."""
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    if controls <= max(2, len(sample) / 50):
        return False
    return _tally(sample, final=False)[1] > 0 or sample.count(0) > max(8, len(sample) / 10)


def _tally(data: bytes, final: bool = True) -> tuple[int, int]:
    """How many UTF-8 characters beyond ASCII there are, and how many bytes that fit none."""
    text, used = codecs.utf_8_decode(data, "ignore", final)
    return len(text) - len(text.encode("ascii", "ignore")), used - len(text.encode())


def _lines(text: str) -> int:
    return text.count("\n") or text.count("\r")


def _stray(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    if error.encoding.startswith(("utf-16", "utf-32")):
        return "\udcff", error.end
    return chr(0xDC80 | error.object[error.start]), error.start + 1


codecs.register_error("linguistica_py.stray", _stray)


def _decode_as(chunks: Iterable[bytes], name: str, codec: str, line: int = 1) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)()
    strays = first = 0
    for chunk in chain(chunks, [b""]):
        state = decoder.getstate()
        try:
            decoder.errors = "strict"
            text = decoder.decode(chunk, not chunk)
        except UnicodeError:
            decoder.setstate(state)
            decoder.errors = "surrogateescape" if codec == "utf-8" else "linguistica_py.stray"
            try:
                text = decoder.decode(chunk, not chunk)
            except UnicodeError as error:
                raise InputError(f"{name} cannot be read as {codec} ({error}). Check --encoding.") from None
            if found := STRAY.search(text):
                first = first or line + _lines(text[: found.start()])
                strays += STRAY.subn("", text)[1]
        if not first:
            line += _lines(text)
        if text:
            yield text
    if strays:
        what = "a byte is" if strays == 1 else f"{strays:,} bytes, from here on, are"
        log.warning(
            "%s, line %d: %s not %s; a word that holds one is not analyzed. If the file is in another "
            "encoding, name it with --encoding.",
            *(name, first, what, CODE_PAGES.get(codec, codec.upper())),
        )


def _decode_unknown(chunks: Iterator[bytes], name: str, live: bool) -> Iterator[str]:
    """ASCII is the same in every candidate, so the choice waits until there is enough else to go by."""
    line, doubtful = 1, 0
    for chunk in chunks:
        if chunk.isascii():
            texts: Iterable[str] = [chunk.decode("ascii")]
        else:
            data = _look_ahead(chunk, chunks, live)
            good, bad = _tally(data, final=False)  # it may end inside a character
            if not good and not bad:  # or the file ends with what only looks like the start of one
                data += next(chunks, b"")
                good, bad = _tally(data)
            # By chance, up to a third of a two-byte code page's characters are well-formed UTF-8.
            codec = "utf-8" if good >= bad else _code_page(data, name, line)
            doubtful += bad
            if good or doubtful > _TOO_FEW or data[-1] >= 0x80:
                yield from _decode_as(chain([data], chunks), name, codec, line)
                return
            texts = _decode_as([data], name, codec, line)
        for text in texts:
            line += _lines(text)
            yield text


def _look_ahead(chunk: bytes, chunks: Iterator[bytes], live: bool) -> bytes:
    """The chunk, and as much of what follows as may change the verdict. A pipe is read to a line's end."""
    ahead = [chunk]
    good, bad = _tally(chunk)
    for _ in range(4096 if live else LOOK_AHEAD):
        if live:
            enough = ahead[-1].endswith((b"\n", b"\r")) or sum(map(len, ahead)) > 4096
        else:
            enough = not bad or good > bad + 100 or good + bad > 10_000
        if enough or not (chunk := next(chunks, b"")):
            break
        ahead.append(chunk)
        more_good, more_bad = _tally(chunk)
        good, bad = good + more_good, bad + more_bad
    return b"".join(ahead)


def _code_page(data: bytes, name: str, line: int) -> str:
    import chardet

    lines = [(number, row) for number, row in enumerate(data.splitlines(), line) if not row.isascii()][:5000]
    legacy = [(number, row) for number, row in lines if _tally(row)[1]]
    # Plain words tell the language and the others the code page. Counts tell neither.
    context = data[:20_000].translate(None, b"0123456789").split()[:-1]
    later = b" ".join(row for _, row in legacy).translate(None, b"0123456789").split()
    others = [word[:1000] for word in later if not word.isascii()][:5000]
    sample = b" ".join([*filter(bytes.isascii, context), *others])
    guesses = chardet.detect_all(sample, ignore_threshold=True, include_encodings=list(CODE_PAGES))
    codecs_by_rank = [codecs.lookup(guess["encoding"]).name for guess in guesses if guess["encoding"]]
    codec = next((codec for codec in codecs_by_rank if codec in CODE_PAGES), "cp1252")
    high = sample.translate(None, _ASCII)
    if len(high) <= _TOO_FEW or sample.decode("cp1252", "replace") == sample.decode(codec, "replace"):
        codec = "cp1252"
        if "\ufffd" in high.decode(codec, "replace"):
            return "utf-8"
    if codec.startswith("koi8"):
        codec = "koi8-u" if _UKRAINIAN.search(data) else "koi8-r"
    number, example = _telling_word(legacy, codec)
    log.warning(
        "%s: not UTF-8, so read as %s, which gives “%s” on line %d. If that is wrong, use --encoding.",
        *(name, CODE_PAGES[codec], example, number),
    )
    if len(lines) - len(legacy) > len(lines) / 10 and codec not in ("cp874", "cp932", "cp949", "gb18030"):
        other = next(number for number, row in lines if not _tally(row)[1])
        log.warning(
            "%s, line %d: this line is UTF-8 and will be garbled. Save all in one encoding.", name, other
        )
    # Where the rest of the file has Ukrainian letters after all, they are read as such.
    return "koi8-u" if codec == "koi8-r" else codec


def _telling_word(lines: list[tuple[int, bytes]], codec: str) -> tuple[int, str]:
    """A word, with its line, that would show a wrong guess: the most code pages spell it otherwise."""
    words = [
        (number, word[:40]) for number, row in lines[:200] for word in row.split() if not word.isascii()
    ][:500]

    def rivals(word: bytes) -> int:
        return sum(word.decode(other, "replace") != word.decode(codec, "replace") for other in _RIVALS)

    number, word = max(words, key=lambda found: (rivals(found[1]), min(len(found[1]), 5)))
    return number, word.decode(codec, "replace")
