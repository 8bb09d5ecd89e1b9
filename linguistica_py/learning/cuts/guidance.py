"""What a user can give the learner beside words: generators and an affix table."""

from collections.abc import Iterable
from functools import partial

from linguistica_py.errors import InputError, check_choice
from linguistica_py.learning.cuts.evidence import Generator
from linguistica_py.settings import GENERATORS
from linguistica_py.support.paths import AnyPath

_RESERVED = (*GENERATORS, "pooled", "shared")  # the other columns of `explain`


def choose_generators(
    generators: Iterable[str | Generator], affixes: AnyPath | None
) -> tuple[tuple[str, ...], dict[str, Generator]]:
    """The names of all generators in a fixed order, and the functions of those that are not built in."""
    chosen = [generators] if isinstance(generators, str) else list(generators)
    own: dict[str, Generator] = {}
    if affixes is not None:
        from linguistica_py.learning.cuts.known_affixes.seeding import table_cuts

        own["affixes"] = partial(table_cuts, table=affixes)
    for generator in chosen:
        if callable(generator):
            name = getattr(generator, "__name__", type(generator).__name__).strip("<>")
            while name in own or name in _RESERVED:
                name += "'"
            own[name] = generator
        else:
            check_choice("generator", generator, GENERATORS)
    names = (*(name for name in GENERATORS if name in chosen), *own)
    if not names:
        raise InputError(f"Every generator is switched off. Keep at least one of {', '.join(GENERATORS)}.")
    return names, own
