"""The description length of docs/method.md, word by word and slowly."""

from collections import Counter, defaultdict
from itertools import permutations
from math import lgamma, log, log2
from statistics import mode

from linguistica_py import WordCounts
from linguistica_py.grammar.alternations import holds
from linguistica_py.grammar.class_bits import BY_CLASS, JOIN_BITS, PAIRS_A_WORD, STRAY
from linguistica_py.grammar.contexts import Contexts
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.notation import symbols
from linguistica_py.morphology import contents_of
from linguistica_py.words.code import Code


def pointers(targets):
    """Each pointer costs -log2 of its target's share."""
    counts = Counter(targets)
    return sum(-n * log2(n / counts.total()) for n in counts.values())


def pooled(pairs):
    pools = defaultdict(list)
    for pool, target in pairs:
        pools[pool].append(target)
    return sum(map(pointers, pools.values()))


def order(items):
    return lgamma(items + 1) / log(2)


def lists(sets):
    sets = [own for own in sets if own != {()}]
    return (
        pointers(a for own in sets for a in [*own, None]) - order(len(sets)) - sum(map(order, map(len, sets)))
    )


def inventory(rows):
    """The first row of each symbol that is one by itself; the other symbols; the other rows' pointers."""
    homes, chains = {}, []
    for number, row in enumerate(rows):
        if len(row) == 1 and isinstance(row[0], str) and row[0] not in homes:
            homes[row[0]] = number
        elif row:
            chains.append(row)
    places = [((n == 0, n == len(row) - 1), symbol) for row in chains for n, symbol in enumerate(row)]
    bits = pointers(map(len, chains)) + pooled(places) - order(len(chains))
    return homes, {symbol for row in chains for symbol in row} - set(homes), len(chains), bits


def plain_terms(model):
    """Of the stored grammar."""
    contents = contents_of(model)
    grammar, words = contents.grammar, WordCounts(model.words, contents.text_rules)
    inflector, code, terms = grammar.inflector, Code(words, contents.settings.spelling), Counter()
    shapes, cells = ([column[n] for n in grammar.shape] for column in (grammar.shapes, grammar.cells))
    sides = (
        [(*c.prefix, *(inflector.processes[n] for n in c.processes)) for c in cells],
        [c.suffix for c in cells],
    )
    affixed = [bool(prefix or suffix) for prefix, suffix in zip(*sides, strict=True)]

    def write(term, new):
        terms[term] += sum(code.text(symbol) for symbol in new if isinstance(symbol, str))
        terms["processes"] += sum(code.process(symbol) for symbol in new if not isinstance(symbol, str))

    homes, new, chains, bits = inventory(list(map(symbols, grammar.roots.steps, grammar.base_morphs)))
    inflecting = {lexeme for lexeme, has in zip(grammar.lexeme, affixed, strict=True) if has}
    for base, lexeme in homes.items():
        row = words.index.get(base)
        points = row is not None and affixed[row] and grammar.lexeme[row] != lexeme
        spelled = min(code.text(base), log2(len(words))) if points else code.text(base)
        terms["analyzed_stems" if lexeme in inflecting else "unanalyzed_stems"] += spelled
    write("analyzed_stems", new)
    inside = [
        (steps[0].base[-1], tuple(p for step in steps for p in step.processes if p.kind == "change"))
        for steps in grammar.roots.steps
    ]
    terms["processes"] += pooled(inside) + sum(map(code.process, {p for _, own in inside for p in own}))
    terms["lexemes"] = bits + pointers([0] * len(homes) + [1] * chains)

    classes = grammar.classes
    terms["classes"], neighbours = _classes(classes, grammar) if classes.pairs else (0, 0)
    terms["corpus"] = pointers(grammar.lexeme) + neighbours
    among = classes.of_lexeme if classes.pairs else [0] * len(grammar.paradigm)
    terms["paradigms"] = pooled(zip(among, grammar.paradigm, strict=True))
    owners = [(grammar.paradigm[n], None) if grammar.paradigm[n] >= 0 else (None, n) for n in grammar.lexeme]
    for side in sides:
        homes, new, _, bits = inventory(set(side))
        write("affixes", [*homes, *new])
        terms["affixes"] += bits
        taken = defaultdict(set)
        for owner, affix in zip(owners, side, strict=True):
            taken[owner].add(affix)
        signatures = [frozenset(own) for (paradigm, _), own in taken.items() if paradigm is None]
        terms["signatures"] += pointers(signatures) + lists(set(signatures))
        terms["paradigms"] += lists(own for (paradigm, _), own in taken.items() if paradigm is not None)
        terms["corpus"] += pooled(zip(owners, side, strict=True))

    contexts = Contexts(words, inflector.neutral)
    terms["morphemes"] = sum(_allomorphs(m, grammar, shapes, contexts, code) for m in inflector.morphemes)
    terms["processes"] += _edits(grammar, shapes, cells, contexts, code)
    return terms


