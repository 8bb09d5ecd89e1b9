"""Whole processes timed side by side, with their peak memory: the figures of docs/speed.md.

    python benchmarks/speed.py WORDS TEXT [learn] [peers] [start] [segment] [scale] [first-run]

WORDS is a `count word` list and TEXT running text in the same language. Without a study's name, all are run.
`peers` needs sentencepiece and morfessor, and `scale` needs wordfreq. Run nothing else meanwhile.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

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


def timed(label: str, command: list, runs: int = 3, **environment: str) -> tuple[float, float]:
    """Print and return the median seconds and the peak megabytes; a product's stages are printed too."""
    seconds, peak = [], 0.0
    for _ in range(runs):
        start = time.perf_counter()
        with tempfile.TemporaryFile("w+") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": log}
            process = subprocess.Popen(list(map(str, command)), env=os.environ | environment, **streams)
            _, status, usage = os.wait4(process.pid, 0)
            seconds.append(time.perf_counter() - start)
            log.seek(0)
            said = log.read()
        if status:
            raise SystemExit(f"{label} failed: {said}")
        peak = max(peak, usage.ru_maxrss / 1024)
    stages = "; ".join(line for line in said.splitlines() if line.endswith(" s"))
    print(f"{label}: {median(seconds):.2f} s, {peak:,.0f} MB" + f" ({stages})" * bool(stages), flush=True)
    return median(seconds), peak


class Studies:
    def __init__(self, words: Path, text: Path, scratch: Path) -> None:
        self.words, self.text, self.scratch, self.model = words, text, scratch, scratch / "model"
        timed("warm-up", self.learning(words, self.model), 1)

    def learning(self, words: Path, output: Path | None = None) -> list:
        return [*PRODUCT, "--verbose", "learn", words, "-o", output or self.scratch / "other"]

    def learn(self) -> None:
        timed("learn", self.learning(self.words), 5)
        timed("learn --jobs 1", [*self.learning(self.words), "--jobs", "1"])

    def peers(self) -> None:
        timed("SentencePiece unigram", [sys.executable, "-c", SENTENCEPIECE, self.words], 5)
        timed("Morfessor Baseline", [sys.executable, "-c", MORFESSOR, self.words], 1)

    def start(self) -> None:
        timed("--help", [*PRODUCT, "--help"], 5)
        timed("show signatures", [*PRODUCT, "show", self.model, "signatures"], 5)
        timed("segment, no input", [*PRODUCT, "segment", self.model], 5)

    def segment(self) -> None:
        text, file = self.text.read_text("utf-8"), self.scratch / "input"
        for copies in 1, 5:
            file.write_text(text * copies, "utf-8")
            tokens = len(text.split()) * copies
            seconds, _ = timed(f"segment {tokens:,} tokens", [*PRODUCT, "segment", self.model, file])
            print(f"  {tokens / seconds:,.0f} tokens/s, start-up included")
        known = [line.split()[1] for line in self.words.read_text("utf-8").splitlines()]
        pick = random.Random(0).choice
        unseen = {pick(known)[:5] + pick(known)[-5:] for _ in range(220_000)} - set(known)
        file.write_text("\n".join(sorted(unseen)), "utf-8")
        seconds, _ = timed(
            f"segment {len(unseen):,} unseen words", [*PRODUCT, "segment", self.model, file, "--tsv"]
        )
        print(f"  {len(unseen) / seconds:,.0f} words/s, start-up included")

    def scale(self) -> None:
        file = self.scratch / "large.words"
        for size, languages in (50_000, ["fi"]), (500_000, ["fi"]), (1_000_000, ["fi", "de"]):
            with file.open("w") as out:
                subprocess.run(
                    [sys.executable, "-X", "utf8", "-c", LARGE_LIST, str(size), *languages],
                    stdout=out,
                    check=True,
                )
            self.per_letter(f"{'+'.join(languages)}, {size:,} words", file)
        known, pick = (
            [line.split()[1] for line in self.words.read_text("utf-8").splitlines()],
            random.Random(0),
        )
        for parts in 2, 4, 8:  # the same number of letters, in ever longer words
            lines = {"1 " + "".join(pick.choices(known[:3000], k=parts)) for _ in range(80_000 // parts)}
            file.write_text("\n".join(sorted(lines)), "utf-8")
            self.per_letter(f"compounds of {parts} words", file)

    def per_letter(self, label: str, file: Path) -> None:
        with file.open(encoding="utf-8") as lines:
            letters = sum(len(line.split()[1]) for line in lines)
        seconds, peak = timed(label, self.learning(file), 1)
        print(f"  {letters:,} letters: {1e6 * seconds / letters:.1f} µs, {2**20 * peak / letters:.0f} bytes")

    def first_run(self) -> None:
        timed(
            "learn, nothing compiled",
            self.learning(self.words),
            1,
            NUMBA_CACHE_DIR=str(self.scratch / "cache"),
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        studies = Studies(Path(sys.argv[1]), Path(sys.argv[2]), Path(folder))
        for name in sys.argv[3:] or ["learn", "peers", "start", "segment", "scale", "first-run"]:
            getattr(studies, name.replace("-", "_"))()
