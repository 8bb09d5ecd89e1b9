"""The `linguistica-py` command: its subcommands, and how it ends."""

import logging
import sys

import typer

from linguistica_py.errors import InputError, log

app = typer.Typer(
    help="Learn a language's morphology from raw text, with no dictionary and no labels.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def main() -> None:
    """Run a command. Bad input ends with one message and exit code 2."""
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    try:
        app(prog_name="linguistica-py")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
