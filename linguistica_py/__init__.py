"""Learn a language's morphology from raw text.

The names in `__all__` are the whole public interface. They are imported on first use, so that the
command line starts without loading NumPy and Numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from linguistica_py.errors import InputError as InputError
    from linguistica_py.evaluation import Evaluation as Evaluation
    from linguistica_py.evaluation import LexemeEvaluation as LexemeEvaluation
    from linguistica_py.evaluation import evaluate as evaluate
    from linguistica_py.evaluation import evaluate_lexemes as evaluate_lexemes
    from linguistica_py.export.writing import export_model as export_model
    from linguistica_py.grammar.description import Step as Step
    from linguistica_py.grammar.lexemes import Lexeme as Lexeme
    from linguistica_py.grammar.paradigms import InflectedForm as InflectedForm
    from linguistica_py.grammar.paradigms import Paradigm as Paradigm
    from linguistica_py.grammar.records import Analysis as Analysis
    from linguistica_py.grammar.records import Rule as Rule
    from linguistica_py.grammar.records import Signature as Signature
    from linguistica_py.grammar.template import Slot as Slot
    from linguistica_py.learner import learn as learn
    from linguistica_py.model.explanation import Explanation as Explanation
    from linguistica_py.morphology import Morphology as Morphology
    from linguistica_py.morphology import load as load
    from linguistica_py.reading.counting import count as count
    from linguistica_py.reading.options import Reading as Reading
    from linguistica_py.studies.clipping.points import truncate as truncate
    from linguistica_py.studies.derivation.decomposition import derive as derive
    from linguistica_py.studies.derivation.forest import Forest as Forest
    from linguistica_py.studies.stem_lexicon.lexicon import stems as stems
    from linguistica_py.studies.variety.profiles import cut_profiles as cut_profiles
    from linguistica_py.studies.word_discovery.discovery import discover_words as discover_words
    from linguistica_py.support.table import Table as Table
    from linguistica_py.words.word_counts import WordCounts as WordCounts

__version__ = "0.1.0"

_HOMES = {
    "InputError": "errors",
    "Lexeme": "grammar.lexemes",
    "LexemeEvaluation": "evaluation",
    "evaluate_lexemes": "evaluation",
    "Evaluation": "evaluation",
    "evaluate": "evaluation",
    "export_model": "export.writing",
    "InflectedForm": "grammar.paradigms",
    "Paradigm": "grammar.paradigms",
    "Analysis": "grammar.records",
    "Rule": "grammar.records",
    "Signature": "grammar.records",
    "Step": "grammar.description",
    "Slot": "grammar.template",
    "learn": "learner",
    "Explanation": "model.explanation",
    "Morphology": "morphology",
    "load": "morphology",
    "truncate": "studies.clipping.points",
    "cut_profiles": "studies.variety.profiles",
    "derive": "studies.derivation.decomposition",
    "Forest": "studies.derivation.forest",
    "stems": "studies.stem_lexicon.lexicon",
    "discover_words": "studies.word_discovery.discovery",
    "Table": "support.table",
    "count": "reading.counting",
    "Reading": "reading.options",
    "WordCounts": "words.word_counts",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
