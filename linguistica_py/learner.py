"""`learn`: from text to a `Morphology` and its folder."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from os import PathLike
from pathlib import Path

from linguistica_py import __version__
from linguistica_py.errors import log
from linguistica_py.export.results import check_folder, write_results
from linguistica_py.induction import induce
from linguistica_py.learning.cuts.evidence import Generator
from linguistica_py.learning.cuts.guidance import choose_generators
from linguistica_py.model.contents import Origin
from linguistica_py.morphology import Morphology
from linguistica_py.reading.annotations.gathering import Annotations, files_of, read_annotations
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.options import Reading
from linguistica_py.settings import GENERATORS, Settings, Spelling, grain
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.support.progress import stages
from linguistica_py.support.workers import threads
from linguistica_py.words.memo import make_room
from linguistica_py.words.word_counts import WordCounts

SAMPLE = Path(__file__).parent / "data" / "state-of-the-union.txt"
_NAMED = 3  # of a corpus's files
# What each stage takes on a long list, for the estimate of the time left.
_SECONDS_A_LETTER = {
    "proposing cuts": 4e-6,
    "searching for signatures": 2e-6,
    "finding processes": 1e-6,
    "finding lexemes and paradigms": 6e-6,
    "training the guesser": 1e-6,
    "writing": 1.5e-6,
}


def learn(
    source: Source | None = None,
    *,
    output: AnyPath | None = None,
    reading: Reading | None = None,
    seed: int = 0,
    spelling: Spelling = "letters",
    granularity: str | float = "medium",
    generators: Iterable[str | Generator] = GENERATORS,
    annotations: Annotations | None = None,
    affixes: AnyPath | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> Morphology:
    """Learn a morphology from paths, an iterable of words or a mapping from word to count.

    Without a source it is the built-in English sample. With `output`, the model, its tables and its report
    are written to that folder. docs/python.md describes the other arguments. The same words, settings and
    seed give the same model, whatever their order and the number of `jobs`.
    """
    names, own = choose_generators(generators, affixes)
    settings = Settings(seed=seed, spelling=spelling, granularity=grain(granularity), generators=names)
    with stages(_SECONDS_A_LETTER, progress) as clock, threads(jobs):
        clock.begin("reading")
        words = count(
            SAMPLE if source is None else source, reading, jobs=jobs, executor=executor, neighbours=True
        )
        given = read_annotations(annotations, words.rules, reading)
        files = words.files
        inputs = [*files, *files_of(annotations), *files_of(affixes)]
        if output is not None:
            check_folder(Path(output), inputs)
        if missing := [one.word for one in given if one.word and one.word not in words]:
            words = WordCounts(dict.fromkeys(missing, 1) | dict(words), words.rules, (), words.neighbours)
        clock.expect(sum(map(len, words)))

        def begin(stage: str) -> None:
            make_room(words)
            clock.begin(stage)

        origin = Origin(_corpus_name(SAMPLE if source is None else source, files), __version__)
        model = Morphology(replace(induce(words, settings, own, given, begin), origin=origin))
        if output is not None:
            begin("writing")
            write_results(model, Path(output), inputs)
    if not model.signatures:
        log.warning(
            "No signature pays for itself in these %d words. More text is needed: try a few thousand words.",
            len(words),
        )
    return model


def _corpus_name(source: Source, files: Sequence[Path]) -> str:
    """Its files and folders as the user gave them, without their paths. Words in memory have no name."""
    given = [source] if isinstance(source, str | PathLike) else source if isinstance(source, Sequence) else ()
    paths = [
        Path(item) for item in given if isinstance(item, PathLike if given is source else str | PathLike)
    ] or files
    names = sorted({display(path.absolute().name) for path in paths})
    return ", ".join(names[:_NAMED]) + f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)
