"""Small models for the report's tests, and ways to read a page."""

import random
from functools import cache
from itertools import islice, product
from urllib.parse import quote

import pytest
from inflecting_languages import attested, voicing
from invented_languages import invent
from lists import ROOT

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

ARABIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ابتوجحخدثذرزسشصضطظعىفقكلغن")
ORUVI = ROOT / "corpora" / "oruvi" / "texts" / "stories.txt"

SMALL_LISTS = {
    "empty": {"cat": 3, "dog": 2, "x": 1},
    "one letter": {"a": 2**40},
    "long word": {"ab" * 50: 2, "xyz" * 100: 1},
}


@cache
def common_words():
    counts = lp.count(SAMPLE)
    return dict(islice(sorted(counts.items(), key=lambda item: -item[1]), 4000))


def in_arabic_letters(counts):
    return {word.translate(ARABIC): n for word, n in islice(counts.items(), 2000) if word.isalpha()}


def harmonic():
    """Nouns with vowel harmony and a prefix, of whose forms one in eight is missing."""
    pick, words = random.Random(0), {}
    for vowels, _ in product(("au", "ei"), range(150)):
        stem = "".join(pick.choice("bdgkmnpst") + pick.choice(vowels) for _ in range(3))
        for prefix, suffix in product(("", "yo"), ("", "l_r", "z_v", "ch_")):
            if pick.random() > 1 / 8:
                words[prefix + stem + suffix.replace("_", vowels[0])] = pick.randint(2, 9)
    return words


@cache
def model(name):
    if name == "english":
        words = common_words() | {"well-known": 9}
        given = {"nations": ["nat", "ion", "s"]}
        return lp.learn(words, reading=lp.Reading(units=("th",)), annotations=given, jobs=1)
    if name == "arabic":
        return lp.learn(in_arabic_letters(common_words()), jobs=1)
    if name == "oruvi":
        return lp.learn(ORUVI, jobs=1)
    if name == "harmonic":
        return lp.learn(harmonic(), jobs=1)
    if name == "arabic nasal":
        return lp.learn(in_arabic_letters(invent("nasal", size=200)[0]), jobs=1)
    if name == "arabic voicing":
        return lp.learn(in_arabic_letters(attested(voicing(200))), jobs=1)
    if name.startswith("format"):
        return lp.load(ROOT / "tests" / "models" / f"{name}.json")
    if name == "hostile":
        given = {stem + suffix: [stem, suffix] for stem, suffix in product(HOSTILE_STEMS, HOSTILE_SUFFIXES)}
        given |= {stem: [stem] for stem in HOSTILE_STEMS}
        return lp.learn(dict.fromkeys(given, 2), reading=lp.Reading(case="keep"), annotations=given, jobs=1)
    return lp.learn(SMALL_LISTS.get(name) or invent(name, size=200)[0], jobs=1)


def records(learned, subject):
    """The rows that `show` prints, each by its columns."""
    table = learned.table(subject)
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


def address(kind, text):
    return f"#{kind}={quote(str(text), safe=chr(39) + '!*()')}"


# Draws an address as Back would, at once. A browser allows some 200 such moves in a row.
_DRAW = """const draw = hash => {
    history.replaceState(null, "", hash);
    dispatchEvent(new PopStateEvent("popstate"));
};"""


def on_every_page(page, script="() => true"):
    """What a function gives on each page of the menu, and on one entry of each kind that they link to."""
    crawl = """const found = new Map([...document.querySelectorAll("nav a")].map(a => [a.hash, a.hash]));
        const results = [];
        for (const hash of found.values()) {
            draw(hash);
            results.push([hash, look()]);
            for (const link of document.querySelectorAll("section:not([hidden]) a[href*='=']")) {
                const href = link.getAttribute("href"), kind = href.split("=")[0];
                if (!found.has(kind)) found.set(kind, href);
            }
        }
        return results;"""
    return dict(page.run(f"() => {{ {_DRAW} const look = {script}; {crawl} }}"))


_READ_WORD = """word => {
    draw("#word=" + encodeURIComponent(word));
    const all = (selector, read = one => one.textContent) =>
        [...document.querySelectorAll("#entry " + selector)].map(read);
    const fact = name => all(`.interlinear, #entry > .facts [data-fact="${name}"] dd`)[1] ?? "";
    const names = ["lemma", "class", "cell", "paradigm", "root", "made as"];
    return {
        morphs: all("[data-line=morphs] bdi"),
        morphemes: all("[data-line=morphemes] bdi"),
        glosses: all("[data-line=glosses] bdi"),
        ...Object.fromEntries(names.map(name => [name, fact(name)])),
        processes: all("[data-fact=processes] .chip"),
        against: all("[data-fact=bits] dd > div"),
        units: all(".letters td[colspan]"),
        verdicts: all(".bars td[title]", cell => cell.title),
        scores: [...all(".heat"), ...all(".column")].map(Number),
        rivals: all(".rivals .pieces .stem"),
        bits: all(".rivals td:last-child").slice(1).map(Number),
    };
}"""


def check_words(page, learned, words):
    """Each word's page must say what `explain` and `show words` say."""
    contents = contents_of(learned)
    listed = {} if contents.legacy else {row["word"]: row for row in records(learned, "words")}
    read = page.run(f"words => {{ {_DRAW} return words.map({_READ_WORD}) }}", words)
    for word, shown in zip(words, read, strict=True):
        told = learned.explain(word)
        positions, lexeme = told.positions, told.lexeme
        scores = [p.scores[name] for name in (positions[0].scores if positions else ()) for p in positions]
        assert shown["morphs"] == list(told.analysis.morphs)
        assert shown["units"] == (contents.text_rules.split(told.analysis.word) if positions else [])
        assert shown["verdicts"] == [f"{'Cut' if p.cut else 'No cut'}, by {p.decided_by}" for p in positions]
        assert shown["scores"] == pytest.approx(scores, abs=0.0051)
        assert shown["rivals"] == [rival.stem for rival in told.rivals]
        assert shown["bits"] == pytest.approx([rival.bits for rival in told.rivals[1:]], abs=0.051)
        if lexeme:
            assert (shown["lemma"], shown["root"], shown["paradigm"]) == (
                lexeme.lemma,
                lexeme.root,
                lexeme.paradigm,
            )
            assert shown["processes"] == list(lexeme.processes)
            assert shown["made as"].replace("←", "→") == (lexeme.made if lexeme.processes else "")
            rival = "lexeme of its own" if lexeme.rival == told.analysis.word else f"form of {lexeme.rival}"
            bits = [float(line.split()[0]) for line in shown["against"] if line.endswith(rival)]
            assert bits == pytest.approx([abs(lexeme.rival_bits)] if lexeme.rival else [], abs=0.051)
        if row := listed.get(told.analysis.word):
            assert (shown["class"], shown["cell"]) == (row["class"], row["cell"])
            assert " ".join(shown["morphemes"]) == row["morphemes"]
            assert " ".join(shown["glosses"]) == row.get("gloss", "")