def _classes(classes, grammar):
    """The term of the classes, and the bits of the neighbours."""
    cluster, size = classes.cluster, max(classes.cluster) + 1
    of_cluster = [
        mode(sorted(k for k, c in zip(classes.of_word, cluster, strict=True) if c == n)) for n in range(size)
    ]
    ends = [
        [(capital, n, word[::-1][:n]) for n in range(4)]
        for word, capital in zip(grammar.words, classes.capitals, strict=True)
    ]
    shared = Counter(end for own in ends for end in own)
    endings = [
        next((end for end in own[::-1] if shared[end] >= max(10, len(ends) // 1000)), None) for own in ends
    ]
    bits = pooled(zip(endings, cluster, strict=True)) + JOIN_BITS * (size - len(set(of_cluster)))
    forms, words = defaultdict(list), Counter(of_cluster[own] for own in cluster)
    for lexeme, own in zip(grammar.lexeme, cluster, strict=True):
        forms[lexeme].append(of_cluster[own])
    for fellows in forms.values():
        for first, form in permutations(fellows, 2):
            bits -= log2(STRAY + (1 - STRAY) * (form == first) * len(cluster) / words[first]) / len(fellows)

    pairs = [(a, b) for a, row in enumerate(classes.pairs) for b, n in enumerate(row) for _ in range(n)]
    weight = min(1, PAIRS_A_WORD * len(cluster) / len(pairs))
    bits += (len(classes.pairs) ** 2 - (1 + len(classes.signs)) ** 2) * log2(weight * len(pairs)) / 2
    by_class = [[of_cluster[n] if n < size else -n for n in pair] for pair in pairs]
    told = [pointers(b for _, b in some) - pooled(some) for some in (pairs, by_class)]
    return bits, weight * (len(pairs) * classes.token_bits - (1 - BY_CLASS) * told[0] - BY_CLASS * told[1])


def _allomorphs(morpheme, grammar, shapes, contexts, code):
    spellings, conditions, _ = zip(*morpheme.allomorphs, strict=True)
    choices = []
    for morphs, shape in zip(grammar.morphs, shapes, strict=True):
        places = range(len(shape.prefix)) if morpheme.side == "prefix" else range(-len(shape.suffix), 0)
        for n in (n for n in places if morphs[n] in spellings):
            rest = "".join(morphs[n + 1 :] if morpheme.side == "prefix" else morphs[:n])
            met = next(c for c in conditions if holds(c, rest, morpheme.side, grammar.inflector.vowels))
            choices.append((met, morphs[n]))
    return sum(map(code.text, spellings[:-1])) + sum(map(contexts.bits, conditions)) + pooled(choices)


def _edits(grammar, shapes, cells, contexts, code):
    inflector, sizes = grammar.inflector, Counter(grammar.lexeme)

    def expected(lexeme, cell):
        base, following = grammar.bases[lexeme], (*cell.suffix, "")[0]
        for change in inflector.changes if sizes[lexeme] > 1 else ():
            fits = holds(change.condition, base, "suffix", inflector.vowels) and change.process.apply(base)
            if fits and following in change.before:
                return change, bool(following)
        return None, bool(following)

    edits = [(shape.edit, () if shape.processes else shape.recut) for shape in shapes]
    bits = pooled(zip(map(expected, grammar.lexeme, cells), edits, strict=True))
    for edit, cuts in set(edits):
        bits += 4 * len(cuts) + (0 if edit == UNEDITED else code.process(inflector.processes[edit]))
    first_suffixes = {(*cell.suffix, "")[0] for cell in grammar.cells}
    for change in inflector.changes:
        bits += contexts.fitting_bits(change.process) + contexts.bits(change.condition)
        bits += (len(change.before) + 1) * log2(len(first_suffixes) + 1)
    return bits
