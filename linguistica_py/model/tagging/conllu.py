"""Tagged text as CoNLL-U. docs/classes.md says what each column holds."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, count, pairwise
from pathlib import PurePath

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.grammar.glossary import dotted
from linguistica_py.model.tagging.tagger import Tag, Tagger
from linguistica_py.reading.decoding import STRAY
from linguistica_py.reading.files import line_batches
from linguistica_py.reading.formats.document import bad_line
from linguistica_py.reading.marking import cased_like
from linguistica_py.reading.text.sentences import LINE_END, sentence_runs, tokens_of, tokens_of_runs
from linguistica_py.support.arrays import numbered_texts
from linguistica_py.words.neighbours import EDGE

_UPOS = re.compile("ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X")
_FEATURE = r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(?:,[A-Z0-9][A-Za-z0-9]*)*"
_FEATURES = re.compile(rf"{_FEATURE}(?:\|{_FEATURE})*")
_ROW = re.compile(r"(\d+([-.]\d+)?(?:\t[^\t]*){9})\t*")
_CONLLU_NAME = re.compile(r"(?i)\.conllup?(\.\w+)?$")
_OWN_COLUMNS = re.compile(
    r"# *global\.columns *=(?! *ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC *$)"
)
_GUESS = "Guess=Yes|"


def tagged(chunks: Iterable[str], tagger: Tagger, name: str) -> Iterator[str]:
    """The input is CoNLL-U if it is named so, or if its first line that is no comment is a row of it."""
    batches, start, first = map(_composed, line_batches(chunks, name)), list[str](), ""
    for lines in batches:
        start += lines
        if first := next((line for line in lines if line.strip() and line[0] != "#"), ""):
            break
    if any(map(_OWN_COLUMNS.match, start[:1])):
        raise InputError(f"{name} has columns of its own (CoNLL-U Plus). Give it with the ten of CoNLL-U.")
    write = _of_conllu if _ROW.fullmatch(first) or _CONLLU_NAME.search(name) else _of_text
    yield from write(chain([start], batches), tagger, name)


def _composed(lines: list[str]) -> list[str]:
    """CoNLL-U is composed Unicode, and has no room for a stray byte."""
    text = "\n".join(lines)
    return lines if text.isascii() else unicodedata.normalize("NFC", STRAY.sub("\ufffd", text)).split("\n")


def _of_text(batches: Iterable[list[str]], tagger: Tagger, name: str) -> Iterator[str]:
    numbers, name = count(1), "_".join(PurePath(name).stem.split())
    part, row = partial(tokens_of, rules=tagger.rules), lru_cache(1 << 17)(partial(_row, tagger))
    for lines in batches:
        runs = sentence_runs(lines, tagger.rules)
        distinct, tokens, run = tokens_of_runs(runs, part)
        tags, chosen = tagger.choose(distinct, tokens)
        # Each tag has two rows, for a token with a space after it and for one without.
        which = 2 * chosen + (np.diff(run, append=len(runs)) == 0)
        rows, used = np.empty(2 * len(tags), object), np.flatnonzero(np.bincount(which))
        rows[used] = [row(tags[key // 2], key % 2) for key in used.tolist()]
        edges = np.flatnonzero(tokens == 0)
        places = np.arange(len(tokens)) - edges[np.cumsum(tokens == 0) - 1]
        pieces = np.column_stack(
            [np.array(list(map(str, range(places.max() + 1))), object)[places], rows[which]]
        )
        texts = " ".join(runs).split(LINE_END)[1:-1]
        heads = [f"# sent_id = {name}-{next(numbers)}\n# text = {text.strip()}\n" for text in texts]
        pieces[edges, 0], pieces[edges, 1] = "\n", [*heads, ""]
        yield "".join(pieces.ravel()[1:].tolist())


def _row(tagger: Tagger, tag: Tag, unspaced: int) -> str:
    """All but the token's number."""
    *columns, misc = _columns(tagger, tag)
    misc = "|".join(filter(None, [misc, "SpaceAfter=No" * unspaced]))
    return "\t".join(["", tag.written, *columns, "_", "_", "_", misc or "_"]) + "\n"


