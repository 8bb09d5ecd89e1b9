"""How any word is made from its root. A new base is read by the listed ones."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import keeps_morphs_whole
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Reading, Roots, Steps, as_root, built_on, inflected
from linguistica_py.learning.processes.choosing import WEIGHTS
from linguistica_py.learning.processes.cutting import cutting, recut
from linguistica_py.learning.processes.guide import Guide
from linguistica_py.learning.processes.roots import in_whole_morphs, undoable
from linguistica_py.learning.processes.weak import with_weak_root
from linguistica_py.words.rules import TextRules


class RootReader:
    """The root of any steps is `steps[0].base`, and `grammar/notation.py` has the other views of them."""

    def __init__(self, roots: Roots, grammar: Grammar, lexicon: Lexicon, rules: TextRules) -> None:
        self._roots, self._grammar, self._lexicon, self._rules = roots, grammar, lexicon, rules
        self.records = roots.records
        self.recorded = [record.process for record in roots.records]
        self._undoable = undoable(self.recorded, grammar.inflector)

    @cached_property
    def of_words(self) -> list[str]:
        """Each listed word's root."""
        return list(map([steps[0].base for steps in self._roots.steps].__getitem__, self._grammar.lexeme))

    def of_word(self, row: int) -> Steps:
        """How a listed word is made."""
        grammar = self._grammar
        lexeme, shape = grammar.lexeme[row], grammar.shapes[grammar.shape[row]]
        return inflected(self._roots.steps[lexeme], grammar.bases[lexeme], shape, grammar.inflector.processes)

    def of_lexeme(self, lexeme: int) -> Steps:
        """How a listed lexeme's base is made."""
        return self._roots.steps[lexeme]

    def of_bases(self, bases: Sequence[Morphs]) -> list[Steps]:
        """How any bases are made, given their morphs. One that is listed is made as its lexeme's is."""
        found = {morphs: self._listed_base("".join(morphs)) for morphs in bases}
        if new := [morphs for morphs, steps in found.items() if not steps]:
            for morphs, reading in zip(new, self._guide.read(new, loose=False), strict=True):
                steps = self._with_inner(reading)
                if reading.base not in self._uncut:
                    steps = in_whole_morphs(steps, morphs)
                found[morphs] = with_weak_root(steps, self._weak)
        return list(map(found.__getitem__, bases))

    @property
    def cuts_words(self) -> bool:
        """Whether any process has a say in where words are cut."""
        return bool(cutting(self._undoable))

    def recut_guessed(self, morphs: Mapping[str, Morphs]) -> Mapping[str, Morphs]:
        """The guessed morphs of words that are not listed, with their infixes and copies cut out."""
        if not (deciding := cutting(self._undoable)):
            return morphs
        readings = self._guide.read(list(morphs.values()), loose=True)
        return {
            word: recut(guessed, self._with_inner(reading), deciding)
            for (word, guessed), reading in zip(morphs.items(), readings, strict=True)
        }

    def _with_inner(self, reading: Reading) -> Steps:
        row = self._lexicon.index.get(reading.base)
        inner = self._listed_base(reading.base) if row is None else self.of_word(row)
        return built_on(inner or as_root(reading.base), reading)

    def _listed_base(self, base: str) -> Steps:
        return self._by_base.get(base, ())

    @cached_property
    def _by_base(self) -> dict[str, Steps]:
        return dict(zip(self._grammar.bases[::-1], self._roots.steps[::-1], strict=True))

    @cached_property
    def _uncut(self) -> set[str]:
        """The bases whose annotated root is no run of their morphs."""
        made = zip(self._roots.steps, self._grammar.base_morphs, strict=False)
        return {"".join(morphs) for steps, morphs in made if not keeps_morphs_whole(steps, morphs)}

    @cached_property
    def _weak(self) -> Mapping[str, str]:
        """The spellings of roots that no process makes, each with its root."""
        firsts = (steps[0] for steps in self._roots.steps[::-1] if steps[0].processes)
        return {one.processes[0].adds: one.base for one in firsts if one.processes[0].base == (one.base,)}

    @cached_property
    def _guide(self) -> Guide:
        readings = [self.of_word(row)[-1] for row in range(len(self._lexicon.words))]
        listed = self._lexicon.morphs, readings, self._lexicon.counts
        return Guide(*listed, self._undoable, self._rules, self._roots.shortest, WEIGHTS)
