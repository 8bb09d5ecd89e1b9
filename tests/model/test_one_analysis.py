"""Every view of a word says the same, whether or not the corpus had it."""

import json
import random
from collections import defaultdict
from itertools import accumulate

import pytest
from hypothesis import given, settings
from inflecting_languages import agglutinative_with_voicing, attested, harmonic
from invented_languages import invent
from lists import ENGLISH, SWAHILI, languages

from linguistica_py import export_model, learn, load


def cuts(morphs):
    return set(accumulate(map(len, morphs), initial=0))


def check_word(model, word):
    """Hold the views of one word against each other, and give its explanation."""
    found, morphs = model.explain(word), model.segment(word)
    analysis, lexeme = found.analysis, found.lexeme
    assert analysis == model.analyze(word) and analysis.morphs == morphs == model.alternatives(word, 1)[0][0]
    assert analysis.prefix + analysis.stem + analysis.suffix == "".join(morphs) == word
    assert {n for n, chance in model.confidences(word).items() if chance > 0.5} == cuts(morphs) - {
        0,
        len(word),
    }
    assert "".join(model.segment_list([word])) == f"{word}\t{' '.join(morphs)}\n"
    # An inflection is a run of whole morphs, and the stem is a run of those between.
    assert morphs[: len(lexeme.prefixes)] == lexeme.prefixes
    assert morphs[len(morphs) - len(lexeme.suffixes) :] == lexeme.suffixes
    assert {len(analysis.prefix), len(analysis.prefix + analysis.stem)} <= cuts(morphs)
    assert analysis.prefix.startswith("".join(lexeme.prefixes))
    assert analysis.suffix.endswith("".join(lexeme.suffixes))
    assert (found.rivals[0].prefix, found.rivals[0].stem) == (analysis.prefix, analysis.stem)
    assert lexeme.lemma == model.lemmatize(word)
    assert (
        "".join(model.lemmatize_list([word])) == f"{word}\t{lexeme.lemma}\t{lexeme.paradigm}\t{lexeme.root}\n"
    )
    if "(" not in lexeme.made and not lexeme.processes:  # it is plainly joined
        assert lexeme.made.replace("-", "") == word.replace("-", "")
        within = cuts(analysis.morphs[len(cuts(morphs) & set(range(len(analysis.prefix)))) :])
        spans = [(a, b) for a in within for b in within if b <= len(analysis.stem)]
        assert any(analysis.stem[a:b] == lexeme.root for a, b in spans)
    return found


def check_listed(model, words):
    table = model.table("words")
    assert table.columns[:8] == ("word", "count", "morphs", "morphemes", "lemma", "root", "class", "cell")
    rows = {row[0]: dict(zip(table.columns, row, strict=True)) for row in table.rows}
    assert {word: row["count"] for word, row in rows.items()} == model.words
    for lexeme in model.lexemes:
        assert len({(rows[form]["lemma"], rows[form]["root"]) for form in lexeme.forms}) == 1
    of_bases = defaultdict(set)
    for word in words:
        found, row = check_word(model, word), rows[word]
        lexeme, morphemes = found.lexeme, row["morphemes"].split(" ")
        assert (row["morphs"], row["lemma"], row["root"]) == (
            " ".join(found.analysis.morphs),
            lexeme.lemma,
            lexeme.root,
        )
        assert (row["class"], row["cell"]) == (lexeme.word_class, lexeme.cell)
        assert (lexeme.lemma, lexeme.word_class, lexeme.cell, word, True) in model.inflect(word)
        for signature in found.signatures:
            assert getattr(found.analysis, signature.side) in signature.affixes
        if not set("<~") & set(lexeme.made):
            inner = tuple(morphemes[len(lexeme.prefixes) : len(morphemes) - len(lexeme.suffixes)])
            of_bases[lexeme.lemma, lexeme.base].add(inner)
    assert all(len(own) == 1 for own in of_bases.values())


def invented(model, size):
    """Beginnings of the model's words with the ends of others."""
    rng, words = random.Random(0), list(model.words)
    made = (
        a[: rng.randint(1, len(a))] + b[-rng.randint(1, 4) :]
        for a, b in (rng.choices(words, k=2) for _ in range(size))
    )
    return [word for word in made if word not in model.words and word.isalpha()]


