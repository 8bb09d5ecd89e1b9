"""What the model says of each word, as the columns of a word's page."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from linguistica_py.grammar.forms import Form
from linguistica_py.grammar.glossary import dotted
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.notation import used_in, written
from linguistica_py.grammar.paradigms import cell_name
from linguistica_py.model.contents import Contents
from linguistica_py.report.packing import Column
from linguistica_py.words.process import Process

# Only the commonest words are written out from their roots, and glossed, since both are slow.
_MOST_WRITTEN, _MOST_GLOSSED = 2_000, 5_000


class Views:
    """Lists are by the lexicon's rows. `rows` are the words of the page, the commonest first."""

    def __init__(self, contents: Contents, rows: Sequence[int]) -> None:
        self.contents, self.rows = contents, rows
        self.grammar, self.roots = grammar, roots = contents.levels()
        if classes := grammar.classes:
            self.cells = contents.tables.word_cells
            self.classes = [classes.names[own] for own in classes.of_word]
        else:
            names = [cell_name(cell, grammar.inflector.processes) for cell in grammar.cells]
            self.cells, self.classes = [names[own] for own in grammar.shape], [""] * len(grammar.shape)
        of_paradigm = [*(paradigm.word_class for paradigm in contents.paradigms), None]
        of_lexeme = [of_paradigm[paradigm] for paradigm in grammar.paradigm]
        # The words whose lexeme has a paradigm of their own class.
        self.in_paradigms = [row for row in rows if of_lexeme[grammar.lexeme[row]] == self.classes[row]]
        # Each word's processes, without the edit of its base. Most words have none, and are left out.
        found = ((row, used_in(roots.of_word(row), roots.recorded)) for row in rows if roots.recorded)
        self.used: dict[int, list[Process]] = {row: used for row, used in found if used}

    def texts(self, kept: Sequence[int]) -> dict[str, list[str]]:
        """For the `kept` rows. What a word lacks is empty, and so may be morphemes that are its morphs."""
        grammar, roots = self.grammar, self.roots
        forms, processes = self._forms(), {row: self._processes(row) for row in self.rows}
        changed = islice(filter(processes.__getitem__, self.rows), _MOST_WRITTEN)
        made = {row: written(roots.of_word(row), roots.recorded) for row in changed}
        rivals = self._rivals()
        return {
            "lemma": [grammar.lemmas[grammar.lexeme[row]] for row in kept],
            "root": [roots.of_words[row] for row in kept],
            "class": [self.classes[row] for row in kept],
            "cell": [self.cells[row] for row in kept],
            "morphemes": [" ".join(forms[row].morphemes) if row in forms else "" for row in kept],
            "glosses": [" ".join(map(dotted, forms[row].glosses)) if row in forms else "" for row in kept],
            "made": [made.get(row, "") for row in kept],
            "processes": [processes[row] for row in kept],
            "rival": [grammar.lemmas[rivals[row][0]] if row in rivals else "" for row in kept],
        }

    def numbers(self) -> dict[str, Column]:
        """For all rows. A margin means nothing for a word that is its lexeme's lemma or base."""
        grammar, tenths = self.grammar, np.zeros(len(self.cells), np.int64)
        for row, (_, bits) in self._rivals().items():
            tenths[row] = round(10 * bits)
        words = zip(self.contents.lexicon.words, grammar.lexeme, strict=True)
        inflected = np.array([word not in (grammar.lemmas[n], grammar.bases[n]) for word, n in words])
        shape = np.array(grammar.shape)
        return {
            "paradigm": np.array(grammar.paradigm)[np.array(grammar.lexeme)],
            "before": np.array(grammar.affix_lengths[0])[shape],
            "after": np.array(grammar.affix_lengths[1])[shape],
            "hasMargin": inflected.view(np.uint8),
            "margin": np.array(grammar.margins) * inflected,
            "rivalLexemeTenths": tenths,
        }

    def _forms(self) -> dict[int, Form]:
        """Of the words that have glosses or underlying forms. In format 2 those need not fit the morphs."""
        grammar, analyser, lexicon = self.grammar, self.contents.analyser, self.contents.lexicon
        if grammar.roots is None:
            return {}
        plain = [
            (shape.prefix, (), shape.suffix) == cell and shape.edit == UNEDITED and not shape.recut
            for shape, cell in zip(grammar.shapes, grammar.cells, strict=True)
        ]
        made = [any(step.processes for step in steps) for steps in grammar.roots.steps]
        rows = [row for row in self.rows if made[grammar.lexeme[row]] or not plain[grammar.shape[row]]]
        found = dict(zip(rows, analyser.learned([lexicon.words[row] for row in rows]), strict=True))
        if grammar.glossary:
            given = (lexicon.index.get(one.word) for one in self.contents.annotations)
            rows = [*self.rows[:_MOST_GLOSSED], *(row for row in given if row is not None)]
            found |= {row: analyser.listed(row) for row in rows}
        return found

    def _rivals(self) -> dict[int, tuple[int, float]]:
        return {row: (lexeme, bits) for row, lexeme, bits in self.grammar.rivals}

    def _processes(self, row: int) -> str:
        """Their names, parted by tabs."""
        grammar, used = self.grammar, self.used.get(row, [])
        if (edit := grammar.shapes[grammar.shape[row]].edit) != UNEDITED:
            used = [*used, grammar.inflector.processes[edit]]
        return "\t".join(dict.fromkeys([process.name for process in used])) if used else ""
