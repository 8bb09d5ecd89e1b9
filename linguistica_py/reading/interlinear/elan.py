"""ELAN: words, morphemes and glosses are tiers that hang below the transcription."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count, pairwise
from typing import NamedTuple
from xml.sax.saxutils import escape

from linguistica_py.grammar.annotations import Style
from linguistica_py.grammar.glossary import Entry
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field.elan import Annotation, File
from linguistica_py.reading.formats.own_text import text_rank
from linguistica_py.reading.formats.xml_events import text_of
from linguistica_py.reading.interlinear.lines import core, entries_of, line_names
from linguistica_py.reading.interlinear.sentences import GUESS, Edit, Sentence
from linguistica_py.reading.interlinear.xml_source import XmlText, tag

_PARTS, _ONE = "Symbolic_Subdivision", "Symbolic_Association"
_Row = dict[str, list[Annotation]]  # what each tier has for one sentence


class _Layout(NamedTuple):
    """The names of one speaker's tiers. One that the file lacks is empty."""

    sentences: str
    words: str
    morphemes: str = ""
    glosses: str = ""
    status: str = ""


class Elan(XmlText):
    """A sentence is an annotation of the transcription, or the one above it if that is a tier of words."""

    def __init__(self, document: Document, source: str) -> None:
        super().__init__(document, source)
        self.file = File(self.root.iter())
        self.chosen = self.file.choose(document)
        self.constraints = {
            each.get("LINGUISTIC_TYPE_ID", ""): each.get("CONSTRAINTS", "")
            for each in self.root.iter("LINGUISTIC_TYPE")
            if not each.get("CONTROLLED_VOCABULARY_REF")
        }
        self.elements = {
            each[0].get("ANNOTATION_ID", ""): each for each in self.root.iter("ANNOTATION") if len(each)
        }
        self.children: dict[tuple[str, str], list[Annotation]] = {}  # by tier and parent
        for name in self.file.tiers:
            for parent, annotations in (
                self.file.owned(name, self._parent(name)).items() if self._parent(name) else ()
            ):
                self.children[name, parent] = annotations
        self.anchors: list[tuple[_Layout, str]] = []  # by sentence: where its guesses go, and its id
        for name in self.chosen:
            self._read(name)

    def _parent(self, name: str) -> str:
        return "".join(self.file.line(name)[1:2]) if name else ""

    def _is(self, name: str, constraint: str) -> bool:
        return (
            self.constraints.get(self.file.tiers[name].attributes.get("LINGUISTIC_TYPE_REF", ""))
            == constraint
        )

    def _read(self, text: str) -> None:
        file, parent = self.file, self._parent(text)
        is_parted = parent and any(len(parts) > 1 for parts in file.owned(text, parent).values())
        of_words = is_parted and not any(" " in each.value.strip() for each in file.tiers[text].annotations)
        unit = parent if of_words else text
        rows: dict[str, _Row] = {each.id: {} for each in file.tiers[unit].annotations}
        for name in file.tiers:
            if top := next((tier for tier in file.line(name) if tier in file.line(unit)), None):
                theirs = file.owned(name, top)
                for key, group in file.owned(unit, top).items():
                    for each in group:
                        rows[each.id][name] = theirs.get(key, [])
        others = [name for name in next(iter(rows.values())) if name not in file.line(text)]
        status = next((name for name in others if re.fullmatch(r"st\d*(@.*)?", name)), "")
        words = (
            n for n in others if self._parent(n) == unit and self._is(n, _PARTS) and text_rank(n) is not None
        )
        plain = _Layout(unit, text if of_words else next(words, ""), status=status)
        layouts, translation = self._layouts(plain, text, others, list(rows.values()))
        layout = next(filter(self._takes_guesses, layouts), plain)
        for number, (key, row) in enumerate(rows.items(), 1):
            start = next(
                (file.times[each.slot] for each in row[file.line(text)[-1]] if each.slot in file.times), None
            )
            place = f"{text} at {start / 1000:.1f} s" if start is not None else f"{text} {number}"
            tokens = [each.value.strip() for each in row.get(layout.words, ())] or _joined(row[text]).split()
            sentence = Sentence(place, tokens, _joined(row.get(translation, [])))
            if _joined(row.get(status, [])) == GUESS:
                sentence = sentence._replace(state="guess")
            elif filled := next((each for each in layouts if _joined(row[each.morphemes])), None):
                sentence = self._analysed(sentence, filled, row)
            self.sentences.append(sentence)
            self.anchors.append((layout, key))

    def _layouts(
        self, plain: _Layout, text: str, names: list[str], rows: list[_Row]
    ) -> tuple[list[_Layout], str]:
        """Each tier of morphemes with its glosses, the best first; and the tier of translations."""
        words = [Sentence("", _joined(row[text]).split()).words for row in rows]
        morphemes, glosses, translation = line_names(
            [
                (own, {name: _joined(row[name]) for name in names})
                for own, row in zip(words, rows, strict=True)
            ]
        )
        if not morphemes:
            return [], translation
        above = self._parent(morphemes)
        parted = plain.sentences in self.file.line(above or text)[1:] and not self._is(above, _ONE)
        rest = [name for name in names if morphemes not in self.file.line(name) and name != glosses]
        layout = plain._replace(words=above if parted else "", morphemes=morphemes, glosses=glosses)
        return [layout, *self._layouts(plain, text, rest, rows)[0]], translation

    def _takes_guesses(self, layout: _Layout) -> bool:
        """Whether its tiers are as those that would be made: without times, and each below the last."""
        chain = [(layout.words, _PARTS), (layout.morphemes, _PARTS), (layout.glosses, _ONE)]
        return all(
            self._parent(name) == above and (name in self.chosen or self._is(name, constraint))
            for (above, _), (name, constraint) in pairwise(
                [(layout.sentences, ""), *(c for c in chain if c[0])]
            )
        )

    def _analysed(self, sentence: Sentence, layout: _Layout, row: _Row) -> Sentence:
        def entries(
            words: list[str], morphs: list[Annotation], glosses: list[Annotation]
        ) -> list[Entry | None] | None:
            if self._parent(layout.glosses) != layout.morphemes or any(
                " " in m.value.strip() for m in morphs
            ):
                return entries_of(words, _joined(morphs).split(), _joined(glosses).split())
            morphs = [morph for morph in morphs if morph.value.strip()]
            own = [_joined(self.children.get((layout.glosses, morph.id), [])) for morph in morphs]
            return entries_of(words, [morph.value.strip() for morph in morphs], own)

        if not layout.words:
            return sentence.analysed(
                entries(sentence.words, row[layout.morphemes], row.get(layout.glosses, []))
            )
        found: list[Entry | None] = []
        for word in row[layout.words]:
            below = (self.children.get((tier, word.id), []) for tier in (layout.morphemes, layout.glosses))
            found += entries([core(word.value.strip())], *below) or [None] if core(word.value.strip()) else []
        return sentence._replace(tokens=[word.value.strip() for word in row[layout.words]]).analysed(found)

    def glossing(
        self, guesses: Mapping[int, list[Entry]], style: Style | None, renew: bool
    ) -> Iterator[Edit]:
        used = [int(name[1:]) for name in self.elements if re.fullmatch("a[0-9]{1,9}", name)]
        last = self.root.find(".//PROPERTY[@NAME='lastUsedAnnotationId']")
        ids = count(max([0, *used, *map(int, re.findall("[0-9]{1,9}", text_of(last)))]) + 1)
        added: dict[str, list[str]] = defaultdict(list)
        made: dict[str, tuple[str, str]] = {}  # the new tiers, each with its parent and its constraint

        def add(tier: str, parent: str, values: Iterable[str]) -> list[str]:
            own = [""]
            for value in values:
                own.append(f"a{next(ids)}")
                links = {"ANNOTATION_ID": own[-1], "ANNOTATION_REF": parent, "PREVIOUS_ANNOTATION": own[-2]}
                added[tier].append(
                    tag("ANNOTATION", tag("REF_ANNOTATION", tag("ANNOTATION_VALUE", escape(value)), links))
                )
            return own[1:]

        layouts = {self.anchors[number][0]: None for number in guesses}
        whole = {layout: self._completed(layout, style or Style(), made) for layout in layouts}
        for number, entries in guesses.items():
            layout, key = whole[self.anchors[number][0]], self.anchors[number][1]
            tokens = self.sentences[number].under_tokens(entries)
            parents = [word.id for word in self.children.get((layout.words, key), ())]
            for tier, parent in (layout.status, key), *((layout.morphemes, p) for p in parents or [key]):
                yield from self._removing(tier, parent)  # blanks, or earlier guesses
            if layout.words and not parents:
                parents = add(layout.words, key, [token for token, _ in tokens])
            pairs = [list(zip(e.morphemes, e.glosses, strict=True)) if e else [] for _, e in tokens]
            for parent, own in zip(parents, pairs, strict=True) if parents else [(key, [*chain(*pairs)])]:
                for morph, (_, gloss) in zip(
                    add(layout.morphemes, parent, [m for m, _ in own]), own, strict=True
                ):
                    add(layout.glosses, morph, [gloss])
            add(layout.status, key, [GUESS])
        if last is not None and added:
            yield *self.passage(last)[:2], str(next(ids) - 1)
        yield from self._adding(added, made)

    def _completed(self, layout: _Layout, style: Style, made: dict[str, tuple[str, str]]) -> _Layout:
        """With a new tier for each that it lacks."""
        speaker = self.file.tiers[layout.sentences].attributes.get("PARTICIPANT", "").strip()
        speaker = layout.sentences.partition("@")[2] or speaker

        def new(name: str, parent: str, constraint: str) -> str:
            names = (
                f"{name}{number if number > 1 else ''}{'@' * bool(speaker)}{speaker}" for number in count(1)
            )
            free = next(name for name in names if name not in self.file.tiers and name not in made)
            made[free] = parent, constraint
            return free

        words = layout.words or ("" if layout.morphemes else new("wd", layout.sentences, _PARTS))
        morphemes = layout.morphemes or new(style.morphemes, words, _PARTS)
        glosses = layout.glosses or new(style.glosses, morphemes, _ONE)
        return _Layout(
            layout.sentences, words, morphemes, glosses, layout.status or new("st", layout.sentences, _ONE)
        )

    def _removing(self, tier: str, parent: str) -> Iterator[Edit]:
        for each in self.children.get((tier, parent), ()):
            yield self.replacing(self.elements[each.id], "")
            for name in self.file.tiers:
                yield from self._removing(name, each.id)

    def _adding(self, added: Mapping[str, list[str]], made: Mapping[str, tuple[str, str]]) -> Iterator[Edit]:
        """The annotations, then new tiers, types and constraints, each after the last of its kind."""
        tiers = list(self.root.iter("TIER"))
        written = {name: "\n".join([*annotations, ""]) for name, annotations in added.items()}
        yield from (
            self.inside(tier, written[name]) for tier in tiers if (name := tier.get("TIER_ID")) in written
        )
        for name, (parent, constraint) in made.items():
            top = parent
            while top in made:
                top = made[top][0]
            speaker = self.file.tiers[top].attributes.get("PARTICIPANT", "")
            links = {
                "LINGUISTIC_TYPE_REF": constraint,
                "PARENT_REF": parent,
                "PARTICIPANT": speaker,
                "TIER_ID": name,
            }
            yield self.after(tiers[-1], "\n" + tag("TIER", "\n" + written.get(name, ""), links))
        last = [*tiers, *self.root.iter("LINGUISTIC_TYPE")][-1]
        needed = sorted({constraint for _, constraint in made.values()})
        for name in (name for name in needed if name not in self.constraints):
            own = {"CONSTRAINTS": name, "LINGUISTIC_TYPE_ID": name, "TIME_ALIGNABLE": "false"}
            yield self.after(last, "\n" + tag("LINGUISTIC_TYPE", "", own))
        last = [
            last,
            *(each for each in self.root.iter() if each.tag in ("LOCALE", "LANGUAGE", "CONSTRAINT")),
        ][-1]
        for name in (
            name for name in needed if self.root.find(f".//CONSTRAINT[@STEREOTYPE='{name}']") is None
        ):
            own = {"DESCRIPTION": name.replace("_", " "), "STEREOTYPE": name}  # some readers need both
            yield self.after(last, "\n" + tag("CONSTRAINT", "", own))

    def passages(self) -> Iterator[Edit]:
        for tier in self.root.iter("TIER"):
            if tier.get("TIER_ID") in self.chosen:
                yield from map(self.passage, tier.iter("ANNOTATION_VALUE"))


def _joined(annotations: list[Annotation]) -> str:
    return " ".join(each.value for each in annotations).strip()
