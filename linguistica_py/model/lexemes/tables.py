"""The tables of lexemes, morphemes and processes."""

from collections import defaultdict

from linguistica_py.grammar.alternations import Change, described
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.answers import lexeme_columns
from linguistica_py.support.table import Table

_EXAMPLES = 5


def lexemes(model: Contents) -> Table:
    """Most frequent first, each with its forms in the same order."""
    lemmas, paradigms, tokens, forms, *others, glosses = lexeme_columns(model)
    columns = lemmas, paradigms, tokens, map(" ".join, forms), *others, map("; ".join, glosses)
    return Table(
        ("lemma", "paradigm", "token_count", "forms", "base", "bits_saved", "class", "gloss"),
        list(zip(*columns, strict=True)),
        decimals=0,
    )


def morphemes(model: Contents) -> Table:
    """Those with several spellings, best first. The first condition that holds chooses the spelling."""
    inflector = model.levels()[0].inflector
    return Table(
        ("side", "morpheme", "allomorphs", "conditions", "bits_saved", "word_count"),
        [
            (
                morpheme.side,
                morpheme.name,
                " ".join(a.spelling for a in morpheme.allomorphs),
                "; ".join(
                    f"{a.spelling}: {described(a.condition, morpheme.side, inflector.neutral)}"
                    for a in morpheme.allomorphs
                ),
                morpheme.bits_saved,
                sum(a.word_count for a in morpheme.allomorphs),
            )
            for morpheme in inflector.morphemes
        ],
    )


def processes(model: Contents) -> Table:
    """The spelling changes and the other processes, best first."""
    (grammar, roots), lexicon = model.levels(), model.lexicon
    examples: defaultdict[int, dict[str, str]] = defaultdict(dict)
    for row in lexicon.by_frequency:
        edit = grammar.shapes[grammar.shape[row]].edit
        if edit != UNEDITED and len(examples[edit]) < _EXAMPLES:
            examples[edit].setdefault(grammar.lemmas[grammar.lexeme[row]], lexicon.words[row])
    rows = [
        (r.process.kind, r.process.name, r.word_count, float(r.bits_saved), " ".join(r.examples), "")
        for r in roots.records
    ]
    for change in grammar.inflector.changes:
        process = change.process
        shown = " ".join(map(">".join, examples[grammar.inflector.processes.index(process)].items()))
        rows.append((process.kind, process.name, change.word_count, change.bits_saved, shown, where(change)))
    columns = "kind", "process", "word_count", "bits_saved", "examples", "conditions"
    return Table(columns, sorted(rows, key=lambda row: -row[3]))


def where(change: Change) -> str:
    """Such as `last letter [e]; before ed ing`."""
    before = "before " + " ".join(name or "NULL" for name in change.before)
    return f"{described(change.condition, 'suffix')}; {before}" if change.condition else before
