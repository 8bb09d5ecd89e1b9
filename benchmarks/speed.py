"""Whole processes timed side by side, with their peak memory: the figures of docs/speed.md.

    python benchmarks/speed.py TEXT WORDS... [--studies learn first-run use scale long-words morfessor]

Each of WORDS is a `count word` list, and TEXT is running text in the language of the first. By default all
studies are run but `morfessor`, which is slow. They need sentencepiece, and `scale` needs wordfreq. Run
nothing else meanwhile.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

PRODUCT = [sys.executable, "-m", "linguistica_py"]
SENTENCEPIECE = """
import io, sys, sentencepiece
words = [line.split()[1] for line in open(sys.argv[1], encoding="utf-8")]
model = io.BytesIO()
sentencepiece.SentencePieceTrainer.train(
    sentence_iterator=iter(words), model_writer=model, vocab_size=8000, hard_vocab_limit=False,
    character_coverage=1.0, normalization_rule_name="identity", minloglevel=2, num_threads=2)
for pieces in sentencepiece.SentencePieceProcessor(model_proto=model.getvalue()).encode(words, out_type=str):
    print(*pieces)
"""
MORFESSOR = """
import random, sys, morfessor
random.seed(1)
morfessor.utils.show_progress_bar = False
words = [line.split()[1] for line in open(sys.argv[1], encoding="utf-8")]
model = morfessor.BaselineModel(forcesplit_list=["-"])
model.load_data([(1, word) for word in words])
model.train_batch()
for word in words:
    print(*model.viterbi_segment(word)[0])
"""
LARGE_LIST = """
import sys, wordfreq
counts = {}
for language in sys.argv[2:]:
    for band, words in enumerate(wordfreq.get_frequency_list(language, "large")):
        counts |= {word: max(1, round(10 ** (9 - band / 100))) for word in words if word.isalpha()}
for word, count in list(counts.items())[: int(sys.argv[1])]:
    print(count, word)
"""
ONE_AT_A_TIME = """
import sys, time, linguistica_py
load = linguistica_py.load
start = time.perf_counter()
model = load(sys.argv[1])
print(f"load: {time.perf_counter() - start:.2f} s")
words = open(sys.argv[2], encoding="utf-8").read().split()[::10]
for ask in model.segment, model.lemmatize:
    start = time.perf_counter()
    for word in words:
        ask(word)
    rate = len(words) / (time.perf_counter() - start)
    print(f"{ask.__name__}(word), {len(words):,} unseen words: {rate:,.0f} a second")
