"""The whole of `tokenizer.json`: its fixed tokens, its learned ones, and the stages around them."""

import json
from collections import Counter
from collections.abc import Container, Sequence
from itertools import accumulate, pairwise

from linguistica_py.errors import InputError, log
from linguistica_py.export.casing import capitals
from linguistica_py.export.tokenizer import marks
from linguistica_py.export.tokenizer.vocabulary import LOWEST, vocabulary
from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents

_MOST_WORDS = 200_000  # the commonest are learned from, which bounds time and memory
_LONGEST_WORD = 120
_RAREST = 1e-6  # a character with a smaller share of the text is spelled by its bytes

# The model holds only words, so what stands between them gets these tokens, and bytes for the rest.
_ASCII = tuple(map(chr, range(ord(" "), ord("~") + 1)))
_BETWEEN_WORDS = (*_ASCII, *"‘’“”«»–—…", "\n\n", " " * 2, " " * 4, " " * 8)
_BYTES = tuple(f"<0x{byte:02X}>" for byte in range(256) if chr(byte) not in _ASCII)
_UNKNOWN = "<0xFF>"  # the format wants an unknown token. No UTF-8 text has this byte, and none needs another


def tokenizer_json(model: Contents, size: int, special: Sequence[str]) -> str:
    """A Unigram tokenizer of at most `size` tokens, of which `special` are the first."""
    if model.text_rules.phones:
        raise InputError("A tokenizer is for written text, and this model was learned from pronunciations.")
    words, counts = _words(model)
    alphabet = sorted({character for morphs in words for morph in morphs for character in morph})
    small = capitals(alphabet, model.text_rules)
    words = [_respelled(morphs, marks.lowered("".join(morphs), small)) for morphs in words]

    fixed = dict.fromkeys([*_BYTES, *_BETWEEN_WORDS, *marks.TOKENS, *alphabet, *small], LOWEST)
    _check_special(special, fixed, alphabet)
    room = size - len(special) - len(fixed)
    if room < 0:
        raise InputError(
            f"A size of {size:,} is too small: the alphabet of {len(alphabet):,} characters, their capitals, "
            f"the bytes, the signs and the special tokens need {size - room:,}. Give at least that."
        )
    learned = vocabulary(words, counts, room) if words else {}
    scores = dict.fromkeys(special, LOWEST) | fixed | learned
    if len(scores) < size:
        log.warning(
            "The corpus fills only %s of the %s tokens: no other piece helps. More text would fill more.",
            f"{len(scores):,}",
            f"{size:,}",
        )

    flags = dict.fromkeys(("single_word", "lstrip", "rstrip", "normalized"), False) | {"special": True}
    tokenizer = {
        "version": "1.0",
        "truncation": None,
        "padding": None,
        "added_tokens": [{"id": n, "content": name} | flags for n, name in enumerate(special)],
        **marks.stages(alphabet, small),
        "model": {
            "type": "Unigram",
            "unk_id": list(scores).index(_UNKNOWN),
            "byte_fallback": True,
            "vocab": [(name, round(score, 6)) for name, score in scores.items()],
        },
    }
    return json.dumps(tokenizer, ensure_ascii=False, indent=1) + "\n"


def _check_special(names: Sequence[str], fixed: Container[str], alphabet: Sequence[str]) -> None:
    for name in names:
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise InputError(f"{name!r} cannot name a special token. Give printable text, such as <pad>.")
        if name in fixed or marks.SHIFT in name or marks.BACKSPACE in name:
            raise InputError(
                f"{name!r} is needed to spell text. Give the special token a name such as <pad>."
            )
        if set(name) <= {" ", *alphabet}:  # it would be found inside words, and decoding drops it
            raise InputError(
                f"{name!r} could be part of a word. Give the special token a name such as <pad>."
            )
        if names.count(name) > 1:
            raise InputError(f"The special token {name!r} is given twice. Give it once.")


def _words(model: Contents) -> tuple[list[Morphs], list[int]]:
    """The morphs and counts of the words that the tokens are chosen for."""
    lexicon = model.lexicon
    rows = [row for row in lexicon.by_frequency[:_MOST_WORDS] if len(lexicon.words[row]) <= _LONGEST_WORD]
    uses: Counter[str] = Counter()
    for row in rows:
        for character in lexicon.words[row]:
            uses[character] += lexicon.counts[row]
    least = _RAREST * uses.total()
    usable = {character for character, count in uses.items() if count >= least} - marks.RESERVED
    rows = [row for row in rows if usable.issuperset(lexicon.words[row])]
    return [lexicon.morphs[row] for row in rows], [lexicon.counts[row] for row in rows]


def _respelled(morphs: Morphs, word: str) -> Morphs:
    return tuple(word[start:end] for start, end in pairwise(accumulate(map(len, morphs), initial=0)))
