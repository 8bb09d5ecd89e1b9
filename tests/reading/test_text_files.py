"""A file as people save it gives the counts of its clean twin, or a message that names the cause."""

import bz2
import gzip
import io
import logging
import lzma
import os
import random
import sys
import tarfile
import tracemalloc
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from linguistica_py.errors import InputError
from linguistica_py.reading import opening
from linguistica_py.reading.counting import count
from linguistica_py.reading.decoding import decode
from linguistica_py.reading.files import line_batches, read_lines, read_text
from linguistica_py.reading.options import Reading

FRENCH = "L’élève a déjà mangé à côté de la fenêtre.\nOù sont les œufs que mon frère préfère ?\n"
TEXTS = {
    "fr": FRENCH,
    "es": "El niño pequeño comió en la montaña.\n¿Cuándo llegará mañana la señora del jardín?\n",
    "ru": "Девочка читала новую книгу у окна.\nМы долго говорили о школе и о друзьях.\n",
    "tr": "Çocuklar bahçede ağaçların altında oynadı.\nİşçiler akşam ışıkları söndürüp çıktılar.\n",
    "cs": "Naše děti šly včera večer přes řeku.\nŽádný muž ještě neviděl tu šťastnou ženu.\n",
    "pl": "Dzieci śpiewają piękną piosenkę w ogrodzie.\nMój mąż wziął książkę i poszedł spać.\n",
    "ja": "子供たちは 公園で 遊んで いました。\n私は 昨日 新しい 本を 読みました。\n",
}


def warnings(caplog):
    return [record.getMessage() for record in caplog.records if record.levelno >= logging.WARNING]


def test_the_clean_twin_itself(save):
    words = count(save(FRENCH))
    assert (words["l'élève"], words["œufs"], words["où"], words.counts.sum()) == (1, 1, 1, 17)


@pytest.mark.parametrize("language", ["fr", "ru", "ja"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]
)
def test_unicode_encodings(save, language, encoding):
    assert count(save(TEXTS[language].encode(encoding), "other.txt")) == count(save(TEXTS[language]))


@pytest.mark.parametrize(
    ("language", "encoding", "name"),
    [
        ("fr", "cp1252", "Windows-1252"),
        ("es", "latin-1", "Windows-1252"),
        ("fr", "mac-roman", "Mac Roman"),
        ("ru", "cp1251", "Windows-1251"),
        ("ru", "koi8-r", "KOI8-R"),
        ("tr", "cp1254", "Windows-1254"),
        ("cs", "latin2", "Latin-2"),
        ("cs", "cp1250", "Windows-1250"),
        ("pl", "latin2", "Latin-2"),
        ("ja", "shift-jis", "Shift JIS"),
    ],
)
def test_code_pages_are_detected_with_one_notice(save, caplog, language, encoding, name):
    twin = count(save(TEXTS[language]))
    assert count(save(TEXTS[language].encode(encoding))) == twin
    [notice] = warnings(caplog)
    assert name in notice and "--encoding" in notice and "\n" not in notice


def test_a_code_page_that_shows_only_after_much_plain_text(save, monkeypatch):
    monkeypatch.setattr(opening, "CHUNK", 600)
    text = "plain words here\n" * 2000 + TEXTS["ru"]
    assert count(save(text.encode("cp1251"), "other.txt")) == count(save(text))


def test_one_accent_in_an_english_file(save):
    assert "café" in count(save("we met at the café today\n".encode("cp1252")))


def test_a_code_page_named_for_utf8_is_obeyed_with_a_warning(save, caplog):
    assert "ã" in "".join(count(save(FRENCH), Reading(encoding="latin-1")))
    assert "looks like UTF-8" in warnings(caplog)[0]


def test_a_named_encoding_overrides(save, caplog):
    assert count(save(TEXTS["ru"].encode("cp866")), Reading(encoding="cp866"))["книгу"] == 1
    assert not warnings(caplog)


@pytest.mark.parametrize("encoding", ["klingon", "hex", "rot13", "idna"])
def test_an_unknown_encoding(save, encoding):
    with pytest.raises(InputError, match="--encoding"):
        count(save(FRENCH), Reading(encoding=encoding))


