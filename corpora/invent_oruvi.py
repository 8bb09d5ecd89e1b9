"""Write the texts of the tutorial, in Oruvi: an invented, model-written language that nobody speaks.

    python corpora/invent_oruvi.py corpora/oruvi

A noun is a stem, a number and a case, and a verb is a stem, a tense and a person. The vowel `A` of a suffix
is `e` after a front vowel and `a` after a back one. Sentences are drawn at random, with Zipf's frequencies.
Every verb has both suffixes, so the texts cannot show the cut between them: the corrections teach it.
"""

import random
import sys
from pathlib import Path
from typing import NamedTuple

NOTICE = "Oruvi is an invented language, model-written for the tutorial of linguistica-py."
NOUNS = """child woman man dog river house fish bird tree canoe fire garden stone path pig village basket
mother father hill rain net spear pot leaf moon snake egg rope friend chief drum knife mat shell island cloud
frog ant bee root seed flower cave lake bridge roof door wall bowl arrow feather bone horn tail nest swamp
reed yam nut berry gourd paddle raft trap fence shadow star wind sister brother uncle aunt guest thief ghost
lizard turtle heron owl bat rat crab eel spider moth vine thorn branch log ash salt honey milk song story mask
bead comb ladder well field valley cliff beach reef wave storm hearth bed axe hook flute cloak belt sandal"""
VERBS = """see take carry find hear bring follow call hit wash hide pull push cut tie lift drop chase feed
watch want fear help leave meet throw catch hold break mend paint burn count bury dry fill open shut sell buy
lose keep smell touch bite scratch shake turn cover greet praise blame forget remember seek guard share weigh
wrap steal"""
PARTICLES = {"ho": "then", "wai": "but", "ye": "and", "ohu": "again", "hiya": "today"}
# Each suffix with its gloss and its weight.
NUMBERS = (("", "", 3), ("lAk", "PL", 2))
CASES = (("", "", 4), ("u", "ACC", 3), ("dAn", "LOC", 2), ("shi", "GEN", 2))
TENSES = (("ru", "PRS", 5), ("gA", "PST", 4), ("zi", "FUT", 2))
PERSONS = (("t", "3", 5), ("n", "1SG", 2), ("k", "1PL", 2))


class Word(NamedTuple):
    morphs: tuple[str, ...]
    glosses: tuple[str, ...]

    def __str__(self) -> str:
        return "".join(self.morphs)


class Language:
    """A lexicon of random stems, and sentences made from it."""

    def __init__(self, seed: int = 1) -> None:
        self.random = random.Random(seed)
        self.taken: set[str] = set()
        self.nouns = [(self._stem(), gloss) for gloss in NOUNS.split()]
        self.verbs = [(self._stem(), gloss) for gloss in VERBS.split()]

    def _pick(self, items, weights=None):
        # Of Python's generator only `random()` is promised to stay the same, and `choices` needs no more.
        return self.random.choices(items, weights)[0]

    def _stem(self) -> str:
        while True:
            vowels = self._pick(("aou", "ei"), (3, 2))
            syllables = range(self._pick((2, 3), (3, 1)))
            stem = "".join(self._pick("ptkbdgmnŋslrvw") + self._pick(vowels) for _ in syllables)
            stem += self._pick(("", *"nlrsmp"), (6, 1, 1, 1, 1, 1, 1))
            if stem[:4] not in self.taken:
                self.taken.add(stem[:4])
                return stem

    def _inflected(self, stems, *slots) -> Word:
        stem, gloss = self._pick(stems, [1 / (rank + 3) for rank in range(len(stems))])
        vowel = "e" if set(stem) & set("ei") else "a"
        chosen = [self._pick(slot, [weight for _, _, weight in slot]) for slot in slots]
        suffixes = [(suffix.replace("A", vowel), tag) for suffix, tag, _ in chosen if suffix]
        return Word(*zip((stem, gloss), *suffixes, strict=True))

    def sentence(self) -> list[Word]:
        """Perhaps a particle, then one to three nouns and a verb."""
        particle = self._pick(("", *PARTICLES), (12, 3, 2, 2, 1, 1))
        nouns = [self._inflected(self.nouns, NUMBERS, CASES) for _ in range(self._pick((1, 2, 3)))]
        first = [Word((particle,), (PARTICLES[particle],))] if particle else []
        return [*first, *nouns, self._inflected(self.verbs, TENSES, PERSONS)]


