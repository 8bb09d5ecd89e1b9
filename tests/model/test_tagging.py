"""`tag` writes valid CoNLL-U as a stream, and it and `lemmatize` choose among readings by the neighbours."""

import random

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lists import HARBOUR, ROOT
from running_texts import learned, lines, sentences
from udtools import Validator

from linguistica_py import InputError, learn, load

ODD = (
    "# not a comment\r\n\r\n“Cats” walked… 1,200 km—see https://example.org/a?b=c|d &amp; <b>more</b>!\n"
    "\tcafe\u0301  _ a_b = | x=y \u00a0 🙂 猫が dog's well-known"
    " \u200b\x0c\u2028 \x85 Dr. Ann left. So did I.\n" + "a" * 500
)


def tagged(model, text, **options):
    return "".join(model.tag(text, **options))


def tokens(model, text):
    return [token for sentence in conllu.parse(tagged(model, text)) for token in sentence]


def validated(text, folder):
    (folder / "tagged.conllu").write_bytes(text.encode())
    state = Validator(lang="ud", level=1, output=None).validate_files([str(folder / "tagged.conllu")])
    return [error.testid for error in state.error_tracker]


def row(*columns):
    return "\t".join([*map(str, columns), *["_"] * (10 - len(columns))]) + "\n"


def test_the_validator_finds_faults(tmp_path):
    assert validated(row(2, "cats") + "\n", tmp_path) == ["word-id-sequence", "word-interval-out"]


@pytest.mark.parametrize("model", ["running", "english"])
@pytest.mark.parametrize("text", [HARBOUR.read_text("utf-8"), ODD], ids=["prose", "odd"])
def test_any_text_becomes_valid_and_its_tokens_spell_each_sentence(request, model, text, tmp_path):
    output = tagged(request.getfixturevalue(model), text, name="my texts/first one.txt")
    assert validated(output, tmp_path) == []
    parsed = conllu.parse(output)
    assert [one.metadata["sent_id"] for one in parsed] == [f"first_one-{n + 1}" for n in range(len(parsed))]
    for sentence in parsed:
        spelled = [t["form"] + " " * ("SpaceAfter" not in (t["misc"] or {})) for t in sentence]
        assert "".join(spelled).strip() == sentence.metadata["text"]


@given(st.text(st.one_of(st.characters(), st.sampled_from("ab .\n\t#_|=<>&;\u0301")), max_size=30))
def test_any_characters(running, tmp_path_factory, text):
    output = tagged(running, "So " + text)
    assert validated(output, tmp_path_factory.getbasetemp()) == []
    assert conllu.parse(output)


def test_the_columns_are_views_of_the_one_analysis(running):
    table = running.table("words")
    listed = {own[0]: dict(zip(table.columns, own, strict=True)) for own in table.rows}
    words = [token for token in tokens(running, "".join(lines(200))) if token["form"] != "."]
    same = [token for token in words if token["xpos"] == listed[token["form"].lower()]["class"]]
    assert len(same) > 0.9 * len(words)
    for token in same:
        own = listed[token["form"].lower()]
        assert (token["lemma"].lower(), token["feats"]) == (own["lemma"], {"Cell": own["cell"]})
        assert token["misc"]["MSeg"].split("-") == list(running.segment(token["form"]))
        assert token["upos"] == "_" and "Guess" not in token["misc"]


def test_a_word_that_is_noun_and_verb_goes_by_its_neighbours(running):
    text = "She dreams the boats. She walks the dreams. We will mark a mark."
    found = [(token["form"], token["xpos"]) for token in tokens(running, text)]
    verb, noun = dict(found)["walks"], dict(found)["boats"]
    assert [own for word, own in found if word in ("dreams", "mark")] == [verb, noun, verb, noun]


def test_new_words_go_by_their_ends_capitals_and_neighbours(running):
    known = tokens(running, "She walks the boats with Ann. He is walking Bob.")
    new = tokens(running, "She glorps the glorps with Zora. He is glorping Yuri.")
    assert [token["xpos"] for token in new] == [token["xpos"] for token in known]
    guessed = [(token["lemma"]) for token in new if "Guess" in (token["misc"] or {})]
    assert guessed == ["glorp", "glorp", "Zora", "glorp", "Yuri"]
    assert [token["lemma"] for token in known[:6]] == ["she", "walk", "the", "boat", "with", "Ann"]


def test_names_that_are_uds_fill_upos_and_feats(tmp_path):
    features = {"ed": "Tense=Past|VerbForm=Fin"}
    treebank = "".join(
        "".join(
            row(n, word, "_", upos, "_", features.get(word[-2:], "_") if upos == "VERB" else "_")
            for n, (word, upos) in enumerate(words, 1)
        )
        + "\n"
        for words in sentences(12)
    )
    (tmp_path / "mine.conllu").write_text(treebank, "utf-8")
    (tmp_path / "text.txt").write_text("".join(lines()), "utf-8")
    model = learn(tmp_path / "text.txt", annotations=tmp_path / "mine.conllu")
    found, right = (
        tokens(model, "".join(lines(200, 1))),
        [pair for words in sentences(200, 1) for pair in words],
    )
    assert sum(token["upos"] == upos for token, (_, upos) in zip(found, right, strict=True)) > 0.9 * len(
        right
    )
    [past] = [token for token in tokens(model, "We followed 12 boats.") if token["form"] == "followed"]
    assert (past["upos"], past["feats"]) == ("VERB", {"Tense": "Past", "VerbForm": "Fin"})
    assert validated(tagged(model, ODD), tmp_path) == []