@pytest.mark.parametrize("chunk", [600, 1 << 20])
@pytest.mark.parametrize("line", ["the cats walked home\n", FRENCH])
def test_a_stray_byte_costs_one_word(save, caplog, monkeypatch, chunk, line):
    monkeypatch.setattr(opening, "CHUNK", chunk)
    before, after = line * 50, line * 50 + FRENCH
    twin = count(save(before + "a  word\n" + after))
    assert count(save(before.encode() + b"a dam\xffaged word\n" + after.encode())) == twin
    [warning] = warnings(caplog)
    assert f"line {before.count(chr(10)) + 1}:" in warning


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.parametrize("size", [1, 2, 7])
@pytest.mark.parametrize(
    ("text", "encoding"), [("a café", "cp1252"), ("a café\n", "utf-8"), (FRENCH, "utf-8")]
)
def test_a_character_may_span_chunks(text, encoding, size, live):
    data = text.encode(encoding)
    chunks = (data[start : start + size] for start in range(0, len(data), size))
    assert "".join(decode(chunks, "toy", None, live)) == text


def test_a_stray_byte_in_a_pipe_does_not_garble_what_follows():
    assert "".join(decode(iter([b"dam\xffaged\n", FRENCH.encode()]), "toy", None, live=True)).endswith(FRENCH)


def test_a_stray_byte_in_a_list_costs_one_entry(save):
    assert count(save("3 été\n2 où\n".encode() + b"1 ca\xfft\n")) == {"été": 3, "où": 2}


def test_a_stray_byte_is_kept_for_passing_on_and_replaced_for_parsing(save):
    path = save("été où".encode() + b" \xff\r\n")
    assert "".join(read_text(path)).encode("utf-8", "surrogateescape") == path.read_bytes()
    assert list(read_lines(path)) == ["été où \ufffd"]


def test_a_stray_zero_byte_is_not_utf16(save):
    assert count(save(b"the cats\0 walked home\n")) == {"the": 1, "cats": 1, "walked": 1, "home": 1}


def test_two_encodings_in_one_file_are_reported(save, caplog):
    count(save(FRENCH.encode("cp1252") * 3 + FRENCH.encode()))
    assert "line 7: this line is UTF-8" in caplog.text


@pytest.mark.parametrize("end", ["\r\n", "\r"])
@pytest.mark.parametrize("text", [FRENCH, "3 cats\n2 dogs\n", "cats\ndogs'\n"])
def test_line_ends(save, text, end):
    assert count(save(text.replace("\n", end), "other.txt")) == count(save(text))


@given(st.lists(st.text("ab", min_size=1)), st.sampled_from(["\n", "\r\n", "\r"]), st.integers(1, 5))
def test_lines_do_not_depend_on_where_chunks_end(lines, end, size):
    text = end.join(lines)
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    assert [line for batch in line_batches(chunks, "toy") for line in batch] == lines


@pytest.mark.parametrize("library", [gzip, bz2, lzma])
def test_compressed_files_whatever_their_name(save, library):
    assert count(save(library.compress(FRENCH.encode("utf-16")), "packed")) == count(save(FRENCH))
    with pytest.raises(InputError, match="damaged or incomplete"):
        count(save(library.compress(FRENCH.encode())[:-9]))


def test_standard_input(save, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(FRENCH.encode()))))
    words = count([Path("-"), save(FRENCH)])
    assert words == count(save(FRENCH * 2, "twice.txt"))
    assert [path.name for path in words.files] == ["corpus.txt"]


