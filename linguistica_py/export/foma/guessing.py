"""The script's guesser. A transducer cannot rank, so it offers only what the corpus makes likely."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from linguistica_py.export.foma import lexicon
from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import define, listing, one_of
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import SIDES, Morphs, Side

_SHORTEST = 3  # letters of a guessed base that is in no paradigm
_LIKELY = 0.1  # the share of the words with an ending that must be made in one way, for a new word to be
_LEAST_WORDS = 2  # that are made so
_MOST_AFFIXES = 250  # beside the paradigms' own; each costs an arc wherever a listed base ends


def guesser(
    words: Sequence[str], grammar: Grammar, paradigms: Sequence[Paradigm], names: Names
) -> Iterator[str]:
    """`Mixed` and `Unknown`, the two kinds of guess. `words` are in order."""
    alphabet, long_enough = sorted(set("".join([*words, *grammar.lemmas]))), f"Alphabet^>{_SHORTEST - 1}"
    yield define("Alphabet", one_of(alphabet), "The letters of the words that are guessed.")
    yield define("Untagged", "[Letter | [Front | Suffix]:0]*")
    others = f"[Uninflected | [Untagged.i .o. MoreCells .o. Untagged] .o. {long_enough}]"
    yield define("Listed", listing([*(f"Stems{n}" for n in range(1, len(paradigms) + 1)), others]))
    before, after = (_any_affix(side, grammar, paradigms, names) for side in SIDES)
    yield define(
        "Mixed",
        f"Spelled({before} [Listed .o. Letter^>1] {after})",
        "The first guess: a listed lemma with affixes that it is not known to take.",
    )

    lines = ["Alphabet+", *_new_lemmas(_likely(words, grammar, paradigms, alphabet), alphabet, names)]
    yield define("New(Base, Last)", f"[Alphabet+ .o. Base .o. Alphabet^>{_SHORTEST - 2} Last]")
    yield define(
        "Unknown",
        f"Spelled({listing(lines)})",
        "The last guess: the word as it stands, or a new lemma whose base ends in one of these letters.",
    )


def _new_lemmas(
    likely: dict[tuple[int, Cell], set[str]], alphabet: Sequence[str], names: Names
) -> Iterator[str]:
    """A line for each paradigm and ending, which all the paradigm's prefixes share.

    If each prefix had its own endings, the transducer would remember it through every known word's letters.
    """
    prefixes: defaultdict[tuple[int, bool], set[Morphs]] = defaultdict(set)
    letters: defaultdict[tuple[int, bool, Cell], set[str]] = defaultdict(set)
    for (n, cell), own in likely.items():
        if names.has(cell):
            prefixes[n, bool(cell.prefix)].add(cell.prefix)
            letters[n, bool(cell.prefix), cell._replace(prefix=())] |= own
    for (n, prefixed, cell), own in letters.items():
        # foma takes many seconds over a thousand letters in a function's argument.
        others = [letter for letter in alphabet if letter not in own]
        last = one_of(sorted(own)) if len(own) < len(others) else f"[Alphabet - {one_of(others)}]"
        (line,) = lexicon.tagged(f"[New(Base{n + 1}, {last})]", [cell], names)
        yield f"{lexicon.choice('prefix', sorted(prefixes[n, prefixed]), names)} {line}".strip()


def _any_affix(side: Side, grammar: Grammar, paradigms: Sequence[Paradigm], names: Names) -> str:
    """None, or a common affix. Where paradigms have several slots, any row of suffixes.

    Any row of prefixes would make flookup try them all before each word that it generates.
    """
    slots = [getattr(paradigm, f"{side}_slots") for paradigm in paradigms]
    affixes = {affix for own in slots for slot in own for affix in slot} | {()}
    if side == "suffix" and max(map(len, slots), default=0) > 1:
        return f"{lexicon.choice(side, sorted(affixes), names)}*"
    cells = (grammar.cells[shape] for shape in grammar.shape)
    uses = Counter(getattr(cell, side) for cell in cells if names.has(cell))
    affixes |= {affix for affix, count in uses.most_common(_MOST_AFFIXES) if count >= _LEAST_WORDS}
    return lexicon.choice(side, sorted(affixes), names)


def _likely(
    words: Sequence[str], grammar: Grammar, paradigms: Sequence[Paradigm], alphabet: Sequence[str]
) -> dict[tuple[int, Cell], set[str]]:
    """By paradigm and cell, the last letters of the bases that may be guessed there.

    Paradigms whose lemmas give their bases alike would guess alike, so the first stands for them all.
    """
    arounds = lexicon.lemma_affixes(grammar, len(paradigms))
    votes: Counter[tuple[int, Cell, str, str, str]] = Counter()
    for word, lexeme, number in zip(words, grammar.lexeme, grammar.shape, strict=True):
        if (paradigm := grammar.paradigm[lexeme]) != NO_PARADIGM:
            shape, first = grammar.shapes[number], arounds.index(arounds[paradigm])
            prefix, ending = "".join(shape.prefix), word[-1 - sum(map(len, shape.suffix)) :]
            votes[first, grammar.cells[number], grammar.bases[lexeme][-1], prefix, ending] += 1

    @cache
    def endings(prefix: str, size: int) -> Counter[str]:
        begun = words[bisect_left(words, prefix) : bisect_left(words, f"{prefix}\U0010ffff")]
        return Counter(word[-size:] for word in begun)

    found: defaultdict[tuple[int, Cell], set[str]] = defaultdict(set)
    usual: dict[Cell, int] = {}
    core = {(arounds.index(arounds[n]), cell) for n, own in enumerate(paradigms) for cell in own.cells}
    for (first, cell, letter, prefix, ending), count in votes.most_common():
        alike = endings(prefix, len(ending))
        if cell.processes and (first, cell) in core:  # a process shows itself
            found[first, cell].update(alphabet)
        elif count >= max(_LEAST_WORDS, _LIKELY * alike[ending]):
            found[first, cell].add(letter)
            # After a letter of which the corpus says nothing, a cell is guessed in its usual paradigm.
            if (first, cell) in core and usual.setdefault(cell, first) == first:
                found[first, cell].update(c for c in alphabet if alike[c + ending[1:]] < _LEAST_WORDS)
    return {key: found[key] for key in sorted(found) if key[1] != Cell() or arounds[key[0]] != ("", "")}
