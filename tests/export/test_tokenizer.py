"""The tokenizer in `tokenizers`, of whichever version is installed, and its search against a plain one."""

import json
import random
from collections import Counter
from itertools import accumulate, combinations, pairwise

import numpy as np
import pytest
from consumers import VERBS, with_analyses
from hypothesis import given, settings
from hypothesis import strategies as st
from lists import HARBOUR, languages

from linguistica_py import InputError, export_model
from linguistica_py.export.tokenizer import sweeping
from linguistica_py.export.tokenizer.bpe import bpe_tokens
from linguistica_py.export.tokenizer.candidates import candidates
from linguistica_py.words.rules import TextRules

tokenizers = pytest.importorskip("tokenizers")
SPECIAL = ["<pad>", "[CLS]"]


def loaded(model, folder, size, **options):
    (file,) = export_model(model, "tokenizer", folder / "tokenizer.json", size=size, **options)
    tokenizer = tokenizers.Tokenizer.from_file(str(file))
    return tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer


def pieces(tokenizer, text):
    return list(map(tokenizer.id_to_token, tokenizer.encode(text).ids))


@pytest.fixture(scope="module")
def tokenizer(learned, tmp_path_factory):
    return loaded(learned, tmp_path_factory.mktemp("tokenizer"), 312, special_tokens=SPECIAL)


@pytest.fixture(scope="module")
def odd_tokenizer(odd, tmp_path_factory):
    return loaded(odd, tmp_path_factory.mktemp("tokenizer"), 400)


def test_words_are_cut_at_their_morphs(tokenizer):
    assert tokenizer.get_vocab_size() == 312
    cut = [pieces(tokenizer, f" {verb}ing") for verb in VERBS.split()]
    assert sum(found == [f" {verb}", "ing"] for verb, found in zip(VERBS.split(), cut, strict=True)) >= 25


def test_a_word_has_the_same_pieces_with_a_capital_and_without_a_space(tokenizer):
    plain = pieces(tokenizer, " walked")
    assert pieces(tokenizer, " Walked") == ["⇧", *plain]
    assert pieces(tokenizer, "Walked") == ["⌫⇧", *plain]
    assert pieces(tokenizer, "(walked") == ["(", "⌫", *plain]


@pytest.mark.parametrize(("case", "marks"), [("turkish", "⇧"), ("lower", "⇧⇧")])
def test_dotted_and_dotless_capitals(case, marks, learned, tmp_path):
    model = with_analyses(learned, [("", "ılık", ""), ("", "iyi", "")], text_rules=TextRules(case=case))
    tokenizer = loaded(model, tmp_path, 400)
    assert pieces(tokenizer, " İyi") == [marks, " iyi"]
    text = "İyi Iyi Ilık İlık ILIK İYİ"
    assert tokenizer.decode(tokenizer.encode(text).ids) == text


def test_a_model_that_keeps_case_shares_its_tokens_between_the_cases(learned, tmp_path):
    words = [("", word, "") for word in ("Haus", "hoch", "BMW")]
    model = with_analyses(learned, words, text_rules=TextRules(case="keep"))
    assert pieces(loaded(model, tmp_path, 400), " Haus haus BMW") == ["⇧", " haus", " haus", " BMW"]


hard = st.sampled_from([*"⇧⌫! \n\t\rWwIİé▁'-<\0\u0301😀क", "walk", "ing", "<0x0A>", "<0xFF>", "<unk>", "  "])
texts = st.lists(hard | st.characters(codec="utf-8"), max_size=12).map("".join)


@settings(max_examples=400)
@given(texts)
def test_any_text_comes_back_exactly(tokenizer, odd_tokenizer, text):
    for each in (tokenizer, odd_tokenizer):
        ids = each.encode(text).ids
        assert each.decode(ids) == text
        assert each.token_to_id("<0xFF>") not in ids  # the unknown token


def test_text_can_be_decoded_a_token_at_a_time(tokenizer):
    text = HARBOUR.read_text(encoding="utf-8") + "(Zq ⇧ w ⌫! İa 😀"
    ids = tokenizer.encode(text).ids
    if hasattr(tokenizer, "decode_stream"):
        steps = map(tokenizer.decode_stream().step, ids)
    else:
        stream = tokenizers.decoders.DecodeStream()
        steps = (stream.step(tokenizer, number) for number in ids)
    assert "".join(filter(None, steps)) == text


def test_special_tokens_come_first_and_are_never_split(tokenizer):
    assert list(map(tokenizer.token_to_id, SPECIAL)) == [0, 1]
    ids = tokenizer.encode("[CLS]Walked <pad>").ids
    assert (ids[0], ids[-1]) == (1, 0)
    assert tokenizer.decode(ids) == "Walked "
    assert tokenizer.decode(ids, skip_special_tokens=False) == "[CLS]Walked <pad>"


@pytest.mark.parametrize(
    "names", [["ing"], [""], ["%"], ["<0x0A>"], ["<⇧>"], ["<s>", "<s>"], ["<\udcff>"], [7]]
)
def test_a_special_token_that_would_spoil_text_is_refused(names, learned, tmp_path):
    with pytest.raises(InputError, match="special token"):
        loaded(learned, tmp_path, 400, special_tokens=names)


