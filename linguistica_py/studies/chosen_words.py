"""The words that a user asks about, found in the list that they are measured against."""

from collections.abc import Iterable

from linguistica_py.errors import InputError, log
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.word_counts import WordCounts


def look_up(lexicon: WordCounts, words: Iterable[str]) -> list[str]:
    """The words as the list spells them. Each must be in it and have a place for a cut.

    >>> look_up(WordCounts({"walked": 1}), ["Walked"])
    ['walked']
    """
    found = []
    for written in [words] if isinstance(words, str) else words:
        word = lexicon.rules.normalize(written)
        if len(lexicon.rules.split(word)) < 2:
            raise InputError(
                f"“{written:.60}” has no place for a cut. Give a word of two letters or more, and at most "
                f"{MAX_UNITS}."
            )
        if word not in lexicon:
            name = str(lexicon.files[0]) if len(lexicon.files) == 1 else "the input"
            raise InputError(f"“{written:.60}” is not a word of {name}. Check its spelling, or add it there.")
        found.append(word)
    return found


def with_gold_words(lexicon: WordCounts, words: Iterable[str], name: str) -> WordCounts:
    """The list with the normalized words of the gold file `name` in it, since a word counts itself."""
    missing = dict.fromkeys((word for word in words if word not in lexicon), 1)
    if not missing:
        return lexicon
    log.info("%s: %s of its words were not in the list, and are added to it.", name, f"{len(missing):,}")
    counts = dict(zip(lexicon.words, lexicon.counts.tolist(), strict=True))
    return WordCounts(counts | missing, lexicon.rules, lexicon.files)
