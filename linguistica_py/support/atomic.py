"""Writing results so that an interruption or a full disk leaves the earlier ones whole."""

import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.support.paths import AnyPath, on_disk

_STAGE = ".linguistica-py-stage-"


def check_targets(paths: Iterable[AnyPath], inputs: Iterable[AnyPath] = ()) -> None:
    """Raise `InputError` if a path is an input, under any name, or cannot be written. Nothing is created."""
    protected = {_identity(on_disk(name)): name for name in inputs}
    for path in map(on_disk, paths):
        try:
            if path.is_dir():
                raise InputError(f"{path} is a folder, where a file must go. Choose another output path.")
            if path.is_file() and _identity(path) in protected:
                raise InputError(
                    f"Writing {path} would overwrite the input {protected[_identity(path)]}. "
                    "Choose another output path."
                )
            if path.exists() and not os.access(path, os.W_OK):
                raise InputError(f"{path} is read-only. Make it writable, or choose another output path.")
            if _is_stream(path):
                continue
            folder = next(parent for parent in _real(path).parents if parent.exists())
            if not folder.is_dir():
                raise InputError(f"Cannot write {path}: {folder} is a file. Choose another output path.")
            if not os.access(folder, os.W_OK | os.X_OK):
                raise InputError(f"Cannot write {path}: {folder} is read-only. Choose another output path.")
        except OSError as error:
            raise _cannot_write(path, error) from None


def write_files(files: Mapping[Path, str | bytes], *, inputs: Iterable[AnyPath] = ()) -> None:
    """Write all the files or none, text as UTF-8, creating folders and touching nothing else in them.

    Every file is first written in full to a hidden folder beside its target. Only then is each renamed
    into place, with Ctrl-C and termination held back, and the renames are undone if one fails. A kill
    that cannot be caught, in the instant between two renames, leaves each file whole, and the earlier
    set in the hidden folder until the next write there.
    """
    files = {on_disk(name): content for name, content in files.items()}
    check_targets(files, inputs)
    path = Path()
    try:
        with ExitStack() as last, ExitStack() as stack:
            targets = {name: _real(name) for name in files if not _is_stream(name)}
            stages = {}
            for path in sorted({target.parent for target in targets.values()}):
                stages[path] = stack.enter_context(_stage(path))
            for path, content in files.items():
                data = content.encode("utf-8", "replace") if isinstance(content, str) else content
                if path in targets:
                    _prepare(targets[path], data, stages[targets[path].parent])
                else:
                    path.write_bytes(data)
            last.enter_context(_signals_held())  # until the hidden folders are gone too
            _replace({target: stages[target.parent] for target in targets.values()})
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error) from None


def _cannot_write(path: Path, error: OSError) -> InputError:
    return InputError(
        f"Cannot write {path}: {error.strerror or error}. Earlier results are unchanged. "
        "Put that right, or choose another output path."
    )


def _real(path: Path) -> Path:
    """The file behind any symbolic links, so that a link is written through and stays a link."""
    return Path(os.path.realpath(path))


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _is_stream(path: Path) -> bool:
    """Whether this is a pipe or a device, which must be written to and not replaced."""
    return path.exists() and not path.is_file()


@contextmanager
def _stage(folder: Path) -> Iterator[Path]:
    """A hidden folder inside `folder`, with `new` and `earlier` in it."""
    folder.mkdir(parents=True, exist_ok=True)
    with alone_in(folder) as alone:
        abandoned = list(folder.glob(f"{_STAGE}*")) if alone else []
        stage = Path(tempfile.mkdtemp(prefix=_STAGE, dir=folder))
        try:
            (stage / "new").mkdir()
            (stage / "earlier").mkdir()
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)
        for leftover in abandoned:
            shutil.rmtree(leftover, ignore_errors=True)


@contextmanager
def alone_in(folder: Path) -> Iterator[bool]:
    """Wait for other runs that write to this folder. Yields False where the system has no such lock."""
    with ExitStack() as stack:
        locked = False
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
                locked = True
        yield locked


def _prepare(target: Path, data: bytes, stage: Path) -> None:
    """Put the new content on the disk, and a second name for the earlier content beside it."""
    new, earlier = stage / "new" / target.name, stage / "earlier" / target.name
    with new.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        with suppress(OSError):  # memory sticks and some network drives have no permissions
            shutil.copymode(target, new)
        try:
            earlier.hardlink_to(target)
        except OSError:  # nor links
            shutil.copyfile(target, earlier)


def _replace(stages: Mapping[Path, Path]) -> None:
    replaced = []
    try:
        for target, stage in stages.items():
            (stage / "new" / target.name).replace(target)
            replaced.append(target)
    except BaseException as error:
        for done in replaced:
            earlier = stages[done] / "earlier" / done.name
            if earlier.exists():
                earlier.replace(done)
            else:
                done.unlink()
        if isinstance(error, OSError):
            raise _cannot_write(target, error) from None
        raise


@contextmanager
def _signals_held() -> Iterator[None]:
    """Deliver Ctrl-C, termination and hang-up only when the `with` statement has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    handlers = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in numbers
        if signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for number in caught:
            signal.raise_signal(number)
