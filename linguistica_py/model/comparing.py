"""The description length of a linguist's own analysis of some words, beside that of the learned one."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, fields, replace
from itertools import accumulate, combinations

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.describing import grammar_bits
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Shape, carried, shared_ends
from linguistica_py.grammar.records import Morphs, cut_at, cut_offsets
from linguistica_py.grammar.reshaping import edit_between, with_morphs
from linguistica_py.grammar.roots import as_root
from linguistica_py.model.contents import Contents
from linguistica_py.support.table import Table
from linguistica_py.words.code import Code
from linguistica_py.words.word_counts import WordCounts

_NAMED = 20  # of the words that the corpus lacks


def compare(contents: Contents, annotations: Sequence[Annotation]) -> Table:
    """A row for each term, and then the total. The rival's new lexemes take paradigms only if that pays."""
    grammar, lexicon = contents.current_grammar("one description length"), contents.lexicon
    given = {one.word: one for one in reversed(annotations) if one.word and (one.morphs or one.lemma)}
    if missing := sorted(given.keys() - lexicon.index.keys()):
        named = " ".join(missing[:_NAMED]) + " …" * (len(missing) > _NAMED)
        if len(missing) == len(given):
            raise InputError(f"None of the words is in the model's corpus: {named}. Give words that are.")
        log.warning("Left out, as the corpus lacks them (%d): %s", len(missing), named)
    if not given:
        raise InputError("The annotations give no cuts or lemmas, so there is nothing to compare.")
    rival = _Rival(grammar)
    for word in sorted(given.keys() & lexicon.index.keys()):
        rival.take(lexicon.index[word], given[word])
    words = WordCounts(dict(zip(lexicon.words, lexicon.counts, strict=True)), contents.text_rules)
    code = Code(words, contents.settings.spelling)
    learned = grammar_bits(grammar, code)
    other = min((grammar_bits(one, code) for one in rival.grammars()), key=lambda step: step.total)
    terms = [term.name for term in fields(Step)][1:]
    rows = [
        *zip(terms, astuple(learned)[1:], astuple(other)[1:], strict=True),
        ("total", learned.total, other.total),
    ]
    return Table(("term", "learned", "rival", "difference"), [(name, a, b, b - a) for name, a, b in rows])


class _Rival:
    """The learned grammar, with some words moved. It keeps its inventories, and adds what they lack."""

    def __init__(self, learned: Grammar) -> None:
        self._learned, self._processes = learned, list(learned.inflector.processes)
        self._lexeme, self._shape = list(learned.lexeme), list(learned.shape)
        self._bases, self._paradigm = list(learned.base_morphs), list(learned.paradigm)
        self._like = list(range(len(self._bases)))  # for each lexeme, the learned one whose class it has
        self._shapes = {shape: number for number, shape in enumerate(learned.shapes)}
        self._by_base = {base: number for number, base in reversed(list(enumerate(self._bases)))}
        self._by_lemma = {lemma: number for number, lemma in reversed(list(enumerate(learned.lemmas)))}
        self._affixes = {(shape.prefix, shape.suffix) for shape in learned.shapes}

    def take(self, row: int, given: Annotation) -> None:
        """Give a word its annotated morphs and lemma."""
        learned = self._learned
        own, morphs = learned.lexeme[row], given.morphs or learned.morphs[row]
        if given.lemma not in ("", learned.lemmas[own]):
            if given.lemma not in self._by_lemma:
                self._by_lemma[given.lemma] = self._new(
                    morphs if given.lemma == given.word else (given.lemma,), own
                )
            lexeme = self._by_lemma[given.lemma]
            shape = self._around(self._bases[lexeme], morphs)
        elif morphs != learned.morphs[row]:
            base, shape = self._recut(self._bases[own], learned.shapes[learned.shape[row]], morphs)
            lexeme = own if base == self._bases[own] else self._by_base.get(base, -1)
            lexeme = lexeme if lexeme >= 0 else self._by_base.setdefault(base, self._new(base, own))
        else:
            return
        self._lexeme[row], self._shape[row] = lexeme, self._shapes.setdefault(shape, len(self._shapes))

    def grammars(self) -> Iterator[Grammar]:
        """With each new lexeme in the paradigm that its first word came from, and in none."""
        learned = self._learned
        added = self._bases[len(learned.base_morphs) :]
        steps = [as_root("".join(base)) for base in added]
        grammar = replace(
            learned,
            roots=learned.roots and replace(learned.roots, steps=(*learned.roots.steps, *steps)),
            classes=learned.classes
            and replace(learned.classes, of_lexeme=tuple([learned.classes.of_lexeme[n] for n in self._like])),
            inflector=replace(learned.inflector, processes=tuple(self._processes)),
            shapes=tuple(self._shapes),
            lexeme=tuple(self._lexeme),
            shape=tuple(self._shape),
            base_morphs=tuple(self._bases),
        )
        for paradigm in {tuple(self._paradigm), (*learned.paradigm, *[NO_PARADIGM] * len(added))}:
            yield replace(grammar, paradigm=paradigm)

    def _new(self, base: Morphs, like: int) -> int:
        self._bases.append(base)
        self._paradigm.append(self._paradigm[like])
        self._like.append(like)
        return len(self._bases) - 1

    def _recut(self, base: Morphs, shape: Shape, morphs: Morphs) -> tuple[Morphs, Shape]:
        """The base's edges move to the nearest cuts, unless known affixes leave another known base."""
        edges = list(accumulate(map(len, morphs), initial=0))
        left, right = len("".join(shape.prefix)), edges[-1] - len("".join(shape.suffix))
        runs = sorted(
            combinations(range(len(edges)), 2),
            key=lambda r: abs(edges[r[0]] - left) + abs(edges[r[1]] - right),
        )
        first, last = runs[0]
        if (edges[first], edges[last]) == (left, right) and (shape.edit != UNEDITED or shape.processes):
            text, stem = "".join(base), morphs[first:last]
            kept = {
                cut for cut in cut_offsets(base) if cut >= right - left
            }  # among letters that the stem lacks
            base = cut_at(text, carried(stem, text) | kept)
            return base, with_morphs(shape, base, morphs, first, last)
        known = (
            r
            for r in runs
            if morphs[r[0] : r[1]] in self._by_base and (morphs[: r[0]], morphs[r[1] :]) in self._affixes
        )
        first, last = next(known, runs[0])
        return morphs[first:last], Shape(morphs[:first], (), morphs[last:])

    def _around(self, base: Morphs, morphs: Morphs) -> Shape:
        """The run of morphs that differs least from the base is its stem."""
        text = "".join(base)

        def differences(run: tuple[int, int]) -> int:
            stem = "".join(morphs[run[0] : run[1]])
            return len(stem) + len(text) - 2 * sum(shared_ends(text, stem))

        first, last = min(combinations(range(len(morphs) + 1), 2), key=differences)
        edit = edit_between(text, "".join(morphs[first:last]), self._processes)
        return with_morphs(Shape(edit=edit), base, morphs, first, last)
