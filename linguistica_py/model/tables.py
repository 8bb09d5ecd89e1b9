"""A model's tables, for `show` and for the files that `learn` writes."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from linguistica_py.errors import InputError
from linguistica_py.grammar.glossary import dotted
from linguistica_py.grammar.paradigms import paradigms_table
from linguistica_py.grammar.records import Rule
from linguistica_py.grammar.template import slots_table
from linguistica_py.model.contents import Contents
from linguistica_py.model.explaining import family
from linguistica_py.model.lexemes.tables import lexemes, morphemes, processes
from linguistica_py.model.tagging.table import classes_table
from linguistica_py.model.trace import Tally
from linguistica_py.support.table import Table, numerals

_EXAMPLES = 5


def words(model: Contents) -> Table:
    """The one analysis of every word, most frequent first."""
    model.current_grammar("one analysis of each word")
    lexicon, classes, rows = model.lexicon, model.classes(), []
    for row in lexicon.by_frequency:
        form = model.analyser.listed(row)
        placed = model.tables.place(form, classes.names[classes.of_word[row]])
        morphs, morphemes = " ".join(form.morphs), " ".join(form.morphemes)
        rows.append(
            (
                form.word,
                lexicon.counts[row],
                morphs,
                morphemes,
                form.lemma,
                form.root,
                placed.word_class,
                placed.cell,
                " ".join(map(dotted, form.glosses)),
            )
        )
    return Table(("word", "count", "morphs", "morphemes", "lemma", "root", "class", "cell", "gloss"), rows)


def signatures(model: Contents, top: int | None = None) -> Table:
    """Best first, with all their stems."""
    return Table(
        ("side", "signature", "stem_count", "token_count", "bits_saved", "stems"),
        [
            (s.side, s.name, len(s.stems), s.token_count, s.bits_saved, " ".join(s.stems))
            for s in model.signatures[:top]
        ],
    )


def analyses_tsv(model: Contents) -> str:
    """Every word as prefix, stem and suffix, most frequent first."""
    lexicon = model.lexicon
    columns = lexicon.words, numerals(lexicon.counts), lexicon.prefixes, lexicon.stems, lexicon.suffixes
    return "word\tcount\tprefix\tstem\tsuffix\n" + _by_frequency(model, columns)


def segmentation_tsv(model: Contents) -> str:
    """Every word with its morphs, most frequent first, and no header."""
    return _by_frequency(model, (model.lexicon.words, model.spaced_morphs))


def _by_frequency(model: Contents, columns: Iterable[Iterable[str]]) -> str:
    """Lines are made in the lexicon's order, in which their cells lie in memory, and only then sorted."""
    lines = list(map("\t".join, zip(*columns, strict=True)))
    return "\n".join([*map(lines.__getitem__, model.lexicon.by_frequency), ""])


def description_length(model: Contents) -> Table:
    """The bits after each step."""
    columns: tuple[str, ...] = (
        "unanalyzed_stems",
        "analyzed_stems",
        "affixes",
        "signatures",
        "grammar",
        "corpus",
        "total",
    )
    columns += ("processes", "lexemes", "morphemes", "paradigms") if model.grammar else ()
    columns += ("classes",) if model.grammar and model.grammar.classes else ()
    return Table(
        ("step", *columns), [(step.name, *(getattr(step, c) for c in columns)) for step in model.steps]
    )


def stems(model: Contents) -> Table:
    """Every stem with its family, its morphs and its two signatures, most frequent first."""
    lexicon, listed = model.lexicon, model.analyser.listed if not model.legacy else lambda _: None
    names = {side: dict.fromkeys(lexicon.stems, "NULL") for side in ("prefix", "suffix")}
    for signature in model.signatures:
        names[signature.side].update(dict.fromkeys(signature.stems, signature.name))
    return Table(
        ("stem", "family", "morphs", "word_count", "token_count", "prefix_signature", "suffix_signature"),
        [
            (
                stem,
                family(model, lexicon.analysis(rows[0]), listed(rows[0])),
                " ".join(lexicon.parts(rows[0])[1]),
                len(rows),
                tokens,
                names["prefix"][stem],
                names["suffix"][stem],
            )
            for stem, rows, tokens in sorted(_grouped(model, lexicon.stems), key=lambda group: -group[2])
        ],
    )


def affixes(model: Contents) -> Table:
    """Every affix but NULL, those with the most words first."""
    lexicon, rows = model.lexicon, []
    holders: Counter[tuple[str, str]] = Counter(
        (signature.side, affix) for signature in model.signatures for affix in signature.affixes
    )
    for side, column, part in ("prefix", lexicon.prefixes, 0), ("suffix", lexicon.suffixes, 2):
        rows += [
            (
                side,
                affix,
                " ".join(lexicon.parts(words[0])[part]),
                len({lexicon.stems[word] for word in words}),
                len(words),
                tokens,
                holders[side, affix],
                " ".join(lexicon.words[word] for word in words[:_EXAMPLES]),
            )
            for affix, words, tokens in _grouped(model, column)
            if affix
        ]
    columns = (
        "side",
        "affix",
        "morphs",
        "stem_count",
        "word_count",
        "token_count",
        "signature_count",
        "examples",
    )
    return Table(columns, sorted(rows, key=lambda row: (-row[4], row[:2])))


def rules(model: Contents) -> Table:
    """The spelling changes, with words that show them."""
    lexicon = model.lexicon
    example = {
        lexicon.stems[row]: lexicon.words[row]
        for row in reversed(lexicon.by_frequency)
        if not lexicon.prefixes[row]
    }
    return Table(
        ("rule", "before", "stem_count", "word_count", "examples"),
        [
            (
                rule_name(rule),
                " ".join(rule.suffixes[:_EXAMPLES]),
                len(rule.stems),
                rule.word_count,
                " ".join(
                    islice((f"{base}>{example.get(stem, stem)}" for base, stem in rule.stems), _EXAMPLES)
                ),
            )
            for rule in model.rules
        ],
    )


def rule_name(rule: Rule) -> str:
    """Such as `drop e`, `double the last letter` or `y to i`."""
    return {
        "drop": f"drop {rule.old}",
        "double": "double the last letter",
        "replace": f"{rule.old} to {rule.new}",
    }[rule.kind]


def _grouped(model: Contents, column: Sequence[str]) -> Iterable[tuple[str, list[int], int]]:
    """Each value of a column, with its words' rows, most frequent first, and their tokens."""
    groups = defaultdict(list)
    for row in model.lexicon.by_frequency:
        groups[column[row]].append(row)
    return ((value, rows, sum(map(model.lexicon.counts.__getitem__, rows))) for value, rows in groups.items())


def generators(model: Contents) -> Table:
    """How many cuts each generator put before the search, and what became of them."""
    if model.trace.tallies is None:
        raise InputError("This model is from an earlier release, which kept no such counts. Learn it again.")
    return Table(Tally._fields, model.trace.tallies)


SUBJECTS: dict[str, Callable[[Contents], Table]] = {
    "words": words,
    "signatures": signatures,
    "stems": stems,
    "affixes": affixes,
    "description-length": description_length,
    "rules": rules,
    "paradigms": lambda model: paradigms_table(model.paradigms),
    "slots": lambda model: slots_table(model.template),
    "generators": generators,
    "lexemes": lexemes,
    "morphemes": morphemes,
    "processes": processes,
    "classes": classes_table,
}
