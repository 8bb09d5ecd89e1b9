"""A word's variety, entropy and frequency at each position, and where each criterion cuts it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.options import Reading
from linguistica_py.studies.chosen_words import look_up
from linguistica_py.studies.curves import Panel, write_plot
from linguistica_py.studies.variety import classifier
from linguistica_py.studies.variety.criteria import Criterion, Threshold, criteria, with_limits
from linguistica_py.studies.variety.gold import Gold, read_gold
from linguistica_py.studies.variety.measures import COLUMNS, COUNTS, Gaps, measure
from linguistica_py.support.paths import AnyPath, display


class CutProfile(NamedTuple):
    """One word. Entry `k` of a measure speaks of the gap after `k` units, so both edges are included."""

    word: str
    units: tuple[str, ...]
    measures: dict[str, tuple[float, ...]]
    morphs: dict[str, tuple[str, ...]]  # by the name of the criterion


class CriterionScore(NamedTuple):
    """One criterion's cuts against the gold, in percent."""

    criterion: str
    precision: float
    recall: float
    f1: float


@dataclass(frozen=True)
class CutProfiles:
    """The words that were asked for, in order; each criterion's rule; and the scores if there was gold."""

    words: tuple[CutProfile, ...]
    rules: dict[str, str]
    scores: tuple[CriterionScore, ...]


def cut_profiles(
    source: Source,
    words: Iterable[str] = (),
    *,
    thresholds: Mapping[str, float] | None = None,
    train: AnyPath | None = None,
    train_input: Source | None = None,
    gold: AnyPath | None = None,
    plot: AnyPath | None = None,
    reading: Reading | None = None,
) -> CutProfiles:
    """Measure words of `source`, cut them by every criterion, and draw their curves in the SVG file `plot`.

    A threshold is the measure's median, or 1 if it is normalized, unless `thresholds` sets it. `train` is a
    file of segmented words that tunes the others and teaches the classifier; they are words of
    `train_input`, which may be another language, or else of `source`. `gold` is such a file for `source`,
    on which each criterion is scored.

    >>> listed = ["jump", "jumped", "jumps", "walk", "walked", "walks"]
    >>> cut_profiles(listed, ["walked"]).words[0].morphs["sv_and_pv_peak"]
    ('walk', 'ed')
    """
    words = [words] if isinstance(words, str) else list(words)
    if not words and gold is None:
        raise InputError("There is no word to measure. Name some words, or give a gold file with --gold.")
    if train_input is not None and train is None:
        raise InputError("--train-input is the word list for a training file. Name that file with --train.")
    lexicon, encoding = count(source, reading), reading.encoding if reading else None
    inputs = [*lexicon.files, *(path for path in (train, gold) if path is not None)]
    test = None if gold is None else read_gold(gold, lexicon, encoding)
    lexicon = test.lexicon if test else lexicon
    chosen = look_up(lexicon, words)
    gaps = measure(lexicon, chosen)
    rules = criteria(gaps.usual)
    if train is not None:
        lesson = read_gold(train, lexicon if train_input is None else count(train_input, reading), encoding)
        inputs += lesson.lexicon.files
        rules = _trained(rules, lesson, display(train))
    rules = with_limits(rules, thresholds or {})
    profiles = _profiles(gaps, rules)
    if plot is not None:
        write_plot(plot, [row for profile in profiles for row in _panels(profile)], inputs)
    scores = [CriterionScore(name, *test.score(rule(test.gaps))) for name, rule in rules.items() if test]
    return CutProfiles(profiles, {name: str(rule) for name, rule in rules.items()}, tuple(scores))


def _trained(rules: Mapping[str, Criterion], lesson: Gold, name: str) -> dict[str, Criterion]:
    if not (lesson.labels.cut.any() and lesson.labels.no_cut.any()):
        raise InputError(
            f"{name} cannot teach where to cut: it must show both cuts and letters that stay together. "
            "Add lines such as “walked<TAB>walk ed”."
        )
    tuned = {
        name: rule.tuned(lesson.gaps, lesson.labels) if isinstance(rule, Threshold) else rule
        for name, rule in rules.items()
    }
    return tuned | {"classifier": classifier.train(lesson.gaps, lesson.labels)}


def _profiles(gaps: Gaps, rules: Mapping[str, Criterion]) -> tuple[CutProfile, ...]:
    morphs = {name: gaps.morphs(rule(gaps)) for name, rule in rules.items()}
    columns = {name: gaps.columns[name].astype(int if name in COUNTS else float) for name in COLUMNS}
    return tuple(
        CutProfile(
            "".join(units),
            tuple(units),
            {name: tuple(column[span].tolist()) for name, column in columns.items()},
            {name: cut[number] for name, cut in morphs.items()},
        )
        for number, (units, span) in enumerate(zip(gaps.units, gaps.spans, strict=True))
    )


def _panels(profile: CutProfile) -> list[list[Panel]]:
    scales = {"": "{}", "_norm": "normalized {}", "_log": "log₂ of normalized {}"}
    return [
        [
            Panel(
                f"{profile.word}: {title.format(kind)}",
                profile.units,
                {
                    "successor": profile.measures[f"s{kind[0]}{scale}"],
                    "predecessor": profile.measures[f"p{kind[0]}{scale}"],
                },
            )
            for scale, title in scales.items()
        ]
        for kind in ("variety", "entropy")
    ]
