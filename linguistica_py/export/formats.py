"""The names that `export` takes. Nothing heavy is imported here, so that the command's help is quick."""

from typing import Literal

ExportFormat = Literal[
    "csv", "json", "dot", "graphml", "att", "att-hfst", "lexc", "hunspell", "morfessor", "latex", "tokenizer"
]
Graph = Literal["automaton", "lattice"]
