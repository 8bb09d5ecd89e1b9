"""Choosing among a file's tiers, fields or columns: by `--tier`, or by what their names say they hold."""

import re
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document

# Words in the name of a tier that holds the language's own text, the surest first.
_TEXT = (
    "tx vt",
    "orth ortho ort orthography orthographic",
    "text txt texte texto transcription transcript transcripcion transcripción transcrição transkription trs "
    "vernacular baseline",
    "sentence sentences utterance utterances utt phrase phrases ipu speech content body",
    "t",
    "word words wd w mot mots token tokens palabra palabras wort",
)
_RANKS = {word: rank for rank, words in enumerate(_TEXT) for word in words.split()}
_WORDS = len(_TEXT) - 1
# And in the name of one that does not, whatever else the name says.
_OTHER = re.compile(
    r"(free|transl|tradu[cz]|gloss|note|comment|morph|phon[eo]|syll|gest|lemma|meta|noise|übersetz).*|"
    r"f[tnre]|ft[a-z]|g[lenr]|gls|ps|pos|mb|nt|lit|cf|hn|msa|ref|segnum|id|dt|date|title|tones?|ipa|kan|mau|"
    r"ph|sound|events?|speaker|participant|begin|end|url|path|author|type|lang|language|source|label|domain"
)
# A tier that is named after one of these is a translation, if there is another.
_LANGUAGES = re.compile(
    r"english|spanish|español|french|portuguese|russian|german|indonesian|eng?|es|spa|fra?|ru"
)
_LISTED = 30


class Tier(NamedTuple):
    """A tier that holds letters."""

    name: str
    size: int  # in characters
    label: str = ""  # what to judge it by, if not its name
    speaker: str = ""
    depth: int = 0  # how many tiers it hangs below


def name_words(name: str) -> list[str]:
    """The words of a tier's name, less the speaker after an @.

    >>> name_words("freeTranslation_2@Ana")
    ['free', 'translation']
    """
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.split("@")[0]).lower())


def is_other(name: str) -> bool:
    """Whether the name is that of glosses, notes, translations or other things that are not the text."""
    return any(map(_OTHER.fullmatch, name_words(name)))


def text_rank(name: str) -> int | None:
    """How surely the name is that of the text, from 0 down; None if it does not say so."""
    ranks = [_RANKS[word] for word in name_words(name) if word in _RANKS]
    if not ranks or is_other(name):
        return None
    return _WORDS if _WORDS in ranks else min(ranks)


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def sizes(values: Mapping[str, Iterable[str]]) -> dict[str, int]:
    """The characters in each tier that holds any letters."""
    found = {name: sum(map(len, filter(has_letters, texts))) for name, texts in values.items()}
    return {name: size for name, size in found.items() if size}


def named(wanted: str, names: Iterable[str]) -> list[str]:
    """The names that `--tier` means: one, or several with commas between, each perhaps with a `*`.

    >>> named("tx, \\\\FT*", ["tx@A", "tx@B", "txt", "ft1"])
    ['tx@A', 'tx@B', 'ft1']
    """
    names = list(names)
    if wanted in names:
        return [wanted]
    found: dict[str, None] = {}
    for part in (part.strip().lstrip("\\") for part in wanted.split(",")):
        exact = [name for name in names if name == part]
        loose = (
            n
            for n in names
            if fnmatchcase(n.lower(), part.lower()) or n.lower().startswith(f"{part.lower()}@")
        )
        found |= dict.fromkeys(exact or loose)
    return list(found)


def choose(document: Document, names: Sequence[str], default: Sequence[str], noun: str = "tier") -> list[str]:
    """The tiers that the user named, or else the `default`. The choice is noted; no choice is refused."""
    document.has_tiers = True
    chosen = named(document.tier, names) if document.tier else list(default)
    if not chosen and document.tier:
        raise InputError(
            f"{document.name} has no {noun} “{document.tier}” with text in it. "
            f"Its {noun}s are: {_listed(names) or 'none'}. Name one with --tier."
        )
    if not chosen and names:
        raise InputError(
            f"{document.name} does not say which {noun} holds the language's own text. Name it with --tier. "
            f"Its {noun}s are: {_listed(names)}."
        )
    if chosen:
        document.detail = f", {noun}{'s' * (len(chosen) > 1)} {_listed(chosen)}"
    if others := [name for name in names if name not in chosen]:
        document.detail += f" (--tier chooses another: {_listed(others)})"
    return chosen


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED} more" if len(names) > _LISTED else "")


def own_text(tiers: Sequence[Tier]) -> list[str]:
    """The tiers of the language's own text, one for each speaker; none if the file does not tell.

    >>> own_text([Tier(name, 9, speaker=name[-1]) for name in ("ref@A", "tx@A", "tx@B", "ft@B")])
    ['tx@A', 'tx@B']
    >>> own_text([Tier("one", 9), Tier("two", 9)])
    []
    """
    tiers = [tier for tier in tiers if not is_other(tier.label or tier.name)]
    tiers = [tier for tier in tiers if not any(map(_LANGUAGES.fullmatch, name_words(tier.name)))] or tiers
    ranked: dict[int, list[Tier]] = {}
    for tier in tiers:
        if (rank := text_rank(tier.label or tier.name)) is not None:
            ranked.setdefault(rank, []).append(tier)
    if ranked:
        tiers, words = ranked[min(ranked)], ranked.get(_WORDS, [])
        # Beside a full tier of words, a short one of phrases holds labels, or only a part of the text.
        if max((tier.size for tier in words), default=0) > 2 * sum(tier.size for tier in tiers):
            tiers = words
    top: dict[str, int] = {}
    for tier in tiers:
        top[tier.speaker] = min(tier.depth, top.get(tier.speaker, tier.depth))
    tiers = [tier for tier in tiers if tier.depth == top[tier.speaker]]
    return [tier.name for tier in tiers] if len(tiers) == len(top) else []


def speaker_in(name: str) -> str:
    """What is left of a name such as `Ana - words` or `tx@Ana`, if the rest says that it holds text."""
    if "@" in name:
        return name.partition("@")[2]
    if text_rank(name) is None:
        return ""
    return " ".join([word for word in name_words(name) if word not in _RANKS] + re.findall(r"\d+", name))
