"""The whole script: affixes, rules and lists, then the guesser, the order of the tags, and capitals."""

from collections.abc import Iterator, Sequence

from linguistica_py.errors import log
from linguistica_py.export.casing import capitals
from linguistica_py.export.classes import FOMA_SYMBOL, boundary_sign
from linguistica_py.export.foma import lexicon, rules
from linguistica_py.export.foma.guessing import guesser
from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import NOTHING, define, listing, one_of, shown, symbol, text
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.model.contents import Contents
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules

# To leave the known words out, the guesser needs an arc for each letter after each of their beginnings.
_MOST_ARCS = 8_000_000
_EXAMPLES = 3
_NEVER = '"@R.Capitals@"'  # a flag that nothing sets

_HEAD = """\
# An analyser and generator, learned from text by linguistica-py and checked by nobody.
#
#   foma -e "source THIS_FILE" -e "save stack analyser.bin" -s
#   flookup analyser.bin       from a word to its lemma and tags
#   flookup -i analyser.bin    and back
#
# After the lemma come its suffixes, as {0}ing, then its prefixes, as {0}un-, and then its processes.
# {0}Guess marks an analysis that the lists do not bear out.
# {{ab}} is the letters a b, and "{0}ab" is one symbol."""


def foma(model: Contents) -> str:
    """One script, which leaves one transducer on the stack: analyses above, words below."""
    grammar, _ = model.levels()
    words, inflector = model.lexicon.words, grammar.inflector
    boundary = boundary_sign("".join(words))
    cells = [*lexicon.paradigm_cells(model.paradigms), *grammar.cells]
    names = Names(cells, inflector.processes, boundary)
    lists = lexicon.sort_words(words, grammar, model.paradigms, names)
    if lists.beyond:
        log.warning(
            "No transducer can make %d of the words by rule, such as %s. They are listed whole.",
            len(lists.beyond),
            lists.beyond[0][2],
        )
    symbols = sorted(set(FOMA_SYMBOL.findall("\n".join([*words, *grammar.lemmas]))))
    if not (fits := len(symbols) * len(words) <= _MOST_ARCS):
        log.warning("With so many letters and words, the guesser offers its analyses of known words too.")
    sections = {
        "Affixes": [
            define(NOTHING, "~[?*]", "Every list begins with this, so its lines are all alike."),
            *rules.affixes(inflector, names),
        ],
        "Rules": rules.rules(inflector, names, _examples(model, grammar)),
        "Paradigms": lexicon.paradigm_lists(grammar, model.paradigms, names),
        "Other words": lexicon.other_lists(grammar, lists, names),
        "The transducer": [
            *_known(len(model.paradigms)),
            *guesser(words, grammar, model.paradigms, names),
            *_written(symbols, model.text_rules),
            *_transducer(fits, names),
        ],
    }
    parts = [_HEAD.format(shown(boundary))]
    for title, definitions in sections.items():
        parts += [f"\n#### {title} ####", *definitions]
    return "\n\n".join(parts) + "\n"


def _examples(model: Contents, grammar: Grammar) -> dict[Process, str]:
    """For each process, the commonest words that it makes as the rules say."""
    inflector, found = grammar.inflector, dict[int, dict[str, str]]()
    for row in model.lexicon.by_frequency:
        shape, base = grammar.shapes[grammar.shape[row]], grammar.bases[grammar.lexeme[row]]
        for number in {shape.edit, *shape.processes} - {UNEDITED}:
            word = model.lexicon.words[row]
            if (
                len(found.setdefault(number, {})) < _EXAMPLES
                and inflector.word(base, inflector.cell(shape)) == word
            ):
                found[number].setdefault(base, word)
    return {
        inflector.processes[number]: "As in " + ", ".join(f"{base} > {word}" for base, word in pairs.items())
        for number, pairs in found.items()
        if pairs
    }


