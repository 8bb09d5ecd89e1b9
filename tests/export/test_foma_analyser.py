"""foma compiles the exported grammar, and flookup analyses and generates as the model does."""

import re
from collections import defaultdict
from itertools import product

import pytest
from consumers import ODD, call, needs, paradigm, with_grammar
from lists import ENGLISH, ROOT, SWAHILI

from linguistica_py import InputError, export_model, learn, load
from linguistica_py.export.foma import notation
from linguistica_py.grammar.alternations import NEAREST_VOWEL, Allomorph, Change, Morpheme
from linguistica_py.grammar.alternations import Test as At
from linguistica_py.grammar.grammar import NO_PARADIGM
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.words.process import REST, Process, Stretch, end_change, end_doubling, front_change

pytestmark = needs("foma", "flookup")

ONSET, VOWEL, WHOLE = (
    Stretch("C", ("b", "s", "ng"), most=1),
    Stretch("V", ("a", "u"), most=1),
    Stretch("X", least=2),
)
UM = Process("infix", "_<um>X", (ONSET, REST), (ONSET, "um", REST))
COPY = Process(
    "reduplication", "copy the first 2 letters", (ONSET, VOWEL, REST), (ONSET, VOWEL, ONSET, VOWEL, REST)
)
TWICE = Process("reduplication", "X-X", (WHOLE,), (WHOLE, "-", WHOLE))
TAIL = Stretch("Y", ("b", "s", "u"), most=2)
UMLAUT = Process("change", "inner a to ä", (REST, "a", TAIL), (REST, "ä", TAIL))


class Analyser:
    def __init__(self, model, folder, edit=lambda script: script):
        (file,) = export_model(model, "foma", folder / "g.foma")
        self.script, self.binary = file.read_text(encoding="utf-8"), folder / "g.bin"
        file.write_text(edit(self.script), encoding="utf-8")
        said = call("foma", "-e", f"source {file}", "-e", f"save stack {self.binary}", "-s")
        assert not [line for line in said.lower().split("\n") if "error" in line or "warning" in line]

    def __call__(self, lines, *flags):
        found = defaultdict(set)
        for line in filter(
            None, call("flookup", *flags, self.binary, stdin="\n".join(lines) + "\n").split("\n")
        ):
            asked, answer = line.split("\t")
            found[asked] |= {answer} - {"+?"}
        return found

    def of(self, line, *flags):
        return self([line], *flags)[line]


@pytest.fixture(scope="module")
def analyser(english, tmp_path_factory):
    return Analyser(english, tmp_path_factory.mktemp("foma"))


def test_every_word_has_its_lemma_first_and_is_generated_back(english, analyser):
    analyses = analyser(ENGLISH)
    generated = analyser(sorted(set().union(*analyses.values())), "-i")
    for word in ENGLISH:
        assert english.lemmatize(word) in {analysis.split("+")[0] for analysis in analyses[word]}
        assert all(word in generated[analysis] and "Guess" not in analysis for analysis in analyses[word])


def test_a_spelling_change_is_a_named_rule_and_no_listed_word(analyser):
    assert analyser.of("loving") == {"love+ing"}
    assert analyser.of("love+ing", "-i") == {"loving"}
    assert "define DropE " in analyser.script
    assert "{loving}" not in analyser.script
    assert analyser.script.count("0:{ing}") == 1


def test_one_line_adds_a_lemma_with_all_its_forms(english, tmp_path):
    edited = Analyser(
        english, tmp_path, lambda script: script.replace("  | {love}\n", "  | {love}\n  | {skype}\n")
    )
    forms = {"skype": "skype", "skyped": "skype+ed", "skyping": "skype+ing", "skypes": "skype+s"}
    assert edited(forms) == {word: {analysis} for word, analysis in forms.items()}


def test_unknown_stems_are_guessed_and_marked(analyser):
    assert "tweet+ing+Guess" in analyser.of("tweeting")
    assert all(analysis.endswith("+Guess") for analysis in analyser.of("tweeting"))
    assert analyser.of("tweet+ing+Guess", "-i") == {"tweeting"}


def test_capitals_are_analysed_and_not_generated(analyser):
    assert analyser.of("Walked") == analyser.of("WALKED") == {"walk+ed"}
    assert analyser.of("Tweeting") == analyser.of("tweeting")
    assert analyser.of("walk+ed", "-i") == {"walked"}


