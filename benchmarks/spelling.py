"""What a Hunspell dictionary accepts and what it catches: the figures of docs/exports.md.

    python benchmarks/spelling.py TEXT ... [--seeds N]

It is learned from a random nine tenths of the lines. The other lines give the held-out words, and each of
those a typo: one letter added, dropped or replaced. A typo that is a word of the text is not counted.
"""

import argparse
import os
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from statistics import fmean

from linguistica_py import export_model, learn
from linguistica_py.reading.tokens import tokenize


def accepted(dictionary: Path, words: list[str]) -> list[bool]:
    command = ["hunspell", "-i", "utf-8", "-d", str(dictionary), "-L"]
    text, settings = "".join(f"{word}\n" for word in set(words)), os.environ | {"LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", env=settings, check=True
    )
    wrong = set(done.stdout.split())
    return [word not in wrong for word in words]


def typo(word: str, letters: list[str], chance: random.Random) -> str:
    dropped, added = chance.choice([(0, 1), (1, 0), (1, 1)])
    at = chance.randrange(len(word) + 1 - dropped)
    return word[:at] + chance.choice(letters) * added + word[at + dropped :]


def measure(file: Path, seed: int, folder: Path) -> list[float]:
    lines, chance = file.read_text(encoding="utf-8").splitlines(), random.Random(seed)
    chance.shuffle(lines)
    known, held = (
        Counter(tokenize("\n".join(lines[len(lines) // 10 :]))),
        tokenize("\n".join(lines[: len(lines) // 10])),
    )
    real, letters = {*known, *held, ""}, sorted(filter(str.isalpha, set("".join(known))))
    typos = [wrong for word in held if (wrong := typo(word, letters, chance)) not in real]
    model, figures = learn(known, seed=seed, jobs=1), []
    for generalize in (False, True):
        export_model(model, "hunspell", folder / "g", generalize=generalize)
        new = sorted(set(held) - set(known))
        shares = [100 * fmean(accepted(folder / "g", words)) for words in (held, new, typos)]
        figures += [*shares[:2], 100 - shares[2]]
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("texts", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    print("| Text | Accepted | New words accepted | Typos caught | and the same with --generalize |")
    for text in arguments.texts:
        with tempfile.TemporaryDirectory() as scratch:
            runs = [measure(text, seed, Path(scratch)) for seed in range(arguments.seeds)]
        print(
            f"| {text.stem} | {' | '.join(f'{fmean(c):.2f}' for c in zip(*runs, strict=True))} |", flush=True
        )
