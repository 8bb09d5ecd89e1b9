"""The standard streams: UTF-8 under any locale, and a quiet end when the reader or the user leaves."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

# What a shell reports for a program that Ctrl-C or a closed pipe ended.
INTERRUPTED = 130
PIPE_CLOSED = 141


@contextmanager
def console() -> Iterator[None]:
    """Run a command with UTF-8 streams and arguments. Line ends and stray bytes pass through unchanged."""
    for name, errors in ("stdin", "surrogateescape"), ("stdout", "surrogateescape"), ("stderr", "replace"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller, as with `>&-`
            setattr(sys, name, open(os.devnull, "r+", encoding="utf-8", errors=errors))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=errors, newline="")
    _write_in_full()
    if sys.getfilesystemencoding() == "ascii":
        # In the C locale the bytes of an argument arrive undecoded. `on_disk` still finds such a file.
        sys.argv[1:] = [os.fsencode(word).decode("utf-8", "surrogateescape") for word in sys.argv[1:]]
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        os._exit(INTERRUPTED)  # Python would wait for a thread that is still compiling
    except SystemExit as end:
        if end.code == INTERRUPTED:  # Typer has caught it
            os._exit(INTERRUPTED)
        if not isinstance(end.__context__, BrokenPipeError):  # Typer catches some, and exits with 1
            raise
        _drop_output()
        sys.exit(PIPE_CLOSED)
    except BrokenPipeError:
        _drop_output()
        sys.exit(PIPE_CLOSED)
    except OSError as error:  # as when standard output is a file on a full disk
        _drop_output()
        what = error.filename or "Cannot write the output"
        with suppress(OSError):  # standard error may be on the same disk
            print(f"Error: {what}: {error.strerror or error}.", file=sys.stderr)
        sys.exit(2)


def _write_in_full() -> None:
    """Give an unbuffered standard output a buffer that is flushed at every line.

    Under PYTHONUNBUFFERED or `python -u`, Python drops whatever part of a write the system did not take, as
    when the disk fills. A buffer writes the rest, and so meets the error.
    """
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        sys.stdout = open(  # noqa: SIM115
            sys.stdout.fileno(), "w", 1, encoding="utf-8", errors="surrogateescape", newline="", closefd=False
        )


def _drop_output() -> None:
    """Keep Python from trying, on its way out, to flush what can no longer be written."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