def test_harmony_runs_through_a_chain_of_suffixes_and_an_exception_replaces_the_rule(learned, tmp_path):
    front, hard = At(NEAREST_VOWEL, "ei"), At(1, "pt")
    spellings = {
        "lar": [("ler", (front,)), ("lar", ())],
        "da": [("te", (front, hard)), ("ta", (hard,)), ("de", (front,)), ("da", ())],
        "ı": [("i", (front,)), ("ı", ())],
    }
    morphemes = [Morpheme("suffix", tuple(Allomorph(*a, 1) for a in own), 1.0) for own in spellings.values()]
    soften = Change(end_change("p", "b"), (At(2, "a"),), ("ı",), 1, 1.0)
    inflector = Inflector("aeıi", (soften.process,), tuple(morphemes), (soften,))
    slots = (((), ("lar",)), ((), ("ı",), ("ken",)), ((), ("da",)))
    bases = ["kitap", "ev", "sepet", "ip", "saat"]
    forms = [(base, base, base, 0, Cell()) for base in bases]
    forms += [("saatler", "saat", "saat", 0, Cell(suffix=("ler",)))]
    analyser = Analyser(with_grammar(learned, inflector, [paradigm([Cell()], (), slots)], forms), tmp_path)

    rows = [sum(fillers, ()) for fillers in product(*slots)]
    expected = {
        "+".join([base, *row]): {inflector.word(base, Cell(suffix=row))} for base in bases for row in rows
    }
    assert analyser(expected, "-i") == expected | {"saat+lar": {"saatler"}}
    assert analyser.of("kitabıda") == {"kitap+ı+da"}
    assert analyser.of("kitaplarkende") == {"kitap+lar+ken+da"}


def test_harmony_looks_through_neutral_vowels(learned, tmp_path):
    inside = Morpheme(
        "suffix", (Allomorph("ban", (At(NEAREST_VOWEL, "ao"),), 1), Allomorph("ben", (), 1)), 1.0
    )
    cells = [Cell(), Cell(suffix=("ben",))]
    forms = [(base, base, base, 0, Cell()) for base in ("papir", "kert", "kocsi", "film")]
    model = with_grammar(learned, Inflector("aeo", (), (inside,), (), "i"), [paradigm(cells)], forms)
    expected = {
        "papir": "papirban",
        "kert": "kertben",
        "kocsi": "kocsiban",
        "film": "filmben",
        "rokit": "rokitban",
    }
    found = Analyser(model, tmp_path)([f"{base}+ben" for base in expected], "-i")
    assert found == {f"{base}+ben": {word} for base, word in expected.items()}


def test_a_lemma_and_a_cell_give_what_inflect_gives(english, analyser):
    rows = [row for word in [*ENGLISH, "tweeted"] for row in english.inflect(word)]
    found = analyser({f"{row.lemma}+{row.cell}" for row in rows}, "-i")
    assert [row for row in rows if row.form not in found[f"{row.lemma}+{row.cell}"]] == []
    assert found["tweet+ing"] == {"tweeting"}


def test_each_word_of_a_prefixing_language_is_analysed_and_comes_from_its_cell(tmp_path):
    model = learn(SWAHILI, jobs=1)
    analyser, table = Analyser(model, tmp_path), model.table("words")
    rows = [dict(zip(table.columns, row, strict=True)) for row in table.rows[::9]]
    analyses, forms = analyser(SWAHILI), analyser({f"{row['lemma']}+{row['cell']}" for row in rows}, "-i")
    assert [w for w in SWAHILI if model.lemmatize(w) not in {a.split("+")[0] for a in analyses[w]}] == []
    assert [row for row in rows if row["word"] not in forms[f"{row['lemma']}+{row['cell']}"]] == []


