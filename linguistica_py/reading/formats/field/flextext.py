"""The interlinear texts that FieldWorks Language Explorer exports."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import choose, named, sizes
from linguistica_py.reading.formats.xml_events import elements, text_of


def items_of(element: Element) -> dict[str, str]:
    """An element's own lines, each named by its type and writing system: `txt-qu`, `gls-en`."""
    found: dict[str, str] = {}
    for item in element.iterfind("item"):
        name = "-".join(filter(None, (item.get("type"), item.get("lang"))))
        found.setdefault(
            name,
            "".join(map(text_of, item)) if len(item) and not (item.text or "").strip() else text_of(item),
        )
    return found


def _phrases(document: Document) -> Iterator[Element]:
    for element in elements(document, ("phrases", "phrase")):
        yield from element if element.tag == "phrases" else [element]  # some versions call a phrase `word`


def baseline(items: dict[str, str]) -> list[str]:
    """The first writing system is the one that the text was typed in."""
    return [name for name, text in items.items() if name.split("-")[0] == "txt" and text.strip()][:1]


def read(document: Document) -> Iterator[str | Entries]:
    """Each phrase in its own baseline: the words as FLEx has them, or the phrase where it is not parted."""
    phrases: list[tuple[dict[str, str], list[dict[str, str]]]] = []
    lines: dict[str, list[str]] = {}
    for phrase in _phrases(document):
        own, words = items_of(phrase), list(map(items_of, phrase.iterfind("words/word")))
        words = [{n if n.startswith(("txt", "punct")) else f"word-{n}": w[n] for n in w} for w in words]
        worded = {name for items in words for name in items}
        phrases.append(({name: text for name, text in own.items() if name not in worded}, words))
        for name, text in (line for items in (phrases[-1][0], *words) for line in items.items()):
            lines.setdefault(name, []).append(text)
    names, told = sizes(lines), document.tier
    if told and not named(told, names):
        document.tier = ",".join(f"{part.strip()}-*,txt-{part.strip()}" for part in told.split(","))
    baselines = {name for own, words in phrases for items in words or [own] for name in baseline(items)}
    chosen = choose(document, names, [name for name in names if name in baselines], "line")

    def texts(items: dict[str, str]) -> list[str]:
        shown = chosen if told else baseline(items) or [name for name in items if name.startswith("punct")]
        return [items[name] for name in shown if name in items]

    yield Entries.running(
        [[w for items in words for w in " ".join(texts(items)).split()] for _, words in phrases]
    )
    for own, words in phrases:
        if told or not any(map(baseline, words)):
            yield from texts(own)