"""
STUDIES = ["learn", "first-run", "use", "scale", "long-words"]


class Run(NamedTuple):
    seconds: float
    cpu: float
    megabytes: float  # the peak of its largest process
    stages: str


def run(command: list, **environment: str) -> Run:
    start = time.perf_counter()
    with tempfile.TemporaryFile("w+") as log:
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": log}
        process = subprocess.Popen(list(map(str, command)), env=os.environ | environment, **streams)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        log.seek(0)
        said = log.read()
    if status:
        raise SystemExit(f"{command} failed: {said}")
    stages = "; ".join(line for line in said.splitlines() if line.endswith(" s"))
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, stages)


def report(label: str, runs: list[Run]) -> Run:
    """Print and return the run with the median time."""
    runs = sorted(runs)
    middle = runs[len(runs) // 2]
    spread = f" ({runs[0].seconds:.2f} to {runs[-1].seconds:.2f})" * (len(runs) > 1)
    print(f"{label}: {middle.seconds:.2f} s{spread}, {middle.cpu:.1f} s of CPU, {middle.megabytes:,.0f} MB")
    if middle.stages:
        print(f"  {middle.stages}")
    return middle


def timed(label: str, command: list, runs: int = 3) -> Run:
    return report(label, [run(command) for _ in range(runs)])


def listed(file: Path) -> Iterator[str]:
    with file.open(encoding="utf-8") as lines:
        yield from (line.split()[1] for line in lines)


class Studies:
    def __init__(self, text: Path, lists: list[Path], scratch: Path) -> None:
        self.text, self.lists, self.scratch, self.model = text, lists, scratch, scratch / "model"
        self.folders = (scratch / str(number) for number in count())
        run(self.learning(lists[0], self.model))

    def learning(self, words: Path, output: Path | None = None) -> list:
        return [*PRODUCT, "--verbose", "learn", words, "-o", output or next(self.folders)]

    def learn(self) -> None:
        for words in self.lists:
            self.side_by_side(words, 5)
            timed(f"learn {words.name} --jobs 1", [*self.learning(words), "--jobs", "1"], 1)

    def side_by_side(self, words: Path, turns: int) -> Run:
        """The two take turns, so that a change in the machine's speed meets both."""
        peer = [sys.executable, "-c", SENTENCEPIECE, words]
        ours, theirs = zip(*[(run(self.learning(words)), run(peer)) for _ in range(turns)], strict=True)
        own, other = report(f"learn {words.name}", [*ours]), report(f"SentencePiece {words.name}", [*theirs])
        print(f"  learn takes {own.seconds / other.seconds:.2f} times as long")
        return own

    def morfessor(self) -> None:
        for words in self.lists:
            timed(f"Morfessor {words.name}", [sys.executable, "-c", MORFESSOR, words], 1)

    def first_run(self) -> None:
        words, turns = self.lists[0], []
        for _ in range(3):
            cache = str(next(self.folders))
            turns.append([run(self.learning(words), NUMBA_CACHE_DIR=cache) for _ in range(2)])
        first = report("learn, nothing compiled", [first for first, _ in turns])
        second = report("learn, once more", [second for _, second in turns])
        print(f"  compiling adds {first.seconds - second.seconds:.1f} s")

    def use(self) -> None:
        timed("--help", [*PRODUCT, "--help"])
        timed("show signatures", [*PRODUCT, "show", self.model, "signatures"])
        text, large, new = self.text.read_text("utf-8"), self.scratch / "text", self.scratch / "unseen"
        large.write_text(text * 10, "utf-8")
        known, pick = list(listed(self.lists[0])), random.Random(0).choice
        unseen = {pick(known)[:5] + pick(known)[-5:] for _ in range(400_000)} - set(known)
        new.write_text("\n".join(sorted(unseen)), "utf-8")
        tokens = len(text.split())
        for name in "segment", "lemmatize":
            command = [*PRODUCT, name, self.model]
            timed(f"{name}, no input", command)
            for arguments in [self.text], [new, "--tsv"]:  # which compile the loops for long inputs
                run([*command, *arguments])
            for size, what, arguments in (
                (tokens, "tokens", [self.text]),
                (10 * tokens, "tokens", [large]),
                (len(unseen), "unseen words", [new]),
                (len(unseen), "unseen words, --tsv", [new, "--tsv"]),
            ):
                seconds = timed(f"{name} {size:,} {what}", [*command, *arguments], 1).seconds
                print(f"  {size / seconds:,.0f} a second, start-up included")
        subprocess.run([sys.executable, "-c", ONE_AT_A_TIME, self.model, new], check=True)

    def scale(self) -> None:
        """The shorter list is every tenth word of the longer."""
        program = [sys.executable, "-X", "utf8", "-c", LARGE_LIST, "1000000", "fi", "de"]
        long, short = self.scratch / "1,000,000", self.scratch / "100,000"
        with long.open("w") as out:
            subprocess.run(program, stdout=out, check=True)
        with long.open("rb") as lines, short.open("wb") as out:
            out.writelines(islice(lines, 0, None, 10))
        for file in short, long:
            per_letter(file, self.side_by_side(file, 1))

    def long_words(self) -> None:
        file, known, pick = self.scratch / "compounds", list(listed(self.lists[0])), random.Random(0)
        for parts in 2, 8:  # the same number of letters, in longer words
            lines = {"1 " + "".join(pick.choices(known[:3000], k=parts)) for _ in range(80_000 // parts)}
            file.write_text("\n".join(sorted(lines)), "utf-8")
            per_letter(file, timed(f"compounds of {parts} words", self.learning(file), 1))


def per_letter(file: Path, done: Run) -> None:
    letters = sum(map(len, listed(file)))
    time_each, room_each = done.seconds / letters, done.megabytes / letters
    print(f"  {letters:,} letters: {1e6 * time_each:.1f} µs and {2**20 * room_each:.0f} bytes each")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("text", type=Path)
    parser.add_argument("lists", type=Path, nargs="+")
    parser.add_argument("--studies", nargs="+", choices=[*STUDIES, "morfessor"], default=STUDIES)
    arguments = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as folder:
        studies = Studies(arguments.text, arguments.lists, Path(folder))
        for name in arguments.studies:
            getattr(studies, name.replace("-", "_"))()


if __name__ == "__main__":
    main()
