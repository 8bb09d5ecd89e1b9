"""The `learn` command."""

from pathlib import Path
from typing import Annotated

import typer

from linguistica_py.cli.options import Inputs, Jobs, Scheduler, executor_at, reads_text
from linguistica_py.cli.printing import print_table, readable
from linguistica_py.errors import check_choice
from linguistica_py.reading.options import Reading
from linguistica_py.settings import GENERATORS, Spelling
from linguistica_py.support.table import Table

_TOP = 12  # paradigms and signatures printed


@reads_text
def learn(
    inputs: Inputs = None,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="DIR", help="Where to write. [default: outputs/NAME]"),
    ] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="The same seed gives the same model.")] = 0,
    granularity: Annotated[
        str,
        typer.Option(
            metavar="GRAIN", help="coarse, medium or fine; or a number, where those are -1, 0 and 1."
        ),
    ] = "medium",
    annotations: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="Cuts, lemmas or glosses, kept as given, that teach the rest. May be repeated.",
        ),
    ] = None,
    affixes: Annotated[
        str | None,
        typer.Option(metavar="TABLE", help="Known affixes that propose cuts: a table, a .aff file or pt."),
    ] = None,
    without: Annotated[
        list[str] | None,
        typer.Option(
            metavar="GENERATOR", help=f"Switch off one of {', '.join(GENERATORS)}. May be repeated."
        ),
    ] = None,
    spelling: Annotated[
        Spelling,
        typer.Option(help="Whether a letter's cost in bits follows its frequency, or is the same for all."),
    ] = "letters",
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    *,
    reading: Reading,
) -> None:
    """Learn a morphology from text or word lists, or from the built-in English sample."""
    off = ",".join(without or ()).replace(",", " ").split()
    for name in off:
        check_choice("generator", name, GENERATORS)
    from linguistica_py import learner
    from linguistica_py.cli import default_folder
    from linguistica_py.export import results
    from linguistica_py.model.tables import signatures
    from linguistica_py.morphology import contents_of
    from linguistica_py.support.memory import reuse_freed

    reuse_freed()
    if not output:
        default_folder.check(inputs or ())
    with executor_at(scheduler) as executor:
        model = learner.learn(
            inputs or None,
            output=output or None,
            reading=reading,
            seed=seed,
            spelling=spelling,
            granularity=granularity,
            generators=[name for name in GENERATORS if name not in off],
            annotations=annotations,
            affixes=affixes,
            jobs=jobs,
            executor=executor,
            progress=True,
        )
    companions = [Path(name) for name in (*(annotations or ()), affixes) if name]
    folder = Path(output) if output else default_folder.write(model, inputs or (), companions)
    if model.paradigms:
        print(f"The best of {len(model.paradigms):,} paradigms")
        rows = [(p.name, len(p.stems), p.bits_saved, " ".join(p.stems)) for p in model.paradigms[:_TOP]]
        print_table(readable(Table(("paradigm", "lexemes", "bits_saved", "lemmas"), rows), _TOP))
        print()
    if model.signatures:
        size = len(contents_of(model).lexicon.words)
        print(f"The best of {len(model.signatures):,} signatures, from {size:,} distinct words")
        print_table(readable(signatures(contents_of(model), _TOP)))
        print()
    print("Description length, in bits")
    rows_of_steps = [(step.name, step.grammar, step.corpus, step.total) for step in model.description_length]
    print_table(Table(("step", "grammar", "corpus", "total"), rows_of_steps, decimals=0))
    print(f"\nWritten to {folder}: {', '.join(results.FILES)}")
