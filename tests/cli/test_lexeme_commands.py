"""`lemmatize`, and what `learn`, `show`, `explain` and `evaluate` say of lexemes."""

import pytest
from lists import ENGLISH, ROOT

FORMAT_1 = ROOT / "tests" / "models" / "format-1.json"
VERB = "bake"  # the model word of the verbs


@pytest.fixture(scope="module")
def model(english, tmp_path_factory):
    return english.save(tmp_path_factory.mktemp("model"))


def rows(result):
    assert result.returncode == 0, result.stderr
    return [line.split("\t") for line in result.stdout.splitlines()]


def conllu(*pairs):
    return (
        "".join(
            f"{n}\t{form}\t{lemma}\tVERB\t_\t_\t0\troot\t_\t_\n" for n, (form, lemma) in enumerate(pairs, 1)
        )
        + "\n"
    )


def test_running_text_keeps_every_other_byte(run, model):
    result = run("lemmatize", model, stdin="“Walking,”  she HOPED.\r\n\tjumps".encode())
    assert (result.stdout.decode(), result.stderr) == ("“Walk,”  she HOPE.\r\n\tjump", b"")


def test_one_row_for_each_line_in_order_under_one_header(run, model, tmp_path):
    (tmp_path / "a.txt").write_text("walked\nHoping\n\nwalked\n")
    (tmp_path / "b.txt").write_text("qua")
    header, *found = rows(run("lemmatize", model, "a.txt", "b.txt", "--tsv"))
    assert header == ["word", "lemma", "paradigm", "root"]
    assert [row[:3] for row in found] == [
        ["walked", "walk", VERB],
        ["Hoping", "hope", VERB],
        ["", "", ""],
        ["walked", "walk", VERB],
        ["qua", "qua", ""],
    ]
    assert found[0][3] == "walk"


def test_a_table_is_no_list_of_words(run, model):
    result = run("lemmatize", model, "--tsv", stdin="walked\n3\tjumped\n")
    assert result.returncode == 2
    assert "line 2" in result.stderr


def test_learn_writes_the_lexemes_that_show_prints(run, tmp_path):
    (tmp_path / "words.txt").write_text("\n".join(ENGLISH))
    assert VERB in run("learn", "words.txt", "-o", "out", "--jobs", 1).stdout
    shown = run("show", "out", "lexemes", "--tsv")
    assert shown.stdout == (tmp_path / "out" / "lexemes.tsv").read_text()
    header, *found = rows(shown)
    assert header[:4] == ["lemma", "paradigm", "token_count", "forms"]
    assert ["hope", VERB, "4", "hope hoped hopes hoping"] in [row[:4] for row in found]


def test_the_columns_of_morphemes_and_processes(run, model):
    header = rows(run("show", model, "morphemes", "--tsv"))[0]
    assert header[:5] == ["side", "morpheme", "allomorphs", "conditions", "bits_saved"]
    header, best, *_ = rows(run("show", model, "processes", "--tsv"))
    assert header[:5] == ["kind", "process", "word_count", "bits_saved", "examples"]
    assert best[:3] == ["change", "drop e", "20"]


def test_explain_names_the_lexeme_and_its_rival(run, model):
    lines = run("explain", model, "hoping").stdout
    assert "  lemma: hope, inflected as hope + ing\n  class: 1, cell: ing\n" in lines
    assert f"  paradigm: {VERB}\n  processes: drop e\n" in lines
    assert "the lexeme hope beats a lexeme of its own by " in lines
    header, *found = rows(run("explain", model, "hoping", "--tsv"))
    (lexeme,) = [dict(zip(header, row, strict=True)) for row in found if row[1] == "lexeme"]
    assert (lexeme["lemma"], lexeme["paradigm"], lexeme["processes"]) == ("hope", VERB, "drop e")
    assert float(lexeme["bits_lost"]) > 0


def test_lexemes_are_scored_against_a_treebank(run, model, tmp_path):
    gold = ("Walked", "walk"), ("walks", "walk"), ("hoping", "hope"), ("go", "go"), ("went", "go")
    (tmp_path / "gold.conllu").write_text(conllu(*gold))
    header, row = rows(run("evaluate", model, "gold.conllu", "--tsv"))
    assert header == ["precision", "recall", "f1", "exact_lemmas", "words", "lexemes"]
    assert list(map(float, row)) == [80, 80, 80, 80, 5, 3]


@pytest.mark.parametrize(
    "command",
    [["lemmatize", FORMAT_1, "--tsv"], ["evaluate", FORMAT_1, "gold.conllu"]],
    ids=["lemmatize", "evaluate"],
)
def test_a_model_without_lexemes_prints_nothing_but_the_cure(run, tmp_path, command):
    (tmp_path / "gold.conllu").write_text(conllu(("walked", "walk")))
    result = run(*command, stdin="walked\n")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.endswith("Learn it again.\n")
