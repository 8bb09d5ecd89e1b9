"""Take the spaces out of a text, and score those that `discover-words` puts back.

python benchmarks/discover_words.py english-brown.txt [--tokens N] [--skip-lines N]
"""

import argparse
import time
from collections import Counter
from itertools import accumulate, pairwise
from pathlib import Path

from linguistica_py.studies.word_discovery.discovery import discover_words


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="a sentence a line")
    parser.add_argument("--tokens", type=int, default=100_000)
    parser.add_argument("--skip-lines", type=int, default=0)
    arguments = parser.parse_args()

    gold, left = [], arguments.tokens
    for line in arguments.text.read_text("utf-8").lower().splitlines()[arguments.skip_lines :]:
        words = [word for token in line.split() if (word := "".join(filter(str.isalpha, token)))][:left]
        if words:
            gold.append(words)
            left -= len(words)
        if not left:
            break

    start = time.process_time()
    found = discover_words(["".join(words) for words in gold])
    seconds = time.process_time() - start
    tally: Counter[str] = Counter()
    for words, line in zip(gold, found.lines, strict=True):
        theirs, ours = (list(accumulate(map(len, side), initial=0)) for side in (words, line.split()))
        tally.update(hits=len(set(theirs) & set(ours)) - 2, wanted=len(theirs) - 2, made=len(ours) - 2)
        tally.update(words=len(set(pairwise(theirs)) & set(pairwise(ours))))
    hits, made, wanted = tally["hits"], tally["made"], tally["wanted"]
    print(*found.lines[:3], sep="\n")
    print(f"{found.bits[0]:,.0f} bits to {found.bits[-1]:,.0f} in {len(found.bits) - 1} rounds")
    precision, recall, f1 = 100 * hits / made, 100 * hits / wanted, 200 * hits / (made + wanted)
    print(f"boundary P {precision:.1f} R {recall:.1f} F1 {f1:.1f}")
    print(f"word F1 {200 * tally['words'] / (made + wanted + 2 * len(gold)):.1f}, {seconds:.1f} s of CPU")


if __name__ == "__main__":
    main()
