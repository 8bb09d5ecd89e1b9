"""What the report and the notebook summary both say of a model."""

import unicodedata
from collections import Counter

from linguistica_py.model.contents import Contents

_WORDS_ASKED = 1_000  # the commonest words, which settle the direction of writing


def figures(contents: Contents) -> list[tuple[str, str]]:
    """A model in a few named figures. The empty affix is not counted."""
    lexicon, steps, grammar = contents.lexicon, contents.steps, contents.grammar
    counts = {
        "tokens": sum(lexicon.counts),
        **({"lexemes": len(grammar.lemmas), "paradigms": len(contents.paradigms)} if grammar else {}),
        "prefixes": len(set(lexicon.prefixes) - {""}),
        "stems": len(set(lexicon.stems)),
        "suffixes": len(set(lexicon.suffixes) - {""}),
        "signatures": len(contents.signatures),
    }
    saving = 1 - steps[-1].total / steps[0].total if steps[0].total else 0.0
    return [*((name, f"{count:,}") for name, count in counts.items()), ("fewer bits", f"{saving:z.1%}")]


def direction(contents: Contents) -> str:
    """That of the language's writing, `ltr` or `rtl`."""
    lexicon = contents.lexicon
    common = "".join(lexicon.words[row] for row in lexicon.by_frequency[:_WORDS_ASKED])
    classes = Counter(map(unicodedata.bidirectional, common))
    return "rtl" if classes["R"] + classes["AL"] > classes["L"] else "ltr"
