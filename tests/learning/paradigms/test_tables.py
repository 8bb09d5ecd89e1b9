"""Cells, tables, templates and lemmas, learned from the running text of an invented language."""

import json
import pickle
import random

import pytest
from inflecting_languages import agglutinative, attested, prefixing, stems
from lists import ROOT

from linguistica_py import InputError, learn, load
from linguistica_py.model.checksums import checksum, compact

# The word before a verb, the cell's name, and its ending in each of two conjugations.
VERB = [
    ("yo", "1SG", "o", "iwo"),
    ("tu", "2SG", "as", "es"),
    ("wel", "3SG", "ou", "eu"),
    ("nos", "1PL", "amos", "emos"),
    ("wey", "3PL", "aram", "eram"),
    ("chu", "INF", "ar", "er"),
]
STEMS = stems(150, seed=3)
FIRST, SECOND, NOUNS = STEMS[:50], STEMS[50:90], STEMS[90:]
FORMS = {
    stem: {name: stem + endings[stem in SECOND] for _, name, *endings in VERB} for stem in FIRST + SECOND
}
GAPS = {FORMS[FIRST[1]]["1PL"], FORMS[SECOND[1]]["3SG"], FORMS[SECOND[2]]["INF"]}


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    """A verb and its object, whose suffix gives its number. *vai* is an irregular third person."""
    rng, lines = random.Random(0), []
    for _ in range(6000):
        (before, name, *_), (article, number) = rng.choice(VERB), rng.choice([("ha", ""), ("hez", "iz")])
        verb = "vai" if name == "3SG" and rng.random() < 0.1 else FORMS[rng.choice(FIRST + SECOND)][name]
        lines += [f"{before} {verb} {article} {rng.choice(NOUNS)}{number}.\n"] * (verb not in GAPS)
    path = tmp_path_factory.mktemp("text") / "text.txt"
    path.write_text("".join(lines))
    return path


@pytest.fixture(scope="module")
def model(text):
    return learn(text, jobs=1)


def taught(text, folder, header, rows):
    (folder / "given.tsv").write_text("".join("\t".join(row) + "\n" for row in [header.split(), *rows]))
    return learn(text, annotations=folder / "given.tsv", jobs=1)


def table(model, word, word_class=None):
    return {row.cell: row.form for row in model.inflect(word, word_class)}


def noun_class(model):
    return model.inflect(NOUNS[0])[0].word_class


def verb_class(model):
    return model.inflect(FORMS[FIRST[0]]["INF"])[0].word_class


def test_two_conjugations_spell_the_same_cells(model):
    one, other = (table(model, FORMS[own[0]]["INF"]) for own in (FIRST, SECOND))
    assert {(one[cell], other[cell]) for cell in one} == set(
        zip(FORMS[FIRST[0]].values(), FORMS[SECOND[0]].values(), strict=True)
    )
    paradigms = [p for p in model.paradigms if p.word_class == verb_class(model)]
    assert sorted(len(p.stems) for p in paradigms) == [len(SECOND), len(FIRST)]


def test_a_paradigm_is_named_after_one_of_its_lexemes(model, text):
    assert all(p.name == p.stems[0] and model.lemmatize(p.name) == p.name for p in model.paradigms)
    assert [p.name for p in learn(text, jobs=1).paradigms] == [p.name for p in model.paradigms]


def test_a_guess_is_told_from_an_attested_form(model):
    rows = model.inflect(FORMS[FIRST[1]]["INF"])
    assert {row.form: row.attested for row in rows} == {w: w not in GAPS for w in FORMS[FIRST[1]].values()}


@pytest.mark.parametrize("conjugation", [0, 1])
def test_an_unseen_word_has_the_table_that_its_ending_calls_for(model, conjugation):
    forms = ["plonk" + endings[conjugation] for _, _, *endings in VERB]
    for word in forms[2:]:
        assert {(row.form, row.attested) for row in model.inflect(word)} == {(w, False) for w in forms}


def test_prefixes_make_a_table_and_a_template():
    model, prefixes = learn(attested(prefixing(25)), jobs=1), {"", "wa", "ni", "zu", "che"}
    assert set(table(model, "cheplonk").values()) == {prefix + "plonk" for prefix in prefixes}
    assert [row[0] for row in model.table("slots").rows if row[-1]] == ["prefix 1", "stem"]


