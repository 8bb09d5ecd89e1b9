"""Toolbox: each text line has its morphemes and glosses in the fields below it."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from rich.cells import cell_len

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Style
from linguistica_py.grammar.glossary import Entry
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field import toolbox
from linguistica_py.reading.interlinear.lines import columns, line_names
from linguistica_py.reading.interlinear.sentences import GUESS, Edit, Sentence, Text

_FIELD = re.compile(r"(?<![^\r\n\ufeff])[ \t]*\\(\S+)")
_RECORDS = ("ref", "id")
_STATUS = "st"  # the Multi-Dictionary Formatter's marker for the state of a record


class _Field(NamedTuple):
    marker: str
    value: str
    start: int  # of its line
    end: int  # of its last letter


class Toolbox(Text):
    """A bundle is a text field and those after it. A record that is wrapped has several."""

    def __init__(self, document: Document, source: str) -> None:
        super().__init__(document, source)
        self.is_xml = self.source.lstrip("\ufeff \t\r\n").startswith("<")
        if self.is_xml:
            exported = toolbox.fields_of(document.inner_text(self.name, "", [self.source]))
            self.source = "".join(f"\\{marker} {value}\n" for marker, value in exported)
        self.fields = list(self._fields())
        plain = [(field.marker, toolbox.plain(field.value)) for field in self.fields]
        self.chosen = toolbox.chosen_fields(document, plain)
        self.bundles: list[list[_Field]] = []
        records: list[str] = []
        record, is_below, line, counted = "", False, 1, 0
        for field, (_, text) in zip(self.fields, plain, strict=True):
            if field.marker in self.chosen:
                line, counted = line + self.source.count(self.line_end, counted, field.start), field.start
                self.sentences.append(Sentence(record or f"line {line}", text.split()))
                self.bundles.append([field])
                records.append(record)
            elif field.marker in _RECORDS:
                record = " ".join(text.split()) if field.marker == "ref" else ""
            elif is_below:
                self.bundles[-1].append(field)
            is_below = field.marker in self.chosen or (is_below and field.marker not in _RECORDS)
        self._analyse(document, records)

    def _fields(self) -> Iterator[_Field]:
        found = list(_FIELD.finditer(self.source))
        for field, end in zip(
            found, [*(field.start() for field in found[1:]), len(self.source)], strict=False
        ):
            value = self.source[field.end() : end].rstrip(" \t\r\n\x1a")
            if field[1][0] != "_":
                yield _Field(field[1], value, field.start(), field.end() + len(value))

    def _analyse(self, document: Document, records: list[str]) -> None:
        below = [_lines(bundle) for bundle in self.bundles]
        words = [sentence.words for sentence in self.sentences]
        morphemes, glosses, translation = line_names(list(zip(words, below, strict=True)))
        translations = {r: lines.get(translation, "") for r, lines in zip(records, below, strict=True) if r}
        for number, lines in enumerate(below):
            free = lines.get(translation) or translations.get(records[number], "")
            sentence = self.sentences[number]._replace(translation=free)
            above, under = lines.get(morphemes, "").split(), lines.get(glosses, "").split()
            if GUESS in lines.get(_STATUS, "").split():
                sentence = sentence._replace(state="guess")
            elif above and words[number]:
                sentence = sentence.with_lines(above, under)
            elif under:  # it has the linguist's glosses of whole words
                sentence = sentence._replace(state="approved")
            self.sentences[number] = sentence
        if morphemes:
            document.detail += f"; morphemes in {morphemes}" + f", glosses in {glosses}" * bool(glosses)
            typed = [lines[morphemes] for lines in below if lines.get(morphemes)]
            spaced = sum(len(re.findall(r" [-=]|[-=] ", t)) - len(re.findall(r"\S[-=]\S", t)) for t in typed)
            in_bytes = self._aligned(morphemes, glosses, _bytes) > self._aligned(morphemes, glosses, cell_len)
            self.style = Style(morphemes, glosses or "ge", spaced >= 0, in_bytes)

    def _aligned(self, morphemes: str, glosses: str, width: Callable[[str], int]) -> int:
        """The bundles whose last morpheme stands over its gloss."""
        starts = (
            [width(f.value.rpartition(" ")[0]) for f in bundle if f.marker in (morphemes, glosses)]
            for bundle in self.bundles
        )
        return sum(len(found) == 2 and found[0] == found[1] for found in starts)

    def glossing(
        self, guesses: Mapping[int, list[Entry]], style: Style | None, renew: bool
    ) -> Iterator[Edit]:
        style = self.style or style or (Style("m", "g", False) if self.chosen == ["t"] else Style())
        if set(self.chosen) & {*toolbox.FORMS, style.morphemes, style.glosses}:
            raise InputError(
                f"{self.name}: the field {self.chosen[0]} is no line of a text. Name one with --tier."
            )
        for number, entries in guesses.items():
            sentence, bundle = self.sentences[number], self.bundles[number]
            text, typed = bundle[0], bundle[0].value.split()  # with any codes of fonts
            tokens = sentence.under_tokens(entries)
            if len(typed) == len(tokens):
                tokens = [(token, entry) for token, (_, entry) in zip(typed, tokens, strict=True)]
                yield text.start, text.end, aligned(text.marker, tokens, style)
            else:
                yield text.end, text.end, "\n" + aligned(text.marker, tokens, style).partition("\n")[2]
            for before, field in pairwise(bundle):
                ours = field.marker in (style.morphemes, style.glosses) and (renew or not field.value.strip())
                if ours or (field.marker, field.value.strip()) == (_STATUS, GUESS):
                    yield before.end, field.end, ""

    def passages(self) -> Iterator[Edit]:
        if self.is_xml:
            raise InputError(
                f"{self.name} is Toolbox's XML, which cannot be written back. Give the text itself."
            )
        for field in self.fields:
            if field.marker in self.chosen:
                # What stands between the codes of fonts.
                for found in re.finditer(
                    r"\|\w+\{|\bf[vnres]:|\|[a-z](?=.*\|r)|\|r|([^|\s]+|\s)", field.value
                ):
                    if found[1] and found[1].strip():
                        start = field.end - len(field.value) + found.start()
                        yield start, start + len(found[1]), found[1]


def _lines(bundle: list[_Field]) -> dict[str, str]:
    """One sentence may have its morphemes in several fields."""
    lines: dict[str, str] = {}
    for field in bundle[1:]:
        lines[field.marker] = f"{lines.get(field.marker, '')} {toolbox.plain(field.value)}".strip()
    return lines


def _bytes(text: str) -> int:
    return len(text.encode("utf-8", "replace"))


def aligned(marker: str, tokens: list[tuple[str, Entry | None]], style: Style) -> str:
    r"""The fields of a text line and of its guessed morphemes and glosses, in columns.

    >>> print(aligned("tx", [("Wasipi", Entry(("wasi", "-pi"), ("house", "LOC"))), ("!", None)], Style()))
    \tx Wasipi     !
    \mb wasi  -pi
    \ge house -LOC
    \st guess
    """
    width = _bytes if style.in_bytes else cell_len
    lines = [f"\\{name}" for name in (marker, style.morphemes, style.glosses)]

    def add(first: int, cells: tuple[str, ...]) -> None:
        start = max(map(width, lines[first:])) + 1
        lines[first:] = [
            line + " " * (start - width(line)) + c for line, c in zip(lines[first:], cells, strict=True)
        ]

    for token, entry in tokens:
        first, *rest = columns(entry, style.spaced) if entry else [("", "")]
        add(0, (token, *first))
        for cells in rest:
            add(1, cells)
    return "\n".join([*(line.rstrip(" ") for line in lines), f"\\{_STATUS} {GUESS}"])
