"""The whole pipeline: from text to a `Morphology`."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from importlib import import_module
from pathlib import Path

from linguistica_py.cuts.annotations import locate
from linguistica_py.cuts.evidence import Generator, gather_evidence
from linguistica_py.cuts.guidance import Annotations, annotated_cuts, choose_generators, files_among
from linguistica_py.errors import log
from linguistica_py.export.results import check_folder, write_results
from linguistica_py.grammar.levels.rules import spelling_rules
from linguistica_py.grammar.processes.finding import find_roots
from linguistica_py.grammar.signatures import build_lexicon, build_signatures
from linguistica_py.grammar.slots.finding import find_template
from linguistica_py.model.contents import Contents
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.tracing import build_trace, with_processes
from linguistica_py.model.training import train_guesser
from linguistica_py.morphology import Morphology
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.options import Reading
from linguistica_py.search.morphs import spell
from linguistica_py.search.steps import search
from linguistica_py.settings import GENERATORS, Settings, Spelling, grain
from linguistica_py.support.memory import release_freed
from linguistica_py.support.paths import AnyPath
from linguistica_py.support.progress import stages
from linguistica_py.support.workers import MANY_WORDS, Workers
from linguistica_py.words.memo import forget
from linguistica_py.words.word_counts import WordCounts

SAMPLE = Path(__file__).parent / "data" / "state-of-the-union.txt"
# What each stage takes on a long list, for the estimate of the time left.
_SECONDS_A_LETTER = {
    "proposing cuts": 6e-6,
    "searching for signatures": 1.8e-6,
    "finding morphs": 0.6e-6,
    "finding processes and roots": 2.3e-6,
    "finding lexemes and paradigms": 6.5e-6,
    "writing": 2e-6,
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
    with stages(_SECONDS_A_LETTER, progress) as clock:
        clock.begin("reading")
        words = count(SAMPLE if source is None else source, reading, jobs=jobs, executor=executor)
        given = annotated_cuts(annotations, words.rules, reading or Reading())
        inputs = [*words.files, *files_among(annotations, affixes)]
        if output is not None:
            check_folder(Path(output), inputs)
        if any(word not in words for word in given):
            words = WordCounts(dict.fromkeys(given, 1) | dict(words), words.rules)
        clock.expect(sum(map(len, words)))
        model = Morphology(_induce(words, settings, own, given, jobs, clock.begin))
        size = len(words)
        del words  # with all its indexes
        release_freed()
        if output is not None:
            clock.begin("writing")
            write_results(model, Path(output), inputs, jobs)
    if not model.signatures:
        log.warning(
            "No signature pays for itself in these %d words. More text is needed: try a few thousand words.",
            size,
        )
    return model


def _prepare_levels(words: WordCounts) -> None:
    """Work for the core that would be idle during the search. The levels import SciPy, which is slow."""
    import_module("linguistica_py.grammar.levels.learning")
    from linguistica_py.grammar.lexemes.proposing import start_from_suffixes

    start_from_suffixes(words)


def _induce(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    given: Mapping[str, set[int]],
    jobs: int | None,
    begin: Callable[[str], None],
) -> Contents:
    begin("proposing cuts")
    with Workers(jobs) as workers:
        meanwhile = partial(_prepare_levels, words) if workers.jobs > 1 and len(words) <= MANY_WORDS else None
        evidence = gather_evidence(words, settings, own, locate(words, given), workers, meanwhile)
        if len(words) > MANY_WORDS:
            forget(words)

        begin("searching for signatures")
        outcome = search(words, evidence, settings.spelling)

        begin("finding morphs")
        spelled = spell(words, evidence, outcome, settings.spelling)
    searched, steps = build_lexicon(words, outcome, spelled.cuts), outcome.steps

    from linguistica_py.grammar.levels.learning import learn_levels
    from linguistica_py.grammar.lexemes.finding import draft_lexemes

    with Workers(jobs, len(words)) as workers:
        trace = workers.start(partial(build_trace, words, evidence, outcome, spelled, given))
        signatures = workers.start(partial(build_signatures, searched, outcome))
        del evidence, outcome, spelled
        release_freed()

        begin("finding processes and roots")
        wait_for_roots = workers.start(partial(find_roots, words, searched, settings.spelling, settings.seed))
        # Where the roots turn out to change no word, as in most languages, this draft stands.
        draft = draft_lexemes(words, searched, None) if workers.forks else None
        roots = wait_for_roots()
        lexicon, steps = roots.recut(searched, fixed=given), (*steps, roots.step(steps[-1]))
        if draft and (lexicon != searched or roots.all_undone()):
            draft = None

        begin("finding lexemes and paradigms")
        guesser = workers.start(lambda: train_guesser(words, lexicon, settings.seed).as_json())
        template = workers.start(partial(find_template, lexicon, words.rules))
        levels = learn_levels(words, lexicon, roots, settings.spelling, steps[-1], draft, jobs)
        return Contents(
            settings,
            words.rules,
            lexicon,
            signatures(),
            (*steps, *levels.steps),
            spelling_rules(levels.inflection),
            levels.paradigms,
            template(),
            with_processes(trace(), searched, lexicon),
            Guesser.from_json(guesser(), lexicon, words.rules),
            levels.inflection,
            roots,
        )