def test_chains_make_a_table_with_forms_that_the_lexeme_lacks():
    language = agglutinative(40)
    model = learn(attested(language, 0.3), jobs=1)
    lemma, forms = next(iter(language.items()))
    assert set(table(model, lemma).values()) == set(forms)


def test_a_word_can_be_inflected_in_another_class(model):
    assert set(table(model, "plonkar", noun_class(model)).values()) == {"plonkar", "plonkariz"}
    assert "plonkamos" in table(model, "plonkar", verb_class(model)).values()
    with pytest.raises(InputError, match="verbs"):
        model.inflect("plonkar", "verbs")


def test_a_word_that_does_not_inflect_is_its_own_table(model):
    assert [(row.lemma, row.form, row.attested) for row in model.inflect("nos")] == [("nos", "nos", True)]


def test_each_class_has_its_own_template(model):
    found = {}
    for slot, _, _, morphs, _, word_class in model.table("slots").rows:
        found.setdefault(word_class, {}).setdefault(slot.split()[0], set()).update(morphs.split())
    nouns, verbs, every = (found[name]["suffix"] for name in (noun_class(model), verb_class(model), ""))
    assert nouns == {"NULL", "iz"}
    assert "iz" in every - verbs


def test_paradigms_claim_what_their_step_saves(model, sample):
    for one in model, sample:
        *_, before, after = one.description_length
        assert after.name == "paradigms"
        assert before.total - after.total == pytest.approx(sum(p.bits_saved for p in one.paradigms), abs=0.2)
        assert one.paradigms[0].bits_saved > 0


@pytest.mark.parametrize("name", ["INF", "1PL"])
def test_one_answer_teaches_the_whole_class(text, tmp_path, name):
    model = taught(text, tmp_path, "word lemma", [(FORMS[FIRST[0]]["3SG"], FORMS[FIRST[0]][name])])
    assert [model.lemmatize(own["2SG"]) for own in FORMS.values()] == [own[name] for own in FORMS.values()]
    assert model.lemmatize("plonkeram") == {"INF": "plonker", "1PL": "plonkemos"}[name]


def test_answers_teach_a_lemma_that_is_no_form(text, tmp_path):
    model = taught(text, tmp_path, "word lemma", [(FORMS[s]["3SG"], s + "ati") for s in FIRST[:3]])
    assert [model.lemmatize(FORMS[stem]["1PL"]) for stem in FIRST[3:]] == [s + "ati" for s in FIRST[3:]]
    assert model.lemmatize(NOUNS[0] + "iz") == NOUNS[0]


def test_an_answer_joins_an_irregular_form_to_its_lexeme(text, tmp_path):
    forms = FORMS[SECOND[1]]
    model = taught(text, tmp_path, "word lemma", [("vai", forms["INF"])])
    assert model.lemmatize("vai") == model.lemmatize(forms["1PL"]) == forms["INF"]
    assert set(table(model, forms["INF"]).values()) == set((forms | {"3SG": "vai"}).values())


def test_one_labelled_table_names_the_cells_of_its_class(text, tmp_path):
    forms = FORMS[FIRST[0]]
    model = taught(
        text, tmp_path, "word lemma class cell", [(w, forms["INF"], "V", c) for c, w in forms.items()]
    )
    for one in model, load(model.save(tmp_path)):
        assert table(one, FORMS[SECOND[1]]["INF"]) == FORMS[SECOND[1]]
        assert table(one, "plonkou", "V") == {name: "plonk" + ending for _, name, ending, _ in VERB}
    cells = {row[0]: row[6:8] for row in model.table("words").rows}
    assert all(tuple(cells[w]) == ("V", c) for c, w in FORMS[SECOND[0]].items())
    assert {set(row[3].split()) == forms.keys() for row in model.table("classes").rows if row[0] == "V"} == {
        True
    }


