"""Any other XML, such as TEI or TMX: its text, less headers, notes, glosses and translations."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, islice
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Flow, joined
from linguistica_py.reading.formats.tiers import choose, has_letters, named
from linguistica_py.reading.formats.xml_events import Event, events
from linguistica_py.reading.text.broken_words import PASSAGE_END

# A word runs on through these tags, and ends at any other.
_INLINE = frozenset(
    {
        "hi",
        "b",
        "i",
        "u",
        "em",
        "emph",
        "strong",
        "span",
        "c",
        "g",
        "m",
        "ex",
        "expan",
        "add",
        "del",
        "supplied",
    }
    | {"unclear", "damage", "choice", "corr", "sic", "reg", "orig", "abbr", "am", "pb", "cb", "anchor"}
)
_ASIDE = re.compile(
    r"(?i).*header|meta.*|note.*|.*notes?|comments?|gloss.*|transl(ation)?s?|trans|lemma|pos|id|url|link|guid|"
    r"(pub)?date|author|prop|bibl|fw|del|rdg|desc|figDesc|speaker|script|style|bpt|ept|ph|"
    r"source|category|genre|lang(uage)?|morph.*|mb|g[el]s?|ft|english|spanish|french"
)
# What says its parent's text once more: TEI's uncorrected forms, and the words below a sentence of Pangloss.
_REPEATED = {"choice": ("sic", "orig", "abbr"), "S": ("W",), "W": ("M",)}
# The first events are enough to see what elements and languages there are.
_SAMPLE = 100_000
# A second language with this share of the text is a translation, and not a few quotations.
_PARALLEL = 0.2


class _Place(NamedTuple):
    tag: str = ""
    holder: str = ""  # the nearest element that is not inline
    language: str = ""
    aside: bool = False
    wanted: bool = False  # whether the user named this element, or one around it


@cache
def _is_aside(tag: str, parent: str) -> bool:
    return _ASIDE.fullmatch(tag) is not None or tag in _REPEATED.get(parent, ())


def _texts(found: Iterable[Event], wanted: Iterable[str] = ()) -> Iterator[tuple[str, _Place]]:
    places, wanted = [_Place()], set(wanted)
    for event in found:
        if isinstance(event, str):
            yield event, places[-1]
            continue
        (tag, attributes), outer = event, places[-1]
        if attributes is None:
            places.pop()
        else:
            language = attributes.get("xml:lang") or attributes.get("lang") or outer.language
            aside = tag not in wanted and (outer.aside or _is_aside(tag, outer.tag))
            holder = outer.holder if tag in _INLINE else tag
            places.append(_Place(tag, holder, language, aside, outer.wanted or tag in wanted))
        if tag == "lb":
            if attributes is not None:
                yield ("\u00ad\n" if attributes.get("break") == "no" else "\n"), outer
        elif tag not in _INLINE:
            yield PASSAGE_END, outer if attributes is None else places[-1]


def read(document: Document) -> Iterator[Flow]:
    """The text of every element, or of those that `--tier` names, or of one language."""
    found = events(document.name, document.chunks())
    first = list(islice(found, _SAMPLE))
    if not document.tier and ("mediawiki", None) in ((event[0], None) for event in first[:3]):
        raise InputError(
            f"{document.name} is a wiki's dump, whose pages are full of markup. Take out their text with "
            "WikiExtractor, and give the folder that it writes."
        )
    holders: dict[str, bool] = {}
    languages: Counter[str] = Counter()
    for text, place in _texts(first):
        if has_letters(text):
            holders[place.holder] = holders.get(place.holder, False) or not place.aside
            languages[place.language] += 0 if place.aside else len(text)
    parallel = [name for name, size in languages.items() if name and size > _PARALLEL * languages.total()]
    names = [*filter(None, holders), *(name for name in languages if name and name not in holders)]
    default = [name for name, kept in holders.items() if kept and name]
    if document.tier:
        names += named(
            document.tier, dict.fromkeys(e[0] for e in first if not isinstance(e, str) and e[0] not in names)
        )
        chosen = choose(document, names, [], "tier")
    elif len(parallel) > 1:
        chosen = choose(document, parallel, [], "language")
    else:
        chosen = []
        choose(document, [*filter(None, holders)], default, "element")
    tags = [name for name in chosen if name not in languages or name in holders]
    spoken = set(chosen) - set(tags)
    texts = (
        text
        for text, place in _texts(chain(first, found), tags)
        if not place.aside and (place.wanted or not tags) and (place.language in spoken or not spoken)
    )
    yield Flow(joined(texts, ""))
