"""A model with a right checksum and wrong contents is refused, or works: it never ends in a traceback."""

import json
from pathlib import Path

import pytest
from inflecting_languages import attested, harmonic
from lists import HARBOUR

from linguistica_py import InputError, learn, load
from linguistica_py.model.checksums import checksum, compact
from linguistica_py.model.packing import pack, unpack
from linguistica_py.model.tables import SUBJECTS

MODELS = Path(__file__).parents[1] / "models"


def places(value, path=()):
    """Every part of a model, with only the first and last items of a long list."""
    yield path
    if isinstance(value, dict):
        keys = list(value)[:40]
    elif isinstance(value, list):
        is_record = len(value) < 15 and len({type(item) for item in value}) > 1
        keys = range(len(value)) if is_record else range(min(len(value), 1))
    else:
        keys = ()
    for key in keys:
        yield from places(value[key], (*path, key))


def wrong_values(value):
    if isinstance(value, bool) or value is None:
        return []
    if isinstance(value, int):
        return [10**6, -(10**6)]
    if isinstance(value, list):
        return [value[:-1], []] if value else []
    if isinstance(value, str) and value.startswith("eA"):
        data = unpack(value)
        return [str(pack(wrong)) for wrong in (data[: len(data) // 3], b"\xff" * len(data))]
    return [None]


def damaged(saved):
    for *path, last in list(places(saved["model"]))[1:]:
        holder = saved["model"]
        for key in path:
            holder = holder[key]
        right = holder[last]
        for holder[last] in wrong_values(right):
            body = list(compact(saved["model"]))
            head = {**saved, "checksum": checksum(body, saved["format_version"]), "model": None}
            del head["model"]
            yield (*path, last), b"".join([json.dumps(head)[:-1].encode(), b',\n"model": ', *body, b"}\n"])
        holder[last] = right


def use(model):
    first, *_, last = model.words
    words = [first, last, first + last]
    for feature in (
        *(lambda subject=subject: model.table(subject) for subject in SUBJECTS),
        lambda: [model.explain(word) for word in words],
        lambda: [model.inflect(word) for word in words],
        lambda: list(model.tag(" ".join(words))),
        lambda: model.suggest(3),
        lambda: model.compare({last: [last]}),
        model.automaton,
    ):
        try:
            feature()
        except InputError as error:
            assert "Learn it again" in str(error)


@pytest.mark.parametrize("kind", ["format-1", "format-2", "text", "harmony"])
def test_every_part_of_a_model_may_be_wrong(kind, tmp_path):
    sources = {"text": HARBOUR, "harmony": attested(harmonic(25), 0.8)}
    file = learn(sources[kind]).save(tmp_path) if kind in sources else MODELS / f"{kind}.json"
    refused, failures = 0, {}
    for place, data in damaged(json.loads(file.read_bytes())):
        (tmp_path / "wrong.json").write_bytes(data)
        try:
            use(load(tmp_path / "wrong.json"))
        except InputError as error:
            assert "damaged" in str(error)
            refused += 1
        except Exception as error:
            failures[place] = repr(error)
    assert not failures, "\n".join(f"{place}: {error[:90]}" for place, error in failures.items())
    assert refused > 30
