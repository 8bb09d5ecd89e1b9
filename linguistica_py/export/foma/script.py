"""The whole script: affixes, rules and lists, then the guesser, the order of the tags, and capitals."""

from collections.abc import Iterator, Sequence
from itertools import product

from linguistica_py.export.casing import capitals
from linguistica_py.export.classes import FOMA_SYMBOL, boundary_sign
from linguistica_py.export.foma import cells, lexicon, rules
from linguistica_py.export.foma.guessing import guesser
from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import NOTHING, define, listing, one_of, shown, symbol, text
from linguistica_py.model import tables
from linguistica_py.model.contents import Contents
from linguistica_py.words.rules import TextRules

# To leave the known words out, the guesser needs an arc for each letter after each of their beginnings.
_MOST_LETTERS, _BLOCK = 200, 16  # with more letters, they are taken in blocks of this many
_NEVER = '"@R.Never@"'  # a flag that nothing sets

_HEAD = """\
# An analyser and generator, learned from text by linguistica-py and checked by nobody.
#
#   foma -e "source THIS_FILE" -e "save stack analyser.bin" -s
#   flookup analyser.bin       from a word to its lemma and tags
#   flookup -i analyser.bin    and back
#
# After the lemma comes its cell; or its suffixes, as {0}ing, its prefixes, as {0}un-, and its processes.
# {0}Guess marks an analysis that the lists do not bear out.
# {{ab}} is the letters a b, and "{0}ab" is one symbol."""


def foma(model: Contents) -> str:
    """One script, which leaves one transducer on the stack: analyses above, words below."""
    grammar, paradigms, words = model.levels()[0], model.paradigms, model.lexicon.words
    boundary = boundary_sign("".join(words))
    names = Names(grammar, paradigms, boundary)
    placed = list(map(model.tables.place, model.analyser.learned(list(words)))) if grammar.classes else []
    named = cells.named_apart(grammar, paradigms, placed)
    symbols = sorted(set(FOMA_SYMBOL.findall("\n".join([*words, *grammar.lemmas]))))
    examples = {str(row[1]): str(row[4]) for row in tables.SUBJECTS["processes"](model).rows}
    sections = {
        "Affixes": [
            define(NOTHING, "~[?*]", "Every list begins with this, so its lines are all alike."),
            *rules.affixes(grammar.inflector, names),
        ],
        "Rules": rules.rules(grammar.inflector, names, examples),
        "Paradigms": lexicon.paradigm_lists(grammar, paradigms, names),
        "Other words": lexicon.other_lists(grammar, paradigms, names, dict(named)),
        "Cells": list(cells.analyses(grammar, paradigms, names, named)),
        "Guesses": [
            *guesser(words, grammar, paradigms, names),
            *_unless(symbols),
            *cells.generator(grammar, paradigms, names, placed),
        ],
        "The transducer": [*_written(symbols, model.text_rules), *_transducer(names)],
    }
    if len(symbols) > _MOST_LETTERS:
        sections["Blocks"] = [f"substitute symbol @C.{mark}@ for {mark}" for mark in ("Left", "Right")]
    parts = [_HEAD.format(shown(boundary))]
    for title, definitions in sections.items():
        parts += [f"\n#### {title} ####", *definitions]
    return "\n\n".join(parts) + "\n"


