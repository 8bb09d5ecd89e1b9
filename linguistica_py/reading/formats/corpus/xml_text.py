"""Any other XML: its text, less headers, notes, glosses, translations and what only repeats it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.corpus.xml_dialects import DIALECTS, Dialect
from linguistica_py.reading.formats.document import Document, Flow, joined
from linguistica_py.reading.formats.tiers import choose, named, size
from linguistica_py.reading.formats.xml_events import Event, events
from linguistica_py.reading.text.broken_words import PASSAGE_END

# The first events are enough to see what elements and languages there are.
_SAMPLE = 100_000
# A second language with this share of the text is a translation, and not a few quotations.
_PARALLEL = 0.2
# Stands for a line's end inside a word, until the hyphen and the spaces around it are taken away.
_NO_BREAK = "\0"


@dataclass(slots=True)
class _Place:
    """An open element."""

    tag: str = ""
    tier: str = ""  # the aside that it is in, or else the nearest block
    language: str = ""
    aside: bool = False
    wanted: bool = True  # unless the user named elements, and neither this nor one around it
    in_word: bool = False
    in_text: bool = False
    gap: str = ""  # what its tags stand for
    given: bool = False  # whether any of its text has been read
    whole: bool = False  # whether all of it has


def _is(pattern: str, *names: str) -> str:
    """The first of the names that the pattern matches."""
    return next((name for name in names if re.fullmatch(pattern, name, re.IGNORECASE)), "")


@lru_cache(maxsize=4096)
def _role(dialect: Dialect, tag: str, parent: str, kind: str | None) -> tuple[str, str, bool, bool]:
    """An element's name as an aside, if it is one; its gap; and whether it is a word, and a text."""
    aside = _is(dialect.asides, tag, f"{parent}/{tag}", typed := f"{tag}.{kind}" if kind else tag)
    is_word = bool(_is(dialect.words, tag))
    inline = _is(dialect.inline, tag) and not _is(dialect.unless, typed)
    gap = "" if inline else PASSAGE_END if _is(dialect.blocks, tag) and not is_word else " "
    return aside, gap, is_word, bool(_is(dialect.texts, tag))


def _enter(
    tag: str, attributes: dict[str, str], outer: _Place, dialect: Dialect, wanted: Collection[str]
) -> _Place:
    aside, gap, is_word, is_text = _role(
        dialect, tag, outer.tag, attributes.get("type") or attributes.get("class")
    )
    asked, gap = tag in wanted or aside in wanted, "" if outer.in_word else gap
    stands_apart = gap == PASSAGE_END or (gap and dialect.texts)
    return _Place(
        tag=tag,
        tier=outer.tier if outer.aside or not (aside or stands_apart or not outer.tier) else aside or tag,
        language=attributes.get("xml:lang") or attributes.get("lang") or outer.language,
        aside=not asked and (outer.aside or bool(aside)),
        wanted=asked or outer.wanted,
        in_word=outer.in_word or is_word,
        in_text=outer.in_text or is_text,
        gap=gap,
    )


def _layer(places: list[_Place]) -> None:
    """A text stands for the element that holds it, unless that has had one, or its parts have had theirs."""
    text, holder = places[-1], next((place for place in reversed(places) if place.gap), places[0])
    if holder.given or any(place.whole for place in places):
        text.aside = True
    elif text.wanted and not text.aside:
        holder.whole = True
        for place in places:
            place.given = True


def _texts(found: Iterable[Event], dialect: Dialect, wanted: Collection[str]) -> Iterator[tuple[str, _Place]]:
    """Each piece of text, and each gap that a tag makes, with its place."""
    places, closed = [_Place(wanted=not wanted, in_text=not dialect.texts)], False
    for event in found:
        outer = places[-1]
        if isinstance(event, str):
            # Only the layout of the file puts spaces between alternatives, or new lines in a word.
            layout = outer.tag in ("choice", "subst", "app") or (outer.in_word and "\n" in event)
            if outer.in_text and not (layout and event.isspace()):
                closed &= outer.aside
                yield " " if event.isspace() else event, outer
            continue
        tag, attributes = event
        if attributes is None:
            places.pop()
            closed |= outer.gap == " " and not outer.aside
            if outer.gap == PASSAGE_END or tag in wanted:
                yield PASSAGE_END, outer
            continue
        places.append(place := _enter(tag, attributes, outer, dialect, wanted))
        if place.in_text and not outer.in_text:
            _layer(places)
        if (unbroken := attributes.get("break") == "no") or tag == "lb":
            place.gap = ""
            yield _NO_BREAK if unbroken or outer.in_word else "\n", outer
        elif place.gap == PASSAGE_END or (place.gap and closed and not place.aside):
            yield place.gap, outer


def _unbroken(texts: Iterable[str]) -> Iterator[str]:
    """The texts, less each line's end inside a word, with its hyphen and the spaces around it."""
    held, broken = "", False
    for text in texts:
        if text == _NO_BREAK:
            held, broken = held.rstrip().rstrip("-\u2010\u00ad¬"), True
        elif text.isspace() or text in "-\u2010\u00ad¬":
            held += "" if broken else text
        else:
            yield held
            held, broken = text.lstrip() if broken else text, False
    yield held


def read(document: Document) -> Iterator[Flow]:
    """The text of every element, or of those that `--tier` names, or of one language."""
    found = events(document.name, document.chunks())
    first = list(islice(found, _SAMPLE))
    tags = dict.fromkeys(event[0] for event in first if not isinstance(event, str))
    root = next(iter(tags), "")
    if root == "mediawiki" and not document.tier:
        raise InputError(
            f"{document.name} is a wiki's dump, whose pages are full of markup. Take out their text with "
            "WikiExtractor, and give the folder that it writes."
        )
    dialect = next(
        row for row in DIALECTS if _is(row.root, root or "_") and (not row.texts or _is(row.texts, *tags))
    )
    kept, aside, languages = Counter[str](), Counter[str](), Counter[str]()
    for text, place in _texts(first, dialect, ()):
        if not text.isspace() and (words := size([text])):
            (aside if place.aside else kept)[place.tier] += words
            languages[place.language] += 0 if place.aside else words
    tiers, document.sampled = {**aside, **kept}, len(first) == _SAMPLE
    parallel = {name: n for name, n in languages.items() if name and n > _PARALLEL * languages.total()}
    if document.tier:
        others = dict.fromkeys(named(document.tier, tags), 0) | {n: languages[n] for n in languages if n}
        chosen = choose(document, others | tiers, [])
    elif len(parallel) > 1:
        chosen = choose(document, parallel, [], "language")
    else:
        # FoLiA's only text may be of a class such as `t.OCR`.
        chosen = [] if kept else [name for name, _ in aside.most_common() if name.startswith("t.")][:1]
        choose(document, tiers, list(kept) or chosen, "element")
    spoken = {name for name in chosen if name in languages and name not in tags}
    texts = (
        text
        for text, place in _texts(chain(first, found), dialect, set(chosen) - spoken)
        if place.wanted and not place.aside and (place.language in spoken or not spoken)
    )
    yield Flow(joined(_unbroken(texts), ""))
