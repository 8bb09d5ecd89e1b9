"""ELAN's annotation files: tiers, each of which may hang below another."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from linguistica_py.reading.formats import tiers
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.own_text import Tier, choose_text, role_and_speaker
from linguistica_py.reading.formats.xml_events import elements, text_of

# ELAN names the tiers of a text from FLEx like `A_phrase-txt-qaa`.
_FROM_FLEX = re.compile(r"(?:^|_)(interlinear-text|[^\W_]+)-(txt|gls|lit|punct|cf)-")


class Annotation(NamedTuple):
    id: str
    value: str
    parent: str  # the annotation that it refers to, if it has no time of its own
    previous: str
    slot: str  # of its beginning


class _Tier(NamedTuple):
    attributes: dict[str, str]
    annotations: list[Annotation]


class File:
    """The tiers among a file's elements."""

    def __init__(self, parsed: Iterable[Element]) -> None:
        self.tiers: dict[str, _Tier] = {}
        self.times: dict[str, int] = {}
        self.closed: set[str] = set()  # the types whose values come from a controlled vocabulary
        for element in parsed:
            if element.tag == "TIER":
                annotations = [
                    Annotation(
                        each.get("ANNOTATION_ID", ""), text_of(each.find("ANNOTATION_VALUE")),
                        each.get("ANNOTATION_REF", ""), each.get("PREVIOUS_ANNOTATION", ""),
                        each.get("TIME_SLOT_REF1", ""),
                    )
                    for each in element.iterfind("ANNOTATION/*")
                ]  # fmt: skip
                self.tiers[element.get("TIER_ID") or "unnamed"] = _Tier(element.attrib, annotations)
            elif element.get("CONTROLLED_VOCABULARY_REF"):
                self.closed.add(element.get("LINGUISTIC_TYPE_ID", ""))
            elif element.get("TIME_VALUE", "").isdecimal():
                self.times[element.get("TIME_SLOT_ID", "")] = int(element.attrib["TIME_VALUE"][:18])
        self.sizes = tiers.sizes({name: [a.value for a in t.annotations] for name, t in self.tiers.items()})

    def line(self, name: str) -> list[str]:
        """The tier and those above it, from the bottom up."""
        line = [name]
        while (
            parent := self.tiers[line[-1]].attributes.get("PARENT_REF")
        ) in self.tiers and parent not in line:
            line.append(parent)
        return line

    def choose(self, document: Document) -> list[str]:
        parents = {tier.attributes.get("PARENT_REF") for tier in self.tiers.values()}
        return choose_text(document, [self._described(name, name in parents) for name in self.sizes])

    def _described(self, name: str, has_children: bool) -> Tier:
        """A tier's speaker is that of the top of its tree. A tree that names none is a speaker of its own."""
        (attributes, annotations), line = self.tiers[name], self.line(name)
        top, kind = self.tiers[line[-1]].attributes, attributes.get("LINGUISTIC_TYPE_REF", "")
        told = (top.get("PARTICIPANT") or attributes.get("PARTICIPANT", "")).strip(" ?")
        told = "" if told.lower() in ("unknown", "unspecified", "none") else told
        role, speaker = role_and_speaker(line[-1], top.get("LINGUISTIC_TYPE_REF", ""))
        role = role if len(line) == 1 else name
        for who in filter(None, (told, speaker if len(line) > 1 else "")):
            role = re.sub(rf"(?i)(?<![^\W_]){re.escape(who)}(?![^\W_])", " ", role)
        if flex := _FROM_FLEX.search(name):
            role, speaker = flex[1] if flex[2] == "txt" else "gloss", line[-1].rpartition("_")[0]
        speaker = told or speaker or (line[-1] if has_children or len(line) > 1 else "")
        values = [each.value for each in annotations]
        return Tier(name, values, "label" if kind in self.closed else role, speaker, kind, line[1:])

    def parents(self, name: str) -> dict[str, str]:
        """The annotation above each of a tier's: the one that it refers to, or whose time it lies in."""
        timed = [each for each in self.tiers[self.line(name)[1]].annotations if each.slot in self.times]
        timed.sort(key=lambda each: self.times[each.slot])
        starts = [self.times[each.slot] for each in timed]
        slots = {each.slot: each.id for each in self.tiers[self.line(name)[1]].annotations if each.slot}
        found, last = {}, ""
        for each in self.tiers[name].annotations:
            if each.parent or each.slot in slots:
                last = each.parent or slots[each.slot]
            elif each.slot in self.times and timed:
                last = timed[max(bisect_right(starts, self.times[each.slot]) - 1, 0)].id
            found[each.id] = last
        return found

    def owned(self, name: str, top: str) -> dict[str, list[Annotation]]:
        """A tier's annotations, for each annotation of the tier `top`, which is itself or above it."""
        annotations = _in_order(self.tiers[name].annotations)
        owners = [each.id for each in annotations]
        line = self.line(name)
        for lower in line[: line.index(top)]:
            parents = self.parents(lower)
            owners = [parents.get(owner, "") for owner in owners]
        found: dict[str, list[Annotation]] = {}
        for owner, each in zip(owners, annotations, strict=True):
            found.setdefault(owner, []).append(each)
        return found


def _in_order(annotations: list[Annotation]) -> list[Annotation]:
    """The parts of a subdivision each name the one before, and may be saved in any order."""
    ids = {each.id for each in annotations}
    following = {each.previous: each for each in annotations if each.previous in ids}
    ordered = []
    for each in annotations:
        if each.previous not in ids:
            ordered.append(each)
            while after := following.pop(ordered[-1].id, None):
                ordered.append(after)
    return ordered if len(ordered) == len(annotations) else annotations  # or the links are damaged


def read(document: Document) -> Iterator[str]:
    """The annotations of each speaker's transcription. Those that part another's are one passage."""
    file = File(elements(document, ("TIME_SLOT", "TIER", "LINGUISTIC_TYPE")))
    for name in file.choose(document):
        for parts in file.owned(name, file.line(name)[:2][-1]).values():
            yield " ".join(each.value for each in parts)
