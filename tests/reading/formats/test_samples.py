"""Each sample gives the counts that stand beside it, however it was saved."""

import gzip
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from linguistica_py import InputError, Reading, count
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.reading.formats.table import NAMES

FOLDER = Path(__file__).with_name("samples")
SAMPLES = sorted(
    path for path in FOLDER.iterdir() if path.suffix != ".expected" and path.with_suffix(".expected").exists()
)


def expected(sample):
    rows = map(str.split, sample.with_suffix(".expected").read_text("utf-8").splitlines())
    return {word: int(number) for number, word in rows}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_as_people_save_it(sample, save, caplog):
    text = sample.read_text("utf-8")
    for data in (
        text,
        text.rstrip("\n"),
        text.replace("\n", "  \n"),
        text.replace("\n", "\t\n"),
        "\ufeff" + text.replace("\n", "\r\n"),
        text.replace("\n", "\r").encode("utf-16"),
        gzip.compress(text.encode()),
    ):
        assert count(save(data, "no-suffix")) == expected(sample)
    assert "WARNING" not in [record.levelname for record in caplog.records]


@settings(max_examples=400, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 30), st.text('<>"\\/\t\n ,*&;{[1a', max_size=3)), max_size=3
    ),
    st.none() | st.sampled_from(NAMES),
    st.none() | st.sampled_from(["*", "1", "tx"]),
)
def test_a_damaged_file_gives_words_or_a_message(save, sample, edits, format, tier):
    text = sample.read_text("utf-8")
    for where, length, inserted in edits:
        place = int(where * len(text))
        text = text[:place] + inserted + text[place + length :]
    path = save(text, sample.name)
    with suppress(InputError):
        assert all(word.split() == [word] for word in count(path, Reading(format=format, tier=tier)))
    with suppress(InputError):
        found = read_segmentations(path, tier=tier)
        assert all("".join(morphs) == word for word in found for morphs in found[word])
