"""Words, signatures and the description length in real browsers, in any script and on any screen."""

from itertools import islice, pairwise

import pytest
from reports import address, check_words, common_words, model, on_every_page, records

import linguistica_py as lp
from linguistica_py.grammar.lattice import lattice
from linguistica_py.morphology import contents_of
from linguistica_py.report import page as report_page
from linguistica_py.report.page import render_report
from linguistica_py.report.summary import summary_html


def test_a_word_shows_what_the_model_says(show):
    learned = model("english")
    grammar, rows = contents_of(learned).grammar, records(learned, "words")
    words = [
        *islice(common_words(), 0, None, 100),
        *[row["word"] for row in rows if row["morphs"] != row["morphemes"]][:200:10],
        *(grammar.words[rival[0]] for rival in grammar.rivals[:10]),
        *("well-known", "nations", "strengthened", "GOVERNMENTS"),
    ]
    check_words(show("english"), learned, words)


@pytest.mark.parametrize("name", ["oruvi", "harmonic", "arabic"])
def test_so_does_a_word_of_another_language(show, name):
    words = list(model(name).words)
    check_words(show(name), model(name), words[:: len(words) // 30])


def test_a_stem_lists_its_words(show):
    page, learned = show("english", "#word=governments"), model("english")
    page.click("#entry .parts a.stem")
    stem = learned.analyze("governments").stem
    assert set(page.texts("#entry a.word")) == {w for w in learned.words if learned.analyze(w).stem == stem}


def test_signatures_sort_filter_and_open(show):
    page, signatures = show("english", "#signatures"), model("english").signatures
    assert page.figures("td.saved") == pytest.approx([s.bits_saved for s in signatures[:30]], abs=0.5)
    sizes = sorted(len(s.stems) for s in signatures)
    for expected in sizes[::-1], sizes:
        page.click("[data-sort=stemCount]")
        assert page.figures("td:nth-child(4)") == expected[:30]

    page.click("[data-sort=stemCount]")
    page.type("#filter", "NULL.s")
    having = [s for s in signatures if {"", "s"} <= set(s.affixes)]
    assert page.text("#kept") == f"{len(having)} signatures"

    largest = max(having, key=lambda s: len(s.stems))
    page.click(".opener")
    assert page.texts("svg .stem") == list(largest.stems[:7])
    while page.count(".more"):
        page.click(".more")
    assert page.texts(".cloud .stem") == list(largest.stems)


def test_the_lattice_joins_each_signature_to_its_largest_subsets(show):
    page, signatures = show("english", "#lattice"), model("english").signatures
    drawn = [signatures[int(href.split("=")[1])] for href in page.each(".node", "a => a.href.baseVal")]
    assert page.count(".arc") == lattice(drawn).number_of_edges() > 10
    page.click(".node")
    assert page.texts(".cloud .stem") == list(drawn[0].stems[:60])


@pytest.mark.parametrize("name", ["english", "oruvi", "format-1", "format-2"])
def test_the_description_length_is_the_models_with_a_heading_on_every_column(show, name):
    page, steps = show(name, "#length"), records(model(name), "description-length")
    for table in "#chart", "#terms":
        assert page.texts(f"{table} tbody th") == [step["step"] for step in steps]
        headings = page.texts(f"{table} thead th")
        assert all(headings)
        assert len(headings) == page.count(f"{table} tbody tr:first-child > *")
    for n, term in enumerate(headings[1:], 2):
        bits = [step[term.replace(" ", "_")] for step in steps]
        assert page.figures(f"#terms td:nth-child({n})") == pytest.approx(bits, abs=0.5)
    totals = page.figures("#chart td:nth-child(3)")
    assert totals == pytest.approx([step["total"] for step in steps], abs=0.5)
    assert page.figures("#chart tr + tr .saved") == [before - after for before, after in pairwise(totals)]
    widths = page.each(".bar", "bar => [...bar.children].reduce((sum, part) => sum + part.offsetWidth, 0)")
    assert [w / widths[0] for w in widths] == pytest.approx([t / totals[0] for t in totals], abs=0.02)


@pytest.mark.parametrize("name", ["english", "oruvi"])
def test_the_paradigms_save_what_their_step_saves(show, name):
    page = show(name, "#length")
    saved = dict(zip(page.texts("#chart tbody th"), page.texts(".saved"), strict=True))["paradigms"]
    page.visit("#grammar")
    assert f"“paradigms” saves {saved} bits" in page.text(".saving")
    claimed = [float(text.split()[-2].replace(",", "")) for text in page.texts("[scope=colgroup] .note")]
    assert sum(claimed) == pytest.approx(float(saved.replace(",", "")), rel=0.1)


def test_a_phone_shows_the_savings(show):
    page = show("english", "#length", size=(400, 800))
    boxes = page.boxes("#chart .saved")
    assert len(boxes) == len(model("english").description_length)
    assert all(0 < box["left"] < box["right"] <= 400 for box in boxes)


def test_right_to_left_words_run_from_the_right(show):
    for name, backwards in ("english", False), ("arabic", True):
        page = show(name)
        for place, *selectors in (
            ("#words", ".letters td[colspan]", ".column", "h2 .pieces > *", "[data-line=morphs] td"),
            ("#signature=0", ".arrowhead"),
            ("#paradigm=0", ".forms .lexeme"),
        ):
            page.visit(place)
            for places in map(page.lefts, selectors):
                assert len(places) > 1
                assert places == sorted(places, reverse=backwards)


def test_arabic_letters_stay_joined_across_a_cut(show):
    page = show("arabic", "#words")
    [cut] = page.boxes("h2 .pieces")
    page.each("h2 .pieces", "word => word.textContent = word.textContent")
    assert cut["width"] == pytest.approx(page.boxes("h2 .pieces")[0]["width"], abs=1)


IS_BROKEN = """() => [document.documentElement, ...document.querySelectorAll(".card")]
    .some(one => one.scrollWidth > one.clientWidth + 1)
    || /undefined|NaN|null|false/.test(document.body.innerText)"""


@pytest.mark.parametrize("name", ["english", "arabic", "harmonic", "hostile", "long word", "format-1"])
def test_every_page_fits_a_narrow_screen(show, name):
    page = show(name, size=(320, 800))
    assert [one for one, is_broken in on_every_page(page, IS_BROKEN).items() if is_broken] == []


def luminance(colour):
    channels = [int(part) / 255 for part in colour.removeprefix("rgb(").removesuffix(")").split(",")]
    red, green, blue = (c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("dark", [False, True])
def test_text_stands_out_in_light_and_dark(show, dark):
    page = show("harmonic")
    if dark:  # as the system's setting would
        rules = "[...document.styleSheets[0].cssRules]"
        page.run(
            f"() => {{ {rules}.find(rule => rule.conditionText?.includes('dark')).media.mediaText = 'all' }}"
        )
    ground = luminance(page.each(".card", "one => getComputedStyle(one).backgroundColor")[0])
    assert (ground < 0.5) == dark
    for selector in "h1", ".note", ".stem", ".suffix", ".field", ".prefix":
        if selector == ".prefix":
            page.visit("#slots")
        ink = luminance(page.each(selector, "one => getComputedStyle(one).color")[0])
        assert (max(ink, ground) + 0.05) / (min(ink, ground) + 0.05) > 4.5  # WCAG's level AA


@pytest.mark.parametrize("name", ["empty", "one letter"])
def test_an_empty_grammar_says_so_and_still_lists_its_words(show, name):
    page, learned = show(name), model(name)
    assert "More text is needed" in page.text("header .notice")
    page.visit("#words")
    assert page.texts("#matches .pieces") == list(learned.words)
    assert page.figures("#matches .note") == list(learned.words.values())


def test_hostile_words_stay_text(show):
    page, learned = show("hostile"), model("hostile")
    check_words(page, learned, list(learned.words)[::2])
    counts = on_every_page(page, "() => document.querySelectorAll('script:not(#watcher), img').length")
    assert set(counts.values()) == {2}
    page.visit("#signature=0")
    assert page.texts(".cloud .stem") == list(learned.signatures[0].stems)
    assert set(page.texts("svg .label:is(.null, .suffix)")) >= {"NULL", "\\NULL", "</script>", "__proto__"}
    page.click(".cloud .stem", "</script>")
    assert page.texts("#entry h2") == ["</script>"]


def test_a_word_of_any_length_has_its_page(show):
    check_words(show("long word"), model("long word"), list(model("long word").words))


def test_a_large_model_keeps_its_commonest_words_and_says_so(show, monkeypatch):
    monkeypatch.setattr(report_page, "MOST_WORDS", 1000)
    page, words = show("english"), list(common_words())
    assert "holds the 1,000 commonest words" in page.text("header .notice")
    assert not set(page.texts(".guessed > :first-child")[1:]) & set(words)
    check_words(page, model("english"), words[:950:25])
    page.visit(address("word", max(words[2000:], key=len)))
    assert "is not a word on this page" in page.text("#entry .notice")
    lexeme = next(
        x for x in model("english").lexemes if {*x.forms} & {*words[2000:]} and x.lemma in words[:900]
    )
    page.visit(address("lexeme", lexeme.lemma))
    assert not set(page.texts("td .guessed > :first-child")) & set(words)


def test_the_notebook_summary_is_plain_html(show):
    page, learned = show("hostile", render=summary_html), model("hostile")
    assert page.texts("table:last-of-type td")[1] == learned.signatures[0].name
    best = page.texts("table:last-of-type tr:first-child td:last-child span")
    assert best == list(learned.signatures[0].stems[:6])
    assert page.count("script, img, style") == 0


def test_the_summary_leads_with_the_best_paradigms(show):
    page, best = show("english", render=summary_html), model("english").paradigms[0]
    assert page.texts("td")[1] == best.name
    assert page.texts("table:first-of-type tr:first-child td:last-child span") == list(best.stems[:6])
    assert show("format-1", render=summary_html).texts("td")[1] == model("format-1").signatures[0].name


def test_the_summary_of_an_empty_grammar_asks_for_more_text():
    assert "More text is needed" in model("empty")._repr_html_()


def test_a_saved_model_gives_the_same_page(tmp_path):
    learned = model("english")
    again = lp.load(learned.save(tmp_path))
    assert render_report(contents_of(again)) == render_report(contents_of(learned))
