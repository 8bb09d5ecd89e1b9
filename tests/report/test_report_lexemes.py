"""Lexemes, paradigms, morphemes and processes in the report, against what the model itself answers."""

import random
from functools import cache
from itertools import product

import pytest
from invented_languages import invent
from lists import ROOT
from reports import check_words, figures, lefts, model, open_everything, texts

import linguistica_py as lp
from linguistica_py.morphology import contents_of
from linguistica_py.report import page as report_page
from linguistica_py.report.summary import summary_html

READ_FACTS = """words => words.map(word => {
    document.getElementById("query").value = word;
    document.getElementById("query").dispatchEvent(new Event("input"));
    [...document.querySelectorAll("#matches li")].find(li => li.querySelector(".pieces")).click();
    const fact = name => document.querySelector(`#entry [data-fact="${name}"] dd`);
    return {
        lemma: fact("lemma").textContent,
        paradigm: fact("paradigm").querySelector("a")?.title ?? "",
        root: fact("root").textContent,
        made: (fact("made as") ?? fact("root")).textContent,
        processes: [...fact("processes")?.children ?? []].map(one => one.textContent),
        rival: fact("rival lexeme")?.textContent ?? null,
    };
})"""


def check_facts(page, learned, words):
    for word, shown in zip(words, page.evaluate(READ_FACTS, words), strict=True):
        told, rival = learned.explain(word).lexeme, shown.pop("rival")
        assert shown == {name: getattr(told, name) for name in shown} | {"processes": list(told.processes)}
        assert (rival is None) == (told.rival is None)
        if rival:
            assert rival.startswith("one of its own " if told.rival == word else f"{told.rival} ")
            assert f"{abs(told.rival_bits):.1f} bits" in rival


@cache
def harmonic():
    """Nouns with vowel harmony and a prefix, of whose forms one in eight is missing."""
    pick, words = random.Random(0), {}
    for vowels, _ in product(("au", "ei"), range(150)):
        stem = "".join(pick.choice("bdgkmnpst") + pick.choice(vowels) for _ in range(3))
        for prefix, suffix in product(("", "yo"), ("", "l_r", "z_v", "ch_")):
            if pick.random() > 1 / 8:
                words[prefix + stem + suffix.replace("_", vowels[0])] = pick.randint(2, 9)
    return lp.learn(words, jobs=1)


def go(page, kind, text):
    page.evaluate("([kind, text]) => location.hash = kind + '=' + encodeURIComponent(text)", [kind, text])
    page.locator("#entry .heading", has=page.get_by_text(text, exact=True), has_text=f"{kind} ·").wait_for()


