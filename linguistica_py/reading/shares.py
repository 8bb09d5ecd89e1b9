"""Counting on workers that read the files themselves, and send back only counts and a sample of lines.

A task is several whole files, or a share of one large file: a range of bytes of plain text or JSON Lines, or
some row groups of Parquet. What a worker cannot see is read here, and sent out as text.
"""

import codecs
import json
import logging
import re
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial, reduce
from itertools import accumulate, chain, islice, pairwise, tee
from pathlib import Path
from typing import IO, NamedTuple

from linguistica_py.errors import InputError, log
from linguistica_py.reading import opening
from linguistica_py.reading.corpus import Corpus, File
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import marked_format, settle
from linguistica_py.reading.formats.rows import Columns
from linguistica_py.reading.formats.table import FORMATS
from linguistica_py.reading.messages import Message, kept_messages
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text.running_text import Counted
from linguistica_py.support.paths import display, on_disk
from linguistica_py.support.workers import in_order

# Each task sends back its whole vocabulary, so a large one spares the command the adding up.
SHARE = 256_000_000
# But a small corpus is still cut finely enough to keep every worker busy.
SMALLEST_SHARE = 8_000_000
# A share ends at a line's end that no broken word spans, if there is one this near.
_BOUNDARY = re.compile(rb"[^-\s\x90\xac\xad][ \t\r]*\n")
_REACH = 64_000_000

_Stamp = tuple[int, int]  # a file's size and time, by which a worker knows that it sees the same file


class _Task(NamedTuple):
    stamps: tuple[tuple[File, _Stamp | None], ...]
    span: range | None = None  # the bytes or row groups of a share
    format: str = ""
    columns: Columns | None = None
    detail: str = ""
    surely_utf8: bool = False


class _Result(NamedTuple):
    counted: Counted
    messages: list[Message]
    error: str


def share_out(corpus: Corpus, files: Iterable[File], executor: Executor) -> None:
    """Count the files into `corpus`. The result is that of `Corpus.add_files`."""
    width = getattr(executor, "width", 0) or corpus.text.jobs
    stamped = [(file, _stamp(file.path)) for file in files]
    size = max(SMALLEST_SHARE, min(SHARE, sum(_cost(stamp) for _, stamp in stamped) // (4 * width)))
    groups, ahead = tee(_groups(stamped, size, corpus.reading))
    work = partial(_work, Path.cwd(), corpus.reading, corpus.sample is not None, log.getEffectiveLevel())
    results = in_order(executor, work, chain.from_iterable(ahead), 2 * width)
    for tasks in groups:
        if whole := reduce(_joined, islice(results, len(tasks))):
            for message in whole.messages:
                corpus.say(*message)
            if whole.error:
                raise InputError(whole.error)
            corpus.counted.add(whole.counted)
        else:
            unseen = [file for file, _ in tasks[0].stamps]
            notice = f"{display(unseen[0].path)} cannot be read by the workers, so its text is sent to them."
            corpus.say(logging.INFO, notice, "unseen")
            corpus.add_files(unseen)


def _joined(whole: _Result | None, share: _Result | None) -> _Result | None:
    """A file counts only if all its shares could be read."""
    if whole and whole.error:
        return whole
    if whole and share:
        whole.counted.add(share.counted)
        return _Result(whole.counted, whole.messages + share.messages, share.error)
    return None


def _stamp(path: Path) -> _Stamp | None:
    if str(path) == "-" or opening.is_live(path):
        return None
    try:
        status = on_disk(path).stat()
    except OSError:
        return None
    return status.st_size, int(status.st_mtime)


def _cost(stamp: _Stamp | None) -> int:
    """In bytes of counting. Opening 80 files and telling their formats is worth a small share."""
    return stamp[0] + SMALLEST_SHARE // 80 if stamp else 0


def _groups(stamped: list[tuple[File, _Stamp | None]], size: int, reading: Reading) -> Iterator[list[_Task]]:
    """One task for several small files, or the tasks for a large one."""
    held, cost = list[tuple[File, _Stamp | None]](), 0
    for file, stamp in stamped:
        alone = stamp is None or stamp[0] > size
        if held and (alone or cost > size):
            yield [_Task(tuple(held))]
            held, cost = [], 0
        if alone:
            task = _Task(((file, stamp),))
            yield (stamp and _shares(task, stamp[0], size, reading)) or [task]
        else:
            held.append((file, stamp))
            cost += _cost(stamp)
    if held:
        yield [_Task(tuple(held))]


def _shares(task: _Task, length: int, size: int, reading: Reading) -> list[_Task]:
    """A large file's shares; none if it must be read from its beginning, or has a fault to report."""
    path = task.stamps[0][0].path
    with kept_messages(), suppress(InputError, OSError), Document.open(path, reading) as document:
        marked = None if document.packed else marked_format(document)
        if document.packed or (marked and marked.name not in ("parquet", "json", "text")):
            return []
        row = settle(document, marked)
        if row.name == "parquet":
            ends = [total // size for total in accumulate(row.reader.group_sizes(document), initial=0)]
            edges = [*map(ends.index, set(ends)), len(ends) - 1]
        elif row.name in ("json", "text") and _is_divisible(document, row.name):
            next(row.reader.read(document), None)  # chooses the field
            edges = [0, *filter(None, (_edge(document.file, at) for at in range(size, length, size))), length]
        else:
            return []
        known = row.name == "parquet" or bool(reading.encoding) or not document.magic.isascii()
        share = _Task(task.stamps, None, row.name, document.columns, document.detail, known)
        return [share._replace(span=range(*span)) for span in pairwise(sorted(set(edges)))]
    return []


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


def _work(folder: Path, reading: Reading, neighbours: bool, level: int, task: _Task) -> _Result | None:
    """A worker's whole job. None means that it sees other files, or cannot read its share alone."""
    files = [File(folder / on_disk(file.path), file.in_folder, display(file.path)) for file, _ in task.stamps]
    stamps = [stamp for _, stamp in task.stamps]
    if None in stamps or [_stamp(file.path) for file in files] != stamps:
        return None
    if not log.isEnabledFor(level):  # in a worker's own process
        log.setLevel(level)
    corpus, error = Corpus(reading, 1, None, neighbours), ""
    try:
        with kept_messages() as messages:
            if task.span is None:
                corpus.add_files(files)
            else:
                _count_share(corpus, task, task.span, files[0])
    except InputError as fault:
        error = str(fault)
    except UnicodeDecodeError:
        return None
    if corpus.sample:
        corpus.sample.trim()
    return _Result(corpus.counted, messages, error)


def _count_share(corpus: Corpus, task: _Task, span: range, file: File) -> None:
    row, (path, _, name) = FORMATS[task.format], file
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
