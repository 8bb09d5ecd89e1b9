"""The counts of all the inputs so far, and what the user must be told about them."""

import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from itertools import chain, groupby, islice
from numbers import Real
from pathlib import Path
from typing import NamedTuple, cast

from linguistica_py.errors import InputError, log
from linguistica_py.reading.decoding import STRAY
from linguistica_py.reading.formats.document import Document, Entries, Flow, joined
from linguistica_py.reading.formats.identification import leaves, settle
from linguistica_py.reading.formats.table import FORMATS, FileFormat
from linguistica_py.reading.inputs import is_folder, texts_in
from linguistica_py.reading.opening import NotTextError, check_exists
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text import hints
from linguistica_py.reading.text.running_text import Counted, TextCounter
from linguistica_py.reading.text.sample import Sample
from linguistica_py.reading.wordfreq_lists import WORDFREQ, wordfreq_entries
from linguistica_py.support.paths import display, on_disk
from linguistica_py.words.rules import MAX_UNITS, TextRules
from linguistica_py.words.word_counts import WordCounts

# Counts and their sums are 64-bit integers.
MAX_TOTAL = 2**62
# Of the files that are read in the same way, this many are named.
_NAMED = 3
# So many files are looked at for what may be wrong.
_CHECKED = 200


class File(NamedTuple):
    """A file to count."""

    path: Path
    in_folder: bool
    name: str = ""  # for messages, if not its path


def _word(word: object) -> str:
    if not isinstance(word, str):
        raise InputError(f"{word!r:.60} is not a word. Give words as strings and files as Path objects.")
    return word


def _count(word: object, number: object) -> int:
    if isinstance(number, int | Real) and not number < 0 and number % 1 == 0:
        return int(cast(int, number))
    raise InputError(f"The count of {word!r:.60} is {number!r:.40}. Give a whole number of 0 or more.")


def _parts(content: Iterator[str | Flow | Entries]) -> Iterator[Flow | Entries]:
    """What a reader gives, with each row of passages made one flow."""
    for are_passages, items in groupby(content, lambda item: isinstance(item, str)):
        if are_passages:
            yield Flow(joined(cast(Iterator[str], items)))
        else:
            yield from cast(Iterator[Flow | Entries], items)