def test_other_names_are_xpos_alone(tmp_path):
    model = learned(tmp_path, annotations="word\tclass\nwalked\taction word|s\n")
    assert [(t["upos"], t["xpos"]) for t in tokens(model, "We jumped")][1] == ("_", "action_word/s")


def test_given_conllu_it_keeps_all_that_is_filled_in(running, tmp_path):
    rows = [
        "# newdoc id = a\n# text = We walked New York's dogs\n",
        row(1, "We", "I", "PRON", "PRP", "Case=Nom", 2, "nsubj", "2:nsubj", "Note=mine|MSeg=W-e"),
        row(2, "walked", "_", "VERB", "_", "_", 0, "root"),
        row("2.1", "walked"),
        row("3-4", "York's"),
        row(3, "New York"),
        row(4, "'s"),
        row(5, "#"),
        "\n",
    ]
    output = tagged(running, "".join(rows) * 2)
    assert validated(output, tmp_path) == []
    for old, new in zip(("".join(rows) * 2).split("\n"), output.split("\n"), strict=True):
        assert all(a in ("_", b) for a, b in zip(old.split("\t"), new.split("\t"), strict=True))
        assert old == new or old.split("\t")[0].isdigit()
    assert conllu.parse(output)[0][1]["lemma"] == "walk"
    assert (
        tagged(running, output)
        == output
        == tagged(running, ("".join(rows) * 2).replace("\n", "\r\n").strip())
    )


def test_a_broken_row_is_named(running):
    with pytest.raises(InputError, match=r"mine\.conllu, line 4"):
        tagged(running, row(1, "We") + "\n" + row(1, "We") + "2\twalk\n", name="mine.conllu")


@pytest.mark.parametrize("conllu_in", [False, True])
def test_it_streams_and_the_pieces_do_not_matter(running, conllu_in):
    text = tagged(running, "".join(lines(30))) if conllu_in else "".join(lines(30))
    pieces = iter([text[start : start + 17] for start in range(0, len(text), 17)])
    stream = running.tag(pieces)
    first = next(filter(None, stream))
    assert pieces.__length_hint__() > len(text) // 17 * 0.8
    assert first + "".join(stream) == tagged(running, text)


def test_lemmatize_uses_the_neighbours(tmp_path):
    """Nouns end in -a and -as, verbs in -ar, -a and -am. *Marca* is both."""
    rng = random.Random(0)
    verbs = "fal cant pul and nad olh pint lav jog mor sonh cham lev ach".split()
    nouns = "mes port cadeir janel vac roup fac bol terr pedr agulh igrej folh chuv".split()

    def sentence():
        subject, end = rng.choice(
            [("ele", "a"), ("ela", "a"), ("eles", "am"), ("ele vai", "ar"), ("ela quer", "ar")]
        )
        article, plural = rng.choice([("a", ""), ("uma", ""), ("as", "s"), ("umas", "s")])
        verb, noun = rng.choice([*verbs, "marc"]), rng.choice([*nouns, "marc"])
        return f"{subject} {verb}{end} {article} {noun}a{plural}.\n"

    answers = "word\tlemma\nfala\tfalar\nfalam\tfalar\ncanta\tcantar\nmesas\tmesa\nportas\tporta\n"
    model = learned(tmp_path, "".join(sentence() for _ in range(4000)), answers)
    text = "Ela <i>marca</i> uma MARCA.\n"
    assert model.lemmatize_text(text).split()[1::2] == ["<i>marcar</i>", "MARCA."]
    assert [token["lemma"] for token in tokens(model, text)][1::2] == ["marcar", "marca"]
    assert "".join(model.lemmatize_stream(text)) == model.lemmatize_text(text)


def test_the_command_takes_files_and_standard_input(running, run, tmp_path):
    (tmp_path / "a.txt").write_text("We walked.\n", "utf-16")
    done = run("tag", running.save(tmp_path / "model"), "a.txt", "-", stdin="She hopes.")
    assert [one.metadata["text"] for one in conllu.parse(done.stdout)] == ["We walked.", "She hopes."]


@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_an_older_model_says_what_it_lacks(name, run):
    path = ROOT / "tests" / "models" / f"{name}.json"
    done = run("tag", path, stdin="We walked.")
    assert (done.returncode != 0, done.stdout) == (True, "")
    assert "no word classes. Learn it again." in done.stderr
    with pytest.raises(InputError, match="no word classes"):
        load(path).table("classes")
