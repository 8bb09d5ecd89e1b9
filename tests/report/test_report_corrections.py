"""Correcting a grammar in real browsers, and learning again from the file that the page gives."""

import csv
import json

import pytest
from reports import HOSTILE_STEMS, ORUVI, address, check_words, model, records
from selenium.webdriver import ActionChains, Keys

import linguistica_py as lp
from linguistica_py.model.suggesting import suggest
from linguistica_py.morphology import contents_of
from linguistica_py.report import page as report_page
from linguistica_py.settings import SUGGESTIONS

NATIONS = {"nations": {"morphs": "nat ion s"}}  # the English model's annotation
VERDICT = ".corrector .note"


def suggested(name):
    return [" ".join(morphs) for _, morphs in suggest(contents_of(model(name)), SUGGESTIONS)]


def shown(page):
    """The words of the correctors, each with spaces at its cuts."""
    return page.each(
        ".spelling",
        "word => [...word.children].map(e => e.ariaPressed === 'true' ? ' ' : e.textContent).join('')",
    )


def ticks(page):
    return page.each(".corrector input", "box => box.checked")


def cut(page, answer):
    """Go to a word, and click the gaps at which it differs from the answer."""
    page.visit(address("word", answer.replace(" ", "")))
    rest, pressed = answer, page.each(".gap", "gap => gap.ariaPressed === 'true'")
    for n, (letter, is_cut) in enumerate(zip(page.texts(".spelling bdi"), pressed, strict=False), 1):
        rest = rest.removeprefix(" ").removeprefix(letter)
        if rest.startswith(" ") != is_cut:
            page.click(f".gap:nth-of-type({n})")
    if ticks(page) == [False]:
        page.click(".corrector input")


def download(page, folder=None):
    """Each word of the download with its cells that are not empty. The file is saved in `folder`."""
    page.visit("#corrections")
    name, text = page.download("#download")
    if folder:
        (folder / name).write_text(text, "utf-8")
    rows = csv.DictReader(text.splitlines(), delimiter="\t")
    return {row.pop("word"): {column: cell for column, cell in row.items() if cell} for row in rows}


def test_every_kind_of_correction_outlasts_a_reload_and_holds_in_the_next_model(show, tmp_path):
    page, learned = show("oruvi"), model("oruvi")
    rows = records(learned, "words")
    recut, renamed, glossed = [row for row in rows if row["morphs"].count(" ") == 1][20:50:10]
    morphs = f"{recut['word'][0]} {recut['word'][1:]}"
    models = page.texts(".word-class .lexeme")[:2]
    form = page.texts(".word-class tbody tr:nth-child(2) .attested a")[0]
    page.type("[data-column=class]", "NOUN")
    page.type("tbody tr:nth-child(2) [data-column=cell]", "Number=Plur")
    cut(page, morphs)
    page.visit(address("word", renamed["word"]))
    page.type("[data-column=lemma]", "newlemma")
    page.visit(address("word", glossed["word"]))
    page.type("[data-column=gloss]", "go out-PST")

    def check_page():
        page.visit(address("word", form))
        assert page.texts("[data-fact=class] dd, [data-fact=cell] dd") == ["NOUN", "Number=Plur"]
        for word, column, text in (renamed, "lemma", "newlemma"), (glossed, "gloss", "go out-PST"):
            page.visit(address("word", word["word"]))
            assert page.texts(f"[data-column={column}]") == [text]
        page.visit(address("word", recut["word"]))
        assert (shown(page), ticks(page)) == ([morphs], [True])

    page.reload()
    check_page()
    first = download(page, tmp_path)
    again = lp.learn(ORUVI, annotations=tmp_path / "annotations.tsv", jobs=1)
    now = {row["word"]: row for row in records(again, "words")}
    assert now[recut["word"]]["morphs"] == morphs
    assert now[renamed["word"]]["lemma"] == "newlemma"
    assert now[glossed["word"]]["gloss"] == "go.out PST"
    assert (now[form]["class"], now[form]["cell"]) == ("NOUN", "Number=Plur")
    assert all("Number=Plur" in {row.cell for row in again.inflect(lemma, "NOUN")} for lemma in models)

    page.run("() => localStorage.clear()")  # as on another machine
    page = show(lp.load(again.save(tmp_path / "again")))
    check_page()
    check_words(page, again, [glossed["word"], *list(now)[::100]])
    second = download(page)
    assert second.keys() == first.keys()
    assert all(second[word].items() >= first[word].items() for word in first)


