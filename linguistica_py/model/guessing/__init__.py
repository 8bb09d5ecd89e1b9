"""The parts of the guesser: words of one length as arrays, the known morphs, and sums over segmentations."""
