"""Putting together all that a model says of one normalized word."""

from functools import cached_property
from itertools import accumulate

from linguistica_py.grammar.forms import Form
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.notation import used_in, written
from linguistica_py.grammar.records import Analysis, Signature
from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import Explanation, Inflected
from linguistica_py.model.reasons import Reasons


class Explainer:
    """Its tables are built when they are first needed."""

    def __init__(self, contents: Contents) -> None:
        self._contents, self._lexicon, self.reasons = contents, contents.lexicon, Reasons(contents)

    def analysis(self, word: str) -> Analysis:
        """The word as prefix, stem and suffix, and as morphs."""
        if word in self._lexicon.index:
            return self._lexicon.analysis(self._lexicon.index[word])
        best, [spaced] = self.reasons.rivals(word)[0], self._contents.cut([word])
        return Analysis(word, best.prefix, best.stem, best.suffix, tuple(spaced.split(" ")))

    def explanation(self, word: str) -> Explanation:
        """The analysis with its reasons."""
        analysis, row = self.analysis(word), self._lexicon.index.get(word)
        form = self._contents.analyser.forms([word])[0] if self._contents.grammar else None
        return Explanation(
            analysis=analysis,
            count=0 if row is None else self._lexicon.counts[row],
            positions=self.reasons.positions(word),
            rivals=self.reasons.rivals(word),
            family=family(self._contents, analysis, form),
            signatures=tuple(self._signatures.get(analysis.stem, ())),
            lexeme=form and self._inflected(form),
            morphemes=form.morphemes if form else (),
            glosses=form.glosses if form else (),
        )

    def _inflected(self, form: Form) -> Inflected:
        (grammar, roots), steps = self._contents.levels(), self._contents.analyser.steps(form.word)
        edit = () if form.shape.edit == UNEDITED else (grammar.inflector.processes[form.shape.edit],)
        return Inflected(
            form.lemma,
            self._contents.paradigm_names[form.paradigm],
            form.base,
            form.shape.prefix,
            form.shape.suffix,
            tuple(dict.fromkeys(process.name for process in (*used_in(steps, roots.recorded), *edit))),
            form.root,
            written(steps, roots.recorded),
            *self._rival(form),
            *(self._contents.tables.place(form)[1:3] if grammar.classes else ()),
        )

    def _rival(self, form: Form) -> tuple[str | None, float]:
        """The lemma of the best other lexeme, which may be the word alone, and the bits by which it lost."""
        grammar, row = self._contents.levels()[0], self._lexicon.index.get(form.word)
        if row is None:
            found = self._contents.analyser.guesser.known(form.word)
            others = [(lemma, bits - found[0][0]) for bits, (lemma, *_) in found if lemma != form.lemma]
        else:
            others = (
                [] if form.word in (form.lemma, form.base) else [(form.word, float(grammar.margins[row]))]
            )
            others += [(grammar.lemmas[n], float(bits)) for word, n, bits in grammar.rivals if word == row]
        return min(others, key=lambda other: other[1], default=(None, 0.0))

    @cached_property
    def _signatures(self) -> dict[str, list[Signature]]:
        found: dict[str, list[Signature]] = {}
        for signature in self._contents.signatures:
            for stem in signature.stems:
                found.setdefault(stem, []).append(signature)
        return found


def family(contents: Contents, analysis: Analysis, form: Form | None) -> str:
    """A word's stem before any spelling change: `love` for the `lov` of *loving*."""
    stem, changed = analysis.stem, form is not None and (form.shape.edit != UNEDITED or form.shape.processes)
    if form and changed and analysis.word == "".join((*form.shape.prefix, stem, *form.shape.suffix)):
        return form.base
    if contents.legacy or not form:  # its stems and lexemes are not one analysis
        return contents.unchanged_stems.get(stem, stem)
    if len(form.morphemes) != len(form.morphs):
        return stem
    ends = list(accumulate(map(len, form.morphs), initial=-len(analysis.prefix)))
    last = ends.index(len(stem)) - 1  # changes inside the stem stay: *movie* is no changed *moveie*
    return stem[: max(ends[last], 0)] + form.morphemes[last]
