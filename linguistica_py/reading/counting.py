"""Counting the words of any input."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from itertools import chain, groupby, islice
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import cast

import regex

from linguistica_py.errors import InputError, log
from linguistica_py.reading.decoding import STRAY
from linguistica_py.reading.files import line_batches, read_whole
from linguistica_py.reading.formats.detection import detect
from linguistica_py.reading.formats.rows import Layout
from linguistica_py.reading.formats.word_lists import read_entries
from linguistica_py.reading.inputs import WORDFREQ, files_in, is_folder, wordfreq_entries
from linguistica_py.reading.opening import NotTextError, check_exists
from linguistica_py.reading.options import Reading
from linguistica_py.reading.running_text import TextCounter
from linguistica_py.support.paths import display, on_disk
from linguistica_py.words.rules import MAX_UNITS, TextRules
from linguistica_py.words.word_counts import WordCounts

Source = str | PathLike[str] | Iterable[str | PathLike[str]] | Mapping[str, int]

# Counts and their sums are 64-bit integers.
MAX_TOTAL = 2**62
# Of the files that are read in the same way, this many are named.
_NAMED = 3
_FORMATS = {
    "text": "running text",
    "words": "a list of words",
    "count-word": "a `count word` list",
    "word-count": "a `word count` list",
    "conllu": "CoNLL-U",
    "dx1": "a .dx1 dictionary",
}
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}]{12}"


def count(
    source: Source,
    reading: Reading | None = None,
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
) -> WordCounts:
    """Count the words of files, of an iterable of words, or of a mapping from word to count.

    One string or `Path` names a file, a folder, "-" for standard input, or "wordfreq:fi". In an iterable a
    string is a word and a `Path` is such a name. Running text is counted on `jobs` threads, by default one
    a core, or on `executor`, which may be any `concurrent.futures` executor; the result is the same.

    >>> count(["The", "cat", "the"]).most_common()
    [('the', 2), ('cat', 1)]
    """
    if isinstance(source, WordCounts) and (reading is None or reading == Reading()):
        return source
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs must be 1 or more, not {jobs}.")
    if source == "" if isinstance(source, str) else not isinstance(source, PathLike | Iterable):
        raise InputError(
            f"Cannot count {source!r}. Give a path, an iterable of words or a mapping to counts."
        )
    corpus = _Corpus(reading or Reading(), jobs, executor)
    if isinstance(source, str | PathLike):
        corpus.add_paths([Path(source)])
    elif isinstance(source, Mapping) or hasattr(source, "items"):  # as a pandas Series has
        corpus.add_mapping(dict(source.items()))
    else:
        for is_path, items in groupby(source, lambda item: isinstance(item, PathLike)):
            if is_path:
                corpus.add_paths(map(Path, items))
            else:
                corpus.add_words(items)
            if corpus.allowed == 0:
                break
    return corpus.finish(source.files if isinstance(source, WordCounts) else ())


def _word(word: object) -> str:
    if not isinstance(word, str):
        raise InputError(f"{word!r:.60} is not a word. Give words as strings and files as Path objects.")
    return word


def _count(word: object, number: object) -> int:
    if isinstance(number, int | Real) and not number < 0 and number % 1 == 0:
        return int(cast(int, number))
    raise InputError(f"The count of {word!r:.60} is {number!r:.40}. Give a whole number of 0 or more.")


class _Corpus:
    """The counts so far, and what the user must be told about them."""

    def __init__(self, reading: Reading, jobs: int | None, executor: Executor | None) -> None:
        self.reading = reading
        self.rules = TextRules(reading.case, reading.letters, reading.units, reading.phones)
        self.counts: dict[str, int] = {}
        self.text = TextCounter(self.counts, self.rules, jobs, executor)
        self.allowed = reading.max_tokens
        self.files: list[Path] = []
        self.names: list[str] = []
        self.formats: Counter[str] = Counter()
        self.empty = True
        self.warned: set[str] = set()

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
        total = self.counts
        for word, count in zip(words, counts, strict=True):
            total[word] = total.get(word, 0) + count
        total.pop("", None)
        if not joined.isascii() and STRAY.search(joined):
            for word in set(filter(STRAY.search, words)):
                del total[word]
                if not self.names:  # a file's stray bytes are reported with their line
                    self._once("Words with undecoded bytes, such as %a, are left out.", word)

    def add_paths(self, paths: Iterable[Path]) -> None:
        if self.allowed is None:
            self.text.add(self._texts(paths))
            return
        for chunks in self._texts(paths):
            self.allowed -= self.text.add_first(chunks, self.allowed)

    def _texts(self, paths: Iterable[Path]) -> Iterator[Iterator[str]]:
        """Count the lists among the inputs, and hand on the running texts."""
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
            for file in files_in(path) if folder else [path]:
                if str(file) != "-":
                    self.files.append(on_disk(file))
                try:
                    if self.allowed != 0:
                        yield from self._file(file)
                except NotTextError as error:
                    if not folder:
                        raise
                    log.warning("Passed over: %s", error)

    def _file(self, path: Path) -> Iterator[Iterator[str]]:
        name = display(path)
        chunks = read_whole(path, self.reading.encoding)
        head = list(islice(chunks, 2))
        start = "".join(head[:1])
        if not start.lstrip("\ufeff") and len(head) < 2:
            return
        self.empty = False
        batches = line_batches([start], name)
        lines = list(chain.from_iterable(islice(batches, 1 if len(head) > 1 else None)))
        layout = detect(lines, name, self.reading.format)
        if self.reading.phones and layout.format != "dx1":
            raise InputError(
                f"{name} was read as {_FORMATS[layout.format]}, which has no phones. Leave out --phones, "
                "or use --format dx1 if its lines are like “CATS 3 K AE1 T S”."
            )
        if any(map(str.isalpha, start)):  # or the one message is that there are no words
            self._report(name, layout, lines)
        chunks = chain(head, chunks)
        if layout.format == "text":
            self._check_text(name, start[:4000])
            yield chunks
            return
        for entries in read_entries(line_batches(chunks, name), layout, name, self.reading.phones):
            self.add_entries(*entries)
            if self.allowed == 0:
                break

    def _report(self, name: str, layout: Layout, lines: list[str]) -> None:
        self.formats[layout.format] += 1
        notice = f"{name}: read as {_FORMATS[layout.format]}"
        if layout.columns:
            notice += f", with the words of column {layout.columns[0] + 1}"
        if layout.skip:
            notice += f", below the heading “{lines[layout.skip - 1].strip()[:60]}” on line {layout.skip}"
        if layout.skip or (self.reading.format is None and self.formats[layout.format] <= _NAMED):
            log.info("%s.", notice)

    def _check_text(self, name: str, start: str) -> None:
        if re.match(r'(?i)\W*<(\?xml|!doctype|html)|\ufeff?\s*\[?\s*\{\s*"\w+"\s*:', start):
            self._once("%s looks like HTML, XML or JSON. Its tags count as words; save it as text.", name)
        if not start.isascii() and len(regex.findall(_UNSPACED, start)) * 50 > len(start):
            self._once(
                "%s has no spaces between words, so phrases count as words. See `discover-words`.", name
            )

    def _once(self, message: str, example: str) -> None:
        if message not in self.warned:
            self.warned.add(message)
            log.warning(message, example)

    def finish(self, earlier_files: Iterable[Path]) -> WordCounts:
        self.text.finish()
        if not self.counts:
            raise InputError(self._why_no_words())
        if sum(self.counts.values()) > MAX_TOTAL:
            raise InputError(
                f"The counts add up to more than {MAX_TOTAL:.1e}. Check them, or scale them down."
            )
        for format, files in self.formats.items():
            if files > _NAMED and self.reading.format is None:
                log.info("In all, %s files were read as %s.", f"{files:,}", _FORMATS[format])
        words = WordCounts(self.counts, self.rules, [*earlier_files, *self.files])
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
        if self.empty and one and is_folder(Path(names)):
            return f"The folder {names} holds no text. Give text files or word lists."
        if self.empty:
            return f"{names} {'is' if one else 'are'} empty. Give a text or a word list."
        return (
            f"{names} {'has' if one else 'have'} no words. Give a text or a word list; if the words are "
            "spelled with digits or signs, name those with --letters, or a list's layout with --format."
        )
