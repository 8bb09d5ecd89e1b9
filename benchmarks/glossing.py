"""What `suggest --for sentences` is worth, and the time and memory of `gloss`.

    python benchmarks/glossing.py suggest FOLDER
    python benchmarks/glossing.py speed FOLDER

FOLDER has SET.train.gz and SET.test.gz, as in the SIGMORPHON 2023 glossing task: Toolbox texts with the
markers t, m, g and l. `speed` repeats the largest training text with a letter changed in its longer words.
"""

import argparse
import gzip
import random
import re
import sys
import tempfile
from itertools import accumulate, cycle, islice
from pathlib import Path
from statistics import mean

from speed import run

from linguistica_py import learn
from linguistica_py.reading.interlinear.texts import texts
from linguistica_py.reading.options import Reading

ASKED = 100
COMMAND = [sys.executable, "-m", "linguistica_py"]


def records(path: Path) -> list[str]:
    return [record for record in gzip.decompress(path.read_bytes()).decode().split("\n\n") if record.strip()]


def saved(path: Path, own: list[str], glossed: bool = True) -> Path:
    text = "".join(f"\\ref {number}\n{record.strip()}\n\n" for number, record in enumerate(own))
    path.write_text(text if glossed else re.sub(r"(?m)^\\[mgp] .*\n", "", text), "utf-8")
    return path


def length(record: str) -> int:
    return len(record.strip().split("\n")[0].split()) - 1


def scores(scratch: Path, raw: Path, known: list[str], test: list[str]) -> list[float]:
    """The words glossed, and the percentages of the test's words with the right morphemes and glosses."""
    model = learn(raw, annotations=saved(scratch / "known.txt", known), jobs=1)
    guessed = model.gloss(saved(scratch / "new.txt", test, glossed=False))
    (scratch / "found.txt").write_text(guessed.replace("\\st guess\n", ""), "utf-8")
    gold, found = texts([saved(scratch / "gold.txt", test), scratch / "found.txt"], Reading())
    pairs = [
        [
            [part.strip("-=~").lower() for part in line]
            for line in (*entry[:2], *other.approved.get(n, ((), ()))[:2])
        ]
        for one, other in zip(gold.sentences, found.sentences, strict=True)
        for n, entry in one.approved.items()
    ]
    return [sum(map(length, known)), *(100 * mean(pair[n] == pair[n + 2] for pair in pairs) for n in (0, 1))]


def suggest(folder: Path, scratch: Path) -> None:
    """`as long` are random sentences with as many words as those suggested. Random is a mean of three."""
    print("set\tsentences\twords\tmorphemes\tglosses")
    for path in sorted(folder.glob("*.train.gz")):
        train, test = records(path), records(path.with_name(path.name.replace("train", "test")))
        raw = saved(scratch / "raw.txt", train + test, glossed=False)
        asked = learn(raw, jobs=1).suggest_sentences(saved(scratch / "pool.txt", train, glossed=False), ASKED)
        chosen = [train[int(place)] for _, place, _ in asked.rows]
        orders = [random.Random(seed).sample(train, len(train)) for seed in range(3)]
        words = sum(map(length, chosen))
        trials = {
            "suggested": [chosen],
            "first": [train[:ASKED]],
            "random": [order[:ASKED] for order in orders],
            "as long": [order[: sum(n <= words for n in accumulate(map(length, order)))] for order in orders],
        }
        for name, sets in trials.items():
            columns = zip(*(scores(scratch, raw, known, test) for known in sets), strict=True)
            print(path.name.split(".")[0], name, *(f"{mean(c):.1f}" for c in columns), sep="\t", flush=True)


def speed(folder: Path, scratch: Path) -> None:
    train = max(map(records, folder.glob("*.train.gz")), key=len)
    rng = random.Random(0)

    def varied(word: re.Match[str]) -> str:
        return word[0] if rng.random() < 0.8 else word[0][0] + rng.choice("aeiou") + word[0][2:]

    many = train + [re.sub(r"\w{6,}", varied, record) for record in islice(cycle(train), 40_000 - len(train))]
    raw, model = saved(scratch / "raw.txt", many[:10_000], glossed=False), scratch / "model"
    print("command\tsentences\tglossed\tmegabytes_of_file\tcpu_seconds\tmegabytes")

    def timed(name: str, size: int, known: int, file: Path, *arguments: object) -> None:
        done = run([*COMMAND, name, *arguments])
        figures = file.stat().st_size / 2**20, done.cpu, done.megabytes
        print(name, size, known, *(f"{figure:.1f}" for figure in figures), sep="\t", flush=True)

    for known in len(train), 200:
        given = saved(scratch / "known.txt", train[:known])
        timed("learn", 10_000, known, raw, raw, "--annotations", given, "-o", model)
        timed("gloss", 10_000, known, raw, model, raw)
    for size in 20_000, 40_000:
        timed("gloss", size, 200, saved(raw, many[:size], glossed=False), model, raw)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("study", choices=["suggest", "speed"])
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        {"suggest": suggest, "speed": speed}[options.study](options.folder, Path(scratch))
