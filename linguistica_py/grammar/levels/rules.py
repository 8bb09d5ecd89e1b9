"""The spelling changes as `Rule`s, the record by which the public interface knows them."""

from collections import Counter, defaultdict

from linguistica_py.grammar.inflection import Inflection
from linguistica_py.grammar.lexemes.records import UNEDITED
from linguistica_py.grammar.records import Rule
from linguistica_py.words.process import REST


def spelling_rules(inflection: Inflection) -> tuple[Rule, ...]:
    """The changes of a base's last letters, with those of the changed stems that are no bases."""
    inflector, bases, rows = inflection.inflector, set(inflection.bases), defaultdict(list)
    for lexeme, shape in zip(inflection.lexeme, inflection.shape, strict=True):
        if (edit := inflection.shapes[shape].edit) != UNEDITED:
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
            if (stem := process.apply(base := inflection.bases[n])) and stem not in bases
        )
        if isinstance(old, str) and isinstance(new, str):
            rules.append(
                Rule("replace" if new else "drop", old, new, change.before, change.word_count, stems)
            )
        else:
            rules.append(Rule("double", "", "", change.before, change.word_count, stems))
    return tuple(rules)
