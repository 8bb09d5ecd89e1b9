"""The lines of an interlinear sentence: which is which, the entries that they give, and writing them."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, combinations, pairwise

from linguistica_py.grammar.glossary import MARKS, UNKNOWN, Entry, bare, dotted, with_marks
from linguistica_py.reading.formats.own_text import name_words
from linguistica_py.reading.formats.rows import SAMPLE
from linguistica_py.reading.formats.spelling import letters
from linguistica_py.words.alignment import distance

Lines = Mapping[str, str]  # what stands below one sentence, by marker or tier

_PUNCTUATION = '.,;:!?¿¡"“”„«»‹›()[]{}…—/#।۔،؛؟。，'
_STEMS = 6  # the most in one word
_DASHES = str.maketrans("\u2010\u2011\u2013", "---")
_MORPHEMES = re.compile(r"m|mb|mph|mor|morph(eme)?s?")
_GLOSSES = re.compile(r"g[elnr]?|gls|gloss(es|e)?|glosa")
_TRANSLATION = re.compile(r"l|f[etnr]?|ft[a-z]|free|gls|(transl|tradu[cz]|übersetz).*")


def core(token: str) -> str:
    """What stands between two spaces, less its punctuation. It is empty if that is no word or number.

    >>> [core(token) for token in ("“Wasipi,", "‘ama’", "ka'", "gila-", "43.", "…")]
    ['Wasipi', 'ama', "ka'", 'gila', '43', '']
    """
    word = token.strip(_PUNCTUATION + MARKS + "\u2013")
    if word.startswith("‘") and word.endswith("’"):
        word = word[1:-1].strip(_PUNCTUATION)
    return word if any(map(str.isalnum, word)) else ""


def entries_of(words: Sequence[str], morphemes: list[str], glosses: list[str]) -> list[Entry | None] | None:
    """Each word's entry, from the tokens of the two lines below it; None if the lines do not align.

    Columns need not be aligned. An entry is None where the word's own morphemes and glosses do not pair off.

    >>> found = entries_of(["Wasipi", "tiyan"], "wasi -pi tiya-n.".split(), "house -LOC live-3.".split())
    >>> [(entry.morphemes, entry.glosses) for entry in found]
    [(('wasi', '-pi'), ('house', 'LOC')), (('tiya', '-n'), ('live', '3'))]
    """
    morphemes = [token.translate(_DASHES) for token in morphemes]
    if len(morphemes) == len(glosses) or not glosses:
        pairs = zip(morphemes, glosses or [""] * len(morphemes), strict=True)
        groups = _tied([pair for pair in pairs if _is_morpheme(pair[0]) or pair[0] in MARKS])
    else:
        above, below = (
            [
                "".join(token for token, _ in group)
                for group in _tied([(t, "") for t in line if _is_morpheme(t)])
            ]
            for line in (morphemes, glosses)
        )
        if len(above) != len(below):
            return None
        groups = [[pair] for pair in zip(above, below, strict=True)]
    ends = _ends([letters(word) for word in words], [_spelling(group) for group in groups])
    if ends is None:
        dashes = {"-", "\u2013"} & {*morphemes, *glosses}  # which may be punctuation, and no marks
        above, below = ([token for token in line if token not in dashes] for line in (morphemes, glosses))
        return entries_of(words, above, below) if dashes else None
    return [
        _entry(word, [pair for group in groups[start:end] for pair in group])
        for word, (start, end) in zip(words, pairwise(ends), strict=True)
    ]


def _is_morpheme(token: str) -> bool:
    return bool(re.search(r"[^\W_]|[*∅]|\?\?\?|^[-=~][^-=~\s.,]", token))


def _tied(pairs: list[tuple[str, str]]) -> list[list[tuple[str, str]]]:
    """The tokens that marks tie together. A compound's stems may be left apart."""
    groups: list[list[tuple[str, str]]] = []
    for pair in pairs:
        if not groups or not (groups[-1][-1][0][-1] in MARKS or pair[0][0] in MARKS):
            groups.append([])
        groups[-1].append(pair)
    return groups


def _spelling(group: list[tuple[str, str]]) -> str:
    return letters(re.sub(f"[{MARKS}<>*∅]", "", "".join(token.strip(_PUNCTUATION) for token, _ in group)))


def _ends(words: list[str], groups: list[str]) -> list[int] | None:
    """Where each word's groups end. Where there are more groups than words, a word takes those nearest it."""
    if len(words) == 1 and groups:
        return [0, len(groups)]
    ends = [0]
    for number, word in enumerate(words, 1):
        joined = accumulate(groups[ends[-1] : max(len(groups) - len(words) + number, 0)][:_STEMS])
        edits = [distance(word, spelling) for spelling in joined]
        if not edits:
            return None
        # A word that is unlike its morphemes may be suppletive. If it is like the next, they slipped.
        beside = groups[max(ends[-1] - 1, 0) : ends[-1] + 2]
        rivals = words[max(number - 2, 0) : number - 1] + words[number : number + 1]
        if 2 * min(edits) > len(word) and any(
            3 * distance(word, group) < len(word)
            and all(distance(word, group) < distance(r, group) for r in rivals)
            for group in beside
        ):
            return None
        ends.append(ends[-1] + 1 + edits.index(min(edits)))
    return ends if ends[-1] == len(groups) else None