@pytest.mark.skipif(os.name != "posix", reason="needs a pipe that can be told from a file")
def test_a_pipe_is_read_as_its_lines_come(monkeypatch):
    reader, writer = os.pipe()
    with os.fdopen(reader) as stdin, os.fdopen(writer, "wb", buffering=0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        chunks = read_text("-")
        for line in ("a\n", "été\r\n", "b\n"):
            pipe.write(line.encode())
            assert next(chunks) == line


def test_a_folder_is_read_less_what_is_not_text(save, tmp_path, caplog):
    save("the cat", "in/a.txt")
    save("2 cat\n1 dog\n", "in/deeper/b.txt")
    save("hidden", "in/.notes")
    save(b"%PDF-1.4 words", "in/paper.pdf")
    save("{}", "in/out/model.json")
    save("side\tsignature", "in/out/signatures.tsv")
    words = count(tmp_path / "in")
    assert words == {"the": 1, "cat": 3, "dog": 1}
    assert [path.name for path in words.files] == ["a.txt", "paper.pdf", "b.txt"]
    assert "paper.pdf is a PDF" in caplog.text


def test_files_do_not_run_into_each_other(save):
    assert count([save("the cat", "a"), save("dog ran", "b")]) == {"the": 1, "cat": 1, "dog": 1, "ran": 1}


def zipped(member):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(member, "the cats")
    return data.getvalue()


def tarred():
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("empty.txt"))
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped("[Content_Types].xml"), "office file.*docx"),
        (zipped("corpus.txt")[:-30], "damaged or incomplete"),
        (tarred(), "tar.*Unpack"),
        (b"%PDF-1.7\nthe cats", "PDF.*pdftotext"),
        (b"{\\rtf1 the cats}", "RTF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word document or Excel"),
        (random.Random(0).randbytes(5000), "binary"),
        (bytes(5000), "binary"),
        (b"", "is empty"),
        (b"\xef\xbb\xbf", "is empty"),
        (b"12 34\n... !!!\n", "has no words"),
        (b" \n\n", "has no words"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_named(save, data, message):
    with pytest.raises(InputError, match=f"corpus.txt .*{message}"):
        count(save(data))


def test_a_missing_file_is_reported_before_any_is_read(save, tmp_path, caplog):
    with pytest.raises(InputError, match=r"absent\.txt: no such file"):
        count([save(FRENCH), tmp_path / "absent.txt"])
    assert not caplog.records


@pytest.mark.parametrize("filler", [b"acgt", b"the,cat;", "猫が、".encode()], ids=["genome", "commas", "cjk"])
def test_a_file_without_a_line_break_is_read_in_bounded_memory(save, monkeypatch, filler):
    monkeypatch.setattr(opening, "CHUNK", 4000)
    monkeypatch.setattr("linguistica_py.reading.tokens.MAX_TOKEN", 4000)
    monkeypatch.setattr("linguistica_py.reading.text.running_text.BATCH", 4000)
    count(save("warm up " * 50_000), jobs=1)
    repeats = 6_000_000 // len(filler)
    path = save(b"first " + filler * repeats + b" last")
    tracemalloc.start()
    try:
        words = count(path, jobs=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 1_500_000
    assert (words["first"], words["last"]) == (1, 1)
    assert set(words.counts.tolist()) == ({1} if filler == b"acgt" else {1, repeats})


BEGINNINGS = [b"", b"\xff\xfe", b"\xef\xbb\xbf", b"\x1f\x8b", b"1 a\n2 b\n3 ", b"word,count\n"]
LIST_LIKE = st.text('ab1 \t,;"#.\n\r\xa0-', max_size=60).map(str.encode)


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(BEGINNINGS), st.binary() | st.text().map(str.encode) | LIST_LIKE)
def test_any_bytes_give_words_or_a_message(save, beginning, data):
    with suppress(InputError):
        words = count(save(beginning + data))
        assert all(word.split() == [word] and word.encode() for word in words)
        assert words.counts.min() >= 1


@pytest.mark.parametrize("library", [gzip, bz2, lzma])
@pytest.mark.parametrize("chunk", [7, 600])
def test_every_stream_of_a_padded_file(save, monkeypatch, library, chunk):
    monkeypatch.setattr(opening, "CHUNK", chunk)
    padded = library.compress(FRENCH.encode() * 50) + bytes(8)
    assert "".join(read_text(save(padded * 2))) == FRENCH * 100
    with pytest.raises(InputError, match="damaged or incomplete"):
        count(save(padded + b"and then some text"))


def test_zstandard(save):
    zstd = pytest.importorskip("compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd")
    assert "".join(read_text(save(zstd.compress(FRENCH.encode()) * 2))) == FRENCH * 2


def test_koi8_u_is_told_from_koi8_r(save, caplog):
    text = "Вона читала нову книжку біля вікна.\nМи довго говорили про школу та її друзів.\n"
    assert count(save(text.encode("koi8-u"), "other.txt")) == count(save(text))
    assert "KOI8-U, which gives “вікна." in warnings(caplog)[0]
