"""From proposed cuts to signatures, morphs, paradigms and slots."""