def test_a_name_that_several_words_bear_is_changed_in_all(show, tmp_path):
    (tmp_path / "names.tsv").write_text("word\tclass\nwalks\tV\njumps\tV\n", "utf-8")
    words = [stem + suffix for stem in ("walk", "jump", "kick", "play") for suffix in ("", "s", "ed", "ing")]
    page = show(lp.learn(words, annotations=tmp_path / "names.tsv", jobs=1), "#class=V")
    page.type("h1 .field", "VERB")
    assert download(page) == {"jumps": {"class": "VERB"}, "walks": {"class": "VERB"}}


def test_the_suggested_words_are_listed_and_a_tick_accepts_one(show):
    page, words = show("english", "#corrections"), suggested("english")
    assert shown(page) == words
    page.click(".corrector input")
    assert page.texts(VERDICT)[:2] == ["right", "unchecked"]
    assert download(page) == NATIONS | {words[0].replace(" ", ""): {"morphs": words[0]}}


def test_the_suggested_lemmas_are_listed_to_be_typed_or_ticked(show):
    page, asked = show("english", "#corrections"), model("english").suggest_lemmas()
    assert list(zip(page.texts(".asked a"), page.texts(".asked .field"), strict=True)) == asked
    page.click(".asked [type=checkbox]")
    page.type(".asked + .asked .field", "other")
    page.click(".asked + .asked [type=checkbox]", times=2)
    assert download(page) == NATIONS | {asked[0][0]: {"lemma": asked[0][1]}, asked[1][0]: {"lemma": "other"}}


def test_a_declared_unit_has_no_gap_inside(show):
    assert show("english", "#word=strength").texts(".spelling bdi") == ["s", "t", "r", "e", "n", "g", "th"]


@pytest.mark.parametrize("place", ["#corrections", "#word=governments"])
def test_a_double_click_changes_nothing(show, place):
    page = show("english", place)
    before = shown(page), ticks(page)
    for target in ".gap", ".gap[aria-pressed=true]", ".spelling bdi", VERDICT, ".corrector input":
        page.click(target, times=2)
        assert (shown(page), ticks(page)) == before, target
    assert download(page) == NATIONS


def test_an_unticked_word_keeps_its_cuts_and_all_can_be_undone(show):
    page = show("english", "#word=people")
    [learned] = shown(page)
    page.click(".gap")
    page.click(".corrector input")
    assert (shown(page), page.texts(VERDICT)) == (["p " + learned[1:]], ["set aside"])
    page.click(".undo")
    assert page.texts(VERDICT) == ["corrected"]
    ActionChains(page.driver).key_down(Keys.CONTROL).send_keys("z").key_up(Keys.CONTROL).perform()
    assert (shown(page), ticks(page)) == ([learned], [False])

    cut(page, "pe ople")
    page.click(".corrector input")
    page.reload()
    assert (shown(page), ticks(page)) == (["pe ople"], [False])
    assert download(page) == NATIONS


def test_an_annotation_can_be_removed_for_good(show):
    page = show("english")
    cut(page, "pe ople")
    page.visit("#corrections")
    page.click("#answers td button", times=2)
    page.reload()
    assert download(page) == {"people": {"morphs": "pe ople"}}


