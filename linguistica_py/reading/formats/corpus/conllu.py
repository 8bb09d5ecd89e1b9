"""CoNLL-U treebanks, and CoNLL-U Plus, whose first line names its columns."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.reading.formats.document import Document, Entries, bad_line
from linguistica_py.reading.formats.lists.segmented import alternatives
from linguistica_py.reading.formats.rows import SAMPLE
from linguistica_py.reading.formats.tiers import chosen_tokens, has_letters

_PLACE = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")


def column_names(document: Document) -> list[str]:
    """The columns that `# global.columns` names, or else CoNLL-U's own."""
    declared = re.search(r"(?m)^#[ \t]*global\.columns[ \t]*=(.*)", "\n".join(document.first_lines[:SAMPLE]))
    return (
        declared[1].upper() if declared else "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
    ).split()


def sentences(document: Document) -> Iterator[list[tuple[int, dict[str, str]]]]:
    """The rows of each sentence by column, with their lines' numbers, less empty nodes.

    Spanish `del` is a form of the text. Its parts `de` and `el` are not, and get `_` for theirs.
    """
    names = column_names(document)
    if "FORM" not in names:
        raise InputError(f"{document.name} has no column FORM, and so no words. Give the file that has them.")
    rows, covered = list[tuple[int, dict[str, str]]](), 0
    for number, line in enumerate(chain(document.lines(), [""]), 1):
        row = dict(zip(names, line.split("\t"), strict=False))
        if not line.strip() or (line[0] == "#" and (names[0] == "ID" or len(row) < len(names))):
            if rows:
                yield rows
            rows, covered = [], 0
            continue
        if not (place := "FORM" in row and _PLACE.fullmatch(row.get("ID", "1").strip())):
            raise bad_line(document.name, number, line, "a CoNLL-U row: a number, a tab, a word")
        if place[2] != ".":
            rows.append((number, row | {"FORM": "_"} if int(place[1]) <= covered else row))
            covered = int(place[3]) if place[2] else covered if int(place[1]) < covered else 0


def read(document: Document) -> Iterator[Entries]:
    """The forms, or on request the lemmas."""
    found = ([(row["FORM"], row.get("LEMMA", "_")) for _, row in rows] for rows in sentences(document))
    return chosen_tokens(document, iter(lambda: list(islice(found, SAMPLE)), []), ("form", "lemma"), "form")


def annotations(document: Document) -> Iterator[Annotation]:
    """What is said of each word, unless it is marked as a guess. A multiword token has nothing of its own."""
    guesses = 0
    for number, row in chain.from_iterable(sentences(document)):
        said = defaultdict(str, {name: value.strip() for name, value in row.items() if value.strip() != "_"})
        misc = dict(item.partition("=")[::2] for item in said["MISC"].split("|"))
        word, cell = said["FORM"], said["FEATS"].removeprefix("Cell=")
        if misc.get("Guess") == "Yes":
            guesses += 1
        elif has_letters(word):
            cut = alternatives(word, misc.get("MSeg") or misc.get("Morphs", ""))
            one = Annotation(
                word,
                cut[1][0] if cut and cut[0] == word else (),
                lemma=said["LEMMA"],
                word_class=said["UPOS"] or said["XPOS"],
                cell=cell,
                place=f"{document.name}, line {number}",
            )
            if any(one.reading[1:]):
                yield one
    document.detail += f", less {guesses:,} words marked Guess=Yes" * bool(guesses)
