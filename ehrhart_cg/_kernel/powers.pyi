from collections.abc import Callable

def power_sums(
    numbers: bytes,
    words: int,
    variables: int,
    degree: int,
    bits: int,
    threads: int,
    progress: Callable[[int, int], None],
    /,
) -> list[int]:
    """For each monomial y^a of degree k ≤ ``degree``, the sum of weight[k]·form^a over the forms.

    ``numbers`` holds, for each form, a denominator, the form's coefficients and the numerators of
    its weights, each as a signed big-endian number of ``words`` 32-bit words. The sums must be
    integers of absolute value below 2^``bits``. They come by rising degree, and then in
    lexicographic order.
    """
