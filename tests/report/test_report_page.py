"""The report in a real browser."""

from itertools import islice
from urllib.parse import quote

import pytest
from reports import check_words, common_words, figures, lefts, model, open_everything, texts

import linguistica_py as lp
from linguistica_py.grammar.lattice import lattice
from linguistica_py.morphology import contents_of
from linguistica_py.report import page as report_page
from linguistica_py.report.page import render_report
from linguistica_py.report.summary import summary_html


def test_a_word_shows_what_explain_says(show):
    words = [
        *islice(common_words(), 0, None, 50),
        "well-known",
        "nations",
        "strengthened",
        "GOVERNMENTS",
        "ﬁrst",
    ]
    check_words(show("english"), model("english"), words)


def test_search_finds_affixes_stems_and_parts_of_words(show):
    page, learned = show("english"), model("english")
    page.fill("#query", "-ing")
    with_ing = [word for word in learned.words if learned.analyze(word).suffix == "ing"]
    assert texts(page, "#entry h3") == ["ing"]
    assert texts(page, "#entry h4")[0] == f"{len(with_ing):,} words"

    page.fill("#query", "overnm")
    assert sorted(texts(page, "#matches .pieces")) == sorted(w for w in learned.words if "overnm" in w)

    page.click("#entry .heading a.stem")
    page.wait_for_selector("#entry h3 bdi.stem")
    stem = learned.analyze("government").stem
    assert set(texts(page, "#entry a.word")) == {w for w in learned.words if learned.analyze(w).stem == stem}

    page.fill("#query", "zzzz")
    assert "is not in the corpus" in page.inner_text("#entry")


def test_signatures_sort_filter_and_open(show):
    page, signatures = show("english"), model("english").signatures
    assert figures(page, "#signature-table td.saved") == pytest.approx(
        [s.bits_saved for s in signatures[:12]], abs=0.5
    )
    sizes = sorted(len(s.stems) for s in signatures)
    for expected in sizes[::-1], sizes:
        page.click("[data-sort=stemCount]")
        assert figures(page, "#signature-table td:nth-child(4)") == expected[:12]

    page.click("[data-sort=stemCount]")
    page.fill("#filter", "NULL.s")
    having = [s for s in signatures if {"", "s"} <= set(s.affixes)]
    assert page.inner_text("#kept") == f"{len(having)} signatures"

    largest = max(having, key=lambda s: len(s.stems))
    page.click("#signature-table .opener")
    assert texts(page, "#signatures .details svg .stem") == list(largest.stems[:7])
    while page.locator("#signatures .details .more:visible").count():
        page.click("#signatures .details .more:visible")
    assert texts(page, "#signatures .details .cloud .stem") == list(largest.stems)
    page.click("#signature-table .opener")
    assert page.locator("#signatures .details").count() == 0


def test_the_keyboard_alone_will_do(show):
    page = show("english")
    page.keyboard.press("/")
    page.keyboard.type("overnm")
    page.keyboard.press("ArrowDown")
    second = texts(page, "#matches .pieces")[1]
    assert texts(page, "#entry h3") == [second]
    page.keyboard.press("Enter")
    page.wait_for_selector("#entry:focus")
    assert page.url.endswith(f"#word={quote(second, safe=chr(39))}")

    for _ in range(120):
        page.keyboard.press("Tab")
        if page.locator("#signatures .opener:focus").count():
            break
    page.keyboard.press("Enter")
    assert page.locator("#signatures .details svg").count() == 1
    page.keyboard.press("Space")
    assert page.locator("#signatures .details").count() == 0


def test_addresses_and_the_back_button(show):
    page = show("english", "#word=governments")
    assert texts(page, "#entry h3") == ["governments"]
    page.click("#entry .heading a.stem")
    page.wait_for_selector("#entry h3 bdi.stem")
    page.go_back()
    page.wait_for_selector("#entry .evidence")
    assert texts(page, "#entry h3") == ["governments"]


def test_the_chart_has_every_step_to_scale(show):
    page, steps = show("english"), model("english").description_length
    assert texts(page, ".chart .step") == [step.name for step in steps]
    widths = page.locator(".chart .bar").evaluate_all(
        "bars => bars.map(bar => [...bar.children].reduce((sum, part) => sum + part.offsetWidth, 0))"
    )
    assert [w / widths[0] for w in widths] == pytest.approx(
        [s.total / steps[0].total for s in steps], abs=0.01
    )


def test_the_lattice_joins_each_signature_to_its_largest_subsets(show):
    page, signatures = show("english"), model("english").signatures
    nodes = page.locator(".node")
    drawn = [signatures[int(a.get_attribute("href").split("=")[1])] for a in nodes.all()]
    assert page.locator("#lattice .arc").count() == lattice(drawn).number_of_edges() > 10
    nodes.first.click()
    page.wait_for_selector("#signatures .details")
    assert texts(page, "#signatures .details .cloud .stem") == list(drawn[0].stems[:60])


