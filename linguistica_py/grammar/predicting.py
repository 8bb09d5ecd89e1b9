"""The words that a paradigm's stems lack: how they would be spelled, and how likely they are."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from linguistica_py.grammar.lattice import Holders
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Prediction
from linguistica_py.grammar.records import Rule, Side, Signature

Affixes = tuple[str, ...]

LEAST_PROBABILITY = 0.3


class Predictor:
    """One side's stems, each with its family's affixes. `stems` lists them by their set of affixes."""

    def __init__(
        self, side: Side, lexicon: Lexicon, signatures: Sequence[Signature], rules: Sequence[Rule]
    ) -> None:
        self._side, self._known = side, lexicon.index
        self._taken = {stem: signature.affixes for signature in signatures for stem in signature.stems}
        self._speller = _Speller(rules if side == "suffix" else (), self._taken)
        families = dict(self._taken)
        for rule in rules:
            for base, stem in rule.stems:
                both = {*families.get(base, ("",)), *families.pop(stem, ("",))}
                if both != {""}:
                    families[base] = tuple(sorted(both))
        self.stems: dict[Affixes, list[str]] = {}
        for stem, affixes in families.items():
            self.stems.setdefault(affixes, []).append(stem)

        self._holders, number = Holders(), 0
        for affixes, stems in self.stems.items():
            self._holders.add(number, affixes, len(stems))
            number += len(stems)

        base_of = {stem: base for rule in rules for base, stem in rule.stems}
        opposite = lexicon.prefixes if side == "suffix" else lexicon.suffixes
        self._commonest: dict[str, tuple[int, str, str]] = {}  # a family's most frequent word
        for rank, row in enumerate(lexicon.by_frequency):
            stem = lexicon.stems[row]
            family = base_of.get(stem, stem)
            if family not in self._commonest:
                self._commonest[family] = rank, stem, opposite[row]

    def by_frequency(self, stems: Iterable[str]) -> tuple[str, ...]:
        """The stems in the order of their most frequent words."""
        return tuple(sorted(stems, key=self._commonest.__getitem__))

    def predict(self, full: Affixes, partial: Sequence[Affixes]) -> Iterator[Prediction]:
        """The likely words among those that the stems of the partial sets lack."""
        edge = slice(-2, None) if self._side == "suffix" else slice(2)
        inner = -1 if self._side == "suffix" else 0
        having: defaultdict[str | None, Counter[str]] = defaultdict(Counter)
        stem_count: Counter[str | None] = Counter()
        for affixes in (full, *partial):
            for stem in self.stems[affixes]:
                for key in (None, stem[inner], stem[edge] + " "):
                    having[key].update(affixes)
                    stem_count[key] += 1
        for affixes in partial:
            alike = self._holders.of(affixes)
            total = alike.bit_count() + 1
            for affix in full:
                if affix in affixes:
                    continue
                share = (alike & self._holders.of([affix])).bit_count() / total
                if share < LEAST_PROBABILITY:
                    continue
                usual = having[None][affix] / stem_count[None]
                for stem in self.stems[affixes]:
                    rate = usual
                    for key in (stem[inner], stem[edge] + " "):
                        rate = (having[key][affix] + 2 * rate) / (stem_count[key] + 2)
                    odds = share / (1 - share) * rate / (1 - rate) * (1 - usual) / usual
                    probability = round(odds / (1 + odds), 3)
                    if probability >= LEAST_PROBABILITY:
                        prediction = self._spell(stem, affix, probability)
                        if prediction.word not in self._known:
                            yield prediction

    def _spell(self, stem: str, affix: str, probability: float) -> Prediction:
        _, written, opposite = self._commonest[stem]
        if self._side == "prefix":
            return Prediction(affix, written, opposite, probability)
        return Prediction(opposite, self._speller.before(stem, affix), affix, probability)


class _Speller:
    """Applies the spelling rules to a stem before a suffix that it was not seen with."""

    def __init__(self, rules: Sequence[Rule], taken: dict[str, Affixes]) -> None:
        self._taken = taken
        self._changed: dict[str, list[tuple[str, set[str]]]] = {}
        self._like: dict[str, list[tuple[int, str, set[str]]]] = {}
        for rule in rules:
            votes = Counter(affix for _, stem in rule.stems for affix in taken.get(stem, ()))
            votes.subtract(affix for base, _ in rule.stems for affix in taken.get(base, ()))
            triggers = {affix for affix, lead in votes.items() if lead > 0}
            for base, stem in rule.stems:
                self._changed.setdefault(base, []).append((stem, triggers))

    def before(self, base: str, suffix: str) -> str:
        for stem, triggers in self._changed.get(base, ()):
            if suffix in triggers:
                return stem
        return base
