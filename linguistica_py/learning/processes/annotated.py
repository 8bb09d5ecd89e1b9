"""Annotated roots, and the lexemes that follow them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.notation import keeps_morphs_whole
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Reading, Steps, built_on, respelled
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts


def with_annotated(
    learned: Sequence[Steps],
    words: WordCounts,
    grammar: Grammar,
    said: Mapping[str, str],
    processes: Sequence[Process],
) -> list[Steps]:
    """By lexeme. One that shared an annotated lexeme's root, and is built on what was corrected, follows."""
    given: dict[int, Steps] = {}
    corrected: defaultdict[str, dict[str, Steps]] = defaultdict(dict)  # by learned root, and by text
    for word, root in sorted(said.items(), key=lambda pair: (words[pair[0]], pair[0])):
        lexeme = grammar.lexeme[words.index[word]]  # of two forms of a lexeme, the commoner decides
        steps, base = learned[lexeme], grammar.bases[lexeme]
        if (old := steps[0].base) == root:
            given[lexeme] = steps
        elif not (inner := holding(old, root, processes)) and (whole := holding(base, root, processes)):
            given[lexeme] = corrected[old][base] = whole  # *business* is not from *bus*, which stays a root
        elif not inner and root in word:
            given[lexeme] = respelled(root, base)
        else:
            corrected[old][old] = inner or respelled(root, old)
            given[lexeme] = _following(steps, grammar.base_morphs[lexeme], {old: corrected[old][old]})
    found = list(learned)
    for lexeme, steps in enumerate(learned if corrected else ()):
        if steps[0].base in corrected:
            found[lexeme] = _following(steps, grammar.base_morphs[lexeme], corrected[steps[0].base])
    for lexeme, steps in given.items():
        found[lexeme] = steps
    return found


def holding(text: str, root: str, processes: Sequence[Process]) -> Steps:
    """The text as the root, or what a process makes of it, between affixes. Empty if it holds neither."""
    for used in (), *zip(processes):
        form = used[0].apply(root) if used else root
        if form and form in text:
            left, _, right = text.partition(form)
            return (Reading(left, root, used, right),)
    return ()


def _following(steps: Steps, morphs: Morphs, corrected: Mapping[str, Steps]) -> Steps:
    """The steps of a base, anew from the longest corrected text that it is built on."""
    for text in sorted(corrected, key=len, reverse=True):
        for at, step in enumerate(steps):
            if step.base == text:
                return (*built_on(corrected[text], step), *steps[at + 1 :])
        if (outer := holding("".join(morphs), text, ())) and keeps_morphs_whole(outer, morphs):
            return built_on(corrected[text], outer[0])
    return steps
