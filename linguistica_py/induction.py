"""The stages from counted words to a model's contents, and which of them run side by side."""

import logging
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial

from linguistica_py.cuts.annotations import locate
from linguistica_py.cuts.evidence import Evidence, Generator, gather_evidence
from linguistica_py.cuts.generators.layers import start_layers
from linguistica_py.cuts.generators.sampler import sweep
from linguistica_py.errors import log
from linguistica_py.grammar.levels.learning import learn_levels
from linguistica_py.grammar.levels.rules import spelling_rules
from linguistica_py.grammar.lexemes.finding import draft_lexemes
from linguistica_py.grammar.lexemes.proposing import start_from_suffixes
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.finding import find_roots
from linguistica_py.grammar.records import Signature
from linguistica_py.grammar.signatures import build_lexicon, build_signatures
from linguistica_py.grammar.slots.finding import find_template
from linguistica_py.model.contents import Contents
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.trace import Trace
from linguistica_py.model.tracing import build_trace, with_processes
from linguistica_py.model.training import train_guesser
from linguistica_py.search.morphs import Spelled, spell
from linguistica_py.search.steps import Outcome, search
from linguistica_py.settings import Settings
from linguistica_py.support.kernels import awaits_compiling
from linguistica_py.support.workers import MANY_WORDS, Workers
from linguistica_py.words.memo import forget
from linguistica_py.words.word_counts import WordCounts

_REHEARSED = 200  # words, which are enough to reach every kernel


def induce(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    given: Mapping[str, set[int]],
    jobs: int | None,
    begin: Callable[[str], None],
) -> Contents:
    """`own` are the user's generators, and `given` the annotated cuts. `begin` is told each stage's name."""
    begin("proposing cuts")
    if "layers" in settings.generators and awaits_compiling(sweep):
        _rehearse(WordCounts(dict(words.most_common(_REHEARSED)), words.rules), settings, jobs)
    is_long = len(words) > MANY_WORDS
    with Workers(jobs) as workers:
        # Work for the core that would be idle during the search.
        meanwhile = partial(start_from_suffixes, words) if workers.jobs > 1 and not is_long else None
        evidence = gather_evidence(words, settings, own, locate(words, given), workers, meanwhile)
        if is_long:
            forget(words)

        begin("searching for signatures")
        outcome = search(words, evidence, settings.spelling)

        begin("finding morphs")
        spelled = spell(words, evidence, outcome, settings.spelling)
        searched, steps = build_lexicon(words, outcome, spelled.cuts), outcome.steps

    with Workers(jobs, len(words)) as workers:
        wait_for_records = workers.start(
            partial(_records, words, searched, evidence, outcome, spelled, given)
        )
        del evidence, outcome, spelled
        if is_long:
            forget(words)

        begin("finding processes and roots")
        wait_for_roots = workers.start(partial(find_roots, words, searched, settings.spelling, settings.seed))
        # Where the roots turn out to change no word, as in most languages, this draft stands.
        draft = draft_lexemes(words, searched, None) if workers.forks else None
        roots = wait_for_roots()
        lexicon, steps = roots.recut(searched, fixed=given), (*steps, roots.step(steps[-1]))
        if draft and (lexicon != searched or roots.all_undone()):
            draft = None

        begin("finding lexemes and paradigms")
        wait_for_others = workers.start(
            lambda: (
                train_guesser(words, lexicon, settings.seed).as_json(),
                find_template(lexicon, words.rules),
            )
        )
        levels = learn_levels(words, lexicon, roots, settings.spelling, steps[-1], draft, jobs)
        (trace, signatures), (guesser, template) = wait_for_records(), wait_for_others()
    return Contents(
        settings,
        words.rules,
        lexicon,
        signatures,
        (*steps, *levels.steps),
        spelling_rules(levels.inflection),
        levels.paradigms,
        template,
        with_processes(trace, searched, lexicon),
        Guesser.from_json(guesser, lexicon, words.rules),
        levels.inflection,
        roots,
    )


def _records(
    words: WordCounts,
    lexicon: Lexicon,
    evidence: Evidence,
    outcome: Outcome,
    spelled: Spelled,
    annotated: Iterable[str],
) -> tuple[Trace, tuple[Signature, ...]]:
    """What a model keeps of the search."""
    return build_trace(words, evidence, outcome, spelled, annotated), build_signatures(lexicon, outcome)


def _rehearse(few: WordCounts, settings: Settings, jobs: int | None) -> None:
    """Numba compiles one kernel at a time. So a forked process puts the others in the cache meanwhile."""

    def without_layers() -> None:
        log.setLevel(logging.CRITICAL)  # what there is to say of compiling is said once
        induce(few, replace(settings, generators=("parents",)), {}, {}, 1, lambda _: None)

    with Workers(jobs, len(few)) as workers, Workers(1) as alone:
        if workers.forks:
            wait = workers.start(without_layers)
            start_layers(few, settings.seed, alone)()
            wait()