def test_a_form_may_fill_two_named_cells(text, tmp_path):
    forms = FORMS[FIRST[0]]
    rows = [(forms["INF"], forms["3SG"], cell) for cell in ("V;PST;3;SG", "V;PRF;3;SG")]
    (tmp_path / "unimorph.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))
    found = table(learn(text, annotations=tmp_path / "unimorph.tsv", jobs=1), FORMS[SECOND[0]]["INF"])
    assert [form for cell, form in found.items() if "3;SG" in cell] == [FORMS[SECOND[0]]["3SG"]] * 2


def test_suggested_words_are_of_different_kinds_and_lack_an_answer(model, text, tmp_path):
    asked = model.suggest_lemmas(20)
    assert len({lemma for _, lemma in asked}) == 20
    assert all(model.lemmatize(word) == lemma for word, lemma in asked)
    assert {word[:5] in FIRST for word, _ in asked if word[:5] in FORMS} == {True, False}
    again = taught(text, tmp_path, "word lemma", asked).suggest_lemmas(1000)
    assert dict(again).keys().isdisjoint(dict(asked))


def test_the_suggested_file_can_be_given_back(model, text, run, tmp_path):
    model.save(tmp_path / "out")
    assert run("suggest", "out", "--for", "lemmas", "--top", 5, "-o", "asked.tsv").returncode == 0
    assert (tmp_path / "asked.tsv").read_text().splitlines() == [
        "\t".join(row) for row in [("word", "lemma"), *model.suggest_lemmas(5)]
    ]
    assert learn(text, annotations=tmp_path / "asked.tsv", jobs=1).suggest_lemmas(5) != model.suggest_lemmas(
        5
    )


def test_the_command_prints_rows_or_columns(model, run, tmp_path):
    model.save(tmp_path / "out")
    word = FORMS[FIRST[1]]["INF"]
    header, *rows = run("inflect", "out", "--tsv", stdin=f"{word}\n\n").stdout.splitlines()
    assert header.split("\t") == ["word", "lemma", "class", "cell", "form", "attested"]
    assert [row.split("\t") for row in rows] == [
        [word, *row[:4], "yes" if row.attested else "no"] for row in model.inflect(word)
    ]
    narrow, wide = (run("inflect", "out", word, COLUMNS=n).stdout.strip().splitlines() for n in ("30", "200"))
    assert (len(narrow), len(wide)) == (7, 2)
    assert [item for item in wide[1].split() if "*" in item] == ["*" + FORMS[FIRST[1]]["1PL"]]


def test_a_model_can_be_pickled_after_it_has_inflected(model):
    rows = model.inflect("plonkar")
    assert pickle.loads(pickle.dumps(model)).inflect("plonkar") == rows


@pytest.mark.parametrize(
    ("field", "value"),
    [(2, [[-1]]), (5, [["", "x", "", 2.0]]), (7, [[], [9], []]), (9, [[]]), (11, "none"), (12, ["a"] * 6)],
    ids=["signature", "probability", "process", "slot", "class", "names"],
)
def test_a_paradigm_that_does_not_fit_its_model_is_refused(model, tmp_path, field, value):
    def saved_with(value):
        saved = json.loads(model.save(tmp_path).read_text())
        verbs = next(p for p in saved["model"]["paradigms"] if len(p[6]) == 6)
        verbs[field] = verbs[field] if value is None else value
        saved["checksum"] = checksum(compact(saved["model"]), saved["format_version"])
        (tmp_path / "model.json").write_text(json.dumps(saved))
        return tmp_path

    assert load(saved_with(None)) == model
    with pytest.raises(InputError, match="damaged"):
        load(saved_with(value))


@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_an_earlier_model_keeps_its_paradigms_and_says_what_it_lacks(name):
    old = load(ROOT / "tests" / "models" / f"{name}.json")
    assert old.paradigms[0].name == old.paradigms[0].pattern
    assert {row[-1] for row in old.table("slots").rows} == {""}
    for ask in lambda: old.inflect("walk"), old.suggest_lemmas:
        with pytest.raises(InputError, match="Learn it again"):
            ask()


def test_a_word_that_is_not_cut_is_in_no_cell_with_an_affix(sample):
    table = sample.table("words")
    rows = [dict(zip(table.columns, row, strict=True)) for row in table.rows]
    whole = [row for row in rows if row["morphs"] == row["lemma"] and row["word"].endswith(("s", "ed"))]
    assert len(whole) > 100
    assert {row["cell"] for row in whole} == {"NULL"}
