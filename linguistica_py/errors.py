"""How the library speaks to its user: one exception for bad input, one logger for notices."""

import logging

log = logging.getLogger("linguistica_py")


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the file, the place and the cure."""