def _of_conllu(batches: Iterable[list[str]], tagger: Tagger, name: str) -> Iterator[str]:
    held, seen = list[str](), 0
    for lines in chain(batches, [[""]]):
        ends = (len(held) + place for place in range(len(lines), 0, -1) if not lines[place - 1].strip())
        whole, held = next(ends, 0), held + lines
        yield _completed(held[:whole], seen, tagger, name)
        held, seen = held[whole:], seen + whole


def _completed(lines: list[str], seen: int, tagger: Tagger, name: str) -> str:
    """Whole sentences with their empty columns filled. Multiword tokens and empty nodes stay as they are."""
    rows, words, written = [], [], [EDGE]
    for number, (before, line) in enumerate(pairwise(["", *lines]), seen + 1):
        if not line.strip():
            written.append(EDGE)
            rows += [[""]] * bool(before.strip())
        elif line[0] == "#":
            rows.append([line])
        elif found := _ROW.fullmatch(line):
            rows.append([column.strip() or "_" for column in found[1].split("\t")])
            if not found[2]:
                words.append((len(written), rows[-1]))
                written.append(rows[-1][1])
        else:
            raise bad_line(
                name, number, line, "a CoNLL-U row: a number and nine more columns, parted by tabs"
            )
    tokens, distinct = numbered_texts(written)
    tags, chosen = tagger.choose([(token, any(map(str.isalpha, token))) for token in distinct], tokens)
    made = {own: _columns(tagger, tags[own]) for own in set(chosen.tolist())}
    for place, row in words:
        _fill(row, made[chosen[place]])
    return "".join(["\t".join(row) + "\n" for row in rows])


def _fill(row: list[str], made: list[str]) -> None:
    """A word whose lemma was given is no guess."""
    *columns, misc = made
    misc = misc if row[2] == "_" else misc.removeprefix(_GUESS)
    row[2:6] = [new if old == "_" else old for old, new in zip(row[2:6], columns, strict=True)]
    if row[9] != "_":
        kept = {"", *(item.partition("=")[0] for item in row[9].split("|"))}
        misc = "|".join([row[9], *(item for item in misc.split("|") if item.partition("=")[0] not in kept)])
    row[9] = misc or "_"


def _columns(tagger: Tagger, tag: Tag) -> list[str]:
    """LEMMA, UPOS, XPOS, FEATS and MISC."""
    if not (tag.form and tag.placed):
        kind = {"N": "NUM", "P": "PUNCT", "S": "SYM"}.get(
            unicodedata.category(tag.written[:1] or " ")[0], "X"
        )
        return [tag.written, kind if any(map(_UPOS.fullmatch, tagger.classes.names)) else "_", "_", "_", ""]
    lemma, word_class, cell = tag.placed.lemma, _value(tag.placed.word_class), tag.placed.cell
    if tag.is_name:
        lemma = cased_like(tag.written, tag.form.word, lemma, tagger.rules)
    features = cell if _FEATURES.fullmatch(cell) or cell == "_" else f"Cell={_value(cell)}" if cell else "_"
    morphs = _value("-".join(tagger.rules.respell(tag.written, tag.form.morphs)))
    upos = word_class if _UPOS.fullmatch(word_class) else "_"
    misc = f"{_GUESS * tag.is_new}MSeg={morphs}"
    if glosses := "-".join(map(dotted, tag.form.glosses)):
        misc += f"|Morphemes={_value('-'.join(tag.form.morphemes))}|Gloss={_value(glosses)}"
    return [lemma, upos, word_class, features, misc]


def _value(text: str) -> str:
    """A column holds no space, and a bar parts its items."""
    return "_".join(text.split()).replace("|", "/")
