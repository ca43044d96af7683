"""Triples of long partitions on and beside a facet of Horn's cone."""

import numpy as np


def spectra(parts, seed):
    """The rounded eigenvalues of A, B and A + B in general position, well inside the cone."""
    source = np.random.default_rng(seed)
    lam, mu = (np.sort(source.integers(0, 10**12 // 2, parts))[::-1] for _ in "ab")
    turn = np.linalg.qr(source.normal(size=(parts, parts))).Q
    nu = np.linalg.eigvalsh(np.diag(lam) + turn @ np.diag(mu) @ turn.T)[::-1].astype(int)
    nu[0] += lam.sum() + mu.sum() - nu.sum()
    return lam, mu, nu


def beside_a_facet(parts, outwards):
    """The spectra of two diagonal blocks, with some units moved to ν's upper block.

    The upper block has ν_1 + ... + ν_k = λ_1 + ... + λ_k + μ_1 + ... + μ_k, which is the most
    that Ky Fan's inequality allows. So the triple has a hive unless ``outwards`` is positive.
    """
    upper, lower = spectra(parts // 2, 1), spectra(parts - parts // 2, 2)
    lam, mu, nu = (
        np.concatenate([high + lift * 10**12 // 2, low])
        for high, low, lift in zip(upper, lower, (1, 1, 2), strict=True)
    )
    nu[1] += outwards
    nu[-2] -= outwards
    return tuple(tuple(partition.tolist()) for partition in (lam, mu, nu))