def test_the_smallest_size_is_named_and_works(learned, tmp_path):
    with pytest.raises(InputError, match="size of 100 is too small") as refusal:
        loaded(learned, tmp_path, 100)
    least = int(str(refusal.value).split("need ")[1].split(".")[0])
    assert pieces(loaded(learned, tmp_path, least), " walk") == list(" walk")
    with pytest.raises(InputError, match="too small"):
        loaded(learned, tmp_path, least - 1)


def test_a_size_that_the_corpus_cannot_fill_is_reported(learned, tmp_path, caplog):
    size = loaded(learned, tmp_path, 10**12).get_vocab_size()
    assert f"fills only {size} of the 1,000,000,000,000 tokens" in caplog.text


@pytest.mark.parametrize("word", ["?", "<", "𞤀𞤣"])
def test_a_model_of_one_odd_word_gives_a_tokenizer(word, learned, tmp_path):
    tokenizer = loaded(with_analyses(learned, [("", word, "")]), tmp_path, 300)
    assert tokenizer.decode(tokenizer.encode(f"{word} A {word}").ids) == f"{word} A {word}"


def test_it_spends_no_more_than_bpe_and_finds_more_morphs(sample, tmp_path):
    words = dict(Counter(sample.words).most_common(3000))
    model = with_analyses(sample, [(a.prefix, a.stem, a.suffix) for a in map(sample.analyze, words)], words)
    tokenizer = loaded(model, tmp_path, 1300)
    vocab = [name for name, _ in json.loads((tmp_path / "tokenizer.json").read_bytes())["model"]["vocab"]]
    found = {word: pieces(tokenizer, f" {word}") for word in words}
    budget = bpe_tokens([f" {word}" for word in words], list(words.values()), len(vocab) - 280)
    assert sum(count * len(found[word]) for word, count in words.items()) <= 1.02 * budget
    ours = {(word, end - 1) for word in words for end in accumulate(map(len, found[word][:-1]))}
    wanted = {(word, end) for word in words for end in accumulate(map(len, model.segment(word)[:-1]))}
    assert len(ours & wanted) > 0.7 * len(wanted)


def plain_bpe(words, merges):
    rows = {tuple(word): count for word, count in words.items()}
    for _ in range(merges):
        uses = Counter()
        for row, count in rows.items():
            for pair in pairwise(row):
                uses[pair] += count
        if uses:
            left, right = min(uses, key=lambda pair: (-uses[pair], pair))
            joined = (f" {'  '.join(row)} ".replace(f" {left}  {right} ", f" {left}{right} ") for row in rows)
            rows = dict(zip((tuple(row.split()) for row in joined), rows.values(), strict=True))
    return sum(len(row) * count for row, count in rows.items())


@given(languages(), st.integers(0, 30))
def test_the_budget_is_that_of_plain_bpe(words, merges):
    assert bpe_tokens(list(words), list(words.values()), merges) == plain_bpe(words, merges)


@pytest.mark.parametrize("seed", range(5))
def test_a_sweep_gives_a_piece_the_score_that_trying_them_all_gives(seed):
    chance = random.Random(seed)
    words = sorted({"".join(chance.sample("abcde", chance.randint(2, 5))) for _ in range(25)})
    found = candidates([(word,) for word in words], [chance.randint(1, 9) for _ in words], most=25)
    numbers, size = np.random.default_rng(seed), len(found.names)
    lowest = -16 + numbers.random(size) / 4
    usual = numbers.integers(20, 50, size).astype(np.int32)
    state = sweeping.Pieces(lowest + usual / 4, lowest, usual, np.zeros(size))
    state.score[-10:] = sweeping.ABSENT
    losses = sweeping.Losses(found.shares, numbers.normal(0, 0.05, len(found.cut)))

    def plain_loss(scores):
        tokens, total = {n: s for n, s in zip(found.names, scores, strict=True) if s > sweeping.ABSENT}, 0
        for word, start, share in zip(words, found.lattice.starts, found.shares, strict=False):
            inner, last = range(1, len(word) + 1), len(word) + 1
            paths = [(0, *cuts, last) for n in range(last) for cuts in combinations(inner, n)]
            best = max(paths, key=lambda p: sum(tokens.get(f" {word}"[a:b], -1e6) for a, b in pairwise(p)))
            total += sum(share + losses.cut[start + end] for end in best[1:])
        return total

    for piece in (6, 9, size - 1, size - 5):
        tried = [sweeping.ABSENT, *(lowest[piece] + np.arange(sweeping.LEVELS) / 4)]
        least = min(plain_loss(np.where(np.arange(size) == piece, s, state.score)) for s in tried)
        sweeping.sweep(found.lattice, state, losses, np.array([piece], np.int32), 0.0, 1e-12)
        assert plain_loss(state.score) == pytest.approx(least)
        paths = sweeping.new_paths(found.lattice)
        assert sweeping.total_loss(found.lattice, state.score, losses, paths) == pytest.approx(least)
