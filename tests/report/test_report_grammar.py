"""Classes, tables, morphemes and processes in real browsers, against what the model itself answers."""

import pytest
from lists import ENGLISH, VERBS
from reports import ARABIC, address, check_words, model, on_every_page, records

import linguistica_py as lp

READ_TABLE = """table => {
    const lemmas = [...table.querySelectorAll("thead .lexeme")].map(one => one.textContent);
    return [...table.tBodies[0].rows].flatMap(row => [...row.querySelectorAll("td .counted")].map(form => [
        lemmas[form.parentNode.cellIndex - 1],
        row.cells[0].firstChild.value ?? row.cells[0].textContent,
        form.querySelector("a, bdi").textContent,
        form.classList[1],
    ]));
}"""


def drawn_forms(page):
    """Each form in the page's tables: its lemma, its cell, itself, and how it is marked."""
    return {tuple(form) for table in page.each(".forms", READ_TABLE) for form in table}


def inflected(learned, lexeme):
    word_class = next(p.word_class for p in learned.paradigms if p.name == lexeme.paradigm)
    classes = {row["word"]: row["class"] for row in records(learned, "words")}
    word = next(form for form in lexeme.forms if classes[form] == word_class)
    marks = dict.fromkeys(learned.words, "homonym") | dict.fromkeys(lexeme.forms, "attested")
    return {
        (lexeme.lemma, row.cell, row.form, marks.get(row.form, "guessed")) for row in learned.inflect(word)
    }


@pytest.mark.parametrize("name", ["oruvi", "english"])
def test_the_page_opens_on_the_classes_and_their_tables(show, name):
    page, learned = show(name), model(name)
    classes = {row["class"]: row["examples"].split() for row in records(learned, "classes")}
    examples = page.each(".examples", "one => [...one.children].map(a => a.textContent)")
    assert dict(zip(page.texts("h2 .field"), examples, strict=True)) == classes
    first = [p.name for p in learned.paradigms if p.word_class == page.texts("h2 .field")[0]]
    assert page.texts(".forms .paradigm")[: len(first[:6])] == first[:6] != []
    assert page.boxes(".forms")[0]["top"] < 500

    lexemes = {one.lemma: one for one in learned.lexemes}
    while page.count(".more"):
        page.click(".more")
    assert drawn_forms(page) == set().union(*(inflected(learned, lexemes[x]) for x in page.texts(".lexeme")))


