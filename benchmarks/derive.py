"""Measure `derive` on an English word list, its gold segmentations and a pronouncing list.

python benchmarks/derive.py eng.words eng.gold english-cmudict.dx1 [--affixes FILE]
"""

import argparse
import time
from pathlib import Path

from linguistica_py.reading.counting import count
from linguistica_py.studies.derivation.decomposition import derive
from linguistica_py.studies.derivation.forest import Derivation, Forest


def is_gold_cut(row: Derivation, analyses: list[list[str]]) -> bool:
    """Whether the affix's edge is a gold cut, give or take the letter that it doubles or respells."""
    step = 1 if row.affix.endswith("-") else -1
    sizes = {len(row.affix) - 1, len(row.added)}
    return any(len("".join(morphs[::step][:n])) in sizes for morphs in analyses for n in range(len(morphs)))


def report_stress(name: str, forest: Forest) -> None:
    scores = forest.stress_scores
    for label, group in (
        ("all", scores),
        ("level 1", [s for s in scores if forest.levels["-" + s.suffix] == 1]),
    ):
        tests = sum(score.held_back for score in group)
        right, stays = (sum(score[column] for score in group) / tests for column in (4, 5))
        print(f"stress, {name}, {label}: {tests} held back, predicted {right:.1%}, stays {stays:.1%}")
    shown = ("ity", "ic", "ation", "al", "ness", "ly", "ing")
    print("  moved:", *(f"-{s.suffix} {s.moved}/{s.words}" for s in scores if s.suffix in shown))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("words", "gold", "pronunciations"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--affixes", type=Path)
    arguments = parser.parse_args()

    start = time.process_time()
    forest = derive(
        count(arguments.words), affixes=arguments.affixes, pronunciations=arguments.pronunciations
    )
    print(
        f"{len(forest.words)} words, {len(forest.levels)} affixes, {time.process_time() - start:.1f} s of CPU"
    )
    print(*(rule for rule in forest.suffix_rules if set(rule[:2]) == {"ency", "ent"}), sep="\n")
    print(forest.words["presidency"], forest.words["president"], sep="\n")
    print("levels:", {affix: forest.levels.get(affix) for affix in ("-ness", "-ity", "un-", "in-")})
    print("family of port:", len(forest.family("port")))

    lines = (line.split("\t") for line in arguments.gold.read_text("utf-8").splitlines())
    gold = {word: [analysis.split() for analysis in analyses.split(",")] for word, analyses in lines}
    derived = [forest.words[word] for word in gold if forest.words[word].parent]
    right = {row.word for row in derived if is_gold_cut(row, gold[row.word])}
    complex_words = {word for word, analyses in gold.items() if all(len(morphs) > 1 for morphs in analyses)}
    print(f"parents at a gold cut: {len(right) / len(derived):.1%} of {len(derived)}")
    print(f"complex words with such a parent: {len(right & complex_words) / len(complex_words):.1%}")
    report_stress(arguments.words.name, forest)


if __name__ == "__main__":
    main()
