"""How the library speaks to its user: one exception for bad input, one logger for notices."""

import logging

log = logging.getLogger("linguistica_py")


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the file, the place and the cure."""


def check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    """Raise `InputError` unless `value` is one of `choices`."""
    if value not in choices:
        raise InputError(f"There is no {name} {value!r}. Choose from {', '.join(choices)}.")
