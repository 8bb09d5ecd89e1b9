"""Measure `derive` on an English word list, its gold segmentations and a pronouncing list.

python benchmarks/derive.py eng.words eng.gold cmudict.dx1 [--affixes FILE]

Without the pronouncing list it scores parents and compounds alone, in any language.
"""

import argparse
import time
from collections import defaultdict
from pathlib import Path

from linguistica_py.reading.counting import count
from linguistica_py.reading.formats.lists.dx1 import read_pronunciations
from linguistica_py.studies.derivation.decomposition import derive
from linguistica_py.studies.derivation.forest import Derivation, Forest, MemberStress
from linguistica_py.studies.derivation.stress import main_stress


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


def word_class(word: str, forest: Forest) -> str:
    """A rough class of an English word, by the forms that the list has of it."""
    stems = (word, word.removesuffix("e"), word + word[-1])
    if forest.words[word].affix in ("-s", "-es", "-'s", "-s'", "-ed", "-ing"):
        return "inflected"
    if any(stem + "ing" in forest.words for stem in stems):
        return "verb"
    if word + "ly" in forest.words or word + "ness" in forest.words:
        return "adjective"
    return "noun" if word + "s" in forest.words else "unknown"


def report_members(forest: Forest, pronunciations: Path) -> None:
    """The scores, and how often the right member has the stress under each of Church's proposals."""
    print(*forest.member_scores, sep="\n")
    phones = read_pronunciations(pronunciations)
    groups: dict[tuple[str, ...], list[MemberStress]] = defaultdict(list)
    for row in forest.member_stress.values():
        if row.actual in ("left", "right"):
            groups["all", row.kind].append(row)
            if row.kind != "suffix" and row.evidence == "neither":
                groups["class", row.kind, word_class(row.word, forest)].append(row)
            if row.kind == "compound" and (stress := main_stress(phones.get(row.right, ()))):
                length = "3 or more syllables" if stress.syllables > 2 else "1 or 2 syllables"
                groups["length", length, f"rule says {row.by_rule}"].append(row)
    for name, rows in sorted(groups.items()):
        tests = [row for row in rows if row.held_back]
        hits = {
            "predicted": sum(row.actual == row.predicted for row in tests),
            "rule": sum(row.actual == row.by_rule for row in tests),
            "always left": sum(row.actual == "left" for row in tests),
        }
        print(
            f"{', '.join(name)}: right in {sum(row.actual == 'right' for row in rows)} of {len(rows)};",
            f"{len(tests)} held back:",
            *(f"{guess} {n / max(1, len(tests)):.1%}" for guess, n in hits.items()),
        )
    print("a main stress on both:", sum(row.actual == "both" for row in forest.member_stress.values()))
    for word in ("blackboard", "superconductor", "superconductivity", "psychobiology", "microbiology"):
        print(forest.member_stress.get(word, f"{word}: no members, or not in the list"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("words", "gold"):
        parser.add_argument(name, type=Path)
    parser.add_argument("pronunciations", type=Path, nargs="?")
    parser.add_argument("--affixes", type=Path)
    arguments = parser.parse_args()

    start = time.process_time()
    forest = derive(
        count(arguments.words), affixes=arguments.affixes, pronunciations=arguments.pronunciations
    )
    print(
        f"{len(forest.words)} words, {len(forest.levels)} affixes, {time.process_time() - start:.1f} s of CPU"
    )

    lines = (line.split("\t") for line in arguments.gold.read_text("utf-8").splitlines())
    gold = {word: [analysis.split() for analysis in analyses.split(",")] for word, analyses in lines}
    derived = [forest.words[word] for word in gold if word in forest.words and forest.words[word].parent]
    right = {row.word for row in derived if is_gold_cut(row, gold[row.word])}
    complex_words = {word for word, analyses in gold.items() if all(len(morphs) > 1 for morphs in analyses)}
    print(f"parents at a gold cut: {len(right) / len(derived):.1%} of {len(derived)}")
    print(f"complex words with such a parent: {len(right & complex_words) / len(complex_words):.1%}")
    split = [
        any(right == "".join(morphs[n:]) for morphs in gold[word] for n in range(len(morphs)))
        for word, _, right in forest.compounds.values()
        if word in gold
    ]
    print(
        f"{len(forest.compounds)} compounds; {sum(split)} of the {len(split)} in the gold part at a gold cut"
    )
    if arguments.pronunciations:
        print(*(rule for rule in forest.suffix_rules if set(rule[:2]) == {"ency", "ent"}), sep="\n")
        print(forest.words["presidency"], forest.words["president"], sep="\n")
        print("levels:", {affix: forest.levels.get(affix) for affix in ("-ness", "-ity", "un-", "in-")})
        print("family of port:", len(forest.family("port")))
        report_stress(arguments.words.name, forest)
        report_members(forest, arguments.pronunciations)


if __name__ == "__main__":
    main()
