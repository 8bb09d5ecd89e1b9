"""Text with no place for glosses. It is written anew as aligned lines, with Toolbox's markers."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from linguistica_py.grammar.annotations import Style
from linguistica_py.grammar.glossary import Entry
from linguistica_py.reading.formats.document import Document, Entries, Flow
from linguistica_py.reading.formats.table import FileFormat
from linguistica_py.reading.interlinear.sentences import Edit, Sentence, Text
from linguistica_py.reading.interlinear.toolbox import aligned


class Plain(Text):
    """A sentence is a line of a plain file, or a passage of another format."""

    def __init__(self, document: Document, row: FileFormat | None) -> None:
        super().__init__(document, "")
        lines = _passages(document, row) if row else document.lines()
        noun = "passage" if row else "line"
        self.sentences = [
            Sentence(f"{noun} {n}", line.split()) for n, line in enumerate(lines, 1) if line.strip()
        ]

    def glossing(
        self, guesses: Mapping[int, list[Entry]], style: Style | None, renew: bool
    ) -> Iterator[Edit]:
        style = (style or Style())._replace(in_bytes=False)
        marker = "t" if style.morphemes == "m" else "tx"
        for number, sentence in enumerate(self.sentences):
            lines = aligned(marker, sentence.under_tokens(guesses.get(number, [])), style)
            yield 0, 0, f"\\ref {sentence.place}\n{lines}\n\n"

    def passages(self) -> Iterator[Edit]:
        return iter(())


def _passages(document: Document, row: FileFormat) -> Iterator[str]:
    for piece in row.reader.read(document):
        if isinstance(piece, Entries):
            sentences = (" ".join(tokens) for filled, tokens in groupby(piece.tokens, bool) if filled)
            yield from sentences if piece.tokens else piece.words
        else:
            yield from "".join(piece.chunks).splitlines() if isinstance(piece, Flow) else [piece]
