"""Choosing the word that names each lexeme."""

from collections import Counter
from collections.abc import Mapping, Sequence

_WORDLIKE = (
    0.5  # the share of the bases with the same last letters that must be words, for a base to pass as one
)


def unattested_lemmas(
    bases: Sequence[str], wanted: Sequence[int], attested: Sequence[int], known: Mapping[str, int]
) -> dict[int, str]:
    """Of the `wanted` lexemes, whose lemma is a bare base that the corpus lacks, those that can be trusted.

    *abound* can, since bases in *-und* are mostly words. *reduc* cannot, and takes an attested form.
    """
    words, lacking = (Counter([bases[n][-3:] for n in some]) for some in (attested, wanted))
    return {
        n: base
        for n in wanted
        if (base := bases[n]) not in known
        and words[base[-3:]] >= _WORDLIKE * (words[base[-3:]] + lacking[base[-3:]])
    }
