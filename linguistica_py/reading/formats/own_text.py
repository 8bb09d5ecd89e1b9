"""Which tiers hold the language's own text: by the file's structure, by their contents, and last by name."""

import re
import string
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise

from linguistica_py.errors import log
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.rows import NEARLY_ALL, SAMPLE
from linguistica_py.reading.formats.tiers import choose, has_letters, size

# Words in the name of a tier that holds the language's own text, the surest first.
_TEXT = (
    "tx vt",
    "orth ortho ort orthography orthographic",
    "text txt texte texto transcription transcript transcripcion transcripción transcrição transkription trs "
    "vernacular baseline",
    "sentence sentences utterance utterances utt phrase phrases ipu speech spch talk content body t",
    "word words wd w mot mots token tokens palabra palabras wort form forms",
)
_RANKS = {word: rank for rank, words in enumerate(_TEXT) for word in words.split()}
# And in the name of one that does not, whatever else the name says.
_OTHER = re.compile(
    r"(free|transl|tradu[cz]|gloss|note|comment|morph|phon[eo]|syll|gest|lemma|analy[sz]|meta|noise|übersetz).*|"
    r"f[tnreg]|ft[a-z]|g[lenr]|gls|ps|pos|mb|nt|lit|cf|hn|msa|ref|segnum|id|dt|date|title|tones?|ipa|kan|"
    r"ph|sound|events?|speaker|participant|begin|end|url|path|author|type|lang|language|source|label|domain"
)
# A tier that is named after one of these is a translation, if there is another.
_LANGUAGES = re.compile(
    r"english|spanish|español|french|portuguese|russian|german|indonesian|eng?|es|spa|fra?|ru"
)
# A gloss has Leipzig's capitals (dog-PL, 3SG), and a bound morph a mark at its edge (-ki).
_ANALYSED = re.compile(r"[-.=:][A-Z]{2,}\b|\b[123][A-Z]{1,2}\b|^[-=]\w|\w[-=]$")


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
    return _RANKS["word"] if _RANKS["word"] in ranks else min(ranks)


def has_role(name: str) -> bool:
    """Whether the name says what the tier holds."""
    return text_rank(name) is not None or is_other(name)


def role_and_speaker(name: str, kind: str = "") -> tuple[str, str]:
    """The two parts of the name of a tier at the top. Initials, even MB and ES, are a speaker's.

    >>> [role_and_speaker(name) for name in ("tx@Ana", "MB-words", "Ana words 2", "MB", "one")]
    [('tx', 'Ana'), ('words', 'mb'), ('Ana words 2', 'ana 2'), ('MB', ''), ('one', '')]
    """
    if "@" in name:
        return name.partition("@")[::2]
    if found := re.match(r"(?i:speaker|participant|spk)[ _-]?(?:\d+|[A-Z]\b)|[A-Z]{3}(?=[_-])", name):
        rest = name[found.end() :]
        if len(found[0]) > 3 or (text_rank(rest) is not None and not _LANGUAGES.fullmatch(found[0].lower())):
            return rest, found[0].lower()
    if found := re.search(r"^([A-Z]{1,2}\d*)(?:[\W_]+|$)|[\W_]([A-Z]{1,2}\d*)$", name):
        initials, rest = (found[1] or found[2]).lower(), name[: found.start()] + name[found.end() :]
        is_role, before = initials in ("tx", "ft"), bool(found[1] and rest)
        if (before and (has_role(rest) or not is_role)) or (
            not is_role and not _LANGUAGES.fullmatch(initials) and (has_role(rest) or has_role(kind))
        ):
            return rest, initials
    if text_rank(name) is None and text_rank(kind) is None:
        return name, ""
    return name, " ".join(word for word in name_words(name) + re.findall(r"\d+", name) if word not in _RANKS)


