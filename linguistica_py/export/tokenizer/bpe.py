"""What plain byte-pair encoding would spend on the words. That is the tokenizer's budget."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

Pair = tuple[str, str]


def bpe_tokens(words: Sequence[str], counts: Sequence[int], merges: int) -> int:
    """The tokens in the counted words, after joining the commonest pair of neighbours `merges` times.

    >>> [bpe_tokens(["aab", "ab"], [1, 2], merges) for merges in range(4)]
    [7, 4, 3, 3]
    """
    pieces = list(map(list, words))
    uses: defaultdict[Pair, int] = defaultdict(int)
    holders: defaultdict[Pair, list[int]] = defaultdict(list)  # these words have the pair, or once had it
    for number, word in enumerate(words):
        for pair in pairwise(word):
            uses[pair] += counts[number]
            holders[pair].append(number)
    queue = sorted((-count, pair) for pair, count in uses.items())

    while merges and queue:
        queued, pair = heapq.heappop(queue)
        if uses[pair] != -queued:
            if uses[pair]:
                heapq.heappush(queue, (-uses[pair], pair))
            continue
        merges -= 1
        (left, right), joined, made = pair, "".join(pair), set()
        for number in holders.pop(pair):
            row, count, at = pieces[number], counts[number], 0
            while at < len(row) - 1:
                if row[at] == left and row[at + 1] == right:
                    changes = [((row[at - 1], left), (row[at - 1], joined))] if at else []
                    changes += [((right, after), (joined, after)) for after in row[at + 2 : at + 3]]
                    for old, new in changes:
                        uses[old] -= count
                        uses[new] += count
                        holders[new].append(number)
                        made.add(new)
                    row[at : at + 2] = [joined]
                at += 1
        uses[pair] = 0
        for new in made:
            if uses[new]:
                heapq.heappush(queue, (-uses[new], new))
    return sum(count * len(row) for count, row in zip(counts, pieces, strict=True))
