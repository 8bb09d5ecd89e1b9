"""From analysed words to the word template."""

from collections import Counter
from math import log2

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.template import Arc, Slot, Template
from linguistica_py.text.rules import TextRules


def find_template(lexicon: Lexicon, rules: TextRules, fixed: frozenset[str]) -> tuple[Lexicon, Template]:
    """The lexicon and its template, each affix morph in the slot of its distance from the stem."""
    parts = [lexicon.parts(row) for row in range(len(lexicon.words))]
    columns: dict[int, Counter[str]] = {0: Counter(" ".join(stem) for _, stem, _ in parts)}
    for side, sign in (0, -1), (2, 1):
        for affix, words in Counter(part[side] for part in parts).items():
            for distance, morph in enumerate(affix[::sign], 1):
                columns.setdefault(sign * distance, Counter())[morph] += words
    arcs, slots, bits = [], [], 0.0
    for state, (position, column) in enumerate(sorted(columns.items())):
        size, filled = len(column), column.total()
        ranked = (column + Counter({"": len(parts) - filled})).most_common()
        bits += sum(words * log2(len(parts) / words) for _, words in ranked)
        if position:
            arcs += [Arc(state, state + 1, position, morph, words) for morph, words in ranked]
        else:
            arcs.append(Arc(state, state + 1, 0, "", filled, tuple(stem for stem, _ in ranked)))
            ranked = [(stem.replace(" ", ""), words) for stem, words in ranked[:10]]
        slots.append(
            Slot(position, tuple(m for m, _ in ranked), tuple(n for _, n in ranked), size, filled, ())
        )
    return lexicon, Template(tuple(arcs), 0, (len(slots),), bits, tuple(slots))
