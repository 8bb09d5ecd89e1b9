"""The phases from counted words to a model's contents."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from linguistica_py.grammar.annotations import Annotation, annotated_cuts, said
from linguistica_py.grammar.describing import (
    of_lexemes,
    with_classes,
    with_morphemes,
    with_neighbours,
    with_paradigms,
    with_roots,
)
from linguistica_py.grammar.rules import spelling_rules
from linguistica_py.learning.agreement import Votes, agree, with_margins
from linguistica_py.learning.alternations.finding import find_changes, find_morphemes
from linguistica_py.learning.classes.clusters import Clusters
from linguistica_py.learning.classes.finding import find_classes
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.evidence import Generator, gather_evidence
from linguistica_py.learning.glossary import find_glossary
from linguistica_py.learning.lexemes.finding import draft_lexemes
from linguistica_py.learning.paradigms.finding import find_paradigms
from linguistica_py.learning.processes.finding import find_processes
from linguistica_py.learning.processes.roots import find_roots
from linguistica_py.learning.signatures.grouping import build_lexicon, first_cuts
from linguistica_py.learning.signatures.rivals import best_stems
from linguistica_py.learning.signatures.settling import settle_stems
from linguistica_py.learning.signatures.steps import search
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.model.contents import Contents
from linguistica_py.model.tracing import (
    build_trace,
    character_cuts,
    confidences,
    overruled,
    with_rivals,
    with_votes,
)
from linguistica_py.model.training import train_guesser
from linguistica_py.settings import Settings
from linguistica_py.words.code import Code
from linguistica_py.words.word_counts import WordCounts


def induce(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    annotations: Sequence[Annotation],
    begin: Callable[[str], None],
) -> Contents:
    """`own` are the user's generators. `begin` is told each stage's name."""
    given, code = annotated_cuts(annotations), Code(words, settings.spelling)
    begin("proposing cuts")
    evidence = gather_evidence(words, settings, own, locate(words, given))

    begin("searching for signatures")
    outcome = search(words, evidence, code)
    cuts = first_cuts(words, evidence, outcome)
    searched = build_lexicon(words, outcome, words.cut(cuts, share=True))
    steps, stems = list(outcome.steps), best_stems(words, outcome)
    trace = build_trace(words, evidence, cuts, given)
    del evidence, outcome

    begin("finding processes")
    processes = find_processes(code, searched, settings.seed, fixed=given)
    lexicon = processes.lexicon
    steps.append(processes.step or replace(steps[-1], name="processes"))
    cuts = character_cuts(lexicon.morphs)
    trace = overruled(trace, character_cuts(searched.morphs) != cuts, "process")

    begin("finding lexemes and paradigms")
    clusters = Clusters(words, words.neighbours, settings.seed) if words.neighbours else None
    draft = draft_lexemes(words, processes, clusters.of_word if clusters else None, annotations)
    votes = Votes(words, confidences(trace, cuts), given)
    grammar = with_margins(agree(words, draft, votes, given), draft, code)
    trace = with_votes(trace, votes, cuts, character_cuts(grammar.morphs))
    description = of_lexemes(grammar, code)
    steps.append(description.bits("lexemes"))

    grammar = find_morphemes(grammar, code)
    description = with_morphemes(description, grammar, code)
    steps.append(description.bits("morphemes"))
    grammar, description = find_changes(grammar, description, code)
    steps.append(description.bits("spelling changes"))
    grammar = grammar.with_levels(roots=find_roots(words, grammar, processes, said(annotations, "root")))
    description = with_roots(description, grammar, code)
    steps.append(description.bits("roots"))
    lexicon, signatures, stems = settle_stems(grammar, stems, votes.shared, code)

    grammar = grammar.with_levels(classes=find_classes(words, grammar, clusters, annotations))
    steps = with_neighbours(steps, grammar, description, code)
    description = with_classes(description, grammar, code)
    steps.append(description.bits("classes"))
    grammar, paradigms, class_slots = find_paradigms(words, grammar, description, annotations)
    steps.append(with_paradigms(description, grammar).bits("paradigms"))
    template = replace(find_template(lexicon, words.rules), class_slots=class_slots)
    grammar = grammar.with_levels(glossary=find_glossary(annotations, lexicon, words.rules))

    begin("training the guesser")
    guesser = train_guesser(words, lexicon, settings.seed)
    return Contents(
        settings,
        words.rules,
        lexicon,
        signatures,
        tuple(steps),
        spelling_rules(grammar),
        paradigms,
        template,
        with_rivals(trace, stems),
        guesser,
        grammar,
        annotations=tuple([Annotation.from_reading(one.reading) for one in annotations if one.typed]),
    )
