"""The choices that a user can make about learning. Tuned constants stand beside the code they steer."""

from dataclasses import dataclass
from typing import Literal, get_args

from linguistica_py.errors import InputError, check_choice

Case = Literal["lower", "keep", "turkish"]
Spelling = Literal["letters", "uniform"]

GENERATORS = ("layers", "parents", "variety", "truncation")
GRAINS = {"coarse": -1.0, "medium": 0.0, "fine": 1.0}
# At this granularity the threshold has moved eightfold, and hardly a cut is left to add or to take away.
MAX_GRANULARITY = 5.0
SUGGESTIONS = 30  # words that a linguist is asked about: a few minutes' work


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What a model was learned with, apart from its words."""

    seed: int = 0
    spelling: Spelling = "letters"
    granularity: float = 0.0
    generators: tuple[str, ...] = GENERATORS  # the names of all that were pooled, a user's own included

    def __post_init__(self) -> None:
        check_choice("spelling", self.spelling, get_args(Spelling))
        if not isinstance(self.seed, int) or self.seed < 0:
            raise InputError(f"The seed must be a whole number from 0 up, not {self.seed!r}.")
        object.__setattr__(self, "generators", tuple(self.generators))  # JSON gives a list


def grain(granularity: str | float) -> float:
    """A granularity as a number.

    >>> grain("coarse"), grain("0.5")
    (-1.0, 0.5)
    """
    try:
        number = GRAINS[granularity] if granularity in GRAINS else float(granularity)
    except (TypeError, ValueError):
        number = float("nan")
    if not abs(number) <= MAX_GRANULARITY:
        raise InputError(
            f"There is no granularity {granularity!r}. Choose from {', '.join(GRAINS)}, or give a number "
            f"from -{MAX_GRANULARITY:g} to {MAX_GRANULARITY:g}, where coarse is -1 and fine is 1."
        )
    return number
