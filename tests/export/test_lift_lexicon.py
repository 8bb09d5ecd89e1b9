"""The LIFT lexicon, as an XML parser and a LIFT library read it."""

from xml.etree import ElementTree

import pytest
from consumers import ODD

from linguistica_py import count, export_model


def entries(model, folder, **options):
    root = ElementTree.parse(export_model(model, "lift", folder / "g.lift", **options)[0]).getroot()
    assert (root.tag, root.get("version")) == ("lift", "0.13")
    return {
        (e.find("trait").get("value"), e.findtext("lexical-unit/form/text")): e for e in root.iter("entry")
    }


def test_lexemes_and_affixes_are_entries_with_their_allomorphs(plurals, tmp_path):
    found = entries(plurals, tmp_path, language="qaa-x-abc")
    stems = {("stem", "box"), ("stem", "leaf"), ("bound stem", "soma")}
    assert set(found) == stems | {("suffix", "s"), ("prefix", "ku"), ("infix", "um")}
    assert found["bound stem", "soma"].findtext("citation/form/text") == "kusoma"
    assert found["stem", "leaf"].findtext("variant/form/text") == "leave"
    assert "Paradigm: NULL.s. Tokens: 6. Forms: box (NULL) boxes (s)" in found["stem", "box"].findtext(
        "note/form/text"
    )

    (variant,) = found["suffix", "s"].findall("variant")
    assert (variant.find("form").get("lang"), variant.findtext("form/text")) == ("qaa-x-abc", "es")
    assert [trait.get("value") for trait in variant.findall("trait")] == ["/ s _", "/ x _", "suffix"]


def test_every_entry_is_marked_unchecked_and_keeps_its_identifier(odd, plurals, tmp_path):
    found = entries(odd, tmp_path)
    assert {name for kind, name in found if kind == "stem"} >= {word.replace("\x01", "␁") for word in ODD}
    assert all("unchecked" in entry.findtext("note/form/text") for entry in found.values())
    assert len({entry.get("guid") for entry in found.values()}) == len(found)
    assert found["suffix", "s"].get("guid") == entries(plurals, tmp_path)["suffix", "s"].get("guid")


def test_reading_it_back_gives_lemmas_and_no_bound_base(plurals, tmp_path):
    assert set(count(export_model(plurals, "lift", tmp_path / "g.lift")[0])) == {"box", "leaf", "kusoma"}


def test_a_lift_library_reads_it(plurals, tmp_path):
    lexicon = pytest.importorskip("lift_utils").Lexicon(export_model(plurals, "lift", tmp_path / "g.lift")[0])
    found = {str(entry.lexical_unit.form_items[0].text): entry for entry in lexicon.entry_items}
    assert sorted(found) == ["box", "ku", "leaf", "s", "soma", "um"]
    assert str(found["s"].variant_items[0].form_items[0].text) == "es"