def test_slots(show):
    page, contents = show("english"), contents_of(model("english"))
    slots = contents.template.slots
    assert texts(page, "#slot-table .opener") == [slot.name for slot in slots]
    common = [slot.name for slot in slots if slot.word_count >= len(contents.lexicon.words) / 100]
    assert texts(page, "#slot-picture .title") == common


def test_right_to_left_words_run_from_the_right(show):
    for name, backwards in ("english", False), ("arabic", True):
        page = show(name)
        page.click("#signature-table .opener")
        for selector in (
            ".letters td[colspan]",
            ".column",
            "h3 .pieces > *",
            "#signatures .details .arrowhead",
        ):
            places = lefts(page, selector)
            assert len(places) > 1
            assert places == sorted(places, reverse=backwards)


def test_arabic_letters_stay_joined_across_a_cut(show):
    cut, whole = (
        show("arabic")
        .locator("h3 .pieces")
        .evaluate(
            """word => {
            const cut = word.getBoundingClientRect().width;
            word.textContent = word.textContent;
            return [cut, word.getBoundingClientRect().width];
        }"""
        )
    )
    assert cut == pytest.approx(whole, abs=1)


@pytest.mark.parametrize("name", ["english", "arabic", "hostile"])
def test_a_narrow_screen_needs_no_sideways_scrolling(show, name):
    page = show(name, width=320)
    open_everything(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert (
        page.locator(".card").evaluate_all("all => all.filter(c => c.scrollWidth > c.offsetWidth).length")
        == 0
    )


def luminance(colour):
    channels = [int(part) / 255 for part in colour.removeprefix("rgb(").removesuffix(")").split(",")]
    red, green, blue = (c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_stands_out_in_light_and_dark(show, scheme):
    page = show("english", scheme=scheme)
    ground = luminance(page.locator(".card").first.evaluate("one => getComputedStyle(one).backgroundColor"))
    assert (ground < 0.5) == (scheme == "dark")
    for selector in "h1", ".note", ".prefix", ".stem", ".suffix":
        ink = luminance(page.locator(selector).first.evaluate("one => getComputedStyle(one).color"))
        assert (max(ink, ground) + 0.05) / (min(ink, ground) + 0.05) > 4.5  # WCAG's level AA


@pytest.mark.parametrize("name", ["empty", "one letter"])
def test_an_empty_grammar_says_so_and_still_lists_its_words(show, name):
    page, learned = show(name), model(name)
    assert "More text is needed" in page.inner_text("header")
    assert texts(page, "#matches .pieces") == sorted(learned.words)
    assert figures(page, "#matches .note") == list(learned.words.values())
    assert "NaN" not in page.inner_text("body")


def test_hostile_words_stay_text(show):
    page, learned = show("hostile"), model("hostile")
    check_words(page, learned, list(learned.words))
    open_everything(page)
    shown = learned.signatures[:12]
    assert texts(page, "#signature-table .cloud .stem") == [stem for s in shown for stem in s.stems]
    affixes = set(texts(page, "#signature-table svg .label:is(.null, .suffix)"))
    assert affixes >= {"NULL", "\\NULL", "</script>", "__proto__"}
    assert page.locator("script").count() == 3
    assert page.locator("img").count() == 0
    page.locator("#signature-table .cloud a").get_by_text("</script>", exact=True).first.click()
    page.locator("#entry h3").get_by_text("</script>", exact=True).wait_for()


@pytest.mark.parametrize("word", ["%41", "#a=b", "__proto__", "NULL"])
def test_hostile_words_have_addresses(show, word):
    page = show("hostile")
    page.fill("#query", word)
    page.keyboard.press("Enter")
    page.wait_for_selector("#entry:focus")
    page.reload()
    page.wait_for_selector("body.ready")
    assert texts(page, "#entry h3") == [word]


def test_a_word_of_any_length_fits(show):
    page = show("long word", width=320)
    check_words(page, model("long word"), list(model("long word").words))
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_a_large_model_keeps_its_commonest_words_and_says_so(show, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_WORDS", 1000)
    page, words = show("english"), list(common_words())
    assert "holds the 1,000 commonest words" in page.inner_text("header")
    check_words(page, model("english"), words[:950:25])
    page.fill("#query", max(words[2000:], key=len))
    assert "is not among the words on this page" in page.inner_text("#entry")


def test_the_notebook_summary_is_plain_html(show):
    page = show("hostile", render=summary_html)
    best = model("hostile").signatures[0]
    assert texts(page, "table:last-of-type td")[1] == best.name
    assert texts(page, "table:last-of-type tr:first-child td:last-child span") == list(best.stems[:6])
    assert page.locator("script, img, style").count() == 0


def test_the_summary_of_an_empty_grammar_asks_for_more_text():
    assert "More text is needed" in model("empty")._repr_html_()


def test_a_saved_model_gives_the_same_page(tmp_path):
    learned = model("english")
    again = lp.load(learned.save(tmp_path))
    assert render_report(contents_of(again)) == render_report(contents_of(learned))
