"""Joining clusters into classes: two are one class where the forms of lexemes cost fewer bits so."""

import numpy as np
from scipy.sparse import csr_array

from linguistica_py.support.arrays import Floats, Longs

_STRAY = 0.7
_RECURRING = 0.03
_LEAST_BITS = 4.0


def shared_lexemes(lexeme: Longs, cluster: Longs, counts: Longs, size: int) -> Floats:
    """How often a form in one cluster has a fellow form in another. Each form counts once in all."""
    forms = csr_array((np.ones(len(lexeme)), (lexeme, cluster)), shape=(lexeme.max() + 1, size))
    fellows = np.bincount(lexeme)[lexeme] - 1
    shares = csr_array(((fellows > 0) / np.maximum(fellows, 1), (lexeme, cluster)), shape=forms.shape)
    recurring = _RECURRING * np.bincount(cluster, counts / counts.mean(), size)
    return np.asarray((shares.T @ forms).toarray() + np.diag(recurring - shares.sum(0)))


def join(shared: Floats, names: Longs) -> Longs:
    """Each cluster's class. Clusters of one name are one class, and those of two never are; 0 is no name."""
    word_class, names = np.arange(len(shared)), names.copy()
    while True:
        members = (word_class == np.arange(len(shared))[:, None]).astype(np.float64)
        between = members @ shared @ members.T
        within, forms = np.diag(between), between.sum(1) / max(between.sum(), 1)
        apart = _saved(within, forms)
        gains = (
            _saved(within[:, None] + within + 2 * between, forms[:, None] + forms) - apart[:, None] - apart
        )
        gains = np.where(np.outer(names, names) > 0, np.where(names[:, None] == names, np.inf, 0), gains)
        kept, gone = np.unravel_index(np.triu(gains, 1).argmax(), gains.shape)
        if kept == gone or gains[kept, gone] < _LEAST_BITS:
            return word_class
        word_class[word_class == gone] = kept
        names[kept], names[gone] = max(names[kept], names[gone]), 0


def _saved(within: Floats, share: Floats) -> Floats:
    """The bits that a class saves, if a form is coded by a fellow's class unless it strays from that."""
    return np.asarray(within * np.log2(1 + (1 - _STRAY) / (_STRAY * np.maximum(share, 1e-9))))
