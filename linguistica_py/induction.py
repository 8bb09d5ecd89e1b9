"""The stages from counted words to a model's contents, and which of them run side by side."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from linguistica_py.errors import log
from linguistica_py.grammar.annotations import Annotation, annotated_cuts
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.template import Template
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.evidence import Generator, gather_evidence
from linguistica_py.learning.cuts.generators.layers import start_layers
from linguistica_py.learning.cuts.generators.sampler import sweep
from linguistica_py.learning.levels.learning import learn_levels
from linguistica_py.learning.levels.rules import spelling_rules
from linguistica_py.learning.lexemes.finding import draft_lexemes
from linguistica_py.learning.lexemes.proposing import start_from_suffixes
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.signatures.grouping import build_lexicon, build_signatures
from linguistica_py.learning.signatures.morphs import spell
from linguistica_py.learning.signatures.steps import search
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.model.contents import Contents
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.trace import Trace
from linguistica_py.model.tracing import build_trace, with_processes
from linguistica_py.model.training import train_guesser
from linguistica_py.settings import Settings
from linguistica_py.support.kernels import awaits_compiling
from linguistica_py.support.workers import MANY_WORDS, Workers
from linguistica_py.words.memo import forget
from linguistica_py.words.word_counts import WordCounts

_REHEARSED = 2_000  # words, which are enough to reach every kernel


def induce(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    annotations: Sequence[Annotation],
    jobs: int | None,
    begin: Callable[[str], None],
) -> Contents:
    """`own` are the user's generators. `begin` is told each stage's name."""
    given = annotated_cuts(annotations)
    begin("proposing cuts")
    if "layers" in settings.generators and awaits_compiling(sweep):
        _rehearse(words, settings, jobs)
    with Workers(jobs) as workers:
        # Work for the core that would be idle during the search.
        meanwhile = (
            partial(start_from_suffixes, words) if workers.jobs > 1 and len(words) <= MANY_WORDS else None
        )
        evidence = gather_evidence(words, settings, own, locate(words, given), workers, meanwhile)
        forget(words)

        begin("searching for signatures")
        outcome = search(words, evidence, settings.spelling)

        begin("finding morphs")
        spelled = spell(words, evidence, outcome, settings.spelling)
        searched, steps = build_lexicon(words, outcome, spelled.cuts), outcome.steps
        trace, signatures = (
            build_trace(words, evidence, outcome, spelled, given),
            build_signatures(searched, outcome),
        )
    del evidence, outcome, spelled
    forget(words)

    with Workers(jobs, len(words)) as workers:
        begin("finding processes and roots")
        wait_for_roots = workers.start(
            partial(
                find_roots,
                words,
                searched,
                settings.spelling,
                settings.seed,
                jobs=1 if workers.forks else jobs,
            )
        )
        # Where the roots turn out to change no word, as in most languages, this draft stands.
        draft = draft_lexemes(words, searched, None) if workers.forks else None
        roots = wait_for_roots()
        lexicon, steps = roots.recut(searched, fixed=given), (*steps, roots.step(steps[-1]))
        if draft and (lexicon != searched or roots.all_undone()):
            draft = None

        begin("finding lexemes and paradigms")
        if len(words) > MANY_WORDS:  # there is room for nothing beside it
            draft = draft_lexemes(words, lexicon, roots, jobs)
        wait_for_others = workers.start(
            partial(_beside_levels, words, searched, lexicon, trace, settings.seed)
        )
        levels = learn_levels(words, lexicon, roots, settings.spelling, steps[-1], draft, jobs)
        guesser, template, trace = wait_for_others()
    return Contents(
        settings,
        words.rules,
        lexicon,
        signatures,
        (*steps, *levels.steps),
        spelling_rules(levels.grammar),
        levels.paradigms,
        template,
        trace,
        Guesser.from_json(guesser, lexicon, words.rules),
        levels.grammar,
        roots,
    )


def _beside_levels(
    words: WordCounts, searched: Lexicon, lexicon: Lexicon, trace: Trace, seed: int
) -> tuple[dict[str, Any], Template, Trace]:
    """What needs the final cuts and no lexemes. The trace keeps what is packed here, for saving."""
    trace = with_processes(trace, searched, lexicon)
    _ = trace.packed_scores, trace.packed_rivals
    return train_guesser(words, lexicon, seed).as_json(), find_template(lexicon, words.rules), trace


def _rehearse(words: WordCounts, settings: Settings, jobs: int | None) -> None:
    """Numba compiles one kernel at a time. So while the sampler has its turn, a fork caches the others."""

    def commonest(count: int) -> WordCounts:
        return WordCounts(dict(words.most_common(count)), words.rules)

    def without_layers() -> None:
        log.setLevel(logging.CRITICAL)  # what there is to say of compiling is said once
        induce(commonest(_REHEARSED), replace(settings, generators=("parents",)), {}, (), 1, lambda _: None)

    with Workers(jobs, 0) as workers, Workers(1) as alone:
        if workers.forks:
            wait = workers.start(without_layers)
            start_layers(commonest(2), settings.seed, alone)()
            wait()
