"""Tagged text as CoNLL-U. docs/classes.md says what each column holds."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, count, pairwise
from pathlib import PurePath

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.model.tagging.tagger import Tag, Tagger
from linguistica_py.reading.files import line_batches
from linguistica_py.reading.text.sentences import sentence_runs, tokens_of, tokens_of_runs
from linguistica_py.support.arrays import numbered_texts
from linguistica_py.words.neighbours import EDGE
from linguistica_py.words.rules import TextRules

UPOS = frozenset(
    [
        "ADJ",
        "ADP",
        "ADV",
        "AUX",
        "CCONJ",
        "DET",
        "INTJ",
        "NOUN",
        "NUM",
        "PART",
        "PRON",
        "PROPN",
        "PUNCT",
        "SCONJ",
        "SYM",
        "VERB",
        "X",
    ]
)
_FEATURE = r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(?:,[A-Z0-9][A-Za-z0-9]*)*"
_FEATURES = re.compile(rf"{_FEATURE}(?:\|{_FEATURE})*")
_ROW = re.compile(r"(\d+)([-.]\d+)?(?:\t[^\t]*){9}")
_COLUMNS = 10
_FILLED = 2, 3, 4, 5  # LEMMA, UPOS, XPOS and FEATS


def tagged(chunks: Iterable[str], tagger: Tagger, rules: TextRules, name: str) -> Iterator[str]:
    """The input is CoNLL-U if its first line that is no comment is a row of it, and else running text."""
    batches, start = map(_cleaned, line_batches(chunks, name)), list[str]()
    for lines in batches:
        start += lines
        if first := next((line for line in lines if line.strip() and line[0] != "#"), ""):
            if _ROW.match(first) or re.search(r"(?i)\.conllup?(\.\w+)?$", name):
                return _of_conllu(chain([start], batches), tagger, rules, name)
            break
    return _of_text(chain([start], batches), tagger, rules, re.sub(r"[\s/]", "_", PurePath(name).stem))


def _cleaned(lines: list[str]) -> list[str]:
    """CoNLL-U is composed Unicode, and has no room for a stray byte."""
    return unicodedata.normalize("NFC", re.sub("[\ud800-\udfff]", "\ufffd", "\n".join(lines))).split("\n")


def _of_text(batches: Iterable[list[str]], tagger: Tagger, rules: TextRules, name: str) -> Iterator[str]:
    numbers = count(1)
    for lines in batches:
        runs = sentence_runs(lines, rules)
        distinct, tokens, last = tokens_of_runs(runs, lambda run: tokens_of(run, rules))
        chosen, tags = tagger.choose(distinct, tokens)
        keys, which = np.unique(2 * chosen + last, return_inverse=True)
        written = np.zeros(len(keys), np.int64)
        written[which] = tokens
        rows = np.array(
            [
                _row(distinct[token][0], tags[key // 2], key % 2, rules, tagger)
                for key, token in zip(keys.tolist(), written.tolist(), strict=True)
            ],
            object,
        )
        edges = np.flatnonzero(tokens == 0)
        places = np.arange(len(tokens)) - edges[np.cumsum(tokens == 0) - 1]
        pieces = np.column_stack(
            [np.arange(places.max() + 1).astype(str).astype(object)[places], rows[which]]
        )
        texts = " ".join(runs).split(" \n")[: len(edges) - 1]
        pieces[edges, 0], pieces[edges, 1] = (
            "\n",
            [
                *(f"# sent_id = {name}-{next(numbers)}\n# text = {text.strip()}\n" for text in texts),
                "",
            ],
        )
        yield "".join(pieces.ravel()[1:].tolist())


def _row(token: str, tag: Tag | None, spaced: int, rules: TextRules, tagger: Tagger) -> str:
    *columns, misc = _columns(token, tag, rules, tagger)
    misc = "|".join(filter(None, [misc, "" if spaced else "SpaceAfter=No"]))
    return "\t".join(["", token, *columns, "_", "_", "_", misc or "_"]) + "\n"


def _of_conllu(batches: Iterable[list[str]], tagger: Tagger, rules: TextRules, name: str) -> Iterator[str]:
    held, seen = list[str](), 0
    for lines in chain(batches, [[""]]):
        held += lines
        if whole := next(
            (n for n in range(len(held), len(held) - len(lines), -1) if not held[n - 1].strip()), 0
        ):
            yield _completed(held[:whole], seen, tagger, rules, name)
            held, seen = held[whole:], seen + whole


def _completed(lines: list[str], seen: int, tagger: Tagger, rules: TextRules, name: str) -> str:
    """Whole sentences with their empty columns filled. Multiword tokens and empty nodes stay as they are."""
    written, places, rows = [EDGE], [], []
    for number, (before, line) in enumerate(pairwise(["", *lines]), seen + 1):
        if not line.strip():
            written.append(EDGE)
            rows += [[""]] * bool(before.strip())
        elif line[0] == "#":
            rows.append([line])
        elif found := _ROW.fullmatch(line.rstrip("\t") if line.count("\t") >= _COLUMNS else line):
            rows.append([column.strip() or "_" for column in found[0].split("\t")])
            if not found[2]:
                places.append((len(written), rows[-1]))
                written.append(rows[-1][1])
        else:
            raise InputError(
                f"{name}, line {number}: “{line[:60]}” is not a CoNLL-U row: a number and nine more columns, "
                "parted by tabs. Correct it."
            )
    tokens, distinct = numbered_texts(written)
    chosen, tags = tagger.choose([(token, any(map(str.isalpha, token))) for token in distinct], tokens)
    made: dict[int, list[str]] = {}
    for place, row in places:
        own = chosen[place]
        *columns, misc = made.get(own) or made.setdefault(own, _columns(row[1], tags[own], rules, tagger))
        misc = misc if row[2] == "_" else misc.removeprefix("Guess=Yes").lstrip("|")
        row[2:6] = [old if old != "_" else new for old, new in zip(row[2:6], columns, strict=True)]
        if row[9] != "_":
            kept = {item.partition("=")[0] for item in row[9].split("|")}
            misc = "|".join([row[9], *(i for i in misc.split("|") if i and i.partition("=")[0] not in kept)])
        row[9] = misc or "_"
    return "".join(["\t".join(row) + "\n" for row in rows])


def _columns(token: str, tag: Tag | None, rules: TextRules, tagger: Tagger) -> list[str]:
    """LEMMA, UPOS, XPOS, FEATS and MISC."""
    if tag is None:
        kind = {"N": "NUM", "P": "PUNCT"}.get(unicodedata.category(token[:1] or " ")[0], "SYM")
        return [token, "_" if UPOS.isdisjoint(tagger.classes.names) else kind, "_", "_", ""]
    lemma, word_class, cell = tag.placed[:3]
    features = cell if _FEATURES.fullmatch(cell) else f"Cell={_value(cell)}" if cell else "_"
    morphs = _value("-".join(rules.respell(token, tag.form.morphs)))
    misc = "Guess=Yes|" * tag.is_new + f"MSeg={morphs}"
    return [lemma, word_class if word_class in UPOS else "_", "_".join(word_class.split()), features, misc]


def _value(text: str) -> str:
    return "_".join(text.split()).replace("|", "/")
