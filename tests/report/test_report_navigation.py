"""Addresses, Back and the search, in real browsers."""

import pytest
from reports import address, model, on_every_page, records
from selenium.webdriver import Keys

TITLE = "#entry h2"


def test_a_typed_word_has_an_address_and_outlasts_a_reload(show):
    page = show("english", "#words")
    page.type("#query", "Governments")
    assert page.address == "#word=governments"
    page.reload()
    assert page.texts(TITLE) == ["governments"]


def test_back_goes_from_word_to_word_and_not_from_key_to_key(show):
    page = show("english", "#words")
    page.type("#query", "people")
    page.type("#query", "overnm")
    page.click("#matches .pieces", "governments")
    assert (page.address, page.texts(TITLE)) == ("#word=governments", ["governments"])
    page.click("#entry [data-fact=lemma] a")
    assert page.address == "#lexeme=government"
    page.back()
    assert (page.texts("#query"), page.texts(TITLE)) == (["overnm"], ["governments"])
    page.back()
    page.back()
    assert (page.texts("#query"), page.texts(TITLE)) == (["people"], ["people"])
    page.back()
    assert page.address == "#words"


@pytest.mark.parametrize(
    ("asked", "title"),
    [("#word=Governments", "governments"), ("#lexeme=PEOPLE", "people"), ("#word=ﬁrst", "first")],
)
def test_an_address_is_folded_as_typed_text_is(show, asked, title):
    page = show("english", asked)
    assert (page.texts(TITLE), page.count(".notice")) == ([title], 0)


def test_a_word_that_the_corpus_lacks_gets_a_notice_and_no_other_word(show):
    page, learned = show("english", "#words"), model("english")
    page.type("#query", "overnm")
    assert "overnm is not a word of the corpus" in page.text("#entry .notice")
    assert page.count(".interlinear, [aria-selected=true]") == 0
    assert sorted(page.texts("#matches .pieces")) == sorted(w for w in learned.words if "overnm" in w)

    page.type("#query", "ing")
    assert "ing is not a word of the corpus" in page.text("#entry .notice")
    page.type("#query", "-ing")
    with_ing = [word for word in learned.words if learned.analyze(word).suffix == "ing"]
    assert (page.address, page.texts("#entry h3")[0]) == ("#suffix=ing", f"{len(with_ing):,} words")
    assert page.count(".notice") == 0


@pytest.mark.parametrize(
    "asked",
    ["#stem=overnm", "#lexeme=zz", "#class=zz", "#paradigm=length", "#slot=0:zz", "#process=zz", "#zz=%"],
)
def test_an_address_of_nothing_gets_a_notice(show, asked):
    page = show("english", asked)
    assert asked.split("=")[1] in page.text(".notice")


def test_back_finds_a_list_as_it_was_left(show):
    page = show("english", "#signatures", size=(1280, 620))
    page.type("#filter", "s")
    page.click("#more-signatures .more")
    rows = page.texts("#signature-table tbody tr")
    page.click(".opener", page.texts(".opener")[35])
    assert page.count("#signature-table") == 0
    page.click("#detail-page .cloud a")
    page.back()
    page.back()
    assert page.texts("#signature-table tbody tr") == rows
    assert 0 < page.boxes(".opener")[35]["top"] < 620


def test_every_page_has_an_address_that_a_reload_keeps(show):
    page = show("english")
    kinds = on_every_page(page)
    assert {one.split("=")[0] for one in kinds} >= {
        "#class",
        "#paradigm",
        "#process",
        "#slot",
        "#signature",
        "#root",
    }
    for one in list(kinds)[4:]:
        page.visit(one)
        before = page.text("section")
        page.reload()
        assert page.text("section") == before
        assert page.count(".notice") == 0


IN_SIGHT = """() => {
    const title = document.activeElement, box = title.getBoundingClientRect();
    const top = document.elementFromPoint(box.left + box.width / 2, box.top + 2);
    return title.matches("h1, h2") && title.contains(top) && box.bottom <= innerHeight;
}"""


@pytest.mark.parametrize("size", [(400, 800), (1280, 620)])
def test_a_link_leads_to_a_heading_in_sight(show, size):
    page = show("english", size=size)
    for one in on_every_page(page):
        page.visit(one)
        assert page.run(IN_SIGHT), one
        if links := page.texts("main a[href]:not(svg *, .wide *)"):
            page.click("main a[href]:not(svg *, .wide *)", links[-1])
            assert page.run(IN_SIGHT), (one, links[-1])


@pytest.mark.parametrize("name", ["english", "arabic"])
def test_an_affix_in_the_picture_of_slots_leads_to_words_with_it_there(show, name):
    page, learned = show(name, "#slots"), model(name)
    slots = [row["slot"] for row in records(learned, "slots")]
    assert set(page.texts("svg .title")) <= set(slots) != {"stem"}
    forms, affixes = (
        {row["word"]: row for row in records(learned, "words")},
        "svg a:is(.prefix, .suffix) text",
    )
    for morph in page.texts(affixes)[:: page.count(affixes) // 4]:
        page.click(affixes, morph)
        side = page.each("h1 bdi", "one => one.className")[0]
        assert page.texts("h1") == [morph]
        assert f"in the slot {side}" in page.text(".heading")
        assert page.count(".word")
        for word in page.texts(".word"):  # a class's slots hold morphemes
            rows = (forms[word][column].split() for column in ("morphs", "morphemes"))
            assert any(morph in (row[1:] if side == "suffix" else row[:-1]) for row in rows)
        page.back()


def test_the_keyboard_alone_will_do(show):
    page = show("english")
    page.press("/", "overnm", Keys.DOWN, Keys.DOWN)
    second = page.texts("#matches .pieces")[1]
    assert (page.address, page.texts(TITLE)) == (address("word", second), [second])
    page.press(Keys.ENTER, Keys.TAB, Keys.ENTER)
    assert page.address == address("lexeme", model("english").explain(second).lexeme.lemma)

    page.visit("#signatures")
    page.press(*[Keys.TAB] * 8, Keys.ENTER)
    assert page.address == "#signature=0"


@pytest.mark.parametrize("word", ["%41", "#a=b", "__proto__", "NULL"])
def test_hostile_words_have_addresses(show, word):
    page = show("hostile", "#words")
    page.type("#query", word)
    page.reload()
    assert page.texts(TITLE) == [word]
