"""Every word of a corpus with its analysis, held in columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from linguistica_py.grammar.records import Analysis, Morphs


@dataclass(frozen=True)
class Lexicon:
    """Row `i` says that `words[i]` is `prefixes[i] + stems[i] + suffixes[i]`, cut into `morphs[i]`.

    Words are in code point order, and a word's morphs always break at its stem's edges.
    """

    words: tuple[str, ...]
    counts: tuple[int, ...]
    prefixes: tuple[str, ...]
    stems: tuple[str, ...]
    suffixes: tuple[str, ...]
    morphs: tuple[Morphs, ...]

    @classmethod
    def from_edges(
        cls,
        words: Sequence[str],
        counts: Sequence[int],
        begins: Sequence[int],
        ends: Sequence[int],
        morphs: Sequence[Morphs],
    ) -> "Lexicon":
        """From the offsets at which each word's stem begins and ends."""
        known: dict[str, str] = {}

        def shared(texts: list[str]) -> tuple[str, ...]:
            return tuple(map(known.setdefault, texts, texts))

        return cls(
            words=tuple(words),
            counts=tuple(counts),
            prefixes=shared([word[:begin] for word, begin in zip(words, begins, strict=True)]),
            stems=shared([word[begin:end] for word, begin, end in zip(words, begins, ends, strict=True)]),
            suffixes=shared([word[end:] for word, end in zip(words, ends, strict=True)]),
            morphs=tuple(morphs),
        )

    @cached_property
    def index(self) -> dict[str, int]:
        """Each word's row."""
        return {word: row for row, word in enumerate(self.words)}

    @cached_property
    def by_frequency(self) -> list[int]:
        """The rows, most frequent word first."""
        return sorted(range(len(self.words)), key=self.counts.__getitem__, reverse=True)

    def analysis(self, row: int) -> Analysis:
        """One row as a record."""
        return Analysis(
            self.words[row], self.prefixes[row], self.stems[row], self.suffixes[row], self.morphs[row]
        )

    def parts(self, row: int) -> tuple[Morphs, Morphs, Morphs]:
        """The morphs of a word's prefix, of its stem and of its suffix."""
        morphs = self.morphs[row]
        first, last = 0, len(morphs)
        left, right = len(self.prefixes[row]), len(self.suffixes[row])
        while left > 0:
            left -= len(morphs[first])
            first += 1
        while right > 0:
            last -= 1
            right -= len(morphs[last])
        return morphs[:first], morphs[first:last], morphs[last:]
