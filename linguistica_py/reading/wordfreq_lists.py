"""The word lists of wordfreq, with the spellings that it folds away put back where that can be done."""

import re

from linguistica_py.errors import InputError, log

WORDFREQ = "wordfreq:"
WORDFREQ_WORDS = 50_000

_FINAL_SIGMA = re.compile(r"(?<=[^.'])σ$")

# wordfreq writes ss for ß. Only a long vowel tells the two apart, and spelling does not show it, so these are
# the stems that have one. They are model-labelled; benchmarks/wordfreq_spelling.py checks them.
_SHARP_S = re.compile(
    r"""(?x)(?:
        gr[oö](?=ss(?!ist|ett|o$)) | stra(?=ss[^e]|ssen?(?!r)) | fu(?=ss(?!el)) | fü | gr[uü] | sü | sp[aä]
      | bl[oö] | st[oö] | kl[oö] | (?:^|[a-z]{3}[ne])so(?=ssen?$) | str(?:au|äu) | drau | äu(?=sser)
      | ^au(?=sse(?:r|n(?!d(?:e|en|et|ung\w*)$))) | preu | scheu | gemä | m[äü](?=ssig) | ge[fs]ä | bü
      | (?:^|ein|geld)bu(?=ss(?:geld|e$|en$(?<!^bussen)|tag)) | ^ru(?=ss$)
      | (?:^|^be)(?:sa|sä|a|fra|verga)(?=ss(?:en)?$)
      | ma(?=ss(?:$|es$|nahm|st[aä]b|ge[bs]|gab|los|voll|band|arbeit|regel|einheit|krug))
      | (?:[a-z]er|aus|an|mut|glied)ma(?=ss(?:e|en|end\w*|ung\w*|lich\w*)$)
      | (?:h|w|b|r|fl|sch|schw|schm|schl|m|gl|g)ei(?<!prei)(?<!krei)
        (?=ss(?:$|t(?:e[nr]?|est)?$|e(?:[nmrs]|rin\w*|l\w{0,2})?$
          |e(?:nd|re|ste)|ig|ung|lich|egal|[bdfghkmnrvwz]))
      | (?:fl|g|sch|gen|l|h|st|sp|spr|dr|gr)ie
    )ss"""
)

_MARKS = "has no vowel marks, which wordfreq removes"
_ELISION = "has elided words such as l' without their apostrophe, as words of their own"
_MORPHS = "has words that wordfreq has already cut into morphs, so there is little left to find"
# What cannot be put back.
_FOLDED = {
    "de": "writes ss for ß. It is put back in the common stems, but a rare word may keep its ss",
    **dict.fromkeys(("ar", "fa", "he", "ur"), _MARKS),
    **dict.fromkeys(("ca", "fr", "it"), _ELISION),
    **dict.fromkeys(("ja", "ko"), _MORPHS),
    "sh": "is Serbian, Croatian and Bosnian together, all in Latin letters",
    "zh": "has simplified characters for traditional ones",
}


def respelled(word: str, language: str) -> str:
    """A word of wordfreq's as it is written.

    >>> respelled("τησ", "el"), respelled("grosse", "de"), respelled("klasse", "de")
    ('της', 'große', 'klasse')
    """
    if language == "de" and "ss" in word:
        return _SHARP_S.sub(lambda found: found[0][:-2] + "ß", word)
    return _FINAL_SIGMA.sub("ς", word) if word.endswith("σ") else word


def wordfreq_entries(language: str) -> tuple[list[str], list[int]]:
    """The commonest words of one of wordfreq's languages, with their counts in a billion tokens."""
    try:
        import wordfreq
    except ImportError:
        raise InputError(
            f"{WORDFREQ}{language} needs wordfreq: pip install 'linguistica-py[wordfreq]'."
        ) from None
    languages = sorted(wordfreq.available_languages())
    if language not in languages:
        raise InputError(f"wordfreq has no language {language!r}. Choose from {', '.join(languages)}.")
    if language in _FOLDED:
        log.warning("%s%s %s.", WORDFREQ, language, _FOLDED[language])
    words: list[str] = []
    counts: list[int] = []
    # Each band holds the words of one frequency, a hundredth of a power of ten below the band before it.
    for band, entries in enumerate(wordfreq.get_frequency_list(language)):
        # Its numbers are patterns such as 0000, and its emoji are no words either.
        spelled = [
            respelled(word, language)
            for word in entries
            if any(map(str.isalpha, word)) and not any(map(str.isdigit, word))
        ]
        words += spelled
        counts += [max(1, round(10 ** (9 - band / 100)))] * len(spelled)
        if len(words) >= WORDFREQ_WORDS:
            break
    return words[:WORDFREQ_WORDS], counts[:WORDFREQ_WORDS]
