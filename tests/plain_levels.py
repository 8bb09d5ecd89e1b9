"""A plain, slow version of the description length of lexemes, from what a saved model holds.

It leaves out the processes of roots, which tests/grammar/test_process_bits.py prices.
"""

from collections import Counter, defaultdict
from math import factorial, log2

from linguistica_py.grammar.alternations import holds
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.morphology import contents_of

EDIT_BITS, PLACE_BITS = 3, 2


def pointer_bits(targets):
    """Each pointer costs -log2 of its target's share."""
    return sum(-n * log2(n / len(targets)) for n in Counter(targets).values())


def grouped(pairs):
    found = defaultdict(list)
    for key, value in pairs:
        found[key].append(value)
    return found


def pooled_bits(pairs):
    """Of a list of pointers for each pool, from (pool, target)."""
    return sum(map(pointer_bits, grouped(pairs).values()))


def class_bits(class_of, sides):
    """Pointers to classes, their lists, and choices from those. A side lists (owner, affix); NULL is ()."""
    sides = [uses for uses in sides if any(affix for _, affix in uses)]
    lists, choices, listing = 0, 0, set()
    for uses in sides:
        taken = grouped((class_of[owner], affix) for owner, affix in uses)
        listed = {own: set(affixes) for own, affixes in taken.items() if any(affixes)}
        choices += sum(map(pointer_bits, taken.values()))
        lists += pointer_bits([affix for affixes in listed.values() for affix in [*affixes, None]])
        lists -= sum(log2(factorial(len(affixes))) for affixes in listed.values())
        lists += pointer_bits([own in listed for own in taken]) if len(sides) > 1 else 0
        listing |= listed.keys()
    return pointer_bits(list(class_of.values())), lists - log2(factorial(len(listing))), choices


def equal_sets(sides):
    """For each owner, all its uses in no order."""
    cells = grouped((uses[0][0], tuple(affix for _, affix in uses)) for uses in zip(*sides, strict=True))
    return {owner: tuple(sorted(own)) for owner, own in cells.items()}


