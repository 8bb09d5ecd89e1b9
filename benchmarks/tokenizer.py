"""The exported tokenizer beside SentencePiece's BPE of the same size: the figures of docs/tokenizer.md.

    python benchmarks/tokenizer.py DATA [NAME ...] [--sizes N ...] [--seeds N] [--text FILE]

DATA is a folder of NAME.words (`count word`) and NAME.gold (`word<TAB>morph morph, alternative`).
With --text, both learn from nine tenths of FILE's lines as they are written, and cut the last tenth.
Needs sentencepiece and `tokenizers<1`.
"""

import argparse
import io
import tempfile
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from statistics import fmean

import sentencepiece
from tokenizers import Tokenizer

from linguistica_py import Morphology, evaluate, export_model, learn
from linguistica_py.reading.annotations.segmentations import read_segmentations

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


def ours(model: Morphology, size: int) -> Tokenizer:
    return Tokenizer.from_file(str(export_model(model, "tokenizer", FOLDER / "ours.json", size=size)[0]))


def bpe(lines: Iterable[str], size: int, form: str = "") -> sentencepiece.SentencePieceProcessor:
    (FOLDER / "input").write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        input=FOLDER / "input",
        input_format=form,
        model_writer=model,
        model_type="bpe",
        vocab_size=size,
        byte_fallback=True,
        character_coverage=1.0,
        normalization_rule_name="identity",
        minloglevel=2,
    )
    return sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())


def figures(starts: dict[str, list[int]], counts: dict[str, int], gold: Path) -> tuple[float, float]:
    """F1 and tokens a word, from where the tokens start in each word with a space before it."""
    wanted = read_segmentations(gold)
    cuts = {word: sorted({0, len(word), *(max(at - 1, 0) for at in starts[word])}) for word in wanted}
    pieces = {word: tuple(word[a:b] for a, b in pairwise(cuts[word])) for word in wanted}
    tokens = sum(count * len(starts[word]) for word, count in counts.items()) / sum(counts.values())
    return evaluate(pieces, wanted).all_cuts.f1, tokens


def word_list(data: Path, name: str, sizes: list[int], seeds: int) -> None:
    words, gold = data / f"{name}.words", data / f"{name}.gold"
    counts = {word: int(n) for n, word in map(str.split, words.read_text(encoding="utf-8").splitlines())}
    models = [learn(words, seed=seed, jobs=1) for seed in range(seeds)]
    for size in sizes:
        runs = []
        for model in models:
            encoded = ours(model, size).encode_batch([f" {word}" for word in counts])
            starts = {word: [at for at, _ in e.offsets] for word, e in zip(counts, encoded, strict=True)}
            runs.append(figures(starts, counts, gold))
        f1, tokens = map(fmean, zip(*runs, strict=True))
        cut = bpe((f"{w}\t{n}" for w, n in counts.items()), size, "tsv").encode(list(counts), out_type=str)
        starts = {w: [len("".join(p[:n])) for n in range(len(p))] for w, p in zip(counts, cut, strict=True)}
        peer_f1, peer_tokens = figures(starts, counts, gold)
        row = f"{f1:.1f} | {peer_f1:.1f} | {tokens:.3f} | {peer_tokens:.3f} | {tokens / peer_tokens:.3f}"
        print(f"| {size:,} | {name} | {row} |", flush=True)


def running_text(file: Path, size: int) -> None:
    lines = file.read_text(encoding="utf-8").splitlines()
    known, new = lines[: len(lines) * 9 // 10], lines[len(lines) * 9 // 10 :]
    (FOLDER / "known.txt").write_text("\n".join(known), encoding="utf-8")
    tokenizer = ours(learn(FOLDER / "known.txt", jobs=1), size)
    tokens = [token for encoded in tokenizer.encode_batch(new) for token in encoded.tokens]
    marks, peer = (
        sum(set(token) <= set("⇧⌫") for token in tokens),
        sum(map(len, bpe(known, size).encode(new))),
    )
    print(
        f"{size:,} tokens: {len(tokens) / peer:.3f} times BPE's; {marks / len(tokens):.1%} of them are marks"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--sizes", type=int, nargs="+", default=[8000, 32000])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--text", type=Path)
    arguments = parser.parse_args()
    if arguments.text:
        running_text(arguments.text, arguments.sizes[0])
    else:
        for each in arguments.names or ["ces", "eng", "tur"]:
            word_list(arguments.data, each, arguments.sizes, arguments.seeds)
