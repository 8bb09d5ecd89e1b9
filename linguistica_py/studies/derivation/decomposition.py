"""Church's decomposition: from a word list and its affixes to a forest of word families."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.records import Morphs
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.files import read_lines
from linguistica_py.reading.formats.lists.dx1 import read_pronunciations
from linguistica_py.reading.options import Reading
from linguistica_py.studies.derivation.adjustments import Endings, SuffixRules
from linguistica_py.studies.derivation.compounds import Members, attach, find_compounds
from linguistica_py.studies.derivation.forest import Derivation, Forest, ReplacementRule
from linguistica_py.studies.derivation.member_stress import predict_members, score_members
from linguistica_py.studies.derivation.parentage import Claim, choose, claims
from linguistica_py.studies.derivation.stress import Stress, main_stress, predict_stress, score_stress
from linguistica_py.support.paths import AnyPath
from linguistica_py.words.word_counts import WordCounts

Sides = tuple[set[str], set[str]]  # suffixes, prefixes

OUTSIDE = 0.2  # a morph that is nearly always inside the stem is a root, as in trans-port
# A learned affix must occur in one word in this many, and in two. Rarer letters and prefixes are noise.
WORDS_PER_USE, WORDS_PER_RARE_USE = 2500, 6000


def derive(
    source: Source,
    *,
    affixes: AnyPath | Iterable[str] | None = None,
    pronunciations: AnyPath | None = None,
    min_stem: int = 3,
    reading: Reading | None = None,
) -> Forest:
    """Find each word's parent, each compound's members, each affix's level, and the replacement rules.

    `affixes` is a file of affixes or the affixes themselves, written `-ness` and `un-`. Without it they
    are learned. `pronunciations` is a `.dx1` file, and adds the study of stress.

    >>> words = ["president", "presidency", "resident", "residency", "present", "silent"]
    >>> forest = derive(words, affixes=["-ency", "-ent"])
    >>> forest.words["presidency"][:5]
    ('presidency', 'president', 'ent', 'ency', 1)
    >>> [rule[:4] for rule in forest.suffix_rules]
    [('ency', 'ent', 2, 2), ('ent', 'ency', 2, 4)]
    """
    if min_stem < 1:
        raise InputError(f"A stem cannot have {min_stem} letters. Give a minimum of 1 or more.")
    words = count(source, reading)
    stresses = None if pronunciations is None else _stresses(pronunciations, words, reading or Reading())
    sides, rare = _learned(words) if affixes is None else (_given(affixes, words), set())
    if not any(sides):
        log.warning("No affixes were learned, so only compounds have a parent. Name them with --affixes.")
    code = _Code(words)
    counts = dict(zip(code.words, words.counts.tolist(), strict=True))
    offers: list[Claim] = []
    levels: dict[str, int] = {}
    tables = []
    for prefix, listed in zip((False, True), sides, strict=True):
        step = -1 if prefix else 1
        endings = Endings({word[::step] for word in counts} if listed else (), min_stem)
        coded = {code.encode(affix)[::step] for affix in listed}
        rules = SuffixRules(endings, coded)
        if affixes is None:
            # An ending with a level 2 suffix on it (-ities) is two affixes.
            outer = tuple(affix for affix, level in rules.levels.items() if level == 2)
            likely = endings.alternants(coded) | set(map(code.encode, () if prefix else rare))
            if more := {ending for ending in likely if not ending.endswith(outer)} - coded:
                rules = SuffixRules(endings, coded | more)
        names = {affix: code.decode(affix[::step]) for affix in ("", *rules.stems)}
        if affixes is not None and (absent := listed - set(names.values())):
            written = ", ".join(_written(affix, prefix) for affix in sorted(absent))
            log.warning("No word has these affixes on a stem of %d letters or more: %s", min_stem, written)
        offers += claims(rules, counts, prefix)
        levels |= {_written(names[affix], prefix): level for affix, level in rules.levels.items()}
        tables.append(tuple(sorted(_table(rules, names), key=lambda r: (r.affix, -r.pairs, r.parent_affix))))
    rows = {word: Derivation(word) for word in words}
    for claim in choose(offers).values():
        coded_fields = (claim.word, claim.parent, claim.removed, claim.added, claim.affix)
        word, parent, removed, added, affix = map(code.decode, coded_fields)
        affix = _written(affix, claim.prefix)
        rows[word] = Derivation(word, parent, removed, added, levels[affix], affix)
    compounds = find_compounds(rows, Members(dict(words), levels, min_stem, words.rules))
    attach(compounds, rows)
    forest = Forest(rows, tables[0], tables[1], levels, _spelling=words.rules, compounds=compounds)
    return forest if stresses is None else _with_stress(forest, stresses)


def _with_stress(forest: Forest, stresses: Mapping[str, Stress]) -> Forest:
    suffixed = predict_stress(forest.words, stresses)
    paired = predict_members(forest, stresses)
    listed = [row.actual for row in paired if row.actual and row.kind == "compound"]
    if listed.count("both") > len(listed) / 2:
        log.warning(
            "%d of %d compounds have a 1 on both members, and are not scored. "
            "Give a pronouncing list that marks secondary stress with 2.",
            listed.count("both"),
            len(listed),
        )
    return replace(
        forest,
        stress={row.word: row for row in suffixed},
        stress_scores=tuple(score_stress(suffixed)),
        member_stress={row.word: row for row in paired},
        member_scores=tuple(score_members(paired)),
    )


class _Code:
    """Spells each unit as one character, so that slicing and reversing never split a unit."""

    def __init__(self, words: WordCounts) -> None:
        self.rules = words.rules
        self.letters = {unit: chr(number) for number, unit in enumerate(words.alphabet)}
        self.units = dict(enumerate(words.alphabet))
        text, starts = "".join(map(chr, words.units.tolist())), words.starts.tolist()
        self.words = [text[start:end] for start, end in pairwise(starts)]

    def encode(self, affix: str) -> str:
        unknown = chr(len(self.letters))
        return "".join(self.letters.get(unit, unknown) for unit in self.rules.split(affix))

    def decode(self, coded: str) -> str:
        return coded.translate(self.units)


def _written(affix: str, prefix: bool) -> str:
    return f"{affix}-" if prefix else f"-{affix}"


def _table(rules: SuffixRules, names: dict[str, str]) -> Iterator[ReplacementRule]:
    for affix, twins in rules.pairs.items():
        words = len(rules.stems[affix])
        for other, stems in twins.items():
            yield ReplacementRule(names[affix], names[other], len(stems), words, len(stems) / words)


def _learned(words: WordCounts) -> tuple[Sides, set[str]]:
    """The morphs that the learner finds at the edges of words, outside the stem of at least a few.

    With them come the endings that may be rarer suffixes.
    """
    # The learner is slow to load, and a given list does not need it.
    from linguistica_py.learner import learn
    from linguistica_py.morphology import contents_of

    lexicon = contents_of(learn(words)).lexicon
    parts = [lexicon.parts(row) for row in range(len(lexicon.words))]
    least = max(2, len(words) / WORDS_PER_USE)
    suffixes = _outermost(lexicon.morphs, [after for _, _, after in parts], least)
    prefixes = _outermost([m[::-1] for m in lexicon.morphs], [before[::-1] for before, _, _ in parts], least)
    # A morph and the one letter that completes it may be one suffix: -ize, as in -iz-ing and -iz-e.
    endings = ((morphs, 1 if len(morphs[-1]) > 1 else 2) for morphs in lexicon.morphs)
    uses = Counter("".join(morphs[-size:]) for morphs, size in endings if len(morphs) > size)
    rare = {end for end, n in uses.items() if n >= max(3, len(words) / WORDS_PER_RARE_USE)}
    rare -= {end for end in rare if len(end) > 2 and end in words}  # the right member of a compound
    return (suffixes, prefixes), rare


def _outermost(words: Iterable[Morphs], affixes: Iterable[Morphs], least: float) -> set[str]:
    uses = Counter(morphs[-1] for morphs in words if len(morphs) > 1)
    outside = Counter(morphs[-1] for morphs in affixes if morphs)
    return {m for m, n in uses.items() if n >= least and outside[m] >= max(2, OUTSIDE * n) and m != "-"}


def _given(affixes: AnyPath | Iterable[str], words: WordCounts) -> Sides:
    if isinstance(affixes, str | os.PathLike):
        name = os.fspath(affixes)
        if name != "-" and not os.path.exists(name):  # noqa: PTH110 - Path.exists raises on a long name
            raise InputError(
                f"{name}: no such file of affixes. Give a file, or a list such as -ness,-ity,un-."
            )
        lines = enumerate(read_lines(Path(name)), 1)
        places = [(f"{name}, line {number}", line.partition("#")[0]) for number, line in lines]
    else:
        name = "The list of affixes"
        places = [(name, affix) for affix in affixes]
    sides: Sides = (set(), set())
    for place, text in places:
        for written in text.replace(",", " ").replace(";", " ").split():
            affix = words.rules.normalize(written.strip('"'))
            prefix = affix.endswith("-")
            letters = affix[:-1] if prefix else affix.removeprefix("-")
            if not letters or letters.isdecimal() or (prefix and affix.startswith("-")):
                raise InputError(
                    f"{place}: {written!r} is no affix. Write a suffix as -ness, a prefix as un-."
                )
            sides[prefix].add(letters)
    if not any(sides):
        raise InputError(f"{name} is empty. Write suffixes as -ness and prefixes as un-.")
    return sides


def _stresses(path: AnyPath, words: WordCounts, reading: Reading) -> dict[str, Stress]:
    listed = read_pronunciations(path, reading.encoding, words.rules)
    stresses = {
        w: stress for w, phones in listed.items() if w in words.index and (stress := main_stress(phones))
    }
    if not stresses:
        raise InputError(
            f"{os.fspath(path)}: no word of the input has a main stress here. Give a .dx1 file of the same "
            "words whose vowels end in 0, 1 or 2, as in “CATS 3 K AE1 T S”."
        )
    return stresses
