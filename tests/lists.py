"""Small word lists for the learner's tests."""

from itertools import pairwise
from pathlib import Path

from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
HARBOUR = ROOT / "corpora" / "harbour.txt"

VERBS = "jump walk kick play talk climb work paint open help count listen shout learn want follow".split()
SILENT_E = "love move hope bake dance smile close save like race".split()
DOUBLING = "stop drag chat trim plan nod stir grab".split()
ENDING_IN_Y = "carry marry hurry study worry bury copy envy".split()
SWAHILI_ROOTS = "sema fanya pika soma cheza imba ona penda lala kula".split()


def forms(stems, suffixes=("", "ed", "ing", "s"), prefixes=("",)):
    return [prefix + stem + suffix for prefix in prefixes for stem in stems for suffix in suffixes]


ENGLISH = [
    *forms(VERBS),
    *forms(SILENT_E, ("", "s")),
    *forms([verb[:-1] for verb in SILENT_E], ("ed", "ing")),
    *forms(DOUBLING, ("", "s")),
    *forms([verb + verb[-1] for verb in DOUBLING], ("ed", "ing")),
    *forms(ENDING_IN_Y, ("", "ing")),
    *forms([verb[:-1] + "i" for verb in ENDING_IN_Y], ("ed",)),
    *forms("kind fair wise clear just sound".split(), ("", "ly"), ("", "un")),
]
SWAHILI = forms(SWAHILI_ROOTS, ("",), forms(["a", "wa", "ni", "tu"], ["li", "na", "me", "ta", "ka"]))


def in_batches(words, size):
    """The positions of so many words at a time, as `WordCounts.batches` gives them for a long list."""
    return [slice(*ends) for ends in pairwise([*words.starts[:-1:size].tolist(), len(words.units)])]


@st.composite
def languages(draw, letters="abkst"):
    """Counts for part of a made-up language's forms, and for a few words that follow no pattern."""
    stems = draw(st.lists(st.text(letters, min_size=3, max_size=6), min_size=2, max_size=8))
    affixes = st.lists(st.text(letters, max_size=3), min_size=1, max_size=4)
    words = forms(stems, draw(affixes), draw(affixes)) + draw(st.lists(st.text(letters + "-", min_size=1)))
    random = draw(st.randoms(use_true_random=True))
    return {
        word: random.randint(1, 50) for place, word in enumerate(words) if not place or random.random() < 0.8
    }
