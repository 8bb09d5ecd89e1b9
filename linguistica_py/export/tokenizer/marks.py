"""How text is respelled before it is cut, and spelled back afterwards.

The model knows lower-case words, and its tokens for their beginnings hold the space before them. Two marks
let every word use those tokens, and lose nothing: `(Walked` is cut as `(⌫⇧ walked`.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

SHIFT = "⇧"  # the next word begins with a capital
BACKSPACE = "⌫"  # the next word has no space before it
_LITERAL = "!"  # after a mark that was in the text itself
TOKENS = (SHIFT, BACKSPACE, BACKSPACE + SHIFT, SHIFT * 2)
# No word may hold these. With < in a word, the text <0x41> could be taken for a byte's token.
RESERVED = frozenset(f"{SHIFT}{BACKSPACE}<")


def lowered(word: str, small: Mapping[str, str]) -> str:
    """A word as the normalizer leaves it."""
    return word if word[1:2].isupper() else small.get(word[0], word[0]) + word[1:]


def stages(alphabet: Collection[str], small: Mapping[str, str]) -> dict[str, Any]:
    """The entries of `tokenizer.json` that stand around its model."""
    signs = _listed(c for c in alphabet if not c.isalpha())
    in_word = rf"\p{{L}}\p{{M}}{signs}"
    letters = _listed(c for c in alphabet if c.isalpha() and c not in small)
    capital = rf"[{_listed(small)}](?!\p{{Lu}})" if small else ""
    beginning = "|".join(filter(None, [letters and f"[{letters}]", capital]))

    # Where I and İ both stand for i, the second takes the mark twice.
    shifted = {big: f"{SHIFT * (1 + (big == 'İ' and small.get('I') == 'i'))} {small[big]}" for big in small}

    respelling = [_replace(mark, mark + _LITERAL) for mark in (SHIFT, BACKSPACE)]
    if beginning:
        respelling.append(_replace(rf"(?<![ \p{{N}}{in_word}])(?={beginning})", f"{BACKSPACE} ", "Regex"))
    if small:
        respelling.append(_replace(f" (?={capital})", f"{SHIFT} ", "Regex"))
    respelling += [_replace(f"{SHIFT} {big}", marked) for big, marked in shifted.items()]

    # A mark whose word has not come yet is dropped, so that text can be decoded a token at a time.
    spent = f"{BACKSPACE}{SHIFT}* |[{SHIFT}{BACKSPACE}](?!{_LITERAL})"
    decoders = [
        {"type": "ByteFallback"},
        {"type": "Fuse"},
        *(_replace(marked, f" {big}") for big, marked in shifted.items()),
        _replace(spent, "", "Regex"),
        *(_replace(mark + _LITERAL, mark) for mark in (SHIFT, BACKSPACE)),
    ]
    word = rf"{BACKSPACE}?{SHIFT}* ?[{in_word}]+|\s+(?!\S)|[^{in_word}]"
    return {
        "normalizer": {"type": "Sequence", "normalizers": respelling},
        "pre_tokenizer": {
            "type": "Split",
            "pattern": {"Regex": word},
            "behavior": "Isolated",
            "invert": False,
        },
        "post_processor": None,
        "decoder": {"type": "Sequence", "decoders": decoders},
    }


def _replace(pattern: str, content: str, kind: str = "String") -> dict[str, Any]:
    return {"type": "Replace", "pattern": {kind: pattern}, "content": content}


def _listed(characters: Iterable[str]) -> str:
    """For a character class, in a form that the regular expressions of every version read."""
    return "".join(c if c.isalpha() else f"\\x{{{ord(c):x}}}" for c in sorted(characters))
