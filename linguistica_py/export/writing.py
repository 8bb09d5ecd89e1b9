"""`export_model`: choosing a format's files, and writing them without harming the model."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import get_args

from linguistica_py.errors import InputError, check_choice
from linguistica_py.export import att, latex, lexc, lift, plain
from linguistica_py.export.classes import word_parts
from linguistica_py.export.foma.script import foma
from linguistica_py.export.formats import CsvTable, ExportFormat, Graph
from linguistica_py.export.hunspell import dictionary
from linguistica_py.export.results import FILES
from linguistica_py.grammar.lattice import lattice
from linguistica_py.model import storage
from linguistica_py.model.contents import Contents
from linguistica_py.morphology import Morphology, contents_of, load
from linguistica_py.support.atomic import check_targets, write_files
from linguistica_py.support.paths import AnyPath, on_disk

_ENDINGS = {"hunspell": (".aff", ".dic"), "att": ("", ".syms")}
# The lists of words, with the longest that their readers take. Hunspell holds a length in one byte, foma has
# room for 1,000 symbols with the boundaries, and OpenFst reads lines of up to 8,095 bytes.
_MOST_BYTES = {"hunspell": 254, "lexc": 800, "att": 8000, "att-hfst": 8000}
_TOP = 40  # signatures: about what a page holds
_CONNECTIONS = 200  # all of a usual automaton, and few enough for Graphviz to lay out in seconds


def export_model(
    model: Morphology | AnyPath,
    to: ExportFormat,
    path: AnyPath,
    *,
    generalize: bool = False,
    graph: Graph | None = None,
    top: int | None = None,
    size: int | None = None,
    special_tokens: Sequence[str] = (),
    language: str | None = None,
    table: CsvTable | None = None,
) -> tuple[Path, ...]:
    """Write a model, or the model saved at a path, for another program. Returns the files written.

    `hunspell` writes PATH.aff and PATH.dic, and `att` writes PATH and PATH.syms. `generalize` adds the
    paradigms' predicted words to `hunspell`, `lexc`, `att` and `att-hfst`. `graph` is what `dot` and
    `graphml` hold: the automaton, unless the lattice is asked for. `top` limits a drawing, a lattice or the
    LaTeX table. A `tokenizer` has at most `size` tokens, of which `special_tokens` are the first.
    `language` is the tag of a `lift` lexicon's words, and `table` is what `csv` holds, if not the stems.
    """
    special = (special_tokens,) if isinstance(special_tokens, str) else tuple(special_tokens)
    _check_values(to, graph, table, top, size)
    limited = to in ("dot", "latex") or (to, graph) == ("graphml", "lattice")
    for name, given, applies, formats in (
        ("generalize", generalize, to in _MOST_BYTES, "hunspell, lexc, att and att-hfst"),
        ("graph", graph, to in ("dot", "graphml"), "dot and graphml"),
        ("top", top, limited, "dot, latex and the lattice in graphml"),
        ("size", size, to == "tokenizer", "tokenizer"),
        ("special-token", special, to == "tokenizer", "tokenizer"),
        ("language", language is not None, to == "lift", "lift"),
        ("table", table, to == "csv", "csv"),
    ):
        if given and not applies:
            raise InputError(f"The option {name} is for {formats}. Leave it out of this export to {to}.")
    files = _files(to, path)
    inputs = []
    if not isinstance(model, Morphology):
        source = storage.model_path(model)
        inputs = [source, *(source.with_name(name) for name in FILES)]
        model = load(source)
    check_targets(files, inputs)
    for file in filter(_is_model, files):
        raise InputError(f"Writing {file} would overwrite a model. Choose another output path.")
    contents = contents_of(model)
    words = word_parts(contents, generalize, _MOST_BYTES[to]) if to in _MOST_BYTES else []
    writers: dict[str, Callable[[], str | tuple[str, str]]] = {
        "att": lambda: att.att(words),
        "att-hfst": lambda: att.att_hfst(words),
        "csv": lambda: plain.table_csv(contents, table or "stems"),
        "dot": lambda: _graph(contents, to, graph, top),
        "foma": lambda: foma(contents),
        "graphml": lambda: _graph(contents, to, graph, top),
        "hunspell": lambda: dictionary.hunspell(words, contents),
        "json": lambda: plain.grammar_json(contents),
        "latex": lambda: latex.latex(contents, top or _TOP),
        "lexc": lambda: lexc.lexc(words),
        "lift": lambda: lift.lift(contents, language),
        "morfessor": lambda: plain.morfessor(contents),
        "tokenizer": lambda: _tokenizer(contents, size or 0, special),
    }
    texts = writers[to]()
    write_files(dict(zip(files, [texts] if isinstance(texts, str) else texts, strict=True)), inputs=inputs)
    return files


def _check_values(to: str, graph: str | None, table: str | None, top: int | None, size: int | None) -> None:
    check_choice("format", to, get_args(ExportFormat))
    if graph is not None:
        check_choice("graph", graph, get_args(Graph))
    if table is not None:
        check_choice("table", table, get_args(CsvTable))
    for name, number in (("top", top), ("size", size)):
        if number is not None and (type(number) is not int or number < 1):
            raise InputError(f"{name} is {number!r}. Give a whole number, 1 or more.")
    if to == "tokenizer" and size is None:
        raise InputError("A tokenizer needs a size, the number of its tokens. Give one, such as --size 8000.")


def _files(to: str, path: AnyPath) -> tuple[Path, ...]:
    name = os.fsdecode(path)
    if name == "-" or os.path.basename(name) in ("", ".", ".."):  # noqa: PTH119 (a Path forgets a last slash)
        raise InputError(f"The output path {name!r} names no file. Give one, such as exports/grammar.")
    return tuple(on_disk(name + ending) for ending in _ENDINGS.get(to, ("",)))


def _is_model(file: Path) -> bool:
    """A `Morphology` does not know where it was loaded from, so every saved model is kept safe."""
    with suppress(OSError):
        if file.is_file():
            with file.open("rb") as stream:
                head = stream.read(200)
            return f'"{storage.FORMAT}"'.encode() in head
    return False


def _tokenizer(model: Contents, size: int, special: Sequence[str]) -> str:
    from linguistica_py.export.tokenizer.file import tokenizer_json  # it alone needs Numba

    return tokenizer_json(model, size, special)


def _graph(model: Contents, to: str, graph: Graph | None, top: int | None) -> str:
    from linguistica_py.export import graphs  # networkx is slow to load, and no other format needs it

    if to == "graphml":
        return graphs.graphml(
            lattice(model.signatures[:top]) if graph == "lattice" else model.template.graph()
        )
    if graph == "lattice":
        return graphs.lattice_dot(lattice(model.signatures[: top or _TOP]))
    return graphs.automaton_dot(model.template.graph(), top or _CONNECTIONS)
