"""Correcting cuts in the report, and learning again from the file that it gives."""

import pytest
from reports import HOSTILE_STEMS, common_words, lefts, model, texts

import linguistica_py as lp
from linguistica_py.model.suggesting import suggest
from linguistica_py.morphology import contents_of
from linguistica_py.report import page as report_page
from linguistica_py.settings import SUGGESTIONS

NATIONS = "nations\tnat ion s"  # the English model's annotation


def suggested(name):
    return suggest(contents_of(model(name)), SUGGESTIONS)


def shown(page, place):
    """The words of the correctors in some part of the page, each with spaces at its cuts."""
    return page.locator(f"{place} .spelling").evaluate_all(
        """all => all.map(word => [...word.children]
            .map(one => one.ariaPressed === "true" ? " " : one.textContent).join(""))"""
    )


def correct(page, answer):
    """Find a word, and click the gaps at which it differs from the answer."""
    page.evaluate("word => location.hash = '#word=' + encodeURIComponent(word)", answer.replace(" ", ""))
    page.wait_for_function(
        "word => document.querySelector('#entry .spelling')?.textContent === word",
        arg=answer.replace(" ", ""),
    )
    rest = answer
    for letter, gap in zip(
        texts(page, "#entry .spelling bdi"), page.locator("#entry .gap").all(), strict=False
    ):
        rest = rest.removeprefix(" ").removeprefix(letter)
        if rest.startswith(" ") != (gap.get_attribute("aria-pressed") == "true"):
            gap.click()
    page.check("#entry .corrector input")


def download(page, folder):
    with page.expect_download() as started:
        page.click("#download")
    file = folder / started.value.suggested_filename
    started.value.save_as(file)
    return file


def lines(file):
    return file.read_text("utf-8").splitlines()


def reload(page):
    page.reload()
    page.wait_for_selector("body.ready")


def test_the_suggested_words_are_listed_with_their_cuts(show):
    assert shown(show("english"), "#suggested-words") == [" ".join(m) for _, m in suggested("english")]


def test_corrections_go_round_to_the_next_report(show, run, tmp_path):
    page = show("english")
    word, morphs = suggested("english")[0]
    page.locator("#suggested-words input").first.check()
    wanted = ["g overnments", "streng then ed", "well-known", " ".join(morphs), "nat ion s"]
    for answer in wanted[:3]:
        correct(page, answer)
    assert texts(page, "#suggested-words .note")[:2] == ["right", "unchecked"]
    assert texts(page, "#entry .corrector .note") == ["corrected"]
    file = download(page, tmp_path)
    assert lines(file) == sorted(f"{answer.replace(' ', '')}\t{answer}" for answer in wanted)

    counts = "".join(f"{n} {word}\n" for word, n in model("english").words.items())
    (tmp_path / "words.txt").write_text(counts, "utf-8")
    done = run("learn", "words.txt", "--units", "th", "--annotations", file.name, "-o", "again")
    assert done.returncode == 0, done.stderr
    assert set(lines(file)) <= set(lines(tmp_path / "again" / "segmentation.tsv"))

    page.evaluate("localStorage.clear()")  # as on another machine
    page.goto((tmp_path / "again" / "report.html").as_uri())
    page.wait_for_selector("body.ready")
    assert sorted(shown(page, "#other-words")) == sorted(wanted)
    assert word not in texts(page, "#suggested-words .spelling")
    assert lines(download(page, tmp_path / "again")) == lines(file)


def test_a_declared_unit_has_no_gap_inside(show):
    page = show("english", "#word=strength")
    assert texts(page, "#entry .spelling bdi") == ["s", "t", "r", "e", "n", "g", "th"]


def test_a_reload_loses_no_answer_and_no_withdrawal(show, tmp_path):
    page = show("english")
    page.locator("#other-words input").uncheck()
    correct(page, "gov ernments")
    page.locator("#suggested-words .gap").first.click()
    before = shown(page, "#suggested-words"), lines(download(page, tmp_path))
    assert len(before[1]) == 2
    assert NATIONS not in before[1]
    reload(page)
    assert (shown(page, "#suggested-words"), lines(download(page, tmp_path))) == before


