"""Tables whose header says what each column holds."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.records import Morphs
from linguistica_py.reading.annotations.lines import Lines
from linguistica_py.reading.formats.lists.segmented import CUT, alternatives
from linguistica_py.reading.formats.rows import MAX_PREAMBLE, SEPARATORS, cells

# What may head each column. Any other column is the user's own.
_TITLES = {
    "word": r"words?|word[ _-]?forms?|tokens?",
    "form": r"form",
    "forms": r"forms",
    "base": r"base",
    "morphs": r"morphs?|segment\w*|analys[ie]s|splits?|gold",
    "morphemes": r"morphemes?",
    "gloss": r"gloss(es)?",
    "lemma": r"lemmas?",
    "root": r"roots?",
    "class": r"(word[ _-]?)?class|u?pos",
    "cell": r"cell|feat(ure)?s",
    "attested": r"attested",
}


class Header(NamedTuple):
    """Where a table's columns are."""

    number: int  # of its line
    separator: str  # a space if they are lined up for reading
    width: int
    columns: Mapping[str, int]

    @property
    def is_of_cuts(self) -> bool:
        """Whether it only says what a list without a header means."""
        return list(self.columns.values()) == [0, 1] and list(self.columns)[1] == "morphs"


def find_header(name: str, lines: Lines) -> Header | None:
    """The row, under any titles and comments, that names a column of words and another that is known."""
    comments = next((row for row, (_, line) in enumerate(lines) if not line.startswith("#")), 0)
    for number, line in lines[: comments + MAX_PREAMBLE + 1]:
        for separator in SEPARATORS:
            titles = cells(line.removeprefix("#"), separator)
            known = [
                (column, place)
                for place, title in enumerate(titles)
                for column, pattern in _TITLES.items()
                if re.fullmatch(pattern, title.strip("*: "), re.IGNORECASE)
            ]
            columns = dict(known)
            words = columns.keys() & {"word", "form", "forms"}
            in_prose = separator == " " and (len(known) <= len(titles) / 3 or line.startswith("# "))
            if words and len(columns) > len(words) and not in_prose:
                if len(known) > len(columns):
                    twice = [titles[place] for column, place in known if place != columns[column]]
                    raise InputError(f"{name}, line {number}: two columns are “{twice[0]}”. Rename one.")
                return Header(number, separator, len(titles), columns)
    return None


def rows(name: str, lines: Lines, header: Header) -> Iterator[Annotation]:
    """What each row says of its word, or of each of its `forms`. An empty cell says nothing."""
    guesses = 0
    for number, line in _records(lines):
        place = f"{name}, line {number}"
        if line.startswith("# ") or (line.startswith("#") and header.separator not in line):
            continue
        row = _cells(place, line, header)
        said = dict.fromkeys(_TITLES, "") | {c: row[at] for c, at in header.columns.items() if at < len(row)}
        if said["attested"].lower() in ("no", "false", "0"):
            guesses += 1
            continue
        labels = Annotation(
            "",
            lemma=said["lemma"],
            root=said["root"],
            word_class=said["class"],
            cell=said["cell"],
            place=place,
        )
        # Beside `word`, as `inflect` prints them, `form` is what the row is about.
        if word := said["form" if "form" in header.columns else "word"]:
            yield from _with_parts(labels._replace(word=word), said)
        elif "forms" in header.columns:
            forms = re.split(r"\s+" if re.search(r"[^,;\s]\s", said["forms"]) else r"[,;]\s+", said["forms"])
            # A new row may hold a lemma alone. One with a count has had its forms taken away.
            if not any(forms) and not any(map(str.isdecimal, set(row) - set(said.values()))):
                forms = [labels.lemma]
            yield from (labels._replace(word=form) for form in forms if form)
            stem = (said["base"] or labels.lemma,)
            glosses = filter(None, said["gloss"].split("; ")) if all(stem) else ()
            yield from (Annotation("", stem, stem, (gloss,), place=place) for gloss in glosses)
        elif any(said.values()):
            raise InputError(f"{place} has no word. Fill it in, or delete the row.")
    if guesses:
        log.info("%s: %s forms that are not marked as attested are left out.", name, f"{guesses:,}")


def _records(lines: Lines) -> Iterator[tuple[int, str]]:
    """A spreadsheet saves a note of several lines in quotes."""
    row = 0
    while row < len(lines):
        (number, line), end = lines[row], row + 1
        if re.search(r'[\t,;]"(?:[^"\t]|"")*$', line) and line.count('"') % 2:
            last = next((n for n in range(end, len(lines)) if re.search('["\t]', lines[n][1])), row)
            if last > row and re.match(r'(?:[^"\t]|"")*"([\t,;]|$)', lines[last][1]):
                end = last + 1
        yield number, " ".join(line for _, line in lines[row:end])
        row = end


def _cells(place: str, line: str, header: Header) -> list[str]:
    if header.separator != " ":
        row = cells(line, header.separator)
        if len(row) > 1 or len(line.split()) == 1:
            return row
    for row in re.split(r"\s\s+|\t", line.strip()), line.split():
        if len(row) in (1, header.width) and " " not in row[0] and "…" not in line:
            return row
    raise InputError(
        f"{place}: “{line.strip()[:60]}” does not have the header's {header.width} columns, or is cut short. "
        "Put tabs between them, as --tsv does."
    )


def _with_parts(labels: Annotation, said: Mapping[str, str]) -> Iterator[Annotation]:
    """With the row's morphs, morphemes and glosses. Morphemes that spell the word are its morphs too."""
    cut = alternatives(labels.word, said["morphs"] or said["morphemes"])
    if said["morphs"] and not cut:
        raise InputError(
            f"{labels.place}: “{said['morphs'][:80]}” does not spell “{labels.word[:80]}”. Morphs are the "
            "word with spaces or hyphens at its cuts. Underlying forms go in a column “morphemes”."
        )
    word, ways = cut or (labels.word, [()])
    unmarked = CUT.sub(lambda mark: f" {mark[0]} " if mark[0] in word else " ", said["morphemes"])
    morphemes = tuple(unmarked.split())
    for morphs in ways:
        glosses = parted_glosses(" ".join(said["gloss"].split()), len(morphemes or morphs))
        yield labels._replace(word=word, morphs=morphs, morphemes=morphemes, glosses=glosses)


def parted_glosses(typed: str, wanted: int) -> Morphs:
    """One for each morpheme if the cell can be so parted, and else one for the word.

    >>> parted_glosses("go out-PST", 2), parted_glosses("walk PST", 2), parted_glosses("to walk", 1)
    (('go out', 'PST'), ('walk', 'PST'), ('to walk',))
    """
    for gap in r"\s*[-=~]\s*", r"\s+", r"[-=~\s]+":
        if len(parts := re.split(gap, typed)) == wanted and all(parts):
            return tuple(parts)
    return (typed,) if typed else ()