class PlainLevels:
    def __init__(self, model):
        self.model, self.found = model, contents_of(model).grammar
        self.inflector, self.bases = self.found.inflector, self.found.bases
        self.forms = [
            (word, lexeme, self.found.shapes[shape])
            for word, lexeme, shape in zip(model.words, self.found.lexeme, self.found.shape, strict=True)
        ]
        self.sizes = Counter(self.found.lexeme)
        self.symbols = Counter(symbol for word in model.words for symbol in [*word, None])
        self.letter = log2(len(self.symbols) + 1)
        self.stems, self.derivational, self.signatures = self._bases()

    def columns(self, morphemes=(), changes=(), classes=()):
        """The table's columns, with these morphemes, changes and classes (lists of lexemes) in force."""
        sides = self._affixes(morphemes)
        class_of = equal_sets(sides) | {n: own for own, members in enumerate(classes) for n in members}
        pointers, lists, choices = class_bits(class_of, sides)
        morphs = {morph for *_, shape in self.forms for morph in shape.prefix + shape.suffix}
        chains = [{affix for _, affix in uses if len(affix) > 1} for uses in sides]
        return {
            "unanalyzed_stems": self.stems[False],
            "analyzed_stems": self.stems[True],
            "affixes": sum(map(self.spell, morphs | self.derivational))
            + sum(pointer_bits([name for chain in side for name in [*chain, None]]) for side in chains),
            "signatures": self.signatures,
            "corpus": pointer_bits(self.found.lexeme) + choices,
            "processes": self._edit_bits(changes, sides[1]),
            "lexemes": pointers,
            "morphemes": sum(map(self._allomorph_bits, morphemes)),
            "paradigms": lists,
        }

    def total(self, *levels):
        return sum(self.columns(*levels).values())

    def classes(self):
        """Each paradigm's lexemes."""
        paradigm_of = grouped(zip(self.found.paradigm, range(len(self.bases)), strict=True))
        return [paradigm_of[n] for n in range(len(self.model.paradigms))]

    def spell(self, text):
        total = self.symbols.total()
        return sum(-log2(self.symbols[symbol] / total) for symbol in [*text, None]) if text else 0

    def _condition_bits(self, condition):
        return self.letter + sum(PLACE_BITS + self._letters_bits(letters) for _, letters in condition)

    def _letters_bits(self, letters):
        """The vowels, and all other letters, are named as one letter is. An end mark follows."""
        vowels = set(self.inflector.vowels)
        named = set(letters) in (vowels, self.symbols.keys() - vowels - {None})
        return self.letter * (1 + (1 if named else len(letters)))

    def _fitting_bits(self, process):
        classes = {part.letters for part in process.base if not isinstance(part, str) and part.letters}
        return self.letter * len(process.removes) + sum(map(self._letters_bits, classes))

    def _affixes(self, morphemes):
        names = {(m.side, a.spelling): m.name for m in morphemes for a in m.allomorphs}
        return [
            [
                (lexeme, tuple(names.get((side, morph), morph) for morph in getattr(shape, side)))
                for _, lexeme, shape in self.forms
            ]
            for side in ("prefix", "suffix")
        ]

    def _allomorph_bits(self, morpheme):
        """Its conditions, and for each use which spelling it has, given the one that those choose."""
        uses, spellings = [], {allomorph.spelling for allomorph in morpheme.allomorphs}
        for word, _, shape in self.forms:
            morphs = getattr(shape, morpheme.side)
            for n, morph in enumerate(morphs):
                if morph in spellings:
                    after_prefix = word.removeprefix("".join(morphs[: n + 1]))
                    rest = (
                        after_prefix if morpheme.side == "prefix" else word.removesuffix("".join(morphs[n:]))
                    )
                    uses.append((morpheme.beside(rest, self.inflector.vowels), morph))
        return pooled_bits(uses) + sum(self._condition_bits(a.condition) for a in morpheme.allomorphs)

    def _edit_bits(self, changes, suffixes):
        """Each edit, each change's conditions, and each inflected word's edit given the change that fits."""

        def first_change(base, suffix):
            for n, change in enumerate(changes):
                fits = (suffix or [""])[0] in change.before and change.process.apply(base) is not None
                if fits and holds(change.condition, base, "suffix", self.inflector.vowels):
                    return n
            return None

        edits = {shape.edit for *_, shape in self.forms} - {UNEDITED}
        pointer = log2(len({morph for *_, shape in self.forms for morph in shape.suffix}) + 2)
        return (
            sum(EDIT_BITS + self.spell(self.inflector.processes[edit].adds) for edit in edits)
            + sum(self._condition_bits(c.condition) + (len(c.before) + 1) * pointer for c in changes)
            + sum(self._fitting_bits(change.process) for change in changes)
            + pooled_bits(
                (first_change(self.bases[lexeme], suffix), shape.edit)
                for (_, lexeme, shape), (_, suffix) in zip(self.forms, suffixes, strict=True)
                if self.sizes[lexeme] > 1
            )
        )

    def _bases(self):
        """The signature grammar of the bases. Each is parted where its plainest form is."""
        uses, inflecting, derived = [], set(), set()
        for lexeme, forms in grouped((n, (word, shape)) for word, n, shape in self.forms).items():
            base = self.bases[lexeme]
            word, _ = max(forms, key=lambda f: (f[1].edit == UNEDITED, f[0] == base, self.model.words[f[0]]))
            analysis, at = self.model.analyze(word), word.find(base)
            begin, end = max(len(analysis.prefix) - at, 0), len(analysis.prefix + analysis.stem) - at
            if at < 0 or begin >= min(end, len(base)):
                begin, end = 0, len(base)
            stem = base[begin:end]
            uses.append((stem, () if stem == base else (base[:begin], base[end:])))
            derived |= {base} - {stem}
            if stem != base or len(forms) > 1:
                inflecting.add(stem)
        sets, stems = equal_sets([uses]), {False: 0, True: 0}
        for stem, bits in self._spelled(sets).items():
            stems[stem in inflecting] += min(bits, log2(len(self.bases))) if stem in derived else bits
        pairs = {pair for _, pair in uses}
        affixes = {affix for pair in pairs for affix in pair if affix}
        both = sum(2 * log2(len(affixes)) for pair in pairs if pair and all(pair))
        return stems, affixes, sum(class_bits(sets, [uses])[:2]) + both

    def _spelled(self, stems):
        """A stem of several morphs points to them if that is shorter, and bears a share of their spelling."""
        lexicon, plain = contents_of(self.model).lexicon, {stem: self.spell(stem) for stem in stems}
        morphs = {stem: lexicon.parts(row)[1] for row, stem in enumerate(lexicon.stems) if stem in stems}
        pointing = cut = {stem: own for stem, own in morphs.items() if len(own) > 1}
        for _ in range(3):
            if not pointing:
                return plain
            uses = Counter(morph for own in pointing.values() for morph in [*own, None])
            bits = {
                stem: plain[stem] + log2(len(stems) / max(len(stems) - len(pointing), 1)) for stem in stems
            }
            shorter, total = {}, uses.total()
            for stem, own in pointing.items():
                chained = log2(len(stems) / len(pointing)) + sum(log2(total / uses[m]) for m in [*own, None])
                for morph in own:
                    is_stem = morph in stems and morph not in cut
                    chained += (log2(len(stems)) if is_stem else self.spell(morph)) / uses[morph]
                if chained < bits[stem]:
                    shorter[stem] = own
                bits[stem] = chained
            pointing = shorter
        return min(plain, bits, key=lambda found: sum(found.values()))