def test_two_tabs_keep_each_others_answers(show, tmp_path):
    page = show("english")
    other = page.context.new_page()
    other.goto(page.url)
    other.wait_for_selector("body.ready")
    correct(other, "gov ernments")
    page.bring_to_front()
    correct(page, "pe ople")
    other.close()
    page.get_by_text("3 words answered").wait_for()
    assert lines(download(page, tmp_path)) == ["governments\tgov ernments", NATIONS, "people\tpe ople"]


def test_answers_stay_with_their_corpus_and_yield_to_a_newer_annotation(show, tmp_path):
    words = {"cats": 2, "dogs": 1}
    page = show(lp.learn(words, jobs=1))
    correct(page, "c ats")
    correct(page, "d ogs")
    assert show(lp.learn(words | {"cat": 1}, jobs=1)).is_disabled("#download")
    page = show(lp.learn(words, annotations={"cats": ["cat", "s"]}, jobs=1))
    assert lines(download(page, tmp_path)) == ["cats\tcat s", "dogs\td ogs"]


@pytest.mark.parametrize(("name", "onward"), [("english", "ArrowRight"), ("arabic", "ArrowLeft")])
def test_correcting_by_keyboard_in_both_directions(show, name, onward):
    page = show(name)
    before = shown(page, "#suggested-words")
    places = lefts(page, "#suggested-words .corrector:first-child .gap")
    assert places == sorted(places, reverse=name == "arabic")
    gaps = page.locator("#suggested-words .corrector:first-child .gap")
    pressed = [gap.get_attribute("aria-pressed") == "true" for gap in gaps.all()]

    page.focus("#corrections .lead a")
    for key in "Tab", onward, "Space", "Enter", "Enter", "Enter", "ArrowUp", "Delete":
        page.keyboard.press(key)
    pressed[1] = not pressed[1]
    assert [gap.get_attribute("aria-pressed") == "true" for gap in gaps.all()] == pressed
    assert shown(page, "#suggested-words")[1:] == before[1:]
    assert texts(page, "#suggested-words .note")[:4] == ["corrected", "right", "unchecked", "unchecked"]

    for _ in before[2:]:
        page.keyboard.press("Enter")
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    answers = {line.split("\t")[1] for line in lines(started.value.path())}
    assert answers - {"nat ion s"} == set(shown(page, "#suggested-words"))


def test_hostile_words_go_round_too(show, tmp_path):
    words, reading = dict.fromkeys([f"{stem}x" for stem in HOSTILE_STEMS], 1), lp.Reading(case="keep")
    learned = lp.learn(words, reading=reading, jobs=1)
    page = show(learned)
    page.locator("#suggested-words .gap:last-of-type").evaluate_all("all => all.forEach(one => one.click())")
    answers = shown(page, "#suggested-words")
    assert len(answers) == len(words)
    again = lp.learn(words, reading=reading, annotations=download(page, tmp_path), jobs=1)
    assert [" ".join(again.segment(answer.replace(" ", ""))) for answer in answers] == answers
    assert answers != [" ".join(learned.segment(answer.replace(" ", ""))) for answer in answers]


def test_a_large_model_keeps_its_suggested_and_annotated_words(show, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_WORDS", 10)
    page = show("english")
    assert "nations" not in list(common_words())[:10]
    assert shown(page, "#suggested-words") == [" ".join(morphs) for _, morphs in suggested("english")]
    assert shown(page, "#other-words") == ["nat ion s"]


def test_a_browser_that_keeps_nothing_says_so(show, tmp_path):
    page = show("english")
    assert page.is_hidden("#unsaved")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    correct(page, "gov ernments")
    assert page.is_visible("#unsaved")
    assert "governments\tgov ernments" in lines(download(page, tmp_path))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("walked\twalk d", "line 3: “walk d” does not spell “walked”"),
        ("walked", "line 3: there are no morphs"),
    ],
)
def test_an_annotation_that_does_not_spell_its_word_is_named_by_its_line(tmp_path, line, message):
    file = tmp_path / "annotations.tsv"
    file.write_text(f"cats\tcat s\n\n{line}\n", "utf-8")
    with pytest.raises(lp.InputError, match=message):
        lp.learn({"cats": 1}, annotations=file, jobs=1)
