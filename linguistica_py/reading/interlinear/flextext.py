"""FLExText: each word holds its morphemes, and says whether they are a guess."""

from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from linguistica_py.grammar.annotations import Style
from linguistica_py.grammar.glossary import UNKNOWN, Entry, bare
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field.flextext import baseline, items_of
from linguistica_py.reading.formats.tiers import choose, named, sizes
from linguistica_py.reading.interlinear.lines import core
from linguistica_py.reading.interlinear.sentences import GUESS, Edit, Sentence
from linguistica_py.reading.interlinear.xml_source import XmlText, tag

# How FLEx writes a morpheme of each type.
TYPES = {"prefix": "{}-", "suffix": "-{}", "infix": "-{}-", "proclitic": "{}=", "enclitic": "={}"}


class FlexText(XmlText):
    """A phrase's text is its words, or its own line where it is not parted into words."""

    def __init__(self, document: Document, source: str) -> None:
        super().__init__(document, source)
        # Some versions call a phrase `word`.
        self.phrases = [*(p for group in self.root.iter("phrases") for p in group)] or [
            *self.root.iter("phrase")
        ]
        self.chosen: list[str] = []
        if document.tier:
            names = sizes(
                {n: [t] for e in self.root.iter() for n, t in items_of(e).items() if t and n[:3] == "txt"}
            )
            document.tier = (
                ",".join(named(f"{document.tier},{document.tier}-*,txt-{document.tier}", names))
                or document.tier
            )
            self.chosen = choose(document, names, [], "line")
        glosses = (
            *self.root.iterfind(".//morph/item[@type='gls']"),
            *self.root.iterfind(".//item[@type='gls']"),
        )
        self.gloss_language = glosses[0].get("lang", "") if glosses else "en"
        self.sentences = [self._sentence(number, phrase) for number, phrase in enumerate(self.phrases, 1)]

    def _text(self, element: Element) -> tuple[str, str]:
        """The writing system of a word or a phrase, and what it says in that."""
        items = items_of(element)
        name = next((name for name in self.chosen or baseline(items) if name in items), "")
        return name[4:], items.get(name, "").strip()

    def _words(self, phrase: Element) -> list[Element]:
        return [word for word in phrase.iterfind("words/word") if core(self._text(word)[1])]

    def _sentence(self, number: int, phrase: Element) -> Sentence:
        own = {name.partition("-")[0]: text for name, text in reversed(items_of(phrase).items())}
        parted = [
            self._text(word)[1] or word.findtext("item[@type='punct']", "").strip()
            for word in phrase.iterfind("words/word")
        ]
        words = self._words(phrase)
        place = f"phrase {own.get('segnum') or number}"
        sentence = Sentence(
            place, list(filter(None, parted)) if words else self._text(phrase)[1].split(), own.get("gls", "")
        )
        states = list(map(_state, words))
        approved = {n: self._entry(word) for n, word in enumerate(words) if states[n] == "approved"}
        sentence = sentence._replace(approved={n: entry for n, entry in approved.items() if entry.morphemes})
        if "open" in states or not words:
            return sentence
        return sentence._replace(state="guess" if GUESS in states else "approved")

    def _entry(self, word: Element) -> Entry:
        """A morph's `txt` is its allomorph, and `cf` the form that the lexicon cites."""
        language, rows = self._text(word)[0], []
        for morph in word.iterfind("morphemes/morph"):
            items, written = items_of(morph), TYPES.get(morph.get("type", ""), "{}")
            allomorph, cited, gloss = (
                (items.get(f"{kind}-{lang}") or items.get(kind, "")).strip()
                for kind, lang in (("txt", language), ("cf", language), ("gls", self.gloss_language))
            )
            allomorph = (allomorph or cited).lstrip("*")
            if bare(allomorph):
                marked = allomorph if allomorph != bare(allomorph) else written.format(allomorph)
                morpheme = marked.replace(bare(allomorph), bare(cited.lstrip("*")) or bare(allomorph), 1)
                rows.append((morpheme, gloss or UNKNOWN, bare(allomorph)))
        return Entry(*zip(*rows, strict=True)) if rows else Entry((), ())

    def glossing(
        self, guesses: Mapping[int, list[Entry]], style: Style | None, renew: bool
    ) -> Iterator[Edit]:
        for number, entries in guesses.items():
            phrase = self.phrases[number]
            if not (words := self._words(phrase)):
                yield self._parting(phrase, self.sentences[number].under_tokens(entries))
            for word, entry in zip(words, entries, strict=False):
                if _state(word) == "open" or (renew and _state(word) == GUESS):
                    new, old = self._morphemes(entry, self._text(word)[0]), word.find("morphemes")
                    yield self.inside(word, new) if old is None else self.replacing(old, new)

    def _parting(self, phrase: Element, tokens: list[tuple[str, Entry | None]]) -> Edit:
        language, words = self._text(phrase)[0], []
        for token, entry in tokens:
            before, word, after = token.partition(core(token)) if entry else (token, "", "")
            words += [_item("punct", language, before)] * bool(before)
            words += [_item("txt", language, word) + self._morphemes(entry, language)] if entry else []
            words += [_item("punct", language, after)] * bool(after)
        new, old = "".join(f"\n{tag('word', word)}" for word in words), phrase.find("words")
        return self.inside(phrase, tag("words", new)) if old is None else self.inside(old, new)

    def _morphemes(self, entry: Entry, language: str) -> str:
        types, morphs = {written: name for name, written in TYPES.items()}, []
        for morpheme, gloss, morph in zip(*entry, strict=True):
            written = morpheme.replace(bare(morpheme), "{}", 1).replace("~", "-")
            items = (
                _item("txt", language, morpheme.replace(bare(morpheme), morph or bare(morpheme), 1)),
                _item("cf", language, morpheme),
                _item("gls", self.gloss_language, gloss),
            )
            morphs.append("\n" + tag("morph", "".join(items), {"type": types.get(written, "stem")}))
        return tag("morphemes", "".join(morphs), {"analysisStatus": GUESS})

    def passages(self) -> Iterator[Edit]:
        for element in (each for phrase in self.phrases for each in (phrase, *phrase.iterfind("words/word"))):
            language, text = self._text(element)
            for item in element.iterfind("item[@type='txt']"):
                if text and item.get("lang", "") == language:
                    yield from map(self.passage, item if len(item) else [item])


def _state(word: Element) -> str:
    morphemes = word.find("morphemes")
    if morphemes is None or not "".join(morphemes.itertext()).strip():
        return "open"
    return GUESS if morphemes.get("analysisStatus", "").startswith(GUESS) else "approved"


def _item(kind: str, language: str, text: str) -> str:
    return tag("item", escape(text), {"type": kind, "lang": language or "und"})
