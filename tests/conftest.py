import os
import subprocess
import sys

import pytest
from hypothesis import settings
from lists import ENGLISH
from running_texts import learned

from linguistica_py import count, learn
from linguistica_py.learner import SAMPLE

collect_ignore_glob = ["*/conftest.py"]  # as modules with doctests, two of one name would clash

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.fixture
def run(tmp_path):
    """Run the real command in a scratch folder. Output is text, or bytes if `stdin` is bytes."""

    def run(*arguments, stdin="", **environment):
        return subprocess.run(
            [sys.executable, "-m", "linguistica_py", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding=None if isinstance(stdin, bytes) else "utf-8",
            cwd=tmp_path,
            env=os.environ | environment,
            check=False,
        )

    return run


@pytest.fixture(scope="session")
def english():
    """A model of about 200 English verbs and adjectives."""

    return learn(ENGLISH)


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    """A model of a simple English text, and so with neighbours."""
    return learned(tmp_path_factory.mktemp("running"))


@pytest.fixture(scope="session")
def sample():
    """A model of the built-in sample, with the words of Goldsmith's example added."""
    return learn(dict(count(SAMPLE)) | {"carl": 9, "carp": 4, "card": 30, "care": 900, "car": 40})
