"""All that a learned model knows."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Rule, Signature
from linguistica_py.grammar.template import Slot, Template
from linguistica_py.model.analyser import Analyser
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.inflecting import Tables
from linguistica_py.model.legacy.deciders import deciders_of
from linguistica_py.model.legacy.roots import WordRootReader, WordRoots
from linguistica_py.model.looking_up import by_row_or_guess
from linguistica_py.model.roots import RootReader
from linguistica_py.model.trace import Trace
from linguistica_py.settings import Settings
from linguistica_py.words.rules import TextRules


class Origin(NamedTuple):
    """What a citation names. It takes no part in any answer. Earlier formats do not store it."""

    corpus: str = ""  # the names of its files, without their paths
    version: str = ""  # that learned the model


@dataclass(frozen=True)
class Contents:
    """What `model.json` holds. A `Morphology` answers from this alone."""

    settings: Settings
    text_rules: TextRules
    lexicon: Lexicon
    signatures: tuple[Signature, ...]
    steps: tuple[Step, ...]
    rules: tuple[Rule, ...]
    paradigms: tuple[Paradigm, ...]
    template: Template
    trace: Trace
    guesser: Guesser
    grammar: Grammar | None = None  # a model of format 1 lacks it
    word_roots: WordRoots | None = None  # only one of format 2 has them
    annotations: tuple[Annotation, ...] = ()  # the typed ones, which the report hands on
    # The file of a model of an earlier format, which is saved again as it is. Empty for any other.
    legacy: bytes = field(default=b"", compare=False, repr=False)
    origin: Origin = field(default=Origin(), compare=False)

    def levels(self) -> tuple[Grammar, RootReader]:
        """The levels above the signatures, for a feature that cannot do without them."""
        if self.grammar is None or self.roots is None:
            raise InputError(
                "This model is from an earlier release, and has no lexemes or roots. Learn it again."
            )
        return self.grammar, self.roots

    def current_grammar(self, lacking: str) -> Grammar:
        """For a feature that needs what earlier formats are `lacking`."""
        if self.legacy or self.grammar is None:
            raise InputError(f"This model is from an earlier release, without {lacking}. Learn it again.")
        return self.grammar

    def classes(self) -> Classes:
        """The word classes, for a feature that cannot do without them."""
        if self.grammar is None or self.grammar.classes is None:
            raise InputError(
                "This model is from an earlier release, and has no word classes. Learn it again."
            )
        return self.grammar.classes

    @cached_property
    def roots(self) -> RootReader | None:
        """How any word is made from its root."""
        if self.grammar and self.word_roots:
            return WordRootReader(self.word_roots, self.grammar, self.lexicon, self.text_rules)
        if self.grammar and self.grammar.roots:
            return RootReader(self.grammar.roots, self.grammar, self.lexicon, self.text_rules)
        return None

    @cached_property
    def analyser(self) -> Analyser:
        """The one analysis of any word."""
        grammar, roots = self.levels()
        return Analyser(self.lexicon, grammar, self.paradigms, roots, self.text_rules, self.cut_by_analogy)

    def cut(self, words: list[str]) -> list[str]:
        """Normalized words with a space at each cut. In earlier formats, lexemes have no say in that."""
        morphs, new = self.lexicon.morphs, self.cut_by_analogy if self.legacy else self.analyser.cut_new
        return by_row_or_guess(words, self.lexicon.index, lambda row: " ".join(morphs[row]), new)

    def cut_by_analogy(self, words: list[str]) -> list[str]:
        """The same by the guesser and the processes alone."""
        if self.roots and self.roots.cuts_words:
            morphs = self.roots.recut_guessed(self.guesser.cut(words))
            return [" ".join(morphs[word]) for word in words]
        return self.guesser.spaced(words)

    @cached_property
    def paradigm_names(self) -> list[str]:
        """By the paradigms' numbers. That of NO_PARADIGM is the last, and empty."""
        return [*(paradigm.name for paradigm in self.paradigms), ""]

    @property
    def class_slots(self) -> tuple[Slot, ...]:
        """The template of each word class that inflects. Earlier formats have none."""
        return self.template.class_slots

    @cached_property
    def tables(self) -> Tables:
        """The cells of words, and their lexemes' tables."""
        return Tables(self.lexicon, self.levels()[0], self.paradigms)

    @cached_property
    def deciders(self) -> bytes:
        """For each character of the words, end to end, a place in `DECIDERS`."""
        return self.trace.deciders or deciders_of(self.lexicon, self.trace, self.text_rules)

    @cached_property
    def spaced_morphs(self) -> list[str]:
        """Each word's morphs parted by spaces, as the model's tables and its report give them."""
        return list(map(" ".join, self.lexicon.morphs))

    @cached_property
    def unchanged_stems(self) -> dict[str, str]:
        """Each stem that a spelling rule has changed, with its base: `lov` gives `love`."""
        return {stem: base for rule in self.rules for base, stem in rule.stems}
