"""Small models for the report's tests, and ways to read a page."""

from functools import cache
from itertools import islice, product

import pytest

import linguistica_py as lp
from linguistica_py.learner import SAMPLE
from linguistica_py.morphology import contents_of

HOSTILE_STEMS = [
    *("</script>", "<!--<script>", "<img/src=x/onerror=alert(1)>", "]]>", "&amp;", "{{7*7}}", "${x}", "`x`"),
    *(
        '"quoted"',
        "it's",
        "back\\slash\\",
        "__proto__",
        "constructor",
        "NULL",
        "=1+1",
        "+ki",
        "0",
        "%",
        "%41",
    ),
    *("!", "/", "#a=b", "$x$", "𐐨𐐯𐑊", "é\u0323té"),
]
HOSTILE_SUFFIXES = ["NULL", "</script>", '"\\', "__proto__", "a.b"]

SMALL_LISTS = {
    "empty": {"cat": 3, "dog": 2, "x": 1},
    "one letter": {"a": 2**40},
    "long word": {"ab" * 50: 2, "xyz" * 100: 1},
}


@cache
def common_words():
    counts = lp.count(SAMPLE)
    return dict(islice(sorted(counts.items(), key=lambda item: -item[1]), 4000))


def transliterated(alphabet):
    letters = str.maketrans("abcdefghijklmnopqrstuvwxyz", alphabet[:26])
    return {word.translate(letters): n for word, n in islice(common_words().items(), 2000) if word.isalpha()}


@cache
def model(name):
    if name == "english":
        words = common_words() | {"well-known": 9}
        given = {"nations": ["nat", "ion", "s"]}
        return lp.learn(words, reading=lp.Reading(units=("th",)), annotations=given, jobs=1)
    if name == "arabic":
        return lp.learn(transliterated("ابتثجحخدذرزسشصضطظعغفقكلمنهوي"), jobs=1)
    if name == "hostile":
        given = {stem + suffix: [stem, suffix] for stem, suffix in product(HOSTILE_STEMS, HOSTILE_SUFFIXES)}
        given |= {stem: [stem] for stem in HOSTILE_STEMS}
        return lp.learn(dict.fromkeys(given, 2), reading=lp.Reading(case="keep"), annotations=given, jobs=1)
    return lp.learn(SMALL_LISTS[name], jobs=1)


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def figures(page, selector):
    return [float(text.replace(",", "")) for text in texts(page, selector)]


def lefts(page, selector):
    return page.locator(selector).evaluate_all("all => all.map(one => one.getBoundingClientRect().left)")


def open_everything(page):
    page.locator(".opener[aria-expanded=false]").evaluate_all("all => all.forEach(one => one.click())")


READ_WORDS = """words => words.map(word => {
    const query = document.getElementById("query");
    query.value = word;
    query.dispatchEvent(new Event("input"));
    [...document.querySelectorAll("#matches li")].find(li => li.querySelector(".pieces")).click();
    const all = (selector, read = one => one.textContent) =>
        [...document.querySelectorAll("#entry " + selector)].map(read);
    return {
        morphs: all("h3 .pieces > *"),
        units: all(".letters td[colspan]"),
        verdicts: all(".bars td[title]", cell => cell.title),
        scores: [...all(".heat"), ...all(".column")].map(Number),
        rivals: all(".rivals .pieces .stem"),
        bits: all(".rivals td:last-child").slice(1).map(Number),
    };
})"""


def check_words(page, learned, words):
    rules = contents_of(learned).text_rules
    for word, shown in zip(words, page.evaluate(READ_WORDS, words), strict=True):
        told = learned.explain(word)
        positions = told.positions
        scores = [p.scores[name] for name in (positions[0].scores if positions else ()) for p in positions]
        assert shown["morphs"] == list(told.analysis.morphs)
        assert shown["units"] == (rules.split(told.analysis.word) if positions else [])
        assert shown["verdicts"] == [f"{'Cut' if p.cut else 'No cut'}, by {p.decided_by}" for p in positions]
        assert shown["scores"] == pytest.approx(scores, abs=0.0051)
        assert shown["rivals"] == [rival.stem for rival in told.rivals]
        assert shown["bits"] == pytest.approx([rival.bits for rival in told.rivals[1:]], abs=0.051)
