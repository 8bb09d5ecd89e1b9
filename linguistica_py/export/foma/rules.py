"""The script's rules, which turn a base with tags into a word as `Inflector.inflect` does."""

from collections.abc import Iterator, Mapping

from linguistica_py.export.foma.names import Names
from linguistica_py.export.foma.notation import NOTHING, define, listing, one_of, rewriting, text
from linguistica_py.grammar.alternations import NEAREST_VOWEL, Change, Condition, Morpheme, described
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.records import SIDES, Side, affix_name

_CONTEXTS = """\
# What a condition can ask of the text before a suffix, or after a prefix.
define LastLetter(Class) [?* Class] ;
define SecondLastLetter(Class) [?* Class Letter] ;
define ThirdLastLetter(Class) [?* Class Letter Letter] ;
define LastVowel(Class) [?* [Class & Vowel] [Letter - Vowel]*] ;
define FirstLetter(Class) [Class ?*] ;
define SecondLetter(Class) [Letter Class ?*] ;
define ThirdLetter(Class) [Letter Letter Class ?*] ;
define FirstVowel(Class) [[Letter - Vowel]* [Class & Vowel] ?*] ;

# A tag is followed by this spelling only where the text meets the condition.
define SuffixOnly(Spelled, Where) ~[~[Where/Suffix] Spelled (Suffix ?*)] ;
define PrefixOnly(Spelled, Where) ~[(?* Prefix) Spelled ~[Where/Prefix]] ;"""
_TESTS = {
    "suffix": {NEAREST_VOWEL: "LastVowel", 1: "LastLetter", 2: "SecondLastLetter", 3: "ThirdLastLetter"},
    "prefix": {NEAREST_VOWEL: "FirstVowel", 1: "FirstLetter", 2: "SecondLetter", 3: "ThirdLetter"},
}


def affixes(inflector: Inflector, names: Names) -> Iterator[str]:
    """Each affix once, and the classes of symbols that the rules speak of."""
    yield define("Before(Tag, Form)", "[Tag:[Form Tag]]", "A tag stands between its affix and the stem.")
    for side in SIDES:
        spellings = {
            m.name: [a.spelling for a in m.allomorphs] for m in inflector.morphemes if m.side == side
        }
        spelled = {
            tag: one_of(spellings[name]) if name in spellings else text(name)
            for name, tag in names.affixes[side].items()
        }
        lines = [
            f"{tag} 0:{form}" if side == "suffix" else f"Before({tag}, {form})"
            for tag, form in spelled.items()
        ]
        yield define(f"{side.title()}es", listing(lines), f"Each {side}: its tag and its spellings.")
    yield "\n".join(
        [
            define("Prefix", "Prefixes.u", "Classes of symbols."),
            define("Suffix", "Suffixes.u"),
            define("Process", " | ".join(names.processes.values()) or NOTHING),
            define("Front", "Prefix | Process"),
            define("Letter", "\\[Front | Suffix]"),
            define("Vowel", one_of(inflector.vowels)),
        ]
    )


def rules(inflector: Inflector, names: Names, examples: Mapping[str, str]) -> Iterator[str]:
    """The named rules, and last `Spelled`, which applies them all in their order."""
    yield _CONTEXTS
    changes = []
    for change in inflector.changes:
        if rule := _change(change, names):
            changes.append(name := names.rule(change.process.name, "change"))
            where = f"{described(change.condition, 'suffix', inflector.neutral)}, " * bool(change.condition)
            about = f"{change.process.name}: {where}before {' '.join(map(affix_name, change.before))}"
            yield define(name, rule, about, *filter(None, [examples.get(change.process.name)]))
    yield define("Changes", " .P. ".join([*changes, "?*"]), "Only the first change that fits a base is made.")

    stages, held = ["Changes"], []
    for number, name in names.rules.items():
        process = inflector.processes[number]
        if rule := rewriting(process):
            held.append(name)
            comments = filter(None, [f"{process.kind}: {process.name}", examples.get(process.name)])
            yield define(name, f"Front* {names.processes[number]}:0 [{rule}] Suffix*", *comments)
    if held:
        yield define("Innermost", " | ".join([*held, "~$Process"]), "The process next to the stem, if any.")
        stages += ["Innermost"] * max(len(cell.processes) for cell in names.cells)

    for side in ("suffix", "prefix"):
        tag, choices = side.title(), []
        for morpheme in inflector.morphemes:
            if morpheme.side == side and morpheme.name in names.affixes[morpheme.side]:
                choices.append(name := names.rule(f"{side} {morpheme.name}", side))
                chosen = (
                    f"{a.spelling}: {described(a.condition, morpheme.side, inflector.neutral)}"
                    for a in morpheme.allomorphs
                )
                yield define(name, _allomorphy(morpheme, names), *chosen)
        stages += [f"[{tag}es | \\{tag}]*", *choices, f"[{tag}:0 | \\{tag}]*"]
    yield define(
        "Spelled(Tagged)",
        "[ Tagged\n  .o. " + "\n  .o. ".join(stages) + "\n]",
        "Changes, processes, suffixes, prefixes. Each affix gets all its spellings, its rule keeps the right",
        "one, and its tag is dropped. A new rule for an affix must be named here.",
    )


def _change(change: Change, names: Names) -> str | None:
    rule, tags = rewriting(change.process), names.affixes["suffix"]
    after = (
        [f"[{' | '.join(known)}] Suffix*"] if (known := [tags[n] for n in change.before if n in tags]) else []
    )
    after += ["0"] * ("" in change.before)
    if not (rule and after):
        return None
    where = f"{_where(change.condition, 'suffix')} .o. " * bool(change.condition)
    return f"Front* [{where}{rule}] [{' | '.join(after)}]"


def _allomorphy(morpheme: Morpheme, names: Names) -> str:
    """The first spelling whose condition holds is the right one."""
    side, tag, lines, earlier = morpheme.side, names.affixes[morpheme.side][morpheme.name], [], ""
    for spelling, condition, _ in morpheme.allomorphs:
        spelled = f"{tag} {text(spelling)}" if side == "suffix" else f"{text(spelling)} {tag}"
        lines.append(f"{side.title()}Only({spelled}, {_where(condition, side)}{earlier})")
        earlier += f" - [{_where(condition, side)}]"
    return "\n    " + "\n  & ".join(lines)


def _where(condition: Condition, side: Side) -> str:
    return " & ".join(f"{_TESTS[side][place]}({one_of(letters)})" for place, letters in condition) or "?*"
