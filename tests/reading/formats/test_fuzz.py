"""A damaged file gives words or a message, and never a traceback."""

import io
import random
import re
import zipfile
from contextlib import suppress

import pytest
from test_dialects import FILES
from test_round_trips import ESCAPING, PLAIN
from test_samples import SAMPLES

from linguistica_py import InputError, Reading, count
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.reading.formats.table import NAMES

SEEDS = (
    {path.name: path.read_text("utf-8") for path in SAMPLES}
    | {
        name: write(["tavoki lumeni mirata kelomu", "soraka peluni"])
        for name, write in (ESCAPING | PLAIN).items()
    }
    | FILES
    | {
        "words.csv": 'A title\nRank,Word,Freq.,Gloss\n1,tavoki,"1,200",dog\n2,lumeni,7,"a, b"\n3,mirata,2,\n',
        "bare.txt": "1 tavoki 40\n2 lumeni 7\n3 mirata 2\n4 soraka 1\n",
    }
)
SIGNS = [*'<>"\\/\t\n ,;*&{}[]^$|#=-_1²a', "\n\n", "-1", "9" * 30, "\0", "\u2028"]


def damaged(data, chance):
    """The file with a few pieces dropped, repeated, moved or replaced. In an archive, one member's."""
    if isinstance(data, bytes):
        source, packed = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
        victim = chance.choice(source.namelist())
        with zipfile.ZipFile(packed, "w") as archive:
            for name in source.namelist():
                text = source.read(name).decode()
                archive.writestr(name, damaged(text, chance) if name == victim else text)
        return packed.getvalue()
    pieces = re.findall(chance.choice([r"(?s)<[^<>]*>|\w+|.", r'(?s)\w+="[^"]*"|\w+|.', r".*\n|.+"]), data)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(pieces) + 1)
        end = start + chance.choice([0, 1, 1, 1, 3, 1000])
        other = chance.choice(pieces or [""])
        pieces[start:end] = chance.choice([[], pieces[start:end] * 2, [other], [chance.choice(SIGNS)]])
    return "".join(pieces)


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_gives_words_or_a_message(save, name, rounds=5):
    chance = random.Random(name)
    for _ in range(rounds):
        path = save(damaged(SEEDS[name], chance), name)
        format = chance.choice([None, None, None, chance.choice(NAMES)])
        tier = chance.choice([None, None, None, "*", "2", "tx", "lemma", "id=1"])
        with suppress(InputError):
            assert all(
                word.split() == [word] for word in count(path, Reading(format=format, tier=tier), jobs=1)
            )
        with suppress(InputError):
            found = read_segmentations(path, tier=tier)
            assert all("".join(morphs) == word for word in found for morphs in found[word])