@pytest.mark.parametrize("name", ["english", "harmonic"])
def test_a_lexeme_has_the_table_that_inflect_gives(show, name):
    page, learned, marks = show(name), model(name), set()
    members = [one for one in learned.lexemes if one.paradigm == learned.paradigms[0].name]
    for lexeme in members[:: len(members) // 8]:
        page.visit(address("lexeme", lexeme.lemma))
        assert drawn_forms(page) == inflected(learned, lexeme)
        counts = dict(zip(page.texts(".counted.attested a"), page.figures(".attested .note"), strict=True))
        assert counts == {form: learned.words[form] for form in lexeme.forms}
        marks |= {form[3] for form in drawn_forms(page)}
    assert marks >= {"attested", "guessed"}


def test_a_word_in_two_cells_is_its_lexemes_own_in_both(show, tmp_path):
    rows = [f"{verb}ed\t{cell}\n" for verb in VERBS[:3] for cell in ("PST", "PTCP")]
    (tmp_path / "cells.tsv").write_text("".join(["word\tcell\n", *rows]), "utf-8")
    page = show(lp.learn(ENGLISH, annotations=tmp_path / "cells.tsv", jobs=1), "#word=counted")
    page.click("[data-fact=lemma] a")
    assert {("PST", "counted", "attested"), ("PTCP", "counted", "attested")} <= {
        f[1:] for f in drawn_forms(page)
    }


def test_a_paradigm_lists_its_lexemes_and_its_likely_words(show):
    page, best = show("harmonic", "#paradigm=0"), model("harmonic").paradigms[0]
    assert page.texts(".forms .lexeme") == list(best.stems[:5])
    assert page.texts(".cloud .lexeme") == list(best.stems[:40])
    assert (
        page.texts(".cloud .guessed") == [f"{p.word}{p.probability:.0%}" for p in best.predictions[:40]] != []
    )


@pytest.mark.parametrize(
    ("name", "mark"),
    [("infix and copy", "<um>"), ("nasal", "(t→n)"), ("pair", "ke>"), ("pattern and affixes", "√")],
)
def test_a_root_and_a_process_show_words_beside_their_formulas(show, name, mark):
    page, learned = show(name), model(name)
    told = {word: learned.explain(word).lexeme for word in learned.words}
    marked = [word for word in told if mark in told[word].made]
    check_words(page, learned, [*list(told)[::100], *marked[:10]])
    assert page.texts("[data-fact='made as'] dd") == [told[marked[:10][-1]].made]

    page.click("[data-fact=processes] a")
    process, examples = page.text("h1"), page.texts(".made-from .word")
    assert len(examples) > 4
    assert all(process in told[word].processes for word in examples)
    assert " becomes " in page.text(".condition") or "before " in page.text(".condition")

    root = told[marked[0]].root
    page.visit(address("root", root))
    assert sorted(page.texts("#entry .word")) == sorted(word for word in told if told[word].root == root)
    assert marked[0] + told[marked[0]].made in page.texts("#entry .counted")


# Whether all of an element's text lies inside it and inside the window, and nothing fades it.
IS_WHOLE = """one => {
    const range = document.createRange(), box = one.closest("td, dd").getBoundingClientRect();
    range.selectNodeContents(one);
    const text = range.getBoundingClientRect();
    return text.width > 0 && text.left >= Math.max(box.left, 0) - 1
        && text.right <= Math.min(box.right, innerWidth) + 1 && getComputedStyle(one).maskImage === "none";
}"""


@pytest.mark.parametrize("width", [400, 1280])
def test_a_change_of_spelling_shows_its_whole_condition(show, width):
    verbs = lp.learn(ENGLISH, jobs=1)
    page, rows = show(verbs, "#processes", size=(width, 800)), records(verbs, "processes")
    assert page.texts("tbody .chip") == [row["process"] for row in rows]
    assert page.figures(".saved") == pytest.approx([row["bits_saved"] for row in rows], abs=0.5)
    assert {row["conditions"] for row in rows} - {""} <= set(page.texts(".condition"))
    assert set(page.each(".condition", IS_WHOLE)) == {True}
    page.click("tbody .chip", "y to i")
    assert set(page.each(".condition", IS_WHOLE)) == {True}
    assert "carry → carried" in page.texts(".made-from")


def test_a_morpheme_shows_its_allomorphs_with_their_conditions(show):
    page, best = show("harmonic", "#morphemes", size=(400, 800)), records(model("harmonic"), "morphemes")[0]
    spellings, conditions = (page.texts(f".morpheme:first-child {one}") for one in (".chip", ".condition"))
    assert "; ".join(map(": ".join, zip(spellings, conditions, strict=True))) == best["conditions"]
    assert set(page.each(".condition", IS_WHOLE)) == {True}
    examples = page.each(".morpheme:first-child .cloud", "one => [...one.children].map(a => a.textContent)")
    for spelling, words in zip(spellings, examples, strict=True):
        assert [spelling in word for word in words] == [True] * 6


def test_an_arabic_rule_reads_in_its_own_direction(show):
    old, new = "t".translate(ARABIC), "d".translate(ARABIC)  # ى and و
    page = show("arabic voicing", "#processes")
    for selector in "tbody .chip bdi", "h1 bdi":
        at = page.texts(selector).index(old)
        assert page.texts(selector)[at : at + 3] == [old, "to", new]
        assert page.lefts(selector)[at : at + 3] == sorted(page.lefts(selector)[at : at + 3])
        page.visit(address("process", f"{old} to {new}"))
    source, word = page.lefts(".made-from > *")[:2]
    assert source > word
    assert " ← " in page.texts(".made-from")[0]


def test_the_arrow_of_an_arabic_formula_points_from_the_old_letter(show):
    learned = model("arabic nasal")
    word = next(word for word in learned.words if "→" in learned.explain(word).lexeme.made)
    page = show("arabic nasal", address("word", word))
    assert page.text("[data-fact='made as'] dd") == learned.explain(word).lexeme.made.replace("→", "←")


@pytest.mark.parametrize("name", ["format-1", "format-2", "format-2-processes"])
def test_an_earlier_model_has_its_pages_and_says_what_it_lacks(show, name):
    page, old = show(name), model(name)
    assert "word classes" in page.text("header .notice")
    assert ("lexemes" in page.text("header .notice")) == (name == "format-1")
    assert page.texts("main .paradigm") == [p.name for p in old.paradigms[:6]]
    check_words(page, old, list(old.words)[:: len(old.words) // 20])
    lost = """() => !!document.querySelector(":is(#words-page, #detail-page):not([hidden]) .notice")"""
    assert set(on_every_page(page, lost).values()) == {False}


def test_a_model_of_format_1_shows_its_stems_and_its_rules(show):
    page, old = show("format-1", "#paradigm=0"), model("format-1")
    assert page.texts(".cloud .stem") == list(old.paradigms[0].stems[:40])
    assert page.texts(".guessed > :first-child") == [p.word for p in old.paradigms[0].predictions[:40]]
    page.visit("#processes")
    assert page.figures("td.wide") == [rule.word_count for rule in old.rules] != []
    assert all(page.each("tbody .cloud", "one => one.children.length"))
