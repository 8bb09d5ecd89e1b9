"""The spelling changes as `Rule`s, the record by which the public interface knows them."""

from collections import Counter, defaultdict

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import Rule
from linguistica_py.words.process import REST


def spelling_rules(grammar: Grammar) -> tuple[Rule, ...]:
    """The changes of a base's last letters, with those of the changed stems that are no bases."""
    inflector, bases, rows = grammar.inflector, set(grammar.bases), defaultdict(list)
    for lexeme, shape in zip(grammar.lexeme, grammar.shape, strict=True):
        if (edit := grammar.shapes[shape].edit) != UNEDITED:
            rows[edit].append(lexeme)
    rules = []
    for change in inflector.changes:
        process = change.process
        if process.base[0] != REST or len(process.base) != 2:
            continue
        old, new = process.base[1], process.form[1]
        lexemes = [
            n
            for n, _ in sorted(
                Counter(rows[inflector.processes.index(process)]).items(), key=lambda e: (-e[1], e[0])
            )
        ]
        stems = tuple(
            (base, stem)
            for n in lexemes
            if (stem := process.apply(base := grammar.bases[n])) and stem not in bases
        )
        if isinstance(old, str) and isinstance(new, str):
            rules.append(
                Rule("replace" if new else "drop", old, new, change.before, change.word_count, stems)
            )
        else:
            rules.append(Rule("double", "", "", change.before, change.word_count, stems))
    return tuple(rules)
