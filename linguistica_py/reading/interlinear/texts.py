"""Opening a user's file as sentences, and changing only its text."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field.toolbox import FORMS
from linguistica_py.reading.formats.identification import leaves, marked_format, settle
from linguistica_py.reading.formats.table import FORMATS, FileFormat
from linguistica_py.reading.inputs import is_folder, texts_in
from linguistica_py.reading.interlinear import lexicons
from linguistica_py.reading.interlinear.elan import Elan
from linguistica_py.reading.interlinear.flextext import FlexText
from linguistica_py.reading.interlinear.plain import Plain
from linguistica_py.reading.interlinear.sentences import Text
from linguistica_py.reading.interlinear.toolbox import Toolbox
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath

INTERLINEAR: dict[str, Callable[[Document, str], Text]] = {
    "toolbox": Toolbox,
    "toolbox-xml": Toolbox,
    "elan": Elan,
    "flextext": FlexText,
}
# Formats whose every word outside a tag is of the text, or that are lists of words.
_ALL_TEXT = (
    "text",
    "html",
    "xml",
    "wiki",
    "markdown",
    "srt",
    "vtt",
    "morfessor",
    "words",
    "count-word",
    "word-count",
)
_APART = "\n\x1e\n"  # parts passages that are rewritten as one


def texts(paths: Iterable[AnyPath], reading: Reading) -> Iterator[Text]:
    """Those of some files, folders or archives."""
    for path in paths:
        for file in texts_in(Path(path)) if is_folder(Path(path)) else [path]:
            for document, row in leaves(Document.open(file, reading), file != path):
                row = settle(document, row)
                if row.name in INTERLINEAR:
                    text = INTERLINEAR[row.name](document, "".join(document.chunks()))
                else:
                    text = Plain(document, None if row.name in ("text", "words") else row)
                log.info("%s: read as %s%s.", document.name, row.title, document.detail)
                yield text


def annotations_in(document: Document, row: FileFormat) -> Iterator[Annotation]:
    """What an interlinear text or a lexicon says."""
    if row.name == "lift":
        return lexicons.of_lift(document)
    source = "".join(document.chunks())
    try:
        text = INTERLINEAR[row.name](document, source)
    except InputError:
        document.tier = None  # it may be meant for the corpus
        text = INTERLINEAR[row.name](document, source)
    is_lexicon = isinstance(text, Toolbox) and set(text.chosen) & set(FORMS)
    return lexicons.of_toolbox(text) if is_lexicon and isinstance(text, Toolbox) else text.annotations()


def rewritten(
    chunks: Iterator[str], name: str, reading: Reading, rewrite: Callable[[Iterable[str]], Iterator[str]]
) -> Iterator[str]:
    """A file with `rewrite` applied to its text tier, or to all of it, as a stream, if it has no tiers."""
    first = next(chunks, "")
    document = Document(name, iter(()), reading).inner_text(name, "", [first])
    try:
        row = settle(document, marked_format(document))
    except InputError:  # it would be refused as a corpus, but its words can still be changed
        row = FORMATS["text"]
    if row.name in INTERLINEAR:
        text = INTERLINEAR[row.name](document, "".join([first, *chunks]))
        log.info("%s: read as %s%s.", name, row.title, document.detail)
        passages = list(text.passages())
        new = "".join(rewrite([_APART.join(old for _, _, old in passages)])).split(_APART)
        pairs = zip(passages, new, strict=bool(passages))
        yield text.edited((start, end, text.escaped(now)) for (start, end, old), now in pairs if now != old)
        return
    cannot = f"{name} is {row.title}, and only in a Toolbox, ELAN or FLEx text can one tier be changed alone."
    if reading.tier:
        raise InputError(f"{cannot} Without --tier, every word of the file is changed.")
    if row.name not in _ALL_TEXT:
        log.warning("%s Every word of it is changed, labels and translations too.", cannot)
    yield from rewrite(chain([first], chunks))
