"""The `count` command."""

import sys

from linguistica_py.cli.options import Inputs, Jobs, Scheduler, Tsv, executor_at, reads_text
from linguistica_py.reading.options import Reading


@reads_text
def count(
    inputs: Inputs, tsv: Tsv = False, jobs: Jobs = None, scheduler: Scheduler = None, *, reading: Reading
) -> None:
    """Print the `count word` list that learn would see, most frequent first."""
    from linguistica_py.reading import counting

    with executor_at(scheduler) as executor:
        words = counting.count(inputs or (), reading, jobs=jobs, executor=executor)
    separator = "\t" if tsv else " "
    if tsv:
        sys.stdout.write("count\tword\n")
    sys.stdout.writelines(f"{number}{separator}{word}\n" for word, number in words.most_common())