def _known(paradigms: int) -> Iterator[str]:
    regular = [*(f"Paradigm{n}(Stems{n})" for n in range(1, paradigms + 1)), "Uninflected", "MoreCells"]
    yield define("Regular", listing(regular), "All that the rules spell. A new paradigm must be named here.")
    yield define("Known", "[Irregular | Beyond] .P. Spelled(Regular)")


def _written(symbols: Sequence[str], text_rules: TextRules) -> Iterator[str]:
    """`Written(Words)`, the words as text has them, and `InCapitals(Words)`."""
    small = capitals({s[0] for s in symbols}, text_rules)
    pairs = [(s, big + s[1:]) for big, letter in small.items() for s in symbols if s[0] == letter]
    yield define(
        "Capital", " | ".join(f"{_one(a)}:{_one(b)}" for a, b in pairs) or NOTHING, "Capital letters."
    )
    yield define("Sign", "\\Capital.u")
    words = "Words"
    if marked := [s for s in symbols if len(s) > 1]:
        marks = one_of(sorted({mark for s in marked for mark in s[1:]}))
        joined = " | ".join([*(f"{text(s)}:{symbol(s)}" for s in marked), f"\\{marks}"])
        yield define(
            "Joined", f"[{joined}]*", "flookup reads a letter and its combining marks as one symbol."
        )
        words = "[Joined.i .o. Words .o. Joined]"
    yield define("Text(Words)", f"[{words}.l .o. [Capital ?* | ?*]].l", "The words as text may have them.")
    yield define(
        "Written(Words)",
        f"[{words} | {_NEVER}:0 [{words} .o. Capital ?*]]",
        "Any word may begin with a capital. The flag always fails, and stands on the upper side alone:",
        "so capitals are analysed, and never generated.",
    )
    yield define("InCapitals(Words)", f"[{_NEVER}:0 [{words} .o. Capital Sign* Capital [Capital | Sign]*]]")


def _transducer(fits: bool, names: Names) -> Iterator[str]:
    """If it `fits`, a guess is made only where nothing better applies."""
    yield define("NotKnown", "Text(Alphabet+)" + " - Text(Known)" * fits, "What is left to each guess.")
    yield define("NotMixed", "NotKnown" + " - Text(Mixed)" * fits)
    noted = told = ""
    if fronts := [*names.affixes["prefix"].values(), *names.processes.values()]:
        yield from _reordering(fronts, names)
        noted, told = "Noted .o. ", " Told"
    # The mark goes on before the composition, since each step on its large result takes foma seconds.
    marked = f"{told} {names.guess}:0"
    yield (
        f"regex [Written({noted}Known) | InCapitals({noted}Known)]{told}\n"
        f"  | [Written({noted}Mixed){marked} .o. NotKnown]\n"
        f"  | [Written({noted}Unknown){marked} .o. NotMixed] ;"
    )


def _reordering(fronts: Sequence[str], names: Names) -> Iterator[str]:
    """With states in place of flags, the whole lexicon would be copied for each row of prefixes."""
    yield "# Flags carry the tags of prefixes and processes to the end, so that the lemma comes first."
    places = range(1, max(names.longest_front, 1) + 1)
    for place in places:
        flags = {tag: f"Front{place}.{n}@" for n, tag in enumerate(fronts, 1)}
        yield define(f"Note{place}", listing([f'"@P.{flag}" 0:{tag}' for tag, flag in flags.items()]))
        yield define(f"Tell{place}", listing([f'"@R.{flag}" {tag}:0' for tag, flag in flags.items()]))
    notes = " ".join(f"(Note{place}" for place in places) + ")" * len(places)
    yield define("Noted", f"{notes} \\[Front | {' | '.join(f'Note{place}.u' for place in places)}]+")
    yield define("Told", " ".join(f'["@D.Front{n}@" | "@R.Front{n}@" Tell{n}]' for n in places))
    yield "set flag-is-epsilon ON"


def _one(letter: str) -> str:
    return text(letter) if len(letter) == 1 else symbol(letter)
