"""A process there and back, and its undoing of many strings at once against its undoing of one."""

import json

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py.learning.processes.matching import literal_units, undone
from linguistica_py.words.process import REST, Process, Stretch, end_change, end_doubling, front_change
from linguistica_py.words.rules import TextRules
from linguistica_py.words.strings import KeySet, Strings, numbered, unit_keys

ONSET, VOWEL = Stretch("C", ("k", "t"), most=1), Stretch("V", ("a", "u"), most=1)
TAIL = Stretch("Y", ("k", "t", "u", "."), most=3)
A, B, C = (Stretch(name, most=1) for name in "ABC")
PROCESSES = st.sampled_from(
    [
        end_change("a", ""),
        end_change("u", "é"),
        end_change("", "."),
        end_doubling("kt"),
        front_change("t", ""),
        front_change("k", "ng"),
        Process("change", "umlaut", (REST, "a", TAIL), (REST, "ä", TAIL)),
        Process("infix", "um", (ONSET, REST), (ONSET, "um", REST)),
        Process("reduplication", "syllable", (ONSET, VOWEL, REST), (ONSET, VOWEL, ONSET, VOWEL, REST)),
        Process("reduplication", "whole", (REST,), (REST, "-", REST)),
        Process("reduplication", "joined", (REST,), (REST, REST)),
        Process("pattern", "_a_u_", (A, B, C), (A, "a", B, "u", C)),
        Process("pattern", "pair", (REST,), ("ke", REST, "an")),
    ]
)
BASES = st.lists(st.text("aktu.", min_size=1, max_size=5), min_size=20, max_size=40, unique=True)


@given(PROCESSES, BASES)
def test_undo_gives_back_the_base(process, bases):
    for base in bases:
        form = process.apply(base)
        assert (form is None) == (process.stretches(base) is None)
        assert form is None or process.undo(form) == base


@given(PROCESSES)
def test_a_process_is_saved_whole(process):
    assert Process.from_json(json.loads(json.dumps(process.as_json()))) == process


@given(PROCESSES, BASES)
def test_many_at_once(process, bases):
    rules = TextRules()
    forms = bases + list(filter(None, map(process.apply, bases)))
    strings = Strings.of(forms, rules, literal_units([process], rules))
    for allowed in None, bases[::2]:
        among = allowed and KeySet(Strings.of(allowed, rules).keys)
        batches = undone(process, strings, rules, among)
        fast = sorted(pair for which, found in batches for pair in zip(which, found.spelled(), strict=True))
        plain = [(row, base) for row, form in enumerate(forms) if (base := process.undo(form))]
        assert fast == [(row, base) for row, base in plain if allowed is None or base in allowed]


@given(st.lists(st.text("abc", max_size=4), max_size=60), st.lists(st.text("abc", max_size=4), max_size=60))
def test_keys_are_found_where_they_first_stood(held, asked):
    places = KeySet(unit_keys(held)).find(unit_keys(asked))
    assert places.tolist() == [held.index(key) if key in held else -1 for key in asked]


@given(st.lists(st.sampled_from([0, 1, 2, 2**63, 2**63 + 1, 2**64 - 1])))
def test_keys_that_differ_in_their_last_bits_are_told_apart(keys):
    first, numbers = numbered(np.array(keys, np.uint64))
    assert [keys[place] for place in first] == sorted(set(keys))
    assert [keys[first[number]] for number in numbers] == keys