def test_two_tabs_keep_each_others_answers(show):
    page = show("english", "#corrections")
    first, url = page.driver.current_window_handle, page.driver.current_url
    page.driver.switch_to.new_window("tab")
    page.open(url)
    cut(page, "gov ernments")
    page.driver.close()
    page.driver.switch_to.window(first)
    page.until(lambda: page.text("#answered") == "2 words answered")
    cut(page, "pe ople")
    assert list(download(page)) == ["governments", "nations", "people"]


def test_answers_stay_with_their_corpus_and_yield_to_a_newer_annotation(show):
    words = {"cats": 2, "dogs": 1}
    page = show(lp.learn(words, jobs=1))
    cut(page, "c ats")
    cut(page, "d ogs")
    assert show(lp.learn(words | {"cat": 1}, jobs=1), "#corrections").count("#download:disabled") == 1
    page = show(lp.learn(words, annotations={"cats": ["cat", "s"]}, jobs=1))
    assert download(page) == {"cats": {"morphs": "cat s"}, "dogs": {"morphs": "d ogs"}}


def test_cuts_that_an_earlier_release_stored_are_still_there(show):
    page = show("english")
    cut(page, "p eople")
    page.run("old => localStorage.setItem(localStorage.key(0), old)", json.dumps({"answer": "pe ople"}))
    page.reload()
    assert download(page) == NATIONS | {"people": {"morphs": "pe ople"}}


@pytest.mark.parametrize(
    ("name", "onward"), [("english", Keys.RIGHT), ("arabic", Keys.LEFT)], ids=["ltr", "rtl"]
)
def test_correcting_by_keyboard_in_both_directions(show, name, onward):
    page, gaps = show(name, "#corrections"), ".corrector:first-child .gap"
    before, pressed = shown(page), page.each(gaps, "gap => gap.ariaPressed === 'true'")
    assert page.lefts(gaps) == sorted(page.lefts(gaps), reverse=name == "arabic")

    page.press(*[Keys.TAB] * 3, onward, Keys.SPACE, *[Keys.ENTER] * 3, Keys.UP, Keys.DELETE)
    pressed[1] = not pressed[1]
    assert page.each(gaps, "gap => gap.ariaPressed === 'true'") == pressed
    assert shown(page)[1:] == before[1:]
    assert page.texts(VERDICT)[:4] == ["corrected", "right", "unchecked", "unchecked"]

    page.press(*[Keys.ENTER] * len(before[2:]))
    assert page.count("#download:focus") == 1
    assert {row["morphs"] for row in download(page).values()} - {"nat ion s"} == set(shown(page))


def test_hostile_words_and_glosses_go_round_too(show, tmp_path):
    words, reading = dict.fromkeys([f"{stem}x" for stem in HOSTILE_STEMS], 1), lp.Reading(case="keep")
    learned = lp.learn(words, reading=reading, jobs=1)
    page = show(learned, "#corrections")
    page.each(".gap:last-of-type", "gap => gap.click()")
    answers, gloss = shown(page), '"<b>\\%'
    assert len(answers) == len(words)
    cut(page, "0x")
    page.type("[data-column=gloss]", gloss)
    download(page, tmp_path)
    again = lp.learn(words, reading=reading, annotations=tmp_path / "annotations.tsv", jobs=1)
    now = {row["word"]: row for row in records(again, "words")}
    assert {row["morphs"] for row in now.values()} == {*answers, "0x"} - {"0 x"}
    assert now["0x"]["gloss"] == gloss
    assert show(again, "#word=0x").texts("[data-line=glosses] td") == [gloss]


def test_a_large_model_keeps_its_suggested_and_annotated_words(show, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_WORDS", 10)
    page = show("english", "#corrections")
    assert shown(page) == suggested("english")
    page.click("#answers a")
    assert shown(page) == ["nat ion s"]


def test_a_browser_that_keeps_nothing_says_so(show):
    page = show("english")
    assert page.count("#unsaved") == 0
    page.run("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    cut(page, "gov ernments")
    assert page.count("#unsaved") == 1
    assert download(page)["governments"] == {"morphs": "gov ernments"}
