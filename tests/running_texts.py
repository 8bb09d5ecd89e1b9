"""A seeded English text of known word classes, in which some words are both nouns and verbs."""

import random
from functools import cache

from lists import VERBS, forms

from linguistica_py import learn

NOUNS = """boat girl sailor rope basket island ship keeper road dog garden window letter farmer horse river
table teacher king bird street wagon doctor apple lamp stone hill cat""".split()
BOTH = "hope dream plant mark".split()
ADJECTIVES = "old small grey wet big young green tall quiet heavy brown strange".split()
NAMES = "Ann Bob Carla Dora Emil Fritz Greta Hugo".split()


def verb(stem, suffix):
    return (stem.removesuffix("e") if suffix in ("ed", "ing") else stem) + suffix


@cache
def sentences(size=2500, seed=0):
    """Each is a list of words with their classes."""
    rng = random.Random(seed)

    def phrase():
        if rng.random() < 0.12:
            return [(rng.choice(NAMES), "PROPN")]
        suffix = rng.choice(["", "s"])
        article = rng.choice(["the", "these", "some"] if suffix else ["the", "a", "this"])
        adjective = [(rng.choice(ADJECTIVES), "ADJ")] * (rng.random() < 0.3)
        return [(article, "DET"), *adjective, (rng.choice(NOUNS + BOTH) + suffix, "NOUN")]

    def sentence():
        suffix = rng.choice(["", "s", "ed", "ing"])
        subject = rng.choice(["he", "she", "it"] if suffix in ("s", "ing") else ["we", "they", "you"])
        auxiliary = {"": ["will", "can"], "ing": ["is", "was"]}.get(suffix)
        words = [(subject.title(), "PRON"), *([(rng.choice(auxiliary), "AUX")] if auxiliary else [])]
        words += [(verb(rng.choice(VERBS + BOTH), suffix), "VERB"), *phrase()]
        if rng.random() < 0.5:
            words += [(rng.choice(["in", "on", "with", "near"]), "ADP"), *phrase()]
        return [*words, (".", "PUNCT")]

    return [sentence() for _ in range(size)]


def lines(size=2500, seed=0):
    return [" ".join(word for word, _ in words[:-1]) + ".\n" for words in sentences(size, seed)]


def learned(folder, text=None, annotations=None, **options):
    """`annotations` is the text of a table."""
    (folder / "text.txt").write_text("".join(lines()) if text is None else text, "utf-8")
    if annotations:
        options["annotations"] = folder / "mine.tsv"
        options["annotations"].write_text(annotations, "utf-8")
    return learn(folder / "text.txt", **options)


VERB_FORMS, NOUN_FORMS = forms(VERBS), forms(NOUNS, ("", "s"))
