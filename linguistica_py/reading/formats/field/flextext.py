"""The interlinear texts that FieldWorks Language Explorer exports."""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.interlinear import Analysis, analyses_of
from linguistica_py.reading.formats.tiers import choose, has_letters, named
from linguistica_py.reading.formats.xml_events import elements, text_of

# FLEx's own guesses, which nobody has approved.
_GUESSES = ("guess", "guessByStatisticalAnalysis")


def _items(element: Element) -> dict[str, str]:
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


def _baseline(items: dict[str, str]) -> list[str]:
    """The first writing system is the one that the text was typed in."""
    return [name for name, text in items.items() if name.split("-")[0] == "txt" and text.strip()][:1]


def _chosen(document: Document, lines: dict[str, list[str]], baselines: Counter[str]) -> list[str]:
    names = [name for name, texts in lines.items() if any(map(has_letters, texts))]
    if document.tier and not named(document.tier, names):
        document.tier = ",".join(f"{part.strip()}-*,txt-{part.strip()}" for part in document.tier.split(","))
    return choose(document, names, [name for name, _ in baselines.most_common(1)], "line")


def read(document: Document) -> Iterator[str]:
    """The words of each phrase, or the phrase itself where it is not parted into words."""
    lines: dict[str, list[str]] = {}
    baselines: Counter[str] = Counter()
    for phrase in _phrases(document):
        own, words = _items(phrase), list(map(_items, phrase.iterfind("words/word")))
        baselines.update(name for items in words or [own] for name in _baseline(items))
        worded = {name for items in words for name in items}
        for name in sorted(worded):
            line = name if name.startswith("txt") else f"word-{name}"
            lines.setdefault(line, []).append(" ".join(items.get(name, "") for items in words))
        for name, text in own.items():
            if not (name.startswith("txt") and name in worded):
                lines.setdefault(name, []).append(text)
    for name in _chosen(document, lines, baselines):
        yield from lines[name]


def analyses(document: Document) -> Iterator[Analysis]:
    """Each word with the morphs that stand in it, in the same writing system."""
    guesses = 0
    for word in (word for phrase in _phrases(document) for word in phrase.iterfind("words/word")):
        items, morphemes = _items(word), word.find("morphemes")
        wanted = named(f"{document.tier},txt-{document.tier}", items) if document.tier else []
        lines = [name for name in wanted if name.startswith("txt")] or _baseline(items)
        if morphemes is None or not lines:
            continue
        if morphemes.get("analysisStatus") in _GUESSES:
            guesses += 1
            continue
        morphs = [_items(morph) for morph in morphemes.iterfind("morph")]
        forms = [
            morph.get(lines[0]) or morph.get("txt") or morph.get("cf" + lines[0][3:], "") for morph in morphs
        ]
        if any(forms):
            yield from analyses_of(items[lines[0]], " ".join(form.lstrip("*") for form in forms))
    if guesses:
        document.detail = f"; analyses that are only FLEx's guesses are left out: {guesses:,}"