@dataclass
class Tier:
    """A tier, field or column, and what the file says of it."""

    name: str
    values: Sequence[str]
    role: str  # its name, less the speaker
    speaker: str = ""
    kind: str = ""  # the name of its type, which counts where `role` says nothing
    above: Sequence[str] = ()  # the tiers that it hangs below

    @cached_property
    def size(self) -> int:
        return size(self.values)

    @cached_property
    def label(self) -> str:
        return next(filter(has_role, (self.role, self.kind)), "")

    @cached_property
    def rank(self) -> int | None:
        return text_rank(self.label)

    @cached_property
    def words(self) -> Counter[str]:
        return Counter(word.strip(string.punctuation) for word in " ".join(self.values).lower().split())

    @property
    def repeats(self) -> bool:
        """Whether its values often stand again in the next row, as the title of their text does."""
        return 3 * sum(a == b != "" for a, b in pairwise(self.values)) >= len(self.values)

    @cached_property
    def is_language(self) -> bool:
        """Whether it holds words or sentences, and not labels, references, glosses, morphs or phones.

        >>> tiers = (["Story 1", "Story 2"], ["a.001"], ["dog-PL ran"], ["ta -ki"], ["t a k i"], ["ka1 ni4"])
        >>> [Tier("", values, "").is_language for values in tiers]
        [False, False, False, False, False, True]
        """
        values = [value.strip()[:200] for value in islice(filter(has_letters, self.values), SAMPLE)]
        words = [word for value in values for word in value.split() if has_letters(word)]
        numbered = sum(bool(re.search(r"[\s._-]\d+\S?$|\d{3}\S?$", value)) for value in values)
        # A tier of words repeats its commonest too, but the kinds of them grow faster than this.
        repeated = len({re.sub(r"\d", "", value) for value in values}) ** 1.5 < len(values) > 2
        labels = len(words) <= 4 * len(values) and (repeated or numbered > NEARLY_ALL * len(values))
        analysed = sum(_ANALYSED.search(word) is not None for word in words) > len(words) / 5
        phones = sum(len(word) == 1 and word < "\u0530" for word in words) > len(words) * 2 / 3
        return not (labels or analysed or phones)


def _rather(tiers: list[Tier], test: Callable[[Tier], object]) -> list[Tier]:
    return list(filter(test, tiers)) or tiers


def _outdoes(lower: Tier, upper: Tier) -> bool:
    """Whether a tier's own name and size show that it is the text, although it hangs below another."""
    rank = text_rank(lower.role)
    surer = rank is not None and rank <= _RANKS["orth"] and (upper.rank is None or rank < upper.rank)
    return surer or (rank is not None and lower.size > 2 * upper.size)


def _best(tiers: list[Tier]) -> list[Tier]:
    """Of one speaker's tiers, those that nothing tells apart."""
    tiers = _rather(tiers, lambda tier: tier.is_language)
    pairs = [(lower, upper) for lower in tiers for upper in tiers if upper.name in lower.above]
    beaten = {(upper if _outdoes(lower, upper) else lower).name for lower, upper in pairs}
    tiers = _rather(_rather(tiers, lambda tier: tier.name not in beaten), lambda tier: tier.rank is not None)
    tiers = _rather(tiers, lambda tier: tier.rank is None or not tier.repeats)
    # Beside a full tier, one with few different words holds titles, or only a part of the text.
    most, role = max((len(tier.words), tier.role) for tier in tiers)
    tiers = _rather(tiers, lambda tier: tier.rank is None or tier.role == role or 2 * len(tier.words) >= most)
    first = min((tier.rank or 0, len(tier.above)) for tier in tiers)
    return [tier for tier in tiers if (tier.rank or 0, len(tier.above)) == first]


def own_text(tiers: Sequence[Tier]) -> list[str]:
    """The tiers of the language's own text, one for each speaker; none if the file does not tell.

    >>> own_text([Tier(name, ["wasi"], *role_and_speaker(name)) for name in ("ref@A", "tx@A", "utt@B")])
    ['tx@A', 'utt@B']
    >>> own_text([Tier("one", ["wasi"], "one"), Tier("two", ["house"], "two")])
    []
    """
    possible = [tier for tier in tiers if tier.size and not is_other(tier.label)]
    speakers: dict[str, list[Tier]] = {}
    for tier in _rather(possible, lambda tier: not any(map(_LANGUAGES.fullmatch, name_words(tier.role)))):
        speakers.setdefault(tier.speaker.lower(), []).append(tier)
    found = [tier for each in speakers.values() for tier in _best(each)]
    found = _rather(found, lambda tier: tier.rank is not None or (tier.speaker and tier.is_language))
    if len(found) > len({tier.speaker.lower() for tier in found}):
        return []
    # A tier of words that hangs below none may still only repeat the sentences.
    sentences = [tier for tier in found if tier.rank != _RANKS["word"]]
    said = sum((tier.words for tier in sentences), Counter[str]())
    least = min((tier.words.total() for tier in sentences), default=0)
    return [
        tier.name
        for tier in found
        if tier in sentences or (tier.words & said).total() <= NEARLY_ALL * max(tier.words.total(), least, 2)
    ]


def choose_text(document: Document, tiers: Sequence[Tier], noun: str = "tier") -> list[str]:
    """The tiers that `--tier` names, or else the own text, with a warning if a larger one may be text too."""
    words = {tier.name: tier.size for tier in tiers if tier.size}
    chosen = choose(document, words, [] if document.tier else own_text(tiers), noun)
    for tier in () if document.tier else tiers:
        unexplained = not tier.above and not tier.label and tier.name not in chosen and tier.is_language
        if unexplained and tier.size > 2 * sum(words[name] for name in chosen):
            log.warning(
                "%s: the %s “%s” is left out, and has far more words than are read. If it is the text, use "
                "--tier.",
                *(document.name, noun, tier.name),
            )
    return chosen
