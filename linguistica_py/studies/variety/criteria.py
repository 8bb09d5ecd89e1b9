"""Rules that turn variety and entropy into cuts (Hafer and Weiss 1974, Çöltekin 2010)."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.studies.variety.measures import Gaps
from linguistica_py.support.arrays import Bools, Floats

# Thresholds tried for each measure. A pair of measures tries the square of this.
_CANDIDATES = 64


class Criterion(Protocol):
    """Says at which gaps to cut. Whatever it says of a word's edges is ignored."""

    def __call__(self, gaps: Gaps, /) -> Bools: ...


class Labels(NamedTuple):
    """What a gold file says of each gap. Both are false at an edge, and where its alternatives disagree."""

    cut: Bools
    no_cut: Bools


class Threshold(NamedTuple):
    """Cut where one measure, or both or either of two, is above its limit."""

    limits: Mapping[str, float]
    join: str = "and"

    def __call__(self, gaps: Gaps) -> Bools:
        return _joined([gaps.columns[name] > limit for name, limit in self.limits.items()], self.join)

    def __str__(self) -> str:
        return f" {self.join} ".join(f"{name} > {limit:.3g}" for name, limit in self.limits.items())

    def tuned(self, gaps: Gaps, labels: Labels) -> "Threshold":
        """The same rule with the limits that give the best F1 on the labelled gaps."""
        names, known = list(self.limits), labels.cut | labels.no_cut
        values = [gaps.columns[name][known] for name in (names[0], names[-1])]
        limits = [_candidates(column) for column in values]
        # One measure is tried as a pair with itself. "a or b" holds wherever "not a and not b" does not.
        flip = self.join == "or"
        first, second = (((v > t[:, None]) ^ flip) * 1.0 for v, t in zip(values, limits, strict=True))
        wanted = labels.cut[known]
        made, hits = first @ second.T, first[:, wanted] @ second[:, wanted].T
        if flip:
            made, hits = len(wanted) - made, wanted.sum() - hits
        f1 = hits / (made + wanted.sum())
        best = np.unravel_index(f1.argmax(), f1.shape) if len(names) > 1 else (f1.diagonal().argmax(),)
        return Threshold({n: float(t[k]) for n, t, k in zip(names, limits, best, strict=False)}, self.join)


class Peak(NamedTuple):
    """Cut where a measure rises, against its usual fall: rightwards for successors, else leftwards."""

    names: tuple[str, ...]
    join: str = "and"

    def __call__(self, gaps: Gaps) -> Bools:
        curves = [(gaps.columns[name], 1 if name.startswith("s") else -1) for name in self.names]
        return _joined([curve > np.roll(curve, step) for curve, step in curves], self.join)

    def __str__(self) -> str:
        return f" {self.join} ".join(f"{name} rises" for name in self.names)


class HaferWeissVariety:
    """The first of their two best rules, with the limits that they tuned on English."""

    def __call__(self, gaps: Gaps) -> Bools:
        sv, pv, is_word = (gaps.columns[name] for name in ("sv", "pv", "left_is_word"))
        return ((is_word > 0) & (pv > 5)) | ((pv > 17) & (sv > 2))

    def __str__(self) -> str:
        return "(left is a word and pv > 5) or (pv > 17 and sv > 2)"


class HaferWeissEntropy:
    """The second: after a gap with only one way on, a little entropy is enough."""

    def __call__(self, gaps: Gaps) -> Bools:
        se, pe, is_word = (gaps.columns[name] for name in ("se", "pe", "left_is_word"))
        usual = ((is_word > 0) & (pe > 0.8)) | ((pe > 3.0) & (se > 1.0))
        return np.where(np.roll(se, 1) == 0, (se > 0.8) | (pe > 0.8), usual)

    def __str__(self) -> str:
        return "fixed limits on se and pe, lower after se = 0"


def criteria(usual: Mapping[str, float]) -> dict[str, Criterion]:
    """Every rule that needs no gold, by name, with `usual` as the limits.

    The logarithms get no rules of their own: they order the gaps as the normalized measures do.
    """
    rules: dict[str, Criterion] = {}
    for s, p in (("sv", "pv"), ("se", "pe")):
        for scale in ("", "_norm"):
            for parts, join in (((s,), "and"), ((p,), "and"), ((s, p), "and"), ((s, p), "or")):
                name, names = f"_{join}_".join(parts) + scale, tuple(part + scale for part in parts)
                rules[name] = Threshold({measure: usual[measure] for measure in names}, join)
                rules[f"{name}_peak"] = Peak(names, join)
    return rules | {"hafer_weiss_variety": HaferWeissVariety(), "hafer_weiss_entropy": HaferWeissEntropy()}


def with_limits(rules: Mapping[str, Criterion], limits: Mapping[str, float]) -> dict[str, Criterion]:
    """The rules, with the user's limit wherever one of these measures has a threshold."""
    thresholds = {name: rule for name, rule in rules.items() if isinstance(rule, Threshold)}
    measures = dict.fromkeys(measure for rule in thresholds.values() for measure in rule.limits)
    for measure, limit in limits.items():
        if measure not in measures:
            raise InputError(f"There is no threshold on “{measure}”. Choose from {', '.join(measures)}.")
        if not isinstance(limit, int | float) or not np.isfinite(limit):
            raise InputError(f"The threshold on {measure} is {limit!r}. Give a finite number.")
    return dict(rules) | {
        name: Threshold({m: limits.get(m, limit) for m, limit in rule.limits.items()}, rule.join)
        for name, rule in thresholds.items()
    }


def _joined(tests: list[Bools], join: str) -> Bools:
    return tests[0] & tests[-1] if join == "and" else tests[0] | tests[-1]


def _candidates(values: Floats) -> Floats:
    """Limits that part the values in different ways, the first of which lets every gap through."""
    limits = np.unique(values)
    if len(limits) > _CANDIDATES:
        limits = np.unique(np.quantile(values, np.linspace(0, 1, _CANDIDATES), method="lower"))
    return np.concatenate([[-1.0], limits])
