"""Rewriting the words of running text, with their cuts or as their lemmas, on the user's own spelling."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, compress, count, filterfalse, repeat
from operator import ne, not_
from typing import TYPE_CHECKING

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import line_batches
from linguistica_py.reading.markup import ENTITY, MAX_TAG, TAG, decoded
from linguistica_py.reading.text.sentences import Token, tokens_of_runs
from linguistica_py.reading.tokens import DAMAGED, Oversized, Tokenizer, between_tokens, is_word, tokenizer
from linguistica_py.support.arrays import Longs
from linguistica_py.words.rules import MAX_UNITS, TextRules

if TYPE_CHECKING:
    from linguistica_py.reading.text.run_table import RunTable

# Each takes distinct normalized words, and gives each one's morphs, or the word to put in its place.
# Morphs may come as one string with spaces between them, which is much lighter.
Cut = Callable[[list[str]], Sequence[Sequence[str]]]
Replace = Callable[[list[str]], Sequence[str]]
# Takes a text as `tokens_of_runs` gives it, and gives the places where neighbours call for another word.
Choose = Callable[[list[Token], Longs], Iterable[tuple[int, str]]]
# Takes words as they are written, and gives what to print for each.
_Rewrite = Callable[..., list[str]]

# How much a cache remembers, in characters, before it starts afresh: a million words or so.
CACHE_SIZE = 20_000_000
_ENTRY = 10  # even a short word takes the room of so many more
# A chunk is marked in pieces of at most about this length, which bounds the lists of its tokens.
_PIECE = 1 << 20
# After so many characters the compiled loop takes over.
PLAIN_SIZE = 1_000_000
_UTF8 = _, _STRAY = "utf-8", "surrogatepass"  # a stray byte is a lone surrogate
_TAG_SPACE = b"\xff"  # stands for a space in a tag, which does not end a run; UTF-8 has no such byte
_CHOICE = b"\xfe"  # nor this one, which parts a run from what its neighbours chose for it
_SPACED_TAG = re.compile(f"(<(?=[^ <>]{{0,{MAX_TAG}}}+ ){TAG[1:]})")


class _Asker:
    """Calls `ask` once for each normalized word that it has not met lately."""

    def __init__(self, rules: TextRules, ask: Replace) -> None:
        self.rules, self.ask = rules, ask
        self.known: dict[str, str | None] = {}
        self.size = 0
        self.warned = False

    def answers(self, written: list[str]) -> Iterator[tuple[str, str, str | None]]:
        """Each word as written, normalized, and its answer; None for one that is damaged or too long."""
        if self.size > CACHE_SIZE:
            self.known, self.size = {}, 0
        words, known = self.rules.normalize_all(written), self.known
        new = list(dict.fromkeys(filterfalse(known.__contains__, words)))
        letters = "".join(new)
        self.size += len(letters) + _ENTRY * len(new)
        if new and (max(map(len, new)) > MAX_UNITS or (not letters.isalpha() and DAMAGED.search(letters))):
            known.update(dict.fromkeys(filterfalse(self._may_ask, new)))
            new = list(filterfalse(known.__contains__, new))
        answers = self.ask(new) if new else ()
        known.update(zip(new, answers, strict=True))
        return zip(
            written, words, answers if len(new) == len(words) else map(known.__getitem__, words), strict=True
        )

    def _may_ask(self, word: str) -> bool:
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


def _spaced(cut: Cut) -> Replace:
    return lambda words: [morphs if isinstance(morphs, str) else " ".join(morphs) for morphs in cut(words)]


def _joined(asker: _Asker, written: list[str], marker: str) -> list[str]:
    """Each word with `marker` at its cuts."""
    respell = asker.rules.respell
    return [
        spelling
        if not spaced or " " not in spaced
        else spaced.replace(" ", marker)
        if word == spelling
        else marker.join(respell(spelling, spaced.split(" ")))
        for spelling, word, spaced in asker.answers(written)
    ]


def mark_text(chunks: Iterable[str], rules: TextRules, cut: Cut, marker: str) -> Iterator[str]:
    """The text of `chunks` with `marker` at each cut. Deleting the markers gives back the text.

    Each chunk is answered, up to its last space or line end, before the next is asked for.

    >>> last_letter = lambda words: [(word[:-1], word[-1]) for word in words]
    >>> "".join(mark_text(["CATS, <em>do", "gs!\\r\\n"], TextRules(), last_letter, "|"))
    'CAT|S, <em>dog|s!\\r\\n'
    """
    asker = _Asker(rules, _spaced(cut))
    pieces = _warn_of_marker(_pieces(chunks, rules), marker)
    return _rewritten(pieces, rules, lambda written: _joined(asker, written, marker), asker.report_long)


def replace_words(
    chunks: Iterable[str], rules: TextRules, replace: Replace, choose: Choose | None = None
) -> Iterator[str]:
    """The text of `chunks` with each word replaced, in the word's own casing. It streams as `mark_text` does.

    With `choose`, which needs a word's neighbours, it streams by whole lines.

    >>> singular = lambda words: [word.removesuffix("s") for word in words]
    >>> "".join(replace_words(["CATS &amp; Dogs, iPad"], TextRules(), singular))
    'CAT &amp; Dog, iPad'
    """
    asker = _Asker(rules, replace)

    def rewrite(written: list[str], chosen: Mapping[str, str] | None = None) -> list[str]:
        answers = asker.answers(written)
        if chosen:
            answers = ((spelling, word, chosen.get(spelling, new)) for spelling, word, new in answers)
        return [
            spelling
            if not new or new == word
            else new
            if word == spelling
            else cased_like(spelling, word, new, rules)
            for spelling, word, new in answers
        ]

    pieces = _whole_lines(_pieces(chunks, rules)) if choose else _pieces(chunks, rules)
    return _rewritten(pieces, rules, rewrite, asker.report_long, choose)


def _whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    """The same text in pieces that end where a line does, unless it is very long."""
    held = ""
    for piece in pieces:
        if isinstance(piece, Oversized) or len(held) > _PIECE:
            yield from (held, piece)
            held = ""
        else:
            lines, end, held = (held + piece).rpartition("\n")
            yield lines + end
    yield held


def _with_choices(data: bytes, patterns: Tokenizer, choose: Choose) -> bytes:
    """After each run, the words in it for which `choose` has a replacement, each with that replacement."""

    def part(run: bytes) -> list[Token]:
        text = run.replace(_TAG_SPACE, b" ").decode(*_UTF8)
        pieces = (patterns.markup.strip(text)[0] if patterns.markup.may_hold(text) else text).split()
        return [token for piece in pieces for token in patterns.words_and_signs(piece)]

    runs = [b"\n", *data.replace(b"\n", b" \n ").split(b" "), b"\n"]
    distinct, tokens, run = tokens_of_runs(runs, part)
    for place, new in choose(distinct, tokens):
        runs[run[place]] += _CHOICE + distinct[tokens[place]][0].encode(*_UTF8) + _CHOICE + new.encode(*_UTF8)
    return b" ".join(runs[1:-1]).replace(b" \n ", b"\n")


def cased_like(written: str, word: str, new: str, rules: TextRules) -> str:
    """`new` in the casing of `written`, and in its very spelling as far as it begins as `word` does."""
    shared = next((n for n, letter in enumerate(word) if new[n : n + 1] != letter), len(word))
    head = rules.respell(written, (word[:shared], word[shared:]))[0] if shared else ""
    if rules.fold(head) != new[:shared]:  # the two part inside a letter
        head, shared = "", 0
    tail = new[shared:]
    capitals = len(tail) if written.isupper() and len(word) > 1 else int(not head and written[0].istitle())
    upper = tail[:capitals].replace("i", "İ") if rules.case == "turkish" else tail[:capitals]
    return head + upper.upper() + tail[capitals:]


def _pieces(chunks: Iterable[str], rules: TextRules) -> Iterator[str]:
    pieces = (chunk[start : start + _PIECE] for chunk in chunks for start in range(0, len(chunk), _PIECE))
    return between_tokens(pieces, rules)


def _warn_of_marker(pieces: Iterator[str], marker: str) -> Iterator[str]:
    for text in pieces if marker.strip() else ():
        clash = marker in text
        if clash:
            log.warning(
                "The text itself holds the marker “%s”. Another --marker keeps the two apart.", marker
            )
        yield text
        if clash:
            break
    yield from pieces


def _rewritten(
    pieces: Iterable[str],
    rules: TextRules,
    rewrite: _Rewrite,
    report_long: Callable[[str], None],
    choose: Choose | None = None,
) -> Iterator[str]:
    """Text is rewritten by its runs between spaces, punctuation and all, since they recur."""
    patterns = tokenizer(rules)

    def rewrite_runs(runs: list[bytes]) -> list[bytes]:
        bare = [run.partition(_CHOICE)[0] for run in runs] if choose else runs
        texts = b"\n".join(bare).replace(_TAG_SPACE, b" ").decode(*_UTF8).split("\n")
        printed = _rewrite_runs(texts, patterns, rewrite) if runs else []
        for place in compress(count(), map(ne, runs, bare)):
            said = [text.decode(*_UTF8) for text in runs[place].split(_CHOICE)[1:]]
            as_chosen = partial(rewrite, chosen=dict(zip(said[::2], said[1::2], strict=True)))
            [printed[place]] = _rewrite_runs([texts[place]], patterns, as_chosen)
        return [text.encode(*_UTF8) for text in printed]

    table: _PlainTable | RunTable = _PlainTable(rewrite_runs)
    seen = 0
    for text in pieces:
        if isinstance(text, Oversized):
            report_long(text)
            yield str(text)
            continue
        if seen <= PLAIN_SIZE < (seen := seen + len(text)):
            from linguistica_py.reading.text import run_table

            table = run_table.RunTable(rewrite_runs)
        parts = _SPACED_TAG.split(text) if patterns.markup.tags and "<" in text else [text]
        data = [part.encode(*_UTF8) for part in parts]
        data[1::2] = [tag.replace(b" ", _TAG_SPACE) for tag in data[1::2]]
        whole = _with_choices(b"".join(data), patterns, choose) if choose and text else b"".join(data)
        yield table.rewritten(whole).decode(*_UTF8)


class _PlainTable:
    """As `RunTable`, in plain Python, which is done with a short text before that would be loaded."""

    def __init__(self, rewrite: Callable[[list[bytes]], list[bytes]]) -> None:
        self.rewrite = rewrite
        self.printed = {b"": b""}

    def rewritten(self, data: bytes) -> bytes:
        lines = [line.split(b" ") for line in data.split(b"\n")]
        new = list(dict.fromkeys(filterfalse(self.printed.__contains__, chain.from_iterable(lines))))
        self.printed.update(zip(new, self.rewrite(new), strict=True))
        return b"\n".join([b" ".join(map(self.printed.__getitem__, runs)) for runs in lines])


class _Escaped(str):
    """A word that is written with entities. `written` has the spelling of each of its characters."""

    written: list[str]

    def escape(self, rewritten: str) -> str:
        """What became of the word, with the entities back in the places of the characters that it kept."""
        characters, place = list(rewritten), 0
        for index, character in enumerate(rewritten):
            if self[place : place + 1] == character:
                characters[index] = self.written[place]
                place += 1
        return "".join(characters)


def _rewrite_runs(runs: list[str], patterns: Tokenizer, rewrite: _Rewrite) -> list[str]:
    """Most runs are one bare word. The others are parted, and their odd places then hold the tokens."""
    bare = [run.isalpha() and "\u0640" not in run for run in runs]
    parted = [
        _part(run, patterns) if patterns.markup.may_hold(run) else patterns.token.split(run)
        for run in compress(runs, map(not_, bare))
    ]
    tokens = list(dict.fromkeys([token for parts in parted for token in parts[1::2]]))
    answers = iter(rewrite([*tokens, *compress(runs, bare)]))
    rewritten = dict(zip(tokens, answers, strict=False))
    for parts in parted:
        for place in range(1, len(parts), 2):
            token = parts[place]
            parts[place] = token.escape(rewritten[token]) if type(token) is _Escaped else rewritten[token]
    others = map("".join, parted)
    return [next(answers if is_bare else others) for is_bare in bare]


def _part(run: str, patterns: Tokenizer) -> list[str]:
    """What stands between the tokens of a run, and the tokens, in turn. Markup is no token."""
    parts = [""]
    for place, piece in enumerate(patterns.markup.whole.split(run)):
        if place % 2:
            parts[-1] += piece
            continue
        escaped = patterns.markup.entities and "&" in piece
        first, *rest = _part_escaped(piece, patterns) if escaped else patterns.token.split(piece)
        parts[-1] += first
        parts += rest
    return parts


def _part_escaped(piece: str, patterns: Tokenizer) -> list[str]:
    text, written, end = "", list[str](), 0
    for entity in ENTITY.finditer(piece):
        plain = piece[end : entity.start()]
        text += plain + decoded(entity)[0]
        written += [*plain, entity[0]]
        end = entity.end()
    written += piece[end:]
    parts, start = patterns.token.split(text + piece[end:]), 0
    for place, part in enumerate(parts):
        spelling, start = written[start : start + len(part)], start + len(part)
        parts[place] = "".join(spelling)
        if place % 2 and parts[place] != part:
            parts[place] = word = _Escaped(part)
            word.written = spelling
    return parts


def word_lines(chunks: Iterable[str], name: str = "the input") -> Iterator[list[str]]:
    """The lines that each chunk of a list of one word a line completes, as they stand but for padding.

    >>> list(word_lines(["Cats' \\n\\n+k", "i"]))
    [["Cats'", ''], ['+ki']]
    """
    seen = 0
    for lines in line_batches(chunks, name):
        lines = list(map(str.strip, lines))
        if "\t" in "".join(lines):
            number = next(number for number, line in enumerate(lines, seen + 1) if "\t" in line)
            raise InputError(
                f"{name}, line {number}: the line holds a tab. Give one word a line, as `cut -f1` does."
            )
        seen += len(lines)
        yield lines


def mark_words(chunks: Iterable[str], rules: TextRules, cut: Cut, name: str = "the input") -> Iterator[str]:
    """For each line of `chunks`, which holds one word as it stands, the line `word<TAB>morph morph`.

    An empty line stays empty. A space inside an entry stays too, and so is a cut.

    >>> last_letter = lambda words: [(word[:-1], word[-1]) for word in words]
    >>> "".join(mark_words(["Cats'\\n\\n+ki"], TextRules(), last_letter))
    "Cats'\\tCats '\\n\\n+ki\\t+k i\\n"
    """
    asker = _Asker(rules, _spaced(cut))
    for lines in word_lines(chunks, name):
        words = list(dict.fromkeys(filter(None, lines)))
        marked = _joined(asker, words, " ")
        if "".join(words).split(maxsplit=1)[1:]:
            marked = [" ".join(morphs.split()) for morphs in marked]
        rows = [f"{word}\t{morphs}\n" for word, morphs in zip(words, marked, strict=True)]
        yield "".join(for_each_line(lines, words, rows, "\n"))


def for_each_line(lines: list[str], words: list[str], rows: list[str], empty: str) -> Iterable[str]:
    """From a row for each of the distinct `words` of some lines, in their order, to a row for each line.

    >>> list(for_each_line(["a", "", "a"], ["a"], ["A"], "-"))
    ['A', '-', 'A']
    """
    return (
        rows
        if len(words) == len(lines)
        else map(dict(zip(words, rows, strict=True)).get, lines, repeat(empty))
    )