def _entry(word: str, pairs: list[tuple[str, str]]) -> Entry | None:
    morphemes: list[str] = []
    glosses: list[str] = []
    for (before, _), (token, gloss) in pairwise([("", ""), *pairs]):
        if token in MARKS:
            continue
        form = (
            token.strip(_PUNCTUATION.replace(":", "") if ":" in word else _PUNCTUATION).lstrip("*") or UNKNOWN
        )
        edges = token.replace(bare(form), "", 1)  # the marks and punctuation, which the gloss may repeat
        gloss = gloss.strip(edges) or gloss
        parts = _parted(word, bare(form), gloss if re.search(r"[^*?]", gloss) else "")
        if parts is None or UNKNOWN in form:
            return None
        forms, marks, senses = parts
        forms = list(with_marks(forms, marks, senses))
        left, _, right = form.partition(bare(form))
        forms[0] = (before if before in MARKS else "") + left + forms[0]
        forms[-1] += right
        morphemes += forms
        glosses += [sense or UNKNOWN for sense in senses]
    return Entry(tuple(morphemes), tuple(glosses)) if morphemes else None


def _parted(word: str, token: str, gloss: str) -> tuple[list[str], list[str], list[str]] | None:
    """A token's morphemes, the marks between them, and their glosses. Any other mark is part of a text."""
    used = "".join(mark for mark in MARKS if mark in token)
    fewer = ("".join(some) for size in range(len(used) - 1, 0, -1) for some in combinations(used, size))
    for above, below in [(used, used), (used, MARKS), *((some, some) for some in fewer)] if used else []:
        parts, senses = re.split(f"([{above}])", token), re.split(f"[{below}]", gloss)
        if all(parts) and (not gloss or len(senses) == len(parts[::2])):
            return parts[::2], parts[1::2], senses if gloss else [""] * len(parts[::2])
    return ([token], [], [gloss]) if token and (set(used) <= set(word) or used == "~") else None


def line_names(sentences: Sequence[tuple[list[str], Lines]]) -> tuple[str, str, str]:
    """The lines of morphemes, of glosses and of translations, or "". Contents count first, and then names."""
    names = list(dict.fromkeys(name for _, lines in sentences for name in lines))
    sample = {name: [each for each in sentences if each[1].get(name)][:SAMPLE] for name in names}

    def best(pattern: re.Pattern[str], but: tuple[str, ...], fits: Callable[[str], float]) -> str:
        scores = {
            name: fits(name) + any(map(pattern.fullmatch, name_words(name)))
            for name in names
            if name not in but
        }
        return max(filter(scores.__getitem__, scores), key=scores.__getitem__, default="")

    def cuts_words(name: str) -> float:
        """Whether it parts words into morphemes that spell them, and the share of them that it does."""
        cut = [
            bool(
                entry
                and len(entry.morphemes) > 1
                and letters("".join(map(bare, entry.morphemes))) == letters(word)
            )
            for words, lines in sample[name]
            for word, entry in zip(words, entries_of(words, lines[name].split(), []) or (), strict=False)
        ]
        return any(cut) and 1 + sum(cut) / len(cut)

    def pairs_off(name: str) -> float:
        """Below 1, so that a name settles it. Parts of speech pair off too."""
        if set(name_words(name)) & {"ps", "pos", "p", "msa", "type", "cf", "lx", "hn"}:
            return 0
        tried = [(words, lines) for words, lines in sample[name] if lines.get(morphemes)]
        found = (entries_of(w, lines[morphemes].split(), lines[name].split()) or [None] for w, lines in tried)
        share = sum(map(all, found)) / (len(tried) + 1)
        return share * (share > 0.5 or any(map(_GLOSSES.fullmatch, name_words(name))))

    morphemes = best(
        _MORPHEMES, tuple(n for n in names if any(map(_GLOSSES.fullmatch, name_words(n)))), cuts_words
    )
    glosses = best(_GLOSSES, (morphemes,), pairs_off)
    return morphemes, glosses, best(_TRANSLATION, (morphemes, glosses), lambda _: 0)


def columns(entry: Entry, spaced: bool) -> list[tuple[str, str]]:
    """An entry's morphemes over their glosses: a column for each, or one for the word.

    >>> entry = Entry(("ni-", "ka", "=ta"), ("1SG", "go out", "Q"))
    >>> columns(entry, True), columns(entry, False)
    ([('ni-', '1SG-'), ('ka', 'go.out'), ('=ta', '=Q')], [('ni-ka=ta', '1SG-go.out=Q')])
    """
    cells = [
        ("_".join(morpheme.split()), morpheme.replace(bare(morpheme), dotted(gloss), 1))
        for morpheme, gloss in zip(entry.morphemes, entry.glosses, strict=True)
    ]
    if spaced:
        return cells
    above, below = cells[0]
    for morpheme, gloss in cells[1:]:
        marks = (above[-1] in MARKS) + (morpheme[0] in MARKS)  # one must stand between the two
        above += "-" * (marks == 0) + morpheme[marks == 2 :]
        below += "-" * (marks == 0) + gloss[marks == 2 :]
    return [(above, below)]
