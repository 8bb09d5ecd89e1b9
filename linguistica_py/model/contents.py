"""All that a learned model knows."""

from dataclasses import dataclass
from functools import cached_property

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms.records import Paradigm
from linguistica_py.grammar.records import Rule, Signature
from linguistica_py.grammar.slots.template import Template
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.trace import Trace
from linguistica_py.search.description import Step
from linguistica_py.settings import Settings
from linguistica_py.words.rules import TextRules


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

    @cached_property
    def families(self) -> dict[str, str]:
        """Each stem that a spelling rule has changed, with its base: `lov` gives `love`."""
        return {stem: base for rule in self.rules for base, stem in rule.stems}
