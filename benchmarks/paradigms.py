"""How many of the paradigms' likeliest predictions are real words, when a tenth of a word list is hidden.

python benchmarks/paradigms.py LIST... [--dictionary /usr/share/dict/american-english]

A predicted word is real if it was hidden or is in the dictionary.
"""

import argparse
import random
from pathlib import Path

from linguistica_py import count, learn
from linguistica_py.grammar.paradigms import predictions
from linguistica_py.morphology import contents_of

TOP = 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lists", nargs="+", type=Path, metavar="LIST")
    parser.add_argument("--dictionary", type=Path, help="real words, one a line")
    parser.add_argument("--seed", type=int, default=0, help="chooses the hidden words")
    options = parser.parse_args()
    listed = (
        set(options.dictionary.read_text(encoding="utf-8").lower().split()) if options.dictionary else set()
    )

    print("list\twords\tparadigms\tpredicted\ttop\ttop_hidden\ttop_real\tall_real\tmean_probability")
    for path in options.lists:
        words = count(path)
        hidden = set(random.Random(options.seed).sample(sorted(words), len(words) // 10))
        model = contents_of(learn({word: n for word, n in words.items() if word not in hidden}))
        paradigms = model.paradigms
        ranked, real = predictions(paradigms), hidden | listed
        top = [prediction.word for prediction in ranked[:TOP]]
        print(
            path.name,
            len(words),
            len(paradigms),
            len(ranked),
            len(top),
            len(hidden.intersection(top)),
            len(real.intersection(top)),
            sum(prediction.word in real for prediction in ranked),
            f"{sum(prediction.probability for prediction in ranked) / max(len(ranked), 1):.2f}",
            sep="\t",
            flush=True,
        )


if __name__ == "__main__":
    main()
