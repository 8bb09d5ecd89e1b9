"""One file as a reader gets it, and what a reader gives back."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property
from itertools import chain, islice
from pathlib import Path, PurePath
from typing import IO, NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading import opening
from linguistica_py.reading.decoding import declared_encoding, decode, unless_unicode
from linguistica_py.reading.files import line_batches
from linguistica_py.reading.formats.archives import Allowance, Archive
from linguistica_py.reading.formats.rows import Columns, Layout
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text.broken_words import PASSAGE_END
from linguistica_py.support.paths import AnyPath, display, on_disk

# The most characters that are held at once: a Toolbox, USFM or TextGrid file, a JSON value, an ELAN tier.
MAX_HELD = 200_000_000

_PACKED = re.compile(r"(?i)\.(gz|bz2|xz|zst)$")


def has_letters(text: str) -> bool:
    return text.isalpha() or any(map(str.isalpha, text))


class Entries(NamedTuple):
    """Words that are counted as they stand."""

    words: list[str]
    counts: list[int]
    tokens: Sequence[str] = ()  # if they are running text: with its punctuation, and "" after each sentence

    @classmethod
    def running(cls, sentences: Iterable[Iterable[str]]) -> "Entries":
        """Text that is already parted into tokens. Those without a letter are no words."""
        tokens = [token for sentence in sentences for token in (*sentence, "")]
        return cls.once(filter(has_letters, tokens))._replace(tokens=tokens)

    def first_tokens(self, words: int | None) -> Sequence[str]:
        """The tokens up to so many words; all for None."""
        places = (place for place, token in enumerate(self.tokens) if has_letters(token))
        return self.tokens if words is None else self.tokens[: next(islice(places, words, None), None)]

    @classmethod
    def once(cls, words: Iterable[str]) -> "Entries":
        """Each word with a count of 1."""
        listed = list(words)
        return cls(listed, [1] * len(listed))


class Flow(NamedTuple):
    """Running text in chunks that may end anywhere, even inside a word."""

    chunks: Iterator[str]


class Document(ExitStack):
    """A file, a member of an archive or a sheet. Its content can be gone through once."""

    def __init__(self, name: str, data: Iterator[bytes], reading: Reading, path: Path | None = None) -> None:
        super().__init__()
        self.name, self.reading = name, reading
        self.encoding, self.tier = reading.encoding, reading.tier
        self.magic, self._data, self.packed = opening.unpacked(data, name)
        self.path = path  # if it is a file on disk
        self.within = ""  # the kind of document that its text was taken from
        self.allowance: Allowance | None = None  # if it is in an archive
        self.depth = 0  # how many archives it is in
        self.layout = Layout("text")
        self.columns: Columns | None = None
        self.detail = ""  # what the reader chose, for the user
        self.has_tiers = False
        self.sampled = False  # whether it chose by the beginning alone

    @classmethod
    def open(cls, path: AnyPath, reading: Reading, name: str = "") -> "Document":
        """A file, or standard input for "-"."""
        regular = str(path) != "-" and not opening.is_live(path)
        return cls(
            name or display(path), opening.raw_bytes(path), reading, on_disk(path) if regular else None
        )

    def inner_text(self, name: str, within: str, lines: Iterable[str]) -> "Document":
        """The plain text that was taken out of this document, to be read as any file is."""
        chunks = (chunk.encode("utf-8", "replace") for chunk in joined(lines, "\n"))
        inner = Document(name, chunks, self.reading)
        inner.encoding, inner.within = "utf-8", within
        return inner

    def as_companion(self) -> "Document":
        """For a file such as the gold, which shares `--encoding` with files that were saved by others."""
        self.encoding = unless_unicode(self.encoding, self.magic)
        return self

    @property
    def suffix(self) -> str:
        """The name's ending in lower case, before that of any compression."""
        return PurePath(_PACKED.sub("", self.name)).suffix.lower()

    @cached_property
    def _text(self) -> tuple[list[str], Iterator[str]]:
        opening.refuse_documents(self.name, self.magic)
        data = self.allowance.spend(self._data) if self.allowance and self.packed else self._data
        chunks = decode(data, self.name, self.encoding or declared_encoding(self.magic))
        first = list(islice(chunks, 2))
        # A file that was copied from a chat or a page may have its fence of code around it.
        fenced = len(first) == 1 and re.fullmatch(r"(?s)\ufeff?```\w*(\r?\n[^`]*)```\s*", first[0])
        return [fenced[1]] if fenced else first, chunks

    @property
    def start(self) -> str:
        """About the first megabyte of the text."""
        return "".join(self._text[0][:1])

    @property
    def is_empty(self) -> bool:
        return not self.start.lstrip("\ufeff") and len(self._text[0]) < 2

    @cached_property
    def first_lines(self) -> list[str]:
        """The whole lines of `start`."""
        batches = line_batches([self.start], self.name)
        return list(chain.from_iterable(islice(batches, 1 if len(self._text[0]) > 1 else None)))

    def chunks(self) -> Iterator[str]:
        """The text as it stands."""
        return chain(*self._text)

    def batches(self) -> Iterator[list[str]]:
        """The lines, many at a time."""
        return line_batches(self.chunks(), self.name)

    def lines(self) -> Iterator[str]:
        return chain.from_iterable(self.batches())

    def blocks(self) -> Iterator[list[tuple[int, str]]]:
        """The lines with their numbers, many at a time."""
        seen = 0
        for lines in self.batches():
            yield list(enumerate(lines, seen + 1))
            seen += len(lines)

    def text(self) -> str:
        """The whole text, with LF at each line's end."""
        pieces, size = [], 0
        for lines in self.batches():
            pieces.append("\n".join([*lines, ""]))
            size += len(pieces[-1])
            self.check_held(size, "the file")
        return "".join(pieces)

    def check_held(self, size: int, what: str) -> None:
        """Refuse what is too large to hold in memory."""
        if size > MAX_HELD:
            raise InputError(f"{self.name}: {what} has over {MAX_HELD:,} characters. Split it.")

    @cached_property
    def file(self) -> IO[bytes]:
        """The bytes, for a reader that must seek in them. What is not on disk as such is put there."""
        try:
            if self.path and not self.packed:
                return self.enter_context(self.path.open("rb"))
            file = self.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            file.writelines(
                self.allowance.spend(self._data) if self.allowance and self.packed else self._data
            )
        except OSError as error:
            raise InputError(
                f"Cannot read {self.name}: {error.strerror}. Give it as an unpacked file."
            ) from None
        file.seek(0)
        return file

    @cached_property
    def archive(self) -> Archive:
        """The document as the ZIP archive that it is."""
        size = self.path.stat().st_size if self.path else self.file.seek(0, 2)
        return Archive(self.name, self.file, self.allowance or Allowance.of(self.name, size), self.depth)


def bad_line(name: str, number: int, line: str, shape: str) -> InputError:
    """The error for a line that does not have the `shape` of its format."""
    return InputError(
        f"{name}, line {number}: “{line.strip()[:60]}” is not {shape}. Correct it, or name the file's format "
        "with --format."
    )


def joined(passages: Iterable[str], end: str = PASSAGE_END) -> Iterator[str]:
    """Passages, each followed by `end`, gathered into chunks of the size that a file is read in."""
    held, size = [], 0
    for passage in passages:
        held.append(passage)
        size += len(passage) + len(end)
        if size >= opening.CHUNK:
            yield end.join([*held, ""])
            held, size = [], 0
    if held:
        yield end.join([*held, ""])
