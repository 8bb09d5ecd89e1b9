"""Glossing the user's texts."""

from collections.abc import Iterator, Sequence
from itertools import chain

from linguistica_py.errors import InputError, check_choice, log
from linguistica_py.grammar.glossary import UNKNOWN, Entry, bare
from linguistica_py.grammar.glosser import learned_entry
from linguistica_py.model.contents import Contents
from linguistica_py.reading.interlinear.latex import PACKAGES, examples
from linguistica_py.reading.interlinear.sentences import GUESS, Sentence
from linguistica_py.reading.interlinear.texts import texts
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.alignment import unmarked
from linguistica_py.words.rules import TextRules


def gloss(contents: Contents, path: AnyPath, reading: Reading, latex: str | None, renew: bool) -> str:
    """The file with an entry for each word that has none, or its sentences as a LaTeX document."""
    glossary = contents.current_grammar("morphemes to gloss with").glossary
    if latex is not None:
        check_choice("latex", latex, PACKAGES)
    found = list(texts([path], reading))
    if len(found) != 1:
        raise InputError(f"{display(path)} holds {len(found)} texts. Gloss one file at a time.")
    [text] = found
    if latex:
        return examples(zip(text.sentences, entries_in(contents, text.sentences), strict=True), latex)
    states = ("open", GUESS) if renew else ("open",)
    asked = {
        n: sentence
        for n, sentence in enumerate(text.sentences)
        if sentence.state in states and sentence.words
    }
    guesses = dict(zip(asked, entries_in(contents, list(asked.values())), strict=True))
    written = text.edited(text.glossing(guesses, glossary.style if glossary else None, renew))
    unknown = sum(UNKNOWN in entry.glosses for entries in guesses.values() for entry in entries)
    counts = (f"{count:,}" for count in (len(asked), len(text.sentences), unknown))
    log.info("%s: glossed %s of %s sentences. Words with an unknown morph: %s.", text.name, *counts)
    text.warn_of_misaligned("and are left as they are")
    return written


def entries_in(contents: Contents, sentences: Sequence[Sentence]) -> Iterator[list[Entry]]:
    """For each word, the linguist's entry if it has one there, and else the likeliest."""
    rules, analyser = contents.text_rules, contents.analyser
    contexts = [sentence.context for sentence in sentences]
    written = list(dict.fromkeys(chain.from_iterable(context.words for context in contexts)))
    normal = dict(zip(written, rules.normalize_all(written), strict=True))
    learned = {
        form.word: learned_entry(form) for form in analyser.learned(list(dict.fromkeys(normal.values())))
    }
    for sentence, context in zip(sentences, contexts, strict=True):
        words = tuple(map(normal.__getitem__, context.words))
        entries = list(map(learned.__getitem__, words))
        if analyser.glosser:
            entries = analyser.glosser.entries(context._replace(words=words), entries)
        yield [
            sentence.approved.get(n) or as_written(entry, word, rules, n == 0)
            for n, (entry, word) in enumerate(zip(entries, context.words, strict=True))
        ]


def as_written(entry: Entry, word: str, rules: TextRules, is_first: bool) -> Entry:
    """An unknown morph is spelled as the text has it, but for a sentence's capital. A number means itself."""
    if UNKNOWN not in entry.glosses:
        return entry
    if word.isdecimal():
        return Entry((word,), (word,), (word,))
    word = rules.normalize(word[0]) + word[1:] if is_first and word[0].isupper() else word
    morphs = list(filter(None, entry.morphs))
    spelled = dict(zip(morphs, rules.respell(unmarked(word), morphs), strict=False))
    morphemes = (
        morpheme.replace(morph, spelled[morph], 1)
        if gloss == UNKNOWN and bare(morpheme) == morph == rules.normalize(spelled.get(morph, ""))
        else morpheme
        for morpheme, gloss, morph in zip(*entry, strict=True)
    )
    return entry._replace(morphemes=tuple(morphemes))
