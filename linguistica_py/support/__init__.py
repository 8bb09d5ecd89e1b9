"""Tools that know nothing of language: arrays, kernels, threads, progress, paths, writing and tables."""
