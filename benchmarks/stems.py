"""Score `stems --inflection-only` against a list of lemmas.

python benchmarks/stems.py portuguese-50k.txt portuguese-lemmas.tsv
"""

import argparse
import time
from collections import Counter, defaultdict
from pathlib import Path

from linguistica_py.reading.counting import count
from linguistica_py.studies.stem_lexicon.lexicon import stems


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", type=Path, help="a word list")
    parser.add_argument("gold", type=Path, help="word, lemma, tag and count, with a header row")
    parser.add_argument("--affixes", default="pt")
    arguments = parser.parse_args()

    counts = Counter(dict(count(arguments.words)))
    gold: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for line in arguments.gold.read_text("utf-8").splitlines()[1:]:
        word, lemma, tag, tokens = line.split("\t")
        gold[word][lemma, tag] += int(tokens)
        counts[word] += int(tokens)
    held_back = sorted(gold)[1::2]  # the ranking's constants were chosen on the other half

    print(f"{len(gold)} gold words among {len(counts)}")
    print("method\tcounts\tanswered\tof_answered\tof_all\theld_back\tcommonest_reading\tlemma\ttied\tcpu_s")
    for method in ("paradigms", "votes"):
        for label, source in (("yes", counts), ("no", dict.fromkeys(counts, 1))):
            start = time.process_time()
            rows = stems(source, arguments.affixes, inflection_only=True, method=method)
            seconds = time.process_time() - start
            found = {row.word: row for row in rows if row.word in gold and row.stem}
            right = {word for word, row in found.items() if (row.stem, row.pos) in gold[word]}
            figures = [
                len(found) / len(gold),
                len(right) / len(found),
                len(right) / len(gold),
                len(right.intersection(held_back)) / len(held_back),
                sum(row[1:3] == gold[word].most_common(1)[0][0] for word, row in found.items()) / len(gold),
                sum(row.stem in dict(list(gold[word])) for word, row in found.items()) / len(gold),
                sum(bool(row.tied_with) for row in found.values()) / len(gold),
            ]
            print(method, label, *(f"{figure:.1%}" for figure in figures), f"{seconds:.1f}", sep="\t")
        example = "recristalizações"
        print(
            next(
                r
                for r in stems(counts | Counter([example]), arguments.affixes, method=method)
                if r.word == example
            )
        )


if __name__ == "__main__":
    main()
