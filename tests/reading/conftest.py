import logging

import pytest

from linguistica_py import Reading, count


@pytest.fixture(autouse=True)
def notices(caplog):
    caplog.set_level(logging.INFO, "linguistica_py")


@pytest.fixture
def save(tmp_path):
    def save(data, name="corpus.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    return save


@pytest.fixture
def words(save):
    """The tokens that are counted in a file, sorted, as one string."""

    def words(data, name="corpus.txt", **options):
        counts = count(save(data, name), Reading(**options))
        return " ".join(word for word, number in counts.items() for _ in range(number))

    return words
