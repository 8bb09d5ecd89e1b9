"""Which tier or column is read, and what the user is told of the others."""

import json
from pathlib import Path

import pytest

from linguistica_py import InputError

OWN, OTHER = "soraka peluni", "the little bird flew away home"


def elan(*tiers):
    """Each tier is `id<parent|participant|type`, and its values."""
    text = ""
    for name, *values in tiers:
        own, speaker, kind = [*name.split("|"), "", ""][:3]
        own, _, parent = own.partition("<")
        text += f'<TIER TIER_ID="{own}" PARENT_REF="{parent}" PARTICIPANT="{speaker}" '
        text += f'LINGUISTIC_TYPE_REF="{kind}">'
        text += "".join(
            f"<ANNOTATION><A><ANNOTATION_VALUE>{v}</ANNOTATION_VALUE></A></ANNOTATION>" for v in values
        )
        text += "</TIER>"
    return f"<ANNOTATION_DOCUMENT>{text}</ANNOTATION_DOCUMENT>"


@pytest.mark.parametrize(
    "names",
    [
        ("K-Spch||utterance", "W-Spch||utterance"),
        ("AB-Talk||utterance", "MB-Talk||utterance"),
        ("JO_transcription", "ES_transcription"),
        ("JO_Story|Juan|text", "ES_Story|Elena|text"),
        ("AB-Story", "MB-Story"),
        ("tx-AB", "tx-MB"),
        ("AB||utterance", "PS||utterance"),
        ("tx@A", "words@B"),
        ("orth|Ana", "speech|Luz"),
        ("tx|Ana", "Luz|Luz|default-lt"),
        ("Ana utterances", "Luz words"),
        ("Speaker 1", "Speaker 2"),
        ("REF_speech", "POS_speech"),
        ("A-tx|unknown", "B-tx|unknown"),
    ],
)
def test_no_speaker_is_lost(words, names):
    assert words(elan((names[0], "tavoki"), (names[1], OWN))) == "peluni soraka tavoki"


@pytest.mark.parametrize(
    "others",
    [
        [("Free<Ana||text", OTHER)],
        [("Deutsch<Ana||text", OTHER)],
        [("Ana-2<Ana|Ana|text", OTHER), ("Ana-words<Ana", "soraka", "peluni")],
        [("x<Ana||text", "bird-SG fly-PST"), ("y<Ana", "sora -ka pelu -ni")],
        [("Ana-hands|Ana|gestures", OTHER)],
    ],
)
@pytest.mark.parametrize("kind", ["default-lt", "utterance"])
def test_what_hangs_below_the_text_is_not_read(words, kind, others):
    assert words(elan((f"Ana||{kind}", OWN), *others)) == "peluni soraka"


@pytest.mark.parametrize(
    "tiers",
    [
        [("Ana||text", "story.001", "story.002"), ("said<Ana", OWN)],
        [("Ana", OTHER), ("tx<Ana", OWN)],
        [("TX_Ana||text", OWN), ("FT_Ana||text", OTHER)],
        [("Text-QU", OWN), ("Text-EN", OTHER)],
        [("Ana||utterance", OWN), ("words", "soraka", "peluni")],
        [("one", OWN), ("two", "bird-SG fly-PST"), ("three", "s o r a k a")],
    ],
)
def test_contents_and_structure_come_before_names(words, tiers):
    assert words(elan(*tiers)) == "peluni soraka"


def test_size_does_not_choose_between_like_tiers_of_one_participant(words):
    with pytest.raises(InputError, match="A-tx, B-tx"):
        words(elan(("A-tx|Ana", OTHER), ("B-tx|Ana", "tavoki")))


def test_one_line_gives_the_sizes_of_all(words, caplog):
    words(elan(("tx@A", OWN), ("ft@A<tx@A", OTHER), ("tx@B", "tavoki")))
    [line] = caplog.messages
    assert "tiers tx@A (2), tx@B (1); left out: ft@A (6)" in line


def test_a_larger_tier_of_unknown_role_is_a_warning(words, caplog):
    assert words(elan(("text", "tavoki"), ("Luz", OTHER))) == "tavoki"
    assert "“Luz” is left out" in caplog.text


ROWS = ["tavoki lumeni mirata", "soraka peluni kelomu", "tavomu peluka mirani"]


@pytest.mark.parametrize(
    "labels", [["Story 1", "Story 1", "Story 2"], ["The fox"] * 3, ["t01", "t01", "t02"]]
)
@pytest.mark.parametrize("name", ["Phrase", "Quechua", "Primary_Text"])
def test_a_column_of_labels_is_not_the_text(words, labels, name):
    records = [
        {"Text": label, name: row, "Gloss": "dog-PL run-PST far", "Translation": f"{OTHER} {label}"}
        for label, row in zip(labels, ROWS, strict=True)
    ]
    table = "\n".join(map("\t".join, [records[0], *map(dict.values, records)]))
    assert words(table) == words(json.dumps(records)) == words(" ".join(ROWS))


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("Text", ["The fox and the hare"] * 2 + ["How the moon was made"]),
        ("Form", ["prose", "song", "prose"]),
    ],
)
def test_titles_and_genres_are_not_the_text(words, name, labels):
    table = f"{name}\tUtterance\n" + "\n".join(map("\t".join, zip(labels, ROWS, strict=True)))
    assert words(table) == words(" ".join(ROWS))


def test_a_table_of_words_says_what_is_left_out(words, caplog):
    assert words("gloss,word,n\nbig dog,tavoki,2\nrun,lumeni,1\n") == "lumeni tavoki tavoki"
    [line] = caplog.messages
    assert "column word (2); left out: gloss (3)" in line and "counts of column n" in line


FORMS = Path(__file__).with_name("samples").joinpath("cldf-languages.csv").read_text()
EXAMPLES = (
    "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text,Meta_Language_ID\n"
    "1,north,Tavoki lumeni.,tavo-ki\tlume-ni,dog-PL\trun-PST,The dogs ran.,eng\n"
    "2,south,Dunesh varith.,dun-esh\tvar-ith,dog-PL\trun-PST,The dogs ran.,eng\n"
)
LINES = '{"Language_ID": "north", "text": "tavoki lumeni"}\n{"Language_ID": "south", "text": "dunesh varith"}'


@pytest.mark.parametrize("text", [FORMS, EXAMPLES, LINES], ids=["forms", "examples", "json"])
def test_a_table_of_several_languages(words, caplog, text):
    assert words(text, "a.csv") == "dunesh lumeni tavoki varith"
    assert "Language_ID holds 2 languages (north, south)" in caplog.text
    assert "--tier 'Language_ID=north'" in caplog.text
    caplog.clear()
    assert words(text, "a.csv", tier="Language_ID=south") == "dunesh varith"
    assert "WARNING" not in caplog.text
    with pytest.raises(InputError, match="no words"):
        words(text, "a.csv", tier="Language_ID=east")
    assert "The values are: north, south" in caplog.text
