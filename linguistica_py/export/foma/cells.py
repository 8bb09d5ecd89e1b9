"""The script's cells: the names under which `inflect` lists forms, above the tags of their affixes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from linguistica_py.export.foma.lexicon import lemma_affixes, stem
from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import NOTHING, define, listing, text
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm, cell_name
from linguistica_py.model.inflecting import Placed


def named_apart(
    grammar: Grammar, paradigms: Sequence[Paradigm], placed: Sequence[Placed]
) -> list[tuple[int, str]]:
    """Each word in a cell that neither its paradigm nor its affixes spell, and the others in that cell."""
    spelled = [*(dict(zip(p.cell_names, p.cells, strict=False)) for p in paradigms), {}]
    pairs = {*enumerate(own.cell for own in placed), *((row, name) for row, _, name in grammar.named_cells)}
    apart = {
        (grammar.lexeme[row], name)
        for row, name in pairs
        if name != cell_name(cell := grammar.cells[grammar.shape[row]], grammar.inflector.processes)
        and spelled[grammar.paradigm[grammar.lexeme[row]]].get(name) != cell
    }
    return sorted((row, name) for row, name in pairs if (grammar.lexeme[row], name) in apart)


def analyses(
    grammar: Grammar, paradigms: Sequence[Paradigm], names: Names, named: Sequence[tuple[int, str]]
) -> Iterator[str]:
    """`Known`, in which a cell's name replaces the tags of its affixes unless it only repeats them."""
    shown = set()
    for n, paradigm in enumerate(paradigms, 1):
        table = dict(zip(paradigm.cell_names, paradigm.cells, strict=False))
        lines = [_line(names.cell(name), cell, names) for name, cell in table.items() if names.has(cell)]
        yield define(f"Cells{n}(Lemmas)", f"[{listing(lines)}]", f"How paradigm {n} spells each cell.")
        shown |= {
            name for name, cell in table.items() if name != cell_name(cell, grammar.inflector.processes)
        }
    tags = " | ".join(map(names.cell, sorted(shown - {cell_name(Cell(), ())})))
    yield define("Shown", tags or NOTHING, "The cells that analyses name. The others show their affixes.")
    yield define("Cells", listing([f"Cells{n}(Stems{n}.u)" for n in range(1, len(paradigms) + 1)]))
    lines = []
    for row, name in named:
        lemma, tag = text(grammar.lemmas[grammar.lexeme[row]]), names.cell(name)
        analysis = f"{tag} {lemma}" if tag in names.leading else f"{lemma} {tag}"
        lines.append(f"[{analysis}]:{text(grammar.words[row])}")
    yield define("Named", listing(lines), "Forms whose cell their affixes do not spell.")
    yield define("Renaming", "$Shown .o. Cells")
    yield define("Known", "Else(Named, [Renaming | [Affixed.u - Renaming.l]] .o. Affixed)")


def generator(
    grammar: Grammar, paradigms: Sequence[Paradigm], names: Names, placed: Sequence[Placed]
) -> Iterator[str]:
    """`Generated`: the forms of any lemma from the name of a cell, where that is no analysis."""
    likely, single = defaultdict(set), []
    for word, n, own in zip(grammar.words, grammar.lexeme, placed, strict=False):
        if (own.paradigm, own.base) != (grammar.paradigm[n], grammar.bases[n]):
            likely[own.paradigm].add(stem(own.lemma, own.base))
        if own.paradigm == NO_PARADIGM or own.cell not in paradigms[own.paradigm].cell_names:
            single.append(f"[{text(own.lemma)} {names.as_read(own.cell)}]:{text(word)}")
    yield define("Single", listing(single), "Words whose cell is in no table of theirs.")
    arounds, new, lines = lemma_affixes(grammar, len(paradigms)), NOTHING, []
    for n in range(len(paradigms)):
        yield define(f"Likely{n + 1}", listing(sorted(likely[n])), "What analogy puts in this paradigm.")
        lines.append(f"[Cells{n + 1}(Likely{n + 1}.u) .o. Front* Likely{n + 1} Suffix*]")
    yield define("ByCell", f"Single | Else(Cells .o. Affixed, Spelled({listing(lines)}))")
    for n in sorted(range(len(paradigms)), key=lambda n: (len("".join(arounds[n])), len(paradigms[n].stems))):
        new = f"Else(Cells{n + 1}(Alphabet+) .o. Front* Base{n + 1} Suffix*,\n  {new})"
    yield define("NewByCell", f"Spelled({new})", "Any other lemma takes the first paradigm that fits it.")
    yield define("NewLemma", "Unless(Alphabet+, [Known.u .o. [Alphabet | \\Alphabet:0]*].l).i")
    fresh = "(\\Alphabet) NewLemma (\\Alphabet)"
    yield define("Generated", f"[[ByCell.u - Known.u] .o. ByCell] | [{fresh} .o. NewByCell]")


def _line(tag: str, cell: Cell, names: Names) -> str:
    """The name of a cell with a prefix or a process stands in front, until the last step."""
    front, suffix = names.front(cell), f"[{names.row('suffix', cell.suffix) or 0}]"
    return f"{tag}:[{front}] Lemmas 0:{suffix}" if front else f"Lemmas {tag}:{suffix}"
