"""What the signature search finds in real corpora: the figures of docs/results.md.

python benchmarks/signatures.py BROWN [OTHER_INPUT ...]

BROWN is the Brown corpus as raw text, of which the first 100,016 tokens are read, as in Goldsmith's Table 1.
"""

import sys
from collections import Counter

from linguistica_py import Morphology, Reading, learn


def describe(name: str, model: Morphology) -> None:
    steps = model.description_length
    analyses = map(model.analyze, model.words)
    uses = Counter(
        (side, affix) for a in analyses for side, affix in enumerate((a.prefix, a.suffix)) if affix
    )
    print(f"{name}: {len(model.words):,} words")
    print(f"  the grammar shrinks by {1 - steps[-1].grammar / steps[0].grammar:.1%}")
    print(f"  of {len(uses):,} affixes, {sum(n == 1 for n in uses.values()) / len(uses):.1%} have one word")
    for side in "prefix", "suffix":
        signatures = [s for s in model.signatures if s.side == side]
        print(f"  {side} signatures save {sum(s.bits_saved for s in signatures):,.0f} bits; the best:")
        print("   ", " ".join(s.name[:24] for s in signatures[:12]))
    cases = [word for word in ("acted", "acts", "action", "carl", "carp") if word in model.words]
    print("  stems:", ", ".join(f"{word}: {model.analyze(word).stem}" for word in cases))


if __name__ == "__main__":
    for spelling in "letters", "uniform":
        describe(
            f"Brown, {spelling}", learn(sys.argv[1], reading=Reading(max_tokens=100_016), spelling=spelling)
        )
    for path in sys.argv[2:]:
        describe(path, learn(path))
