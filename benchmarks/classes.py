"""Time the word classes and `tag`, and measure the memory that neighbours take.

    python benchmarks/classes.py TEXT [--tokens 1000000 10000000] [--runs 3]

Times are CPU seconds of whole commands on one core, the least of several runs. For the memory, the lines of
TEXT are joined in random halves until there are so many tokens, so that next to none of them recurs.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from linguistica_py.reading.files import read_text

PROGRAM = [sys.executable, "-m", "linguistica_py"]
COUNT = """
import sys
from linguistica_py import count
words = count(sys.argv[1], jobs=1, neighbours=sys.argv[2] == "True")
words.neighbours and words.neighbours.pairs
"""


def measured(command: list[str | Path], output: Path) -> tuple[float, float]:
    """CPU seconds, and the peak in megabytes."""
    with (
        output.open("wb") as file,
        subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL) as child,
    ):
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"This failed: {' '.join(map(str, command))}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e3


def time_commands(text: Path, folder: Path, runs: int) -> None:
    def seconds(*arguments: str | Path, output: str = "printed") -> float:
        return min(measured([*PROGRAM, *arguments], folder / output)[0] for _ in range(runs))

    counting = seconds("count", text, "--jobs", "1", output="words.txt")
    listed = seconds("learn", folder / "words.txt", "-o", folder / "list", "--jobs", "1")
    running = seconds("learn", text, "-o", folder / "text", "--jobs", "1")
    print(
        f"learn: {running:.1f} s from the text, {listed:.1f} s from its list and {counting:.1f} s to count: "
        f"{running / (listed + counting):.2f} times"
    )
    tag, lemmatize = (seconds(command, folder / "text", text) for command in ("tag", "lemmatize"))
    print(f"tag: {tag:.1f} s, and lemmatize {lemmatize:.1f} s: {tag / lemmatize:.2f} times")


def measure_memory(text: Path, folder: Path, tokens: int) -> None:
    lines = [line.split() for line in "".join(read_text(text, None)).splitlines() if line.strip()]
    chance, written = random.Random(0), 0
    with (folder / "long.txt").open("w", encoding="utf-8") as file:
        while written < tokens:
            first, second = chance.choices(lines, k=2)
            line = first[: len(first) // 2] + second[len(second) // 2 :]
            file.write(" ".join(line) + "\n")
            written += len(line)
    without, kept = (
        measured([sys.executable, "-c", COUNT, folder / "long.txt", str(asked)], folder / "printed")[1]
        for asked in (False, True)
    )
    print(f"{tokens:,} tokens: counting peaks at {kept:.0f} MB with neighbours, and {without:.0f} MB without")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("text", type=Path)
    parser.add_argument("--tokens", type=int, nargs="*", default=[1_000_000, 10_000_000])
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        time_commands(args.text, Path(folder), args.runs)
        for tokens in args.tokens:
            measure_memory(args.text, Path(folder), tokens)


if __name__ == "__main__":
    main()
