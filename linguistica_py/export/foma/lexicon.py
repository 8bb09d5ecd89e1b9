"""The script's lists: the lemmas of each paradigm, the cells that single lexemes add, and the exceptions."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache

from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import LETTER, define, listing, rewriting, text
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm, Slots
from linguistica_py.grammar.records import Morphs, Side


def paradigm_lists(grammar: Grammar, paradigms: Sequence[Paradigm], names: Names) -> Iterator[str]:
    """For each paradigm `ParadigmN(Stems)`, which adds the tags, and `StemsN`, from lemmas to their bases."""
    members = defaultdict(list)
    for lemma, base, place in zip(grammar.lemmas, grammar.bases, grammar.paradigm, strict=True):
        members[place].append((lemma, base))
    arounds = lemma_affixes(grammar, len(paradigms))
    for n, paradigm in enumerate(paradigms, 1):
        examples = ", ".join(paradigm.stems[:5])
        yield define(
            f"Paradigm{n}(Stems)",
            _tagging(paradigm, names),
            f"Paradigm {n}: {paradigm.name}"
            + f", of class {paradigm.word_class}" * bool(paradigm.word_class),
            f"As in {examples}.",
        )
        own = sorted(members[n - 1])
        before, after = arounds[n - 1]
        usual = [text(lemma) for lemma, base in own if lemma == before + base + after]
        others = [stem(lemma, base) for lemma, base in own if lemma != before + base + after]
        yield define(f"Lemmas{n}", listing(usual), "Its lemmas. Add a line for a new one.")
        stripping = [
            *([f"{text(before)}:0"] * bool(before)),
            f"{LETTER}+",
            *([f"{text(after)}:0"] * bool(after)),
        ]
        yield define(f"Base{n}", " ".join(stripping), "From such a lemma to the base that takes the affixes.")
        lines = listing([f"[Lemmas{n} .o. Base{n}]", *others])
        yield define(f"Stems{n}", lines, "Those, and as lemma:base the ones whose lemma is another form.")


def other_lists(
    grammar: Grammar, paradigms: Sequence[Paradigm], names: Names, apart: Container[int]
) -> Iterator[str]:
    """What the paradigms do not give, but for the words `apart`. Then `Affixed`, which has all the lists."""
    lemmas, bases, inflector = grammar.lemmas, grammar.bases, grammar.inflector
    impossible = {n for n in names.processes if rewriting(inflector.processes[n]) is None}
    forms, more, irregular = defaultdict(list), defaultdict(list), []
    for row, word in enumerate(grammar.words):
        if row not in apart:
            forms[grammar.lexeme[row], grammar.cells[grammar.shape[row]]].append(word)

    @cache
    def licensed(n: int, cell: Cell) -> bool:
        return n != NO_PARADIGM and (cell in paradigms[n].cells or _in_slots(paradigms[n], cell))

    for (n, cell), words in forms.items():
        if not names.has(cell):
            irregular += [f"[{text(lemmas[n])} {names.other}]:{text(word)}" for word in words]
        elif impossible.intersection(cell.processes) or words != [inflector.word(bases[n], cell)]:
            irregular += [f"[{tagged(text(lemmas[n]), [cell], names)[0]}]:{text(word)}" for word in words]
        elif not licensed(grammar.paradigm[n], cell):
            more[n].append(cell)

    plain = {n for n, cells in more.items() if cells == [Cell()] and lemmas[n] == bases[n]}
    yield define("Uninflected", listing(sorted(text(lemmas[n]) for n in plain)), "Words without affixes.")
    others = sorted(more.keys() - plain, key=lemmas.__getitem__)
    lines = [line for n in others for line in tagged(stem(lemmas[n], bases[n]), more[n], names)]
    yield define("MoreCells", listing(lines), "Regular forms that the lexeme's paradigm, if any, lacks.")
    yield define("Irregular", listing(sorted(irregular)), "Each takes the place of the rules' form.")
    regular = [*(f"Paradigm{n}(Stems{n})" for n in range(1, len(paradigms) + 1)), "Uninflected", "MoreCells"]
    yield define("Regular", listing(regular), "All that the rules spell. A new paradigm must be named here.")
    yield define("Else(First, Second)", "[First | [[Second.u - First.u] .o. Second]]", "A faster .P.")
    yield define("Affixed", "Else(Irregular, Spelled(Regular))")


def lemma_affixes(grammar: Grammar, paradigms: int) -> list[tuple[str, str]]:
    """For each paradigm, what most of its lemmas have before and after their base."""
    uses: list[Counter[tuple[str, str]]] = [Counter({("", ""): 0}) for _ in range(paradigms)]
    for lemma, base, place in zip(grammar.lemmas, grammar.bases, grammar.paradigm, strict=True):
        if place != NO_PARADIGM:
            uses[place][_around(lemma, base)] += 1
    return [own.most_common(1)[0][0] for own in uses]


def _in_slots(paradigm: Paradigm, cell: Cell) -> bool:
    return (
        _by_slots(paradigm)
        and not cell.processes
        and _fills(paradigm.prefix_slots, cell.prefix)
        and _fills(paradigm.suffix_slots, cell.suffix)
    )


def _by_slots(paradigm: Paradigm) -> bool:
    """Slots say nothing of which affixes go with a process, so a paradigm that has one lists its cells."""
    return not any(cell.processes for cell in paradigm.cells)


def _fills(slots: Slots, affix: Morphs) -> bool:
    rests = {affix}
    for slot in slots:
        rests = {rest[len(row) :] for rest in rests for row in slot if rest[: len(row)] == row}
    return () in rests


def _tagging(paradigm: Paradigm, names: Names) -> str:
    ways = tagged("Stems", [cell for cell in paradigm.cells if not _in_slots(paradigm, cell)], names)
    if _by_slots(paradigm):
        before = (choice("prefix", slot, names) for slot in paradigm.prefix_slots)
        after = (choice("suffix", slot, names) for slot in paradigm.suffix_slots)
        ways.insert(0, "\n    ".join([*before, "Stems", *after]))
    return "[\n    " + "\n  | ".join(ways) + "\n]"


def tagged(stem: str, cells: Iterable[Cell], names: Names) -> list[str]:
    """The stem in each of the cells, a line for each front."""
    suffixes = defaultdict(list)
    for cell in cells:
        suffixes[names.front(cell)].append(cell.suffix)
    return [f"{front} {stem} {choice('suffix', own, names)}".strip() for front, own in suffixes.items()]


def choice(side: Side, affixes: Sequence[Morphs], names: Names) -> str:
    """One of the affixes. Round brackets say that there may be none."""
    rows = " | ".join([names.row(side, affix) for affix in affixes if affix])
    return rows and (f"({rows})" if () in affixes else f"[{rows}]" if len(affixes) > 1 else rows)


def _around(lemma: str, base: str) -> tuple[str, str]:
    before, found, after = lemma.partition(base)
    return (before, after) if found else ("", "")


def stem(lemma: str, base: str) -> str:
    """From a lemma to its base."""
    return text(lemma) if lemma == base else f"{text(lemma)}:{text(base)}"
