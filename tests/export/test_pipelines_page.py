"""The examples of docs/pipelines.md give what the page says."""

import doctest

import pytest
from lists import ROOT


def test_the_examples_run_as_typed(tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    pytest.importorskip("sklearn")
    pytest.importorskip("transformers")
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(ROOT / "docs" / "pipelines.md"), False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)
