"""A Hunspell dictionary: a rule for each affix, and each stem with the flags of its signature."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from linguistica_py.errors import log
from linguistica_py.export.classes import Parts, WordClass, spelled, word_classes
from linguistica_py.export.hunspell.reading import reading_options
from linguistica_py.model.contents import Contents

_BOUND = 1  # the flag of a stem that is no word by itself
_MOST_FLAGS = 64_000  # Hunspell's numeric flags end at 65,000

Flags = Mapping[tuple[str, str], int]  # by PFX or SFX, and affix


def hunspell(words: Sequence[Parts], model: Contents) -> tuple[str, str]:
    """The `.aff` and the `.dic` file, which accept these words and no others, and know their lemmas."""
    uses = Counter(
        (kind, "".join(affix))
        for prefix, _, suffix in words
        for kind, affix in (("PFX", prefix), ("SFX", suffix))
        if affix
    )
    usable = [key for key, _ in uses.most_common() if key[1] != "0" and _plain(key[1])]
    flags = {key: flag for flag, key in enumerate(usable[:_MOST_FLAGS], _BOUND + 1)}

    entries = sorted(
        (stem, marks, lemma or model.unchanged_stems.get(stem, stem), word_class)
        for (lemma, word_class), forms in _by_lemma(words, model).items()
        for group in word_classes(_expressible(parts, flags) for parts in forms)
        for stem, marks in _entries(group, flags)
    )
    lines = [str(len(entries))]
    for stem, marks, lemma, word_class in entries:
        line = stem.replace("/", "\\/") + "/" * bool(marks) + ",".join(map(str, marks))
        lines.append(line + f"\tst:{lemma}" * (lemma != stem) + f"\tpo:{word_class}" * bool(word_class))

    used = {flag for _, marks, *_ in entries for flag in marks}
    sections = [
        f"{kind} {flag} Y 1\n{kind} {flag} 0 {affix} ."
        for (kind, affix), flag in flags.items()
        if flag in used
    ]
    options = ["# Learned by linguistica-py", "SET UTF-8", "FLAG num", f"NEEDAFFIX {_BOUND}"]
    head = "\n".join([*options, *reading_options(list(map(spelled, words)), model.text_rules)])
    return "\n\n".join([head, *sections]) + "\n", "\n".join(lines) + "\n"


def _by_lemma(words: Sequence[Parts], model: Contents) -> dict[tuple[str, str], list[Parts]]:
    """An entry has one lemma and one class, so `hop` has one for *hopped* and another for *hoped*."""
    if model.grammar is None:
        log.warning("This model has no lexemes, so `hunspell -s` gives stems. For lemmas, learn it again.")
        return {("", ""): list(words)}
    found = defaultdict(list)
    for form, parts in zip(model.analyser.learned(list(map(spelled, words))), words, strict=True):
        word_class = model.tables.place(form).word_class if model.grammar.classes else ""
        found[form.lemma, "_".join(word_class.split())].append(parts)
    return found


def _plain(part: str) -> bool:
    """Whether it can stand in a rule or before flags, where a slash cannot be escaped."""
    return "/" not in part and "\\" not in part


def _expressible(parts: Parts, flags: Flags) -> Parts:
    """The word with each part as one piece, or all of it as a stem if no rule can attach its affixes."""
    prefix, stem, suffix = map("".join, parts)
    if _plain(stem) and (not prefix or ("PFX", prefix) in flags) and (not suffix or ("SFX", suffix) in flags):
        return (prefix,), (stem,), (suffix,)
    return ("",), (prefix + stem + suffix,), ("",)


def _entries(group: WordClass, flags: Flags) -> Iterator[tuple[str, list[int]]]:
    """Hunspell lets either affix be absent. Where that would add words, one side is written into the stem."""
    prefixes, stems, suffixes = ([piece for (piece,) in column] for column in group)
    before = [flags["PFX", prefix] for prefix in prefixes if prefix]
    after = [flags["SFX", suffix] for suffix in suffixes if suffix]
    if "" in prefixes and "" in suffixes:
        marks = before + after
    elif len(prefixes) == len(suffixes) == 1:
        stems, marks = [prefixes[0] + stem + suffixes[0] for stem in stems], []
    elif len(prefixes) <= len(suffixes):
        stems = [prefix + stem for prefix in prefixes for stem in stems]
        marks = after if "" in suffixes else [_BOUND, *after]
    else:
        stems = [stem + suffix for suffix in suffixes for stem in stems]
        marks = before if "" in prefixes else [_BOUND, *before]
    return ((stem, sorted(marks)) for stem in stems)