def test_paradigms_share_the_names_of_their_cells(learned, tmp_path):
    names = "INF", "V;PST", "<1|PL>=\\%"
    tables = {
        "fal": [Cell(suffix=("ar",)), Cell(suffix=("ou",)), Cell(("no",), (), ("a", "mos"))],
        "com": [Cell(suffix=("er",)), Cell(suffix=("eu",)), Cell(("no",), (), ("e", "mos"))],
    }
    inflector = Inflector("aeou", (), (), ())
    forms = [
        (inflector.word(base, cell), inflector.word(base, cells[0]), base, n, cell)
        for n, (base, cells) in enumerate(tables.items())
        for cell in cells[:2]
    ]
    paradigms = [paradigm(cells, names=names) for cells in tables.values()]
    analyser = Analyser(with_grammar(learned, inflector, paradigms, forms), tmp_path)
    known = {"falou": "falar+V;PST", "comeu": "comer+V;PST", "nocomemos": f"comer+{names[2]}"}
    assert analyser(known) == {word: {analysis} for word, analysis in known.items()}
    known |= {"mereu": "merer+V;PST", "nomolamos": f"molar+{names[2]}"}
    assert analyser(known.values(), "-i") == {analysis: {word} for word, analysis in known.items()}


def test_annotated_cells_name_the_analyses(tmp_path):
    rows = "walk walk BASE,walked walk PST,walked walk PTCP,walking walk PROG,went go PST,go go BASE"
    (tmp_path / "a.tsv").write_text("\n".join(["word lemma cell", *rows.split(",")]).replace(" ", "\t"))
    analyser = Analyser(learn(ENGLISH, annotations=tmp_path / "a.tsv", jobs=1), tmp_path)
    assert analyser.of("jumped") == {"jump+PST", "jump+PTCP"}
    assert analyser.of("went") == {"go+PST"}
    assert analyser(["go+PST", "love+PROG"], "-i") == {"go+PST": {"went"}, "love+PROG": {"loving"}}


def test_prefixes_infixes_and_copies_follow_the_lemma(learned, tmp_path):
    nasal = Morpheme("prefix", (Allomorph("mam", (At(1, "b"),), 1), Allomorph("man", (), 1)), 1.0)
    inflector = Inflector("aiu", (UM, COPY, TWICE), (nasal,), ())
    cells = [
        Cell(),
        Cell(processes=(0,)),
        Cell(processes=(1, 0)),
        Cell(("pa", "man"), (1,), ("an",)),
        Cell(("man",)),
    ]
    forms = [
        (inflector.word(base, cell), base, base, 0, cell) for base in ("sulat", "basa") for cell in cells[:3]
    ]
    forms += [("basa-basa", "basa", "basa", 0, Cell(processes=(2,)))]
    analyser = Analyser(with_grammar(learned, inflector, [paradigm(cells)], forms), tmp_path)

    expected = {
        "sumulat": "sulat+InfixUm",
        "sumusulat": "sulat+InfixUm+CopyTheFirst2Letters",
        "pamambabasaan": "basa+an+pa-+man-+CopyTheFirst2Letters",
        "mansulat": "sulat+man-",
        "basa-basa": "basa+CopyWhole",
    }
    assert analyser(expected) == {word: {analysis} for word, analysis in expected.items()}
    assert analyser(expected.values(), "-i") == {analysis: {word} for word, analysis in expected.items()}
    assert analyser.of("Mansulat") == {"sulat+man-"}
    assert "suka+InfixUm+Guess" not in analyser.of("sumulat")
    assert "sala+InfixUm+Guess" in analyser.of("sumala")
    assert "{sumulat}" not in analyser.script
    assert "]:{basa-basa}" in analyser.script


def test_prefixes_share_the_endings_that_are_guessed(learned, tmp_path):
    inflector, cells = Inflector("aeiou", (), (), ()), [Cell(("ku",), (), ("a",)), Cell(("wa",), (), ("e",))]
    forms = [
        (inflector.word(base, cell), base, base, 0, cell) for base in ("fik", "pik", "wek") for cell in cells
    ]
    analyser = Analyser(with_grammar(learned, inflector, [paradigm(cells)], forms), tmp_path)
    assert "fuk+a+ku-+Guess" in analyser.of("kufuka")
    assert "fuk+a+wa-+Guess" in analyser.of("wafuka")
    assert analyser.of("fuka") == {"fuka+Guess"}


def test_a_lemma_may_carry_affixes_that_its_base_lacks(learned, tmp_path):
    cells = [Cell(suffix=("ar",)), Cell(suffix=("ou",))]
    forms = [(base + "ar", base + "ar", base, 0, cells[0]) for base in ("fal", "cant")]
    forms += [("amou", "amou", "am", 0, cells[1])]
    model = with_grammar(
        learned, Inflector("aou", (), (), ()), [paradigm(cells, (), ((("ar",), ("ou",)),))], forms
    )
    analyser = Analyser(
        model, tmp_path, lambda script: script.replace("  | {falar}\n", "  | {falar}\n  | {lutar}\n")
    )
    assert analyser(["falou", "lutou", "amar"]) == {
        "falou": {"falar+ou"},
        "lutou": {"lutar+ou"},
        "amar": {"amou+ar"},
    }


