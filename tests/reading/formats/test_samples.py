"""Each sample gives the counts that stand beside it, however it was saved."""

import gzip
from pathlib import Path

import pytest

from linguistica_py import count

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
