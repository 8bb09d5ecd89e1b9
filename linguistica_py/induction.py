"""The phases from counted words to a model's contents."""

from collections.abc import Callable, Mapping, Sequence

from linguistica_py.grammar.annotations import Annotation, annotated_cuts
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.evidence import Generator, gather_evidence
from linguistica_py.learning.levels.learning import learn_levels
from linguistica_py.learning.levels.rules import spelling_rules
from linguistica_py.learning.lexemes.finding import draft_lexemes
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.signatures.grouping import build_lexicon, build_signatures
from linguistica_py.learning.signatures.morphs import spell
from linguistica_py.learning.signatures.steps import search
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.model.contents import Contents
from linguistica_py.model.tracing import build_trace, with_processes
from linguistica_py.model.training import train_guesser
from linguistica_py.settings import Settings
from linguistica_py.words.word_counts import WordCounts


def induce(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    annotations: Sequence[Annotation],
    begin: Callable[[str], None],
) -> Contents:
    """`own` are the user's generators. `begin` is told each stage's name."""
    given = annotated_cuts(annotations)
    begin("proposing cuts")
    evidence = gather_evidence(words, settings, own, locate(words, given))

    begin("searching for signatures")
    outcome = search(words, evidence, settings.spelling)

    begin("finding morphs")
    spelled = spell(words, evidence, outcome, settings.spelling)
    searched, steps = build_lexicon(words, outcome, spelled.cuts), outcome.steps
    signatures = build_signatures(searched, outcome)
    trace = build_trace(words, evidence, outcome, spelled, given)
    del evidence, outcome, spelled

    begin("finding processes and roots")
    roots = find_roots(words, searched, settings.spelling, settings.seed)
    lexicon, steps = roots.recut(searched, fixed=given), (*steps, roots.step(steps[-1]))

    begin("finding lexemes and paradigms")
    draft = draft_lexemes(words, lexicon, roots)
    levels = learn_levels(words, lexicon, roots, draft, settings.spelling, steps[-1])
    template = find_template(lexicon, words.rules)

    begin("training the guesser")
    guesser = train_guesser(words, lexicon, settings.seed)
    return Contents(
        settings,
        words.rules,
        lexicon,
        signatures,
        (*steps, *levels.steps),
        spelling_rules(levels.grammar),
        levels.paradigms,
        template,
        with_processes(trace, searched, lexicon),
        guesser,
        levels.grammar,
        roots,
    )
