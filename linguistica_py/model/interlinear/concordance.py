"""The uses of a lemma, morpheme, gloss or cell in the user's texts."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from linguistica_py.errors import InputError, check_choice, log
from linguistica_py.grammar.glossary import Entry, bare, side_of
from linguistica_py.model.contents import Contents
from linguistica_py.model.interlinear.glossing import entries_in
from linguistica_py.model.tagging.tagger import Tagger
from linguistica_py.reading.interlinear.sentences import Sentence
from linguistica_py.reading.interlinear.texts import texts
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text.sentences import LINE_END, tokens_of, tokens_of_runs
from linguistica_py.support.paths import AnyPath
from linguistica_py.support.table import Table

_AROUND = 8  # words shown on each side


def concord(contents: Contents, query: str, paths: Sequence[AnyPath], by: str, reading: Reading) -> Table:
    """In the order of the files. Lemmas and cells are those of `tag`, and the rest those of `gloss`."""
    check_choice("by", by, ("lemma", "morpheme", "gloss", "cell"))
    if not isinstance(query, str) or not bare(query := query.strip()):
        raise InputError(f"Give the {by} to look for.")
    if not contents.current_grammar("one analysis of each word").glossary and by == "gloss":
        raise InputError("This model has no glosses. Learn it with a glossed text in --annotations.")
    wanted = contents.text_rules.normalize(query) if by in ("lemma", "morpheme") else query
    tagger, rows = Tagger(contents, contents.analyser.learned), []
    for text in texts(paths, reading):
        tokens = [(sentence, n) for sentence in text.sentences for n in range(len(sentence.tokens))]
        if by in ("lemma", "cell"):
            found = [tokens[n] for n in _tagged(tagger, text.sentences, by, wanted)]
        else:
            glossed = map(Sentence.under_tokens, text.sentences, entries_in(contents, text.sentences))
            entries = zip(tokens, chain.from_iterable(glossed), strict=True)
            found = [token for token, (_, entry) in entries if entry and _has(contents, entry, by, wanted)]
        for (place, own, translation, *_), n in found:
            cells = own[max(n - _AROUND, 0) : n], [own[n]], own[n + 1 : n + 1 + _AROUND], translation.split()
            rows.append((text.name, place, *map(" ".join, cells)))
    if not rows:
        lemma = contents.analyser.lemmas([wanted])[0] if by == "lemma" else wanted
        log.info("No word has the %s “%s”.%s", by, query, f" It is a form of “{lemma}”." * (lemma != wanted))
    return Table(("file", "place", "left", "word", "right", "translation"), rows)


def _tagged(tagger: Tagger, sentences: Sequence[Sentence], by: str, wanted: str) -> Iterator[int]:
    """The numbers of the tokens, counted through all the sentences."""
    runs = [LINE_END, *chain.from_iterable([*sentence.tokens, LINE_END] for sentence in sentences)]
    numbers = {place: n for n, place in enumerate(p for p, run in enumerate(runs) if run != LINE_END)}
    distinct, tokens, places = tokens_of_runs(runs, partial(tokens_of, rules=tagger.rules))
    tags, chosen = tagger.choose(distinct, tokens)
    fits = [tag.placed is not None and getattr(tag.placed, by) == wanted for tag in tags]
    found = (place for place, tag in zip(places.tolist(), chosen.tolist(), strict=True) if fits[tag])
    return map(numbers.__getitem__, dict.fromkeys(found))


def _has(contents: Contents, entry: Entry, by: str, wanted: str) -> bool:
    """`PST` finds `PST.3` too. A morpheme with a mark finds only affixes of that side."""
    if by == "gloss":
        return any(f".{wanted}." in f".{gloss}." for gloss in entry.glosses)
    return any(
        contents.text_rules.normalize(bare(own)) == bare(wanted) and side_of(wanted) in ("stem", side_of(own))
        for own in entry.morphemes
    )
