"""The words that a linguist is asked about, from Python and from the command."""

from collections import Counter

import numpy as np
import pytest
from lists import ENGLISH, ROOT

from linguistica_py import InputError, learn, load
from linguistica_py.model.suggesting import by_worth


def ranked(marked, annotated=()):
    """Words best first. `?` marks a gap that is in doubt, and all others are sure."""
    words = tuple(word.replace("?", "") for word in marked)
    text = "".join(marked)
    scores = [128 * (text[n - 1] == "?") for n, letter in enumerate(text) if letter != "?"]
    order = by_worth(words, np.array(scores, np.uint8), np.isin(words, annotated))
    return [words[row] for row in order]


def test_a_doubtful_word_comes_before_a_sure_one():
    assert ranked(["stone", "bak?er"]) == ["baker", "stone"]


def test_a_doubt_that_many_words_share_comes_first():
    assert ranked(["pan?ic", "bak?er", "mak?er"])[0] == "baker"


def test_the_next_word_is_unlike_the_first():
    assert ranked(["bak?er", "mak?er", "tak?er", "pan?ic"])[:2] == ["baker", "panic"]


def test_a_word_like_an_annotated_one_can_wait():
    assert ranked(["bak?er", "mak?er", "pan?ic"], ["maker"])[0] == "panic"


def test_the_first_thirty_words_have_many_endings(sample):
    assert max(Counter(word[-3:] for word, _ in sample.suggest()).values()) <= 8


def test_every_word_but_the_annotated_is_listed_once_with_its_morphs():
    model = learn(ENGLISH, annotations={"loved": ["lov", "ed"]})
    everything = model.suggest(10**6)
    assert sorted(everything) == sorted((word, model.segment(word)) for word in ENGLISH if word != "loved")
    assert model.suggest() == everything[:30]


@pytest.mark.parametrize("top", [0, -1, 2.5, "3"])
def test_a_bad_number_is_named(english, top):
    with pytest.raises(InputError, match="whole number"):
        english.suggest(top)


def test_an_earlier_releases_model_suggests_but_has_no_counts_of_proposals():
    model = load(ROOT / "tests" / "models" / "format-1.json")
    assert len(model.suggest(5)) == 5
    with pytest.raises(InputError, match="Learn it again"):
        model.table("generators")


def test_the_written_file_goes_back_in_as_annotations(run, english, tmp_path):
    english.save(tmp_path / "model")
    rows = [f"{word}\t{' '.join(morphs)}" for word, morphs in english.suggest(4)]
    assert run("suggest", "model", "--top", 4, "--tsv").stdout.splitlines() == ["word\tmorphs", *rows]
    assert run("suggest", "model", "--top", 4, "-o", "answers.tsv").returncode == 0
    taught = learn(ENGLISH, annotations=tmp_path / "answers.tsv")
    assert {taught.explain(row.split()[0]).positions[0].decided_by for row in rows} == {"annotation"}

    (tmp_path / "answers.tsv").write_text("loved\tlove d\n")
    again = run("suggest", "model", "-o", "answers.tsv")
    assert (again.returncode, "may hold your corrections" in again.stderr) == (2, True)
    assert (tmp_path / "answers.tsv").read_text() == "loved\tlove d\n"
