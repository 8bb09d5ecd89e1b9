"""Marking the cuts in running text, on the user's own spelling."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import line_batches
from linguistica_py.reading.tokens import ADDRESS, Oversized, between_tokens, is_word, tokenizer
from linguistica_py.words.rules import MAX_UNITS, TextRules

# Takes distinct normalized words, and gives each one's morphs.
Cut = Callable[[list[str]], Sequence[Sequence[str]]]

# How much a cache remembers, by `_size`, before it starts afresh: a third of a million words or so.
CACHE_SIZE = 6_000_000
# A chunk is marked in pieces of at most about this length, which bounds the lists of its tokens.
_PIECE = 1 << 18


def _size(entries: list[str]) -> int:
    return sum(map(len, entries)) + 10 * len(entries)  # even a short entry takes room


class _Cutter:
    """Cuts written words, asking `cut` once for each normalized word that it has not met lately."""

    def __init__(self, rules: TextRules, cut: Cut) -> None:
        self.rules, self.cut = rules, cut
        self.morphs: dict[str, Sequence[str]] = {}
        self.size = 0
        self.warned = False

    def joined(self, written: list[str], marker: str) -> list[str]:
        """Each word with `marker` at its cuts."""
        if self.size > CACHE_SIZE:
            self.morphs, self.size = {}, 0
        words, known = self.rules.normalize_all(written), self.morphs
        new = list(filterfalse(known.__contains__, dict.fromkeys(words)))
        self.size += _size(new)
        known.update((word, (word,)) for word in new if not self._may_cut(word))
        if new := list(filterfalse(known.__contains__, new)):
            known.update(zip(new, self.cut(new), strict=True))
        return [
            marker.join(known[word] if word == spelling else self.rules.respell(spelling, known[word]))
            for spelling, word in zip(written, words, strict=True)
        ]

    def _may_cut(self, word: str) -> bool:
        if len(word) > MAX_UNITS and len(self.rules.split(word)) == 1:
            self.report_long(word)
            return False
        return is_word(word)

    def report_long(self, token: str) -> None:
        if not self.warned:
            log.warning(
                "Tokens of more than %d letters are left whole, such as “%s…”.", MAX_UNITS, token[:30]
            )
        self.warned = True


def mark_text(chunks: Iterable[str], rules: TextRules, cut: Cut, marker: str) -> Iterator[str]:
    """The text of `chunks` with `marker` at each cut. Deleting the markers gives back the text.

    Each chunk is answered, up to its last space or line end, before the next is asked for.

    >>> last_letter = lambda words: [(word[:-1], word[-1]) for word in words]
    >>> "".join(mark_text(["CATS, do", "gs!\\r\\n"], TextRules(), last_letter, "|"))
    'CAT|S, dog|s!\\r\\n'
    """
    cutter = _Cutter(rules, cut)
    marked: dict[str, str] = {}  # each run between spaces, punctuation and all, as it is to be printed
    size = 0
    clash = not marker.strip()
    pieces = (chunk[start : start + _PIECE] for chunk in chunks for start in range(0, len(chunk), _PIECE))
    for text in between_tokens(pieces, rules):
        if isinstance(text, Oversized):
            cutter.report_long(text)
            yield str(text)
            continue
        if not clash and marker in text:
            clash = True
            log.warning(
                "The text itself holds the marker “%s”. Another --marker keeps the two apart.", marker
            )
        if size > CACHE_SIZE:
            marked, size = {}, 0
        runs = _padded(text).split(" ")
        new = list(dict.fromkeys(filterfalse(marked.__contains__, runs)))
        size += _size(new)
        marked.update(zip(new, _mark_runs(new, cutter, _padded(marker)), strict=True))
        yield " ".join(map(marked.__getitem__, runs)).replace(" \n ", "\n")


def _padded(text: str) -> str:
    """Spaces around each line end, so that one split at spaces finds every run."""
    return text.replace("\n", " \n ")


def _mark_runs(runs: list[str], cutter: _Cutter, marker: str) -> list[str]:
    token = tokenizer(cutter.rules).token
    # Odd places hold the tokens.
    parted = [
        ["", run, ""] if run.isalpha() and "\u0640" not in run else _part(run, token.split) for run in runs
    ]
    tokens = list(dict.fromkeys([written for parts in parted for written in parts[1::2]]))
    joined = dict(zip(tokens, cutter.joined(tokens, marker), strict=True))
    for parts in parted:
        parts[1::2] = map(joined.__getitem__, parts[1::2])
    return list(map("".join, parted))


def _part(run: str, split: Callable[[str], list[str]]) -> list[str]:
    """What stands between the tokens of a run, and the tokens, in turn. A web address is no token."""
    if "://" not in run and "www." not in run:
        return split(run)
    parts = [""]
    for place, piece in enumerate(ADDRESS.split(run)):
        first, *rest = [piece] if place % 2 else split(piece)
        parts[-1] += first
        parts += rest
    return parts


def mark_words(chunks: Iterable[str], rules: TextRules, cut: Cut, name: str = "the input") -> Iterator[str]:
    """For each line of `chunks`, which holds one word as it stands, the line `word<TAB>morph morph`.

    An empty line stays empty. A space inside an entry stays too, and so is a cut.

    >>> last_letter = lambda words: [(word[:-1], word[-1]) for word in words]
    >>> "".join(mark_words(["Cats'\\n\\n+ki"], TextRules(), last_letter))
    "Cats'\\tCats '\\n\\n+ki\\t+k i\\n"
    """
    cutter = _Cutter(rules, cut)
    seen = 0
    for lines in line_batches(chunks, name):
        lines = [line.strip() for line in lines]
        for number, line in enumerate(lines, seen + 1):
            if "\t" in line:
                raise InputError(
                    f"{name}, line {number}: the line holds a tab. Give one word a line, as `cut -f1` does."
                )
        seen += len(lines)
        words = list(dict.fromkeys(filter(None, lines)))
        rows = {"": "\n"}
        for word, morphs in zip(words, cutter.joined(words, " "), strict=True):
            rows[word] = f"{word}\t{' '.join(morphs.split())}\n"
        yield "".join(map(rows.__getitem__, lines))
