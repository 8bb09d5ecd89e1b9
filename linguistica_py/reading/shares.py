"""Counting on workers that read the files themselves, and send back only counts and a sample of lines.

A task is several whole files, or a share of one large file: a range of bytes of plain text or JSON Lines, or
some row groups of Parquet. What a worker cannot see is read here, and sent out as text.
"""

import codecs
import json
import logging
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import IO

from linguistica_py.errors import InputError, log
from linguistica_py.reading import opening
from linguistica_py.reading.corpus import Corpus, File
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import marked_format, settle
from linguistica_py.reading.formats.rows import Columns
from linguistica_py.reading.formats.table import FORMATS
from linguistica_py.reading.messages import Message, kept_messages
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text.sample import Sample
from linguistica_py.support.paths import display, on_disk

# Each task sends back its whole vocabulary, so a large one spares the command the adding up.
SHARE = 256_000_000
# But a small corpus is still cut finely enough to keep every worker busy.
SMALLEST_SHARE = 8_000_000
# A share ends at a line's end that no broken word spans, if there is one this near.
_BOUNDARY = re.compile(rb"[^-\s\x90\xac\xad][ \t\r]*\n")
_REACH = 64_000_000

_Stamp = tuple[int, int]  # a file's size and time, by which a worker knows that it sees the same file


@dataclass(frozen=True)
class _Task:
    files: tuple[File, ...]
    stamps: tuple[_Stamp | None, ...]
    folder: Path  # that the files' names are relative to
    span: range | None = None  # the bytes or row groups of a share
    format: str = ""
    columns: Columns | None = None
    detail: str = ""
    surely_utf8: bool = False


@dataclass
class _Result:
    counts: dict[str, int] = field(default_factory=dict)
    broken: Counter[str] = field(default_factory=Counter)
    totals: Counter[str] = field(default_factory=Counter)
    formats: Counter[str] = field(default_factory=Counter)
    messages: list[Message] = field(default_factory=list)
    error: str = ""
    sample: Sample | None = None

    def add(self, other: "_Result") -> None:
        counts = self.counts
        for word, count in other.counts.items():
            counts[word] = counts.get(word, 0) + count
        self.broken.update(other.broken)
        self.totals.update(other.totals)
        self.formats.update(other.formats)
        self.messages += other.messages
        self.error = self.error or other.error
        if self.sample and other.sample:
            self.sample.merge(other.sample)


