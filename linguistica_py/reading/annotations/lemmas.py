"""Reading words with their lemmas."""

from pathlib import Path

from linguistica_py.reading.annotations.files import sources
from linguistica_py.reading.formats.detection import is_conllu
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import leaves
from linguistica_py.reading.inputs import is_folder
from linguistica_py.reading.messages import kept_messages
from linguistica_py.reading.opening import is_live
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath


def has_lemmas(path: AnyPath, encoding: str | None = None) -> bool:
    """Whether this is a CoNLL-U or a UniMorph file. A pipe can be read only once, and so is never one."""
    if str(path) == "-" or is_live(path) or is_folder(Path(path)):
        return False
    with kept_messages():  # whoever reads the file says them
        return any(
            row.name in ("conllu", "unimorph") if row else is_conllu(document.first_lines)
            for document, row in leaves(Document.open(path, Reading(encoding=encoding)).as_companion())
        )


def read_lemmas(path: AnyPath, encoding: str | None = None) -> list[tuple[str, str]]:
    """Each form with its lemma, as they are written, as often as they occur."""
    return [(a.word, a.lemma) for source in sources(path, encoding) for a in source.annotations if a.lemma]
