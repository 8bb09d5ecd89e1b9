"""What the formats of interlinear text have in common."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from linguistica_py.errors import log
from linguistica_py.grammar.annotations import Annotation, Context, Style, Use
from linguistica_py.grammar.glossary import Entry, bare
from linguistica_py.reading.formats.document import Document, has_letters
from linguistica_py.reading.formats.spelling import cut_like
from linguistica_py.reading.formats.tiers import listed
from linguistica_py.reading.interlinear.lines import core, entries_of

Edit = tuple[int, int, str]  # what to put in the place of some characters of a file
GUESS = "guess"  # the status of what nobody has approved


class Sentence(NamedTuple):
    """A record, phrase, annotation or line."""

    place: str
    tokens: list[str]  # with their punctuation
    translation: str = ""
    # What stands below it: nothing (under some word, at least), the linguist's analysis, or a guess.
    state: Literal["open", "approved", "misaligned", "guess"] = "open"
    approved: Mapping[int, Entry] = {}  # by the number of the word

    @property
    def words(self) -> list[str]:
        return list(filter(None, map(core, self.tokens)))

    @property
    def is_unchecked(self) -> bool:
        """Whether it has words that the linguist has yet to gloss."""
        return self.state in ("open", GUESS) and bool(self.words)

    @property
    def context(self) -> Context:
        words, stops = [], [""]
        for token in self.tokens:
            before, word, after = token.partition(core(token)) if core(token) else (token, "", "")
            stops[-1] += before
            if word:
                words.append(word)
                stops.append(after)
        return Context(tuple(words), tuple(stops[1:]), self.translation)

    def analysed(self, entries: list[Entry | None] | None) -> "Sentence":
        """With the linguist's entry for each word, as `entries_of` gives them."""
        approved = {number: entry for number, entry in enumerate(entries or ()) if entry}
        return self._replace(
            state="approved" if entries and all(entries) else "misaligned", approved=approved
        )

    def with_lines(self, morphemes: list[str], glosses: list[str]) -> "Sentence":
        """With the tokens of the lines below it. If only the glosses fail to align, the morphemes count."""
        whole = self.analysed(entries_of(self.words, morphemes, glosses))
        if whole.state == "approved":
            return whole
        unglossed = self.analysed(entries_of(self.words, morphemes, []))
        return whole._replace(approved={**unglossed.approved, **whole.approved})

    def under_tokens(self, entries: list[Entry]) -> list[tuple[str, Entry | None]]:
        """Each token with the entry of its word. Punctuation has none."""
        rest = iter(entries)
        return [(token, next(rest) if core(token) else None) for token in self.tokens]


class Text(ABC):
    """A file with sentences. It is changed by edits to its own characters, so that all else stays."""

    def __init__(self, document: Document, source: str) -> None:
        self.name, self.source = document.name, source
        document.check_held(len(self.source), "the file")
        self.line_end = found[0] if (found := re.search(r"\r\n?|\n", self.source)) else "\n"
        self.sentences: list[Sentence] = []
        self.style: Style | None = None  # if it shows one

    @abstractmethod
    def glossing(
        self, guesses: Mapping[int, list[Entry]], style: Style | None, renew: bool
    ) -> Iterator[Edit]:
        """What adds each word's entry to the sentences of these numbers. `renew` replaces earlier guesses."""

    @abstractmethod
    def passages(self) -> Iterator[Edit]:
        """Where the language's own text is, and what it says."""

    def escaped(self, passage: str) -> str:
        return passage

    def edited(self, edits: Iterable[Edit]) -> str:
        pieces, done = [], 0
        for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
            pieces += [self.source[done:start], re.sub(r"\r\n?|\n", self.line_end, new)]
            done = end
        return "".join([*pieces, self.source[done:]])

    def annotations(self) -> Iterator[Annotation]:
        """One for each word that the linguist has analysed."""
        for sentence in self.sentences:
            context = sentence.context
            for number, entry in sentence.approved.items():
                if has_letters(word := context.words[number]):
                    yield Annotation(
                        word,
                        cut_like(word, entry.morphs or entry.morphemes),
                        tuple(map(bare, entry.morphemes)),
                        entry.glosses,
                        place=f"{self.name}, {sentence.place}",
                        marked=entry.morphemes,
                        uses=(Use(context, number, self.style),),
                    )
        if guesses := sum(sentence.state == GUESS for sentence in self.sentences):
            log.info("%s: sentences whose guesses are left out: %s.", self.name, f"{guesses:,}")
        self.warn_of_misaligned("so words in doubt are passed over")

    def warn_of_misaligned(self, outcome: str) -> None:
        if places := [sentence.place for sentence in self.sentences if sentence.state == "misaligned"]:
            log.warning(
                "%s: in %s of %s sentences the lines do not align, %s: %s.",
                *(self.name, f"{len(places):,}", f"{len(self.sentences):,}", outcome, listed(places)),
            )
