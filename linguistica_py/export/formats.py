"""The names that `export` takes. Nothing heavy is imported here, so that the command's help is quick."""

from typing import Literal

ExportFormat = Literal[
    "foma",
    "tokenizer",
    "hunspell",
    "lift",
    "lexc",
    "att",
    "att-hfst",
    "morfessor",
    "dot",
    "graphml",
    "csv",
    "json",
    "latex",
]
CsvTable = Literal["stems", "words", "lexemes", "classes", "paradigms", "morphemes", "processes"]
Graph = Literal["automaton", "lattice"]
