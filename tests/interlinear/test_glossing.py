"""What a glossed text teaches, and the entries that `gloss` then chooses."""

import pytest
from lists import ROOT
from oruvi import TEXTS, WORDS, glossed_model, lines_of, records, written

from linguistica_py import InputError, learn, load

STEMS = {"piwe": "man", "viki": "branch", "dilene": "knife", "nebe": "bee", "sodo": "father", "kavo": "hill"}


def taught(folder, *bundles, name="mine.txt"):
    return learn(TEXTS / "letters.txt", annotations=written(folder, name, records(*bundles)), jobs=1)


def guessed(model, folder, *sentences):
    text = model.gloss(written(folder, "new.txt", records(*zip(sentences))))
    return list(zip(lines_of(text, "mb"), lines_of(text, "ge"), strict=True))


def test_new_words_get_the_right_morphemes_and_no_invented_gloss():
    text = glossed_model().gloss(TEXTS / "letters.txt")
    words, morphemes, glosses = (
        " ".join(lines_of(text, marker)).replace(" -", "-").split() for marker in ("tx", "mb", "ge")
    )
    right = [WORDS[word.lower().strip(".")] for word in words]
    assert sum(own == "-".join(word.morphs) for own, word in zip(morphemes, right, strict=True)) > 0.97 * len(
        words
    )
    known = {
        gloss for line in lines_of((TEXTS / "glossed.txt").read_text("utf-8"), "ge") for gloss in line.split()
    }
    assert {gloss for word in glosses for gloss in word.split("-")} <= {"***", *(g.strip("-") for g in known)}
    wanted = ["-".join(g if {g, f"-{g}"} & known else "***" for g in word.glosses) for word in right]
    assert sum(map(str.__eq__, glosses, wanted)) > 0.97 * len(words)


def test_without_annotations_it_still_fills_in_morphemes(tmp_path):
    assert guessed(learn(TEXTS, jobs=1), tmp_path, "Piwelekden") == [("piwe -lak -dan", "*** -*** -***")]


def test_underlying_forms_are_kept_and_teach_their_spellings(tmp_path):
    plural = {stem: stem + ("lek" if stem[-1] in "ei" else "lak") for stem in STEMS}
    bundles = [(plural[stem], f"{stem} -lAk", f"{gloss} -PL") for stem, gloss in STEMS.items()]
    model = taught(tmp_path, *bundles, ("Darol", "darol", "dog"))
    assert guessed(model, tmp_path, "piwelek darollak") == [("piwe -lAk darol -lAk", "man -PL dog -PL")]
    found = model.explain("piwelek")
    assert (found.analysis.morphs, found.morphemes, found.glosses) == (
        ("piwe", "lek"),
        ("piwe", "lAk"),
        ("man", "PL"),
    )
    assert "Gloss=man-PL" in "".join(model.tag("piwelek"))
    assert load(model.save(tmp_path / "model")).explain("darollak") == model.explain("darollak")


def test_clitics_and_infixes_keep_their_marks(tmp_path):
    model = taught(
        tmp_path, ("piweshi vumiki", "piwe =shi viki -um-", "man =GEN branch -AV-"), ("nebe", "nebe", "bee")
    )
    assert guessed(model, tmp_path, "vumiki nebeshi") == [("viki -um- nebe =shi", "branch -AV- bee =GEN")]


def test_neighbours_choose_among_a_homographs_entries(tmp_path):
    bundles = [("ho piwe", "ho piwe", "then man"), ("wai piwe", "wai piwe", "but run")] * 12
    found = guessed(taught(tmp_path, *bundles), tmp_path, "wai piwe", "ho piwe")
    assert [glosses for _, glosses in found] == ["but run", "then man"]


LIFT = """<lift version="0.13"><entry><lexical-unit><form lang="qaa"><text>piwe</text></form></lexical-unit>
<sense><gloss lang="en"><text>man</text></gloss></sense></entry>
<entry><lexical-unit><form lang="qaa"><text>lak</text></form></lexical-unit>
<trait name="morph-type" value="suffix"/><variant><form lang="qaa"><text>lek</text></form></variant>
<sense><gloss lang="en"><text>PL</text></gloss></sense></entry></lift>"""
LEXICONS = {"mine.lift": LIFT, "mine.db": "\\lx piwe\n\\ge man\n\n\\lx -lak\n\\a -lek\n\\ge PL\n"}


@pytest.mark.parametrize("name", LEXICONS)
def test_a_lexicon_gives_glosses(tmp_path, name):
    model = learn(TEXTS / "letters.txt", annotations=written(tmp_path, name, LEXICONS[name]), jobs=1)
    assert guessed(model, tmp_path, "piwelek") == [("piwe -lak", "man -PL")]


def test_a_record_that_does_not_align_is_named_and_not_misread(tmp_path, caplog):
    model = taught(tmp_path, ("ho piwe", "ho piwe", "then man"), ("wai nebe viki", "wai viki", "but branch"))
    assert "in 1 of 2 sentences the lines do not align" in caplog.text
    assert "r2" in caplog.text
    assert model.explain("nebe").glosses == ("***",)


def test_guesses_are_not_learned_from_until_they_are_approved(tmp_path):
    text = records(("ho piwe", "ho piwe", "then man"), ("nebe", "nebe", "wasp\n\\st guess"))
    for own, gloss in (text, "***"), (text.replace("\\st guess", ""), "wasp"):
        model = learn(TEXTS / "letters.txt", annotations=written(tmp_path, "mine.txt", own), jobs=1)
        assert model.explain("nebe").glosses == (gloss,)


def test_concord_finds_each_use_with_its_record(tmp_path):
    file = written(tmp_path, "new.txt", records(["Ho piwelek nonupgat."], ["Nebe piwe nonuprut."]))

    def uses(query, by):
        return [row[1:5] for row in glossed_model().concord(query, file, by=by).rows]

    assert uses("piwe", "lemma") == [
        ("r1", "Ho", "piwelek", "nonupgat."),
        ("r2", "Nebe", "piwe", "nonuprut."),
    ]
    assert uses("PST", "gloss") == [("r1", "Ho piwelek", "nonupgat.", "")]
    assert uses("-lek", "morpheme") == uses(glossed_model().explain("piwelek").lexeme.cell, "cell")
    assert uses("-lek", "morpheme") == uses("piwe", "lemma")[:1]
    assert uses("zzz", "lemma") == []


def test_suggested_sentences_have_unglossed_words_and_do_not_repeat_them(tmp_path):
    file = written(
        tmp_path, "new.txt", records(["Wai viki."], ["Divin vosur."], ["Divin."], ["Vosur divin."])
    )
    assert [row[1] for row in glossed_model().suggest_sentences(file).rows] == ["r2"]


def test_the_commands(run, tmp_path):
    model = glossed_model().save(tmp_path / "model")
    file = written(tmp_path, "new.txt", records(["Piwelek."]))
    assert run("gloss", model, file).stdout == glossed_model().gloss(file)
    header = run("concord", model, "piwe", file, "--tsv").stdout.split("\t")[:5]
    assert header == ["file", "place", "left", "word", "right"]
    done = run("gloss", model, file, "-o", file)
    assert (done.returncode, file.read_text("utf-8")) == (2, records(["Piwelek."]))


@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_an_older_model_says_what_it_lacks(name):
    with pytest.raises(InputError, match="Learn it again"):
        load(ROOT / f"tests/models/{name}.json").gloss(TEXTS / "letters.txt")
