"""Stand-alone methods from the literature, built on the learner's parts."""