@pytest.mark.parametrize("name", ["english", "arabic", "hostile"])
def test_a_word_shows_the_lexeme_that_explain_gives(show, name):
    words, rivals = list(model(name).words), contents_of(model(name)).grammar.rivals
    check_facts(show(name), model(name), [*words[:: len(words) // 40], *(words[r[0]] for r in rivals[:10])])


@pytest.mark.parametrize(
    ("language", "mark"),
    [
        ("infix and copy", "<um>"),
        ("final copy", "~"),
        ("whole copy", "~"),
        ("nasal", "(t→n)"),
        ("umlaut", "(a→ä)"),
        ("pair", "ke>"),
        ("pattern and affixes", "√"),
    ],
)
def test_a_word_is_written_from_its_root_as_explain_writes_it(show, language, mark):
    learned = lp.learn(invent(language, size=200)[0], jobs=1)
    page, made = show(learned), {word: learned.explain(word).lexeme.made for word in learned.words}
    marked = [word for word in made if mark in made[word]]
    check_facts(page, learned, [*list(made)[::50], *marked[:20]])
    root = learned.explain(marked[0]).lexeme.root
    go(page, "root", root)
    family = [made[word] for word in made if learned.explain(word).lexeme.root == root]
    assert sorted(texts(page, "#entry a.word")) == sorted(family)
    rows = learned.table("processes").rows[:8]
    assert texts(page, "#processes tbody .chip") == [row[1] for row in rows]
    assert figures(page, "#processes td.saved") == pytest.approx([row[3] for row in rows], abs=0.5)


@pytest.mark.parametrize("learn", [lambda: model("english"), harmonic], ids=["english", "harmonic"])
def test_a_lexeme_is_a_table_of_attested_and_predicted_forms(show, learn):
    learned = learn()
    page, inflector, best = show(learned), contents_of(learned).grammar.inflector, learned.paradigms[0]
    chances = {p.word: p.probability for paradigm in learned.paradigms for p in paradigm.predictions}
    members, gaps = [one for one in learned.lexemes if one.paradigm == best.name], 0
    lacking = [x for x in members if any(inflector.word(x.base, cell) in chances for cell in best.cells)]
    for lexeme in [*members[:: len(members) // 5], *lacking[:6]]:
        go(page, "lexeme", lexeme.lemma)
        filled = {contents_of(learned).grammar.cells[n] for n in shapes_of(learned, lexeme.forms)}
        regular = [inflector.word(lexeme.base, cell) for cell in best.cells if cell not in filled]
        predicted = [word for word in regular if word in chances]
        assert sorted(texts(page, "#entry td.attested a")) == sorted(lexeme.forms)
        assert sum(figures(page, "#entry td.attested .note")) == lexeme.token_count
        assert sorted(texts(page, "#entry td.predicted bdi:first-child")) == sorted(predicted)
        percents = sorted(int(text[:-1]) for text in texts(page, "#entry td.predicted .note"))
        assert percents == pytest.approx(sorted(100 * chances[word] for word in predicted), abs=0.51)
        gaps += len(predicted)
    assert gaps > 2


def shapes_of(learned, words):
    contents = contents_of(learned)
    return [contents.grammar.shape[contents.lexicon.index[word]] for word in words]


def test_the_page_leads_with_the_best_paradigm_and_real_lemmas(show):
    page, paradigms = show("english"), model("english").paradigms
    assert texts(page, "h2")[0] == texts(page, "nav a")[0] == "Paradigms"
    assert figures(page, "#paradigms td.saved") == pytest.approx(
        [p.bits_saved for p in paradigms[:6]], abs=0.5
    )
    shown = texts(page, "#paradigms .forms .lexeme")
    assert shown[:3] == list(paradigms[0].stems[:3])
    assert page.locator("#paradigms .forms tr").count() == 1 + len(paradigms[0].cells)
    assert page.locator("#paradigms td.predicted").count() > 0

    go(page, "lexeme", paradigms[1].stems[0])
    page.click("#entry [data-fact=paradigm] a")
    page.wait_for_selector("#paradigms .opener:focus")
    assert texts(page, "#paradigms .forms .lexeme")[0] == paradigms[1].stems[0]


def test_a_morpheme_shows_its_allomorphs_with_their_conditions(show):
    page, best = show(harmonic()), harmonic().table("morphemes").rows[0]
    page.click("#morphemes .opener")
    spellings, conditions = (texts(page, f".allomorphs td:nth-child({n})") for n in (1, 2))
    assert " ".join(spellings) == best[2]
    assert "; ".join(map(": ".join, zip(spellings, conditions, strict=True))) == best[3]
    for spelling, examples in zip(spellings, page.locator(".allomorphs .cloud").all(), strict=True):
        assert [spelling in word for word in texts(examples, "a")] == [True] * 4


def test_a_change_of_spelling_shows_its_condition_and_examples(show):
    page, best = show("english"), model("english").table("processes").rows[0]
    first = page.locator("#processes tbody tr").first
    assert texts(first, ".cloud > span") == [pair.replace(">", " → ") for pair in best[4].split()[:4]]
    assert texts(first, ".prose") == [best[5]]


def test_tables_of_forms_run_from_the_right_in_arabic(show):
    places = lefts(show("arabic"), "#paradigms .forms .lexeme")
    assert len(places) > 1
    assert places == sorted(places, reverse=True)


def test_a_large_model_keeps_the_words_that_its_words_are_made_from(show, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_WORDS", 600)
    page, learned = show("english"), model("english")
    common = sorted(learned.words, key=learned.words.get, reverse=True)[:600]
    from_rare = [word for word in common if learned.explain(word).lexeme.root not in common]
    assert any(learned.explain(word).lexeme.root in learned.words for word in from_rare)
    check_facts(page, learned, [*from_rare[:40], *common[::40]])
    open_everything(page)
    assert "undefined" not in page.inner_text("main")


def test_the_summary_leads_with_the_best_paradigms(show):
    page, best = show("english", render=summary_html), model("english").paradigms[0]
    assert texts(page, "td")[1] == best.name
    assert texts(page, "table:first-of-type tr:first-child td:last-child span") == list(best.stems[:6])


def test_a_model_of_format_1_has_its_page_and_its_summary(show):
    old = lp.load(ROOT / "tests" / "models" / "format-1.json")
    page = show(old)
    check_words(page, old, list(old.words)[::10])
    assert "learn it again" in page.inner_text("#paradigms")
    assert texts(page, "#paradigms .details a.stem") == list(old.paradigms[0].stems[:12])
    assert texts(page, "#paradigms .details .predicted bdi:first-child") == [
        prediction.word for prediction in old.paradigms[0].predictions[:8]
    ]
    assert figures(page, "#rule-table td:last-child") == [rule.word_count for rule in old.rules] != []
    assert page.locator("#morphemes, #processes, .facts").count() == 0
    assert texts(show(old, render=summary_html), "td")[1] == old.signatures[0].name