def share_out(corpus: Corpus, files: Iterable[File], executor: Executor) -> None:
    """Count the files into `corpus`. The result is that of `Corpus.add_files`."""
    width = getattr(executor, "width", 0) or corpus.text.jobs
    stamped = [(file, _stamp(file.path)) for file in files]
    total = sum(_cost(stamp) for _, stamp in stamped if stamp)
    size = max(SMALLEST_SHARE, min(SHARE, total // (4 * width)))
    results = _results(_tasks(stamped, size, corpus.reading), corpus, executor, 2 * width)
    for together, found in groupby(results, lambda pair: (id(pair[0].files), pair[0].files)):
        whole: _Result | None = None
        for number, (_, result) in enumerate(found):
            if result is None or (number and whole is None):
                whole = None
            elif whole is None:
                whole = result
            else:
                whole.add(result)
            if whole and whole.error:
                break
        if whole:
            _take(corpus, whole)
        else:
            message = (
                f"{display(together[1][0].path)} cannot be read by the workers, so its text is sent to them."
            )
            corpus.say(logging.INFO, message, "unseen")
            corpus.add_files(together[1])


def _take(corpus: Corpus, result: _Result) -> None:
    for message in result.messages:
        corpus.say(*message)
    if result.error:
        raise InputError(result.error)
    text = corpus.text
    _Result(corpus.counts, text.broken, Counter(), corpus.formats, sample=corpus.sample).add(result)
    text.addresses += result.totals["addresses"]
    text.oversized += result.totals["oversized"]
    text.damaged += result.totals["damaged"]
    corpus.empty &= not result.totals["read"]
    corpus.has_tiers |= result.totals["tiers"] > 0


def _stamp(path: Path) -> _Stamp | None:
    if str(path) == "-" or opening.is_live(path):
        return None
    try:
        status = on_disk(path).stat()
    except OSError:
        return None
    return status.st_size, int(status.st_mtime)


def _cost(stamp: _Stamp) -> int:
    """In bytes of counting. Opening 80 files and telling their formats is worth a small share."""
    return stamp[0] + SMALLEST_SHARE // 80


def _tasks(stamped: list[tuple[File, _Stamp | None]], size: int, reading: Reading) -> Iterator[_Task]:
    files: list[File] = []
    stamps: list[_Stamp | None] = []
    held = 0
    for file, stamp in stamped:
        alone = stamp is None or stamp[0] > size
        if files and (alone or held > size):
            yield _Task(tuple(files), tuple(stamps), Path.cwd())
            files, stamps, held = [], [], 0
        if stamp is None or alone:
            task = _Task((file,), (stamp,), Path.cwd())
            yield from (stamp and _shares(task, stamp[0], size, reading)) or [task]
        else:
            files.append(file)
            stamps.append(stamp)
            held += _cost(stamp)
    if files:
        yield _Task(tuple(files), tuple(stamps), Path.cwd())


def _shares(task: _Task, length: int, size: int, reading: Reading) -> list[_Task]:
    """A large file's shares; none if it must be read from its beginning, or has a fault to report."""
    with (
        kept_messages(),
        suppress(InputError, OSError),
        Document.open(task.files[0].path, reading) as document,
    ):
        marked = None if document.packed else marked_format(document)
        if document.packed or (marked and marked.name not in ("parquet", "json", "text")):
            return []
        row = settle(document, marked)
        if row.name == "parquet":
            edges = _group_edges(row.reader.group_sizes(document), size)
        elif row.name in ("json", "text") and _is_divisible(document, row.name):
            next(row.reader.read(document), None)  # chooses the field
            edges = [0, *filter(None, (_edge(document.file, at) for at in range(size, length, size))), length]
        else:
            return []
        known = row.name == "parquet" or bool(reading.encoding) or not document.magic.isascii()
        task = replace(
            task, format=row.name, columns=document.columns, detail=document.detail, surely_utf8=known
        )
        return [replace(task, span=range(start, end)) for start, end in pairwise(sorted(set(edges)))]
    return []


def _group_edges(sizes: list[int], size: int) -> list[int]:
    edges, held = [0], 0
    for group, bytes_in_group in enumerate(sizes, 1):
        held += bytes_in_group
        if held >= size or group == len(sizes):
            edges.append(group)
            held = 0
    return edges


def _is_divisible(document: Document, format: str) -> bool:
    """Whether it is in UTF-8, and if it is JSON, has a record on each line."""
    try:
        codecs.utf_8_decode(document.magic, "strict", False)
        if format == "json" and not all(
            isinstance(json.loads(line), dict) for line in document.first_lines[:2]
        ):
            return False
    except (ValueError, RecursionError):
        return False
    named = codecs.lookup(document.encoding or "utf-8").name
    return bool(document.first_lines) and b"\0" not in document.magic and named.startswith("utf-8")


def _edge(file: IO[bytes], place: int) -> int | None:
    for reach in (10_000, _REACH):
        file.seek(place)
        if found := _BOUNDARY.search(file.read(reach)):
            return place + found.end()
    return None


def _results(
    tasks: Iterable[_Task], corpus: Corpus, executor: Executor, window: int
) -> Iterator[tuple[_Task, _Result | None]]:
    """In the tasks' order, with at most `window` of them out at once."""
    waiting: deque[tuple[_Task, Future[_Result | None] | None]] = deque()

    def oldest() -> tuple[_Task, _Result | None]:
        task, future = waiting.popleft()
        return task, future.result() if future else None

    try:
        for task in tasks:
            waiting.append(
                (
                    task,
                    executor.submit(
                        _work, task, corpus.reading, corpus.sample is not None, log.getEffectiveLevel()
                    )
                    if all(task.stamps)
                    else None,
                )
            )
            if len(waiting) >= window:
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        for _, future in waiting:
            if future:
                future.cancel()


def _work(task: _Task, reading: Reading, neighbours: bool, level: int) -> _Result | None:
    """A worker's whole job. None means that it sees other files, or cannot read its share alone."""
    paths = [task.folder / on_disk(file.path) for file in task.files]
    if tuple(map(_stamp, paths)) != task.stamps:
        return None
    if not log.isEnabledFor(level):  # in a worker's own process
        log.setLevel(level)
    corpus, result = Corpus(reading, 1, None, neighbours), _Result()
    try:
        with kept_messages() as result.messages:
            if task.span is None:
                pairs = zip(task.files, paths, strict=True)
                corpus.add_files(File(path, file.in_folder, display(file.path)) for file, path in pairs)
            else:
                _count_share(corpus, task, task.span, paths[0])
    except InputError as error:
        result.error = str(error)
    except UnicodeDecodeError:
        return None
    text = corpus.text
    totals = Counter(addresses=text.addresses, oversized=text.oversized, damaged=text.damaged)
    totals.update(read=not corpus.empty, tiers=corpus.has_tiers)
    if corpus.sample:
        corpus.sample.trim()
    return replace(
        result,
        counts=corpus.counts,
        broken=text.broken,
        totals=totals,
        formats=corpus.formats,
        sample=corpus.sample,
    )


def _count_share(corpus: Corpus, task: _Task, span: range, path: Path) -> None:
    row, name = FORMATS[task.format], display(task.files[0].path)
    if row.name == "parquet":
        document = Document.open(path, corpus.reading, name)
    else:
        name += f" (from byte {span.start:,})" if span.start else ""
        document = Document(name, _bytes_of(path, span, task.surely_utf8), corpus.reading)
    with document:
        document.encoding, document.columns, document.detail = "utf-8", task.columns, task.detail
        document.has_tiers = task.columns is not None
        content = row.reader.read(document, span) if row.name == "parquet" else row.reader.read(document)
        corpus.add_texts(corpus.texts_of(document, row, content, quietly=span.start > 0))


def _bytes_of(path: Path, span: range, surely_utf8: bool) -> Iterator[bytes]:
    """A file that begins in ASCII may turn out to be in a code page, which only the whole of it can tell."""
    check = codecs.getincrementaldecoder("utf-8")()
    try:
        with path.open("rb") as file:
            file.seek(span.start)
            for start in span[:: opening.CHUNK]:
                chunk = file.read(min(opening.CHUNK, span.stop - start))
                if not surely_utf8:
                    check.decode(chunk, start + opening.CHUNK >= span.stop)
                yield chunk
    except OSError as error:
        raise InputError(f"A worker cannot read {path}: {error.strerror}. Check its rights.") from None