def test_real_words_and_invented_ones(sample):
    lexemes = random.Random(0).sample(sample.lexemes, 300)
    check_listed(sample, [form for lexeme in lexemes for form in lexeme.forms])
    for word in invented(sample, 300):
        check_word(sample, word)


@pytest.mark.parametrize(
    "words",
    [
        ENGLISH,
        SWAHILI,
        attested(harmonic(100), 0.7),
        attested(agglutinative_with_voicing(40), 0.3),
        invent("infix and copy", size=150)[0],
        invent("nasal", size=150)[0],
        invent("umlaut", size=150)[0],
        invent("pattern and affixes", size=100)[0],
    ],
    ids=["english", "prefixes", "harmony", "chains", "infix", "nasal", "umlaut", "pattern"],
)
def test_every_kind_of_language_in_a_saved_model(words, tmp_path):
    held = sorted(words)[::10]
    model = load(
        learn({w: words[w] if isinstance(words, dict) else 1 for w in words if w not in held}).save(tmp_path)
    )
    check_listed(model, list(model.words)[:150])
    for word in [*held[:40], *invented(model, 40)]:
        check_word(model, word)


@settings(max_examples=15)
@given(languages(letters="abkst"))
def test_any_list(counts):
    model = learn(counts)
    check_listed(model, [word for word in model.words if word.isalpha()][:30])
    for word in invented(model, 10):
        check_word(model, word)


def test_the_files_and_an_export_say_the_same(tmp_path):
    model = learn(ENGLISH, output=tmp_path)

    def rows(name):
        return [line.split("\t") for line in (tmp_path / name).read_text("utf-8").splitlines()]

    assert dict(rows("segmentation.tsv")) == {row[0]: row[2] for row in model.table("words").rows}
    assert all(model.analyze(word).stem == stem for word, _, _, stem, *_ in rows("analyses.tsv")[1:])
    assert all(model.lemmatize(form) == row[0] for row in rows("lexemes.tsv")[1:] for form in row[3].split())
    export_model(model, "json", tmp_path / "export.json")
    for record in json.loads((tmp_path / "export.json").read_bytes())["words"]:
        found = model.explain(record["word"])
        assert (tuple(record["morphs"]), record["stem"]) == (found.analysis.morphs, found.analysis.stem)
        assert (record["lemma"], record["root"]) == (found.lexeme.lemma, found.lexeme.root)


@pytest.mark.parametrize(
    ("word", "morphs", "lemma", "family"),
    [
        ("cities", "citi es", "city", "city"),
        ("policies", "polici es", "policy", "policy"),
        ("copies", "copi es", "copy", "copy"),
        ("taxes", "tax es", "tax", "tax"),
        ("planned", "plann ed", "plan", "plan"),
        ("hoping", "hop ing", "hope", "hope"),
    ],
)
def test_stem_lemma_and_root_are_one_story(sample, word, morphs, lemma, family):
    found = sample.explain(word)
    assert (" ".join(found.analysis.morphs), found.family) == (morphs, family)
    assert found.lexeme.lemma == found.lexeme.root == lemma


def test_a_stem_is_no_changed_spelling_of_another_lexeme(sample):
    found = sample.explain("movies")
    assert (found.analysis.stem, found.family, found.lexeme.lemma) == ("movie",) * 3


def test_the_forms_of_a_new_lexeme_share_its_base(sample):
    found = [sample.explain(word) for word in ["reblork", "reblorks", "reblorked"]]
    assert len({(one.lexeme.lemma, one.lexeme.root) for one in found}) == 1
    assert len({one.analysis.morphs[: len(found[0].analysis.morphs)] for one in found}) == 1


def test_an_annotated_cut_holds_in_every_view_of_its_lexeme():
    model = learn(
        ENGLISH, annotations={"painted": ["pa", "int", "ed"], "hoping": ["ho", "ping"], "walks": ["walks"]}
    )
    check_listed(model, list(model.words))
    assert model.lemmatize("walks") == "walks"
    assert [model.segment(w) for w in ["painted", "hoping", "walks"]] == [
        ("pa", "int", "ed"),
        ("ho", "ping"),
        ("walks",),
    ]
    assert model.segment("painting") == ("pa", "int", "ing")
