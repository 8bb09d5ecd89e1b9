"""The `linguistica-py` command: its subcommands, and how it ends."""

import gc
import logging
import os
import sys
from typing import Annotated

import typer

from linguistica_py import __version__
from linguistica_py.cli import (
    counting,
    evaluating,
    exporting,
    glossing,
    inflecting,
    inspecting,
    learning,
    segmenting,
    suggesting,
    tagging,
)
from linguistica_py.cli.streams import console
from linguistica_py.cli.studies import cuts, derive, discover, stems, truncate
from linguistica_py.errors import InputError, log

# A model is millions of small objects without cycles. Looking for cycles after every 700, as Python does,
# is wasted time.
_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000

app = typer.Typer(
    add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False
)
for _command in (
    learning.learn,
    counting.count,
    inspecting.show,
    inspecting.explain,
    suggesting.suggest,
    segmenting.segment,
    segmenting.lemmatize,
    inflecting.inflect,
    tagging.tag,
    glossing.gloss,
    glossing.concord,
    evaluating.evaluate,
    evaluating.compare,
    exporting.export,
    cuts.cuts,
    truncate.truncate,
    stems.stems,
    derive.derive,
    discover.discover_words,
):
    app.command()(_command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"linguistica-py {__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="Report the time of each stage.")] = False,
) -> None:
    """Learn a language's morphology from raw text, with no dictionary and no labels."""
    log.setLevel(logging.DEBUG if verbose else logging.INFO)


def main() -> None:
    """Run a command. Bad input ends with one message and exit code 2."""
    os.environ.setdefault(
        "OPENBLAS_NUM_THREADS", "1"
    )  # no command needs its threads, which are slow to start
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with console():
        log.addHandler(logging.StreamHandler())
        try:
            app(prog_name="linguistica-py")
        except InputError as error:
            print(f"Error: {error}", file=sys.stderr)
            sys.exit(2)
        finally:
            gc.freeze()  # or Python would search everything for cycles on its way out