def _written(symbols: Sequence[str], text_rules: TextRules) -> Iterator[str]:
    """`Written(Words)`, the words as text has them, and `InCapitals(Words)`."""
    small = capitals({s[0] for s in symbols}, text_rules)
    pairs = [(s, big + s[1:]) for big, letter in small.items() for s in symbols if s[0] == letter]
    yield define(
        "Capital", " | ".join(f"{_one(a)}:{_one(b)}" for a, b in pairs) or NOTHING, "Capital letters."
    )
    yield define("Sign", "\\[Capital.u]")
    joining = "Words"
    if marked := [s for s in symbols if len(s) > 1]:
        marks = one_of(sorted({mark for s in marked for mark in s[1:]}))
        joined = " | ".join([*(f"{text(s)}:{symbol(s)}" for s in marked), f"\\{marks}"])
        yield define(
            "Joined", f"[{joined}]*", "flookup reads a letter and its combining marks as one symbol."
        )
        joining = "[Joined.i .o. Words .o. Joined]"
    yield define("Whole(Words)", joining)
    yield define(
        "Text(Words)", "[Whole(Words).l .o. [Capital ?* | ?*]].l", "The words as text may have them."
    )
    yield define(
        "Written(Words)",
        f"[Whole(Words) | {_NEVER}:0 [Whole(Words) .o. Capital ?*]]",
        "Any word may begin with a capital. The flag always fails, and stands on the upper side alone:",
        "so capitals are analysed, and never generated.",
    )
    yield define(
        "InCapitals(Words)", f"[{_NEVER}:0 [Whole(Words) .o. Capital Sign* Capital [Capital | Sign]*]]"
    )


def _transducer(names: Names) -> Iterator[str]:
    """A guess is made only where nothing better applies."""
    yield define("NotKnown", "Unless(Text(Alphabet+), Text(Known))", "What is left to each guess.")
    yield define("NotMixed", "Unless(Text(Alphabet+), Text(Known) | Text(Mixed))")
    noted = told = ""
    if names.leading:
        yield from _reordering(names)
        noted, told = "Noted .o. ", " Told"
    # The mark goes on before the composition, since each step on its large result takes foma seconds.
    marked = f"{told} {names.guess}:0"
    yield (
        f"regex [Written({noted}Known) | InCapitals({noted}Known)]{told}\n"
        f"  | 0:{_NEVER} Whole({noted}Generated){told}\n"
        f"  | [Written({noted}Mixed){marked} .o. NotKnown]\n"
        f"  | [Written({noted}Unknown){marked} .o. NotMixed] ;"
    )


def _unless(symbols: Sequence[str]) -> Iterator[str]:
    """`Unless(All, Words)`, which lets all the others through."""
    if len(symbols) <= _MOST_LETTERS:
        yield define("Unless(All, Words)", "[All - Words]")
        return
    depth = (len(symbols) // _BLOCK).bit_length()
    blocks = [
        f"0:[{' '.join(code)}] [{'|'.join(map(_one, symbols[n :: 2**depth]))}]"
        for n, code in enumerate(product(("Left", "Right"), repeat=depth))
    ]
    yield define(
        "Blocks",
        f"[{listing(blocks)}]",
        "Marks lead to each letter's block. So a state does not need an arc for each letter with which",
        "no known word goes on. In the end the marks become flags that do nothing.",
    )
    yield define("InBlocks", "[Blocks | \\[Blocks.u | Left | Right]]*")
    yield define("Unless(All, Words)", "[InBlocks .o. [[All .o. InBlocks].l - [Words .o. InBlocks].l]]")


def _reordering(names: Names) -> Iterator[str]:
    """With states in place of flags, the whole lexicon would be copied for each row of prefixes."""
    yield "# Flags carry the tags of prefixes and processes to the end, so that the lemma comes first."
    places = range(1, max(names.longest_front, 1) + 1)
    for place in places:
        tags = names.leading if place == 1 else names.fronts  # a cell's name stands alone
        flags = {tag: f"Front{place}.{n}@" for n, tag in enumerate(tags, 1)}
        yield define(f"Note{place}", listing([f'"@P.{flag}" 0:{tag}' for tag, flag in flags.items()]))
        yield define(f"Tell{place}", listing([f'"@R.{flag}" {tag}:0' for tag, flag in flags.items()]))
    notes = " ".join(f"(Note{place}" for place in places) + ")" * len(places)
    others = " | ".join(f"Note{place}.u" for place in places)
    yield define("Noted", f"{notes} \\[{' | '.join([others, *names.leading])}] \\[{others}]*")
    yield define("Told", " ".join(f'["@D.Front{n}@" | "@R.Front{n}@" Tell{n}]' for n in places))
    yield "set flag-is-epsilon ON"


def _one(letter: str) -> str:
    return text(letter) if len(letter) == 1 else symbol(letter)
