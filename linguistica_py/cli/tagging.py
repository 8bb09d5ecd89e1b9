"""The command `tag`."""

from linguistica_py.cli.options import Encoding, Model
from linguistica_py.cli.texts import Files, print_each


def tag(model: Model, files: Files = None, encoding: Encoding = None) -> None:
    """Write running text as CoNLL-U, with lemmas, classes and cells. In CoNLL-U, fill what is empty."""
    from linguistica_py.morphology import load

    morphology = load(model)
    print_each(files, encoding, lambda chunks, name: morphology.tag(chunks, name=name))
