"""The result of learning: an immutable model that segments, analyzes and explains."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from linguistica_py.errors import InputError, check_choice
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.forms import Form
from linguistica_py.grammar.lattice import lattice
from linguistica_py.grammar.lexemes import Lexeme
from linguistica_py.grammar.paradigms import InflectedForm, Paradigm
from linguistica_py.grammar.records import Analysis, Morphs, Rule, Signature
from linguistica_py.grammar.template import Slot
from linguistica_py.model import storage
from linguistica_py.model.alternatives import likeliest
from linguistica_py.model.contents import Contents
from linguistica_py.model.explaining import Explainer
from linguistica_py.model.explanation import Explanation
from linguistica_py.model.lexemes.answers import lemma_lines, lexeme_records
from linguistica_py.model.suggesting import suggest, suggest_lemmas
from linguistica_py.model.tables import SUBJECTS
from linguistica_py.model.tagging.conllu import tagged
from linguistica_py.model.tagging.tagger import Tagger
from linguistica_py.reading.marking import mark_text, mark_words, replace_words, word_lines
from linguistica_py.reading.options import Reading
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.atomic import check_targets, write_files
from linguistica_py.support.frozen import FrozenCounts
from linguistica_py.support.paths import AnyPath, on_disk
from linguistica_py.support.table import Table

if TYPE_CHECKING:
    import networkx as nx

    from linguistica_py.reading.annotations.gathering import Annotations

Paths = AnyPath | Iterable[AnyPath]


class Morphology:
    """A learned morphology. `learn` and `load` make one; it never changes afterwards.

    Any word may be asked about, in any case or normal form, whether or not it was in the corpus.
    """

    _contents: Contents

    def __init__(self, contents: Contents) -> None:
        object.__setattr__(self, "_contents", contents)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Morphology cannot be changed. Learn another one.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Morphology) and self._contents == other._contents

    def __hash__(self) -> int:
        return hash(self._contents.steps)

    def __reduce__(self) -> tuple[type["Morphology"], tuple[Contents]]:
        return Morphology, (self._contents,)  # so that one can be sent to a worker process

    def __repr__(self) -> str:
        return (
            f"<Morphology: {len(self._contents.lexicon.words):,} words, {len(self.signatures):,} signatures>"
        )

    def _repr_html_(self) -> str:
        from linguistica_py.report.summary import summary_html  # only a notebook asks

        return summary_html(self._contents)

    @cached_property
    def words(self) -> Mapping[str, int]:
        """The corpus's normalized words, with their counts."""
        lexicon = self._contents.lexicon
        return FrozenCounts(dict(zip(lexicon.words, lexicon.counts, strict=True)))

    @cached_property
    def lexemes(self) -> tuple[Lexeme, ...]:
        """Every word's lexeme, the most frequent first."""
        return lexeme_records(self._contents)

    @property
    def signatures(self) -> tuple[Signature, ...]:
        """Prefix and suffix signatures, those that save the most bits first."""
        return self._contents.signatures

    @property
    def description_length(self) -> tuple[Step, ...]:
        """The bits after each step of the search."""
        return self._contents.steps

    @property
    def rules(self) -> tuple[Rule, ...]:
        """The spelling changes where a stem meets its suffix, commonest first."""
        return self._contents.rules

    @property
    def paradigms(self) -> tuple[Paradigm, ...]:
        """The inflection classes, best first, with the words that they predict."""
        return self._contents.paradigms

    @property
    def slots(self) -> tuple[Slot, ...]:
        """The position classes, from a word's beginning to its end."""
        return self._contents.template.slots

    def automaton(self) -> "nx.MultiDiGraph":
        """One automaton over morphs for the whole language. docs/slots.md lists its attributes."""
        return self._contents.template.graph()

    def lattice(self) -> "nx.DiGraph":
        """An edge from each signature to the largest ones whose affixes it contains."""
        return lattice(self.signatures)

    def table(self, subject: str) -> Table:
        """What `show` prints of a subject, such as "signatures", "lexemes", "morphemes" or "processes"."""
        check_choice("subject", subject, tuple(SUBJECTS))
        return SUBJECTS[subject](self._contents)

    def segment(self, word: str) -> Morphs:
        """The word's morphs, which spell it as it was given."""
        return self._contents.text_rules.respell(
            word, self._contents.cut([self._normalized(word)])[0].split(" ")
        )

    def segment_text(self, text: str, *, marker: str = "@@ ") -> str:
        """Running text with `marker` at each cut. Deleting the markers gives back the text."""
        return "".join(self.segment_stream([text], marker=marker))

    def segment_stream(
        self,
        chunks: Iterable[str],
        *,
        marker: str = "@@ ",
        reading: Reading | None = None,
        name: str = "the input",
    ) -> Iterator[str]:
        """As `segment_text`, for text that comes in pieces, such as an open file. Memory stays bounded.

        With a `reading`, a Toolbox, ELAN or FLEx text is held whole, and only its text tier is changed.
        """
        rules, cut = self._contents.text_rules, self._contents.cut
        return _rewritten(chunks, name, reading, lambda text: mark_text(text, rules, cut, marker))

    def segment_list(self, chunks: Iterable[str], *, name: str = "the input") -> Iterator[str]:
        """For text with one word a line, the lines `word<TAB>morph morph`. Messages call the text `name`."""
        return mark_words(chunks, self._contents.text_rules, self._contents.cut, name)

    def lemmatize(self, word: str) -> str:
        """The word's lemma, normalized."""
        return self._contents.analyser.lemmas([self._normalized(word)])[0]

    def lemmatize_text(self, text: str) -> str:
        """Running text with each word replaced by its lemma there. Spacing, punctuation and capitals stay."""
        return "".join(self.lemmatize_stream([text]))

    def lemmatize_stream(
        self, chunks: Iterable[str], *, reading: Reading | None = None, name: str = "the input"
    ) -> Iterator[str]:
        """As `lemmatize_text`, for text that comes in pieces. `segment_stream` describes the arguments."""
        lemmas, classes = self._contents.analyser.lemmas, self._contents.levels()[0].classes
        choose = self._tagger.other_lemmas if classes and classes.pairs else None
        rules = self._contents.text_rules
        return _rewritten(chunks, name, reading, lambda text: replace_words(text, rules, lemmas, choose))

    def lemmatize_list(self, chunks: Iterable[str], *, name: str = "the input") -> Iterator[str]:
        """For text with one word a line, the lines `word<TAB>lemma<TAB>paradigm<TAB>root`."""
        self._contents.levels()  # an old model is refused at once
        return lemma_lines(word_lines(chunks, name), self._contents)

    def inflect(self, word: str, word_class: str | None = None) -> list[InflectedForm]:
        """The whole table of the word's lexeme, in the word's own class or in the one that is given."""
        self._contents.tables.check(word_class)
        whole, rules = self._normalized(word), self._contents.text_rules
        words = [whole] if rules.phones or whole in self.words else rules.normalize_all(word.split())
        return self._contents.tables.phrase(forms_of(self, words), word_class)

    def tag(self, text: str | Iterable[str], *, name: str = "text") -> Iterator[str]:
        """CoNLL-U in pieces, for running text or CoNLL-U, which may come in pieces too, as an open file does.

        Messages and the sentences' identifiers call the text `name`.
        """
        return tagged([text] if isinstance(text, str) else text, self._tagger, name)

    def gloss(
        self,
        path: AnyPath,
        *,
        output: AnyPath | None = None,
        latex: str | None = None,
        renew: bool = False,
        reading: Reading | None = None,
    ) -> str:
        """A file's text with morphemes and glosses added where it has none, also written to any `output`.

        `latex` is "gb4e" or "expex", for examples in place of that. `renew` replaces earlier guesses.
        """
        from linguistica_py.model.interlinear.glossing import gloss

        check_targets([] if output is None else [output], [path])
        written = gloss(self._contents, path, reading or Reading(), latex, renew)
        if output is not None:
            write_files({Path(output): written.encode("utf-8", "surrogateescape")})
        return written

    def concord(
        self,
        query: str,
        paths: Paths,
        *,
        by: str = "lemma",
        reading: Reading | None = None,
    ) -> Table:
        """Each use in some files or folders of a lemma, or `by` "morpheme", "gloss" or "cell"."""
        from linguistica_py.model.interlinear.concordance import concord

        return concord(self._contents, query, _listed(paths), by, reading or Reading())

    def analyze(self, word: str) -> Analysis:
        """The normalized word as prefix, stem and suffix, and as morphs."""
        return self._explainer.analysis(self._normalized(word))

    def confidences(self, word: str) -> dict[int, float]:
        """For each offset where the normalized word can be cut, the chance of a cut; above 0.5 is one."""
        return {p.offset: p.confidence for p in self._explainer.reasons.positions(self._normalized(word))}

    def alternatives(self, word: str, n: int = 5) -> list[tuple[Morphs, float]]:
        """The `n` likeliest segmentations with their probabilities, that of `segment` first."""
        normalized = self._normalized(word)
        found = likeliest(normalized, self._explainer.reasons.positions(normalized), n)
        return [(self._contents.text_rules.respell(word, morphs), chance) for morphs, chance in found]

    def explain(self, word: str) -> Explanation:
        """The evidence at each position, who decided there, and the rival stems with what they would cost."""
        return self._explainer.explanation(self._normalized(word))

    def compare(self, annotations: "Annotations", reading: Reading | None = None) -> Table:
        """The description length by term: as learned, and with the annotated words as they are given."""
        from linguistica_py.model.comparing import compare
        from linguistica_py.reading.annotations.gathering import read_annotations

        return compare(self._contents, read_annotations(annotations, self._contents.text_rules, reading))

    def suggest(self, top: int = SUGGESTIONS) -> list[tuple[str, Morphs]]:
        """The words whose right cuts would teach most, best first, with their morphs. None is annotated."""
        return suggest(self._contents, _number_of_words(top))

    def suggest_lemmas(self, top: int = SUGGESTIONS) -> list[tuple[str, str]]:
        """The words whose right lemmas would teach most, best first, with the lemmas that they have."""
        return suggest_lemmas(self._contents, _number_of_words(top))

    def suggest_sentences(
        self, paths: Paths, top: int = SUGGESTIONS, *, reading: Reading | None = None
    ) -> Table:
        """The sentences of some files or folders whose glossing would teach most, best first."""
        from linguistica_py.model.interlinear.suggesting import suggest_sentences

        return suggest_sentences(self._contents, _listed(paths), _number_of_words(top), reading or Reading())

    def save(self, path: AnyPath) -> Path:
        """Write the model to a file named `*.json`, or as `model.json` into a folder. Returns the file."""
        file = on_disk(path)
        if file.is_dir() or not (file.suffix.lower() == ".json" or file.exists()):
            file /= storage.FILE_NAME
        write_files({file: storage.dumps(self._contents)})
        return file

    @cached_property
    def _tagger(self) -> Tagger:
        return Tagger(self._contents, partial(forms_of, self))

    @cached_property
    def _explainer(self) -> Explainer:
        return Explainer(self._contents)

    def _normalized(self, word: str) -> str:
        if not isinstance(word, str) or not word.strip():
            raise InputError(f"{word!r} is not a word. Give a string of one letter or more.")
        return self._contents.text_rules.normalize(word)


def _listed(paths: Paths) -> list[AnyPath]:
    return [paths] if isinstance(paths, str | PathLike) else list(paths)


def _rewritten(
    chunks: Iterable[str],
    name: str,
    reading: Reading | None,
    rewrite: Callable[[Iterable[str]], Iterator[str]],
) -> Iterator[str]:
    from linguistica_py.reading.interlinear.texts import rewritten

    return rewritten(iter(chunks), name, reading, rewrite) if reading else rewrite(chunks)


def _number_of_words(top: int) -> int:
    if not isinstance(top, int) or top < 1:
        raise InputError(f"The number of words must be a whole number from 1 up, not {top!r}.")
    return top


def load(path: AnyPath) -> Morphology:
    """Read a model from the folder that `learn` wrote, or its `model.json`. Nothing in it is executed."""
    return Morphology(storage.read(path))


def forms_of(model: Morphology, words: list[str]) -> list[Form]:
    """The analysis of each normalized word, seen or not. Not part of the public interface."""
    return model._contents.analyser.forms(words)


def contents_of(model: Morphology) -> Contents:
    """For the package's exports, report and studies. Not part of the public interface."""
    return model._contents