def test_odd_words_and_affixes_stay_text(learned, tmp_path):
    odd = [*ODD, "Letter", "None", "}", "\\u0041", "@R.x", "Guess", "ε", "Σ∅"]
    forms = [(word, word, word, NO_PARADIGM, Cell()) for word in odd]
    forms += [(f"ox{word}", "ox", "ox", NO_PARADIGM, Cell(suffix=(word,))) for word in odd]
    forms += [(f"{word}yak", "yak", "yak", NO_PARADIGM, Cell((word,))) for word in odd]
    analyser = Analyser(with_grammar(learned, Inflector("", (), (), ()), [], forms), tmp_path)
    expected = {word: word for word in odd}
    expected |= {f"ox{word}": f"ox|{word}" for word in odd} | {f"{word}yak": f"yak|{word}-" for word in odd}
    expected["oxGuess"] = "ox|Guess2"
    found = analyser(expected)
    assert {word: analysis for word, analysis in expected.items() if analysis not in found[word]} == {}


@pytest.mark.parametrize(
    "process",
    [
        UM,
        COPY,
        UMLAUT,
        end_change("us", "a"),
        end_change("", "u"),
        end_doubling("bs"),
        front_change("s", "ng"),
    ],
    ids=lambda process: process.name,
)
def test_a_rule_does_what_its_process_does(process, tmp_path):
    call(
        "foma",
        "-e",
        "define Letter ?;",
        "-e",
        f"regex {notation.rewriting(process)};",
        "-e",
        f"save stack {tmp_path}/p",
        "-s",
    )
    bases = [
        "".join(units) for size in range(1, 5) for units in product(["a", "b", "ng", "s", "u"], repeat=size)
    ]
    lines = call("flookup", "-i", "-x", tmp_path / "p", stdin="\n".join(bases) + "\n").split()
    assert lines == [process.apply(base) or "+?" for base in bases]


def test_a_large_alphabet_makes_a_small_transducer_that_guesses_only_new_words(learned, tmp_path):
    letters = [chr(0x4E00 + n) for n in range(400)]
    bases, cells = (
        list(map("".join, zip(letters, letters[7:], letters[::-1], strict=False))),
        [Cell(), Cell(("お",))],
    )
    forms = [("".join(cell.prefix) + base, base, base, 0, cell) for base in bases for cell in cells]
    analyser = Analyser(with_grammar(learned, Inflector("", (), (), ()), [paradigm(cells)], forms), tmp_path)
    new = bases[0] + letters[300]
    assert analyser.of("お" + bases[0]) == {bases[0] + "+お-"}
    assert analyser.of(new) == {new + "+Guess"}
    assert analyser.of(new + "+Guess", "-i") == {new}
    arcs = re.search(r"(\d+) arcs", call("foma", "-e", f"load stack {analyser.binary}", "-s"))
    assert int(arcs[1]) < len(bases) * len(letters) / 2


def test_a_long_list_is_built_from_short_ones(tmp_path):
    words = ["".join(letters) for letters in product("abcde", repeat=4)]
    (tmp_path / "g.foma").write_text(
        f"define None ~[?*];\nregex {notation.listing(list(map(notation.text, words)))};\n"
    )
    assert "625 paths" in call("foma", "-e", f"source {tmp_path}/g.foma", "-s")


def test_a_model_of_format_2_is_analysed_as_it_answers(tmp_path):
    model = load(ROOT / "tests" / "models" / "format-2.json")
    found = Analyser(model, tmp_path)(model.words)
    assert [w for w in model.words if model.lemmatize(w) not in {a.split("+")[0] for a in found[w]}] == []


@pytest.mark.parametrize("to", ["foma", "lift"])
def test_a_model_without_lexemes_must_be_learned_again(to, tmp_path):
    with pytest.raises(InputError, match="Learn it again"):
        export_model(load(ROOT / "tests" / "models" / "format-1.json"), to, tmp_path / "g")