def _peek(chunks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The beginning of a text, and all of it."""
    first = next(filter(None, chunks), "")
    return first[: 4 * hints.SAMPLE], chain([first], chunks)


class Corpus:
    """Call `finish` after the last input."""

    def __init__(
        self, reading: Reading, jobs: int | None, executor: Executor | None, neighbours: bool
    ) -> None:
        self.reading = reading
        self.rules = TextRules(reading.case, reading.letters, reading.units, reading.phones)
        self.counted = counted = Counted(Sample() if neighbours else None)
        self.counts, self.sample, self.met = counted.counts, counted.sample, counted.met
        self.text = TextCounter(counted, self.rules, jobs, executor)
        self.allowed = reading.max_tokens
        self.files: list[Path] = []
        self.names: list[str] = []
        self.said: Counter[str] = Counter()

    def add_words(self, words: Iterable[object]) -> None:
        counts = Counter(map(_word, islice(words, self.allowed)))
        if self.allowed is not None:
            self.allowed -= counts.total() - len(counts)  # `add_entries` takes off one for each word
        self.add_entries(list(counts), list(counts.values()))

    def add_mapping(self, counts: Mapping[object, object]) -> None:
        self.add_entries(list(map(_word, counts)), list(map(_count, counts, counts.values())))

    def add_entries(self, written: list[str], counts: list[int]) -> None:
        if self.allowed is not None:
            written, counts = written[: self.allowed], counts[: self.allowed]
            self.allowed -= len(written)
        if 0 in counts:
            self._once("Entries with a count of 0, such as “%s”, are counted once.", written[counts.index(0)])
            counts = [count or 1 for count in counts]
        words = self.rules.normalize_all(written)
        joined = "".join(words)
        if "_" in joined and (spaced := next((word for word in written if len(word.split()) > 1), None)):
            self._once("Entries with spaces, such as “%s”, are kept whole, with _ for each space.", spaced)
        self.counted.add_counts(words, counts)
        self.counts.pop("", None)
        if not joined.isascii() and STRAY.search(joined):
            for word in set(filter(STRAY.search, words)):
                del self.counts[word]
                if not self.names:  # a file's stray bytes are reported with their line
                    self._once("Words with undecoded bytes, such as %a, are left out.", word)

    def files_of(self, paths: Iterable[Path]) -> Iterator[File]:
        """The files that these names stand for. A list from wordfreq is counted when its turn comes."""
        paths = list(paths)
        for path in paths:  # a misspelled last name should not wait for the gigabytes before it
            if str(path) != "-" and not str(path).startswith(WORDFREQ) and not is_folder(path):
                check_exists(path)
        for path in paths:
            self.names.append(display(path))
            if str(path).startswith(WORDFREQ) and not on_disk(path).exists():
                self.add_entries(*wordfreq_entries(str(path).removeprefix(WORDFREQ)))
                continue
            folder = is_folder(path)
            for file in texts_in(path) if folder else [path]:
                if str(file) != "-":
                    self.files.append(on_disk(file))
                yield File(file, folder)

    def add_files(self, files: Iterable[File]) -> None:
        self.add_texts(text for file in files if self.allowed != 0 for text in self._file(file))

    def add_texts(self, texts: Iterable[Iterable[str]]) -> None:
        if self.allowed is None:
            self.text.add(texts)
            return
        for chunks in texts:
            if self.allowed:
                self.allowed -= self.text.add_first(chunks, self.allowed)

    def _file(self, file: File) -> Iterator[Iterable[str]]:
        try:
            opened = Document.open(file.path, self.reading, file.name)
        except NotTextError as error:
            if not file.in_folder:
                raise
            log.warning("Passed over: %s", error)
            return
        for document, marked in leaves(opened, file.in_folder):
            if self.allowed == 0:
                break
            if marked or not document.is_empty:
                row = settle(document, marked)
                yield from self.texts_of(document, row, row.reader.read(document))

    def texts_of(
        self,
        document: Document,
        row: FileFormat,
        content: Iterator[str | Flow | Entries],
        quietly: bool = False,
    ) -> Iterator[Iterable[str]]:
        """Count the entries that a reader gives, and hand on its running text."""
        self.met["files"] += 1
        if self.reading.phones and row.name != "dx1":
            raise InputError(
                f"{document.name} was read as {row.title}, which has no phones. Leave out --phones, "
                "or use --format dx1 if its lines are like “CATS 3 K AE1 T S”."
            )
        for part in _parts(content):
            if isinstance(part, Entries):
                start = "\n".join(part.words[: hints.SAMPLE // 8])
            else:
                start, chunks = _peek(part.chunks)
            if not quietly and any(map(str.isalpha, start)):  # or the one message is that there are no words
                quietly = True
                self._report(document, row)
                self._check(document.name, start, listed=isinstance(part, Entries))
            if isinstance(part, Entries):
                if self.sample:
                    self.sample.add_tokens(part.first_tokens(self.allowed))
                self.add_entries(part.words, part.counts)
            else:
                yield chunks
            if self.allowed == 0:
                break
        if self.sample:
            self.sample.add("\n")
        if not quietly and document.has_tiers:
            self._report(document, row)
        self.met["tiers"] += document.has_tiers

    def _report(self, document: Document, row: FileFormat) -> None:
        self.counted.formats[row.name] += 1
        if document.detail or self.reading.format is None:
            within = f" in {document.within}" if document.within else ""
            how = f"read as {row.title}{within}{document.detail}"
            self.say(logging.INFO, f"{document.name}: {how}.", re.sub(r" \([\d,]+\)", "", how), _NAMED)

    def _check(self, name: str, start: str, listed: bool) -> None:
        if self.counted.formats.total() <= _CHECKED and not self.reading.phones:
            for kind, hint in hints.what_looks_wrong(start, self.rules, listed):
                self.say(logging.WARNING, f"{name}: {hint}", kind)

    def say(self, level: int, message: str, kind: str, most: int = 1) -> None:
        """Log a message, unless there have been `most` of its kind."""
        self.said[kind] += 1
        if self.said[kind] <= most:
            log.log(level, "%s", message, extra={"kind": kind, "most": most})

    def _once(self, message: str, example: str) -> None:
        self.say(logging.WARNING, message % example, message)

    def finish(self, earlier_files: Iterable[Path]) -> WordCounts:
        self.text.finish()
        if not self.counts:
            raise InputError(self._why_no_words())
        if sum(self.counts.values()) > MAX_TOTAL:
            raise InputError(
                f"The counts add up to more than {MAX_TOTAL:.1e}. Check them, or scale them down."
            )
        if self.reading.tier and not self.met["tiers"]:
            log.warning(
                "No input has tiers, fields or columns, so --tier %s chose nothing there.", self.reading.tier
            )
        hints.warn_of_unused_units(self.rules, self.counts)
        for format, files in self.counted.formats.items():
            if files > _NAMED and self.reading.format is None:
                log.info("In all, %s files were read as %s.", f"{files:,}", FORMATS[format].title)
        neighbours = self.sample.neighbours(self.rules) if self.sample else None
        words = WordCounts(self.counts, self.rules, [*earlier_files, *self.files], neighbours)
        long = [word for word in self.counts if len(word) > MAX_UNITS and len(self.rules.split(word)) == 1]
        if long:
            log.warning(
                "Tokens of more than %d letters are left whole: %s of them, such as “%s…”.",
                *(MAX_UNITS, f"{len(long):,}", min(long)[:30]),
            )
        return words

    def _why_no_words(self) -> str:
        if not self.names:
            return "There are no words to count. Give at least one word or file."
        one = len(self.names) == 1
        names = ", ".join(self.names[:_NAMED]) + (" and the rest" if len(self.names) > _NAMED else "")
        if not self.met["files"] and one and is_folder(Path(names)):
            return f"The folder {names} holds no text. Give text files or word lists."
        if not self.met["files"]:
            return f"{names} {'is' if one else 'are'} empty. Give a text or a word list."
        return (
            f"{names} {'has' if one else 'have'} no words. Give a text or a word list; if the words are "
            "spelled with digits or signs, name those with --letters, or a list's layout with --format."
        )