def written(sentence: list[Word]) -> str:
    return " ".join(map(str, sentence)).capitalize() + "."


def glossed(sentence: list[Word]) -> str:
    return " ".join(".".join(word.glosses) for word in sentence)


def toolbox(name: str, sentences: list[list[Word]], interlinear: bool = False) -> str:
    lines = ["\\_sh v3.0  400  Text", "", f"\\id {name}", f"\\nt {NOTICE}"]
    for number, sentence in enumerate(sentences, 1):
        lines += ["", f"\\ref {name}.{number:03}", f"\\tx {written(sentence)}"]
        if interlinear:
            lines.append("\\mb " + " ".join(" -".join(word.morphs) for word in sentence))
            lines.append("\\ge " + " ".join(" -".join(word.glosses) for word in sentence))
        else:
            lines.append(f"\\ft {glossed(sentence)}")
    return "\n".join(lines) + "\n"


def elan(sentences: list[list[Word]]) -> str:
    times = "".join(
        f'<TIME_SLOT TIME_SLOT_ID="ts{n}" TIME_VALUE="{3000 * n}"/>\n' for n in range(len(sentences) + 1)
    )
    speech = "".join(
        f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a{n}" TIME_SLOT_REF1="ts{n}" '
        f'TIME_SLOT_REF2="ts{n + 1}"><ANNOTATION_VALUE>{written(sentence)}</ANNOTATION_VALUE>'
        "</ALIGNABLE_ANNOTATION></ANNOTATION>\n"
        for n, sentence in enumerate(sentences)
    )
    translation = "".join(
        f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="t{n}" ANNOTATION_REF="a{n}">'
        f"<ANNOTATION_VALUE>{glossed(sentence)}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>\n"
        for n, sentence in enumerate(sentences)
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<!-- {NOTICE} -->
<ANNOTATION_DOCUMENT AUTHOR="" DATE="2000-01-01T00:00:00Z" FORMAT="3.0" VERSION="3.0"
xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv3.0.xsd">
<HEADER MEDIA_FILE="" TIME_UNITS="milliseconds"/>
<TIME_ORDER>
{times}</TIME_ORDER>
<TIER LINGUISTIC_TYPE_REF="utterance" PARTICIPANT="A" TIER_ID="tx@A">
{speech}</TIER>
<TIER LINGUISTIC_TYPE_REF="translation" PARENT_REF="tx@A" PARTICIPANT="A" TIER_ID="ft@A">
{translation}</TIER>
<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="utterance" TIME_ALIGNABLE="true"/>
<LINGUISTIC_TYPE CONSTRAINTS="Symbolic_Association" LINGUISTIC_TYPE_ID="translation" TIME_ALIGNABLE="false"/>
<CONSTRAINT DESCRIPTION="One child for each parent" STEREOTYPE="Symbolic_Association"/>
</ANNOTATION_DOCUMENT>
"""


def invent() -> tuple[dict[str, str], dict[str, Word]]:
    """The files by their names, and every word that they hold."""
    language = Language()
    stories, talk, letters, checked = ([language.sentence() for _ in range(n)] for n in (500, 60, 400, 60))
    files = {
        "texts/stories.txt": toolbox("stories", stories),
        "texts/conversation.eaf": elan(talk),
        "texts/letters.txt": "".join(written(sentence) + "\n" for sentence in letters),
        "texts/glossed.txt": toolbox("glossed", checked, interlinear=True),
    }
    return files, {str(word): word for sentence in stories + talk + letters + checked for word in sentence}


def corrections(folder: Path, words: dict[str, Word]) -> str:
    """The right cuts of the thirty words that the learner asks about."""
    from linguistica_py import learn

    asked = learn(folder / "texts").suggest(30)
    return "".join(f"{word}\t{' '.join(words[word].morphs)}\n" for word, _ in asked)


if __name__ == "__main__":
    folder, (files, words) = Path(sys.argv[1]), invent()
    (folder / "texts").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8", newline="\n")
    (folder / "corrections.tsv").write_text(corrections(folder, words), "utf-8", newline="\n")
