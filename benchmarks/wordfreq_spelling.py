"""Check the ß that is put back into wordfreq's German list against a Hunspell dictionary.

    python benchmarks/wordfreq_spelling.py [DICTIONARY]

Needs `hunspell` on PATH; the dictionary is de_DE by default. A word with ss counts if the dictionary knows
some spelling of it, and is right if it knows ours.
"""

import subprocess
import sys
from itertools import product

from linguistica_py.reading.wordfreq_lists import wordfreq_entries


def spellings(word: str) -> list[str]:
    first, *parts = word.replace("ß", "ss").split("ss")
    choices = product(("ss", "ß"), repeat=len(parts))
    return [first + "".join(map(str.__add__, choice, parts)) for choice in choices]


def main() -> None:
    words = [word for word in wordfreq_entries("de")[0] if "ss" in word or "ß" in word]
    asked = "\n".join(form.capitalize() for word in words for form in spellings(word))
    command = ["hunspell", "-i", "utf-8", "-G", "-d", sys.argv[1] if sys.argv[1:] else "de_DE"]
    known = set(subprocess.check_output(command, input=asked, encoding="utf-8").lower().split())
    judged = [word for word in words if known.intersection(spellings(word))]
    wrong = [word for word in judged if word not in known]
    before = sum(word.replace("ß", "ss") not in known for word in judged)
    print(f"{len(judged):,} words judged; misspelled: {before} in wordfreq, {len(wrong)} as they are read")
    print(*wrong)


if __name__ == "__main__":
    main()
