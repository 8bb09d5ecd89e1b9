"""Which sentences a linguist should gloss first: those with most of what is common and not yet glossed."""

from collections import Counter
from collections.abc import Sequence
from heapq import heapify, heappop, heapreplace

from linguistica_py.grammar.glossary import UNKNOWN
from linguistica_py.model.contents import Contents
from linguistica_py.model.interlinear.glossing import entries_in
from linguistica_py.reading.interlinear.texts import texts
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath
from linguistica_py.support.table import Table

_LENGTH = 0.5  # the power of a sentence's words by which its worth is divided


def suggest_sentences(contents: Contents, paths: Sequence[AnyPath], top: int, reading: Reading) -> Table:
    """A sentence is worth the tokens of its new words and unknown morphs, less those of better sentences."""
    glossary = contents.current_grammar("morphemes to gloss with").glossary
    known = {one.word for one in glossary.glossed} if glossary else set()
    found = [(text.name, s) for text in texts(paths, reading) for s in text.sentences if s.is_unchecked]
    lessons: list[set[tuple[str, str]]] = []
    tokens: Counter[tuple[str, str]] = Counter()
    for (_, sentence), entries in zip(found, entries_in(contents, [s for _, s in found]), strict=True):
        own = [
            ("word", word) for word in contents.text_rules.normalize_all(sentence.words) if word not in known
        ]
        own += [("morph", m) for entry in entries for m, g in zip(*entry[:2], strict=True) if g == UNKNOWN]
        lessons.append(set(own))
        tokens.update(own)

    def ranked(n: int) -> tuple[float, int]:
        return -sum(map(tokens.__getitem__, lessons[n])) / len(found[n][1].words) ** _LENGTH, n

    # A sentence's worth only falls, so one that is still the best when it is priced again is the best.
    waiting, rows = list(map(ranked, range(len(found)))), list[tuple[str, str, str]]()
    heapify(waiting)
    while waiting and waiting[0][0] and len(rows) < top:
        if (now := ranked(waiting[0][1])) != waiting[0]:
            heapreplace(waiting, now)
            continue
        name, sentence = found[n := heappop(waiting)[1]]
        rows.append((name, sentence.place, " ".join(sentence.tokens)))
        for lesson in lessons[n]:
            tokens[lesson] = 0
    return Table(("file", "place", "sentence"), rows)
